// From the user's choices to SQL.

import { identifier, literal } from "../text";
import type { FailureQuestion, Filter, Graph, Links } from "./choices";

/** The most failures that are listed. */
const LISTED_FAILURES = 1000;

/** Options of the extension, by their keys. Those that are undefined are left out. */
type Options = Record<string, unknown>;

/** Text that goes into JSON as it is, so that a number keeps every digit that was typed. */
class Verbatim {
  constructor(readonly text: string) {}
}

function json(value: unknown): string {
  if (value instanceof Verbatim) return value.text;
  if (Array.isArray(value)) return `[${value.map(json).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const given = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${given.map(([key, item]) => `${json(key)}: ${json(item)}`).join(", ")}}`;
}

/**
 * Whether all these filters on one column test for equality, which the page calls "is". A cell may then have any one of
 * their values. Otherwise it must pass every filter.
 */
function isList(filters: Filter[]): boolean {
  return filters.every(({ comparison }) => comparison.startsWith("="));
}

/** The tests of one column, as the option `where` wants them. */
function columnTests(filters: Filter[]): unknown {
  const wanted = ({ kind, value }: Filter): unknown => (kind === "number" ? new Verbatim(value) : value);
  const blank = filters.some(({ comparison }) => comparison === "= or blank") ? [null] : [];
  if (isList(filters)) return [...filters.map(wanted), ...blank];
  return Object.fromEntries(filters.map((filter) => [filter.comparison, wanted(filter)]));
}

function byColumn(filters: Filter[]): [string, Filter[]][] {
  const columns = [...new Set(filters.map(({ column }) => column))];
  return columns.map((column) => [column, filters.filter((filter) => filter.column === column)]);
}

/**
 * The options that decide who is linked to whom. The direction "forward" is left out, since k-VCCs are not defined for
 * it, so one-way links count both ways.
 */
function graphOptions({ links, vertices }: Graph): Options {
  const [first, second] = links.ends;
  const where = byColumn(links.filters).map(([column, filters]) => [column, columnTests(filters)]);
  return {
    ...(links.isMembership ? { member: first, group: second } : { source: first, target: second }),
    where: where.length > 0 ? Object.fromEntries(where) : undefined,
    min_shared: links.minShared,
    max_group: links.maxGroup,
    missing: links.missing.length > 0 ? links.missing : undefined,
    ids: links.ids,
    parallel: links.parallel,
    direction: links.direction === "mutual" ? "mutual" : undefined,
    vertices: vertices?.table,
  };
}

/** The options that decide what a failure costs. */
function failureOptions({ vertices }: Graph, fail: string): Options {
  const { weight, roots } = vertices ?? {};
  const tests = roots && { [roots.column]: roots.values.map((value) => new Verbatim(value)) };
  return { vertex_weight: weight, fail, roots: tests };
}

function call(name: string, graph: Graph, k?: number, more: Options = {}): string {
  const all = json({ ...graphOptions(graph), ...more, progress: true });
  return `${name}(${literal(graph.links.table)}, ${k === undefined ? "" : `${k}, `}${literal(all)})`;
}

export function previewQuery(table: string): string {
  return `SELECT * FROM ${identifier(table)} LIMIT 100;`;
}

/**
 * Each value of a column that is not blank, with whether it is a number and how many rows have it. The user picks from
 * these the values that mark the sources of supply. Such vertices are few, so the rarest values come first.
 */
export function valuesQuery(table: string, name: string): string {
  const column = identifier(name);
  return `SELECT ${column}, typeof(${column}) != 'text', count(*) FROM ${identifier(table)}
WHERE ${column} != '' GROUP BY 1 ORDER BY 3, 1;`;
}

/**
 * Makes a view that has `column` first, since the extension takes the ids from the first column of a table of vertices.
 */
export function vertexFirstStatement(view: string, table: string, column: string): string {
  return `CREATE VIEW ${identifier(view)} AS SELECT ${identifier(column)} AS "(vertex)", * FROM ${identifier(table)};`;
}

/**
 * Gives a row if some value in the first of the two `ends` columns also occurs among the first 5,000 values of the
 * second. If it gives no row, the columns may hold two kinds of thing, such as authors and papers.
 */
export function commonNameQuery({ table, ends }: Links): string {
  const [first, second, from] = [...ends, table].map(identifier);
  return `SELECT 1 FROM ${from} WHERE ${first} IN (SELECT ${second} FROM ${from} LIMIT 5000) LIMIT 1;`;
}

/**
 * Finds a cell in the filter's column that is not written like the filter's date: a year, a month and perhaps a day,
 * with the same separator. Dates are compared as text, so such a cell would not compare rightly.
 */
