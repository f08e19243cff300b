// Opening the user's files: the file of links, which has the graph's edges, and an optional file about its vertices.

import type { Format } from "../protocol";
import { byId, element, input, select } from "./dom";
import { offerLinkTables } from "./links";
import { engine, logged } from "./session";
import { beginStep } from "./status";
import { offerVertexTables } from "./vertices";

export const files: { links?: File; vertices?: File } = {};

/** If two files are opened together and only one has such a name, it holds the vertices. Otherwise the second does. */
const VERTEX_FILE = /node|vertex|vertices|bus|junction|place|people/i;

/** Takes one or two files in place of those that were open. */
export function chooseFiles([first, second]: File[]): void {
  const isSwapped = second && VERTEX_FILE.test(first.name) && !VERTEX_FILE.test(second.name);
  [files.links, files.vertices] = isSwapped ? [second, first] : [first, second];
  byId("file-name").textContent = fileTitle();
  byId<HTMLFormElement>("format").reset();
}

export function fileTitle(): string {
  return files.links?.name ?? "";
}

/** A name for a file to save, such as "pipes-k3" if the file of links is pipes.csv and `suffix` is "k3". */
export function fileName(suffix: string): string {
  return `${fileTitle().replace(/\.[^.]*(\.gz)?$/, "")}-${suffix}`;
}

function chosenFormat(): Format {
  const header = select("header").value;
  return {
    encoding: select("encoding").value || undefined,
    separator: select("separator").value || undefined,
    skip: input("skip").value ? input("skip").valueAsNumber : undefined,
    header: header ? header === "yes" : undefined,
    plainQuotes: input("plain-quotes").checked,
  };
}

/**
 * Lists the database's tables in the menu for the table of links, and in that for the table of vertices. `vertexTable`
 * names a table to choose in the second.
 */
export async function offerTables(vertexTable?: string): Promise<void> {
  const tables = await engine.call("tables");
  offerLinkTables(tables);
  offerVertexTables(tables, vertexTable);
}

/** Makes a new database of the files. */
export async function readFiles(): Promise<void> {
  if (!files.links) return;
  engine.clear();
  offerLinkTables([]);
  offerVertexTables([]);
  for (const id of ["notes", "vertex-notes", "log", "sql-warnings"]) byId(id).replaceChildren();
  byId("reading").hidden = false;
  beginStep("Reading the file");
  const { notes, sql } = await engine.call("open", files.links, chosenFormat()).catch((error: Error) => {
    byId<HTMLDetailsElement>("reading").open = true;
    throw error;
  });
  byId("notes").replaceChildren(...notes.map((note) => element("p", {}, note)));
  // The settings for reading apply only to a text file. A SQLite database is opened as it is, so its `sql` is empty.
  byId("reading").hidden = sql.length === 0;
  sql.forEach(logged);
  await offerTables();
  if (files.vertices) await readVertexFile(files.vertices);
}

/**
 * Adds a file to the database as a table, and chooses it as the table of vertices. If the file cannot be read, the
 * database stays as it was, and `files.vertices` is left empty.
 */
export async function readVertexFile(file: File): Promise<void> {
  beginStep("Reading the file of vertices");
  files.vertices = undefined;
  const { table, notes, sql } = await engine.call("addVertices", file).catch((error: Error) => {
    error.message &&= `${file.name}: ${error.message}`;
    throw error;
  });
  files.vertices = file;
  byId("vertex-notes").replaceChildren(element("p", {}, `${file.name}: ${notes.join(" ")}`));
  sql.forEach(logged);
  await offerTables(table);
  byId("vertices").scrollIntoView();
}
