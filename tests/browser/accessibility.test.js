import assert from "node:assert/strict";
import { test } from "node:test";

import { PHONE, open } from "./support/app.js";
import { violations, withAxe } from "./support/axe.js";
import { everyTab, tour } from "./support/tour.js";
import { eventually } from "./support/workbench.js";

/** What 400% zoom leaves of a 1280 × 1024 screen. */
const ZOOMED = { viewport: { width: 320, height: 256 } };
/** Common in the English texts, and no word of Portuguese. */
const ENGLISH = /(?<![\p{L}_-])(the|and|of|with|from|this|that|is|are|not|in|on|to|by|at|per|time|rate|values?|days?|years?|infected|stable|model|close|reset|show)(?![\p{L}_-])/iu;

const focused = (app) => app.page.locator(":focus");

for (const [name, options] of [["light", {}], ["dark", { colorScheme: "dark" }], ["on a phone", PHONE]]) {
  test(`axe finds no violation on any page, tab or dialog: ${name}`, async (t) => {
    const app = await open(t, "#/", { ...options, prepare: withAxe });
    const found = [];
    await tour(app, async (scene) => found.push(...(await violations(app.page, scene))));
    assert.deepEqual(found, []);
  });
}

test("no English is left on a Portuguese page", async (t) => {
  const app = await open(t, "#/", { locale: "pt-BR" });
  const texts = () =>
    [...document.querySelectorAll("body *:not(script, style, noscript, textarea, code, code *, pre *, cite)")]
      .filter((element) => element.closest("[lang]").lang === "pt-BR")
      .flatMap((element) => [
        ...[...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE).map((node) => node.data),
        ...["aria-label", "aria-valuetext", "title", "placeholder", "alt"].map((name) => element.getAttribute(name) ?? ""),
      ]);
  const english = new Set();
  await tour(app, async () => {
    const found = await app.page.evaluate(texts);
    assert.ok(found.includes("Pular para o conteúdo"));
    found.filter((text) => !text.startsWith("http") && ENGLISH.test(text)).forEach((text) => english.add(text));
  });
  assert.deepEqual([...english], []);
});

test("at 400% zoom nothing needs scrolling sideways, and the plots have room", async (t) => {
  const app = await open(t, "#/", ZOOMED);
  const faults = () => [
    ...[document.documentElement, ...document.querySelectorAll(".view, .top-bar, dialog[open]")].filter((box) => box.scrollWidth > box.clientWidth + 1),
    ...[...document.querySelectorAll(".panel .plot")].filter((plot) => plot.offsetWidth > 0 && plot.offsetHeight < 80),
  ].map((box) => `${box.tagName}.${box.className}`);
  const found = [];
  await tour(app, async (scene) => found.push(...(await app.page.evaluate(faults)).map((box) => `${scene}: ${box}`)));
  assert.deepEqual(found, []);
});

test("every plot on every tab has a summary and a table", async (t) => {
  const app = await open(t, "#/");
  await everyTab(app, async (scene) => {
    for (const plot of await app.page.locator(".view canvas:visible").all()) {
      await plot.locator("xpath=ancestor::*[@data-panel][1]").getByRole("button", { name: "Export this plot" }).click();
      await app.page.getByRole("menuitem", { name: "Summary and table" }).click();
      const summary = await app.dialog("data").locator(".summary").innerText();
      assert.match(summary, /\d/, scene);
      assert.doesNotMatch(summary, /^(curve|points?)( \d+)?:/m, `${scene} has a mark with no name`);
      assert.ok(await app.dialog("data").locator("tbody tr").count(), scene);
      await app.page.keyboard.press("Escape");
    }
  });
});

test("the skip links come first, and lead to a slider that speaks its value", async (t) => {
  const app = await open(t, "#/model/sir");
  await app.page.keyboard.press("Tab");
  await app.expectText(focused(app), /^Skip to the content$/);
  for (const key of ["Tab", "Enter"]) await app.page.keyboard.press(key);
  const before = await focused(app).getAttribute("aria-valuetext");
  assert.match(before, /^[\d.]+ \S/);
  await app.expectRedrawn("time-series", () => app.page.keyboard.press("PageUp"));
  assert.notEqual(await focused(app).getAttribute("aria-valuetext"), before);
});

test("a new page starts at its heading, and Back returns to the same place and link", async (t) => {
  const app = await open(t, "#/");
  const [card, scroll] = [app.page.locator(`a.card[href^="#/model/"]`).last(), () => app.page.evaluate(() => scrollY)];
  await card.focus();
  const left = await scroll();
  assert.ok(left > 0);
  await card.press("Enter");
  await app.page.locator(".bench h1:focus").waitFor();
  await app.page.goBack();
  await card.and(focused(app)).waitFor();
  assert.equal(await scroll(), left);
  await app.page.locator('a[href^="#/source/"]').first().click();
  await app.page.locator("h1:focus").waitFor();
  assert.equal(await scroll(), 0);
});

test("the verdict is announced once a drag has ended, and not during it", async (t) => {
  const app = await open(t, "#/model/sir", { prepare: (page) => page.clock.install() });
  const announcer = app.page.locator(".announcer").first();
  await app.slider("beta").hover();
  await app.page.mouse.down();
  await app.page.mouse.move(0, (await app.slider("beta").boundingBox()).y, { steps: 5 });
  await app.page.clock.runFor(2000);
  assert.equal((await announcer.textContent()).trim(), "");
  await app.page.mouse.up();
  const verdict = await app.page.locator(".verdict p").innerText();
  await eventually(async () => assert.ok((await announcer.textContent()).endsWith(verdict)));
});

test("with reduced motion nothing is animated", async (t) => {
  const app = await open(t, "#/", { reducedMotion: "reduce" });
  const moves = (element) => getComputedStyle(element).transitionDuration !== "0s" || getComputedStyle(element).animationDuration !== "0s";
  await app.page.addStyleTag({ content: ".card { transition: all 1s; animation: appear 1s }" });
  assert.equal(await app.page.locator(".card").first().evaluate(moves), false);
});

test("in the system's forced colours the open tab and a slider's track still show", async (t) => {
  const app = await open(t, "#/model/sir", { forcedColors: "active" });
  const background = (locator) => locator.first().evaluate((element) => getComputedStyle(element).background);
  assert.notEqual(await background(app.page.locator(".tabs [aria-current]")), await background(app.page.locator(".tabs button:not([aria-current])")));
  assert.match(await background(app.slider("beta")), /linear-gradient/);
});
