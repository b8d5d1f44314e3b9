// The manual in the app, the glossary's links, and the headings of the tabs.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { helpPages } from "../../scripts/site/help.js";
import { PHONE, open } from "./support/app.js";
import { everyTab } from "./support/tour.js";
import { eventually } from "./support/workbench.js";

const PAGES = helpPages();
const linksIn = (html, start) => [...html.matchAll(/href="([^"]+)"/g)].map(([, link]) => link.replaceAll("&#38;", "&")).filter((link) => link.startsWith(start));
const leadsSomewhere = (link, language) => {
  const [page, heading] = link.split("/").slice(2);
  const html = PAGES[`${language}/${page}`] ?? PAGES[`en/${page}`];
  return html !== undefined && (!heading || html.includes(`id="help-${heading}"`));
};

test("every link in the manual leads to a page and a heading, and the primer is in both languages", () => {
  for (const [name, html] of Object.entries(PAGES)) {
    assert.deepEqual(linksIn(html, "#/help").filter((link) => !leadsSomewhere(link, name.slice(0, 2))), [], name);
    assert.deepEqual(linksIn(html, "").filter((link) => !link.startsWith("#/")), [], name);
  }
  const entries = (language) => PAGES[`${language}/glossary`].match(/<h2 id="[^"]+"/g).sort();
  assert.deepEqual(entries("pt"), entries("en"));
  for (const page of ["contents", "first-model", "reading-r0", "phase-portrait", "bifurcation-diagram", "teachers-guide"]) assert.ok(`pt/${page}` in PAGES, page);
});

test("the first model's two texts open, and give the numbers that the page states", async (t) => {
  const { default: init, Model } = await import("../../pkg/limiar.js");
  await init();
  for (const file of ["first-model.md", "pt/first-model.md"]) {
    const texts = [...readFileSync(new URL(`../../docs/${file}`, import.meta.url), "utf8").matchAll(/```limiar\n([^]*?)```/g)];
    const [once, again] = texts.map(([, text]) => new Model(text));
    const { I, R } = once.simulate({ times: Array.from({ length: 101 }, (_, day) => day) }).series;
    const found = [Math.max(...I), I.indexOf(Math.max(...I)), R[100] / 100, again.simulate({ times: [400] }).series.I[0]];
    assert.deepEqual(found.map(Math.round), [154, 27, 8, 31]);
  }
  const app = await open(t, "#/help/first-model", { locale: "pt-BR" });
  await app.page.getByRole("link", { name: "Abrir este modelo" }).first().click();
  await app.expectText(app.page.locator(".r0"), /= 2$/);
});

test("the help is fetched when it is asked for, follows the language, and leads back to the model", async (t) => {
  const asked = [];
  const app = await open(t, "#/model/ross?p_m=700", { ...PHONE, prepare: (page) => page.on("request", (request) => asked.push(request.url())) });
  await app.page.locator(".r0 .glossed").waitFor();
  assert.deepEqual(asked.filter((url) => /help\.json|images/.test(url)), []);
  await app.page.locator(".r0 .glossed").click();
  const entry = app.page.locator("#help-r0");
  await eventually(async () => assert.ok((await entry.boundingBox()).y < 200));
  await app.page.getByRole("link", { name: "how to read R₀" }).click();
  await app.button("Português").click();
  await app.expectText(app.page.locator("h1"), /Como ler o R₀/);
  await app.go("#/help/tables");
  await app.expectText(app.page.locator("main"), /só em inglês/);
  await app.go("#/help/constructor");
  await app.expectText(app.page.locator("main"), /não tem uma página chamada “constructor”[^]*Comece por aqui/);
  await app.page.getByRole("link", { name: "Voltar ao modelo" }).click();
  await app.expectValue("p_m", "700");
});

test("there are five headings, every term on screen has its entry, and no menu spells a subscript", async (t) => {
  const [app, terms] = [await open(t, "#/"), new Set()];
  await everyTab(app, async (name) => {
    assert.equal(await app.page.locator(".tabs .heading").count(), 5);
    for (const link of await app.page.locator(".glossed").evaluateAll((links) => links.map((link) => link.getAttribute("href")))) terms.add(link);
    assert.deepEqual((await app.page.locator("option").allTextContents()).filter((text) => text.includes("_")), [], name);
  });
  assert.ok(terms.size > 10);
  assert.deepEqual([...terms].filter((link) => !leadsSomewhere(link, "en")), []);
});
