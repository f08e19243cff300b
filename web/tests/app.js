// Drives dist/kvcc.html, opened from disk, as a user would.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../tests/browser/browser.js";

const ADDRESS = pathToFileURL(join(ROOT, "dist/kvcc.html")).href;

export function example(name) {
  return readFileSync(join(ROOT, "examples", name));
}

export class App {
  static async start(browser) {
    const page = await browser.newPage({ viewport: { width: 1400, height: 880 }, offline: true });
    page.setDefaultTimeout(120_000);
    const app = Object.assign(new App(), { page, events: [] });
    const isOwn = (url) => url === ADDRESS || url.startsWith("blob:");
    page.context().on("request", (request) => isOwn(request.url()) || app.events.push(request.url()));
    page.on("pageerror", (error) => app.events.push(error.stack));
    // A request that the Content Security Policy blocked shows as a message on the console.
    page.on("console", (message) => app.events.push(message.text()));
    page.on("dialog", (dialog) => app.events.push(dialog.message()) && dialog.dismiss());
    await page.goto(ADDRESS);
    return app;
  }

  /** Runs `check` on a new page, which must raise no error, open no dialog and make no request. */
  static async use(browser, check) {
    const app = await App.start(browser);
    try {
      await check(app, app.page);
      assert.deepEqual(app.events, []);
    } finally {
      await app.page.close();
    }
  }

  /** Waits until the work is done, and gives the error in view, or "". */
  async settled() {
    await this.page.waitForSelector("#busy", { state: "hidden" });
    return this.page.textContent("#error");
  }

  async open(content, name = "links.csv", picker = "#file") {
    await this.page.setInputFiles(picker, { name, mimeType: "", buffer: Buffer.from(content) });
    return this.settled();
  }

  async type(selector, text) {
    await this.page.fill(selector, text);
    await this.page.press(selector, "Enter");
    return this.settled();
  }

  async choose(selector, label) {
    await this.page.selectOption(selector, { label });
    return this.settled();
  }

  /** Adds a filter, and gives the error in view, or "". */
  async filter(column, comparison, value) {
    await this.page.click("#add-filter");
    await this.choose(".filter:last-child .column", column);
    await this.choose(".filter:last-child .comparison", comparison);
    return this.type(".filter:last-child .value", value);
  }

  async click(selector) {
    await this.page.click(selector);
    return this.settled();
  }

  async startQuery(sql) {
    await this.page.click("#sql-tab");
    await this.page.fill("#sql", sql);
    await this.page.click("#run");
  }

  async query(sql) {
    await this.startQuery(sql);
    return (await this.settled()) || this.rows("sql");
  }

  cells(selector) {
    return this.page.$$eval(selector, (rows) =>
      rows.map((row) => [...row.children].map((cell) => cell.textContent)),
    );
  }

  rows(tab = "members") {
    return this.cells(`#${tab}-rows tbody tr`);
  }

  /** Each component in the table of members, as a text of its members with spaces between. */
  async groups() {
    const groups = [];
    for (const [id, vertex] of await this.rows()) (groups[id - 1] ??= []).push(vertex);
    return groups.map((members) => members.join(" "));
  }

  async levels() {
    return (await this.cells("#levels button")).map((row) => row.join(" "));
  }

  picture() {
    return this.page.frameLocator("iframe");
  }

  async saved(button) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
  }
}
