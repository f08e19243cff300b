// Prints the 4-vertex connected components of sample.csv, with better-sqlite3. Run from the project's root:
//
//   make npm
//   npm install --no-save --prefix examples better-sqlite3@12 ./dist/sqlite-kvcc-*.tgz
//   node examples/groups.mjs

import { readFileSync } from "node:fs";
import Database from "better-sqlite3";
import { load } from "sqlite-kvcc";

const db = new Database(":memory:");
load(db);

db.exec("CREATE TABLE edges (src TEXT, dst TEXT)");
const insert = db.prepare("INSERT INTO edges VALUES (?, ?)");
const lines = readFileSync(new URL("sample.csv", import.meta.url), "utf8").trim().split(/\r?\n/);
for (const line of lines.slice(1)) insert.run(line.split(","));

const query = db.prepare(`
  SELECT component_id AS id, group_concat(vertex, ' ') AS members
  FROM kvcc('edges', ?) GROUP BY component_id`);
const groups = /** @type {{ id: number, members: string }[]} */ (query.all(4));
for (const { id, members } of groups) console.log(`${id}: ${members}`);
db.close();
