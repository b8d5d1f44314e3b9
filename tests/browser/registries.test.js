// Tables in the shapes that registries publish, and fits to their counts of new cases.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { WARD, ods, xlsx } from "../package/workbooks.js";
import { PHONE, open } from "./support/app.js";
import { violations, withAxe } from "./support/axe.js";
import { TAB, choose, expectMisfit, fit } from "./support/data.js";
import { ownAddress } from "./support/editor.js";
import { eventually } from "./support/workbench.js";

const TOWN = "#/model/sir?S=9990&.view=data";
const NOISY = `Período:2024\nSemana;Casos\n${[38, 71, 244, 402, 1011, 688, 590, 171, 102, 30, 19, 3].map((cases, week) => `Semana ${week + 10};${cases}`).join("\n")}`;

const file = (name) => readFileSync(new URL(`../../crates/data/tests/data/tables/${name}`, import.meta.url));
const row = (app, name) => app.page.locator(`[data-free="${name}"]`);

/** The numbers behind the preview, from its own export. */
async function expectSeries(app, expected) {
  await eventually(async () => {
    await app.picture("data-series");
    const csv = String((await app.downloaded(() => app.exportAs("data-series", /CSV/))).content);
    assert.deepEqual(csv.trim().split(/\r?\n/).slice(1).map((line) => Number(line.split(",").at(-1))), expected);
  });
}

async function withCounts(t, fragment = TOWN, options = {}) {
  const app = await open(t, fragment, options);
  await choose(app, NOISY);
  await app.button("New cases in each row").click();
  await expectMisfit(app);
  return app;
}

test("each shape is drawn as it was understood, after at most one answer", async (t) => {
  const app = await open(t, TAB);
  const files = [
    ["week-labels-and-footnotes.csv", null, [4, 9, 20, 7]],
    ["year-by-month.csv", null, Array.from({ length: 24 }, (_, month) => month + 1)],
    ["dash-is-zero.csv", "A dash is zero", [0, 0, 6, 2, 0, 0, 0, 0]],
    ["several-places.csv", "Sul", [100, 200, 300]],
    ["several-places.csv", "All, added up", [102, 204, 306]],
    ["weeks-across.csv", "Alfa", [5, 9, 20, 6]],
    ["one-row-a-case.csv", "Count cases by day", [1, 2, 3]],
  ];
  for (const [name, answer, expected] of files) {
    await choose(app, file(name), name);
    if (answer) {
      await app.button(answer).waitFor();
      assert.equal(await app.panel("data-series").count(), 0);
      await app.button(answer).click();
    }
    await expectSeries(app, expected);
    await app.button("Remove these data").click();
  }
});

test("one of many places is searched for, kept over a reload, changed, and cut to a stretch", async (t) => {
  const app = await open(t, TAB);
  const towns = Array.from({ length: 200 }, (_, town) => `Town ${town},${town},1,2`);
  await choose(app, ["town,2024-03-03,2024-03-10,2024-03-17", ...towns, "São Luís,7,9,8"].join("\n"));
  await app.page.getByLabel("Search").fill("sao lu");
  await app.page.keyboard.press("Enter");
  await app.panel("data-series").waitFor();
  await app.page.reload();
  await expectSeries(app, [7, 9, 8]);
  await app.page.getByLabel("Use from").fill("2024-03-10");
  await expectSeries(app, [9, 8]);
  await app.button("Change: town: São Luís").click();
  await app.button("Town 5").click();
  await expectSeries(app, [1, 2]);
});

test("a workbook's reader is downloaded only for a workbook, which asks for its sheet", async (t) => {
  const fetched = [];
  const app = await open(t, TAB, { prepare: (page) => page.context().on("request", (request) => fetched.push(request.url())) });
  await choose(app, file("week-codes.csv"));
  await expectSeries(app, [4, 9, 20, 7]);
  assert.deepEqual(fetched.filter((url) => url.includes("sheets")), []);
  for (const write of [xlsx, ods]) {
    await app.button("Remove these data").click();
    await choose(app, write(WARD), `ward.${write.name}`);
    await app.button("Sul").click();
    await expectSeries(app, [100, 200, 150]);
  }
});

test("weekly cases give the true rates, and running totals are asked about first", async (t) => {
  const app = await open(t, TOWN);
  let total = 0;
  const totals = String(file("weekly-counts.csv")).replace("cases", "cases\n0,0").replace(/,([\d.]+)/g, (_, cases) => `,${(total += Number(cases)).toFixed(4)}`);
  await choose(app, totals);
  await app.page.getByLabel("What column “cases” measures").selectOption("S -> I");
  await app.button("Yes: use the rise from row to row").click();
  await app.expectText(app.panel("data-table"), /the rise of its running total/);
  await fit(app);
  await app.expectFragment(/beta=0\.(5|49999|50000)\d*&gamma=0\.(25|24999)/);
});

