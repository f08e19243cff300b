"use strict";

const path = require("node:path");

const SUFFIX = process.platform === "win32" ? "dll" : process.platform === "darwin" ? "dylib" : "so";

/** @returns {string} */
function loadablePath() {
  return path.join(__dirname, `kvcc.${SUFFIX}`);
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

// Node finds the names in an object literal, so `import { load }` works on this file too.
module.exports = { load, loadablePath };
