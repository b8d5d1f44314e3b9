// How time grows with the size of a model: an SEIR with age groups, whose contact matrix is full or has three diagonals.

import init, { Model } from "../../pkg/limiar.js";
import { printTable } from "./timing.js";

const FORCES = {
  full: `for a in age, b in age: param C[a, b] = 0.5 + 4 * exp(-abs(a - b) / 2)
    for a in age: let F[a] = sum(b in age: C[a, b] * I[b] / N[b]) / (LAST / 2 + 15)`,
  banded: `for a in age: let F[a] = sum(b in max(a - 1, 1) .. min(a + 1, LAST): I[b] / N[b]) / 3`,
};

const seir = (ages, force) =>
  `index age = 1 .. LAST
  time until 365
  param q = 0.6; param mu = 0.01
  state S[age] = 999; state E[age] = 0; state I[age] = 1; state R[age] = 0
  for a in age: let N[a] = S[a] + E[a] + I[a] + R[a]
  ${force}
  for a in age: S[a] -> E[a] : q * S[a] * F[a]
  E[age] -> I[age] : 0.3 * E[age]; I[age] -> R[age] : 0.2 * I[age]
  -> S[age] : 1000 * mu
  S[age] -> : mu * S[age]; E[age] -> : mu * E[age]; I[age] -> : mu * I[age]; R[age] -> : mu * R[age]`.replaceAll("LAST", ages);

function timed(job) {
  const start = performance.now();
  job();
  return performance.now() - start;
}

const median = (job) => Array.from({ length: 5 }, () => timed(job)).sort((a, b) => a - b)[2];

function row(ages, kind) {
  const text = seir(ages, FORCES[kind]);
  const model = new Model(text);
  const terms = kind === "full" ? ages * ages : 3 * ages - 2;
  const times = [median(() => new Model(text).free()), median(() => model.simulate()), timed(() => model.analyse()), median(() => model.analyse())];
  const diagram = 4 * ages <= 100 ? [median(() => model.bifurcations({ param: "q", from: 0, to: 1 }))] : [];
  const [parse, run, first, later, branches = "–"] = [...times, ...diagram].map((time) => Number(time.toPrecision(2)));
  return [4 * ages, kind, terms, parse, run, first, later, branches];
}

await init();
printTable(
  ["States", "Contacts", "Terms", "Reading", "Run", "First `analyse`", "Later ones", "Diagram"],
  ["banded", "full"].flatMap((kind) => [16, 160, 250].map((ages) => row(ages, kind))),
);
