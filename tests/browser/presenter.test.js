// Presenter mode, its keys, and "predict first".

import assert from "node:assert/strict";
import test from "node:test";

import { open } from "./support/app.js";
import { eventually } from "./support/workbench.js";

const PRESENTING = "#/model/sir?.present=1";
const desk = (app) => app.page.locator(".desk");
const isFull = (app) => app.page.evaluate(() => document.fullscreenElement !== null);

async function press(app, ...keys) {
  for (const key of keys) await app.page.keyboard.press(key);
  await app.settle();
}

async function presenting(t, fragment = PRESENTING, options = {}) {
  const app = await open(t, fragment, options);
  await desk(app).waitFor();
  return app;
}

test("P fills the screen, Escape and F5 leave and regain it, and P ends the presentation", async (t) => {
  const app = await open(t, "#/model/sir");
  for (const [key, expected] of Object.entries({ p: true, Escape: false, F5: true, P: false })) {
    await press(app, key);
    await eventually(async () => assert.equal(await isFull(app), expected, key));
    await desk(app).waitFor({ state: key === "P" ? "detached" : "visible" });
  }
  await app.expectFragment(/sir$/);
});

for (const [name, stub] of Object.entries({
  "is missing": () => (Element.prototype.requestFullscreen = Element.prototype.webkitRequestFullscreen = undefined),
  refuses: () => (Element.prototype.requestFullscreen = () => Promise.reject(new TypeError("not allowed"))),
})) {
  test(`presenting works where the Fullscreen API ${name}`, async (t) => {
    const app = await open(t, "#/model/sir", { prepare: (page) => page.addInitScript(stub) });
    await app.button("Present (P)").click();
    await desk(app).waitFor();
    assert.equal(await isFull(app), false);
    await press(app, "Escape");
    await desk(app).waitFor({ state: "detached" });
  });
}

for (const [width, height, leastType] of [
  [1024, 768, 20],
  [1920, 1080, 28],
]) {
  test(`at ${width}×${height} the type is large and both plots fit`, async (t) => {
    const app = await presenting(t, "#/model/ross?.present=1", { viewport: { width, height } });
    const type = await app.page.locator(".slider-name").first().evaluate((name) => getComputedStyle(name).fontSize);
    assert.ok(parseFloat(type) >= leastType, type);
    for (const name of ["time-series", "portrait"]) {
      await app.picture(name);
      const box = await app.canvas(name).boundingBox();
      assert.ok(box.height > 0.45 * height && box.x + box.width <= width, JSON.stringify(box));
    }
    await app.slider("b_m").focus();
    const label = await app.page.locator('[data-slider="b_m"] .tick > span').boundingBox();
    const sliders = await app.page.locator(".desk-sliders").boundingBox();
    assert.ok(label.y + label.height <= sliders.y + sliders.height, "the tick's label is cut off");
  });
}

test("only the chosen plots and sliders are shown, and the link keeps the choice", async (t) => {
  const app = await presenting(t);
  await press(app, "c");
  await app.page.getByRole("checkbox", { name: "Phase portrait" }).uncheck();
  await app.page.getByRole("checkbox", { name: "recovery rate, γ" }).uncheck();
  await app.page.getByRole("checkbox", { name: "infected, I" }).check();
  assert.ok(await app.page.getByRole("checkbox", { name: "Over time" }).isDisabled());
  await app.expectFragment(/\.hide=portrait.*\.sliders=beta,I/);
  const again = await presenting(t, await app.fragment());
  assert.deepEqual(await again.page.locator(".slider").evaluateAll((all) => all.map((at) => at.dataset.slider)), ["beta", "I"]);
  assert.equal(await again.page.locator(".panel:visible").count(), 1);
});

test("a clicker moves the marked slider, even from within a field", async (t) => {
  const app = await presenting(t);
  await press(app, "PageDown", "ArrowRight", "PageDown", "PageUp");
  await app.expectValue("beta", "0.5");
  await press(app, "ArrowDown", "ArrowRight");
  await app.expectValue("gamma", "0.118");
  await app.field("beta").focus();
  await press(app, "PageUp");
  await app.expectValue("beta", "0.4");
});

