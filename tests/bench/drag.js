// The frame rate of a drag in Chromium, on every key slider of every model. Each figure is from one visit.
// Usage: drag.js [MODEL...]

import { readdirSync } from "node:fs";

import { withBrowser } from "./browser.js";
import { median, printTable } from "./timing.js";

const DRAG_MS = 1500;
const SLOWING = 4;
const MODELS = readdirSync(new URL("../../crates/catalog/models", import.meta.url)).map((file) => file.replace(".limiar", ""));
const KEY_SLIDERS = ".sliders > .slider";

/** Whoever paints a plot, the page copies one image onto its canvas. */
function watchPainting() {
  const { drawImage } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.drawImage = function (...given) {
    window.isRepainted = true;
    drawImage.apply(this, given);
  };
}

/**
 * Frames a second while the slider, if there is one, crosses its whole range and returns, moving in every frame; and
 * those of them that have new plots.
 */
function drag([slider, milliseconds]) {
  slider?.focus();
  slider?.dispatchEvent(new PointerEvent("pointerdown", { bubbles: true }));
  return new Promise((done) => {
    let start;
    let frames = 0;
    let repainted = 0;
    const frame = () => {
      const elapsed = performance.now() - (start ??= performance.now());
      if (elapsed > milliseconds) {
        slider?.dispatchEvent(new PointerEvent("pointerup", { bubbles: true }));
        return done([frames, repainted].map((count) => (1000 * count) / elapsed));
      }
      requestAnimationFrame(frame);
      frames++;
      repainted += Boolean(window.isRepainted);
      window.isRepainted = false;
      if (!slider) return;
      slider.value = slider.max * (1 - Math.abs((2 * elapsed) / milliseconds - 1));
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    };
    requestAnimationFrame(frame);
  });
}

/** Each key slider's share of the idle rate. The others stay at the model's own values. */
async function shares(page) {
  const [idle] = await page.evaluate(drag, [null, 500]);
  const found = [];
  for (const slider of await page.locator(KEY_SLIDERS).all()) {
    const rates = await page.evaluate(drag, [await slider.locator("input[type=range]").elementHandle(), DRAG_MS]);
    const [share, repainted] = rates.map((rate) => Math.min(1, rate / idle));
    found.push({ name: await slider.getAttribute("data-slider"), share, repainted });
    await slider.locator(".reset").dispatchEvent("click");
  }
  return found;
}

await withBrowser(async (open) => {
  const visits = [];
  for (const id of process.argv.length > 2 ? process.argv.slice(2) : MODELS) {
    const page = await open(`#/model/${id}`, (page) => page.addInitScript(watchPainting));
    const plain = await shares(page);
    const session = await page.context().newCDPSession(page);
    await session.send("Emulation.setCPUThrottlingRate", { rate: SLOWING });
    visits.push({ id, plain, slowed: await shares(page) });
    await page.close();
  }
  const percent = (share) => `${(100 * share).toFixed(0)}%`;
  const cells = (drags) => {
    const worst = drags.reduce((a, b) => (b.share < a.share ? b : a));
    const middle = (key) => percent(median(drags.map((drag) => drag[key])));
    return [middle("share"), `${percent(worst.share)} (${worst.name})`, middle("repainted")];
  };
  const row = ({ id, plain, slowed }) => [id, plain.length, ...cells(plain), ...cells(slowed)];
  const all = { id: "All", plain: visits.flatMap(({ plain }) => plain), slowed: visits.flatMap(({ slowed }) => slowed) };
  printTable(["Model", "Sliders", "Median", "Worst", "New plots", `Slowed ${SLOWING}×: median`, "Worst", "New plots"], [...visits, all].map(row));
});
