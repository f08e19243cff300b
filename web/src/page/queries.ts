// From the user's choices to SQL.

import { identifier, literal } from "../text";

export interface Graph {
  table: string;
  /** Each option's key, and its value in JSON. */
  options: [string, string][];
  /** The column that is compared with a date, if one is. */
  dates?: string;
  missing: string[];
}

/** Written by hand, so that a number keeps every digit that was typed. */
export function jsonObject(entries: [string, string][]): string {
  return `{${entries.map(([key, value]) => `${JSON.stringify(key)}: ${value}`).join(", ")}}`;
}

function call(name: string, { table, options }: Graph, k?: number): string {
  const all = jsonObject([...options, ["progress", "true"]]);
  return `${name}(${literal(table)}, ${k === undefined ? "" : `${k}, `}${literal(all)})`;
}

export function previewQuery(table: string): string {
  return `SELECT * FROM ${identifier(table)} LIMIT 100;`;
}

/** Finds a cell that would not compare as a date does. */
export function strayDateQuery({ table, missing }: Graph, dates: string): string {
  const column = identifier(dates);
  return `SELECT ${column} FROM ${identifier(table)}
WHERE ${column} NOT GLOB '[0-9][0-9][0-9][0-9]-[0-9][0-9]*' AND ${column} NOT IN (${["", ...missing].map(literal)})
LIMIT 1;`;
}

export function pictureQuery(graph: Graph, k: number): string {
  return `SELECT ${call("kvcc_html", graph, k)};`;
}

export function rowsQuery(graph: Graph, k: number): string {
  return `SELECT component_id, vertex\nFROM ${call("kvcc", graph, k)};`;
}

export function levelsQuery(graph: Graph): string {
  return `WITH component AS (
  SELECT k_min, k_max, count(*) AS size
  FROM ${call("kvcc_hierarchy", graph)}
  GROUP BY component_id
), level(k) AS (
  SELECT 1 UNION ALL SELECT k + 1 FROM level WHERE k < (SELECT max(k_max) FROM component)
)
SELECT k, count(*) AS components, max(size) AS largest
FROM level JOIN component ON k BETWEEN k_min AND k_max GROUP BY k;`;
}
