/** What `load` needs of a database. A better-sqlite3 `Database` has it. */
export interface Database {
  loadExtension(path: string): unknown;
}

/** Gives a database the SQL functions. */
export function load(db: Database): void;

/** The absolute path of the shared library, for a host that loads it by name. */
export function loadablePath(): string;
