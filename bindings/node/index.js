"use strict";

const fs = require("node:fs");
const path = require("node:path");

const SUFFIX = process.platform === "win32" ? "dll" : process.platform === "darwin" ? "dylib" : "so";

/** @returns {string} */
function loadablePath() {
  const platform = `${process.platform}-${process.arch}`;
  const library = path.join(__dirname, platform, `kvcc.${SUFFIX}`);
  if (!fs.existsSync(library)) {
    throw new Error(`this package has no library for ${platform}; build one there with "make npm"`);
  }
  return library;
}

/**
 * @param {{ loadExtension(path: string): unknown }} db
 * @returns {void}
 */
function load(db) {
  if (typeof db?.loadExtension !== "function") {
    throw new TypeError("load needs a better-sqlite3 Database");
  }
  db.loadExtension(loadablePath());
}

// Node detects named exports when `module.exports` is an object literal, so `import { load }` works on this CommonJS
// file too.
module.exports = { load, loadablePath };
