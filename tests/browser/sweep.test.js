// Sweeping a slider, the whole sweep at once, and playing along time.

import assert from "node:assert/strict";
import test from "node:test";

import { PHONE, open } from "./support/app.js";
import { eventually } from "./support/workbench.js";

const SWEEP = "#/model/sir?.sweep=beta,0,1";
const play = (app, name) => app.page.locator(`[data-slider="${name}"] .play`).click();
const valueOf = async (app, name) => Number(await app.field(name).inputValue());
const expectPast = (app, name, value) => eventually(async () => assert.ok((await valueOf(app, name)) > value));

/** Gives the test the page's clock, stopped, so that motion is judged without waiting for it. */
async function withClock(t, fragment, options) {
  const app = await open(t, fragment, { prepare: (page) => page.clock.install({ time: 0 }), ...options });
  await app.page.clock.pauseAt(3_600_000);
  return app;
}

/** The pixels of the time series' vertical axis, with its numbers. */
const axisOf = (app) =>
  app.canvas("time-series").evaluate((canvas) => canvas.getContext("2d").getImageData(0, 0, 48, canvas.height).data.join());

test("a sweep moves every view, and is one history entry and one step of undo", async (t) => {
  const app = await open(t, "#/model/sir");
  const entries = await app.historyLength();
  await app.expectRedrawn("portrait", () => play(app, "beta"));
  await expectPast(app, "beta", 0.35);
  await app.button("Pause").click();
  await app.button("Play").click();
  await expectPast(app, "beta", 0.45);
  await app.button("Close the playback bar").click();
  await app.expectFragment(/sir\?beta=[\d.]+$/);
  assert.equal(await app.historyLength(), entries + 1);
  await app.button("Undo").click();
  await app.expectFragment(/sir$/);
});

test("a sweep keeps its pace when frames are dropped, and turns at the end", async (t) => {
  const app = await withClock(t, `${SWEEP}&beta=0&.speed=2`);
  await app.button("Play").click();
  for (const expected of [0.375, 0.75, 0.875]) {
    await app.page.clock.fastForward(1500);
    await app.expectValue("beta", String(expected));
  }
});

test("with reduced motion a link does not play, and a press moves in steps", async (t) => {
  const app = await withClock(t, `${SWEEP}&beta=0.25&.play=1`, { reducedMotion: "reduce" });
  await app.expectValue("beta", "0.25");
  await app.button("Play").click();
  await app.page.clock.fastForward(300);
  await app.expectValue("beta", "0.25");
  await app.page.clock.fastForward(400);
  await app.expectValue("beta", "0.125");
});

test("a link restores a sweep in motion, and its bar stays under another tab", async (t) => {
  const app = await open(t, "#/model/sir?.sweep=gamma,0.1,0.4&.speed=4&.play=1");
  await app.expectValue(".to", "0.4");
  assert.equal(await app.page.getByLabel("Speed").inputValue(), "4");
  await app.showView("equations");
  await expectPast(app, "gamma", 0.3);
  await app.field("gamma").focus();
  await app.button("Play").waitFor();
});

test("the crossing of the threshold is marked where beta equals gamma", async (t) => {
  const app = await open(t, `${SWEEP}&gamma=0.25`);
  await app.button("R₀ = 1 at β = 0.25: go there").click();
  await app.expectText(app.page.locator(".verdict"), /Right at the threshold/);
  await app.type(".from", "0.5");
  await app.page.locator(".crossing").waitFor({ state: "detached" });
  await app.type(".to", "0.1");
  await app.expectText(app.page.locator(".transport .refusal"), /start must be below the end/);
});

test("scrubbing leaves trails, on axes fitted to the whole sweep from the start", async (t) => {
  const app = await open(t, "#/model/sir?.sweep=beta,0,1&beta=0.05&.series=I");
  const scrub = app.page.getByLabel("Position of β in the range");
  const [bare, axis] = [await app.picture("time-series"), await axisOf(app)];
  await app.expectRedrawn("time-series", () => scrub.fill("200"));
  assert.ok((await axisOf(app)) === axis, "the axis moved");
  await scrub.fill("10");
  await app.expectValue("beta", "0.05");
  assert.ok((await app.picture("time-series")) !== bare, "there is no trail");
});

