// Lists a table's columns in a menu.

import { type Table, WITH_POINTS } from "../protocol";

/** The columns of the user's own file, without the twins that the import added for decimal commas. */
export function ownColumns({ columns }: Table): string[] {
  return columns.filter(
    (name) => !name.endsWith(WITH_POINTS) || !columns.includes(name.slice(0, -WITH_POINTS.length)),
  );
}

/** An entry for each column. For a column with decimal commas, it stands for the twin that has points. */
export function numberOptions(table: Table): HTMLOptionElement[] {
  const twin = (name: string): string =>
    table.columns.includes(name + WITH_POINTS) ? name + WITH_POINTS : name;
  return ownColumns(table).map((name) => new Option(name, twin(name)));
}

export function nameOptions(table: Table): HTMLOptionElement[] {
  return ownColumns(table).map((name) => new Option(name, name));
}
