import assert from "node:assert/strict";
import { test } from "node:test";

import { PHONE, open } from "./support/app.js";
import { eventually } from "./support/workbench.js";

const finished = (bench) => bench.page.locator('.work[aria-busy="false"]').waitFor();
const valueOf = async (bench, name) => Number(await bench.field(name).inputValue());

/** Counts the orders that the page sends to its worker, and the workers that it starts. */
const spy = (page) =>
  page.addInitScript(() => {
    Object.assign(globalThis, { orders: 0, workers: 0 });
    globalThis.Worker = class extends Worker {
      serial = ++globalThis.workers;
      postMessage(order) {
        globalThis.orders++;
        if (globalThis.deaf !== this.serial) super.postMessage(order);
      }
    };
  });
const orders = (bench) => bench.page.evaluate(() => globalThis.orders);

test("the equilibria are named, and the run's own is marked", async (t) => {
  const bench = await open(t, "#/model/ross?.view=equilibria");
  await bench.expectText(bench.panel("equilibria"), /disease-free.*endemic.*saddle\s+stable node.*heads here.*0\.7\b/s);
  await bench.expectText(bench.panel("eigenvalues"), /−0\.02653.*−0\.1451/s);
  await bench.expectRedrawn("eigenvalues", () => bench.slide("b_m", 0.8));
  await bench.page.getByRole("button", { name: /disease-free/ }).click();
  await bench.expectText(bench.panel("eigenvalues"), /saddle: a real part is positive/);
  await bench.expectFragment(/\.equilibrium=1/);
});

test("an infeasible equilibrium is shown on request", async (t) => {
  const bench = await open(t, "#/model/ross?b_m=0.08&.view=equilibria&.equilibrium=9");
  const columns = bench.panel("equilibria").locator("thead button");
  await eventually(async () => assert.equal(await columns.count(), 1));
  await bench.button("infeasible too").click();
  await bench.expectText(columns.nth(1), /infeasible/);
});

test("totals, lags and repeated events are remarked on", async (t) => {
  const bench = await open(t, "#/model/sis?.view=equilibria");
  await bench.expectText(bench.panel("equilibria"), /Conserved.*S \+ I = 1\s?000/);
  await bench.go("#/model/feng-constant?.view=equilibria");
  await bench.expectText(bench.panel("eigenvalues"), /rightmost ones of the characteristic equation/);
  await bench.type("treat_share", "0.5");
  await bench.expectText(bench.panel("equilibria"), /repeated event/);
});

test("R₀ is shown by parts and by matrix, and a critical value can be set", async (t) => {
  const bench = await open(t, "#/model/leishmaniasis?.view=r0");
  await bench.expectText(bench.panel("formula"), /85\.7% of R₀/);
  await bench.expectText(bench.panel("generations"), /is its square/);
  assert.match(await bench.canvas("elasticities").getAttribute("aria-label"), /1\.71/);
  await bench.panel("critical").getByRole("button", { name: /^5\s?264$/ }).click();
  await bench.expectText(bench.page.locator(".verdict"), /Right at the threshold/);
});

test("a model with no R₀ says where to look instead", async (t) => {
  const bench = await open(t, "#/model/breakpoint?.view=r0");
  await bench.expectText(bench.panel("generations"), /threshold without an R₀/);
});

test("a slider on screen carries its critical value, which follows the others", async (t) => {
  const bench = await open(t, "#/model/sir");
  const described = (text) => eventually(async () => assert.equal(await bench.page.locator("#critical-beta").textContent(), text));
  assert.equal(await bench.slider("beta").getAttribute("aria-describedby"), "critical-beta");
  await described("R₀ = 1 at 0.1");
  await bench.type("gamma", "0.25");
  await described("R₀ = 1 at 0.25");
  await bench.go("#/model/leishmaniasis");
  await bench.page.locator("#critical-N_f .tick").waitFor({ state: "attached" });
  assert.equal(await bench.page.locator("details .tick").count(), 0);
});

