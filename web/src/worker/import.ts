// Makes a table of a text file.

import { type Format, WITH_POINTS } from "../protocol";
import { counted, identifier, lineAt, shortened } from "../text";
import type { Database } from "./database";
import { type Layout, findLayout } from "./layout";
import { type Line, eachLine, filledCells, isComment } from "./records";

const SEPARATOR_NAMES: Record<string, string> = {
  "\t": "tabs",
  " ": "spaces",
  ",": "commas",
  ";": "semicolons",
  "|": "bars",
};
/** A line of SIF has a vertex, a kind of link such as "pp", and then any number of neighbours. */
const SIF = /^\S+[ \t]+(pp|pd|pr|rc|cr|gl|pm|mp)[ \t]/;
const ROWS_PER_REPORT = 1 << 15;

interface Report {
  /** Sentences on how the file was read. */
  notes: string[];
  sql: string[];
  progress(text: string): void;
}

/**
 * Makes a table of the text. The name `table` must be valid in SQL without quotes. Every cell stays text, so that `007`
 * is not `7`, but a blank cell becomes NULL.
 */
export function importText(db: Database, table: string, text: string, format: Format, report: Report): void {
  const layout = findLayout(text, format);
  const names = columnNames(layout);
  const run = (sql: string): void => {
    report.sql.push(sql);
    db.run(sql);
  };
  run(`CREATE TABLE ${table}(${names.map((name) => `${identifier(name)} TEXT`).join(", ")});`);
  db.insert(table, layout.width, (add) => readRows(text, layout, report, add));
  if (layout.separator === ",") return;
  for (const name of names) {
    const column = identifier(name);
    if (hasDecimalCommas(db, table, column)) {
      const points = `replace(replace(${column}, '.', ''), ',', '.')`;
      run(`ALTER TABLE ${table} ADD ${identifier(name + WITH_POINTS)} TEXT AS (${points});`);
      report.notes.push(`A filter reads the commas in “${name}” as decimal commas.`);
    } else if (layout.separator === ";" && mayHaveThousandsPoints(db, table, column)) {
      report.notes.push(`A filter reads the points in “${name}” as decimal points: 1.200 is less than 2.`);
    }
  }
}

/** A name for each column. No two are equal or differ only in letter case, which SQLite ignores. */
function columnNames({ header, width }: Layout): string[] {
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, i) => {
    const wanted = header?.[i] || (header && i === 0 ? "row number" : `column ${i + 1}`);
    let name = wanted;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${wanted} (${copy})`;
    taken.add(name.toLowerCase());
    return name;
  });
}

function readRows(text: string, layout: Layout, report: Report, add: (cells: string[]) => void): void {
  const { width, header } = layout;
  const quote = ({ start, end }: Pick<Line, "start" | "end">): string =>
    `“${shortened(text.slice(start, end).trim().split("\n", 1)[0], 60)}”`;
  const where = (line: Line): string => `line ${lineAt(text, line.start)} (${quote(line)})`;
  let [rows, short] = [0, 0];
  let firstShort: Line | undefined;
  eachLine(text, layout.body, layout, (line) => {
    const { cells } = line;
    if (line.badQuotes) {
      throw new Error(
        `A quoted cell does not end as it should in ${where(line)}. Mend it, or tick “Quotes are plain text”.`,
      );
    }
    if (filledCells(line) === 0 || (cells.length !== width && isComment(text, line))) return;
    if (cells.length > width && cells.slice(width).some(Boolean)) {
      if (SIF.test(text)) {
        throw new Error(
          "This file is in Cytoscape's SIF format, with several links on a line. Export its edge table as CSV, and open that.",
        );
      }
      throw new Error(
        `The table has ${width} columns, but ${where(line)} has ${cells.length} cells. ` +
          "Put quotes around a cell that holds the separator, or choose the separator or the lines to skip.",
      );
    }
    if (cells.length < width && short++ === 0) firstShort = line;
    add(cells);
    if (++rows % ROWS_PER_REPORT === 0) report.progress(`${Math.floor((100 * line.end) / text.length)}%`);
  });
  if (rows === 0) throw new Error("This file has a header, and no rows below it.");

  const first = quote({ start: layout.top, end: layout.top + 200 });
  report.notes.unshift(
    `${counted(rows, "row")}, separated by ${SEPARATOR_NAMES[layout.separator]}. ` +
      (header ? `${first} is the header.` : `No header: ${first} is the first row.`),
  );
  if (text.slice(0, layout.top).trim()) {
    const skipped = counted(lineAt(text, layout.top) - 1, "line");
    report.notes.push(`Skipped ${skipped} at the top: ${quote({ start: 0, end: layout.top })}.`);
  }
  if (firstShort) {
    report.notes.push(
      `Missing cells count as blank in ${counted(short, "row")}, first in ${where(firstShort)}.`,
    );
  }
}

/** Whether every cell could be a number with a decimal comma, and points between the thousands, as in `1.234,5`. */
function fitsDecimalCommas(db: Database, table: string, column: string): boolean {
  // A point between the thousands has a digit before it, and exactly three after it. The patterns are for cells such
  // as `3.14159`, `0.125` and `1.2.345`, whose points must mean something else.
  const otherPoints = ["*.[0-9][0-9][0-9][0-9]*", "0.*", "[-+]0.*", "*.?.*", "*.??.*", "*.?", "*.??"];
  const strayPoint = [
    `${column} GLOB '*.*' AND ${column} NOT GLOB '*[0-9].[0-9][0-9][0-9]*'`,
    ...otherPoints.map((pattern) => `${column} GLOB '${pattern}'`),
  ].join(" OR ");
  return !db.hasRow(table, `${column} GLOB '*[^-+0-9.,]*' OR ${column} GLOB '*,*[.,]*' OR ${strayPoint}`);
}

/**
 * Whether the column's numbers have decimal commas. That takes a cell such as `1,5` or `0,125`. A cell such as `1,234`
 * is no evidence, since English writes thousands in that way.
 */
function hasDecimalCommas(db: Database, table: string, column: string): boolean {
  const decimal = `instr(${column}, ',') AND (${column} GLOB '0,*' OR ${column} NOT GLOB '*,???')`;
  return db.hasRow(table, decimal) && fitsDecimalCommas(db, table, column);
}

function mayHaveThousandsPoints(db: Database, table: string, column: string): boolean {
  return db.hasRow(table, `${column} GLOB '*.???'`) && fitsDecimalCommas(db, table, column);
}
