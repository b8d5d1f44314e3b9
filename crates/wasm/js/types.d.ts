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
  /** Names of `let`s to report beside the states. */
  include?: readonly string[];
}

export interface SweepOptions extends SimulateOptions {
  param: string;
  values: readonly number[] | Float64Array;
}

export interface Run {
  t: Float64Array;
  series: Record<string, Float64Array>;
  /** Present if the run ended early; `t` then holds only the times that it reached. */
  stopped?: {
    time: number;
    reason: "blow-up" | "not-a-number" | "step-too-small" | "step-budget";
    message: string;
  };
}
