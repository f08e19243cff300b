// The installed npm package through `require`, and its types. bindings/check compiles and runs this.

import assert = require("node:assert/strict");
import fs = require("node:fs");
import Database = require("better-sqlite3");
import kvcc = require("sqlite-kvcc");

const db = new Database(":memory:");
kvcc.load(db);
const members = db.prepare("SELECT vertex FROM kvcc('[[1, 2], [2, 3], [3, 1], [3, 4]]', 2)").pluck().all();
assert.deepEqual(members, [1, 2, 3]);
assert.equal(db.prepare("SELECT kvcc_version()").pluck().get(), require("sqlite-kvcc/package.json").version);
assert.ok(fs.statSync(kvcc.loadablePath()).isFile());
// @ts-expect-error A path is not a database.
assert.throws(() => kvcc.load("graph.db"), /needs a better-sqlite3 Database/);
