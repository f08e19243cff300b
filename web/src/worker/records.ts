// Splits the text of a CSV file, or of one with another separator, into rows of cells.

import Papa from "papaparse";

const QUOTED = /^ +".*" *$/;

export interface Dialect {
  separator: string;
  /** Whether a double quote is a character like any other, and never encloses a cell. */
  plainQuotes: boolean;
}

/** One line of a file, or several if a quoted cell holds a line end. */
export interface Line {
  /** The cells, each without the white space around it. */
  cells: string[];
  /** The offsets in the text at which the line starts and ends. */
  start: number;
  end: number;
  badQuotes: boolean;
}

/** Passes each line to `take`, from the offset `start`. */
export function eachLine(text: string, start: number, dialect: Dialect, take: (line: Line) => void): void {
  // The parser would drop a byte-order mark and count its offsets from after the mark. So the mark is skipped here,
  // where the offsets can allow for it.
  const base = text[start] === "\ufeff" ? start + 1 : start;
  Papa.parse<string[]>(text.slice(base), {
    delimiter: dialect.separator,
    newline: "\n",
    // To turn quoting off, name NUL as the quote character. decode.ts refuses any text that holds a NUL.
    quoteChar: dialect.plainQuotes ? "\0" : '"',
    // The fast mode would split the whole text into lines at once.
    fastMode: false,
    step({ data, errors, meta }) {
      const end = base + meta.cursor;
      // The parser treats a quote that follows a space, as in `"a", "b"`, as part of the cell. Such quotes are removed
      // here.
      const isQuoted = (cell: string): boolean =>
        cell[0] === " " && !dialect.plainQuotes && QUOTED.test(cell) && text.slice(start, end).includes(cell);
      const trimmed = data.map((cell) =>
        (isQuoted(cell) ? cell.trim().slice(1, -1).replaceAll('""', '"') : cell).trim(),
      );
      // A run of spaces is one separator.
      const cells = dialect.separator === " " ? trimmed.filter(Boolean) : trimmed;
      take({ cells, start, end, badQuotes: errors.length > 0 });
      start = end;
    },
  });
}

export function filledCells(line: Line): number {
  return line.cells.reduce((count, cell) => (cell ? count + 1 : count), 0);
}

/**
 * Whether the line starts with "#" or "%", followed by a space or by another of those marks. One mark is not enough,
 * because a name may start with "#", as a hashtag does.
 */
export function isComment(text: string, line: Line): boolean {
  return /^[#%][ #%]/.test(text.slice(line.start, line.start + 2));
}
