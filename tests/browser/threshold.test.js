// The R₀ tab's choices, and the formulas that it derives.

import assert from "node:assert/strict";
import { test } from "node:test";

import { open } from "./support/app.js";
import { Editor, ownAddress } from "./support/editor.js";
import { ready } from "./support/tour.js";
import { eventually } from "./support/workbench.js";

const CLOSED = "param beta = 0.5\nparam gamma = 0.1\nstate S = 990\nstate I = 10\nS -> I : beta * S * I / 1000\nI -> R : gamma * I\n";
const OPEN = "param beta = 0.5\nparam gamma = 0.1\nparam mu = 0.025\nstate S = 1\nstate I = 0.01\nS' = mu - beta * S * I - mu * S\nI' = beta * S * I - (gamma + mu) * I";
const headline = (app) => app.page.locator(".verdict");

test("a campaign in a closed population is judged at its start, and the tab says so", async (t) => {
  const app = await open(t, `${ownAddress(`${CLOSED}state R = 0\nS -> R : 0.005 * S`)}?.view=r0`);
  await app.expectText(headline(app), /= 5\s.*Above the threshold/s);
  await app.expectText(app.panel("generations"), /chosen by name or role: I\..*only drain away/s);
  await app.expectText(app.panel("critical").locator("tr", { hasText: "γ" }), /0\.5\s/);
});

test("where some start immune the number is called the effective one", async (t) => {
  const app = await open(t, ownAddress(`${CLOSED.replace("990", "590")}state R = 400`));
  await app.expectText(headline(app), /^Re = 3\s.*Effective number/s);
  await app.go(ownAddress(`${CLOSED}state R = 0`));
  await app.expectText(headline(app), /^R0 = 5\s/);
});

test("a seasonal model has its periodic threshold", async (t) => {
  const app = await open(t, `${ownAddress(OPEN.replaceAll("beta *", "beta * (1 + 0.3 * cos(2 * pi * t / 365)) *"))}?.view=r0`);
  await app.expectText(app.panel("generations"), /The periodic threshold.*R₀ is 4\..*period 365/s);
});

test("pressing a state edits the line of infected states, and can be undone", async (t) => {
  const text = "state X = 99\nstate Y = 1\nX -> Y : 0.004 * X * Y\nY -> X : 0.1 * Y";
  const app = await open(t, `${ownAddress(text)}?.view=r0&.edit=1`);
  const editor = new Editor(app);
  await app.expectText(app.panel("generations"), /mark the infected states/);
  await app.page.locator(".infected-choice").getByRole("button", { name: "Y" }).click();
  await app.expectText(headline(app), /= 4\s/);
  await editor.expectText(/0\.1 \* Y\ninfected Y$/);
  await app.button("Undo").click();
  await editor.expectText(/0\.1 \* Y$/);
});

test("the formulas are fetched only when asked for, follow the sliders, and are copied as LaTeX", async (t) => {
  const fetched = [];
  const prepare = (page) => page.context().on("request", (request) => fetched.push(request.url()));
  const app = await open(t, `${ownAddress(OPEN)}?.view=r0`, { prepare });
  await ready(app);
  assert.deepEqual(fetched.filter((url) => url.includes("deriver")), []);
  await app.button("Derive the formulas").click();
  const step = (name) => app.page.locator(`[data-step="${name}"]`).first();
  await app.expectText(step("result").locator(".aside"), /^≈ 4$/);
  await app.expectText(step("stability"), /✗ not met/);
  await app.type("beta", "0.1");
  await app.expectText(step("result").locator(".aside"), /^≈ 0\.8$/);
  await app.expectText(step("endemic"), /not feasible/);
  await app.button("Copy as LaTeX").click();
  await eventually(async () => assert.match(await app.dialog("derived-latex").locator("textarea").inputValue(), /R_\{0\} = \\frac\{\\beta\}\{\\gamma \+ \\mu\}/));
});

test("if the formulas cannot be fetched the tab says so, and the numbers are still there", async (t) => {
  const app = await open(t, "#/model/ross?.view=r0&.formulas=1", { prepare: (page) => page.addInitScript(() => delete globalThis.Worker) });
  await app.expectText(app.panel("derivation"), /did not start or has stopped/);
  await app.button("Derive the formulas").click();
  await app.expectText(app.panel("generations"), /spectral radius/);
});

test("a run that rests on a switch says when", async (t) => {
  const app = await open(t, ownAddress("state S = 99\nstate I = 1\nS -> I : if(I > 20, 0.0005, 0.004) * S * I\nI -> S : 0.1 * I"));
  await app.expectText(app.page.locator(".notices"), /From t = 11 to t = 100 the run rests on a switch/);
});
