// The built app in Chromium: a map's first picture, and the first visit. Each figure is from one visit.

import { bytesBeforeFirstPlot } from "../browser/support/first-plot.js";
import { withBrowser } from "./browser.js";
import { EQUATIONS } from "./equations.js";
import { median, printTable } from "./timing.js";

/** Lighthouse's profile of that name. */
const SLOW_4G = { offline: false, latency: 150, downloadThroughput: 1_600_000 / 8, uploadThroughput: 750_000 / 8 };

/** Opens the Maps tab. Gives the time to its first picture and to its last, and the longest task meanwhile. */
function openMap() {
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: "longtask" });
  const { drawImage } = CanvasRenderingContext2D.prototype;
  let first;
  CanvasRenderingContext2D.prototype.drawImage = function (...values) {
    // Only a map is stretched.
    if (values.length === 5) first ??= performance.now() - start;
    drawImage.apply(this, values);
  };
  const start = performance.now();
  document.querySelector('.tabs [data-view="maps"]').click();
  return new Promise((done) => {
    const waiting = setInterval(() => {
      if (!first || document.querySelector('[aria-busy="true"]')) return;
      clearInterval(waiting);
      done({ first, last: performance.now() - start, longest: Math.max(0, ...tasks.map((task) => task.duration)) });
    }, 20);
  });
}

/** Seconds to the first plot, on slow 4G. */
async function firstVisit(open, fragment, slowing) {
  let page;
  const bytes = await bytesBeforeFirstPlot(async (watch) => {
    page = await open(fragment, async (page) => {
      const session = await page.context().newCDPSession(page);
      await session.send("Network.enable");
      await session.send("Network.emulateNetworkConditions", SLOW_4G);
      await session.send("Emulation.setCPUThrottlingRate", { rate: slowing });
      await watch(page);
    });
    return page;
  });
  const seconds = (await page.evaluate(() => window.firstPlot)) / 1000;
  await page.close();
  return { bytes, seconds };
}

await withBrowser(async (open) => {
  const visits = [];
  for (const fragment of ["#/", "#/model/ross", "#/model/feng-density", "#/figure/cattle/27"]) {
    const [plain, slowed] = [await firstVisit(open, fragment, 1), await firstVisit(open, fragment, 4)];
    visits.push([`\`${fragment}\``, (plain.bytes / 1000).toFixed(0), plain.seconds.toFixed(1), slowed.seconds.toFixed(1)]);
  }
  printTable(["Address", "kB, gzipped", "First plot on slow 4G, s", "And slowed 4×"], visits);

  const maps = [];
  for (const id of Object.keys(EQUATIONS)) {
    const page = await open(`#/model/${id}`);
    // The worker and the rest of the app come a few seconds after the first plot.
    await page.waitForTimeout(4000);
    maps.push(await page.evaluate(openMap));
    await page.close();
  }
  const row = (name, key) => {
    const times = maps.map((map) => map[key]);
    return [name, ...[Math.min(...times), median(times), Math.max(...times)].map(Math.round)];
  };
  printTable(["A map, ms", "Least", "Median", "Most"], [row("First picture", "first"), row("Whole", "last"), row("Longest task over 50 ms", "longest")]);
});
