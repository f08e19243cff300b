// The form's list of filters, which choose the rows to read. Each compares one column of the edge table with a value.

import type { Rows, Table } from "../protocol";
import type { Comparison, Filter } from "./choices";
import { numberOptions } from "./columns";
import { byId } from "./dom";

const DATE = /^\d{4}[-/]\d\d?([-/]\d|$)/;
const NUMBER = /^\+?(-?)0*(\d+(?:\.\d+)?(?:e[-+]?\d+)?)$/i;

/** Adds an empty filter to the form. Its button removes it again, and fires the form's "change" event. */
export function addFilter(table: Table): void {
  const row = byId<HTMLTemplateElement>("filter").content.firstElementChild!.cloneNode(true) as HTMLElement;
  const column = row.querySelector<HTMLSelectElement>(".column")!;
  column.append(...numberOptions(table));
  column.selectedIndex = column.length - 1;
  row.querySelector("button")!.onclick = () => {
    row.remove();
    byId("choices").dispatchEvent(new Event("change"));
  };
  byId("filters").append(row);
  column.focus();
}

export function clearFilters(): void {
  byId("filters").replaceChildren();
}

/**
 * The filters in which the user has typed a value. `firstRows` is a sample of the table, which shows how its dates are
 * written.
 */
export function chosenFilters(firstRows: Rows | undefined): Filter[] {
  const filters = [...byId("filters").children].flatMap((row) => {
    const [column, comparison, typed] = [".column", ".comparison", ".value"].map(
      (control) => row.querySelector<HTMLInputElement>(control)!.value,
    );
    const cells = firstRows?.first.map((cells) => cells[firstRows.columns.indexOf(column)]) ?? [];
    return typed.trim() ? [readFilter(column, comparison as Comparison, typed.trim(), cells)] : [];
  });
  filters.forEach((filter, i) => filters.slice(0, i).forEach((earlier) => checkTogether(earlier, filter)));
  return filters;
}

function readFilter(column: string, comparison: Comparison, typed: string, cells: (string | null)[]): Filter {
  const number = NUMBER.exec(typed.replace(/^([-+]?)\./, "$10."));
  if (number) return { column, comparison, kind: "number", value: number[1] + number[2] };
  if (!/^[<>]/.test(comparison)) return { column, comparison, kind: "text", value: typed };
  // The threshold of < or > is not a number, so it must be a date. Any other text would be compared letter by letter,
  // and so let the wrong rows through.
  if (!DATE.test(typed)) {
    throw new Error(`The threshold “${typed}” must be a number such as 0.5, or a date such as 2024-01-31.`);
  }
  // Dates compare as text, so the threshold must be written as the cells are: 2024-01-31, or 2024/01/31.
  const separator = (cells.find((cell) => cell && DATE.test(cell)) ?? typed)[4];
  const value = typed.replace(/^[\d/-]+/, (date) =>
    date
      .split(/[-/]/)
      .map((part) => part.padStart(2, "0"))
      .join(separator),
  );
  return { column, comparison, kind: "date", value };
}

/**
 * Throws if two filters on the same column cannot be combined. The comparisons "is X" and "is blank or X" may be
 * repeated on a column, and a row passes if it matches any of them. They cannot be mixed with other comparisons on that
 * column. Each other comparison can be used once on a column, and a row must pass them all.
 */
function checkTogether(a: Filter, b: Filter): void {
  const [aIsList, bIsList] = [a, b].map(({ comparison }) => comparison.startsWith("="));
  if (a.column !== b.column || (aIsList && bIsList)) return;
  if (aIsList || bIsList || a.comparison === b.comparison) {
    throw new Error(
      `Two filters on “${a.column}” do not go together. Use “is” once for each value to keep, or use each other comparison once.`,
    );
  }
}
