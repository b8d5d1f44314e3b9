import assert from "node:assert/strict";
import { test } from "node:test";

import { Model, assertClose, catalog, reference, setLanguage } from "./support.js";

const decay = new Model("param k = 1\nstate x = 1\nx -> : k * x\nlet twice = 2 * x");

for (const [rtol, tolerance] of [[undefined, 1e-3], [1e-9, 1e-5]]) {
  test(`every reference case is met within ${tolerance} at rtol ${rtol ?? "by default"}`, () => {
    for (const { model, set, t, series } of reference.cases) {
      const run = Model.builtIn(model).simulate({ set, times: t, rtol });
      assert.deepEqual([...run.t], t);
      for (const [name, expected] of Object.entries(series)) {
        const largest = Math.max(...expected.map(Math.abs));
        expected.forEach((value, index) => assertClose(run.series[name][index], value, tolerance, largest));
      }
    }
  });
}

test("the catalogue lists every model, and each runs with no options", () => {
  const ids = catalog().map((entry) => entry.id);
  assert.deepEqual(ids.toSorted(), Object.keys(reference.defaults).sort());
  for (const id of ids) {
    const model = Model.builtIn(id);
    const run = model.simulate();
    assert.deepEqual(Object.keys(run), ["t", "series", ...(/^when /m.test(model.text) ? ["events"] : [])]);
    assert.deepEqual(Object.keys(run.series), model.states.map((state) => state.name));
    assert.deepEqual([run.t.length, run.t[0], run.t.at(-1)], [501, 0, model.until]);
  }
});

test("a sweep gives what single runs give", () => {
  const [times, values] = [Float64Array.of(2, 0.5), [0, 1, 3]];
  decay.sweep({ set: { x: 5 }, param: "k", values, times }).forEach(({ series }, index) => {
    times.forEach((time, at) => assertClose(series.x[at], 5 * Math.exp(-values[index] * time), 1e-5));
  });
  assert.deepEqual(decay.sweep({ param: "x", values: [7], times }), [decay.simulate({ set: { x: 7 }, times })]);
});

test("a fixed-step method reports its own steps, and lets come on request", () => {
  const { t, series } = decay.simulate({ method: "euler", step: 0.5, until: 1, include: ["twice"] });
  assert.deepEqual([[...t], [...series.x], [...series.twice]], [[0, 0.5, 1], [1, 0.5, 0.25], [2, 1, 0.5]]);
});

test("a run that blows up returns what it has, with the time and the reason", () => {
  const { t, series, stopped } = new Model("state x = 1\nx' = x^2").simulate({ times: [0, 0.5, 2] });
  assert.deepEqual([t.length, series.x.length, stopped.reason], [2, 2, "blow-up"]);
  assertClose(stopped.time, 1, 1e-4);
});

test("a bad text throws an Error with its place, in the chosen language", () => {
  const text = "param beta = 1\nstate x = 1\nx' = betta";
  assert.throws(() => new Model(text), { name: "Error", line: 3, column: 6, message: /Did you mean “beta”/ });
  setLanguage("pt-BR");
  assert.throws(() => new Model(text), /Você quis dizer “beta”/);
  setLanguage("en");
});

test("the deepest formula allowed compiles, and a deeper one is refused", () => {
  const nested = (depth) => `state x = 1\nx' = ${"abs(0 + 1 * ".repeat(depth)}x${")".repeat(depth)}`;
  assertClose(new Model(nested(200)).simulate({ times: [1] }).series.x[0], Math.E, 1e-5);
  assert.throws(() => new Model(nested(4000)), /nested deeper/);
});

test("bad arguments throw an Error that names them, and the model lives on", () => {
  const refusals = [
    [{ set: { kk: 1 } }, /“kk”/],
    [{ set: { k: "2" } }, /“k” must be a finite number/],
    [{ set: { k: NaN } }, /“k”/],
    [{ set: new Map() }, /“set” must be a plain object/],
    [{ times: [0, null] }, /“times”/],
    [{ times: [-1] }, /start at t = 0/],
    [{ until: -1 }, /“until”/],
    [{ method: "verlet" }, /“verlet”/],
    [{ untill: 3 }, /no option “untill”/],
    [7, /“options”/],
  ];
  refusals.forEach(([options, message]) => assert.throws(() => decay.simulate(options), { name: "Error", message }));
  assert.throws(() => decay.sweep({ values: [1] }), /“param” is required/);
  assert.throws(() => Model.builtIn("rosss"), /“rosss”/);
  assert.throws(() => new Model(), /must be a string/);
  assert.equal(decay.simulate({ times: [0] }).series.x[0], 1);
});

test("any name is an ordinary key", () => {
  const { series } = new Model("state __proto__ = 1\nstate constructor = 2").simulate({ times: [0] });
  assert.deepEqual(Object.keys(series), ["__proto__", "constructor"]);
});
