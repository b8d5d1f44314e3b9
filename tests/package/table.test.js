import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { Model, assertClose, readTable } from "./support.js";
import { WARD, ods, xlsx } from "./workbooks.js";

const file = (name) => readFileSync(new URL(`../../crates/data/tests/data/tables/${name}.csv`, import.meta.url));
const values = (table) => [...Object.values(table.columns)[0]];
const sir = Model.builtIn("sir");
const kinds = (fit) => fit.warnings.map(({ kind }) => kind);

test("readTable gives the times, their unit and dates, the columns and what was skipped", () => {
  const { t, unit, dates, columns, notes } = readTable(file("week-codes"));
  assert.deepEqual([[...t], unit, dates[2], [...columns.casos], notes], [[0, 1, 2, 3], "week", "2023-12-31", [4, 9, 20, 7], ["The weeks were dated as epidemiological ones, from Sunday."]]);
  assert.deepEqual([...readTable(file("week-codes"), { timeUnit: "day", start: 7 }).t], [7, 14, 21, 28]);
  assert.match(readTable(file("week-labels-and-footnotes")).notes.join("\n"), /Line 6: skipped the totals[^]*Line 7: skipped “Fonte/);
});

test("each open question throws with the option that settles it", () => {
  const cases = [
    [file("several-places"), { option: "where", label: "place", choices: ["Norte", "Sul"] }, { where: { place: "Sul" } }, [100, 200, 300]],
    [file("several-places"), { option: "where" }, { sum: ["place"] }, [102, 204, 306]],
    [file("years-across"), { option: "where" }, { where: { cidade: "Alfa" }, from: 2020, to: 2021 }, [9, 20]],
    [file("dash-is-zero"), { option: "dash", line: 3, value: "-" }, { dash: "zero", convert: "total" }, [0, 0, 6, 8, 8, 8, 8, 8]],
    [file("one-row-a-case"), { option: "count" }, { count: "day", from: "2024-03-14" }, [2, 3]],
    ["t,kind,cases\n1,state,6\n1,city,6\n2,state,9\n2,city,9", { option: "where" }, { sum: ["kind"], totals: false }, [12, 18]],
    ["t,I\n1,5\n1,6", { option: "repeats" }, { repeats: "sum" }, [11]],
    ["periodo;casos\n202103;1\n202104;2", { option: "timeUnit" }, { timeUnit: "month" }, [1, 2]],
    ["t;x\n1;400\n2;2.000", { option: "decimal" }, { decimal: "," }, [400, 2000]],
  ];
  for (const [data, error, options, expected] of cases) {
    assert.throws(() => readTable(data), error);
    assert.deepEqual(values(readTable(data, options)), expected);
  }
});

test("bad options are refused with their cause", () => {
  const refusals = [
    [{ where: { place: "Leste" } }, /No row has “Leste”/],
    [{ where: { city: "Sul" } }, /no such column as “city”/],
    [{ dash: "nought" }, /one of: "zero", "missing"/],
    [{ sum: ["place"], from: 3 }, /“from” must be a date/],
    [{ sum: ["place"], from: "2025-01-01" }, /No row lies within/],
    [{ free: [] }, /no option “free”/],
  ];
  for (const [options, message] of refusals) assert.throws(() => readTable(file("several-places"), options), { message });
});

for (const write of [xlsx, ods]) {
  test(`an .${write.name} workbook asks for its sheet, and its numbers and dates are in no doubt`, () => {
    assert.throws(() => readTable(write(WARD)), { option: "sheet", choices: ["Norte", "Sul"] });
    const north = readTable(write(WARD), { sheet: "Norte" });
    assert.deepEqual([north.dates, values(north)], [["2024-03-04", "2024-03-11"], [1.234, 987]]);
    assert.match(north.notes[0], /Line 1: skipped “Weekly report”/);
    assert.deepEqual(values(readTable(write({ Notes: WARD.Notes, Sul: WARD.Sul }))), [100, 200, 150]);
    assert.deepEqual(values(readTable(write({ Pasted: [["week;cases"], ["1;4,5"], ["2;9"]] }))), [4.5, 9]);
    assert.throws(() => readTable(write(WARD).subarray(0, 300)), /save it as CSV/);
  });
}

