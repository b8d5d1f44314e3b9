// The built app in Chromium: the frame rate of a drag, a map's first picture, and the bytes before the first plot.

import { bytesBeforeFirstPlot } from "../browser/support/first-plot.js";
import { withBrowser } from "./browser.js";
import { EQUATIONS } from "./equations.js";
import { printTable } from "./timing.js";

const ROUNDS = 3;
const ids = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(EQUATIONS);

/** Moves the first slider in every frame, across its whole range and back. */
function drag(milliseconds) {
  const slider = document.querySelector("input[type=range]");
  slider.dispatchEvent(new PointerEvent("pointerdown", { bubbles: true }));
  return new Promise((done) => {
    const start = performance.now();
    let frames = 0;
    const frame = () => {
      const now = performance.now();
      if (now - start > milliseconds) {
        slider.dispatchEvent(new PointerEvent("pointerup", { bubbles: true }));
        return done({ rate: (1000 * frames) / (now - start), frames });
      }
      requestAnimationFrame(frame);
      slider.value = slider.max * (1 - Math.abs((2 * (now - start)) / milliseconds - 1));
      slider.dispatchEvent(new Event("input", { bubbles: true }));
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

/** One visit to a model: a drag, the same drag throttled, and then its map. */
async function visit(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const busySeconds = async () => (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value;
  await page.evaluate(drag, 2000);
  const before = await busySeconds();
  const { rate, frames } = await page.evaluate(drag, 2000);
  const work = (1000 * ((await busySeconds()) - before)) / frames;
  await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  const throttled = (await page.evaluate(drag, 2000)).rate;
  await session.send("Emulation.setCPUThrottlingRate", { rate: 1 });
  // It is disabled if the drag happened to end on the model's own value.
  await page.getByRole("button", { name: "Reset all" }).dispatchEvent("click");
  await page.waitForTimeout(500);
  const map = await page.evaluate(openMap);
  await page.close();
  return { work, rate, throttled, ...map };
}

await withBrowser(async (open) => {
  const visits = new Map(ids.map((id) => [id, []]));
  // In turn, so that a slow minute of the machine's does not fall on all of one model's visits.
  for (let round = 0; round < ROUNDS; round++) {
    for (const id of ids) visits.get(id).push(await visit(await open(`#/model/${id}`)));
  }
  const row = ([id, all]) => {
    const [least, most] = [Math.min, Math.max].map((pick) => (key) => pick(...all.map((figures) => figures[key])));
    const map = [least("first").toFixed(0), (least("last") / 1000).toFixed(1), least("longest") ? least("longest").toFixed(0) : "none"];
    return [id, least("work").toFixed(1), most("rate").toFixed(0), most("throttled").toFixed(0), ...map];
  };
  const heads = ["Work, ms a frame", "Frames a second", "Throttled 4×", "Map: first picture, ms", "Whole, s", "Task over 50 ms"];
  printTable(["Model", ...heads], [...visits].map(row));
  const bytes = await bytesBeforeFirstPlot((prepare) => open("#/model/ross", prepare));
  console.log(`Before the first plot: ${(bytes / 1000).toFixed(0)} kB, gzipped.`);
});
