import assert from "node:assert/strict";
import { test } from "node:test";

import { PHONE, open } from "./support/app.js";
import { eventually } from "./support/workbench.js";

test("series can be switched, the axis made logarithmic and the span changed", async (t) => {
  const app = await open(t, "#/model/ross");
  await app.expectRedrawn("time-series", () => app.page.locator('[data-series="y"]').click());
  await app.expectRedrawn("time-series", () => app.button("log axis").click());
  await app.expectRedrawn("time-series", () => app.type(".until", "100"));
  await app.expectFragment(/\.log=1&\.series=x&\.until=100/);
});

test("the read-out follows the mouse, the keyboard and a finger", async (t) => {
  const app = await open(t, "#/model/ross");
  await app.picture("time-series");
  await app.canvas("time-series").hover();
  await app.expectText(app.page.locator(".readout"), /days/);
  await app.page.locator(".plot-keys").press("End");
  await app.expectText(app.page.locator(".readout"), /600 days[^]*0\.7\b[^]*0\.2593/);

  const phone = await open(t, "#/model/ross", PHONE);
  await phone.picture("time-series");
  await phone.canvas("time-series").tap();
  await phone.expectText(phone.page.locator(".readout"), /days/);
});

test("Reset all brings back the opening pictures, axes and all", async (t) => {
  const app = await open(t, "#/model/sir");
  await app.page.locator(".verdict").waitFor();
  const opening = await app.picture("portrait");
  await app.expectRedrawn("portrait", () => app.slide("beta", 0.9));
  await app.button("Reset all").click();
  await eventually(async () => assert.ok((await app.picture("portrait")) === opening));
});

test("on a phone, a long R₀ keeps clear of the sentence", async (t) => {
  const { page } = await open(t, "#/model/sir?beta=0.021&gamma=0.613", PHONE);
  assert.ok(await page.locator(".verdict .r0").evaluate((r0) => r0.scrollWidth <= r0.clientWidth));
});

test("a drag zooms in, and a button back out", async (t) => {
  const app = await open(t, "#/model/ross");
  await app.expectRedrawn("time-series", () => app.drag(app.canvas("time-series"), [0.3, 0.5], [0.6, 0.5]));
  await app.expectFragment(/\.zoom=1\d\d,3\d\d/);
  await app.button("Show the whole time span").click();
  await app.expectFragment(/ross$/);
});

test("clicks on the portrait set the start and keep the earlier trajectories", async (t) => {
  const app = await open(t, "#/model/ross");
  await app.expectRedrawn("portrait", () => app.drag(app.canvas("portrait"), [0.4, 0.3], [0.5, 0.2]));
  await app.expectFragment(/x=0\.\d+&y=0\.\d+&\.starts=0\.01,0&/);
  await app.expectRedrawn("portrait", () => app.drag(app.canvas("portrait"), [0.8, 0.7], [0.8, 0.7]));
  await app.expectFragment(/\.starts=0\.01,0;[\d.]+,[\d.]+&/);
  await app.expectRedrawn("portrait", () => app.button("Clear").click());
});

test("the portrait is a plane, a projection or a line, and says which", async (t) => {
  const app = await open(t, "#/model/ross");
  await app.expectText(app.panel("portrait"), /dx\/dt = 0/);
  await app.go("#/model/brucellosis");
  await app.expectText(app.panel("portrait"), /projection/);
  await app.expectRedrawn("portrait", () => app.page.getByLabel("Horizontal axis").selectOption("R_B"));
  await app.go("#/model/sis");
  await app.expectText(app.panel("portrait"), /Phase line/);
});

test("the equations are typeset", async (t) => {
  const app = await open(t, "#/model/ross");
  await app.showView("equations");
  await app.panel("equations").locator("math mfrac").first().waitFor();
  assert.match(await app.panel("about").innerText(), /Pereira[^]*Propagação da malária/);
});

test("a model that opens at its equilibrium shows the way there, and keeps its values", async (t) => {
  const app = await open(t, "#/model/babesiosis");
  await app.expectText(app.panel("time-series"), /faint: starting with 25% as many infected/);
  await app.expectValue("I_B", "0.5184");
});