test("a small workbook that unpacks to a huge one is refused, and a stray far cell does no harm", () => {
  const sheet = { Sul: WARD.Sul };
  assert.throws(() => readTable(xlsx(sheet, " ".repeat(101 << 20))), /over the limit of 100 MB/);
  const repeated = '<table:table-cell table:number-columns-repeated="90" office:value-type="float" office:value="1"/>';
  assert.throws(() => readTable(ods(sheet, `<table:table-row table:number-rows-repeated="1000000">${repeated}</table:table-row>`)), /over the limit/);
  const padding = '<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>';
  assert.deepEqual(values(readTable(ods(sheet, padding))), [100, 200, 150]);
  assert.deepEqual(values(readTable(xlsx(sheet, '<row r="1000000"><c r="XFD1000000" t="inlineStr"><is><t>x</t></is></c></row>'))), [100, 200, 150]);
});

test("fit still pools rows that a label separates and takes columns named by years, and it warns", () => {
  const options = { data: file("several-places"), columns: { cases: "I" }, free: ["beta"] };
  const pooled = sir.fit(options);
  assert.equal(pooled.points, 6);
  assert.match(pooled.warnings.find(({ kind }) => kind === "pooled").message, /“place”.*where/);
  assert.ok(!kinds(sir.fit({ ...options, where: { place: "Sul" } })).includes("pooled"));
  assert.ok(kinds(sir.fit({ data: "t,I\n1,12\n2,-\n3,18", free: ["beta"] })).includes("dash"));
  const byYear = sir.fit({ data: "week,2023,2024\n1,30,1\n2,90,2", columns: { 2023: "I" }, free: ["beta"] });
  assert.deepEqual([[...byYear.residuals[2023].t], [...byYear.residuals[2023].observed]], [[7, 14], [30, 90]]);
});

test("new cases fit with their intervals, profiles, band and likelihood", () => {
  const options = { data: file("weekly-counts"), set: { S: 9990 }, columns: { cases: "new infections" }, free: ["beta", "gamma"] };
  const fit = sir.fit({ ...options, likelihood: "poisson", band: 100 });
  for (const [name, truth] of Object.entries({ beta: 0.5, gamma: 0.25, r0: 2 })) {
    const [low, high] = fit.intervals[name];
    assert.ok(low < truth && truth < high, name);
    // With thousands of cases, the profile is all but the parabola that the standard error stands for.
    if (name !== "r0") assertClose(high - low, 2 * 1.96 * fit.standardErrors[name], 0.02);
    assert.ok(Math.max(...fit.profiles[name].rise) >= 0.99 * fit.profiles[name].limit);
  }
  assertClose(fit.values.beta, 0.5, 1e-4);
  assertClose(fit.aic, 4 - 2 * fit.logLikelihood, 1e-12);
  const { t, low, fitted, high } = fit.bands.cases;
  assert.deepEqual([t.at(-1), fit.warnings, fit.residuals.cases.name], [98, [], "new infections"]);
  assert.ok(fitted.every((value, index) => low[index] < value && value < high[index]));

  const doubled = { ...options, set: { S: 19_980, I: 20 } };
  assertClose(sir.fit({ ...doubled, reporting: 0.5 }).values.gamma, 0.25, 1e-4);
  assertClose(sir.fit({ ...doubled, free: [...options.free, "reporting[cases]"] }).values["reporting[cases]"], 0.5, 1e-3);
  assert.deepEqual(sir.fit({ ...options, intervals: false }).intervals, {});
  assert.throws(() => sir.fit({ ...options, columns: { cases: "R -> S" } }), /no such flow/);
  assert.throws(() => sir.fit({ ...options, weights: { cases: 0 } }), /must be above 0/);
  assert.ok(kinds(sir.fit({ ...options, convert: "none", data: "day,cases\n1,3\n2,9\n3,20" })).every((kind) => kind !== "running-total"));
  assert.ok(kinds(sir.fit({ ...options, data: "day,cases\n1,3\n2,9\n3,20" })).includes("running-total"));
});
