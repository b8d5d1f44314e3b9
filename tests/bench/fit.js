// The package's `fit` on ever longer tables, reading included.

import init, { Model } from "../../pkg/limiar.js";
import { printTable, timeInTurn } from "./timing.js";

const { memory } = await init();
const model = Model.builtIn("sir");
const rows = [100, 1000, 100_000, 1_000_000].map((count) => {
  const times = Float64Array.from({ length: count }, (_, index) => (100 * (index + 1)) / count);
  const { I } = model.simulate({ set: { beta: 0.4, gamma: 0.15 }, times }).series;
  const lines = Array.from(times, (time, index) => `${time.toFixed(4)},${(I[index] * (1 + 0.05 * Math.sin(index))).toFixed(3)}`);
  const data = new TextEncoder().encode(`t,I\n${lines.join("\n")}`);
  const fit = () => model.fit({ data, free: ["beta", "gamma"] });
  if (Math.abs(fit().values.beta - 0.4) > 0.01) throw new Error(`The fit to ${count} rows is wrong`);
  const [time] = timeInTurn(fit);
  return [count, (data.length / 1000).toFixed(0), Number(time.toPrecision(2)), (memory.buffer.byteLength / 1e6).toFixed(0)];
});
printTable(["Rows", "File, kB", "Time, ms", "WebAssembly memory, MB"], rows);
