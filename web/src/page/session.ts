// The page's one database, and the results that it has taken from it.

import type { Rows } from "../protocol";
import { byId } from "./dom";
import { Engine } from "./engine";
import { beginStep, listener } from "./status";

export const engine = new Engine(listener);

/** Adds SQL to the list of all that has run. */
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

  /** `step` is shown while the query runs. `fill` runs it and shows the answer. */
  constructor(
    private readonly step: string,
    private readonly clear: () => void,
    private readonly fill: (sql: string) => Promise<void>,
  ) {}

  /** Sets the query, or with none, says that this part does not apply. `variant` is anything else that the answer depends on. */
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
