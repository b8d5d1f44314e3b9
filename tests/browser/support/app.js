// Starts one browser and one server for a test file, and gives each test a fresh page. The site is served under a
// sub-path, and every test fails on a console error or on a request to another host.

import assert from "node:assert/strict";
import { after, before } from "node:test";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

import { serve } from "../../../scripts/serve.js";
import { Workbench } from "./workbench.js";

export const DIST = fileURLToPath(new URL("../../../dist", import.meta.url));
export const LAPTOP = { viewport: { width: 1366, height: 768 } };
export const PHONE = { viewport: { width: 360, height: 640 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };

let browser, site;

before(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  site = await serve(DIST, { base: "/courses/limiar/" });
});

after(async () => {
  await browser.close();
  site.close();
});

/** A page in a clean profile that may log errors, for tests of what happens when the app cannot run. */
export async function unwatchedPage(test, options = {}) {
  const context = await browser.newContext({ ...LAPTOP, serviceWorkers: "block", baseURL: site.url, ...options });
  test.after(() => context.close());
  return context.newPage();
}

/** Opens the app in a clean profile. `prepare` runs on the page before it loads; `url` replaces the usual server's. */
export async function open(test, fragment, { prepare, url = site.url, ...options } = {}) {
  const context = await browser.newContext({ ...LAPTOP, locale: "en-GB", serviceWorkers: "block", ...options });
  const faults = [];
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("request", (request) => {
    if (!request.url().startsWith(url) && !/^(blob|data):/.test(request.url())) faults.push(`asked ${request.url()}`);
  });
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  await prepare?.(page);
  await page.goto(url + fragment);
  await page.locator("main").waitFor();
  await page.locator(".loading").first().waitFor({ state: "detached" });
  return new Workbench(page, faults);
}
