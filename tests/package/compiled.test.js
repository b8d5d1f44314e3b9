// A model that is run much is compiled to WebAssembly. It must then give the interpreter's results to the last bit,
// which carries every test of the interpreter over to the compiled steps.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Model, catalog } from "./support.js";

const METHODS = ["auto", "dopri5", "rosenbrock", "euler", "heun", "rk4"];
const { Module } = WebAssembly;

/** The result once the model has been run enough to compile, with compiling allowed or refused by the host. */
function afterWarmingUp(text, options, isAllowed) {
  let asked = 0;
  WebAssembly.Module = function (code) {
    asked++;
    if (!isAllowed) throw new WebAssembly.CompileError("refused");
    assert.ok(WebAssembly.validate(code));
    return new Module(code);
  };
  const model = new Model(text);
  for (let run = 0; run < 600 && asked === 0; run++) model.simulate(options);
  const result = model.simulate(options);
  WebAssembly.Module = Module;
  model.free();
  return { result, asked };
}

function assertSameEitherWay(text, options) {
  const [compiled, interpreted] = [true, false].map((isAllowed) => afterWarmingUp(text, options, isAllowed));
  // Adding 0 makes −0 and 0 the same.
  const plain = ({ t, series, stopped }) => [[...t], stopped, Object.values(series).map((ys) => [...ys].map((y) => y + 0))];
  assert.deepEqual(plain(compiled.result), plain(interpreted.result), `${options.method} on\n${text}`);
  return compiled.asked > 0;
}

test("every built-in model gives the same results compiled as interpreted", () => {
  for (const { id, text } of catalog()) {
    const set = text.includes("treat_share") ? { treat_share: 0.3 } : {};
    for (const method of ["auto", "rosenbrock", "rk4"]) assert.ok(assertSameEitherWay(text, { set, method }), id);
  }
});

test("so does every operation, with every method", () => {
  const formulas = [
    "exp(-x) - ln(x) / 2 + log10(x + t)",
    "sqrt(x) * sin(t) - cos(x) + tanh(y) - x",
    "x^-1.5 - abs(y - 1) / 9 + exprel(-x)",
    "min(x, y) - max(x, 2 * y) / 2 + mating(x, 1 + y) - mating(x, 2) / 9",
    "if(x < 9, 1, 0) + (y <= -1) + (x == 7) - x + floor(y / 99)",
    "mod(t, 2) - delay(x, 0.7) + delay(x * y, 1e-4, 0) / 9 + delay(delay(y, 0), 1) * (t > 3)",
    "-2 * sqrt(x)",
    "x^2",
  ];
  for (const formula of formulas) {
    const text = `time until 6\nstate x = 1.2\nstate y = 0.5\nx' = ${formula}\ny' = 40 * (x / 3 - y)\nat 2: y = 2 * y`;
    for (const method of METHODS) assert.ok(assertSameEitherWay(text, { method }), formula);
  }
});

test("a model too large to compile is interpreted", () => {
  const stages = Array.from({ length: 60 }, (_, n) => `state x${n + 1} = 0\nx${n} -> x${n + 1} : x${n}`);
  assert.equal(assertSameEitherWay(`time until 1\nstate x0 = 1\n${stages.join("\n")}`, { times: [1] }), false);
});
