// The built app in Chromium: the frame rate of a drag, a map's first picture, and the bytes before the first plot.

import { bytesBeforeFirstPlot } from "../browser/support/first-plot.js";
import { withBrowser } from "./browser.js";
import { EQUATIONS } from "./equations.js";
import { printTable } from "./timing.js";

const ids = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(EQUATIONS);

/** Moves the first slider in every frame, across its whole range and back. Gives frames a second, and script time. */
function drag(milliseconds) {
  const slider = document.querySelector("input[type=range]");
  slider.dispatchEvent(new PointerEvent("pointerdown", { bubbles: true }));
  return new Promise((done) => {
    const start = performance.now();
    let [frames, busy] = [0, 0];
    const frame = async () => {
      const now = performance.now();
      if (now - start > milliseconds) {
        slider.dispatchEvent(new PointerEvent("pointerup", { bubbles: true }));
        return done({ rate: (1000 * frames) / (now - start), script: busy / frames });
      }
      requestAnimationFrame(frame);
      slider.value = slider.max * (1 - Math.abs((2 * (now - start)) / milliseconds - 1));
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      // The app redraws in microtasks.
      for (let turn = 0; turn < 20; turn++) await null;
      busy += performance.now() - now;
      frames++;
    };
    requestAnimationFrame(frame);
  });
}

/** Opens the Maps tab. Gives the time to its first picture and to its last, and the longest task meanwhile. */
function openMap() {
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: "longtask" });
  const { drawImage } = CanvasRenderingContext2D.prototype;
  let first;
  CanvasRenderingContext2D.prototype.drawImage = function (...values) {
    first ??= performance.now() - start;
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

await withBrowser(async (open) => {
  const rows = [];
  for (const id of ids) {
    const page = await open(`#/model/${id}`);
    const session = await page.context().newCDPSession(page);
    await page.evaluate(drag, 1000);
    const free = await page.evaluate(drag, 2000);
    await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
    const throttled = await page.evaluate(drag, 3000);
    await session.send("Emulation.setCPUThrottlingRate", { rate: 1 });
    await page.getByRole("button", { name: "Reset all" }).click();
    const map = await page.evaluate(openMap);
    const mapCells = [map.first.toFixed(0), (map.last / 1000).toFixed(1), map.longest ? map.longest.toFixed(0) : "none"];
    rows.push([id, free.script.toFixed(1), free.rate.toFixed(0), throttled.rate.toFixed(0), ...mapCells]);
    await page.close();
  }
  const heads = ["Script, ms a frame", "Frames a second", "Throttled 4×", "Map: first picture, ms", "Whole, s", "Task over 50 ms"];
  printTable(["Model", ...heads], rows);
  const bytes = await bytesBeforeFirstPlot((prepare) => open("#/model/ross", prepare));
  console.log(`Before the first plot: ${(bytes / 1000).toFixed(0)} kB, gzipped.`);
});
