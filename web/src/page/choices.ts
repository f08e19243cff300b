// What the user has chosen, as plain data. The forms fill it in, and queries.ts turns it into SQL.

export type Comparison = ">=" | ">" | "<=" | "<" | "=" | "!=" | "= or blank";

export interface Filter {
  column: string;
  comparison: Comparison;
  /** Even a number is kept as text, with the digits that were typed, so that it is never rounded. */
  value: string;
  kind: "number" | "date" | "text";
}

/** How the rows of a table become links, which is the app's word for edges. */
export interface Links {
  table: string;
  /** Whether each row is a member and a group that it belongs to. If so, `ends` names those two columns. */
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
  /** The roots are the vertices that have one of `values` in `column`. Each value is written as JSON. */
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