test("the diagram opens on the Hopf point or the fold of a model that has one", async (t) => {
  const bench = await open(t, "#/model/feng-density?.view=bifurcations");
  await bench.expectText(bench.panel("bifurcations"), /oscillation.*Hopf: ξ = 0\.00020482, period 26\.5 years/s);
  await bench.go("#/model/breakpoint?.view=bifurcations");
  await bench.page.getByRole("button", { name: /fold/ }).click();
  await eventually(async () => assert.ok(Math.abs((await valueOf(bench, "T_1")) - 23.98678931) < 1e-4));
});

test("the diagram's own slider only moves the marker, and another redraws it", async (t) => {
  const bench = await open(t, "#/model/sis?.view=bifurcations&.over=beta", { prepare: spy });
  await bench.expectText(bench.panel("bifurcations"), /transcritical: β = 0\.00012/);
  // With the clock stopped no drag seems slow, so its frames add no orders of their own.
  await bench.page.evaluate((time) => void (Date.now = () => time), Date.now());
  const before = await orders(bench);
  await bench.expectRedrawn("bifurcations", () => bench.drag(bench.canvas("bifurcations"), [0.5, 0.5], [0.9, 0.5]));
  assert.ok((await valueOf(bench, "beta")) > 0.0008);
  assert.equal(await orders(bench), before);
  await bench.type("gamma", "0.48");
  await bench.expectText(bench.panel("bifurcations"), /transcritical: β = 0\.0005/);
});

test("a range is kept in the address, and a bad one is refused", async (t) => {
  const bench = await open(t, "#/model/sis?.view=bifurcations&.over=beta");
  await finished(bench);
  await bench.type(".over.from", "0.0002");
  await bench.expectText(bench.panel("bifurcations"), /No bifurcation in this range/);
  await bench.type(".over.to", "0.0001");
  await bench.expectText(bench.page.locator(".refusal"), /must be below the end/);
  await bench.expectFragment(/\.over=beta,(0\.0002|2e-4),0\.001/);
});

test("a click on the map sets both sliders and starts no new map", async (t) => {
  const bench = await open(t, "#/model/ross?.view=maps&.measure=r0", { prepare: spy });
  await finished(bench);
  const before = await orders(bench);
  await bench.expectRedrawn("map", () => bench.drag(bench.canvas("map"), [0.7, 0.2], [0.7, 0.2]));
  assert.ok((await valueOf(bench, "b_m")) > 0.3 && (await valueOf(bench, "p_m")) > 3000);
  assert.equal(await orders(bench), before);
  await bench.expectText(bench.page.locator(".map-foot"), /R₀ = 1/);
  await bench.expectRedrawn("map", () => bench.slide("r", 0.9));
});

test("each measure draws a map of its own, also on a phone", async (t) => {
  const bench = await open(t, "#/model/sis?.view=maps", PHONE);
  for (const label of ["R₀", "peak", "time of the peak", "final value", "equilibrium value"]) {
    await bench.page.locator('select[name=".measure"]').selectOption({ label });
    await eventually(async () => {
      const pattern = { "R₀": /^R/, peak: /^at the peak/, "time of the peak": /^time/, "final value": /^at the end/ }[label];
      assert.match(await bench.canvas("map").getAttribute("aria-label"), pattern ?? /^at equilibrium/);
    });
  }
  assert.ok(await bench.page.locator(".view").evaluate((view) => view.scrollWidth <= view.clientWidth));
});

test("a worker that stops answering is replaced, and the old picture is marked as stale meanwhile", async (t) => {
  const bench = await open(t, "#/model/sis?.view=bifurcations&.over=beta", { prepare: spy });
  await finished(bench);
  await bench.page.evaluate(() => (globalThis.deaf = globalThis.workers));
  await Promise.all([bench.page.locator(".work.stale").waitFor(), bench.type("gamma", "0.48")]);
  await bench.expectText(bench.panel("bifurcations"), /transcritical: β = 0\.0005/);
  assert.equal(await bench.page.evaluate(() => globalThis.workers - globalThis.deaf), 1);
});

test("without workers the view says so, and the rest works", async (t) => {
  const prepare = (page) => page.addInitScript(() => delete globalThis.Worker);
  const bench = await open(t, "#/model/ross?.view=maps", { prepare });
  await bench.expectText(bench.panel("map").getByRole("alert"), /Web Workers/);
  await bench.showView("equilibria");
  await bench.expectText(bench.panel("equilibria"), /endemic/);
});
