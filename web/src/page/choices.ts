// What the user has chosen, as plain data. The forms fill it in, and queries.ts turns it into SQL.

export type Comparison = ">=" | ">" | "<=" | "<" | "=" | "!=" | "= or blank";

export interface Filter {
  column: string;
  comparison: Comparison;
  /** A number has its digits as they were typed, so that none is rounded. */
  value: string;
  kind: "number" | "date" | "text";
}

/** How the rows of a table become links. */
export interface Links {
  table: string;
  /** If so, `ends` are the member and what it belongs to. */
  isMembership: boolean;
  ends: [string, string];
  filters: Filter[];
  minShared?: number;
  maxGroup?: number;
  missing: string[];
  ids?: string;
  /** The column that counts lines, or true if each row is a line. */
  parallel?: string | true;
  direction?: string;
}

/** The table of vertices, and which of its columns say what. */
export interface Vertices {
  /** A table or view whose first column is the vertex. */
  table: string;
  label?: string;
  color?: string;
  x?: string;
  y?: string;
  weight?: string;
  /** The column that tells the sources of supply, and their values in it, each as JSON. */
  roots?: { column: string; values: string[] };
}

export interface Graph {
  links: Links;
  vertices?: Vertices;
}

export interface FailureQuestion {
  /** How many things fail at once. */
  count: number;
  fail: string;
  isDistinct: boolean;
}
