// What the page and its worker say to each other.

/** How to read a text file. Any setting that is left out is guessed from the file. */
export interface Format {
  encoding?: string;
  separator?: string;
  /** How many lines to skip before the table starts. */
  skip?: number;
  header?: boolean;
  /** Whether a double quote is a character like any other. */
  plainQuotes?: boolean;
}

export interface Table {
  name: string;
  columns: string[];
  /**
   * The extension's guess at which two columns hold the ends of a link, by position. `isMembership` means that their
   * names suggest a member and its group. `isSure` means that a call with no options would read these columns.
   */
  guess: { ends: [number, number]; isMembership: boolean; isSure: boolean };
}

/**
 * For a column of numbers with decimal commas, the import adds a copy with decimal points, which is read wherever a
 * number is wanted, as in a filter or a weight. The copy's name is the column's name followed by this.
 */
export const WITH_POINTS = " (decimal point)";

export interface Rows {
  columns: string[];
  /** The first rows, as text. */
  first: (string | null)[][];
  count: number;
  csv: Blob;
  /** How many cells a spreadsheet would run as formulas. */
  formulas: number;
  /** The same as `csv`, but with an apostrophe before each such cell, so that a spreadsheet reads it as text. */
  guardedCsv: Blob;
}

/** What the worker can be asked to do. */
export interface Service {
  /** Replaces the database with a file's data. Gives sentences on how it was read, and the SQL that read it. */
  open(file: Blob, format: Format): Promise<{ notes: string[]; sql: string[] }>;
  /** Adds a text file to the database as a new table. Gives the table's name, and notes and SQL as `open` does. */
  addVertices(file: Blob): Promise<{ table: string; notes: string[]; sql: string[] }>;
  tables(): Promise<Table[]>;
  /** The rows of the last statement that has columns. */
  rows(sql: string): Promise<Rows>;
  /** The one value of a query. */
  text(sql: string): Promise<string>;
}

export interface Request {
  method: keyof Service;
  args: unknown[];
  /** Sent to a worker that replaces an earlier one: the database as the earlier worker left it. */
  snapshot?: Blob;
}

export type Message =
  | { kind: "progress" | "warning"; text: string }
  | { kind: "snapshot"; snapshot: Blob }
  | { kind: "done"; value: unknown }
  /** After a fatal failure the worker cannot be used again. */
  | { kind: "failed"; text: string; fatal: boolean };
