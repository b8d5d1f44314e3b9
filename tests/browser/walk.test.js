// A seeded random walk through the app, at a person's pace. It fails on any error of the page's, and whenever the editor
// shows another text than it holds. For a longer or another one: WALK_ACTIONS=5000 WALK_SEED=7 node --test <this file>

import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { LAPTOP, open, PHONE } from "./support/app.js";
import { ACTIONS } from "./walk/actions.js";
import { Chance } from "./walk/chance.js";
import { Walker } from "./walk/walker.js";

const TOTAL = Number(process.env.WALK_ACTIONS ?? 400);
const FIRST_SEED = Number(process.env.WALK_SEED ?? 1);
/** Each visit starts in a clean profile, with a seed of its own, so that a failure is quick to repeat. */
const VISIT = 100;
const READERS = [LAPTOP, { ...PHONE, isMobile: false, locale: "pt-BR" }, { ...LAPTOP, locale: "pt-BR", colorScheme: "dark" }];
/** The longest pause is chosen first, so that there are as many short ones as long ones. */
const LONGEST_PAUSES_MS = [0, 300, 1500, 5000];
/** It ends the test on a frozen page, and does not judge speed. */
const FROZEN_MS = 120_000;

async function unlessFrozen(work) {
  const stop = new AbortController();
  const watch = sleep(FROZEN_MS, null, { signal: stop.signal }).then(() => assert.fail("the page is frozen"));
  return Promise.race([work, watch]).finally(() => stop.abort());
}

async function step(walker, faults, trail) {
  const { name, act } = walker.chance.weighted(ACTIONS);
  trail.push(name);
  const object = await act(walker);
  if (object === undefined) return void trail.pop();
  const pause = Math.round(walker.chance.share() * walker.chance.oneOf(LONGEST_PAUSES_MS));
  trail[trail.length - 1] = `${name} ${JSON.stringify(object)}, wait ${pause} ms`;
  await walker.pause(pause);
  assert.deepEqual(faults, []);
  await walker.look();
}

for (let visit = 0; visit * VISIT < TOTAL; visit++) {
  const seed = FIRST_SEED + visit;
  test(`a random walk with seed ${seed} meets no error, and the editor shows what it holds`, async (t) => {
    const { page, faults } = await open(t, "#/", { ...READERS[seed % READERS.length], prepare: (page) => page.clock.install({ time: 0 }) });
    page.on("dialog", (dialog) => dialog.accept());
    page.on("popup", (popup) => popup.close());
    // With a listener, no window opens to choose a file in.
    page.on("filechooser", () => {});
    await page.clock.pauseAt(3_600_000);
    const [walker, trail] = [new Walker(page, new Chance(seed)), []];
    try {
      while (trail.length < VISIT) await unlessFrozen(step(walker, faults, trail));
    } catch (error) {
      t.diagnostic(`At ${page.url().slice(0, 300)}, after ${trail.length} actions. The last were:\n${trail.slice(-15).join("\n")}`);
      throw error;
    }
  });
}
