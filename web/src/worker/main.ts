// The Web Worker. It holds the database, and answers the page's requests one at a time. After a request that changed
// the database, it sends the page a *snapshot*: a copy from which a new worker can carry on. That is needed after a
// *fatal* failure, at which the page ends this worker.

import type { Message, Request, Service, Table } from "../protocol";
import { literal } from "../text";
import { Database, OutOfMemory } from "./database";
import { decode, signature } from "./decode";
import { importText } from "./import";
import { collectRows } from "./rows";
import { gunzip, instantiate } from "./wasm";

const OUT_OF_MEMORY =
  "Out of memory: the page can use 2 GB. Ask for less, with a threshold or a LIMIT, or use the extension itself.";
/** A line that the option `progress` writes. Any other line is a warning. */
const PROGRESS = /^\w+: \d+ s, (.*)$/;

function send(message: Message): void {
  postMessage(message);
}

function progress(text: string): void {
  send({ kind: "progress", text });
}

const database = instantiate((line) => {
  const report = PROGRESS.exec(line);
  send(report ? { kind: "progress", text: report[1] } : { kind: "warning", text: line });
}).then((wasm) => new Database(wasm));

async function bytesOf(file: Blob): Promise<Uint8Array> {
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    return signature(bytes).startsWith("\x1f\x8b") ? new Uint8Array(await gunzip(file)) : bytes;
  } catch {
    throw new Error("This file could not be read. It may be a folder, damaged, too large or newly changed.");
  }
}

function loadDatabase(db: Database, bytes: Uint8Array, notes: string[]): void {
  // Bytes 18 and 19 of the file are 2 if it uses a write-ahead log, which a database in memory cannot have. Setting
  // them to 1 selects the ordinary journal.
  if (bytes[18] === 2) {
    bytes.fill(1, 18, 20);
    notes.push(
      "This database keeps recent changes in a -wal file. To include them, close its program first.",
    );
  }
  db.load(bytes);
}

function tables(db: Database): Table[] {
  const list = `SELECT name FROM pragma_table_list WHERE schema IN ('main', 'temp') AND type != 'shadow'
    AND name NOT GLOB 'sqlite_*' ORDER BY name`;
  return db.texts(list).flatMap((name) => {
    try {
      const columns = db.texts(`SELECT name FROM pragma_table_xinfo(${literal(name)}) WHERE hidden != 1`);
      const [guess] = db.texts(`SELECT kvcc_internal_ends(${literal(name)})`);
      return [{ name, columns, guess: JSON.parse(guess) }];
    } catch {
      // Skip a table that cannot be read. Most likely it is a view or a virtual table that needs another extension.
      return [];
    }
  });
}

function service(db: Database): Service {
  return {
    async open(file, format) {
      const report = { notes: [], sql: [], progress };
      const bytes = await bytesOf(file);
      if (signature(bytes).startsWith("SQLite format 3\0")) loadDatabase(db, bytes, report.notes);
      else importText(db, "edges", decode(bytes, format.encoding, report.notes), format, report);
      return { notes: report.notes, sql: report.sql };
    },
    async addVertices(file) {
      const report = { notes: [], sql: [], progress };
      const isTaken = (name: string): boolean => db.hasRow(`pragma_table_list(${literal(name)})`);
      let table = "vertices";
      for (let copy = 2; isTaken(table); copy++) table = `vertices_${copy}`;
      importText(db, table, decode(await bytesOf(file), undefined, report.notes), {}, report);
      return { table, notes: report.notes, sql: report.sql };
    },
    tables: async () => tables(db),
    rows: async (sql) => collectRows(db, sql, progress),
    text: async (sql) => db.texts(sql)[0],
  };
}

function failure(error: unknown): Message {
  // The module's memory never shrinks, so only a new worker gives it back.
  if (error instanceof OutOfMemory) return { kind: "failed", text: OUT_OF_MEMORY, fatal: true };
  // The module was stopped in mid-call, by an allocation that it could not do without, or by a panic.
  if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) {
    const text = `The work stopped (${error.message}), most likely for lack of memory. Ask for less, or use the extension.`;
    return { kind: "failed", text, fatal: true };
  }
  return { kind: "failed", text: error instanceof Error ? error.message : String(error), fatal: false };
}

async function answer({ method, args, snapshot }: Request): Promise<Message> {
  const db = await database;
  if (snapshot) db.load(new Uint8Array(await snapshot.arrayBuffer()));
  const call = service(db)[method] as (...args: unknown[]) => Promise<unknown>;
  const outcome = await call(...args).then((value): Message => ({ kind: "done", value }), failure);
  // A failed import may have stored part of the file, which no query must see. Making the failure fatal discards this
  // worker's database.
  if (outcome.kind === "failed" && (method === "open" || method === "addVertices")) outcome.fatal = true;
  // Take a snapshot even after a failure that is not fatal, since the SQL statements before the failed one may have
  // written to the database.
  const changed = outcome.kind === "failed" && outcome.fatal ? undefined : db.snapshot();
  if (changed) send({ kind: "snapshot", snapshot: changed });
  return outcome;
}

onmessage = ({ data }: MessageEvent<Request>) => answer(data).catch(failure).then(send);
