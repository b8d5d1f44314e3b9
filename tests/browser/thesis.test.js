// Figures for a thesis. The PDF is read back by Poppler, which shares no code with its writer.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";

import { open } from "./support/app.js";
import { eventually } from "./support/workbench.js";

const preview = (app) => app.dialog("figure").locator(".figure-preview");
const expectDrawn = (app, pattern) => eventually(async () => assert.match(await preview(app).textContent(), pattern));
const saved = async (app, format) => (await app.downloaded(() => app.dialog("figure").getByRole("button", { name: format }).click())).content;

function poppler(tool, input, ...options) {
  const { stdout, stderr, status } = spawnSync(tool, options, { input, maxBuffer: 1e8 });
  assert.deepEqual([status, String(stderr)], [0, ""]);
  return stdout;
}

test("the three files have the size, the ranges and the labels that were asked for", async (t) => {
  const app = await open(t, "#/model/ross");
  await app.button("Share and export").click();
  await app.button("Picture: Over time…").click();
  await preview(app).waitFor();
  for (const [name, value] of [["width", "12,7"], ["height", "7.62"], ["x1-high", "50"], ["y1-high", "2"]]) await app.type(`figure-${name}`, value);
  await app.dialog("figure").getByLabel("Label").last().fill("fração <β_m>");
  await app.dialog("figure").getByLabel("A line with the values").check();
  await app.dialog("figure").getByLabel("Title", { exact: true }).uncheck();
  await expectDrawn(app, /^(?![^]*Over time)[^]*\n50\s+0\s+1\s+2\s+fração <βm>[^]*R0 = 4\.5/);

  assert.match(String(await saved(app, "SVG")), /^<svg [^>]*width="12.7cm" height="7.62cm"/);
  const png = await saved(app, "PNG");
  assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20), png.readUInt32BE(png.indexOf("pHYs") + 4)], [3000, 1800, 23622]);
  const pdf = await saved(app, "PDF");
  assert.match(String(poppler("pdfinfo", pdf, "-")), /Page size: +360 x 216 pts/);
  assert.match(String(poppler("pdffonts", pdf, "-")), /DejaVuSansCondensed +CID TrueType +Identity-H +yes yes yes/);
  assert.match(String(poppler("pdftotext", pdf, "-", "-")), /fração <β/);

  await app.page.reload();
  await app.exportAs("portrait", /thesis/);
  await preview(app).waitFor();
  await app.expectValue("figure-width", "12.7");
});

test("in black and white a map's PDF has no colour, and its cursor can be left out", async (t) => {
  const app = await open(t, "#/model/ross?.view=maps&.measure=r0");
  await app.picture("map");
  await app.page.locator('[aria-busy="true"]').waitFor({ state: "detached" });
  await app.exportAs("map", /thesis/);
  await preview(app).waitFor();
  await app.dialog("figure").getByLabel("Black and white").check();
  assert.ok((await preview(app).locator("circle").count()) > 0);
  await app.dialog("figure").getByLabel(/^Cursor/).uncheck();
  await eventually(async () => assert.equal(await preview(app).locator("circle").count(), 0));
  const pixels = poppler("pdftoppm", await saved(app, "PDF"), "-r", "40", "-");
  const body = pixels.subarray(pixels.indexOf("255\n") + 4);
  assert.ok(new Set(body).size > 60 && body.every((value, at) => value === body[at - (at % 3)]));
});

test("a size or a range that cannot be drawn is explained", async (t) => {
  const app = await open(t, "#/model/sir?.log=1");
  await app.exportAs("time-series", /thesis/);
  await preview(app).waitFor();
  await app.type("figure-width", "1e9");
  await app.expectText(app.dialog("figure"), /from 4 to 60\. The value stays 15/);
  await app.type("figure-y1-low", "0");
  await app.expectText(app.dialog("figure"), /logarithmic, above 0/);
  assert.ok(await app.button("PDF").isDisabled());
});

test("an exported sweep says what its trails are", async (t) => {
  const app = await open(t, "#/model/sir?.sweep=beta,0,1");
  for (const value of ["0.5", "0.7"]) await app.type("beta", value);
  const { content } = await app.downloaded(() => app.exportAs("time-series", "SVG"));
  assert.match(String(content), /earlier .*β.* = 0\.3; 0\.5</);
});
