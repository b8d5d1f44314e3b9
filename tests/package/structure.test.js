// Indices, events on a state, tables and functions, through the package.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Model, assertClose } from "./support.js";

const AGES = `index age = child, adult
param C[age, age] = [18, 9; 3, 12]
param N[age] = [2000, 8000]
param q = 0.02
state I[age] = 1
state R[age] = 0
for a in age: state S[a] = N[a] - 1
for a in age: S[a] -> I[a] : q * S[a] * sum(b in age: C[a, b] * I[b] / N[b])
for a in age: I[a] -> R[a] : 0.2 * I[a]
infected I`;

test("an element is named with its labels, and a family gives its total", () => {
  const model = new Model(AGES);
  const { series } = model.simulate({ include: ["I", "C[child,adult]"], set: { "I[adult]": 4 }, times: [0, 9] });
  assert.deepEqual([series.I[0], series["C[child,adult]"][1]], [5, 9]);
  assertClose(series.I[1], series["I[child]"][1] + series["I[adult]"][1], 1e-14);
  // The eigenvalues of [18, 9; 3, 12] are 21 and 9.
  assertClose(model.analyse().r0, (0.02 * 21) / 0.2, 1e-9);
  assertClose(model.analyse({ set: { "C[child,adult]": 0 } }).r0, (0.02 * 18) / 0.2, 1e-9);
});

test("an event on a state is found at its time, and a chain without end stops the run", () => {
  const { events } = new Model("state x = 1\nx' = x\nwhen x > 2: x = 1").simulate({ until: 3 });
  assert.equal(events.length, 4);
  events.forEach((time, index) => assertClose(time, (index + 1) * Math.LN2, 1e-5));

  const { stopped } = new Model("state x = 0\nx' = 1\nwhen x > 1: x = -5\nwhen x < -1: x = 5").simulate();
  assert.equal(stopped.reason, "endless-events");
  assertClose(stopped.time, 1, 1e-9);
});

test("a table is integrated exactly, through a function", () => {
  const text = "state x = 0\ntable rain = [1, 2; 3, 6]\nfunction half(y) = y / 2\nx' = half(rain(t))";
  assertClose(new Model(text).simulate({ times: [5] }).series.x[0], (2 + 8 + 12) / 2, 1e-12);
});
