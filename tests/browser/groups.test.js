// Models with indices, and events on a test.

import assert from "node:assert/strict";
import { test } from "node:test";

import { open } from "./support/app.js";
import { ownAddress } from "./support/editor.js";
import { eventually } from "./support/workbench.js";

// Each row of C adds up to 16, so R₀ = 16 q / 0.2 × 0.3 / 0.31 × 0.2 / 0.21.
const SIXTEEN = `index age = 1 .. 16
time day until 2000
param q = 0.03 in 0 .. 0.05
param C[age, age] = 1
state S[age] = 999; state E[age] = 0; state I[age] = 1; state R[age] = 0
for a in age: S[a] -> E[a] : q * S[a] * sum(b in age: C[a, b] * I[b]) / 1000
E[age] -> I[age] : 0.3 * E[age]; I[age] -> R[age] : 0.2 * I[age]
-> S[age] : 10
S[age] -> : 0.01 * S[age]; E[age] -> : 0.01 * E[age]; I[age] -> : 0.01 * I[age]; R[age] -> : 0.01 * R[age]`;

async function paste(app, text) {
  const area = app.page.locator(".grid-editor textarea");
  await area.fill(text);
  await area.blur();
}

test("sixteen ages have R₀, equilibria, a diagram, and one equation and one box for each family", async (t) => {
  const app = await open(t, ownAddress(SIXTEEN));
  await app.expectText(app.page.locator(".verdict"), /2\.21/);
  await app.showView("equilibria");
  // S* = 16 000 / R₀.
  await app.expectText(app.panel("equilibria"), /7\D?23[34]/);
  await app.showView("bifurcations");
  await app.expectText(app.page.locator(".view"), /transcritical[^]*0\.0135/i);
  await app.showView("equations");
  await app.expectText(app.panel("equations"), /Σ/);
  assert.equal(await app.page.locator(".view g.state").count(), 4);
});

test("a family is drawn as its total or by group, and the link keeps which", async (t) => {
  const app = await open(t, "#/model/ages");
  const child = app.page.locator('[data-series="I[1]"]');
  assert.ok(await child.isHidden());
  await app.expectRedrawn("time-series", () => app.page.locator('[data-groups="I"]').click());
  await app.expectFragment(/\.series=/);
  await app.page.reload();
  await eventually(async () => assert.equal(await child.getAttribute("aria-pressed"), "true"));
});

test("a matrix is set cell by cell, or pasted in one step that can be undone", async (t) => {
  const app = await open(t, ownAddress(SIXTEEN.replace("1 .. 16", "1 .. 2")));
  await app.page.locator('[data-grid="C"] summary').click();
  await app.page.locator('[data-element="C[1,2]"]').click();
  await app.type("C[1,2]", "7");
  await paste(app, "1\t2");
  await app.expectText(app.page.locator(".grid-editor .refusal"), /2 row\(s\) of 2/);
  await paste(app, "8,5\t7,5\r\n7,5\t8,5\r\n");
  await app.expectText(app.page.locator(".verdict"), /2\.21/);
  await app.page.keyboard.press("ControlOrMeta+z");
  await app.expectValue("C[1,2]", "7");
});

test("events without end stop the run, and the notice names the line", async (t) => {
  const app = await open(t, "#/model/lockdown?I_off=500");
  await app.expectText(app.page.locator(".notices"), /the event on line \d+/);
});
