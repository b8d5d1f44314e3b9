import assert from "node:assert/strict";
import { test } from "node:test";

import { open, PHONE } from "./support/app.js";
import { openEditor } from "./support/editor.js";
import { eventually } from "./support/workbench.js";

/** How many colours the first canvas under a selector holds, up to 50. Bare axes have no saturated one. */
const hues = (page, selector) =>
  page.evaluate((selector) => {
    const canvas = document.querySelector(`${selector} canvas[width]`);
    const pixels = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data ?? [];
    const seen = new Set();
    for (let at = 0; at < pixels.length && seen.size < 50; at += 4) {
      const [red, green, blue] = [pixels[at], pixels[at + 1], pixels[at + 2]];
      if (Math.max(red, green, blue) - Math.min(red, green, blue) > 60) seen.add((red << 16) | (green << 8) | blue);
    }
    return seen.size;
  }, selector);

const expectDrawn = (page, selector) =>
  eventually(async () => assert.ok((await hues(page, selector)) > 0, `nothing is drawn in ${selector}`));

const refined = (app) => app.panel("surface").locator('[aria-busy="false"]').waitFor({ state: "attached" });

test("every figure that the sources' pages list opens, draws and has its table", async (t) => {
  const app = await open(t, "#/");
  const links = [];
  for (const source of ["cattle", "leishmaniasis", "schistosomiasis"]) {
    await app.go(`#/source/${source}`);
    const cells = app.page.locator(`.figure-grid a[href*="/${source}/"]`);
    await cells.first().waitFor();
    links.push(...(await cells.evaluateAll((all) => all.map((link) => [link.hash, link.textContent]))));
  }
  assert.equal(new Set(links.map(([fragment]) => fragment)).size, 151);
  for (const [fragment, name] of links) {
    await app.go(fragment);
    await expectDrawn(app.page, ".figure");
    const notes = await app.page.locator(".stage").innerText();
    assert.ok(notes.includes(`${name}. `) && /page \d+[^]*In the source/.test(notes), fragment);
    assert.doesNotMatch(notes, /NaN|none with these values|run stopped|have left|goes negative/, fragment);
  }
});

test("thumbnails are drawn as they come into view", async (t) => {
  const app = await open(t, "#/source/cattle");
  const last = '[data-figure="141"]';
  await app.page.locator('[data-figure="2"]').scrollIntoViewIfNeeded();
  await expectDrawn(app.page, '[data-figure="2"]');
  assert.equal(await hues(app.page, last), 0);
  await app.page.locator(last).scrollIntoViewIfNeeded();
  await expectDrawn(app.page, last);
});

test("a figure leads to the next, and back to its place among the others", async (t) => {
  const app = await open(t, "#/figure/cattle/99");
  await app.page.getByRole("link", { name: "Next: Figure 100" }).click();
  await app.expectText(app.page.locator(".figure-caption"), /^Figure 100\./);
  await app.page.getByRole("link", { name: "All figures" }).click();
  await app.expectText(app.page.locator(":focus"), /^Figure 100$/);
});

test("a slider moves the plot and the computed side", async (t) => {
  const app = await open(t, "#/figure/cattle/6");
  const [table, notes] = [".comparisons", ".figure-words"].map((selector) => app.page.locator(selector));
  await app.expectText(table, /3\.3\s+3\.054\s+The printed value is/);
  const box = await app.canvas("time-series").boundingBox();
  await app.expectRedrawn("time-series", () => app.type("beta_B", "0.5"));
  await app.expectText(table, /With your values\s[^]*\sR₀\s+3\.3\s+0\.85\d*\s/);
  await app.expectText(notes, /have left the figure’s values/);
  assert.deepEqual(await app.canvas("time-series").boundingBox(), box);
  await app.button("Restore").click();
  await app.expectText(table, /3\.054\s+The printed value is/);
});

