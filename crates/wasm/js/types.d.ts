export interface CatalogEntry {
  id: string;
  disease: string;
  title: string;
  about: string;
  credit: string;
  /** The model, in the model language. */
  text: string;
}

/** A parameter or an initial value, with its slider's range. */
export interface Input {
  name: string;
  value: number;
  min: number;
  max: number;
  log: boolean;
  label: string | null;
  unit: string | null;
}

/** What a bad model text throws. Lines and columns count from 1. */
export interface ModelError extends Error {
  line: number;
  column: number;
}

/** The names in a model for one id of its SBML file. Each may be given to `include`. */
export interface ImportedNames {
  /** What the id stands for in the file's formulas. */
  value: string;
  /** A species has these two. */
  amount?: string;
  concentration?: string;
}

export interface Values {
  /** Changes parameters and initial values by name. */
  set?: Record<string, number>;
}

export interface SimulateOptions extends Values {
  /** The times to report. By default, 501 evenly spaced ones, or each step of a fixed-step method. */
  times?: readonly number[] | Float64Array;
  /** Where no `times` are given, the end of the run. By default, the model's own. */
  until?: number;
  method?: "auto" | "dopri5" | "rosenbrock" | "euler" | "heun" | "rk4";
  /** Makes any method but "auto" take steps of this size. */
  step?: number;
  /** 1e-6 by default. */
  rtol?: number;
  /** By default there is next to none, so that a population is followed however small it gets. */
  atol?: number;
  /** Names to report beside the states: of `let`s, parameters, or families, which give their totals. */
  include?: readonly string[];
}

export interface SweepOptions extends SimulateOptions {
  param: string;
  values: readonly number[] | Float64Array;
}

export interface Run {
  /** The runs of one sweep may share this array. */
  t: Float64Array;
  series: Record<string, Float64Array>;
  /** Present if the run rests on a switch, such as `I > 50`: the first and the last time at which it does. */
  onSwitch?: [number, number];
  /** Present if any event happened: the times. */
  events?: number[];
  /** Present if the run ended early; `t` then holds only the times that it reached. */
  stopped?: {
    time: number;
    reason: "blow-up" | "not-a-number" | "step-too-small" | "step-budget" | "endless-events";
    message: string;
  };
}

/** A value for each state by name. States that only count, such as cumulative cases, are left out. */
export type State = Record<string, number>;

/** What must be said beside the equilibria, or in place of them. */
export interface Remark {
  id: "forced" | "repeated-events" | "after-changes" | "none-feasible" | "continuum" | "incomplete";
  message: string;
}

export interface Equilibrium {
  state: State;
  /** False where a population would be negative. */
  feasible: boolean;
  stable: boolean;
  /** As [real, imaginary], rightmost first. Conserved totals add no zeros. */
  eigenvalues: [number, number][];
  type: "stable-node" | "stable-spiral" | "unstable-node" | "unstable-spiral" | "saddle" | "undecided";
  /** Null where the model has no infected states. */
  infection: "disease-free" | "endemic" | null;
  /** False for the one point that stands for a continuum. */
  isolated: boolean;
  /** If true, `eigenvalues` holds the rightmost roots of the characteristic equation, and `jacobian` ignores the lags. */
  delayed: boolean;
  /** By rows, on the level set of the conserved totals. */
  jacobian: number[][];
  /** The states that its rows and columns stand for. */
  jacobianStates: string[];
}

export interface NextGeneration {
  /** The spectral radius of `matrix`. It may differ from the model's formula, but they cross 1 together. */
  r0: number;
  /** The states that the rows and columns stand for. */
  states: string[];
  F: number[][];
  V: number[][];
  /** FV⁻¹. */
  matrix: number[][];
}

/** R₀ as the equations give it, whatever the model's formula says. */
export interface Threshold {
  r0: number;
  infected: string[];
  /** The infection-free state at which it is taken. */
  state: State;
  /** Of the rates and events, where they repeat. */
  period: number | null;
  /** With "unconfirmed", a small infection contradicts the number, and it is not to be used. */
  choices: {
    id:
      | "infected-guessed" | "infected-completed"
      | "at-rest" | "in-shares" | "drained" | "no-limit" | "at-time-zero" | "before-triggers" | "periodic" | "effective"
      | "contacts" | "marked" | "every-gain" | "unconfirmed";
    message: string;
  }[];
}

export interface Formula {
  /** In the model language, in the parameters. */
  text: string;
  latex: string;
}

/** By rows. Its own `text` is like `[a, b; c, d]`. */
export type FormulaMatrix = Formula[][] & Formula;

/** Each part is null, or empty, where it has no formula; `remarks` then says why. */
export interface Derivation {
  r0: Formula | null;
  diseaseFree: Record<string, Formula> | null;
  /** The states that the rows and columns of `F`, `V` and `matrix` stand for. */
  states: string[];
  F: FormulaMatrix | null;
  V: FormulaMatrix | null;
  /** FV⁻¹. */
  matrix: FormulaMatrix | null;
  /** A row and a column for each state, in the parameters and the states. */
  jacobian: FormulaMatrix | null;
  /** The rational equilibria with infection, those feasible with these values first. */
  endemic: Record<string, Formula>[];
  /** What the other endemic equilibria solve, from the highest power down. */
  polynomials: { state: string; coefficients: Formula[] }[];
  /** How the model's `r0` line compares with the spectral radius of FV⁻¹. */
  comparison: { id: "equal" | "equal-without-infection" | "square" | "same-threshold" | "without-events" | "different"; message: string } | null;
  remarks: { id: string; message: string }[];
  /** Every step, with the conditions for stability, for the amsmath package. */
  latex: string;
}

