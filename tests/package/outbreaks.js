// Simulated weekly counts of a known outbreak, for judging a fit's intervals.

import { Chance } from "../browser/walk/chance.js";

export const TRUTH = { beta: 0.35, gamma: 0.2, reporting: 0.4, r0: 1.75 };
export const FIT = { set: { S: 9990 }, columns: { cases: "S -> I" }, free: ["beta", "gamma", "reporting"] };

/** The cases that are expected to be reported in each week, from the fall in S and not from `fit`'s own counting. */
export function expectedCases(sir, weeks) {
  const times = Array.from({ length: weeks + 1 }, (_, week) => 7 * week);
  const { S } = sir.simulate({ set: { ...FIT.set, beta: TRUTH.beta, gamma: TRUTH.gamma }, times, rtol: 1e-10 }).series;
  return times.slice(1).map((_, week) => TRUTH.reporting * (S[week] - S[week + 1]));
}

/** Gives a function that draws a table round the means. */
export function tableDrawer(likelihood, seed) {
  const chance = new Chance(seed);
  const exponential = () => -Math.log(1 - chance.share());
  const poisson = (mean) => {
    let [count, logChance, left] = [0, -mean, chance.share()];
    while ((left -= Math.exp(logChance)) > 0) logChance += Math.log(mean / ++count);
    return count;
  };
  const draw = {
    normal: (mean) => mean + 30 * Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * chance.share()),
    poisson,
    // A Poisson whose mean is gamma-distributed, with shape 8.
    "negative-binomial": (mean) => poisson((mean * Array.from({ length: 8 }, exponential).reduce((a, b) => a + b)) / 8),
  }[likelihood];
  return (means) => `day,cases\n${means.map((mean, week) => `${7 * week + 7},${draw(mean).toExponential()}`).join("\n")}`;
}

/** In how many of 200 outbreaks of 20 weeks each interval holds the truth; with `band`, also the band at two weeks. */
export function coverage(sir, likelihood, band) {
  const means = expectedCases(sir, 30);
  const draw = tableDrawer(likelihood, 13);
  const counts = {};
  const count = (name, truth, [low, high]) => (counts[name] = (counts[name] ?? 0) + Number(low <= truth && truth <= high));
  for (let outbreak = 0; outbreak < 200; outbreak += 1) {
    const { intervals, bands } = sir.fit({ ...FIT, data: draw(means.slice(0, 20)), likelihood, band });
    for (const [name, truth] of Object.entries(TRUTH)) count(name, truth, intervals[name]);
    for (const week of band ? [6, 22] : []) count(`week ${week + 1}`, means[week], [bands.cases.low[week], bands.cases.high[week]]);
  }
  return counts;
}