test("a reason that holds for the figure's own values steps aside when they change", async (t) => {
  const app = await open(t, "#/figure/cattle/11");
  await app.expectText(app.page.locator(".comparisons"), /does not follow from the caption/);
  await app.type("p", "0.4");
  await app.expectText(app.page.locator(".comparisons"), /^(?![^]*does not follow)/);
});

test("Figure 27 opens as it was drawn, beside the printed equations, and one switch changes over", async (t) => {
  const app = await open(t, "#/figure/cattle/27");
  const [table, verdict, legend] = [".comparisons", ".verdict", ".legend"].map((selector) => app.page.locator(selector));
  const rows = /about 3500\s+351[67]\s+✓\s+1662\s[^]*about 6250\s+6242\s+✓\s+2744\s/;
  await app.expectText(table, rows);
  await app.expectText(app.page.locator(".figure-words"), /page 89[^]*our inference[^]*printed equations are the right model/);
  await app.expectText(verdict, /62\.4% of cattle/);
  await app.expectText(legend, /faint: printed equations/);
  await app.expectRedrawn("time-series", () => app.button("Printed equations").click());
  await app.expectFragment(/27\?\.printed=1/);
  await app.expectText(verdict, /27\.4% of cattle/);
  await app.expectText(legend, /faint: as drawn/);
  await app.expectText(table, rows);
  await app.expectText(app.page.locator(":focus"), /^Printed equations$/);
  await app.page.goBack();
  await app.expectText(verdict, /62\.4% of cattle/);
});

test("the equations, the editor and an exported picture follow the switch", async (t) => {
  const { app, editor } = await openEditor(t, "#/figure/cattle/27");
  await editor.expectText(/\(as drawn\)[^]*N_B - S_B \+ I_B/);
  const { content } = await app.downloaded(() => app.exportAs("time-series", "Vector picture"));
  assert.match(String(content), /\(as drawn\)[^]*faint: printed equations/);
  await app.showView("equations");
  await app.expectText(app.panel("about"), /our inference/);
  await app.button("Printed equations").click();
  await editor.expectText(/alpha_B\) \* R_B/);
  await app.expectText(app.panel("about"), /^(?![^]*our inference)/);
});

test("the table has the end of each curve that is drawn, to four digits", async (t) => {
  const app = await open(t, "#/figure/cattle/19");
  const end = (name) => app.page.locator(`[data-end="${name}"]`);
  await app.expectText(end("I_C"), /at the end\s+753\s400\s+672\s000$/);
  assert.equal(await end("I_B").count(), 0);
  await app.page.locator('[data-series="I_B"]').click();
  await app.expectText(end("I_B"), /\s6886\s+285[67]$/);
});

test("a button applies the values that give a printed number, and takes them back", async (t) => {
  const app = await open(t, "#/figure/cattle/6");
  const table = app.page.locator(".comparisons");
  await app.button("Use those values").click();
  await app.expectText(table, /3\.3\s+3\.367\s+✓/);
  await app.button("Use those values").click();
  await app.expectText(table, /3\.3\s+3\.054\s+The/);
  await app.go("#/figure/cattle/15");
  await app.button("Use those values").click();
  await app.expectText(table, /506\.9; 7886; 430\s396; 616\s724\s+✓/);
  await app.expectFragment(/lambda_B=0\.000265&\.printed=1/);
  await app.expectText(app.page.locator(':focus[aria-pressed="true"]'), /Use those values/);
});

