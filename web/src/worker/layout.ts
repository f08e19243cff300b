// Finds the table in the text of a CSV file or the like: its separator, its header, and where it starts. A file may
// have *titles*, which are lines above the table that are not part of it.

import type { Format } from "../protocol";
import { type Dialect, type Line, eachLine, filledCells, isComment } from "./records";

/**
 * If two separators fit equally well, the earlier in this list is taken. So a tab or a semicolon wins over a comma,
 * which is common inside cells.
 */
const SEPARATORS = ["\t", ";", ",", "|"];
/** The separator and the number of columns are judged on this many characters from the start of the text. */
const SAMPLE_LENGTH = 1 << 18;
/**
 * A title may have several cells, and so look like a row. The header is looked for among this many lines, from the
 * first line that has several cells.
 */
const TITLE_LINES = 12;
const NUMBER = /^[-+]?(\d[\d.,]*|[.,]\d+)(e[-+]?\d+)?$/i;

/** The words that a header has for the start of a link and for its end, as in `from_id` and `to_id`. */
const END_WORDS = [
  "source|src|from|origin|sender|subject",
  "target|destination|dst|dest|to|recipient|receiver|object",
].map((words) => new RegExp(`^(${words})(node|user)?(id|name)?$`));

/** Whether the cells name both ends of a link, and so are surely a header. kvcc chooses the two columns later. */
function namesBothEnds(cells: string[]): boolean {
  const names = cells.map((cell) => cell.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ""));
  return END_WORDS.every((words) => names.some((name) => words.test(name)));
}

export interface Layout extends Dialect {
  /** `top` is the offset in the text at which the table starts, and `body` that of its first row below any header. */
  top: number;
  body: number;
  header: string[] | undefined;
  width: number;
}

export function findLayout(text: string, format: Format): Layout {
  const start = afterLines(text, format.skip ?? 0);
  const sampleWith = (separator: string): Sample =>
    new Sample(text, start, { separator, plainQuotes: format.plainQuotes ?? false });
  const sample = format.separator ? sampleWith(format.separator) : bestFit(sampleWith);
  if (sample.lines.every((line) => filledCells(line) === 0)) throw new Error("This file has no rows.");
  if (sample.width < 2) {
    throw new Error(
      "This file has only one column, and a link needs two. If it has more, choose its separator.",
    );
  }
  const first = format.skip === undefined ? sample.firstOfTable() : 0;
  if (format.header === undefined && sample.isMatrix(first)) {
    throw new Error(
      "This file looks like a matrix, and the page needs a row for each link. Save it as a list of links. " +
        "If it is one, say what its first row is.",
    );
  }
  const line = sample.lines[first];
  const names = sample.lacksFirstName(first) ? ["", ...line.cells] : line.cells;
  const header = (format.header ?? sample.isHeader(first)) ? names : undefined;
  const width = header?.length ?? sample.width;
  return { ...sample.dialect, top: line.start, body: header ? line.end : line.start, header, width };
}

function afterLines(text: string, count: number): number {
  let offset = 0;
  for (let i = 0; i < count && offset < text.length; i++)
    offset = text.indexOf("\n", offset) + 1 || text.length;
  return offset;
}

/**
 * The sample for the separator that fits best. Spaces are common inside cells, so a space is tried only if no other
 * separator fits at least half of the lines.
 */
function bestFit(sampleWith: (separator: string) => Sample): Sample {
  const better = (best: Sample, next: Sample): Sample => (next.fit > best.fit ? next : best);
  const best = SEPARATORS.map(sampleWith).reduce(better);
  return best.fit >= 0.5 ? best : better(best, sampleWith(" "));
}

/** The first lines of a text, split at one separator. */
class Sample {
  readonly lines: Line[] = [];
  /** The commonest number of cells, among the lines that have several. */
  readonly width: number = 1;
  /** The fraction of the lines that have `width` cells, not counting blank lines and comments. */
  readonly fit: number = 0;

  constructor(
    private readonly text: string,
    start: number,
    readonly dialect: Dialect,
  ) {
    const end = text.indexOf("\n", start + SAMPLE_LENGTH);
    eachLine(end < 0 ? text : text.slice(0, end), start, dialect, (line) => this.lines.push(line));
    const rows = this.lines.filter((line) => filledCells(line) > 0 && !isComment(text, line));
    const counts = new Map<number, number>();
    for (const { cells } of rows.filter((line) => filledCells(line) > 1)) {
      counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
    }
    for (const [width, count] of counts) {
      if (count / rows.length >= this.fit) [this.width, this.fit] = [width, count / rows.length];
    }
  }

