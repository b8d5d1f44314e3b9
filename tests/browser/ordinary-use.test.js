// What a reader does without thinking: leaving early, typing slowly, trying an absurd number.

import assert from "node:assert/strict";
import { test } from "node:test";

import { open } from "./support/app.js";
import { Editor, editorTexts, openEditor, ownAddress } from "./support/editor.js";
import { ready } from "./support/tour.js";
import { eventually } from "./support/workbench.js";
import { EXTREME_TEXTS, SIR } from "./walk/material.js";

const withClock = { prepare: (page) => page.clock.install() };

test("Back within three seconds of opening a model returns to the gallery", async (t) => {
  const { page } = await open(t, "#/", withClock);
  await page.locator('a[href="#/model/ross"]').click();
  await page.locator(".verdict").waitFor();
  await page.goBack();
  await page.locator(".hero").waitFor();
  await page.clock.runFor(5000);
  assert.ok(await page.locator(".hero").isVisible());
});

test("Back with a number half typed drops the number", async (t) => {
  const app = await open(t, "#/model/sir");
  for (const fragment of ["#/", "#/model/sis"]) {
    await app.go(fragment);
    await app.go("#/model/sir");
    await app.field("beta").click();
    await app.page.keyboard.type("7");
    await app.page.goBack();
    await app.settle();
    assert.equal(await app.fragment(), fragment);
  }
});

test("a part that arrives after its page has gone does no harm", async (t) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const app = await open(t, "#/", { prepare: (page) => page.route("**/*split_later.wasm", (route) => held.then(() => route.continue())) });
  await app.go("#/model/ross?.view=maps");
  await app.page.goBack();
  release();
  await app.go("#/source/malaria");
  await app.expectText(app.page.locator("h1"), /Propagação da malária/);
});

test("the blank template, cleared and typed in at five keys a second, shows every key", async (t) => {
  const app = await open(t, "#/", withClock);
  await app.page.locator(".own .card").first().click();
  const editor = new Editor(app);
  await editor.expectText(/./);
  await editor.area.fill("");
  let typed = "";
  for (const key of "dS/dt = -b*S*I\ndI/dt = b*S*I - g*I\n\nparam b = 1") {
    await app.page.keyboard.type(key);
    await app.page.clock.runFor(200);
    typed += key;
    assert.deepEqual(await editorTexts(app.page), { held: typed, shown: typed });
  }
});

test("a time span past the limit is named, and the run is drawn up to the limit", async (t) => {
  const { app, editor } = await openEditor(t, ownAddress(SIR));
  await editor.append("time until 1e301");
  await app.expectText(app.page.locator(".notices"), /asks for a span of 10³⁰¹\. The limit is 10³⁰⁰/);
  await app.expectValue(".until", "1e300");
});

test("every tab takes models at the edges of what numbers can hold", async (t) => {
  const app = await open(t, "#/");
  for (const [index, text] of EXTREME_TEXTS.entries()) {
    await app.go(`${ownAddress(text)}?.method=${index % 2 ? "auto" : "euler"}`);
    for (const view of await app.views()) {
      await app.showView(view);
      await app.page.locator(".view .panel").first().waitFor();
      await app.settle();
      assert.deepEqual(app.faults, [], text);
    }
  }
});

test("a population that goes negative is named with its time, until the loss is stopped", async (t) => {
  const app = await open(t, ownAddress("param k = 150\nstate S = 1000\nstate V = 0\nS -> V : k"));
  const notices = app.page.locator(".notices");
  await app.expectText(notices, /^S goes negative at t = 6\.667\..*Look for a term that takes from S.*to line \d/);
  await app.type("k", "1");
  await app.expectText(notices, /^$/);
});

test("where a fixed step is the cause, the notice says so", async (t) => {
  const app = await open(t, "#/model/sir?beta=2&.method=euler&.step=5");
  await ready(app);
  await app.expectText(app.page.locator(".notices"), /S goes negative at .*The method’s step is the cause/);
});

test("the browser is asked to keep a model once there is one, and the reader to keep a copy", async (t) => {
  const count = () => (StorageManager.prototype.persist = async () => void (window.asked = (window.asked ?? 0) + 1));
  const { app, editor } = await openEditor(t, "#/model/sir", { prepare: (page) => page.addInitScript(count) });
  const asked = () => app.page.evaluate(() => window.asked);
  assert.equal(await asked(), undefined);
  await editor.append("# mine");
  await eventually(async () => assert.equal(await asked(), 1));
  await app.expectText(editor.status, /keep a file or a link/);
  await app.go("#/");
  await app.expectText(app.page.locator(".own"), /Safari does after seven days/);
});

test("no model or script is downloaded as text, to which iPhones add “.txt”", async (t) => {
  const record = () => {
    const create = URL.createObjectURL;
    window.types = [];
    URL.createObjectURL = (blob) => window.types.push(blob.type) && create(blob);
  };
  const { app, editor } = await openEditor(t, "#/model/sir", { prepare: (page) => page.addInitScript(record) });
  for (const item of ["Save as a file", "Export to Python", "Export to R", "Export to XPPAUT"]) await app.downloaded(() => editor.choose(item));
  assert.deepEqual(await app.page.evaluate(() => window.types), Array(4).fill("application/octet-stream"));
  await editor.openFile("limiar-mine.limiar.txt", Buffer.from(SIR));
  await eventually(async () => assert.equal(await app.page.locator("#model-name").inputValue(), "mine"));
});

test("a step that is far too long is said to be so, and its fold stays open while the text is edited", async (t) => {
  const logistic = "param r = 1\nstate N = 10\nN' = r * N * (1 - N / 100)";
  const { app, editor } = await openEditor(t, ownAddress(logistic));
  const fold = app.page.locator(".sliders details", { hasText: "Time span and method" });
  await fold.locator("summary").click();
  await editor.append("\nparam unused = 1");
  await app.field("unused").waitFor({ state: "attached" });
  await eventually(async () => assert.equal(await fold.getAttribute("open"), ""));
  await app.go(`${ownAddress(logistic)}?.method=euler&.step=2.3`);
  await app.expectText(app.page.locator(".notices"), /far from the model’s own/);
});

test("a file that leaves the sliders’ values behind says so, and undoing some typing leaves them as they are", async (t) => {
  const app = await open(t, "#/model/sir");
  await app.type("beta", "0.7");
  await app.page.locator("#edit").click();
  const editor = new Editor(app);
  await editor.append("param mine = 1");
  await app.field("mine").waitFor({ state: "attached" });
  await app.downloaded(() => editor.choose("Save as a file"));
  await app.expectText(editor.notice, /without your changes to the sliders/);
  await app.button("Undo").click();
  await app.field("mine").waitFor({ state: "detached" });
  assert.equal(await app.field("beta").inputValue(), "0.7");
});
