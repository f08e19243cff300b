// Builds the browser app as one HTML file, with its styles, scripts and WebAssembly module inside.
// Usage: `node build.js MODULE.wasm PAGE.html`.

import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const [module, page] = process.argv.slice(2);

/** @param {string} path */
function here(path) {
  return fileURLToPath(new URL(path, import.meta.url));
}

/**
 * One file's text with all that it imports. esbuild keeps licence notices, and escapes `</script>`.
 * @param {string} entry
 * @param {Record<string, string>} texts The values of the constants that src/embedded.d.ts declares.
 */
function bundle(entry, texts = {}) {
  const define = Object.fromEntries(
    Object.entries(texts).map(([name, text]) => [name, JSON.stringify(text)]),
  );
  const options = { entryPoints: [here(entry)], bundle: true, minify: true, target: "es2022", define };
  return buildSync({ ...options, write: false }).outputFiles[0].text;
}

const MODULE = gzipSync(readFileSync(module), { level: 9 }).toString("base64");
const WORKER = bundle("src/worker/main.ts", { MODULE });
const SAMPLE = readFileSync(here("../examples/sample.csv"), "utf8");
const parts = { style: bundle("src/page/page.css"), script: bundle("src/page/main.ts", { WORKER, SAMPLE }) };
const template = readFileSync(here("src/page/page.html"), "utf8");
writeFileSync(
  page,
  template.replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]),
);
