// Makes pages with the real library, and opens them in Chromium.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const SAMPLE = ".import --csv examples/sample.csv edges";

const folder = mkdtempSync(join(tmpdir(), "kvcc-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
let pages = 0;

/** Runs a script in the sqlite3 shell, from the project's root. */
export function sqlite(script) {
  const input = `.load '${process.env.KVCC_LIBRARY ?? "dist/kvcc"}'\n${script}\n`;
  return execFileSync("sqlite3", ["-bail", "-init", "/dev/null"], {
    cwd: ROOT,
    input,
    encoding: "utf8",
    stdio: "pipe",
  });
}

/** The address of a page about the table `edges`, which `setup` makes. */
export function writePage(setup, k, options = {}) {
  const path = join(folder, `${pages++}.html`);
  sqlite(`${setup}\nSELECT writefile('${path}', kvcc_html('edges', ${k}, '${JSON.stringify(options)}'));`);
  return pathToFileURL(path).href;
}

export function launch() {
  return chromium.launch({
    executablePath:
      process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
}

/** The text of the file that "Save as SVG" gives. */
export async function savedSvg(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  return Buffer.concat(await (await download.createReadStream()).toArray()).toString();
}
