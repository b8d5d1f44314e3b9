import assert from "node:assert/strict";
import { test } from "node:test";

import { PHONE, open } from "./support/app.js";
import { violations, withAxe } from "./support/axe.js";
import { Editor, openEditor } from "./support/editor.js";
import { eventually } from "./support/workbench.js";

const SEIR = `β = 0.6
param σ = 1/5
param γ = 1/4
S(0) = 999
E(0) = 0
I(0) = 1
R(0) = 0
let N = S + E + I + R
dS/dt = −β·S·I/N
dE/dt = β·S·I/N − σ·E
dI/dt = σ·E − γ·I
dR/dt = γ·I
infected E, I`;

test("an SEIR model is typed, shows its R₀, and opens from its link in a clean profile", async (t) => {
  const app = await open(t, "#/");
  await app.page.getByRole("link", { name: /A blank page/ }).click();
  const editor = new Editor(app);
  await editor.expectText(/state x/);
  await editor.area.clear();
  await editor.area.pressSequentially(SEIR);
  await app.expectText(app.page.locator(".r0"), /= 2\.40?$/);
  await app.type("γ", "0.2");
  await app.button("Share and export").click();
  const link = await app.dialog("share").getByLabel("Link", { exact: true }).inputValue();
  assert.doesNotMatch(link, /draft/);

  const reader = await open(t, new URL(link).hash);
  await reader.expectText(reader.page.locator(".r0"), /= 3(\.0+)?$/);
  assert.equal(await new Editor(reader).area.inputValue(), SEIR);
  assert.deepEqual(await new Editor(reader).stored(), []);
});

test("class notes need one fix, and the name that is typed is the title of the page and of the link", async (t) => {
  const { app, editor } = await openEditor(t, "#/model/sir");
  await editor.expectText(/^title .*\n\nS -> I/);
  await editor.area.fill("beta = 0,5; gama = 1/7\ndS/dt = -beta*S*I/N\ndI/dt = beta*S*I/N - gama*I\ndR/dt = gama*I");
  await app.page.getByRole("button", { name: /Declare them all.*S, I, R, N$/ }).click();
  await app.expectText(app.page.locator(".r0"), /= 3\.50?$/);
  await app.page.locator("#model-name").pressSequentially('Gripe "A"');
  await app.expectText(app.page.locator("h1"), /^Gripe "A"$/);
  await app.button("Share and export").click();
  const reader = await open(t, new URL(await app.dialog("share").getByLabel("Link", { exact: true }).inputValue()).hash);
  await reader.expectText(reader.page.locator("h1"), /^Gripe "A"$/);
});

