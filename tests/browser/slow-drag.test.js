// A drag that is too slow for the page's frames is solved and painted by the worker while the slider is held.

import assert from "node:assert/strict";
import { test } from "node:test";

import { PHONE, open } from "./support/app.js";
import { setSlow } from "./support/slow-clock.js";
import { eventually } from "./support/workbench.js";

const PLOTS = ["time-series", "portrait"];

/** Counts the runs that come from the worker, and marks each canvas with who painted it last. */
function watchWorker() {
  window.runsReceived = 0;
  window.Worker = class extends Worker {
    constructor(url) {
      super(url);
      window.worker = this;
      this.addEventListener("message", ({ data }) => (window.runsReceived += Array.isArray(data) && data[0].length > 2000));
    }
  };
  const { drawImage } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.drawImage = function (image, ...place) {
    this.canvas.painter = image instanceof ImageBitmap ? "worker" : "page";
    drawImage.call(this, image, ...place);
  };
}

const watched = (t, fragment, options) => open(t, fragment, { prepare: (page) => page.addInitScript(watchWorker), ...options });
const painterOf = (app, plot) => app.canvas(plot).evaluate((canvas) => canvas.painter);
const expectPainter = (app, plot, painter) => eventually(async () => assert.equal(await painterOf(app, plot), painter));

/** Holds the slider, and moves it until the worker has taken over. */
async function holdForWorker(app, name) {
  const { page } = app;
  await page.locator(".verdict").waitFor();
  await app.unfold(app.slider(name));
  const { x, y, width, height } = await app.slider(name).boundingBox();
  const moveTo = (share) => page.mouse.move(x + share * width, y + height / 2);
  await moveTo(0.2);
  await page.mouse.down();
  await page.evaluate(() => (window.runsReceived = 0));
  await setSlow(page, true);
  let moves = 0;
  await eventually(async () => {
    await moveTo(0.2 + 0.02 * (++moves % 10));
    assert.ok((await page.evaluate(() => window.runsReceived)) >= 3);
  });
  await setSlow(page, false);
  return moveTo;
}

/** The verdict of a page that is opened at the same address, and so computes it by itself. */
async function expectOwnVerdict(t, app, name, options) {
  const value = (await app.field(name).inputValue()).replace(",", ".").replace(/\s/g, "");
  await app.expectFragment(new RegExp(`[?&]${name}=`));
  await eventually(async () => {
    const written = new URLSearchParams((await app.fragment()).split("?")[1]).get(name);
    assert.equal(Number(written), Number(value));
  });
  const fresh = await open(t, await app.fragment(), options);
  const expected = await fresh.page.locator(".verdict").innerText();
  await eventually(async () => assert.equal(await app.page.locator(".verdict").innerText(), expected));
}

const breakWorker = (app) => app.page.evaluate(() => window.worker.dispatchEvent(new Event("error")));

test("with the slider still held, the results catch up with it and are the page's own", async (t) => {
  const app = await watched(t, "#/model/feng-density");
  const moveTo = await holdForWorker(app, "xi");
  await app.expectRedrawn("time-series", () => moveTo(0.8));
  await expectOwnVerdict(t, app, "xi");
  assert.equal(await painterOf(app, "time-series"), "worker");
  const held = await app.page.locator(".verdict").innerText();
  await app.page.mouse.up();
  await expectPainter(app, "time-series", "page");
  assert.equal(await app.page.locator(".verdict").innerText(), held);
  await app.expectRedrawn("time-series", () => app.type("xi", "0.00004"));
  await expectOwnVerdict(t, app, "xi");
});

/**
 * On a dense screen Chromium places the page's letters by parts of a pixel, and not a worker's. There the labels, which
 * are in the left and bottom quarters, are left out.
 */
const pixels = (app, plot) =>
  app.canvas(plot).evaluate((canvas) => {
    const kept = devicePixelRatio > 1 ? 0.75 : 1;
    const [width, height] = [canvas.width, canvas.height].map((length) => Math.floor(kept * length));
    const copy = Object.assign(document.createElement("canvas"), { width, height });
    copy.getContext("2d").drawImage(canvas, width - canvas.width, 0);
    return copy.toDataURL();
  });

for (const [what, fragment, name, options, plots = PLOTS] of [
  ["pins and kept paths", "#/model/ross?.pins=/b_m:0.2;/&.starts=0.1,0;0.3,0.2", "b_m"],
  ["a run from few infected, in the dark and in Portuguese", "#/model/brucellosis", "tau", { colorScheme: "dark", locale: "pt-BR" }],
  ["a logarithmic axis, on a phone", "#/model/sir?.log=1", "beta", PHONE, ["time-series"]],
]) {
  test(`the worker paints the page's own pixels: ${what}`, async (t) => {
    const app = await watched(t, fragment, options);
    const moveTo = await holdForWorker(app, name);
    await moveTo(0.7);
    await expectOwnVerdict(t, app, name, options);
    const byWorker = [];
    for (const plot of plots) {
      await expectPainter(app, plot, "worker");
      await app.settle();
      byWorker.push(await pixels(app, plot));
    }
    // Another order is needed for the page to hear of the failure, so the slider goes away and comes back.
    await breakWorker(app);
    await moveTo(0.69);
    await moveTo(0.7);
    for (const [index, plot] of plots.entries()) {
      await expectPainter(app, plot, "page");
      await eventually(async () => assert.ok((await pixels(app, plot)) === byWorker[index], `${plot} differs`));
    }
  });
}

test("the worker has the next drag from its first move", async (t) => {
  const app = await watched(t, "#/model/ross");
  const moveTo = await holdForWorker(app, "b_m");
  await app.page.mouse.up();
  await expectPainter(app, "portrait", "page");
  await app.page.mouse.down();
  await moveTo(0.6);
  await expectPainter(app, "portrait", "worker");
});

test("a window that is resized during the drag gets plots of its new size", async (t) => {
  const app = await watched(t, "#/model/ross");
  await holdForWorker(app, "b_m");
  await expectPainter(app, "portrait", "worker");
  await app.page.setViewportSize({ width: 1200, height: 700 });
  await eventually(async () => assert.ok(await app.canvas("portrait").evaluate((it) => it.width === Math.floor(it.parentElement.getBoundingClientRect().width))));
});

test("where a worker has no canvas, the page paints the worker's runs", async (t) => {
  const prepare = async (page) => {
    await page.addInitScript(watchWorker);
    await page.route("**/worker.js", async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: `delete self.OffscreenCanvas;${await response.text()}` });
    });
  };
  const app = await open(t, "#/model/ross", { prepare });
  const moveTo = await holdForWorker(app, "b_m");
  await app.expectRedrawn("time-series", () => moveTo(0.8));
  await expectOwnVerdict(t, app, "b_m");
  assert.equal(await painterOf(app, "time-series"), "page");
});

test("if the worker fails during the drag, the page takes the model back", async (t) => {
  const app = await watched(t, "#/model/feng-density");
  const moveTo = await holdForWorker(app, "xi");
  await breakWorker(app);
  await moveTo(0.8);
  await expectOwnVerdict(t, app, "xi");
  await expectPainter(app, "time-series", "page");
});
