// Starts the WebAssembly module, and gives it what an operating system would.

/** What the module exports. Each `number` is a C pointer or integer. web/wasm/build.rs lists the same functions. */
export interface Exports {
  memory: WebAssembly.Memory;
  kvcc_register(): number;
  sqlite3_bind_null(statement: number, index: number): number;
  sqlite3_bind_text(statement: number, index: number, text: number, length: number, free: number): number;
  sqlite3_column_blob(statement: number, column: number): number;
  sqlite3_column_bytes(statement: number, column: number): number;
  sqlite3_column_count(statement: number): number;
  sqlite3_column_name(statement: number, column: number): number;
  sqlite3_column_text(statement: number, column: number): number;
  sqlite3_column_type(statement: number, column: number): number;
  sqlite3_deserialize(
    db: number,
    schema: number,
    data: number,
    size: bigint,
    room: bigint,
    flags: number,
  ): number;
  sqlite3_errmsg(db: number): number;
  sqlite3_finalize(statement: number): number;
  sqlite3_free(address: number): void;
  sqlite3_get_autocommit(db: number): number;
  sqlite3_malloc(size: number): number;
  sqlite3_open(name: number, db: number): number;
  sqlite3_prepare_v2(db: number, sql: number, length: number, statement: number, rest: number): number;
  sqlite3_reset(statement: number): number;
  sqlite3_serialize(db: number, schema: number, size: number, flags: number): number;
  sqlite3_step(statement: number): number;
  sqlite3_stmt_readonly(statement: number): number;
}

export function gunzip(packed: Blob): Promise<ArrayBuffer> {
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

export async function instantiate(stderr: (line: string) => void): Promise<Exports> {
  const view = (): DataView => new DataView(wasm.memory.buffer);
  const bytes = (start: number, length: number): Uint8Array<ArrayBuffer> =>
    new Uint8Array(wasm.memory.buffer, start, length);
  const imports = {
    kvcc: {
      monotonic_ms: (): number => performance.now(),
      stderr: (start: number, length: number): void =>
        stderr(new TextDecoder().decode(bytes(start, length)).trimEnd()),
    },
    env: {
      // SQLite sleeps only to wait for another connection's lock. The app has no other connection, so this does
      // nothing.
      sqlite_wasm_sleep(): void {},
      sqlite_wasm_now_ms(out: number): number {
        view().setBigInt64(out, BigInt(Date.now()), true);
        return 0;
      },
      sqlite_wasm_random(start: number, length: number): number {
        crypto.getRandomValues(bytes(start, length));
        return 0;
      },
      sqlite_wasm_tz_offset(seconds: bigint, out: number): number {
        view().setInt32(out, -60 * new Date(1000 * Number(seconds)).getTimezoneOffset(), true);
        return 0;
      },
    },
  };
  const binary = atob(MODULE);
  const packed = new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
  const { instance } = await WebAssembly.instantiate(await gunzip(new Blob([packed])), imports);
  const wasm = instance.exports as unknown as Exports;
  if (!wasm.kvcc_register()) throw new Error("SQLite could not start.");
  return wasm;
}
