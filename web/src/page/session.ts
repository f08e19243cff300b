// The page's one database, and the parts of the page that show the answers to queries on it.

import type { Rows } from "../protocol";
import { byId } from "./dom";
import { Engine } from "./engine";
import { beginStep, listener } from "./status";

export const engine = new Engine(listener);

/** Appends SQL to the page's log of the statements that have run, and returns it unchanged. */
export function logged(sql: string): string {
  byId("log").append(`${sql}\n\n`);
  return sql;
}

export function rowsOf(sql: string): Promise<Rows> {
  return engine.call("rows", logged(sql));
}

/**
 * A part of the page that shows the answer to one query. It is emptied as soon as the query or the database
 * changes, so the page never shows or saves answers to different questions side by side.
 */
export class Result {
  private sql: string | undefined;
  private key = "";
  private isShown = false;

  /**
   * `step` is the status message to show while the query runs. `clear` empties this part of the page, and `fill` runs
   * the query and shows its answer.
   */
  constructor(
    private readonly step: string,
    private readonly clear: () => void,
    private readonly fill: (sql: string) => Promise<void>,
  ) {}

  /**
   * Sets the query, without running it. With no query, this part of the page stays empty. `variant` stands for any
   * setting that changes what is shown but is not in the SQL, so that a change to it also empties the part.
   */
  ask(sql?: string, variant = ""): void {
    const key = sql === undefined ? "" : `${engine.version} ${variant} ${sql}`;
    if (key === this.key && this.isShown) return;
    [this.sql, this.key, this.isShown] = [sql, key, false];
    this.clear();
  }

  /** Whether it has a query whose answer is not yet shown. */
  get isDue(): boolean {
    return this.sql !== undefined && !this.isShown;
  }

  /** Runs the query, unless its answer is already shown. */
  async show(): Promise<void> {
    if (this.sql === undefined || this.isShown) return;
    beginStep(this.step);
    await this.fill(this.sql);
    this.isShown = true;
  }
}
