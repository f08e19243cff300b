// What the page and its worker say to each other.

/** How to read a text file. What is left out is found from the file. */
export interface Format {
  encoding?: string;
  separator?: string;
  /** The lines above the table. */
  skip?: number;
  header?: boolean;
  /** Whether a double quote is a character like any other. */
  plainQuotes?: boolean;
}

export interface Table {
  name: string;
  columns: string[];
  /** Which columns the extension would read as the ends of a link, by position. */
  guess: { ends: [number, number]; isMembership: boolean; isSure: boolean };
}

/** Ends the name of a column that the import adds: another's numbers, with points for their decimal commas. */
export const WITH_POINTS = " (decimal point)";

export interface Rows {
  columns: string[];
  /** The first rows, as text. */
  first: (string | null)[][];
  count: number;
  csv: Blob;
  /** How many cells a spreadsheet would run as formulas, and the CSV with an apostrophe before each. */
  formulas: number;
  guardedCsv: Blob;
}

/** What the worker can be asked to do. */
export interface Service {
  /** Replaces the database with a file's data. Gives sentences on how it was read, and the SQL that read it. */
  open(file: Blob, format: Format): Promise<{ notes: string[]; sql: string[] }>;
  /** Adds a text file to the database as a new table, and gives the name of that too. */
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
  /** For a new worker: the database as the last one left it. */
  snapshot?: Blob;
}

export type Message =
  | { kind: "progress" | "warning"; text: string }
  | { kind: "snapshot"; snapshot: Blob }
  | { kind: "done"; value: unknown }
  /** After a fatal failure the worker cannot be used again. */
  | { kind: "failed"; text: string; fatal: boolean };
