import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { PHONE, open } from "./support/app.js";
import { eventually } from "./support/workbench.js";

const { defaults } = JSON.parse(readFileSync(new URL("../reference/models.json", import.meta.url)));
const ids = Object.keys(defaults);
const asNumber = (text) => text.split("/").map(Number).reduce((above, below) => above / below);

async function chooseCell({ page }, name) {
  const fold = page.locator(`[data-grid="${name.split("[")[0]}"]`);
  if ((await fold.getAttribute("open")) === null) await fold.locator("summary").click();
  await page.locator(`[data-element="${name}"]`).click();
}

test("the gallery leads to every model in one click", async (t) => {
  const app = await open(t, "");
  const links = await app.page.locator("a.card").evaluateAll((cards) => cards.map((card) => card.hash));
  ids.forEach((id) => assert.ok(links.includes(`#/model/${id}`), id));
  await app.page.locator('a[href="#/model/ross"]').click();
  await app.expectText(app.page.locator(".verdict"), /4\.5[^]*settles with 70% of people infected/);
});

test("every model opens with its exact values, and its plots follow a slider", async (t) => {
  const app = await open(t, "");
  for (const id of ids) {
    await app.go(`#/model/${id}`);
    for (const [name, value] of Object.entries({ ...defaults[id].params, ...defaults[id].initial })) {
      if (name.includes(",")) await chooseCell(app, name);
      assert.equal(asNumber(await app.field(name).inputValue()), value, `${id}: ${name}`);
    }
    const first = await app.page.locator("[data-slider]").first().getAttribute("data-slider");
    await app.expectRedrawn("portrait", () => app.expectRedrawn("time-series", () => app.slide(first, 0.83, 2)));
    await app.expectFragment(new RegExp(`^#/model/${id}\\?${first}=[^&]+$`));
    assert.ok(await app.page.evaluate(() => document.documentElement.scrollHeight <= innerHeight), `${id} scrolls`);
  }
});

test("on a phone the plot stays in view, and sharp, while any slider moves", async (t) => {
  const app = await open(t, "#/model/leishmaniasis", PHONE);
  await app.expectRedrawn("time-series", () => app.slide("x_2", 0.9));
  const { y, width, height } = await app.canvas("time-series").boundingBox();
  assert.ok(y > 0 && y + height < PHONE.viewport.height && height > 150);
  assert.equal(await app.canvas("time-series").evaluate((canvas) => canvas.width), 2 * width);
  await app.button("Phase").tap();
  await eventually(async () => assert.ok(await app.canvas("portrait").isVisible()));
  assert.ok(await app.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});

test("the language is the browser's until the reader switches, and the choice is remembered", async (t) => {
  const app = await open(t, "#/model/ross", { locale: "pt-BR" });
  await app.expectText(app.page.locator(".verdict"), /4,5[^]*70% das pessoas infectadas/);
  await app.expectValue("b_m", "0,2");
  await app.button("English").click();
  await app.page.reload();
  await app.expectValue("b_m", "0.2");
  assert.equal(await app.page.locator("html").getAttribute("lang"), "en");
});

test("a broken assumption and a stopped run are said", async (t) => {
  const app = await open(t, "#/model/babesiosis-exponential?mu_C=0.1");
  await app.expectText(app.page.locator(".notices"), /without bound[^]*The run stopped at t = /);
});
