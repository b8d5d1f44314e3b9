// The package against npm's dopri. Each model is timed in a process of its own, so that the peer's code is specialised
// to that one model, as it would be in use. Usage: solver.js [MODEL...]

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

import dopri from "dopri";

import init, { Model } from "../../pkg/limiar.js";
import { EQUATIONS, LAGS } from "./equations.js";
import { median, printTable, timeInTurn } from "./timing.js";

const RTOL = 1e-6;
const OUTPUTS = 500;
const SWEEP_RUNS = 200;

function measure(id) {
  const model = Model.builtIn(id);
  const params = Object.fromEntries(model.params.map(({ name, value }) => [name, value]));
  const [names, start] = [model.states.map((state) => state.name), model.states.map((state) => state.value)];
  const { until } = model;
  const times = Array.from({ length: OUTPUTS }, (_, index) => (until * index) / (OUTPUTS - 1));

  // The peer keeps its own atol of 1e-6, which is looser than ours. It cannot step over a lag, or find where one ends.
  const peer = (values) => {
    const lag = values[LAGS[id]];
    const control = { rtol: RTOL, maxSteps: 1e7, ...(lag ? { stepSizeMax: lag, tcrit: [lag] } : {}) };
    const solver = new (lag ? dopri.DDE : dopri.Dopri)(EQUATIONS[id](values), start.length, control);
    return solver.initialise(0, start).run(until)(times);
  };

  const exact = model.simulate({ times, rtol: 1e-12 }).series;
  const errorOf = (valueAt) => {
    const errors = names.map((name, state) => {
      const peak = Math.max(...exact[name].map(Math.abs)) || 1;
      return Math.max(...times.map((_, at) => Math.abs(valueAt(state, at) - exact[name][at]))) / peak;
    });
    return Math.max(...errors);
  };
  const ourError = (rtol) => {
    const { series } = model.simulate({ times, rtol });
    return errorOf((state, at) => series[names[state]][at]);
  };
  const rows = peer(params);
  const peerError = errorOf((state, at) => rows[at][state]);
  if (peerError > 1e-2) throw new Error(`The hand-written ${id} is not the built-in one: they differ by ${peerError}`);
  let rtol = RTOL;
  while (ourError(rtol) > peerError) rtol *= 0.7;

  const { name: param, value } = model.params[0];
  const values = Array.from({ length: SWEEP_RUNS }, (_, index) => value * (0.5 + index / SWEEP_RUNS));
  const run = timeInTurn(() => model.simulate({ times, rtol }), () => peer(params));
  // The peer takes minutes over a sweep of the stiffest model, so there a part of it stands for the whole.
  const stride = run[1] > 10 ? 50 : run[1] > 1 ? 10 : 1;
  const sampled = values.filter((_, index) => index % stride === stride >> 1);
  const sweep = timeInTurn(
    () => model.sweep({ param, values: sampled, times, rtol }),
    () => sampled.map((value) => peer({ ...params, [param]: value })),
  );
  return { id, rtol, errors: [ourError(rtol), peerError], run, sweep: sweep.map((time) => time * stride) };
}

await init();
if (process.argv[2] === "--one") {
  console.log(JSON.stringify(measure(process.argv[3])));
} else {
  const ids = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(EQUATIONS);
  const results = ids.map((id) => JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), "--one", id])));
  const ratio = ([ours, theirs]) => theirs / ours;
  const cells = (pair) => [...pair.map((time) => Number(time.toPrecision(3))), `${ratio(pair).toFixed(1)}×`];
  const middle = (kind) => ["", "", `**${median(results.map((result) => ratio(result[kind]))).toFixed(1)}×**`];
  printTable(
    ["Model", "Our rtol", "Our error", "dopri's", "Run, ms", "dopri", "Ratio", "Sweep, ms", "dopri", "Ratio"],
    [
      ...results.map(({ id, rtol, errors, run, sweep }) => [
        id,
        ...[rtol, ...errors].map((small) => small.toExponential(0)),
        ...cells(run),
        ...cells(sweep),
      ]),
      ["Median", "", "", "", ...middle("run"), ...middle("sweep")],
    ],
  );
}
