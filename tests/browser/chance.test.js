// Stochastic runs on the Curves tab, and the Uncertainty tab.

import assert from "node:assert/strict";
import { test } from "node:test";

import { open } from "./support/app.js";
import { ownAddress } from "./support/editor.js";
import { eventually } from "./support/workbench.js";

const withCores = (count) => ({ prepare: (page) => page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), count) });
const finished = (app) => eventually(async () => assert.equal(await app.page.locator('[aria-busy="true"]').count(), 0));

async function allRuns(app) {
  await app.expectText(app.page.locator(".chance-line"), /1000 runs/);
  await finished(app);
  return [await app.page.locator(".fates").innerText(), await app.picture("time-series"), await app.picture("outbreaks")];
}

test("one switch draws the runs, and they follow the sliders", async (t) => {
  const app = await open(t, "#/model/sir?I=1");
  await app.expectRedrawn("time-series", () => app.button("chance").click());
  const [fates] = await allRuns(app);
  assert.match(fates, /died out early in 3\d(\.\d)?% [^]* gives 33\.3%/);
  await app.type("beta", "0.2");
  await app.expectText(app.page.locator(".fates"), /gives 50%/);
  await app.expectRedrawn("outbreaks", () => app.page.locator('select[name=".histogram"]').selectOption("1"));
  await app.button("chance").click();
  await app.panel("portrait").waitFor();
  assert.equal(await app.page.locator(".chance-line").count(), 0);
});

test("a link gives one picture whatever the number of workers, and a button draws again", async (t) => {
  const alone = await open(t, "#/model/sir?I=2&.chance=1&.seed=5", withCores(1));
  const first = await allRuns(alone);
  const shared = await open(t, "#/model/sir?I=2&.chance=1&.seed=5", withCores(4));
  assert.equal((await allRuns(shared))[0], first[0]);
  assert.equal(shared.page.workers().length, 3);
  await shared.expectRedrawn("time-series", () => shared.button("Draw again").click());
  await shared.expectFragment(/\.seed=6/);
});

test("a model in shares asks for its population, derivatives show their flows, and a delay says why not", async (t) => {
  const app = await open(t, `${ownAddress("S(0) = 0.99; I(0) = 0.01; b = 0.3\nS' = -b*S*I\nI' = b*S*I - 0.1*I")}?.chance=1`);
  await app.expectText(app.page.locator(".chance-line .notice"), /give the population’s size/);
  await app.type(".population", "200");
  await app.page.locator(".paired summary").click();
  await app.expectText(app.page.locator(".paired pre"), /S -> I : b \* S \* I/);
  await app.go("#/model/sir?I=1&.chance=1&.population=200");
  await app.expectText(app.page.locator(".fates"), /gives 33\.3%/);
  const { content } = await app.downloaded(() => app.exportAs("time-series", /CSV/));
  assert.match(String(content), /I \(median\)/);
  assert.match(String(content), /I \(5%–95%\)/);
  await app.go("#/model/snail-cohort?.chance=1");
  await app.expectText(app.page.locator(".chance-line .notice"), /has a delay/);
});

test("ranges that are typed give the chance that R₀ is above 1, indices, and tables", async (t) => {
  const app = await open(t, "#/model/sir?.view=uncertainty");
  await app.page.locator('[data-range="gamma"] .icon-button').click();
  await app.type("beta.from", "0,05");
  await app.type("beta.to", "0.25");
  await app.expectText(app.panel("distribution"), /above 1 in 75% [^]* median is 1\.5,/);
  await app.type("beta.to", "0.01");
  await app.expectText(app.panel("ranges"), /must be below the end/);
  await app.page.locator('select[name=".vary"]').selectOption("gamma");
  await app.expectFragment(/\.vary=beta[^]*gamma/);
  await app.button("Sobol").click();
  await finished(app);
  await eventually(async () => {
    const { content } = await app.downloaded(() => app.exportAs("indices", /CSV/));
    assert.match(String(content), /total index \(97\.5%\)[^]*0\.\d/);
  });
});

test("a result that turns is flagged, and a range that a link got wrong is named", async (t) => {
  const model = ownAddress("param a = 0\nstate y = 0\ny' = a^2");
  const app = await open(t, `${model}?.view=uncertainty&.vary=a:uniform:-1:1;z:uniform:0:1`);
  await app.expectText(app.panel("indices"), /both rises and falls with a/);
  await app.expectText(app.panel("ranges"), /could not be used: z:uniform:0:1/);
});