  /** The index of the header, or of the first row if there is none. */
  firstOfTable(): number {
    const { lines } = this;
    const hasCells = (line: Line): boolean => filledCells(line) > 1 && !isComment(this.text, line);
    const fits = (i: number): boolean => lines[i].cells.length === this.width || this.lacksFirstName(i);
    const first = lines.findIndex((line, i) => hasCells(line) && (fits(i) || this.recurs(line)));
    const start = lines.findIndex(hasCells);
    // A title can have as many cells as the table, so `first` may be a title. Look for a line that is clearly the
    // header: it names both ends of a link, or it looks like a header and has more filled cells than the line above.
    // Stop at the first line that is clearly data.
    for (let i = start; i < Math.min(lines.length, start + TITLE_LINES); i++) {
      if (!hasCells(lines[i])) continue;
      const isFuller = i > start && filledCells(lines[i - 1]) < filledCells(lines[i]);
      if (namesBothEnds(lines[i].cells) || (isFuller && fits(i) && this.isHeader(i))) return i;
      if (this.recurs(lines[i])) break;
    }
    return first;
  }

  isHeader(index: number): boolean {
    const { cells } = this.lines[index];
    // For columns with no names, pandas writes the header `,0,1,2`. The blank cell is above its row labels.
    const isNumbered = cells.length > 2 && cells.every((cell, i) => cell === (i === 0 ? "" : `${i - 1}`));
    if (namesBothEnds(cells) || isNumbered) return true;
    if (this.recurs(this.lines[index])) return false;
    const below = this.lines.slice(index + 1, index + 100);
    const isAboveNumbers = (cell: string, column: number): boolean => {
      const values = below.map((line) => line.cells[column]).filter(Boolean);
      return (
        cell !== "" && !NUMBER.test(cell) && values.length > 0 && values.every((value) => NUMBER.test(value))
      );
    };
    return !cells.some((cell) => NUMBER.test(cell)) || cells.some(isAboveNumbers);
  }

  /**
   * Whether the rows from this line on look like an adjacency matrix. They do if they hold numbers, and either the
   * names along the top repeat down the first column, or the numbers are symmetric about the diagonal.
   */
  isMatrix(index: number): boolean {
    const rows = this.lines.slice(index).flatMap((line) => (filledCells(line) > 0 ? [line.cells] : []));
    const [top, ...below] = rows;
    const isNumber = (cell: string): boolean => cell === "" || cell === "NA" || NUMBER.test(cell);
    // The top row may lack a cell for the corner above the first column. If it has one, that cell is not a name.
    const names = top.slice(top.length < this.width ? 0 : 1);
    const isLabelled =
      below.length > 2 && below.every(([name, ...cells], i) => name === names[i] && cells.every(isNumber));
    const isSymmetric = (square: string[][]): boolean =>
      square.length > 2 &&
      square.every(
        (row, i) =>
          row.length === this.width && row.every((cell, j) => isNumber(cell) && cell === square[j]?.[i]),
      );
    return isLabelled || isSymmetric(rows) || isSymmetric(below);
  }

  /**
   * Whether this line is a header that is one cell short, because the rows below it start with a row number (1, 2, 3)
   * for which it has no name. R writes tables in that way.
   */
  lacksFirstName(index: number): boolean {
    const below = this.lines.slice(index + 1, index + 4);
    const isNumbered = below.length > 1 && below.every((line, i) => line.cells[0] === `${i + 1}`);
    return this.lines[index].cells.length === this.width - 1 && isNumbered;
  }

  /**
   * Whether one of the line's first three cells occurs again as a cell further down. That marks the line as data, since
   * a vertex tends to recur and a column's name does not. A copy of the whole line does not count, because a file that
   * was made by joining several files repeats their header.
   */
  private recurs(line: Line): boolean {
    const escape = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
    const edge = `[${escape(this.dialect.separator)}\\n]`;
    const cells = line.cells.slice(0, 3).filter((cell) => cell !== "" && cell.length < 1000);
    const whole = this.text.slice(line.start, line.end);
    return cells.some((cell) => {
      const written = `(?:${escape(cell)}|"${escape(cell).replaceAll('"', '""')}")`;
      const pattern = new RegExp(`${written}(?<=${edge} *${written}) *(?:${edge}|$)`, "g");
      pattern.lastIndex = line.end;
      for (const { index } of this.text.matchAll(pattern)) {
        if (!this.text.startsWith(whole, this.text.lastIndexOf("\n", index) + 1)) return true;
      }
      return false;
    });
  }
}
