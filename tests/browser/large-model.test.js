// A model of over 30 states has its equilibria found by the worker.

import assert from "node:assert/strict";
import { test } from "node:test";

import { openEditor } from "./support/editor.js";
import { eventually } from "./support/workbench.js";

// Each of the 40 stages rests at inflow / 2.
const stages = Array.from({ length: 39 }, (_, n) => `state x${n + 1} = 0\nx${n} -> x${n + 1} : 2 * x${n}`);
const CHAIN = `param inflow = 7\nstate x0 = 0\n-> x0 : inflow\n${stages.join("\n")}\nx39 -> : 2 * x39`;

test("a large model's equilibria follow its values, and are never those of other values", async (t) => {
  const { app, editor } = await openEditor(t, "#/model/sir?.view=equilibria");
  await editor.area.fill(CHAIN);
  const panel = app.panel("equilibria");
  await app.expectText(panel, /3\.5[^]*heads here|heads here[^]*3\.5/);

  const textInTheNextFrame = await app.page.locator('input[name="inflow"]').evaluate(async (field) => {
    field.value = "9";
    field.dispatchEvent(new Event("change", { bubbles: true }));
    await new Promise(requestAnimationFrame);
    return document.querySelector('[data-panel="equilibria"]').textContent;
  });
  assert.doesNotMatch(textInTheNextFrame, /3\.5/);
  await eventually(async () => assert.match(await panel.innerText(), /4\.5/));
});
