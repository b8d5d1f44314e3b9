// `stochastic` and `uncertainty`. Their statistics are tested in Rust; here, that the package gives the same.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { Model, assertClose } from "./support.js";

const seeded = JSON.parse(readFileSync(new URL("../reference/seeded.json", import.meta.url)));

test("a seed gives the runs that it gives natively, where the event loop is not compiled", () => {
  for (const { text, until, population, events, last, peaks } of seeded) {
    const runs = new Model(text).stochastic({ times: [until / 3, until], population, runs: last.length, seed: 7 });
    assert.deepEqual([runs.events, [...runs.final.S], [...runs.outbreaks.peak]], [events, last, peaks], text);
  }
});

test("an ensemble has the moments and quantiles of a binomial, at times in any order", () => {
  const model = new Model("state x = 400\nx' = -x\nlet twice = 2 * x");
  const runs = model.stochastic({ times: [Math.LN2, 0], runs: 4000, include: ["twice"] });
  assertClose(runs.mean.twice[0], 400, 0.005);
  assertClose(runs.sd.x[0], 10, 0.04);
  assertClose(runs.quantiles.x[0.95][0], 216.4, 0.007);
  assert.deepEqual([runs.samples.length, runs.samples[0].x[1], runs.method, runs.flows, runs.outbreaks], [5, 400, "exact", ["x -> : x"], null]);
  assert.equal(runs.events, runs.final.x.reduce((sum, left) => sum + 400 - left, 0));
});

test("outbreaks die out early as often as the branching process says", () => {
  const { outbreaks } = Model.builtIn("sir").stochastic({ set: { I: 1 }, until: 900, runs: 3000 });
  assertClose(outbreaks.branching, 1 / 3, 1e-6);
  assertClose(outbreaks.diedEarly, 1 / 3, 0.08);
  assert.ok(outbreaks.extinction.every((time) => time > 0) && outbreaks.size.every((size, run) => size >= outbreaks.peak[run]));
});

test("a model in shares asks for its population, and other refusals say why", () => {
  assert.throws(() => Model.builtIn("ross").stochastic(), { option: "population" });
  assertClose(Model.builtIn("ross").stochastic({ population: 1e4, runs: 20, until: 1500 }).mean.x.at(-1), 0.7, 0.02);
  assert.throws(() => Model.builtIn("snail-cohort").stochastic(), /delay/);
  for (const [options, words] of [[{ runs: 0 }, /“runs”/], [{ seed: 0.5 }, /“seed”/], [{ method: "euler" }, /"tau"/], [{ until: -1 }, /“until”/]]) {
    assert.throws(() => Model.builtIn("sir").stochastic(options), words);
  }
});

test("Ishigami's function has its indices, and a warning where PRCC misleads", () => {
  const model = new Model("param a = 0; param b = 0; param c = 0\nstate y = 0\ny' = sin(a) + 7 * sin(b)^2 + 0.1 * c^4 * sin(a)");
  const range = [-Math.PI, Math.PI];
  const found = model.uncertainty({ vary: { a: range, b: range, c: range }, of: "y", until: 1, samples: 4096, sobol: true });
  for (const [name, first, total] of [["a", 0.314, 0.558], ["b", 0.442, 0.442], ["c", 0, 0.244]]) {
    assertClose(found.first[name], first, 0.01, 1);
    assertClose(found.total[name], total, 0.01, 1);
    assert.ok(found.intervals.total[name][0] < total && total < found.intervals.total[name][1]);
  }
  assert.match(found.warnings.join(), /“b”, so its PRCC misleads/);
});

test("any distribution can be given, and R₀ comes with the chance that it is above 1", () => {
  const sir = Model.builtIn("sir");
  const beta = { distribution: "log-uniform", low: 0.05, high: 0.8 };
  const found = sir.uncertainty({ vary: { beta }, of: "I", measure: "peak", bands: ["I"] });
  assertClose(found.r0.aboveOne, 0.75, 0.002);
  assertClose(found.r0.quantiles[0.5], 2, 0.005);
  assertClose(found.bands.I[0.5][50], sir.simulate({ set: { beta: 0.2 }, times: [found.t[50]] }).series.I[0], 0.25);
  assert.throws(() => sir.uncertainty({ vary: { beta: [2, 1] }, of: "I" }), /range of “beta”/);
  assert.throws(() => sir.uncertainty({ vary: { beta: [1, 2] } }), /“of” is required/);
});
