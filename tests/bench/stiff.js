// The package against libRoadRunner and diffsol, on three stiff problems of Hairer and Wanner (Solving Ordinary
// Differential Equations II, 1996). Usage: stiff.js DIFFSOL_PROGRAM, with libRoadRunner on PYTHONPATH.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

import init, { Model } from "../../pkg/limiar.js";
import { printTable, timeInTurn } from "./timing.js";

const [POINTS, RTOL, ATOL] = [100, 1e-6, 1e-10];
const ROADRUNNER = fileURLToPath(new URL("roadrunner_peer.py", import.meta.url));
const PROBLEMS = {
  Robertson: [1e5, "x(0) = 1; y(0) = 0; z(0) = 0", "x' = 1e4 * y * z - 0.04 * x", "y' = 0.04 * x - 1e4 * y * z - 3e7 * y^2", "z' = 3e7 * y^2"],
  "Van der Pol": [2000, "x(0) = 2; y(0) = 0", "x' = y", "y' = 1000 * (1 - x^2) * y - x"],
  Oregonator: [360, "x(0) = 1; y(0) = 2; z(0) = 3", "x' = 77.27 * (y + x * (1 - 8.375e-6 * x - y))", "y' = (z - (1 + x) * y) / 77.27", "z' = 0.161 * (x - z)"],
};

await init();
const rows = Object.entries(PROBLEMS).map(([name, [until, ...lines]]) => {
  const model = new Model([`time until ${until}`, ...lines].join("\n"));
  const times = Array.from({ length: POINTS }, (_, index) => (until * index) / (POINTS - 1));
  const lastOf = (run) => Object.values(run.series).map((values) => values.at(-1));
  const exact = lastOf(model.simulate({ times, rtol: 1e-12 }));
  const ours = () => model.simulate({ times, rtol: RTOL, atol: ATOL });
  const settings = [until, POINTS, RTOL, ATOL].map(String);
  const results = [
    { ms: timeInTurn(ours)[0], last: lastOf(ours()) },
    JSON.parse(execFileSync("python3", [ROADRUNNER, model.states.map((state) => state.name).join(), ...settings], { input: model.toSBML() })),
    JSON.parse(execFileSync(process.argv[2], [name, ...settings])),
  ];
  const errorOf = (last) => Math.max(...last.map((value, state) => Math.abs(value / exact[state] - 1)));
  return [name, ...results.flatMap(({ ms, last }) => [Number((1000 * ms).toPrecision(2)), errorOf(last).toExponential(0)])];
});
printTable(["Problem", "Limiar, µs", "Error", "libRoadRunner, µs", "Error", "diffsol, µs", "Error"], rows);