test("“Go to figure” leads to a figure from its work's page and from another, and refuses one that is not there", async (t) => {
  const app = await open(t, "#/source/cattle");
  await app.type(".figure", "105");
  await app.expectText(app.page.locator(".figure-words"), /Figure 105\.[^]*page 115/);
  await app.type(".figure", "142");
  await app.expectText(app.page.getByRole("alert"), /from 2 to 141/);
  await app.type(".figure", "Fig. 7");
  await app.expectFragment(/^#\/figure\/cattle\/7$/);
});

test("only a figure has the Figure tab, and it keeps the Curves tab", async (t) => {
  const app = await open(t, "#/figure/schistosomiasis/1.2");
  await app.expectText(app.page.locator(".computed"), /^0; 0\.64\d*; 24\.\d+$/);
  await expectDrawn(app.page, '[data-panel="close-up"]');
  await app.showView("curves");
  await app.picture("time-series");
  await app.go("#/model/breakpoint");
  assert.equal(await app.page.locator('[data-view="figure"]').count(), 0);
});

test("a surface turns by pointer and by keyboard, and follows the other sliders", async (t) => {
  const app = await open(t, "#/figure/schistosomiasis/2.1");
  await refined(app);
  await app.expectRedrawn("surface", () => app.drag(app.canvas("surface"), [0.4, 0.5], [0.6, 0.5]));
  await app.expectFragment(/2\.1\?\.turn=[\d,]+&\.v=1$/);
  await app.expectRedrawn("surface", () => app.page.locator(".map").press("ArrowLeft"));
  await app.expectRedrawn("surface", () => app.type("sigma", "0.4"));
});

test("the heat map reads the surface's values, and a click sets both sliders", async (t) => {
  const app = await open(t, "#/figure/schistosomiasis/2.1");
  await refined(app);
  await app.button("heat map").click();
  await app.page.locator(".map").press("ArrowUp");
  await app.page.locator(".map").press("ArrowDown");
  await app.expectText(app.page.locator(".map-reading"), /β\s+= 5\s+ξ\s+= 1\s+m\s+= 2\.9/);
  await app.canvas("surface").click();
  await app.expectFragment(/\?beta=[\d.e-]+&xi=/);
});

test("a life cycle has an address, and shows one language", async (t) => {
  const app = await open(t, "#/figure/schistosomiasis/1.1", { ...PHONE, locale: "pt-BR" });
  await app.page.locator(".life-cycle").getByText("Na pessoa").waitFor();
  assert.equal(await app.page.locator(".life-cycle").getByText("In a person").isVisible(), false);
  await app.expectText(app.page.locator(":focus figcaption"), /^Figura 1\.1\./);
  assert.equal(await app.page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
});

test("pointing at an arrow lights up its term in both equations", async (t) => {
  const app = await open(t, "#/model/sir?.view=equations");
  await app.page.locator('.flow[data-flow="1"] text').hover();
  const lit = app.page.locator(".term.active");
  await eventually(async () => assert.equal(await lit.count(), 2));
  for (const term of await lit.allTextContents()) assert.match(term, /γ/);
});

test("the age map draws, and its window moves", async (t) => {
  const app = await open(t, "#/model/feng-density?.view=age");
  await eventually(async () => assert.equal(await hues(app.page, '[data-panel="age-map"]'), 50));
  await expectDrawn(app.page, '[data-panel="age-curves"]');
  await app.expectRedrawn("age-map", () => app.button("Later").click());
  await app.expectFragment(/\.age=10&/);
});

test("the reduction to Woolhouse's model is exact only where it should be", async (t) => {
  const app = await open(t, "#/model/feng-constant?.view=age");
  const difference = app.page.locator(".difference");
  await app.expectText(difference, /coincide/);
  await app.button("simplifying values").click();
  await app.expectText(difference, /Largest difference/);
  await app.go("#/model/feng-density?.view=age");
  await app.expectText(difference, /Largest difference/);
});

test("mass treatment has its three sliders together, and changes the curves", async (t) => {
  const app = await open(t, "#/");
  for (const id of ["woolhouse", "breakpoint", "anderson-may", "feng-constant", "feng-density", "immunity-1", "immunity-2"]) {
    await app.go(`#/model/${id}`);
    const fold = app.page.locator("details.fold").first();
    assert.equal(await fold.locator('[data-slider^="treat_"]').count(), 3, id);
    await app.expectRedrawn("time-series", () => app.type("treat_share", "0.8"));
  }
});
