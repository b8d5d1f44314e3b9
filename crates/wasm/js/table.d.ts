/** A text file or an .xlsx or .ods workbook of up to 20 MB: its bytes, or its text. */
export type TableData = Uint8Array | ArrayBuffer | string;

export interface TableOptions {
  /**
   * For a column's name (or its number from 1, if it has none), what it measures: a state, a `let`, a flow such as
   * "S -> I", "new infections" or "new infections in I". "t" is the time, and null leaves it out. In `fit`, an unlisted
   * column measures the state or `let` of its name, or else is ignored. `readTable` gives the listed ones, or else all.
   */
  columns?: Record<string, string | null>;
  sheet?: string;
  /** Keeps the rows that have these labels. */
  where?: Record<string, string | number>;
  /** Adds up over these columns of labels, without the rows that are totals of others. */
  sum?: readonly string[];
  /** False says that no row is such a total. */
  totals?: boolean;
  /** What rows with the same time are, where no label tells them apart: repeated measurements, or parts. */
  repeats?: "keep" | "sum";
  /** Each row is one case, to be counted by this period. */
  count?: "day" | "week" | "month" | "year";
  /** False takes columns that are headed by times for series of their own. */
  across?: boolean;
  dash?: "zero" | "missing";
  /** The cases of a period that has no row: none, not known, or included in the next row. */
  gaps?: "zero" | "missing" | "next";
  /** Turns running totals into new counts, or the reverse: in every column, or in those named. */
  convert?: Conversion | Record<string, Conversion>;
  /** The stretch of time to use, with both its ends: as the table's numbers, or as dates such as "2024-03-01". */
  from?: number | string;
  to?: number | string;

  /** The name of the column of times. */
  time?: string;
  /** The unit of times that are numbers. By default, the one that the header states, or else the model's. */
  timeUnit?: "second" | "minute" | "hour" | "day" | "week" | "month" | "year";
  /** The model's time at the earliest row. By default, 0 for dates (one interval, for new cases); numbers stay as they are. */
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

export type Conversion = "new" | "total" | "none";

export interface Table {
  /** Numbers as they are written. Dates, from 0 at the earliest. */
  t: Float64Array;
  /** That of `t`, where it is known: for dates `timeUnit`, or else the table's own weeks or months, or else days. */
  unit: string | null;
  /** Each row's date, or the first day of its week or month. */
  dates: string[] | null;
  /** NaN where there is no value. Times across the header, a cross-table and a counted list give one, called `cases`. */
  columns: Record<string, Float64Array>;
  /** What was skipped, and what was done to the rows. */
  notes: string[];
}

/** What a table that cannot be read throws. */
export interface DataError extends Error {
  /** From 1. */
  line?: number;
  value?: string;
  /** The option that settles it, if one does. */
  option?: keyof FitOptions;
  /** For `where` and `sheet`, all that may be chosen; and for `where`, the column. */
  choices?: string[];
  label?: string;
}
