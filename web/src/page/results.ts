// The picture, the rows, the counts at each k, and saving them.

import type { Rows } from "../protocol";
import { counted } from "../text";
import { byId, element, input, save } from "./dom";
import { REPORT_DRAGS } from "./drop";

export type Tab = "picture" | "rows" | "data";
const TABS: Tab[] = ["picture", "rows", "data"];

export function showTab(shown: Tab): void {
  for (const tab of TABS) {
    byId(`${tab}-tab`).ariaSelected = String(tab === shown);
    // A hidden frame has no size, and the picture is laid out for the size that it finds.
    byId(`${tab}-pane`).classList.toggle("behind", tab !== shown);
  }
}

export function connectTabs(): void {
  for (const tab of TABS) byId(`${tab}-tab`).onclick = () => showTab(tab);
}

function offer(button: string, file: (() => Blob) | undefined, name: string): void {
  input(button).disabled = !file;
  input(button).onclick = () => file && save(file(), name);
}

export function showPicture(page?: string, name = ""): void {
  const pane = byId("picture-pane");
  pane.replaceChildren();
  if (page) {
    // The sandbox keeps the picture's script from the page's data.
    const frame = element("iframe", { title: "Picture of the groups" });
    frame.sandbox.add("allow-scripts", "allow-downloads");
    // Measuring the frame gives it its size before the picture's script asks for that.
    pane.appendChild(frame).getBoundingClientRect();
    frame.srcdoc = page + REPORT_DRAGS;
  }
  offer("save-picture", page ? () => new Blob([page], { type: "text/html" }) : undefined, `${name}.html`);
}

export function showRows(rows?: Rows, name = ""): void {
  fillTable("rows", rows);
  const isCut = rows && rows.count > rows.first.length;
  byId("row-count").textContent = !rows
    ? ""
    : rows.columns.length === 0
      ? "Done."
      : counted(rows.count, "row") +
        (isCut ? `. The first ${counted(rows.first.length, "row")} are shown; all are saved.` : "");
  byId("guard-row").hidden = !rows?.formulas;
  byId("formulas").textContent = counted(rows?.formulas ?? 0, "cell");
  const file = rows?.columns.length ? () => (input("guard").checked ? rows.guardedCsv : rows.csv) : undefined;
  offer("save-rows", file, `${name}.csv`);
}

export function fillTable(id: "rows" | "data", rows?: Rows): void {
  const cell = (text: string | null): HTMLElement =>
    element("td", { className: text === null ? "null" : "" }, text ?? "");
  byId(id).replaceChildren(
    element("thead", {}, element("tr", {}, ...(rows?.columns ?? []).map((name) => element("th", {}, name)))),
    element("tbody", {}, ...(rows?.first ?? []).map((row) => element("tr", {}, ...row.map(cell)))),
  );
}

/** Lists each k with its count of groups and the size of the largest. A click on one chooses it. */
export function showLevels(levels?: Rows): void {
  const numbers = (levels?.first ?? []).map((row) => row.map(Number));
  const most = Math.max(...numbers.map(([, count]) => count));
  const buttons = numbers.map(([k, count, largest]) => {
    const cells = [k, count, largest].map((number) => element("span", {}, number.toLocaleString("en")));
    const ariaLabel = `k = ${k}: ${counted(count, "group")}, the largest of ${largest}`;
    const button = element("button", { type: "button", value: String(k), ariaLabel }, ...cells);
    button.style.setProperty("--share", `${(100 * count) / most}%`);
    button.onclick = () => {
      input("k").value = String(k);
      byId<HTMLFormElement>("choices").requestSubmit();
    };
    return button;
  });
  byId("levels").replaceChildren(...buttons);
  byId("levels-note").textContent = !levels
    ? "Not counted yet."
    : levels.count === 0
      ? "No row gives a link."
      : "";
  markLevel();
}

export function markLevel(): void {
  for (const button of byId("levels").querySelectorAll("button")) {
    button.ariaPressed = String(button.value === input("k").value);
  }
}