test("typing keeps the focus, the values and the field's undo, and makes one history entry", async (t) => {
  const { app, editor } = await openEditor(t, "#/model/sir?gamma=0.2&.log=1");
  const entries = await app.historyLength();
  for (const name of ["k", "m", "q"]) {
    await editor.append(`\nparam ${name} = 2`);
    await app.expectValue(name, "2");
  }
  await app.expectValue("gamma", "0.2");
  await app.expectFragment(/^#\/own\/1.*\.log=1/);
  assert.equal(await app.historyLength(), entries + 1);
  await app.page.keyboard.press("ControlOrMeta+z");
  await editor.expectText(/m = 2(\n.{0,10})?$/);
  await app.page.goBack();
  await eventually(async () => assert.doesNotMatch(await editor.area.inputValue(), /param k/));
});

test("the plot is never blank between one text and the next", async (t) => {
  const { app, editor } = await openEditor(t, "#/model/sir");
  await app.picture("time-series");
  await app.page.evaluate(() => {
    const isDrawn = () => document.querySelector('[data-panel="time-series"] canvas')?.hasAttribute("width");
    // A message that is posted in one frame arrives just after that frame is painted.
    const { port1, port2 } = new MessageChannel();
    let shown;
    port1.onmessage = () => (window.wasBlank ||= shown === document.querySelector(".bench") && !isDrawn());
    const watch = () => {
      shown = document.querySelector(".bench");
      port2.postMessage(0);
      requestAnimationFrame(watch);
    };
    watch();
  });
  await editor.append("\nparam k = 2");
  await app.expectValue("k", "2");
  await app.settle();
  assert.equal(await app.page.evaluate(() => window.wasBlank), false);
});

test("an error is underlined and explained in Portuguese, over the last good result", async (t) => {
  const { app, editor } = await openEditor(t, "#/model/sir", { locale: "pt-BR" });
  await editor.expectText(/^title "SIR: uma epidemia"\n/);
  await editor.append("\nR -> S : omega * R");
  await app.expectText(editor.status, /“omega” não foi declarado/);
  assert.equal(await app.page.locator(".code mark").innerText(), "omega");
  assert.ok(await app.page.getByText("Desatualizado").isVisible());
  await app.expectText(app.page.locator(".r0"), /= 3/);
  await app.button("Tornar “omega” um parâmetro").click();
  await app.expectValue("omega", "1");
  assert.ok(await app.page.getByText("Desatualizado").isHidden());
});

test("Tab completes a name, and otherwise leaves the text", async (t) => {
  const { app, editor } = await openEditor(t, "#/model/sir");
  await editor.append("\nR -> S : gam");
  await app.page.keyboard.press("Tab");
  await editor.expectText(/R -> S : gamma$/);
  await app.page.keyboard.press("Tab");
  assert.equal(await app.page.locator("textarea:focus").count(), 0);
});

test("markup in a label stays text in the page, the gallery and the files", async (t) => {
  const markup = "=1+1<img src=x><script>x</script>";
  const { app, editor } = await openEditor(t, "#/model/sir");
  const label = `"${markup}"`;
  await editor.area.fill(`title ${label}\nnote ${label}\nparam k = 1 ${label} unit ${label}\nstate x = 1 ${label} symbol ${label}\nstate y = 0\nx -> y : k * x ${label}\ninfected x`);
  await app.expectText(app.page.locator("h1"), /<img src=x>/);
  const file = async (action) => (await app.downloaded(action)).content.toString();
  assert.doesNotMatch(await file(() => app.exportAs("time-series", /SVG/)), /<img|<script/);
  assert.doesNotMatch(await file(() => app.exportAs("time-series", /CSV/)), /(^|[,;"\ufeff])=1\+1/m);
  for (const target of [/Python/, /deSolve/, /XPPAUT/]) {
    const script = await file(() => editor.choose(target));
    assert.ok(script.includes(markup));
    assert.doesNotMatch(script, /^[^#\n]*<img/m);
  }
  const injected = () => app.page.locator('img[src="x"], main script, .editor script').count();
  for (const view of await app.views()) {
    await app.showView(view);
    await eventually(async () => assert.equal(await app.page.locator(".view .loading").count(), 0));
    assert.equal(await injected(), 0);
  }
  await app.go("#/");
  await app.expectText(app.page.locator(".own .kept"), /<img src=x>/);
  assert.equal(await injected(), 0);
});

test("a script has the values on screen, and a target that cannot express the model says so", async (t) => {
  const { app, editor } = await openEditor(t, "#/model/sir?beta=0.45");
  const { name, content } = await app.downloaded(() => editor.choose(/Python/));
  assert.equal(name, "limiar-sir-one-epidemic.py");
  assert.match(content.toString(), /^beta = 0\.45 /m);
  await editor.append("\nat 0: S = 5");
  await editor.choose(/XPPAUT/);
  await app.expectText(editor.notice, /event at t = 0/);
  await editor.choose(/values into the text/);
  await editor.expectText(/param beta = 0\.45 /);
});

test("a link that was cut short says so", async (t) => {
  const { app, editor } = await openEditor(t, "#/model/sir");
  await editor.append(" # mine");
  await app.expectFragment(/^#\/own\//);
  await app.go((await app.fragment()).slice(0, 200));
  await app.expectText(app.page.getByRole("alert").first(), /cut short/);
});

for (const [name, options] of [["dark", { colorScheme: "dark" }], ["on a phone", PHONE]]) {
  test(`axe finds no violation in the editor: ${name}`, async (t) => {
    const { app, editor } = await openEditor(t, "#/model/sir", { ...options, prepare: withAxe });
    await app.button("Reference").click();
    await editor.append("\nR -> S : 2 * gam");
    await app.expectText(editor.status, /not declared/);
    assert.deepEqual(await violations(app.page, "editor", ".editor"), []);
  });
}
