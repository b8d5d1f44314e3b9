// The package's `fit` on ever longer tables and on a year of weekly counts, `readTable` on long tables, and how often
// the intervals hold the truth.

import init, { Model, readTable } from "../../pkg/limiar.js";
import { FIT, coverage, expectedCases, tableDrawer } from "../package/outbreaks.js";
import { printTable, timeInTurn } from "./timing.js";

const { memory } = await init();
const model = Model.builtIn("sir");
const LIKELIHOODS = ["normal", "poisson", "negative-binomial"];
const rounded = (time) => Number(time.toPrecision(2));
const megabytes = () => (memory.buffer.byteLength / 1e6).toFixed(0);

// First, since memory never shrinks.
const longTables = [1, 5, 20].map((size) => {
  const line = (row) => `${new Date(Math.floor(row / 1000) * 864e5).toISOString().slice(0, 10)},Town ${1000 + (row % 1000)},${1000 + (row % 7919)}\n`;
  const data = new TextEncoder().encode(`date,town,cases\n${Array.from({ length: size * 40_000 }, (_, row) => line(row)).join("")}`);
  const times = timeInTurn(() => readTable(data, { where: { town: "Town 1500" } }), () => readTable(data, { sum: ["town"] }));
  return [(data.length / 1e6).toFixed(1), ...times.map(rounded), megabytes()];
});
printTable(["File, MB", "One town, ms", "All added up, ms", "WebAssembly memory, MB"], longTables);

const weekly = LIKELIHOODS.map((likelihood) => {
  const options = { ...FIT, likelihood, data: tableDrawer(likelihood, 1)(expectedCases(model, 52)) };
  const times = timeInTurn(() => model.fit(options), () => model.fit({ ...options, band: true }));
  return [likelihood, ...times.map(rounded), ...Object.values(coverage(model, likelihood, true)).map((count) => `${count / 2}%`)];
});
printTable(["Likelihood", "With profiles, ms", "And the band, ms", "β", "γ", "Reporting", "R₀", "Band at the peak", "Band past the data"], weekly);

const rows = [100, 1000, 100_000, 1_000_000].map((count) => {
  const times = Float64Array.from({ length: count }, (_, index) => (100 * (index + 1)) / count);
  const { I } = model.simulate({ set: { beta: 0.4, gamma: 0.15 }, times }).series;
  const lines = Array.from(times, (time, index) => `${time.toFixed(4)},${(I[index] * (1 + 0.05 * Math.sin(index))).toFixed(3)}`);
  const data = new TextEncoder().encode(`t,I\n${lines.join("\n")}`);
  const fit = () => model.fit({ data, free: ["beta", "gamma"] });
  if (Math.abs(fit().values.beta - 0.4) > 0.01) throw new Error(`The fit to ${count} rows is wrong`);
  const [time] = timeInTurn(fit);
  return [count, (data.length / 1000).toFixed(0), rounded(time)];
});
printTable(["Rows", "File, kB", "Time, ms"], rows);
