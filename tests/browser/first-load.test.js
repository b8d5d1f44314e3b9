import assert from "node:assert/strict";
import { test } from "node:test";

import { open, unwatchedPage } from "./support/app.js";
import { bytesBeforeFirstPlot } from "./support/first-plot.js";
import { Workbench } from "./support/workbench.js";

const BUDGET = 450_000;

for (const fragment of ["#/", "#/model/ross", "#/model/feng-density", "#/figure/cattle/27"]) {
  test(`${fragment} asks for at most 450 kB, gzipped, before its first plot`, async (t) => {
    const bytes = await bytesBeforeFirstPlot(async (prepare) => (await open(t, fragment, { prepare })).page);
    t.diagnostic(`${bytes} bytes`);
    assert.ok(100_000 < bytes && bytes <= BUDGET, `${bytes} bytes`);
  });
}

test("the app starts from its plain module if the packed one does not come whole", async (t) => {
  const app = new Workbench(await unwatchedPage(t));
  await app.page.route(/packed_bg/, async (route) => route.fulfill({ body: (await (await route.fetch()).body()).subarray(0, 99_999) }));
  await app.page.goto("#/model/ross");
  await app.expectText(app.page.locator(".r0"), /4\.5/);
});

test("a part that cannot be downloaded says so, and can be tried again", async (t) => {
  const app = new Workbench(await unwatchedPage(t));
  await app.page.goto("#/model/ross");
  await app.page.route(/split_later/, (route) => route.abort());
  await app.showView("equations");
  await app.expectText(app.page.locator(".view"), /could not be downloaded/);
  await app.page.unrouteAll();
  await app.button("Try again").click();
  await app.panel("equations").waitFor();
});
