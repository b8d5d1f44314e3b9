import assert from "node:assert/strict";
import { test } from "node:test";

import { open } from "./support/app.js";

test("reload, Back and Forward keep the scenario", async (t) => {
  const app = await open(t, "#/model/ross?b_m=0.3&x=0.1");
  await app.type("r", "0.05");
  await app.page.reload();
  await app.expectValue("r", "0.05");
  await app.page.goBack();
  await app.expectValue("r", "0.01");
  await app.expectValue("x", "0.1");
  await app.page.goForward();
  await app.expectValue("r", "0.05");
});

test("each drag makes one history entry", async (t) => {
  const app = await open(t, "#/model/ross");
  const before = await app.historyLength();
  await app.slide("b_m", 1, 40);
  await app.expectFragment(/b_m=0\.5$/);
  await app.slide("b_m", 0, 10);
  await app.expectFragment(/b_m=0$/);
  assert.equal(await app.historyLength(), before + 2);
  await app.page.goBack();
  await app.expectValue("b_m", "0.5");
});

test("a drag that pauses is in the address before it is let go", async (t) => {
  const app = await open(t, "#/model/ross");
  await app.slider("b_m").hover();
  await app.page.mouse.down();
  await app.page.mouse.move(600, 120, { steps: 10 });
  await app.expectFragment(/b_m=0\.5$/);
});

test("a flood of changes stays under Safari's limit on history calls, and the last one arrives", async (t) => {
  const prepare = (page) =>
    page.addInitScript(() => {
      window.calls = [];
      for (const name of ["pushState", "replaceState"]) {
        const original = history[name].bind(history);
        history[name] = (...values) => window.calls.push(Date.now()) && original(...values);
      }
    });
  const app = await open(t, "#/model/ross", { prepare });
  await app.field("p_m").evaluate((field) => {
    for (let value = 1; value <= 300; value++) {
      field.value = value;
      field.dispatchEvent(new Event("change", { bubbles: true }));
    }
  });
  await app.expectFragment(/p_m=300$/);
  const calls = await app.page.evaluate(() => window.calls);
  assert.ok(calls.length > 0 && calls.every((time, index) => index < 100 || time - calls[index - 100] > 30_000));
});

test("an address that leads nowhere says why, as text, and offers a way on", async (t) => {
  const app = await open(t, "#/model/<b>rosss");
  await app.expectText(app.page.getByRole("alert"), /no model called “<b>rosss”/);
  await app.page.getByRole("link", { name: "See all the models" }).click();
  await app.page.locator("a.card").first().waitFor();
});

test("the bad parts of an address are named, and the rest is used", async (t) => {
  const app = await open(t, "#/model/ross?b_m=0.3&bm=1&r=fast");
  await app.expectText(app.page.locator(".notice[role=alert]"), /Did you mean “b_m”[^]*“fast” is not a number/);
  await app.expectValue("b_m", "0.3");
  await app.button("Dismiss").click();
  await app.expectFragment(/ross\?b_m=0\.3$/);
});