test("memory stays flat and history writes are rationed over ten minutes of sweep", async (t) => {
  const prepare = async (page) => {
    await page.clock.install({ time: 0 });
    await page.addInitScript(() => {
      const [grow, replace] = [WebAssembly.instantiateStreaming, history.replaceState.bind(history)];
      Object.assign(window, { memories: [], writes: [] });
      WebAssembly.instantiateStreaming = async (...given) => {
        const made = await grow(...given);
        window.memories.push(made.instance.exports.memory);
        return made;
      };
      history.replaceState = (...given) => (window.writes.push(Date.now()), replace(...given));
    });
  };
  const app = await open(t, `${SWEEP}&.play=1`, { prepare });
  await app.page.clock.pauseAt(3_600_000);
  const bytesAfter = async (frames, gap) => {
    for (let frame = 0; frame < frames; frame++) await app.page.clock.fastForward(gap);
    return app.page.evaluate(() => window.memories[0].buffer.byteLength);
  };
  const early = await bytesAfter(130, 250);
  const writes = await app.page.evaluate(() => window.writes.filter((time) => time > Date.now() - 30_000).length);
  assert.ok(writes > 10 && writes < 100, `${writes} writes in 30 seconds`);
  const late = await bytesAfter(300, 1900);
  assert.ok(late - early <= 2 * 65536, `from ${early} to ${late} bytes`);
});

test("the step of a fixed-step method can be swept too", async (t) => {
  const app = await open(t, "#/model/sir?.method=euler&.step=1");
  await app.expectRedrawn("time-series", () => play(app, ".step"));
  await expectPast(app, ".step", 1.2);
});

test("the Sweep tab draws 200 curves and the threshold's, and refuses more", async (t) => {
  const app = await open(t, "#/model/leishmaniasis?.view=sweep");
  await app.expectRedrawn("sweep", () => app.type(".runs", "200"));
  await app.page.locator('[data-runs="200"]').waitFor({ state: "attached" });
  await app.expectText(app.panel("sweep").locator(".legend"), /\(R₀ = 1\)/);
  await app.type(".runs", "201");
  await app.expectText(app.panel("sweep").locator(".refusal"), /from 2 to 200/);
});

test("a link restores small multiples", async (t) => {
  const app = await open(t, `${SWEEP}&.view=sweep`);
  await app.expectRedrawn("sweep", () => app.button("side by side").click());
  await app.expectFragment(/\.tiles=1/);
  const again = await open(t, await app.fragment());
  await again.panel("sweep").getByRole("button", { name: "Export this plot" }).click();
  await again.page.getByRole("menuitem", { name: "Summary and table" }).click();
  await again.expectText(again.dialog("data").locator(".summary"), /β = 0\.2; R.* = 2: infected/);
});

test("time plays to its end, with a cursor, a dot on the portrait and boxes that fill", async (t) => {
  const app = await open(t, "#/model/sir?.speed=4");
  await app.panel("time-series").getByLabel("Play along time").click();
  await app.expectFragment(/\.time=120&/);
  await app.button("Play").waitFor();
  const dot = app.panel("portrait").locator(".moment-dot");
  const atTheEnd = await dot.boundingBox();
  await app.page.getByLabel("Position of t in the range").fill("0");
  await eventually(async () => assert.ok((await dot.boundingBox()).x > atTheEnd.x + 100));
  assert.equal(await app.panel("time-series").locator(".moment-dot").count(), 3);
  await app.showView("equations");
  const levels = () => app.page.locator("rect.level").evaluateAll((all) => all.map((at) => +at.getAttribute("height")));
  await eventually(async () => assert.deepEqual(await levels(), [0.99, 0.01, 0]));
});

test("on a phone the bar fits, and leaves the plot in view", async (t) => {
  const app = await open(t, SWEEP, PHONE);
  await app.picture("time-series");
  assert.equal(await app.page.locator(".transport").evaluate((bar) => bar.scrollWidth - bar.clientWidth), 0);
  assert.ok((await app.canvas("time-series").boundingBox()).height >= 120);
});

test("a sweep sets off towards the threshold, from either side", async (t) => {
  for (const [start, way] of [[0.3, -1], [0.02, 1]]) {
    const app = await withClock(t, `#/model/sir?.sweep=beta,0,1&beta=${start}`);
    await play(app, "beta");
    await app.page.clock.runFor(400);
    assert.equal(Math.sign((await valueOf(app, "beta")) - start), way);
  }
});
