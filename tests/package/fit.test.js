import assert from "node:assert/strict";
import { test } from "node:test";

import { Model, assertClose } from "./support.js";

const decay = new Model("time day\nparam k = 0.1\nparam idle = 1\nstate x = 8\nx -> : k * x\nlet twice = 2 * x");
const HALVING = "t,x\n1,4\n2,2\n3,1\n";

test("a fit recovers the values behind noisy data, within its standard errors", () => {
  const [sir, truth] = [Model.builtIn("sir"), { beta: 1.4, gamma: 0.4 }];
  const set = { S: 500, I: 2 };
  const { t, series } = sir.simulate({ set: { ...set, ...truth }, times: Array.from({ length: 20 }, (_, day) => day) });
  const rows = [...t].map((day) => `${day};${(series.I[day] + 3 * Math.sin(day * day)).toFixed(1).replace(".", ",")}`);
  const data = Buffer.from(`Simulated\n\ndia;reports\n${rows.join("\r\n")}\nTotal;999`, "utf16le");
  const fit = sir.fit({ set, data, columns: { reports: "I" }, free: ["beta", "gamma"] });

  for (const name of ["beta", "gamma"]) {
    assertClose(fit.values[name], truth[name], 3, fit.standardErrors[name]);
    assert.ok(fit.standardErrors[name] < 0.02 * truth[name]);
  }
  assert.deepEqual([fit.converged, fit.warnings, fit.points, fit.residuals.reports.name], [true, [], 20, "I"]);
  const squares = fit.residuals.reports.residual.reduce((sum, residual) => sum + residual ** 2, 0);
  assertClose(squares, fit.sse, 1e-9);
  assertClose(fit.correlations.beta.gamma, fit.correlations.gamma.beta, 1e-12);
  assert.match(fit.notes.join("\n"), /Line 1: skipped “Simulated”[^]*Line 24: skipped the totals/);
});

test("the data may be a string, a Buffer, a view into a larger buffer or an ArrayBuffer", () => {
  const bytes = new TextEncoder().encode(HALVING);
  for (const data of [HALVING, Buffer.from(HALVING), Buffer.from(`"${HALVING}"`).subarray(1, -1), bytes.buffer]) {
    assertClose(decay.fit({ data, free: ["k"] }).values.k, Math.LN2, 1e-7);
  }
});

test("a column named like a let needs no entry, and other columns are ignored", () => {
  const fit = decay.fit({ data: "t,ward,twice,other\n1,a,6,1.000\n2,b,3,7\n3,c,1.5,?!", free: ["k", "x"] });
  assert.deepEqual(Object.keys(fit.residuals), ["twice"]);
  assertClose(fit.values.x, 6, 1e-6);
});

test("what can be read in two ways throws the line, the value and the option that settles it", () => {
  const cases = [
    ["t;x\n1;400\n2;2.000", { line: 3, value: "2.000", option: "decimal" }, { decimal: "," }, [1, 2], [400, 2000]],
    ["d;x\n03/04/24;8\n05/04/24;2", { line: 2, value: "03/04/24", option: "dayFirst" }, { dayFirst: true }, [0, 2], [8, 2]],
    ["t;x\n1;4\n2;two\n3;1", { line: 3, value: "two", option: "skipUnreadable" }, { skipUnreadable: true }, [1, 3], [4, 1]],
    ["t;x\n2001;4\n2002;2", { line: 2, value: "2001", option: "start" }, { start: 1 }, [1, 2], [4, 2]],
  ];
  for (const [data, error, answer, times, values] of cases) {
    assert.throws(() => decay.fit({ data, free: ["k"] }), { ...error, message: new RegExp(`^Line.*${error.option}`) });
    const { t, observed } = decay.fit({ data, free: ["k"], ...answer }).residuals.x;
    assert.deepEqual([[...t], [...observed]], [times, values]);
  }
});

test("bounds hold, and warnings name what cannot be trusted", () => {
  const fit = decay.fit({ data: HALVING, free: ["k", "idle"], bounds: { k: [null, 0.5] } });
  assert.deepEqual(fit.values, { k: 0.5, idle: 1 });
  assert.deepEqual(fit.standardErrors, { k: null, idle: null });
  const warnings = Object.fromEntries(fit.warnings.map(({ kind, names }) => [kind, names]));
  assert.deepEqual(warnings, { "on-bound": ["k"], "few-points": [], "no-effect": ["idle"] });
});

test("bad options and bad files are refused with their cause", () => {
  const refusals = [
    [{ data: new Uint8Array(21 << 20) }, /20 MB/],
    [{ data: Buffer.from("PK\x03\x04\x14\x00\x06\x00") }, /save it as CSV/],
    [{ data: [1, 2] }, /bytes/],
    [{ data: "t,cases\n1,2" }, /“cases”.*columns/],
    [{ columns: { cases: "x" } }, /no such column as “cases”/],
    [{ columns: { x: "y" } }, /no state or “let” called “y”/],
    [{ free: ["twice"] }, /no parameter or state/],
    [{ free: [] }, /at least one/],
    [{ bounds: { k: [2, 1] } }, /lower bound/],
    [{ bounds: { x: [0, 1] } }, /not in “free”/],
    [{ dayfirst: true }, /no option “dayfirst”/],
  ];
  for (const [options, message] of refusals) {
    assert.throws(() => decay.fit({ data: HALVING, free: ["k"], ...options }), { message });
  }
});