test("a fit of counts shows SciPy's intervals, goes out of date on an edit, and is compared with the next", async (t) => {
  const app = await withCounts(t);
  assert.match(await app.page.getByLabel("Fit by").locator("option:checked").innerText(), /negative binomial \(suggested\)/);
  await app.page.getByLabel("Also fit…").selectOption("reporting[Casos]");
  await app.expectRedrawn("data-plot", () => fit(app));
  await app.expectText(row(app, "beta"), /0\.347 –\s0\.584/);
  await app.expectText(row(app, "r0"), /1\.58\s+1\.33 –\s2\.18/);
  await app.expectText(app.panel("data-plot"), /95% band of the fit[^]*Profiles: how much/);
  const fraction = Number(await app.page.getByLabel("Fraction reported in “Casos”").last().inputValue());
  assert.ok(Math.abs(fraction / 0.5090001 - 1) < 2e-4, String(fraction));

  await app.page.getByLabel("Fit by").selectOption({ label: "Poisson" });
  await app.expectText(app.panel("data-fit"), /0\.347 –\s0\.584[^]*Out of date/);
  await fit(app);
  await app.expectText(app.panel("data-fit"), /too narrow[^]*negative binomial\s+123\.6\s+0\.0[^]*Poisson\s+235\.4\s+111\.8/);

  await app.go(`${ownAddress("time day\nparam beta = 0.3\nparam gamma = 0.1\nstate S = 9990\nstate I = 10\nS -> I : beta*S*I/10000\nI -> : gamma*I")}?.view=data`);
  await app.expectText(app.panel("data-fit"), /0\.349 –\s0\.419[^]*Out of date/);
});

test("more cases than the model has people are pointed out", async (t) => {
  const app = await withCounts(t, TAB);
  await app.expectText(app.panel("data-fit"), /The table has 3\s?369 cases, and the model only 1\s?000/);
});

test("a link carries the table only when asked, and does not overwrite the reader's own", async (t) => {
  const teacher = await withCounts(t);
  await teacher.button("Share and export").click();
  const field = teacher.dialog("share").getByLabel("Link", { exact: true });
  assert.doesNotMatch(await field.inputValue(), /\.data=/);
  await teacher.page.getByLabel("Include the table").check();
  const fragment = new URL(await field.inputValue()).hash;

  const student = await open(t, TAB);
  await choose(student, "t,I\n1,5\n2,7", "mine.csv");
  await expectMisfit(student);
  await student.go(fragment);
  await student.page.reload();
  await student.expectText(student.panel("data-table"), /outbreak.csv · rows: 12[^]*Your own is kept/);
  await fit(student);
  await student.button("Remove these data").click();
  await student.expectText(student.panel("data-table"), /mine.csv · rows: 2/);
  assert.doesNotMatch(await student.fragment(), /\.data=/);
  await student.go(fragment.replace(/(\.data=.{40})[^&]*/, "$1"));
  await student.expectText(student.page.locator(".data-tab"), /the link was cut short[^]*mine.csv/);
});

test("a table that version 1 stored opens as it was", async (t) => {
  const text = "day;x\n1;5\n2;-\n2;9\n";
  const stored = `\x01\x00\x05a.csv${String.fromCharCode(text.length)}${text}\0\0\0\0\0\x01\x01x\x01\x01I\0\0\0\0`;
  const app = await open(t, TAB, { prepare: (page) => page.addInitScript((value) => localStorage.setItem("limiar.1.data", value), stored) });
  await expectMisfit(app);
  await app.expectText(app.panel("data-table"), /a.csv · rows: 3[^]*A dash is not known/);
});

test("on a phone the questions and the results fit the screen, and axe finds no violation", async (t) => {
  const app = await open(t, TOWN, { ...PHONE, prepare: withAxe });
  const look = async (what) => {
    assert.deepEqual(await violations(app.page, what), []);
    assert.ok(await app.page.locator(".view").evaluate((view) => view.scrollWidth <= view.clientWidth), what);
  };
  await choose(app, file("several-places.csv"));
  await app.button("Sul").waitFor();
  await look("a question");
  await app.button("Sul").click();
  await app.panel("data-series").waitFor();
  await look("the preview");
  await app.button("New cases in each row").click();
  await fit(app);
  await look("a fit");
});
