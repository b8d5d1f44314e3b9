import assert from "node:assert/strict";
import { test } from "node:test";

import { open } from "./support/app.js";

const rowsOf = (file) => String(file.content).trimEnd().split("\r\n");

test("the PNG is three times as fine as the screen, and light in the dark theme", async (t) => {
  const app = await open(t, "#/model/sir", { colorScheme: "dark" });
  const { name, content } = await app.downloaded(() => app.exportAs("time-series", "PNG"));
  assert.match(name, /^limiar-.*sir.*-over-time\.png$/);
  assert.ok(content.readUInt32BE(16) >= 3 * 720);
  const corner = await app.page.evaluate(async (base64) => {
    const context = new OffscreenCanvas(1, 1).getContext("2d");
    context.drawImage(await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob()), 0, 0);
    return [...context.getImageData(0, 0, 1, 1).data];
  }, content.toString("base64"));
  assert.deepEqual(corner, [255, 255, 255, 255]);
});

test("the SVG is well formed and made of lines and text, with its title and legend", async (t) => {
  const app = await open(t, "#/model/sir");
  const { content } = await app.downloaded(() => app.exportAs("time-series", "SVG"));
  const svg = await app.page.evaluate((text) => {
    const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    return { text: root.textContent, tags: [...root.querySelectorAll("*")].map((part) => part.tagName) };
  }, String(content));
  assert.ok(svg.tags.includes("polyline") && !svg.tags.includes("image") && !svg.tags.includes("parsererror"));
  assert.match(svg.text, /Over time[^]*susceptible[^]*infected/);
});

test("the CSV follows the language, and the reader may choose otherwise", async (t) => {
  const app = await open(t, "#/model/ross?x=0.25&y=0.5", { locale: "pt-BR" });
  const [head, first] = rowsOf(await app.downloaded(() => app.exportAs("time-series", "CSV")));
  assert.match(head, /^\ufefftempo, t \(.*\);/);
  assert.equal(first, "0;0,25;0,5");
  await app.exportAs("time-series", "Resumo e tabela");
  await app.dialog("data").getByLabel("Delimitador").selectOption(",");
  await app.dialog("data").getByLabel("Separador decimal").selectOption(".");
  const rows = rowsOf(await app.downloaded(() => app.button("Baixar CSV").click()));
  assert.match(rows[0], /^\ufeff"tempo, t/);
  assert.equal(rows[1], "0,0.25,0.5");
});

test("the summary names the peak, and the table turns its pages", async (t) => {
  const app = await open(t, "#/model/sir");
  await app.exportAs("time-series", "Summary and table");
  await app.expectText(app.dialog("data").locator(".summary"), /I: starts at .*, peaks at [\d.]+ \(t = [\d.]+\) and ends at/);
  const firstTime = app.dialog("data").locator("tbody th").first();
  await app.expectText(firstTime, /^0$/);
  await app.button("Next rows").click();
  await app.expectText(app.dialog("data"), /Rows 101 to 200/);
  await app.expectText(firstTime, /^[1-9]/);
});

test("the menu and its dialog work by keyboard, and give the focus back", async (t) => {
  const app = await open(t, "#/model/ross");
  await app.panel("portrait").locator(".menu-button").press("Enter");
  await app.page.keyboard.press("ArrowUp");
  await app.page.keyboard.press("Enter");
  await app.expectText(app.dialog("data"), /trajectory: goes from[^]*stable/);
  await app.page.keyboard.press("Escape");
  await app.panel("portrait").locator(".menu-button:focus").waitFor();
});

test("the results, the values and the equations are downloaded from the share dialog", async (t) => {
  const app = await open(t, "#/model/sir?beta=0.45&.series=I&.method=euler&.step=7&.until=70");
  await app.button("Share and export").click();
  await app.page.getByText("Results for a spreadsheet").click();
  const results = rowsOf(await app.downloaded(() => app.button("Every series (CSV)").click()));
  assert.match(results[0], /, S.*, I.*, R/);
  assert.deepEqual(results.slice(1).map(parseFloat), [0, 7, 14, 21, 28, 35, 42, 49, 56, 63, 70]);
  assert.match(String((await app.downloaded(() => app.button("Values (CSV)").click())).content), /β,0\.45,/);
  await app.page.getByText("Equations in LaTeX").click();
  const latex = String((await app.downloaded(() => app.button("Download .tex").click())).content);
  assert.match(latex, /\\begin\{align\*\}[^]*\\beta/);
  assert.equal(await app.page.getByLabel("LaTeX code").inputValue(), latex);
});

test("the flow diagram is saved with its colours written in, and as a picture", async (t) => {
  const app = await open(t, "#/model/sir?.view=equations", { colorScheme: "dark" });
  const svg = String((await app.downloaded(() => app.exportAs("diagram", "SVG"))).content);
  assert.deepEqual([...svg.matchAll(/<rect fill="#\w+" stroke="(#\w+)"/g)].map((box) => box[1]), ["#0072b2", "#c4361c", "#009470"]);
  assert.match(svg, /<\/svg>$/);
  const png = (await app.downloaded(() => app.exportAs("diagram", "PNG"))).content;
  assert.equal(png.readUInt32BE(16), 3 * svg.match(/ width="(\d+)"/)[1]);
});

test("a printed page has light vector plots, the verdict, every value, the credit and the link", async (t) => {
  const app = await open(t, "#/model/leishmaniasis", { colorScheme: "dark" });
  await app.picture("time-series");
  const pdf = (await app.page.pdf()).toString("latin1");
  assert.ok(!pdf.includes("/Subtype /Image"), "a plot was printed as a bitmap");
  assert.ok(pdf.match(/\/Type \/Page\b/g).length <= 2);

  await app.page.emulateMedia({ media: "print" });
  await app.page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.equal(await app.page.locator(".printed > svg:visible").count(), 2);
  assert.equal(await app.page.locator(".printed > svg > rect").first().getAttribute("fill"), "#ffffff");
  assert.equal(await app.page.evaluate(() => getComputedStyle(document.body).color), "rgb(31, 35, 40)");
  assert.equal(await app.page.locator(":is(button, input, select, canvas):visible").count(), 0);
  const typed = await app.page.locator('.sliders input[type="text"]:not([name^="."])').count();
  assert.equal(await app.page.locator(".printed-values tbody tr").count(), typed);
  await app.expectText(app.page.locator(".bench"), /R0 = [^]*Source: [^]*#\/model\/leishmaniasis/);
});
