/** What `load` needs of a database. A better-sqlite3 `Database` has it. */
export interface Database {
  loadExtension(path: string): unknown;
}

/** Loads the extension into a database connection, so that its queries can call `kvcc` and the other functions. */
export function load(db: Database): void;

/** The absolute path of the shared library, for a host that loads it by name. */
export function loadablePath(): string;
