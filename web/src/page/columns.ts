// Lists a table's columns in a menu. For a column of numbers with decimal commas, such as 1,5, the import adds a
// *twin*: a column with the same numbers written as 1.5, whose name ends in `WITH_POINTS`.

import { type Table, WITH_POINTS } from "../protocol";

/** The columns of the user's own file, without the twins. */
export function ownColumns({ columns }: Table): string[] {
  return columns.filter(
    (name) => !name.endsWith(WITH_POINTS) || !columns.includes(name.slice(0, -WITH_POINTS.length)),
  );
}

/** The entries of a menu that chooses a column of numbers. Choosing a column that has a twin selects the twin. */
export function numberOptions(table: Table): HTMLOptionElement[] {
  const twin = (name: string): string =>
    table.columns.includes(name + WITH_POINTS) ? name + WITH_POINTS : name;
  return ownColumns(table).map((name) => new Option(name, twin(name)));
}

export function nameOptions(table: Table): HTMLOptionElement[] {
  return ownColumns(table).map((name) => new Option(name, name));
}
