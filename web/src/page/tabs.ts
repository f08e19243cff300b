// The tabs, the tables of rows in them, and the button that saves the rows of the tab in view.

import type { Rows } from "../protocol";
import { counted } from "../text";
import { byId, element, input, save } from "./dom";

const TABS = ["picture", "members", "shared", "failures", "data", "sql"] as const;
export type Tab = (typeof TABS)[number];

/** A *sheet* is a tab's table of rows that can be saved as CSV. This gives what the save button calls each sheet. */
const SAVED_AS = { members: "members", shared: "what they share", failures: "failures", sql: "rows" };
type Sheet = keyof typeof SAVED_AS;

const sheets: Partial<Record<Sheet, { rows: Rows; name: string }>> = {};
let current: Tab = "picture";

export function currentTab(): Tab {
  return current;
}

export function showTab(shown: Tab): void {
  current = shown;
  for (const tab of TABS) {
    byId(`${tab}-tab`).ariaSelected = String(tab === shown);
    // The class `behind` makes a pane invisible but keeps its size. The attribute `hidden` would leave the picture's
    // iframe with no size, and the picture is laid out for the size that it finds.
    byId(`${tab}-pane`).classList.toggle("behind", tab !== shown);
  }
  offerSaving();
}

export function connectTabs(opened: (tab: Tab) => void): void {
  for (const tab of TABS) {
    byId(`${tab}-tab`).onclick = () => {
      showTab(tab);
      opened(tab);
    };
  }
}

/**
 * Sets up the save button for the tab in view. The tabs "picture" and "data" have no sheet of their own, so there it
 * saves the sheet "members". If a spreadsheet would run some of the cells as formulas, a checkbox offers to guard them.
 */
function offerSaving(): void {
  const sheet = current === "picture" || current === "data" ? "members" : current;
  const { rows, name } = sheets[sheet] ?? {};
  byId("guard-row").hidden = !rows?.formulas;
  byId("formulas").textContent = counted(rows?.formulas ?? 0, "cell");
  const button = input("save-rows");
  button.textContent = `Save ${SAVED_AS[sheet]} as CSV`;
  button.disabled = !rows?.columns.length;
  button.onclick = () => rows && save(input("guard").checked ? rows.guardedCsv : rows.csv, `${name}.csv`);
}

/** Shows rows in a tab, to be saved under `name`. With no rows, empties the tab. */
export function showSheet(sheet: Sheet, rows?: Rows, name = ""): void {
  sheets[sheet] = rows && { rows, name };
  fillTable(`${sheet}-rows`, rows);
  byId(`${sheet}-count`).textContent = rows ? countOf(rows) : "";
  offerSaving();
}

function countOf({ columns, count, first }: Rows): string {
  if (columns.length === 0) return "Done.";
  const cut =
    count > first.length ? `. The first ${counted(first.length, "row")} are shown; all are saved.` : "";
  return counted(count, "row") + cut;
}

export function fillTable(id: string, rows?: Rows): void {
  const cell = (text: string | null): HTMLElement =>
    element("td", { className: text === null ? "null" : "" }, text ?? "");
  byId(id).replaceChildren(
    element("thead", {}, element("tr", {}, ...(rows?.columns ?? []).map((name) => element("th", {}, name)))),
    element("tbody", {}, ...(rows?.first ?? []).map((row) => element("tr", {}, ...row.map(cell)))),
  );
}
