// A SQLite database in the memory of the WebAssembly module.

import type { Exports } from "./wasm";

const [OK, NOMEM, FULL, ROW, DONE] = [0, 7, 13, 100, 101];
const [BLOB, NULL] = [4, 5];
const STATIC = 0;
const FREE_ON_CLOSE_AND_RESIZE = 3;
const NO_COPY = 1;
const CELLS_PER_INSERT = 128;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export type Row = (string | null)[];

export class OutOfMemory extends Error {}

export class Database {
  private readonly handle: number;
  /** Eight bytes for SQLite to write a result to. */
  private readonly out: number;
  private readonly schema: number;
  /** A buffer in the module's memory for each parameter of a statement. It holds the text that is bound there. */
  private readonly rooms: { start: number; size: number }[] = [];
  private heap = new Uint8Array(0);
  /** Whether the database may differ from the last snapshot. */
  private changed = false;

  constructor(private readonly wasm: Exports) {
    this.out = this.allocate(8);
    this.schema = this.copy(encoder.encode("main"));
    if (wasm.sqlite3_open(this.copy(encoder.encode(":memory:")), this.out) !== OK) throw new OutOfMemory();
    this.handle = this.word(this.out);
    this.load(new Uint8Array(0));
  }

  /** Replaces the whole database with the one that this SQLite file holds. */
  load(file: Uint8Array): void {
    const [start, size] = [this.copy(file), BigInt(file.length)];
    this.check(
      this.wasm.sqlite3_deserialize(this.handle, this.schema, start, size, size, FREE_ON_CLOSE_AND_RESIZE),
    );
    this.changed = true;
  }

  /** The database as a file, if it has changed since the last call and no transaction is open. */
  snapshot(): Blob | undefined {
    if (!this.changed || !this.wasm.sqlite3_get_autocommit(this.handle)) return undefined;
    this.changed = false;
    const start = this.wasm.sqlite3_serialize(this.handle, this.schema, this.out, NO_COPY);
    return new Blob([this.bytes(start, start ? this.word(this.out) : 0)]);
  }

  /**
   * Runs the statements in `sql`. For each statement that has result columns, `start` is called with their names. It
   * returns a function, which is then called with each row.
   */
  run(sql: string, start: (columns: string[]) => (row: Row) => void = () => () => {}): void {
    const { wasm } = this;
    this.prepare(sql, (statement) => {
      const indexes = Array.from({ length: wasm.sqlite3_column_count(statement) }, (_, i) => i);
      const columns = indexes.map((i) => this.string(wasm.sqlite3_column_name(statement, i)));
      const take = columns.length > 0 ? start(columns) : undefined;
      while (this.check(wasm.sqlite3_step(statement)) === ROW)
        take?.(indexes.map((i) => this.cell(statement, i)));
    });
  }

  /** The first column of a query. */
  texts(sql: string): string[] {
    const texts: string[] = [];
    this.run(sql, () => (row) => texts.push(String(row[0])));
    return texts;
  }

  hasRow(table: string, test = "1"): boolean {
    return this.texts(`SELECT 1 FROM ${table} WHERE ${test} LIMIT 1`).length > 0;
  }

  /** Adds the rows that `fill` passes to `add`. A cell that is missing, or is the empty string, is stored as NULL. */
  insert(table: string, width: number, fill: (add: (cells: string[]) => void) => void): void {
    // Starting a statement costs more than storing a row, so each INSERT takes many rows.
    const batch = width * Math.ceil(CELLS_PER_INSERT / width);
    const row = `(${Array(width).fill("?")})`;
    const sql = (cells: number): string => `INSERT INTO ${table} VALUES ${Array(cells / width).fill(row)}`;
    const waiting = Array<string | undefined>(batch);
    let count = 0;
    const flush = (statement: number): void => {
      for (let i = 0; i < count; i++) this.bind(statement, i + 1, waiting[i]);
      this.check(this.wasm.sqlite3_step(statement));
      this.wasm.sqlite3_reset(statement);
      count = 0;
    };
    this.run("BEGIN");
    this.prepare(sql(batch), (statement) =>
      fill((cells) => {
        for (let i = 0; i < width; i++) waiting[count++] = cells[i];
        if (count === batch) flush(statement);
      }),
    );
    if (count > 0) this.prepare(sql(count), flush);
    this.run("COMMIT");
  }

