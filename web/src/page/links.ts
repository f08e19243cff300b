// The controls that say which table holds the links (the app's word for edges), and how its rows are read.

import type { Rows, Table } from "../protocol";
import type { Links } from "./choices";
import { nameOptions, ownColumns } from "./columns";
import { byId, input, select } from "./dom";
import { chosenFilters, clearFilters } from "./filters";

let tables: Table[] = [];

/**
 * Fills the menu with the tables that could hold a graph. The table that was chosen before stays chosen and keeps its
 * settings, unless it is gone or its columns have changed.
 */
export function offerLinkTables(all: Table[]): void {
  const before = chosenTable();
  tables = all.filter((table) => table.columns.length > 1);
  const kept = tables.find(
    ({ name, columns }) => name === before?.name && `${columns}` === `${before.columns}`,
  );
  const likely = kept ?? tables.find(({ guess }) => guess.isSure) ?? tables[0];
  select("table").replaceChildren(
    ...tables.map((table) => new Option(table.name, table.name, false, table === likely)),
  );
  byId("table-row").hidden = tables.length < 2;
  byId("choices").hidden = tables.length === 0;
  if (!kept) offerLinkColumns();
}

export function chosenTable(): Table | undefined {
  return tables[select("table").selectedIndex];
}

/** Lists the chosen table's columns, and starts its settings afresh. */
export function offerLinkColumns(): void {
  const table = chosenTable();
  if (!table) return;
  const { ends, isMembership, isSure } = table.guess;
  ["first", "second"].forEach((id, end) => {
    select(id).replaceChildren(...nameOptions(table));
    select(id).value = table.columns[ends[end]];
  });
  const counts = ownColumns(table).map((name) => new Option(`Counted in ${name}`, name));
  select("parallel").replaceChildren(new Option("Count as one"), new Option("Each row is a line"), ...counts);
  input(isMembership ? "membership" : "links").checked = true;
  for (const id of ["min-shared", "max-group", "missing", "ids", "direction"]) input(id).value = "";
  clearFilters();
  byId("guessed").hidden = isSure || ownColumns(table).length === 2;
  showLinkControls();
}

/**
 * Shows the controls that suit the kind of table. Each row is either a link between two vertices, or a membership,
 * which is a member and a group that it belongs to.
 */
export function showLinkControls(): void {
  byId("choices").classList.toggle("membership", input("membership").checked);
}

export function chosenLinks(firstRows: Rows | undefined): Links {
  const ends: Links["ends"] = [select("first").value, select("second").value];
  if (ends[0] === ends[1]) throw new Error("Choose two different columns.");
  const isMembership = input("membership").checked;
  const count = (id: string): number | undefined =>
    isMembership && input(id).value ? input(id).valueAsNumber : undefined;
  const parallel = select("parallel");
  return {
    table: select("table").value,
    isMembership,
    ends,
    filters: chosenFilters(firstRows),
    minShared: count("min-shared"),
    maxGroup: count("max-group"),
    missing: input("missing")
      .value.split(",")
      .map((value) => value.trim())
      .filter(Boolean),
    ids: select("ids").value || undefined,
    parallel:
      isMembership || parallel.selectedIndex === 0
        ? undefined
        : parallel.selectedIndex === 1 || parallel.value,
    direction: (!isMembership && select("direction").value) || undefined,
  };
}
