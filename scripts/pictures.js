// Remakes the pictures of the README and the manual from dist/. It needs Chromium, and ImageMagick to reduce their colours.
// Usage: node scripts/pictures.js

import { execFileSync } from "node:child_process";
import { mkdirSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

import { serve } from "./serve.js";

const MOST_BYTES = 80_000;
const LOCALES = { en: "en-GB", pt: "pt-BR" };

/** @typedef {{ fragment: string, panel?: string, act?: (page: import("playwright-core").Page) => Promise<void> }} Picture */

/** @type {Record<string, Picture>} */
const GUIDE_PICTURES = {
  presenter: { fragment: "#/model/ross?.present=1&.sweep=p_m,0,2000&p_m=1000" },
  lesson: {
    fragment: "#/model/ross?.lesson=ross,2&.until=1500&.series=x",
    act: (page) => page.locator(".lesson-choices button").nth(1).click(),
  },
  writing: {
    fragment: "#/model/sir?.write=new",
    async act(page) {
      const isEnglish = (await page.locator("html").getAttribute("lang")) === "en";
      await page.locator(".writer-add button").click();
      await page.locator(".writer-kinds button").nth(1).click();
      await page.locator("[name=step-text]").fill(isEnglish ? "With half the contacts, what happens to the peak?" : "Com metade dos contatos, o que acontece com o pico?");
      await page.locator("[name=measure]").selectOption("peak I");
      await page.locator(".writer-choice.right").waitFor();
    },
  },
  compare: { fragment: "#/model/ross?.view=compare&.until=1500&.pins=/;/p_m:750&b_m=0.1" },
};

/** @type {Record<string, Picture>} */
const HELP_PICTURES = {
  portrait: { fragment: "#/model/ross?.starts=0.1,0.3;0.85,0.04", panel: "portrait" },
  bifurcation: { fragment: "#/model/ross?.view=bifurcations&.over=p_m&p_m=1000", panel: "bifurcations" },
};

/** @param {string} path From the root of the repository. */
const place = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const site = await serve(place("dist"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
mkdirSync(place("docs/images"), { recursive: true });

/**
 * @param {string} name
 * @param {string} locale
 * @param {Picture} picture
 */
async function take(name, locale, { fragment, panel, act }) {
  const page = await browser.newPage({ locale, viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  await page.goto(site.url + fragment);
  await page.locator(".panel canvas[width]:visible").first().waitFor();
  await page.waitForFunction(() => !document.querySelector('.loading, [aria-busy="true"]'));
  await act?.(page);
  await page.waitForLoadState("networkidle");
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const file = place(`docs/images/${name}.png`);
  const input = await (panel ? page.locator(`[data-panel="${panel}"]`) : page).screenshot();
  execFileSync("convert", ["png:-", "+dither", "-colors", "96", "-strip", `png8:${file}`], { input });
  if (statSync(file).size > MOST_BYTES) throw new Error(`${file} is larger than ${MOST_BYTES} bytes`);
  await page.close();
}

try {
  await take("workbench", LOCALES.en, { fragment: "#/model/ross?.starts=0.1,0.3;0.85,0.04" });
  for (const [language, locale] of Object.entries(LOCALES)) {
    for (const [name, picture] of Object.entries(GUIDE_PICTURES)) await take(`guide-${name}-${language}`, locale, picture);
    for (const [name, picture] of Object.entries(HELP_PICTURES)) await take(`${name}-${language}`, locale, picture);
  }
} finally {
  await browser.close();
  site.close();
}