  private prepare(sql: string, use: (statement: number) => void): void {
    const { wasm, out } = this;
    const text = this.copy(encoder.encode(sql));
    try {
      for (let rest = text; this.memory()[rest] !== 0;) {
        this.check(wasm.sqlite3_prepare_v2(this.handle, rest, -1, out, out + 4));
        const statement = this.word(out);
        rest = this.word(out + 4);
        // A comment makes no statement.
        if (!statement) continue;
        this.changed ||= !wasm.sqlite3_stmt_readonly(statement);
        try {
          use(statement);
        } finally {
          wasm.sqlite3_finalize(statement);
        }
      }
    } finally {
      wasm.sqlite3_free(text);
    }
  }

  private bind(statement: number, index: number, text: string | undefined): void {
    if (!text) return void this.wasm.sqlite3_bind_null(statement, index);
    const room = (this.rooms[index] ??= { start: 0, size: 0 });
    if (3 * text.length > room.size) {
      const start = this.allocate(4 * text.length + 32);
      this.wasm.sqlite3_free(room.start);
      [room.start, room.size] = [start, 4 * text.length + 32];
    }
    // A call of the encoder is slow, so ASCII is copied directly. The encoder takes over at any other character, and
    // writes the whole text again.
    const memory = this.memory();
    let length = 0;
    for (let code; length < text.length && (code = text.charCodeAt(length)) < 0x80; length++) {
      memory[room.start + length] = code;
    }
    if (length < text.length) length = encoder.encodeInto(text, this.bytes(room.start, room.size)).written;
    this.check(this.wasm.sqlite3_bind_text(statement, index, room.start, length, STATIC));
  }

  /** A value as SQLite's own text for it, so that JavaScript rounds no large integer. A BLOB is in hexadecimal. */
  private cell(statement: number, column: number): string | null {
    const { wasm } = this;
    const type = wasm.sqlite3_column_type(statement, column);
    if (type === NULL) return null;
    const start = (type === BLOB ? wasm.sqlite3_column_blob : wasm.sqlite3_column_text)(statement, column);
    const bytes = this.bytes(start, wasm.sqlite3_column_bytes(statement, column));
    if (!start && (type !== BLOB || bytes.length > 0)) throw new OutOfMemory();
    if (type !== BLOB) return decoder.decode(bytes);
    return `x'${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}'`;
  }

  private check(code: number): number {
    if (code === OK || code === ROW || code === DONE) return code;
    if (code === NOMEM || code === FULL) throw new OutOfMemory();
    throw new Error(this.string(this.wasm.sqlite3_errmsg(this.handle)));
  }

  /** The module's memory as bytes. When the memory grows, the old view of it becomes empty, so a new one is made. */
  private memory(): Uint8Array<ArrayBuffer> {
    if (this.heap.length === 0) this.heap = new Uint8Array(this.wasm.memory.buffer);
    return this.heap;
  }

  private bytes(start: number, length: number): Uint8Array<ArrayBuffer> {
    return this.memory().subarray(start, start + length);
  }

  private word(address: number): number {
    return new DataView(this.wasm.memory.buffer).getUint32(address, true);
  }

  private string(start: number): string {
    return decoder.decode(this.bytes(start, this.memory().indexOf(0, start) - start));
  }

  private allocate(size: number): number {
    const start = size < 2 ** 31 && this.wasm.sqlite3_malloc(size);
    if (!start) throw new OutOfMemory();
    return start;
  }

  /** Copies bytes into the module's memory, with a NUL after them, and returns their address. */
  private copy(bytes: Uint8Array): number {
    const start = this.allocate(bytes.length + 1);
    this.memory().set(bytes, start);
    this.memory()[start + bytes.length] = 0;
    return start;
  }
}
