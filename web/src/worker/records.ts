// From text to rows of cells.

import Papa from "papaparse";

const QUOTED = /^ +".*" *$/;

export interface Dialect {
  separator: string;
  plainQuotes: boolean;
}

/** One line of a file, or several if a quoted cell holds a line end. */
export interface Line {
  /** Without the space around each. */
  cells: string[];
  /** Its offsets in the text. */
  start: number;
  end: number;
  badQuotes: boolean;
}

/** Passes each line to `take`, from the offset `start`. */
export function eachLine(text: string, start: number, dialect: Dialect, take: (line: Line) => void): void {
  // The parser drops a byte-order mark, and would count offsets from behind it.
  const base = text[start] === "\ufeff" ? start + 1 : start;
  Papa.parse<string[]>(text.slice(base), {
    delimiter: dialect.separator,
    newline: "\n",
    // The text holds no NUL.
    quoteChar: dialect.plainQuotes ? "\0" : '"',
    // That mode would split the whole text into lines at once.
    fastMode: false,
    step({ data, errors, meta }) {
      const end = base + meta.cursor;
      // The parser takes a quote that follows a space, as in `"a", "b"`, for text.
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

/** A name may start with "#", as a hashtag does, so a comment's mark must stand apart. */
export function isComment(text: string, line: Line): boolean {
  return /^[#%][ #%]/.test(text.slice(line.start, line.start + 2));
}
