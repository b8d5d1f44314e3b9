import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { Model, assertClose } from "./support.js";

const textbook = JSON.parse(readFileSync(new URL("../reference/textbook.json", import.meta.url), "utf8"));

test("every textbook model has the reference's R₀", () => {
  for (const { text, checks } of Object.values(textbook)) {
    for (const { args, want, tolerance } of checks.filter((check) => check.call === "analyse" && "r0" in check.want)) {
      assertClose(new Model(text).analyse(args).r0, want.r0, tolerance);
    }
  }
});

test("analyse says which choices were made", () => {
  const { threshold } = new Model(textbook["relapse-I"].text).analyse();
  assert.deepEqual(threshold.infected, ["I", "R"]);
  assert.deepEqual(threshold.choices.map((choice) => choice.id), ["infected-completed", "at-rest", "contacts"]);
  assert.equal(new Model(textbook["kr8.3-pulse"].text).analyse().threshold.period, 730);
});

test("derived formulas can be put back into the model, and hold at other values", () => {
  const { text } = textbook["hiv-ode"];
  const { r0, diseaseFree, F, V, endemic, remarks } = new Model(text).derive();
  assert.deepEqual(r0, { text: "s * k * p / (d * delta * c)", latex: "\\frac{s k p}{d \\delta c}" });
  assert.deepEqual([diseaseFree.T.text, F[0][1].text, V.text, remarks], ["s / d", "s * k / d", "[delta, 0; -p, c]", []]);
  const set = { s: 3e4, c: 7 };
  const model = new Model(`${text}\nlet derived = ${endemic[0].V.text}`);
  const point = model.analyse({ set }).equilibria.find((found) => found.infection === "endemic");
  assertClose(model.simulate({ set, times: [0], include: ["derived"] }).series.derived[0], point.state.V, 1e-9);
});

test("where there is no formula the parts are null, and a remark says why", () => {
  const { r0, F, endemic, remarks } = new Model(textbook["ages16-seirs"].text).derive();
  assert.deepEqual([r0, F, endemic, remarks.map((remark) => remark.id)], [null, null, [], ["too-many-states"]]);
});

test("a published formula is compared with the equations", () => {
  assert.equal(Model.builtIn("ross").derive().comparison.id, "square");
});

test("a run that rests on a switch gives the times", () => {
  const { onSwitch } = new Model("state x = 0\nx' = if(x > 1, -1, 1)\ntime until 4").simulate();
  assertClose(onSwitch[0], 1, 0.01);
  assertClose(onSwitch[1], 4, 0.01);
});
