export interface FitOptions extends Values {
  /** A table of up to 20 MB: the file's bytes, or its text. */
  data: Uint8Array | ArrayBuffer | string;
  /**
   * For a column's name (or its number from 1, if it has none), the state or `let` that it measures; "t" for the time,
   * null to leave it out. An unlisted column measures the state or `let` of its name, or else is ignored.
   */
  columns?: Record<string, string | null>;
  /** The parameters and initial values to fit. They start from the model's values, as changed by `set`. */
  free: readonly string[];
  /** Either may be infinite, or null for the default: the range in the model's text or, with none, from 0 up. */
  bounds?: Record<string, readonly [number | null, number | null]>;

  /** The name of the column of times. */
  time?: string;
  /** The unit of times that are numbers. By default, the one that the header states, or else the model's. */
  timeUnit?: "second" | "minute" | "hour" | "day" | "week" | "month" | "year";
  /** The model's time at the earliest row. By default, 0 for dates; numbers stay as they are. */
  start?: number;
  /** The decimal mark, for numbers such as 1.234. */
  decimal?: "." | ",";
  /** For dates such as 03/04/2024. */
  dayFirst?: boolean;
  /** For dates with no year that span the end of February. */
  leapYear?: boolean;
  /** Leaves out cells that cannot be read, instead of throwing. */
  skipUnreadable?: boolean;
}

export interface Fit {
  values: Record<string, number>;
  /** The sum of squared residuals. */
  sse: number;
  points: number;
  converged: boolean;
  /** Null where the data do not determine a value, or it sits on a bound. */
  standardErrors: Record<string, number | null>;
  correlations: Record<string, Record<string, number | null>>;
  /** For each column used: what it measures, its points, and each point less the fitted curve. */
  residuals: Record<string, { name: string; t: Float64Array; observed: Float64Array; residual: Float64Array }>;
  warnings: {
    kind: "not-converged" | "few-points" | "no-effect" | "not-identifiable" | "imprecise" | "on-bound" | "poor-fit";
    names: string[];
    message: string;
  }[];
  /** How the table was read: where its times lie, and what was skipped or assumed. */
  notes: string[];
}

/** What a table that cannot be read throws. */
export interface DataError extends Error {
  /** From 1. */
  line?: number;
  value?: string;
  /** The option that settles it, if one does. */
  option?: keyof FitOptions;
}