export function strayDateQuery({ table, missing }: Links, filter: Filter): string {
  const [column, separator] = [identifier(filter.column), filter.value[4]];
  const digits = (count: number): string => "[0-9]".repeat(count);
  const month = `${digits(4)}${separator}${digits(2)}`;
  return `SELECT ${column} FROM ${identifier(table)}
WHERE ${column} NOT GLOB '${month}' AND ${column} NOT GLOB '${month}${separator}${digits(2)}*'
  AND ${column} NOT IN (${["", ...missing].map(literal)}) LIMIT 1;`;
}

export function pictureQuery(graph: Graph, k: number, fail: string, title: string): string {
  const { label, color, x, y } = graph.vertices ?? {};
  const drawing = { label, color, ...(x && y && { x, y }), title };
  return `SELECT ${call("kvcc_html", graph, k, { ...failureOptions(graph, fail), ...drawing })};`;
}

export function membersQuery(graph: Graph, k: number): string {
  return `SELECT component_id, vertex\nFROM ${call("kvcc", graph, k)};`;
}

export function failuresQuery(graph: Graph, { count, fail, isDistinct }: FailureQuestion): string {
  const { direction } = graph.links;
  const more = { ...failureOptions(graph, fail), direction, distinct: isDistinct, top: LISTED_FAILURES };
  const weight = graph.vertices?.weight;
  // The weight is shown to twelve significant digits, so a value such as 0.30000000000000004 appears as 0.3.
  const total = weight ? `, printf('%.12g', weight) AS ${identifier(`${weight} cut off`)}` : "";
  return `SELECT failure_id AS rank, group_concat(coalesce(vertex, source || ' – ' || target), ' and ') AS "what fails",
  cut_off AS "vertices cut off"${total}
FROM ${call("kvcc_failures", graph, count, more)}
GROUP BY failure_id;`;
}

/** The same test as `columnTests` makes, in plain SQL. A blank cell fails every comparison except "= or blank". */
function columnCondition(name: string, filters: Filter[]): string {
  const column = identifier(name);
  const test = ({ comparison, kind, value }: Filter): string => {
    const [cell, wanted] =
      kind === "number" ? [`CAST(${column} AS NUMERIC)`, value] : [column, literal(value)];
    const compared = `${column} != '' AND ${cell} ${comparison.split(" ")[0]} ${wanted}`;
    return comparison === "= or blank" ? `${compared} OR coalesce(${column}, '') = ''` : compared;
  };
  return `(${filters.map(test).join(isList(filters) ? " OR " : " AND ")})`;
}

/**
 * For a table of memberships: for each k-VCC, the teams (or papers, or devices) that two or more of its members have in
 * common.
 */
export function sharedQuery(graph: Graph, k: number): string {
  const { table, ends, filters, missing, maxGroup } = graph.links;
  const [member, team] = ends.map(identifier);
  const tests = [
    ...[member, team].map((end) => `${end} NOT IN (${["", ...missing].map(literal)})`),
    ...byColumn(filters).map(([column, tests]) => columnCondition(column, tests)),
  ];
  return `WITH "(kept)"(member, team) AS MATERIALIZED (
  SELECT DISTINCT ${member}, ${team} FROM ${identifier(table)} WHERE ${tests.join(" AND ")}
), "(sizes)"(team, size) AS MATERIALIZED (
  SELECT team, count(*) FROM "(kept)" GROUP BY team${maxGroup ? ` HAVING count(*) <= ${maxGroup}` : ""}
)
SELECT component_id, team AS ${team}, count(*) AS "members who share it", size - count(*) AS "others who do",
  group_concat(member, ', ' ORDER BY member) AS who
FROM "(kept)" JOIN "(sizes)" USING (team) JOIN ${call("kvcc", graph, k)} ON vertex = member
GROUP BY 1, 2 HAVING count(*) > 1 ORDER BY 1, 3 DESC, 2;`;
}

/**
 * The number of k-VCCs at each k, and the size of the largest. Consecutive values of k that have the same k-VCCs are
 * one row, from `k` to `last_k`.
 */
export function levelsQuery(graph: Graph): string {
  return `WITH component AS (
  SELECT k_min, k_max, count(*) AS size
  FROM ${call("kvcc_hierarchy", graph)}
  GROUP BY component_id
), change(k) AS (
  SELECT k_min FROM component UNION SELECT k_max + 1 FROM component
)
SELECT k, min(k_max) AS last_k, count(*) AS components, max(size) AS largest
FROM change JOIN component ON k BETWEEN k_min AND k_max GROUP BY k;`;
}
