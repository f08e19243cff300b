// The controls: how to read the file, which columns make the graph, and k.

import { guessColumns } from "../names";
import { type Format, type Table, WITH_POINTS } from "../protocol";
import { byId, input, select } from "./dom";
import { type Graph, jsonObject } from "./queries";

const DATE = /^\d{4}-\d\d/;
/** The controls for the options that the extension's errors name. */
const CONTROLS: [RegExp, string][] = [
  [/"ids"/, "ids is “Look-alikes”, under “Untidy names”"],
  [/"missing"|option missing/, "missing is “Means missing”, under “Untidy names”"],
  [/max_group/, "max_group is “Leave out teams over”"],
];

let tables: Table[] = [];

/** Adds to an error of the extension where on the page its advice can be followed. */
export function explain(error: Error): never {
  for (const [option, control] of CONTROLS) {
    if (option.test(error.message)) error.message += `\nOn this page, ${control}.`;
  }
  throw error;
}

export function chosenFormat(): Format {
  const header = select("header").value;
  return {
    encoding: select("encoding").value || undefined,
    separator: select("separator").value || undefined,
    skip: input("skip").value ? input("skip").valueAsNumber : undefined,
    header: header ? header === "yes" : undefined,
    plainQuotes: input("plain-quotes").checked,
  };
}

/** Lists the tables that could hold a graph. The chosen one stays, with its settings, unless it has changed. */
export function offerTables(all: Table[]): void {
  const before = chosenTable();
  tables = all.filter((table) => table.columns.length > 1);
  const kept = tables.find((table) => JSON.stringify(table) === JSON.stringify(before));
  const likely = kept ?? tables.find((table) => !guessColumns(table.columns).doubtful) ?? tables[0];
  select("table").replaceChildren(
    ...tables.map((table) => new Option(table.name, table.name, false, table === likely)),
  );
  byId("table-row").hidden = tables.length < 2;
  byId("choices").hidden = tables.length === 0;
  if (!kept) offerColumns();
}

export function chosenTable(): Table | undefined {
  return tables[select("table").selectedIndex];
}

/** Lists the chosen table's columns, and starts its settings afresh. */
export function offerColumns(): void {
  const all = chosenTable()?.columns;
  if (!all) return;
  const names = all.filter(
    (name) => !name.endsWith(WITH_POINTS) || !all.includes(name.slice(0, -WITH_POINTS.length)),
  );
  const guess = guessColumns(names);
  ["first", "second"].forEach((id, end) =>
    select(id).replaceChildren(
      ...names.map((name, i) => new Option(name, name, false, i === guess.columns[end])),
    ),
  );
  const numbers = (name: string): string => (all.includes(name + WITH_POINTS) ? name + WITH_POINTS : name);
  select("measure").replaceChildren(
    new Option("None"),
    ...names.map((name) => new Option(name, numbers(name))),
  );
  input(guess.membership ? "membership" : "links").checked = true;
  for (const id of ["threshold", "min-shared", "max-group", "missing", "ids"]) input(id).value = "";
  byId("guessed").hidden = !guess.doubtful;
  showWhatApplies();
}

export function showWhatApplies(): void {
  byId("choices").classList.toggle("membership", input("membership").checked);
  byId("comparison-row").hidden = select("measure").selectedIndex === 0;
}

/** A text that differs whenever any choice does. */
export function allChoices(): string {
  const controls = byId("choices").querySelectorAll<HTMLInputElement>("input, select");
  return JSON.stringify([...controls].map(({ value, checked }) => [value, checked]));
}

export function chosenK(): number {
  const k = input("k").valueAsNumber;
  if (!Number.isSafeInteger(k) || k < 1) throw new Error("k must be a whole number, 1 or more.");
  return k;
}

export function chosenGraph(): Graph {
  const json = JSON.stringify;
  const [first, second] = [select("first").value, select("second").value];
  if (first === second) throw new Error("Choose two different columns.");
  const membership = input("membership").checked;
  const count = (id: string): string => (membership && input(id).value ? json(input(id).valueAsNumber) : "");
  const missing = input("missing")
    .value.split(",")
    .map((value) => value.trim())
    .filter(Boolean);
  const options: [string, string][] = [
    [membership ? "member" : "source", json(first)],
    [membership ? "group" : "target", json(second)],
    ["min_shared", count("min-shared")],
    ["max_group", count("max-group")],
    ["where", filter()],
    ["missing", missing.length > 0 ? json(missing) : ""],
    ["ids", select("ids").value && json(select("ids").value)],
  ];
  const isDate = select("measure").selectedIndex > 0 && DATE.test(input("threshold").value.trim());
  const dates = isDate && select("comparison").value !== "=" ? select("measure").value : undefined;
  return { table: select("table").value, options: options.filter(([, value]) => value), dates, missing };
}

/** The option `where`, in JSON, or "" for none. */
function filter(): string {
  const [comparison, typed] = [select("comparison").value, input("threshold").value.trim()];
  if (select("measure").selectedIndex === 0 || !typed) return "";
  const number = /^\+?(-?)0*(\d+(?:\.\d+)?(?:e[-+]?\d+)?)$/i.exec(typed.replace(/^([-+]?)\./, "$10."));
  // Other text would compare letter by letter, and so let the wrong rows through.
  if (!number && comparison !== "=" && !DATE.test(typed)) {
    throw new Error(`The threshold “${typed}” must be a number such as 0.5, or a date such as 2024-01-31.`);
  }
  const value = number ? number[1] + number[2] : JSON.stringify(typed);
  return jsonObject([[select("measure").value, jsonObject([[comparison, value]])]]);
}
