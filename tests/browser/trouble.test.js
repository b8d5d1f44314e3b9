import assert from "node:assert/strict";
import { test } from "node:test";

import { unwatchedPage } from "./support/app.js";
import { eventually } from "./support/workbench.js";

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
  // A module whose start function is `unreachable`, which is what a panic compiles to.
  const trap = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 8, 1, 0, 10, 5, 1, 3, 0, 0, 11];
  await page.addScriptTag({ content: `setTimeout(() => new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array([${trap}]))))` });
  await expectMessage(page, /has stopped[^]*parou/);
  await page.getByRole("link", { name: "start again" }).click();
  await page.locator(".hero").waitFor();
});
