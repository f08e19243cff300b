// The controls for the table of vertices. They choose the columns that give each vertex its name, position, colour and
// demand (its weight), and say which vertices are the sources of supply (the roots).

import type { Rows, Table } from "../protocol";
import { counted } from "../text";
import type { Vertices } from "./choices";
import { nameOptions, numberOptions } from "./columns";
import { byId, element, select } from "./dom";

/**
 * Each optional column is chosen in a menu. This has the id of each menu, and a pattern for the names that such a
 * column usually has. A menu starts at the first column whose name matches. Such a guess is safe, since the user sees
 * it and can change it.
 */
const USUAL_NAMES: Record<string, RegExp | undefined> = {
  x: /^(x|lon|lng|long|longitude|easting)$/i,
  y: /^(y|lat|latitude|northing)$/i,
  weight: /^(demand|load|customers)/i,
  label: /^label$/i,
  color: undefined,
  supply: undefined,
};

let tables: Table[] = [];

/**
 * Fills the menu of tables, and chooses the table named `wanted`. If `wanted` is not given, the table that was chosen
 * before stays chosen, and keeps its settings unless its columns have changed.
 */
export function offerVertexTables(all: Table[], wanted?: string): void {
  const before = chosenVertexTable();
  tables = all;
  const chosen = all.find(({ name }) => name === (wanted ?? before?.name));
  const options = all.map((table) => new Option(table.name, table.name, false, table === chosen));
  select("vertex-table").replaceChildren(new Option("None"), ...options);
  byId("vertex-table-row").hidden = all.length < 2;
  if (wanted || `${chosen?.columns}` !== `${before?.columns}`) offerVertexColumns();
}

export function chosenVertexTable(): Table | undefined {
  return tables[select("vertex-table").selectedIndex - 1];
}

/** Lists the chosen table's columns, and starts its settings afresh. */
export function offerVertexColumns(): void {
  const table = chosenVertexTable();
  byId("vertex-columns").hidden = !table;
  byId("vertex-hint").hidden = Boolean(table);
  showSupplyValues();
  if (!table) return;
  select("vertex").replaceChildren(...nameOptions(table));
  if (table.columns[0] === "row number" && table.columns.length > 1) select("vertex").selectedIndex = 1;
  for (const [id, usual] of Object.entries(USUAL_NAMES)) {
    const options = id === "label" || id === "supply" ? nameOptions(table) : numberOptions(table);
    select(id).replaceChildren(new Option("None", ""), ...options);
    select(id).value = options.find(({ text }) => usual?.test(text))?.value ?? "";
  }
}

/**
 * Offers a tick box for each value of the column that marks the sources of supply. `values` is the result of
 * `valuesQuery` in queries.ts. A value that was ticked stays ticked if it is offered again.
 */
export function showSupplyValues(values?: Rows): void {
  const ticked = values ? tickedValues() : [];
  const boxes = (values?.first ?? []).map(([value, isNumber, count]) => {
    const json = isNumber === "1" ? `${value}` : JSON.stringify(value);
    const box = element("input", { type: "checkbox", value: json, checked: ticked.includes(json) });
    return element("label", { className: "tick" }, box, `${value} (${Number(count).toLocaleString("en")})`);
  });
  const more = (values?.count ?? 0) - boxes.length;
  byId("supply-values").replaceChildren(...boxes);
  if (more > 0) byId("supply-values").append(`and ${counted(more, "commoner value")}`);
}

/** Scrolls to the control for the sources of supply. In a short window, the list of values of k may be covering it. */
export function pointOutSupply(): void {
  byId("vertices").scrollIntoView();
  select("supply").focus();
}

function tickedValues(): string[] {
  return [...byId("supply-values").querySelectorAll<HTMLInputElement>(":checked")].map(({ value }) => value);
}

/**
 * The extension takes the first column of a table of vertices for the vertex. If the user has chosen another column, a
 * SQL view must put that column first, and this returns the name for that view.
 */
export function neededView(): string | undefined {
  const table = chosenVertexTable();
  return table && select("vertex").selectedIndex > 0
    ? `${table.name} by ${select("vertex").value}`
    : undefined;
}

export function chosenVertices(): Vertices | undefined {
  const table = chosenVertexTable();
  if (!table) return undefined;
  const [label, color, x, y, weight, column] = ["label", "color", "x", "y", "weight", "supply"].map(
    (id) => select(id).value || undefined,
  );
  const values = tickedValues();
  const roots = column && values.length > 0 ? { column, values } : undefined;
  return { table: neededView() ?? table.name, label, color, x, y, weight, roots };
}
