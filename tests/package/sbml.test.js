import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

import { Model, assertClose, catalog } from "./support.js";

const SIR = readFileSync(new URL("../../crates/sbml/tests/sbml/sir.xml", import.meta.url));
const AWKWARD = new URL("../../crates/export/tests/scripts/models/", import.meta.url);

test("a file is read from bytes or a string, and each of its ids can be asked for", () => {
  const model = Model.fromSBML(SIR);
  assert.equal(Model.fromSBML(SIR.toString()).text, model.text);
  const include = Object.values(model.imported).flatMap((names) => Object.values(names));
  const { series } = model.simulate({ include, times: [0, 1] });
  assert.ok(include.length > 5 && include.every((name) => series[name].length === 2));
  assert.deepEqual(new Model(model.text).simulate(), model.simulate());
  assert.equal(new Model(model.text).imported, null);
});

test("a refusal names the cause and the line", () => {
  const algebraic = SIR.toString().replace("</model>", "<listOfRules><algebraicRule/></listOfRules></model>");
  assert.throws(() => Model.fromSBML(algebraic), (error) => /algebraic rule/.test(error.message) && error.line > 1);
  assert.throws(() => Model.fromSBML(new Uint8Array(10_000_001)), /10 MB/);
  assert.throws(() => Model.fromSBML(7), /“data”/);
});

test("an export carries the values that were set", () => {
  const back = Model.fromSBML(Model.builtIn("sir").toSBML({ set: { beta: 0.77 } }));
  assert.equal(back.simulate({ include: ["beta"], times: [0] }).series.beta[0], 0.77);
});

test("libSBML finds no error in an export, and libRoadRunner draws our curves from it", () => {
  const awkward = readdirSync(AWKWARD).map((id) => ({ id, text: readFileSync(new URL(id, AWKWARD), "utf8") }));
  const cases = [...catalog(), ...awkward].map(({ id, text }) => {
    const model = new Model(text);
    const set = model.params.some(({ name }) => name === "treat_share") ? { treat_share: 0.6 } : {};
    // No time is that of an event.
    return { id, model, set, file: model.toSBML({ set }), until: model.until * 0.99371, points: 38 };
  });
  const script = fileURLToPath(new URL("sbml_peers.py", import.meta.url));
  const env = { ...process.env, PYTHONPATH: process.env.SBML_PYTHONPATH };
  const answers = JSON.parse(execFileSync("python3", [script], { input: JSON.stringify(cases), env, maxBuffer: 1e8 }));

  cases.forEach(({ id, model, set, file, until, points }, index) => {
    const { errors, series } = answers[index];
    assert.deepEqual(errors, [], id);
    assert.equal(series === null, /delay\(/.test(model.text), id);
    if (series === null) return;
    const times = Array.from({ length: points }, (_, step) => (until * step) / (points - 1));
    const ours = model.simulate({ set, times, rtol: 1e-9 }).series;
    const ids = Object.entries(Model.fromSBML(file).imported);
    for (const [name, values] of Object.entries(ours)) {
      const theirs = series[ids.find(([, names]) => names.value === name)[0]];
      const peak = Math.max(...values.map(Math.abs));
      assert.doesNotThrow(() => values.forEach((value, at) => assertClose(theirs[at], value, 1e-4, peak)), `${id}: ${name}`);
    }
  });
});
