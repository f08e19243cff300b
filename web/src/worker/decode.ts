// From a file's bytes to its text.

import { lineAt } from "../text";

/** About the length of the longest string that browsers can hold. A file with more bytes than this is refused. */
const LONGEST = 500e6;

/** Kinds of file that hold no plain table: a pattern for the first bytes of each, and what to tell the user. */
const FOREIGN: [RegExp, string][] = [
  [/^(PK\x03\x04|\xd0\xcf\x11\xe0)/, "a spreadsheet or a zip archive. Save the sheet as CSV, or unpack it"],
  [/^(\xfd7zXZ|BZh\d1AY|\x28\xb5\x2f\xfd|7z\xbc\xaf)/, "compressed. Unpack it"],
  [/^PAR1/, "in Parquet. Export it as CSV"],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, "in UTF-32. Save it as UTF-8"],
  [
    /^(\xef\xbb\xbf)?\s*(<\?xml|<!doctype|<html|<graphml|<gexf)/i,
    "XML or a web page. Export its table as CSV",
  ],
  [/^(\xef\xbb\xbf)?\s*(\[\s*[[{]|\{\s*")/, "JSON. Export it as CSV"],
  [/^(\xef\xbb\xbf)?\s*\*(vertices|network)\b/i, "in Pajek's format. Export its edges as CSV"],
  [
    /^(\xef\xbb\xbf)?\s*((creator|version) .*\s+)*(strict )?(di)?graph(\s*\[|( [^\n,;]*)?\s*\{)/i,
    "in GML or DOT. Export its edges as CSV",
  ],
];

/** The first bytes, each as one character. */
export function signature(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 1024));
}

/**
 * The text, with "\n" for every line end. `chosen` is the encoding that the user chose, if any. Otherwise the file is
 * read as UTF-16 if its first bytes suggest that, or else as UTF-8, or failing that as Windows-1252. Only that last
 * case adds a note for the user to `notes`.
 */
export function decode(bytes: Uint8Array, chosen: string | undefined, notes: string[]): string {
  const start = signature(bytes);
  const foreign = FOREIGN.find(([pattern]) => pattern.test(start));
  if (foreign) throw new Error(`This file is ${foreign[1]}, and open that.`);
  if (bytes.length > LONGEST) {
    throw new Error("This file is over 500 MB, more text than a browser can hold. Use the extension on it.");
  }
  const encoding = chosen ?? markedEncoding(start);
  const text = encoding ? strictly(bytes, encoding) : (strictly(bytes, "utf-8") ?? inCodePage(bytes, notes));
  if (text === undefined) throw new Error(`This file is not valid ${encoding}. Choose its encoding.`);
  if (text.includes("\0")) {
    const line = lineAt(text, text.indexOf("\0"));
    throw new Error(
      `Line ${line} holds a zero byte, so this is not plain text, nor is it a SQLite database.`,
    );
  }
  // Python's csv module can end lines with "\r\r\n" on Windows.
  return text.replace(/\r\r\n|\r\n?/g, "\n");
}

function markedEncoding(start: string): string | undefined {
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  if (start.startsWith("\xfe\xff")) return "utf-16be";
  // With no byte-order mark, UTF-16 still shows in its zero bytes, since each ASCII character has one. Even a table in
  // another script has ASCII separators and line ends. In little-endian text those zeros are at odd offsets.
  const zeros = (parity: number): number =>
    [...start].filter((byte, i) => byte === "\0" && i % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < Math.max(3, start.length / 64)) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/**
 * Reads a file that is not valid UTF-8 as Windows-1252. If it is in another one-byte code page, its names look wrong
 * but the graph is the same. A file that also holds valid UTF-8 beyond ASCII is refused. It may mix two encodings, and
 * a name that is written in both would become two vertices.
 */
function inCodePage(bytes: Uint8Array, notes: string[]): string {
  const lossy = new TextDecoder().decode(bytes);
  const line = lineAt(lossy, lossy.indexOf("\ufffd"));
  if (lossy.includes("\0")) return lossy;
  if (/[^\0-\x7f\ufffd]/.test(lossy)) {
    throw new Error(
      `Line ${line} is not UTF-8, and the file may mix encodings. Choose its encoding, or mend that line.`,
    );
  }
  notes.push(
    `Line ${line} is not UTF-8, so the file was read as Windows-1252. If names look wrong, choose its encoding.`,
  );
  return new TextDecoder("windows-1252").decode(bytes);
}
