import assert from "node:assert/strict";
import { test } from "node:test";

import { open } from "./support/app.js";

test("a field takes decimal commas, exponents, fractions and values beyond its slider", async (t) => {
  const app = await open(t, "#/model/ross");
  for (const [typed, shown] of [["0,5", "0.5"], ["1e-5", "1e-5"], ["2,5E-2", "0.025"], ["1/14", "1/14"], ["40", "40"]]) {
    await app.type("b_m", typed);
    await app.expectValue("b_m", shown);
    assert.equal(await app.fragment(), `#/model/ross?b_m=${shown}`);
  }
});

test("anything else is explained, and the last value is kept", async (t) => {
  const app = await open(t, "#/model/snail-cohort?tau=3");
  for (const [typed, why] of [["abc", /“abc” is not a number/], ["1,500", /two ways/], ["-1", /0 or more/], ["", /Type a/]]) {
    await app.type("tau", typed);
    await app.expectText(app.page.locator(".refusal"), why);
    await app.expectText(app.page.locator(".refusal"), /stays 3\./);
    assert.equal(await app.fragment(), "#/model/snail-cohort?tau=3");
  }
  await app.field("tau").press("Escape");
  await app.expectValue("tau", "3");
  assert.equal(await app.page.locator(".refusal").count(), 0);
});

test("a negative rate is computed, with a warning", async (t) => {
  const app = await open(t, "#/model/sir");
  await app.type("beta", "-1");
  await app.expectText(app.page.locator(".notices"), /β is negative/);
});

test("one value or all can be reset", async (t) => {
  const app = await open(t, "#/model/ross?b_m=0.3&r=0.02&x=0.1&.until=50");
  await app.page.locator('[data-slider="b_m"] .reset').click();
  await app.expectValue("b_m", "0.2");
  await app.expectValue("r", "0.02");
  await app.button("Reset all").click();
  await app.expectFragment(/^#\/model\/ross$/);
});

test("a class can watch Euler fail, and Runge-Kutta do better", async (t) => {
  const app = await open(t, "#/model/sir");
  const method = app.page.locator('select[name=".method"]');
  const error = async (name) => {
    await app.expectText(app.page.locator(".method-error"), name);
    return Number((await app.page.locator(".method-error").innerText()).match(/error is ([\d.]+)%/)[1]);
  };
  await app.unfold(method);
  await method.selectOption("euler");
  await app.expectRedrawn("time-series", () => app.type(".step", "6"));
  assert.ok((await error(/Euler/)) > 30);
  await method.selectOption("rk4");
  assert.ok((await error(/Runge-Kutta/)) < 2);
});