test("the space bar sweeps the marked slider and pauses it", async (t) => {
  const app = await presenting(t);
  await app.expectRedrawn("time-series", () => press(app, "Space"));
  await app.button("Pause").waitFor();
  await press(app, "Space");
  await app.button("Play").waitFor();
});

test("letter keys do nothing while typing, and can be switched off for good", async (t) => {
  const app = await presenting(t);
  await app.field("beta").pressSequentially("pb.");
  await press(app, "Escape");
  await app.field("beta").blur();
  await press(app, "?");
  await app.page.getByRole("checkbox", { name: /Single-key shortcuts/ }).uncheck();
  await app.page.reload();
  await desk(app).waitFor();
  await press(app, "p", "b", "PageDown");
  await app.expectFragment(/sir\?beta=0.4&\.present=1&\.v=1$/);
});

test("the QR code holds the scenario without presenter mode", async (t) => {
  const app = await presenting(t, `${PRESENTING}&beta=0.5&.hide=portrait`);
  await press(app, "q");
  await app.page.getByRole("img", { name: "QR code of the link" }).waitFor();
  await app.expectText(app.page.locator(".class-link"), /\/courses\/limiar\/#\/model\/sir\?beta=0\.5$/);
  await press(app, "q");
  await app.page.locator("dialog[open]").waitFor({ state: "detached" });
});

test("predict first hides the curves and the verdict, and holds them until they are revealed", async (t) => {
  const app = await presenting(t);
  await app.expectRedrawn("time-series", () => press(app, "b"));
  const pictures = async () => (await app.picture("time-series")) + (await app.picture("portrait"));
  const hidden = await pictures();
  await press(app, "e");
  const earlier = await pictures();
  await app.type("beta", "0.05");
  await app.field("beta").blur();
  await app.expectText(app.page.locator(".verdict"), /What will happen\?.*0\.3 → 0\.05/s);
  assert.doesNotMatch(await app.page.locator("main").innerText(), /threshold/);
  assert.ok(earlier !== hidden && (await pictures()) === earlier, "the earlier curves moved");
  await press(app, "e");
  assert.ok((await pictures()) === hidden, "the hidden plots moved");
  await app.expectRedrawn("time-series", () => press(app, "."));
  await app.expectText(app.page.locator(".verdict"), /Below the threshold/);
});

test("while predicting, no other view gives a figure away", async (t) => {
  const app = await open(t, "#/model/sir?.predict=1&.pins=/beta:0.5&.sweep=beta,0,1");
  for (const view of await app.views()) {
    await app.showView(view);
    await app.settle();
    const seen = ":is(.view table, .view canvas:not(.pair *), .crossing, .tick):visible";
    assert.equal(await app.page.locator(seen).count(), 0, view);
  }
});

test("while predicting, the equations and the diagram stay", async (t) => {
  const app = await open(t, "#/model/sir?.view=equations&.predict=1");
  await app.panel("equations").locator("math").first().waitFor();
  await app.panel("diagram").locator("svg").last().waitFor();
});

test("the class's link asks the same question with the same axes, and warns of localhost", async (t) => {
  const teacher = await open(t, "#/model/sir?.present=1&.series=I");
  await teacher.page.locator(".desk").waitFor();
  await teacher.page.keyboard.press("b");
  await teacher.type("beta", "0.9");
  await teacher.button("QR code for the class").click();
  await teacher.expectText(teacher.dialog("class-link"), /works only there/);
  const link = new URL(await teacher.page.locator(".class-link").innerText()).hash;
  const [student, unchanged] = [await open(t, link), await open(t, "#/model/sir?.series=I&.predict=1")];
  await student.expectText(student.page.locator(".question"), /What will happen\?\s*β: 0\.3 → 0\.9/);
  assert.ok((await student.picture("time-series")) === (await unchanged.picture("time-series")));
});
