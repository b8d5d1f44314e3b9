import assert from "node:assert/strict";
import { test } from "node:test";

import { Model, assertClose, reference } from "./support.js";

const { landmarks } = reference;
const feasible = (analysis) => analysis.equilibria.filter((point) => point.feasible);
const kinds = (diagram) => diagram.points.map((point) => point.kind);

for (const { model, set, r0, endemic } of reference.cases.filter((known) => known.endemic || "r0" in known)) {
  test(`${model} with ${JSON.stringify(set)} has the reference's R₀ and endemic point`, () => {
    const analysis = Model.builtIn(model).analyse({ set });
    if (r0 !== undefined) assertClose(analysis.r0, r0, 1e-6);
    if (!endemic) return;
    const point = feasible(analysis).at(-1);
    for (const [name, value] of Object.entries(endemic.state)) assertClose(point.state[name], value, 1e-6);
    for (const [index, [re, im]] of (endemic.eigenvalues ?? []).entries()) {
      assertClose(point.eigenvalues[index][0], re, 1e-4);
      assertClose(Math.abs(point.eigenvalues[index][1]), Math.abs(im), 1e-4, Math.hypot(re, im));
    }
    if (endemic.eigenvalues) assert.equal(point.stable, endemic.eigenvalues[0][0] < 0);
  });
}

test("the models with mating have a breakpoint between two stable states, and no R₀", () => {
  for (const id of ["breakpoint", "anderson-may"]) {
    const analysis = Model.builtIn(id).analyse();
    const points = feasible(analysis);
    assert.deepEqual(points.map((point) => point.stable), [true, false, true]);
    assertClose(points[1].state.M, landmarks[id].unstable_M, 1e-6);
    assertClose(points[2].state.M, landmarks[id].stable_M, 1e-6);
    assert.equal(analysis.r0, null);
  }
});

test("the mean burdens of feng-constant are the reference's", () => {
  for (const { set, m } of landmarks["feng-constant"].mean_burden) {
    const { state } = feasible(Model.builtIn("feng-constant").analyse({ set })).findLast((point) => point.stable);
    assertClose(state.P / state.N, m, 1e-6);
  }
});

test("the fly threshold and the critical treatment are both critical values and transcritical points", () => {
  for (const [id, param, value] of [
    ["leishmaniasis", "N_f", landmarks.leishmaniasis.threshold_N_f],
    ["feng-constant", "sigma", landmarks["feng-constant"].critical_sigma],
  ]) {
    const model = Model.builtIn(id);
    assertClose(model.sensitivity()[param].critical, value, 1e-6);
    const diagram = model.bifurcations({ param });
    assert.deepEqual(kinds(diagram), ["transcritical"]);
    assertClose(diagram.points[0].value, value, 1e-4);
  }
});

test("breakpoint has its fold, where a stable and an unstable branch meet", () => {
  const diagram = Model.builtIn("breakpoint").bifurcations({ param: "T_1", from: 5, to: 60 });
  assert.deepEqual(kinds(diagram), ["fold"]);
  assertClose(diagram.points[0].value, landmarks.breakpoint.fold_T_1, 1e-4);
  assertClose(diagram.points[0].state.M, landmarks.breakpoint.fold_M, 1e-4);
  const infected = diagram.branches.flatMap((branch) => branch.points).filter(({ state }) => state.M > 0.01);
  const clear = infected.filter(({ state }) => Math.abs(state.M - landmarks.breakpoint.fold_M) > 0.01);
  assert.deepEqual(new Set(clear.map((point) => point.stable)), new Set([true, false]));
  assert.ok(clear.every(({ state, stable }) => stable === state.M > landmarks.breakpoint.fold_M));
});

test("feng-density has its Hopf point", () => {
  const { points } = Model.builtIn("feng-density").bifurcations({ param: "xi", from: 1e-5, to: 5e-4 });
  const hopf = points.find((point) => point.kind === "hopf");
  assertClose(hopf.value, landmarks["feng-density"].hopf_xi, 1e-4);
  assertClose(hopf.frequency, landmarks["feng-density"].hopf_frequency, 1e-4);
});

