import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

import { serve } from "../../scripts/serve.js";

/** Calls `measure` with a function that opens an address of the built site on a laptop's screen. */
export async function withBrowser(measure) {
  const site = await serve(fileURLToPath(new URL("../../dist", import.meta.url)), { gzip: true });
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  await measure(async (fragment, prepare) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en", serviceWorkers: "block" });
    await prepare?.(page);
    await page.goto(site.url + fragment);
    await page.locator("canvas[width]").first().waitFor();
    await page.waitForLoadState("networkidle");
    return page;
  });
  await browser.close();
  site.close();
}
