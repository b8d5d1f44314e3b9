export type Likelihood = "normal" | "poisson" | "negative-binomial";

export interface FitOptions extends Values, TableOptions {
  data: TableData;
  /**
   * The parameters and initial values to fit. They start from the model's values, as changed by `set`. "reporting" is the
   * reporting fraction of all the counts, and "reporting[cases]" that of one column.
   */
  free: readonly string[];
  /** Either may be infinite, or null for the default: the range in the model's text or, with none, from 0 up. */
  bounds?: Record<string, readonly [number | null, number | null]>;
  /** By default "normal", which is least squares. */
  likelihood?: Likelihood;
  /** What each column's squares, or its log-likelihood, are multiplied by. */
  weights?: Record<string, number>;
  /** The fraction of the model's value that is reported, or its start if it is free: for all the counts, or by column. */
  reporting?: number | Record<string, number>;
  /** By default true, unless points times free values are over 100 000. */
  intervals?: boolean;
  /** Asks for `bands`: up to this time or, with true, half as far again as the data. */
  band?: boolean | number;
}

export interface Fit {
  values: Record<string, number>;
  /** At the fitted values. */
  r0: number | null;
  /** 95% profile-likelihood intervals, for each free value and for `r0`. An end that the data leave open is the bound. */
  intervals: Record<string, [number, number]>;
  /** For each of those, how much −2 ln L rises with the value, and the rise at which the interval ends. */
  profiles: Record<string, { value: Float64Array; rise: Float64Array; limit: number }>;
  /** For each column, the fitted curve and where the true one lies with 95% confidence at each time. */
  bands: Record<string, { t: Float64Array; fitted: Float64Array; low: Float64Array; high: Float64Array }>;
  likelihood: Likelihood;
  logLikelihood: number;
  aic: number;
  /** Under the negative binomial, each column's k: the variance is μ + μ²/k. */
  dispersion: Record<string, number>;
  /** The plain sum of squared residuals, whatever the likelihood and the weights. */
  sse: number;
  points: number;
  converged: boolean;
  /** Null where the data do not determine a value, or it sits on a bound. */
  standardErrors: Record<string, number | null>;
  correlations: Record<string, Record<string, number | null>>;
  /** For each column used: what it measures, its points, and each point less the fitted curve. */
  residuals: Record<string, { name: string; t: Float64Array; observed: Float64Array; residual: Float64Array }>;
  warnings: {
    kind:
      | "not-converged" | "few-points" | "no-effect" | "not-identifiable" | "imprecise" | "on-bound" | "poor-fit"
      | "overdispersed" | "patterned" | "open-interval" | "pooled" | "dash" | "running-total";
    names: string[];
    message: string;
  }[];
  /** How the table was read: where its times lie, and what was skipped or assumed. */
  notes: string[];
}