export interface Analysis {
  /** By the model's formula, or else that of `threshold`. Null where there is none. */
  r0: number | null;
  threshold: Threshold | null;
  /** With the rates as they are at time 0, and without events. */
  nextGeneration: NextGeneration | null;
  /** The feasible ones first, by increasing infection. */
  equilibria: Equilibrium[];
  remarks: Remark[];
}

export interface Sensitivity {
  /** The percentage by which R₀ changes for each 1% in the parameter. */
  elasticity: number | null;
  /** The nearest value at which R₀ = 1. */
  critical: number | null;
}

export interface BifurcationOptions extends Values {
  /** A parameter or an initial value. */
  param: string;
  /** By default, the ends of its slider. */
  from?: number;
  to?: number;
}

export interface Bifurcation {
  kind: "transcritical" | "fold" | "hopf" | "pitchfork";
  value: number;
  state: State;
  /** At a Hopf point, the angular frequency: the period is 2π over it. */
  frequency?: number;
}

export interface Branch {
  /** In their order along the curve, which may turn back. */
  points: { value: number; state: State; feasible: boolean; stable: boolean }[];
}

export interface BifurcationDiagram {
  branches: Branch[];
  /** Those on feasible branches, by increasing value. */
  points: Bifurcation[];
  remarks: Remark[];
}

/** By the share of the values that lie below. */
export type Quantiles<T> = Record<0.05 | 0.25 | 0.5 | 0.75 | 0.95, T>;

export interface StochasticOptions extends Values, Pick<SimulateOptions, "until" | "include"> {
  /** By default, 201 evenly spaced ones. */
  times?: readonly number[] | Float64Array;
  /** 100 by default, and at most a million. */
  runs?: number;
  /** A whole number below 2³². 1 by default. */
  seed?: number;
  method?: "auto" | "exact" | "tau";
  /** How many individuals make one unit of a state. A model in shares throws without it, with `option: "population"`. */
  population?: number;
}

export interface Ensemble {
  t: Float64Array;
  mean: Record<string, Float64Array>;
  sd: Record<string, Float64Array>;
  /** Of as many of the first runs as fit in 64 MB. */
  quantiles: Record<string, Quantiles<Float64Array>>;
  /** Each run's value at the last time. */
  final: Record<string, Float64Array>;
  /** The first five runs. */
  samples: Record<string, Float64Array>[];
  /** In all the runs together. */
  events: number;
  method: "exact" | "tau";
  /** What the model's derivatives were taken to mean, as lines of a model. */
  flows: string[];
  /** In individuals, for each run. `null` if no state is infected. */
  outbreaks: {
    /** All the hosts that were ever infected. */
    size: Float64Array;
    peak: Float64Array;
    /** When the infection died out, or NaN. */
    extinction: Float64Array;
    /** The share of the runs that died out early, and the branching process's chance of it, where there is one. */
    diedEarly: number | null;
    branching: number | null;
  } | null;
}

/** A pair is a uniform range. */
export type Distribution =
  | readonly [low: number, high: number]
  | { distribution: "uniform" | "log-uniform"; low: number; high: number }
  | { distribution: "triangular"; low: number; mode: number; high: number }
  | { distribution: "normal"; mean: number; sd: number; low?: number };

export interface UncertaintyOptions extends Values {
  vary: Record<string, Distribution>;
  /** Any name of the model. The measure "r0" needs none. */
  of?: string;
  /** "final" by default. */
  measure?: "r0" | "equilibrium" | "peak" | "peak-time" | "final";
  until?: number;
  /** 1000 by default, and at most 65 536. */
  samples?: number;
  seed?: number;
  /** It takes `samples` × (inputs + 2) runs more. */
  sobol?: boolean;
  /** The names whose curves get bands. */
  bands?: readonly string[];
}

/** By input. An entry is `null` where the measure does not vary. */
export interface Indices<T> {
  prcc: Record<string, T | null>;
  /** With `sobol`. */
  first?: Record<string, T | null>;
  total?: Record<string, T | null>;
}

export interface Uncertainty extends Indices<number> {
  /** The measure in each sample, or NaN. */
  values: Float64Array;
  quantiles: Quantiles<number>;
  inputs: Record<string, Float64Array>;
  /** At 95%. */
  intervals: Indices<[number, number]>;
  /** The measure at each end of an input's range, with the others at their medians. */
  tornado: Record<string, [number, number]>;
  /** False where the measure clearly both rises and falls with an input. */
  monotonic: Record<string, boolean>;
  r0: { values: Float64Array; quantiles: Quantiles<number>; aboveOne: number } | null;
  t: Float64Array;
  bands: Record<string, Quantiles<Float64Array>>;
  warnings: string[];
}
