// The browser app, as an analyst uses it.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { ROOT, SAMPLE, launch, sqlite } from "../../tests/browser/browser.js";
import { App } from "./app.js";

const GROUPS = [
  "amber gold hazel indigo olive scarlet teal",
  "ash birch cedar elm hazel olive",
  "gold iron lead nickel tin zinc",
  "earth mars neptune saturn venus",
];
const ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)";

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

function scenario(name, check) {
  test(name, () => App.use(browser, check));
}

async function trySample(app) {
  await app.page.click("#sample-first");
  assert.equal(await app.settled(), "");
}

/** The bytes of a database that the sqlite3 shell makes. */
function database(script) {
  const folder = mkdtempSync(join(tmpdir(), "kvcc-"));
  try {
    sqlite(`.open '${folder}/made.db'\n${script}`);
    return readFileSync(join(folder, "made.db"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

scenario("the sample gives a picture, rows, counts and files to save", async (app, page) => {
  await trySample(app);
  assert.deepEqual(await app.groups(), GROUPS);
  assert.deepEqual(await app.levels(), ["1 1 23", "2 2 12", "3 4 7", "4 4 7"]);
  await app.picture().locator("#stage").getByText("neptune").waitFor();

  const rows = await app.saved(page.locator("#save-rows"));
  const shownSql = await page.inputValue("#sql");
  assert.equal(rows.name, "sample-k4.csv");
  assert.equal(rows.text, sqlite(`${SAMPLE}\n.mode csv\n.headers on\n${shownSql}`));

  const picture = await app.saved(page.locator("#save-picture"));
  const pictureSql = (await page.textContent("#log")).split("\n").find((line) => line.includes("kvcc_html"));
  assert.equal(`${picture.text}\n`, sqlite(`${SAMPLE}\n${pictureSql}`));
  assert.match((await app.saved(app.picture().locator("#save"))).text, /^<svg/);

  await page.click("#levels button[value='2']");
  assert.equal(await app.settled(), "");
  assert.equal((await app.groups()).length, 2);
  assert.match(await app.type("#k", "0"), /k must be a whole number/);
  assert.deepEqual(await app.rows(), []);
  assert.ok(await page.isDisabled("#save-picture"));
});

scenario("a file can be dropped on the picture", async (app, page) => {
  await trySample(app);
  await app.picture().locator("#stage").getByText("neptune").waitFor();
  const browserInput = await page.context().newCDPSession(page);
  const data = { items: [], files: [join(ROOT, "examples/snap.txt")], dragOperationsMask: 1 };
  const drag = (type) => browserInput.send("Input.dispatchDragEvent", { type, x: 700, y: 400, data });
  await drag("dragEnter");
  await page.waitForSelector("#drop");
  // The browser sends the drag to the frame until it has painted the sheet.
  await page.$eval("#drop", (sheet) => void (sheet.ondragenter = () => (window.isReached = true)));
  for (let i = 0; i < 200 && !(await page.evaluate(() => window.isReached)); i++) await drag("dragEnter");
  for (const type of ["dragOver", "drop"]) await drag(type);
  await page.getByRole("heading", { name: "snap.txt" }).waitFor();
  assert.equal(await app.settled(), "");
  assert.equal((await app.groups()).length, 4);
});

scenario("a threshold compares numbers, with points or decimal commas", async (app, page) => {
  const links = [
    ["a", "b", "10.5"],
    ["b", "c", "9"],
    ["c", "a", "100"],
    ["c", "d", "2.5"],
    ["d", "a", "2.25"],
  ];
  const english = ["x,y,weight", ...links].join("\n");
  for (const file of [english, english.replaceAll(",", ";").replaceAll(".", ",")]) {
    await app.open(file);
    await app.type("#k", "2");
    await app.choose("#measure", "weight");
    assert.equal(await app.type("#threshold", "2.25"), "");
    assert.deepEqual(await app.groups(), ["a b c d"]);
    await app.type("#threshold", "2.3");
    assert.deepEqual(await app.groups(), ["a b c"]);
    assert.deepEqual(await app.levels(), ["1 1 4", "2 1 3"]);
  }
  assert.match(await app.type("#threshold", "2,3"), /must be a number such as 0.5/);
  await page.selectOption("#comparison", "<");
  await app.type("#threshold", "9");
  assert.deepEqual(await app.levels(), ["1 1 3"]);
});

scenario("a threshold compares dates only if the year comes first", async (app) => {
  await app.open("from,to,iso,local\na,b,2023-12-31,31/12/2023\nb,c,2024-01-02,02/01/2024\nc,a,,\n");
  await app.choose("#measure", "iso");
  assert.equal(await app.type("#threshold", "2024-01-01"), "");
  assert.deepEqual(await app.levels(), ["1 1 2"]);
  assert.match(await app.choose("#measure", "local"), /holds “31\/12\/2023”/);
});

scenario("memberships link those who share a group", async (app, page) => {
  assert.equal(await app.open("paper,author\n1,1\n1,2\n1,3\n1,4\n2,1\n2,2\n2,3\n3,4\n3,5\n"), "");
  assert.ok(await page.isChecked("#membership"));
  assert.deepEqual(await app.groups(), ["1 2 3 4"]);
  await app.type("#min-shared", "2");
  assert.deepEqual(await app.levels(), ["1 1 3", "2 1 3"]);
  await app.type("#min-shared", "");
  await app.type("#max-group", "2");
  assert.deepEqual(await app.levels(), ["1 1 2"]);
});

scenario("untidy names can be settled", async (app, page) => {
  assert.match(await app.open("a,b\n7,8\n8,9\n9,7.0\n7,NA\n8,NA\n9,NA\n"), /7\.0.*“Look-alikes”/s);
  await page.getByText("Untidy names", { exact: true }).click();
  assert.equal(await app.choose("#ids", "Merge 7 and 7.0"), "");
  assert.deepEqual(await app.levels(), ["1 1 4", "2 1 4", "3 1 4"]);
  assert.match(await page.textContent("#warnings"), /NA/);
  await app.type("#missing", "-, NA");
  assert.deepEqual(await app.levels(), ["1 1 3", "2 1 3"]);
});

scenario("a SQLite file offers its tables", async (app, page) => {
  const file = database(`PRAGMA journal_mode = WAL;
    CREATE TABLE about(id, name, age, town); CREATE TABLE lone(x); CREATE VIEW broken AS SELECT * FROM gone;
${SAMPLE}
    CREATE VIEW "it's ""big""" AS SELECT 9007199254740993 AS u, x'00ff' AS v;`);
  assert.equal(await app.open(file, "graph.db"), "");
  assert.deepEqual(await page.locator("#table option").allTextContents(), ["about", "edges", `it's "big"`]);
  assert.deepEqual(await app.groups(), GROUPS);
  assert.match(await page.textContent("#notes"), /-wal file/);
  await app.choose("#table", `it's "big"`);
  await app.type("#k", "1");
  assert.deepEqual(await app.groups(), ["9007199254740993 x'00ff'"]);
  assert.match(await app.open(file.subarray(0, 5000), "cut.db"), /malformed/);
  assert.match(await app.open(database("CREATE TABLE lone(x);"), "lone.db"), /no table with two columns/);
});

scenario("the box runs any SQL, and its tables can be drawn", async (app, page) => {
  await trySample(app);
  assert.deepEqual(await app.query("SELECT 1; -- one\nSELECT kvcc_connectivity('edges'), NULL; -- two"), [
    ["1", ""],
  ]);
  assert.match(await app.query("SELEKT 1"), /syntax error/);
  assert.deepEqual(
    await app.query("SELECT abs(unixepoch() - unixepoch('now', 'localtime')) < 1e5, typeof(random())"),
    [["1", "integer"]],
  );
  await app.query(`${ENDLESS} SELECT i FROM n LIMIT 200000`);
  assert.match(await page.textContent("#row-count"), /^200,000 rows/);
  const lines = (await app.saved(page.locator("#save-rows"))).text.split("\r\n");
  assert.deepEqual(lines, ["i", ...Array.from({ length: 200000 }, (_, i) => `${i + 1}`), ""]);

  await app.query(
    "CREATE TABLE planets AS SELECT * FROM edges WHERE 'moon' IN (src, dst); DELETE FROM edges WHERE 'mars' IN (src, dst)",
  );
  await page.click("#find");
  await app.settled();
  assert.deepEqual(await app.groups(), GROUPS.slice(0, 3));
  assert.equal((await app.levels()).at(-1), "4 3 7");
  await app.choose("#table", "planets");
  assert.deepEqual(await app.levels(), ["1 1 2"]);
});

scenario("long work shows progress, and Cancel keeps the data", async (app, page) => {
  await trySample(app);
  await app.query("CREATE TABLE mine AS SELECT 'kept' AS a");
  await app.query(`CREATE VIEW ring AS ${ENDLESS} SELECT i AS a, (i + step) % 300000 AS b
    FROM (SELECT i FROM n LIMIT 300000), (SELECT 1 AS step UNION SELECT 2 UNION SELECT 3)`);
  await app.startQuery(`SELECT * FROM kvcc('ring', 4, '{"algorithm": "vcce", "progress": true}')`);
  await page.locator("#progress").getByText("rows read").waitFor();
  await page.click("#cancel");
  assert.equal(await app.settled(), "Cancelled.");
  assert.deepEqual(await app.query("SELECT a, (SELECT count(*) FROM edges) FROM mine"), [["kept", "58"]]);
});

scenario("running out of memory gives a message, and the page goes on", async (app, page) => {
  await trySample(app);
  // Each is made only when it is concatenated, and all three must be held at once.
  const large = (byte) => `(zeroblob(900000000) || '${byte}')`;
  assert.match(await app.query(`SELECT max(${["a", "b", "c"].map(large)}) IS NULL`), /^Out of memory/);
  await page.click("#find");
  assert.equal(await app.settled(), "");
  assert.deepEqual(await app.groups(), GROUPS);

  const crowd = Array.from({ length: 100000 }, (_, i) => `all,${i}`);
  assert.match(await app.open(["team,person", ...crowd].join("\n")), /'all'.*“Leave out teams over”/s);
  assert.equal(await app.type("#max-group", "50"), "");
});

scenario("names and cells stay text", async (app, page) => {
  const names = [
    "<img src=x onerror=alert(1)>",
    "</script><b>{{data}}$&",
    "=1+1",
    `'); DROP TABLE edges; --"é`,
  ];
  const columns = [`<i>a'); --`, `__proto__"\\`];
  const quoted = (row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join();
  const links = names.flatMap((b, i) => names.slice(0, i).map((a) => [a, b]));
  assert.equal(await app.open([columns, ...links].map(quoted).join("\n"), "<u>x.csv"), "");
  assert.deepEqual(await app.groups(), [names.toSorted().join(" ")]);
  assert.deepEqual(await app.cells("#data tr"), [columns, ...links]);
  assert.equal(await page.locator("img, b, i, u").count(), 0);
  await app.picture().locator("#stage").getByText("=1+1").waitFor();

  assert.match((await app.saved(page.locator("#save-rows"))).text, /^\ufeff.*1,"'=1\+1"\r\n$/s);
  await page.uncheck("#guard");
  assert.match((await app.saved(page.locator("#save-rows"))).text, /1,=1\+1\r\n$/);
});

scenario("a larger graph gives the native library's answers", async (app) => {
  let state = 1;
  const random = (below) => (state = (state * 48271) % 2147483647) % below;
  // More than 2^16 vertices, so that the square of their count does not fit in 32 bits.
  const team = () => Array.from({ length: 2 + random(6) }, (_, i) => `v${random(i < 2 ? 20000 : 200000)}`);
  const links = Array.from({ length: 30000 }, team).flatMap((all) =>
    all.flatMap((b, i) => all.slice(0, i).map((a) => [a, b])),
  );
  assert.equal(await app.open(["src,dst", ...links].join("\n")), "");
  const sql = `SELECT count(*), sum(component_id * (k_min + 7 * k_max) * substr(vertex, 2) % 1000003),
    (SELECT sum(component_id * substr(vertex, 2)) FROM kvcc('edges', 4)),
    (SELECT edges || ' ' || round(density * 1e6) FROM kvcc_summary('edges', 1)) FROM kvcc_hierarchy('edges');`;
  const values = links.map(([a, b]) => `('${a}', '${b}')`);
  const native = sqlite(`CREATE TABLE edges(src, dst); INSERT INTO edges VALUES ${values};\n${sql}`);
  assert.deepEqual(await app.query(sql), [native.trim().split("|")]);
});
