// Runs a query. Keeps its first rows to show on the page, and all its rows as a CSV file that the user can save.

import Papa from "papaparse";
import type { Rows } from "../protocol";
import { counted, shortened } from "../text";
import { type Database, OutOfMemory, type Row } from "./database";

const SHOWN_ROWS = 1000;
const SHOWN_LENGTH = 500;
/** Rows are turned into CSV in batches, each of about this many characters. */
const BATCH_LENGTH = 1 << 19;
/** A query fails once its CSV has more bytes than this, so that an endless query stops. */
const LARGEST_CSV = 500e6;
/**
 * Matches a cell that a spreadsheet could run as a formula: one that starts with -, +, =, @, a tab or a carriage
 * return, and is not just a number with a sign.
 */
const FORMULA = /^(?![-+][\d.]+(e[-+]?\d+)?$)[-+=@\t\r]/i;

export function collectRows(db: Database, sql: string, progress: (text: string) => void): Rows {
  let collector = new Collector([], progress);
  db.run(sql, (columns) => {
    collector = new Collector(columns, progress);
    return (row) => collector.add(row);
  });
  return collector.finish();
}

class Collector {
  private readonly first: Row[] = [];
  private batch: Row[];
  private batchLength = 0;
  private count = 0;
  private formulas = 0;
  private size = 0;
  private isAscii = true;
  private readonly plain: Blob[] = [];
  /** The same CSV as `plain`, but with an apostrophe before each cell that could be run as a formula. */
  private readonly guarded: Blob[] = [];

  constructor(
    private readonly columns: string[],
    private readonly progress: (text: string) => void,
  ) {
    this.batch = [columns];
  }

  add(row: Row): void {
    if (this.count++ < SHOWN_ROWS) this.first.push(row.map((cell) => cell && shortened(cell, SHOWN_LENGTH)));
    if (this.batchLength > BATCH_LENGTH) this.flush();
    this.batch.push(row);
    for (const cell of row) this.batchLength += 1 + (cell?.length ?? 0);
  }

  finish(): Rows {
    this.flush();
    // Excel takes a file with no byte-order mark to be in the local code page.
    const file = (parts: Blob[]): Blob =>
      new Blob([this.isAscii ? "" : "\ufeff", ...parts], { type: "text/csv" });
    const { columns, first, count, formulas } = this;
    return { columns, first, count, formulas, csv: file(this.plain), guardedCsv: file(this.guarded) };
  }

  private flush(): void {
    const text = `${Papa.unparse(this.batch)}\r\n`;
    const part = new Blob([text]);
    const formulas = this.batch.flat().filter((cell) => cell && FORMULA.test(cell)).length;
    this.plain.push(part);
    this.guarded.push(
      formulas ? new Blob([Papa.unparse(this.batch, { escapeFormulae: FORMULA }), "\r\n"]) : part,
    );
    this.formulas += formulas;
    this.isAscii &&= part.size === text.length;
    this.size += part.size;
    if (this.size > LARGEST_CSV) throw new OutOfMemory();
    [this.batch, this.batchLength] = [[], 0];
    this.progress(counted(this.count, "row"));
  }
}
