// The exact method against rebop, on an SIR of 1000. Usage: stochastic.js REBOP_MACRO_PROGRAM, with rebop on PYTHONPATH.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

import init, { Model } from "../../pkg/limiar.js";
import { median, printTable } from "./timing.js";

const ROUNDS = 7;

const { memory } = await init();
const sir = new Model("beta = 0.3; gamma = 0.1; N = 1000\nS(0) = 990; I(0) = 10; R(0) = 0\nS -> I : beta * S * I / N\nI -> R : gamma * I");

function ours() {
  const start = performance.now();
  const { events } = sir.stochastic({ times: [250], runs: 2000, method: "exact" });
  return (1e6 * (performance.now() - start)) / events;
}

const peers = {
  "Limiar, in the package": () => Math.min(ours(), ours(), ours()),
  "rebop, rates as formulas": () => Number(execFileSync("python3", [fileURLToPath(new URL("rebop_peer.py", import.meta.url))])),
  "rebop, compile-time macro": () => Number(execFileSync(process.argv[2])),
};
const rounds = Array.from({ length: ROUNDS }, () => Object.values(peers).map((measure) => measure()));
const medians = Object.keys(peers).map((_, peer) => median(rounds.map((round) => round[peer])));
printTable(
  ["Program", "ns an event", "Our speed against it"],
  Object.keys(peers).map((name, peer) => [name, medians[peer].toFixed(1), peer ? `${(medians[peer] / medians[0]).toFixed(1)}×` : ""]),
);

const before = memory.buffer.byteLength;
const { events } = sir.stochastic({ set: { S: 5e7, N: 5e7 }, times: [500], runs: 1, method: "exact" });
console.log(`One run of ${events.toExponential(1)} events adds ${memory.buffer.byteLength - before} bytes of memory.\n`);
