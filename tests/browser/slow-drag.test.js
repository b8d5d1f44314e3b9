// A model that is too slow for a frame is solved by the worker while a slider is held.

import assert from "node:assert/strict";
import { test } from "node:test";

import { open } from "./support/app.js";
import { eventually } from "./support/workbench.js";

/** Counts the runs that come from the worker. While `isSlow`, the clock jumps at each reading, so any work seems slow. */
function watchWorker() {
  const [{ now }, Plain] = [Date, Worker];
  let lost = 0;
  Date.now = () => now() + (lost += window.isSlow ? 10 : 0);
  window.runsReceived = 0;
  window.Worker = class extends Plain {
    constructor(url) {
      super(url);
      window.worker = this;
      this.addEventListener("message", ({ data }) => (window.runsReceived += data.length > 50_000));
    }
  };
}

/** Holds the slider, and moves it until the worker has taken over. */
async function heldByWorker(t) {
  const app = await open(t, "#/model/feng-density", { prepare: (page) => page.addInitScript(watchWorker) });
  const { page } = app;
  await page.locator(".verdict").waitFor();
  const { x, y, width, height } = await app.slider("xi").boundingBox();
  const moveTo = (share) => page.mouse.move(x + share * width, y + height / 2);
  await moveTo(0.2);
  await page.mouse.down();
  await page.evaluate(() => (window.isSlow = true));
  let moves = 0;
  await eventually(async () => {
    await moveTo(0.2 + 0.02 * (++moves % 10));
    assert.ok((await page.evaluate(() => window.runsReceived)) >= 3);
  });
  await page.evaluate(() => (window.isSlow = false));
  return { app, moveTo };
}

/** The verdict of a page that is opened at the slider's value, and so computes it by itself. */
async function expectOwnVerdict(t, app) {
  const fresh = await open(t, `#/model/feng-density?xi=${await app.field("xi").inputValue()}`);
  const expected = await fresh.page.locator(".verdict").innerText();
  await eventually(async () => assert.equal(await app.page.locator(".verdict").innerText(), expected));
}

test("with the slider still held, the results catch up with it and are the page's own", async (t) => {
  const { app, moveTo } = await heldByWorker(t);
  await app.expectRedrawn("time-series", () => moveTo(0.8));
  await expectOwnVerdict(t, app);
  const held = await app.page.locator(".verdict").innerText();
  await app.page.mouse.up();
  await app.settle();
  assert.equal(await app.page.locator(".verdict").innerText(), held);
  await app.expectRedrawn("time-series", () => app.type("xi", "0.00004"));
  await expectOwnVerdict(t, app);
});

test("if the worker fails during the drag, the page takes the model back", async (t) => {
  const { app, moveTo } = await heldByWorker(t);
  await app.page.evaluate(() => window.worker.dispatchEvent(new Event("error")));
  await moveTo(0.8);
  await expectOwnVerdict(t, app);
});
