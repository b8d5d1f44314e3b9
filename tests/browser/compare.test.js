// Pins, the table that compares them, and undo.

import assert from "node:assert/strict";
import test from "node:test";

import { open } from "./support/app.js";
import { openEditor } from "./support/editor.js";
import { eventually } from "./support/workbench.js";

const PIN = "Pin these curves, to compare";
const row = (app, index) => app.page.locator(".differences tbody tr").nth(index).locator("td").allInnerTexts();

test("a pin stays as a ghost, named in the legend, until it is unpinned", async (t) => {
  const app = await open(t, "#/model/sir?beta=0.5");
  const bare = await app.picture("portrait");
  await app.expectRedrawn("portrait", () => app.button(PIN).click());
  await app.expectText(app.page.locator(".pin-key"), /A\s*β = 0\.5/);
  await app.button(PIN).click();
  await eventually(async () => assert.ok((await app.picture("portrait")) === bare));
});

test("the table gives the inputs that differ, and the closed form's peak", async (t) => {
  const app = await open(t, "#/model/sir?.pins=/beta:0.5&.view=compare");
  const peak = (r0) => 1000 - (1000 / r0) * (1 + Math.log(0.99 * r0));
  for (const [index, beta] of [0.3, 0.5].entries()) {
    const expected = [String(beta), String(beta * 10), peak(beta * 10).toPrecision(4)];
    await eventually(async () => assert.deepEqual((await row(app, index)).slice(0, 3), expected));
  }
});

test("a pin's name is text, and comes back with the link", async (t) => {
  const name = "<b>50%</b>; a/b & “c”";
  const app = await open(t, "#/model/sir?.pins=/beta:0.5&.view=compare");
  await app.page.getByLabel("Name of A").fill(name);
  await app.page.keyboard.press("Enter");
  await app.showView("curves");
  await app.expectFragment(/pins=%3Cb(?!.*view)/);
  const again = await open(t, await app.fragment());
  assert.equal(await again.page.locator(".pin-key bdi").innerText(), name);
});

test("one can go back to a pin, and remove it", async (t) => {
  const app = await open(t, "#/model/sir?gamma=0.2&.pins=one/beta:0.5;two/I:50&.view=compare");
  await app.button("Go back to A").click();
  await app.expectValue("beta", "0.5");
  await app.expectValue("gamma", "0.1");
  await app.button("Remove A").click();
  await eventually(async () => assert.equal(await app.page.getByLabel("Name of A").inputValue(), "two"));
  assert.equal(await app.page.locator(".differences tbody tr").count(), 2);
});

test("a seventh pin is refused, with the reason", async (t) => {
  const app = await open(t, `#/model/sir?.pins=${[1, 2, 3, 4, 5, 6].map((cases) => `/I:${cases}`).join(";")}`);
  assert.ok(await app.page.getByRole("button", { name: /room for 6 pins/ }).isDisabled());
});

test("a drag is one step of undo, by buttons and by keys", async (t) => {
  const app = await open(t, "#/model/sir");
  assert.ok(await app.button("Undo").isDisabled());
  await app.slide("beta", 0.9, 8);
  await app.settle();
  const dragged = await app.field("beta").inputValue();
  const keys = (chord) => () => app.page.keyboard.press(chord);
  const click = (name) => () => app.button(name).click();
  for (const [undo, redo] of [
    [keys("Control+z"), keys("Control+Shift+Z")],
    [keys("Meta+z"), keys("Control+y")],
    [click("Undo"), click("Redo")],
  ]) {
    await undo();
    await app.expectValue("beta", "0.3");
    await redo();
    await app.expectValue("beta", dragged);
  }
});

test("in a field, Ctrl+Z is the field's own", async (t) => {
  const app = await open(t, "#/model/sir");
  await app.slide("beta", 0.9);
  await app.field("gamma").press("Control+z");
  await app.settle();
  assert.notEqual(await app.field("beta").inputValue(), "0.3");
});

test("pins share the time span, even where that is a formula", async (t) => {
  const { app, editor } = await openEditor(t, "#/model/sir?.view=compare");
  await editor.area.fill("time until 1 / k\nparam k = 1\nstate x = 0\nx' = 1234");
  await app.page.locator('input[name="k"]').waitFor();
  await app.page.locator(".sliders .pin-button").click();
  await app.page.locator('input[name="k"]').fill("0.5");
  await app.page.keyboard.press("Enter");
  const table = app.page.locator("table.differences");
  await app.expectText(table, /2,?468/);
  assert.doesNotMatch(await table.innerText(), /1,?234|Numerical method/);
});