const SIRS = `param beta = 0.5\nparam gamma = 0.1\nparam omega = 0.01
  state S = 990\nstate I = 10\nstate R = 0\nstate cases = 0
  S -> I : beta * S * I / (S + I + R)\nI -> R : gamma * I\nR -> S : omega * R
  cases' = beta * S * I / (S + I + R)\ninfected I`;

test("a closed SIRS keeps its total, drops its counter and gets R₀ from F and V", () => {
  const analysis = new Model(SIRS).analyse();
  assertClose(analysis.r0, 5, 1e-9);
  assertClose(analysis.nextGeneration.F[0][0], 0.5, 1e-9);
  assertClose(analysis.nextGeneration.V[0][0], 0.1, 1e-9);
  const [free, endemic] = analysis.equilibria;
  assert.deepEqual([free.infection, free.type, endemic.type], ["disease-free", "saddle", "stable-spiral"]);
  assert.deepEqual(Object.keys(endemic.state), ["S", "I", "R"]);
  assertClose(endemic.state.I, 800 / 11, 1e-9);
  assert.equal(endemic.eigenvalues.length, 2);
  assertClose(new Model(SIRS).sensitivity().gamma.elasticity, -1, 1e-6);
});

test("below the threshold the endemic point comes last, flagged as infeasible", () => {
  const { equilibria } = new Model(SIRS).analyse({ set: { beta: 0.05 } });
  assert.deepEqual(equilibria.map((point) => point.feasible), [true, false]);
  assertClose(equilibria[1].state.S, 2000, 1e-9);
});

test("a backward bifurcation has a fold below its threshold", () => {
  // The endemic points solve β(1 + 3I)(1 − I) = 1, whose left side is largest at I = 1/3.
  const model = new Model("param beta = 0.5\nstate I = 0.1\nI' = beta * (1 + 3 * I) * (1 - I) * I - I\ninfected I");
  const diagram = model.bifurcations({ param: "beta", from: 0.1, to: 2 });
  assert.deepEqual(kinds(diagram), ["fold", "transcritical"]);
  assertClose(diagram.points[0].value, 0.75, 1e-6);
  assertClose(diagram.points[1].value, 1, 1e-6);
});

test("predator and prey start to oscillate at Rosenzweig's enrichment", () => {
  const model = new Model(`param K = 2\nstate x = 1\nstate y = 1
    x' = x * (1 - x / K) - x * y / (1 + x)\ny' = x * y / (1 + x) - 0.5 * y`);
  assert.equal(model.analyse().r0, null);
  assertClose(model.bifurcations({ param: "K", from: 1.5, to: 6 }).points.find((point) => point.kind === "hopf").value, 3, 1e-6);
});

test("the delayed logistic equation loses stability at a lag of π/2", () => {
  const model = new Model("param tau = 1\nstate x = 0.5\nx' = x * (1 - delay(x, tau))");
  assert.ok(model.analyse().equilibria.at(-1).delayed);
  const [hopf] = model.bifurcations({ param: "tau", from: 0.5, to: 2 }).points;
  assertClose(hopf.value, Math.PI / 2, 1e-6);
  assertClose(hopf.frequency, 1, 1e-6);
});

test("a model driven by time says why it has no equilibria", () => {
  const { equilibria, remarks } = new Model("state x = 1\nx' = sin(t) - x").analyse();
  assert.deepEqual([equilibria, remarks.map((remark) => remark.id)], [[], ["forced"]]);
});

test("bad options are refused by name", () => {
  const model = Model.builtIn("sis");
  assert.throws(() => model.analyse({ sett: {} }), /sett/);
  assert.throws(() => model.bifurcations({ from: 0, to: 1 }), /param/);
  assert.throws(() => model.bifurcations({ param: "betta" }), /Did you mean “beta”/);
  assert.throws(() => model.bifurcations({ param: "beta", from: 1, to: 1 }), /two different/);
  assert.throws(() => model.bifurcations({ param: "beta", to: NaN }), /“to” must be a finite number/);
});
