import assert from "node:assert/strict";
import { test } from "node:test";

import { unwatchedPage } from "./support/app.js";
import { eventually } from "./support/workbench.js";

/** A module whose start function is `unreachable`, which is what a panic compiles to. */
const TRAP = "new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array([0,97,115,109,1,0,0,0,1,4,1,96,0,0,3,2,1,0,8,1,0,10,5,1,3,0,0,11])))";
const OVERFLOW = "(function again() { again(); })()";

const expectMessage = (page, pattern) => eventually(async () => assert.match(await page.locator(".trouble:visible").innerText(), pattern));

test("a browser without JavaScript gets a sentence in both languages", async (t) => {
  const page = await unwatchedPage(t, { javaScriptEnabled: false });
  await page.goto("./");
  await expectMessage(page, /needs JavaScript[^]*precisa de JavaScript/);
});

test("so does one without WebAssembly", async (t) => {
  const page = await unwatchedPage(t);
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto("./");
  await expectMessage(page, /with WebAssembly[^]*com WebAssembly/);
});

test("so does one whose WebAssembly is too old for the app", async (t) => {
  const page = await unwatchedPage(t);
  const unknownSection = Buffer.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 99, 0]);
  await page.route("**/*.wasm", (route) => route.fulfill({ contentType: "application/wasm", body: unknownSection }));
  await page.goto("./");
  await expectMessage(page, /recent browser/);
});

for (const feature of ["color-mix", ":has"]) {
  test(`so does one whose CSS lacks ${feature}, and the app does not start behind the notice`, async (t) => {
    const [page, errors] = [await unwatchedPage(t), []];
    page.on("pageerror", (error) => errors.push(error));
    await page.addInitScript((feature) => (CSS.supports = (...words) => !words.join().includes(feature)), feature);
    await page.goto("./", { waitUntil: "networkidle" });
    await expectMessage(page, /Firefox 121, Safari 16\.2[^]*ou posterior/);
    assert.deepEqual([await page.locator("main").count(), errors], [0, []]);
  });
}

test("a host's own page in place of the module is a failed download", async (t) => {
  const page = await unwatchedPage(t);
  await page.route("**/*.wasm", (route) => route.fulfill({ contentType: "text/html", body: "<p>Please sign in</p>" }));
  await page.goto("./");
  await expectMessage(page, /could not be downloaded/);
});

for (const files of ["**/*.wasm", "**/*.js"]) {
  test(`a failed download of ${files} is explained, and a reload mends it`, async (t) => {
    const page = await unwatchedPage(t);
    await page.route(files, (route) => route.abort());
    await page.goto("./#/model/ross");
    await expectMessage(page, /could not be downloaded[^]*Não foi possível baixar/);
    await page.unroute(files);
    await page.getByRole("link", { name: "reload" }).click();
    await page.locator(".verdict").waitFor();
  });
}

test("a crash is explained, even under a dialog, and there is a way on", async (t) => {
  const page = await unwatchedPage(t, { locale: "en-GB" });
  await page.goto("./#/model/ross");
  await page.getByRole("button", { name: "Share and export" }).click();
  // The app paints when the window changes, and so runs into it.
  await page.evaluate(`CanvasRenderingContext2D.prototype.stroke = () => ${TRAP}; 0`);
  await page.setViewportSize({ width: 1200, height: 700 });
  await expectMessage(page, /has stopped[^]*parou/);
  await page.getByRole("link", { name: "start again" }).click();
  await page.locator(".hero").waitFor();
});

test("so is an overflow of the app's stack", async (t) => {
  const page = await unwatchedPage(t, { locale: "en-GB" });
  await page.addInitScript(`CanvasRenderingContext2D.prototype.stroke = () => ${OVERFLOW}`);
  await page.goto("./#/model/ross");
  await expectMessage(page, /has stopped/);
});

test("the errors of somebody else's scripts leave the app alone, while it loads and after", async (t) => {
  const faults = [TRAP, OVERFLOW, "{ throw new TypeError('Load failed') }", "eval('(')", "window.translator.start()"];
  const page = await unwatchedPage(t, { locale: "en-GB" });
  let [errors, release] = [0];
  const held = new Promise((resolve) => (release = resolve));
  page.on("pageerror", () => errors++);
  await page.route("**/*_bg.wasm", (route) => held.then(() => route.continue()));
  await page.goto("./#/model/ross", { waitUntil: "domcontentloaded" });
  const inject = async () => {
    const expected = errors + 2 * faults.length;
    await page.addScriptTag({ url: "missing.js", type: "module" }).catch(() => {});
    await page.addScriptTag({ content: faults.map((fault) => `setTimeout(() => ${fault}); Promise.resolve().then(() => ${fault});`).join("") });
    await eventually(() => assert.equal(errors, expected));
    assert.equal(await page.locator(".trouble:visible").count(), 0);
  };
  await inject();
  release();
  await page.locator(".verdict").waitFor();
  await inject();
  await page.locator('input[name="b_m"]').fill("0.08");
  await page.keyboard.press("Enter");
  await page.getByText("Below the threshold").first().waitFor();
});
