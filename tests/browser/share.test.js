import assert from "node:assert/strict";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import jsQR from "jsqr";

import { DIST, LAPTOP, open, PHONE } from "./support/app.js";
import { emptyHost } from "./support/folders.js";
import { Workbench } from "./support/workbench.js";

async function share(app) {
  await app.button("Share and export").click();
  return app.dialog("share").getByLabel("Link", { exact: true }).inputValue();
}

test("the shared link restores the values and the view in a clean profile", async (t) => {
  const app = await open(t, "#/model/sir");
  await app.type("beta", "0.45");
  await app.button("log axis").click();
  await app.page.locator('[data-series="S"]').click();
  const link = await share(app);
  const other = await open(t, new URL(link).hash);
  assert.equal(other.page.url(), link);
  await other.expectValue("beta", "0.45");
  assert.ok((await other.picture("time-series")) === (await app.picture("time-series")));
});

test("the QR code reads back as the link", async (t) => {
  const app = await open(t, "#/model/ross?b_m=0.3&.log=1");
  const link = await share(app);
  const pixels = await app.page.locator(".qr-code svg").evaluate(async (svg) => {
    const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg.outerHTML)}` });
    await image.decode();
    const context = new OffscreenCanvas(200, 200).getContext("2d");
    context.drawImage(image, 0, 0, 200, 200);
    return [...context.getImageData(0, 0, 200, 200).data];
  });
  assert.equal(jsQR(Uint8ClampedArray.from(pixels), 200, 200).data, link);
});

for (const [screen, options] of Object.entries({ laptop: LAPTOP, phone: PHONE })) {
  test(`on a ${screen}, the QR code of a long link has three pixels to a module, and reads back from the screen`, async (t) => {
    for (const starts of [82, 155]) {
      const app = await open(t, `#/model/ross?.starts=${"0.123456,0.654321;".repeat(starts)}0,0`, options);
      const [link, code] = [await share(app), app.page.locator(".qr-code svg")];
      const read = async ([picture, modules]) => {
        const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${picture}`)).blob());
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context.drawImage(image, 0, 0);
        const { data, width, height } = context.getImageData(0, 0, image.width, image.height);
        return { data, width, height, perModule: width / modules };
      };
      const modules = await code.evaluate((svg) => svg.viewBox.baseVal.width);
      const { data, width, height, perModule } = await app.page.evaluate(read, [(await code.screenshot()).toString("base64"), modules]);
      assert.ok(link.length > 1500 && perModule >= 3, `${perModule} pixels for ${link.length} characters`);
      assert.equal(jsQR(data, width, height)?.data, link);
    }
  });
}

test("a link too long for a QR code is said to be, and is still given", async (t) => {
  const app = await open(t, `#/model/ross?.starts=${"0.123456,0.654321;".repeat(200)}0,0`);
  assert.ok((await share(app)).length > 3600);
  await app.expectText(app.dialog("share"), /too long for a QR code/);
});

test("Copy puts the link on the clipboard", async (t) => {
  const app = await open(t, "#/model/ross?b_m=0.3", { permissions: ["clipboard-read", "clipboard-write"] });
  const link = await share(app);
  await app.button("Copy").click();
  await app.expectText(app.dialog("share"), /Copied/);
  assert.equal(await app.page.evaluate(() => navigator.clipboard.readText()), link);
});

test("where the clipboard refuses, the link is selected and the reader is told what to press", async (t) => {
  const refuse = () => {
    navigator.clipboard.writeText = () => Promise.reject(new Error("refused"));
    document.execCommand = () => false;
  };
  const app = await open(t, "#/model/ross", { prepare: (page) => page.addInitScript(refuse) });
  const link = await share(app);
  await app.button("Copy").click();
  await app.expectText(app.dialog("share"), /Ctrl\+C/);
  assert.equal(await app.page.evaluate(() => String(getSelection())), link);
});

test("the snippet shows a live workbench in a course page, and leaves that page's history alone", async (t) => {
  const host = await emptyHost(t);
  cpSync(DIST, join(host.folder, "limiar"), { recursive: true });
  const app = await open(t, "limiar/#/model/ross?b_m=0.3&x=0.2", { url: host.url });
  await share(app);
  await app.page.getByText("Embed in a course page").click();
  const snippet = await app.page.getByLabel("HTML to paste").inputValue();
  writeFileSync(join(host.folder, "course.html"), `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${snippet}`);
  await app.page.goto(`${host.url}course.html`);
  const framed = new Workbench(await (await app.page.locator("iframe").elementHandle()).contentFrame());
  await framed.expectValue("b_m", "0.3");
  assert.equal(await framed.page.locator(".top-bar").isVisible(), false);

  const entries = await app.historyLength();
  for (const value of ["0.4", "0.5"]) await framed.expectRedrawn("time-series", () => framed.type("b_m", value));
  await framed.expectFragment(/b_m=0\.5/);
  assert.equal(await app.historyLength(), entries);

  const [tab] = await Promise.all([app.page.waitForEvent("popup"), framed.page.getByText("Open in Limiar").click()]);
  await tab.locator(".top-bar").waitFor();
  await new Workbench(tab).picture("time-series");
  assert.equal(tab.url(), `${host.url}limiar/#/model/ross?b_m=0.5&x=0.2`);
});
