// The browser app, as an analyst uses it.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { ROOT, SAMPLE, launch, sqlite } from "../../tests/browser/browser.js";
import { App, example } from "./app.js";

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

/** Splits the HTML of a picture into its JSON data, parsed, and all the rest of its text. */
function parts(page) {
  const [before, data, after] = page.split(/(?<=type="application\/json">)([^<]*)/);
  return { data: JSON.parse(data), rest: before + after };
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
  assert.deepEqual(await app.levels(), ["1 1 23", "2 2 12", "3–4 4 7"]);
  await app.picture().locator("#stage").getByText("neptune").waitFor();

  const rows = await app.saved(page.locator("#save-rows"));
  const shownSql = await page.inputValue("#sql");
  assert.equal(rows.name, "sample-k4.csv");
  assert.equal(rows.text, sqlite(`${SAMPLE}\n.mode csv\n.headers on\n${shownSql}`));

  const picture = await app.saved(page.locator("#save-picture"));
  const pictureSql = (await page.textContent("#log")).split("\n").find((line) => line.includes("kvcc_html"));
  assert.deepEqual(parts(`${picture.text}\n`), parts(sqlite(`${SAMPLE}\n${pictureSql}`)));
  assert.match((await app.saved(app.picture().locator("#save"))).text, /^<svg/);

  await page.click("#levels button[value='2']");
  assert.equal(await app.settled(), "");
  assert.equal((await app.groups()).length, 2);
  assert.match(await app.type("#k", "0"), /k must be a whole number/);
  assert.deepEqual(await app.rows(), []);
  assert.ok(await page.isDisabled("#save-picture"));
});

scenario("a file with no group at the usual k opens at the largest k that has one", async (app, page) => {
  assert.equal(await app.open("from,to\na,b\nb,c\nc,a\nc,d\n"), "");
  assert.deepEqual([await page.inputValue("#k"), await app.groups()], ["2", ["a b c"]]);
  await app.type("#k", "3");
  assert.deepEqual([await page.inputValue("#k"), await app.groups()], ["3", []]);
});

scenario("a file can be dropped on the picture", async (app, page) => {
  await trySample(app);
  await app.picture().locator("#stage").getByText("neptune").waitFor();
  const browserInput = await page.context().newCDPSession(page);
  const data = { items: [], files: [join(ROOT, "examples/snap.txt")], dragOperationsMask: 1 };
  const drag = (type) => browserInput.send("Input.dispatchDragEvent", { type, x: 700, y: 400, data });
  await drag("dragEnter");
  await page.waitForSelector("#drop");
  // `#drop` is a sheet that covers the page during a drag. Until the browser has painted it, the drag still goes to the
  // picture's frame below, so repeat the event until the sheet receives it.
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
    assert.equal(await app.filter("weight", "at least", "2.25"), "");
    assert.deepEqual(await app.groups(), ["a b c d"]);
    await app.type(".value", "2.3");
    assert.deepEqual(await app.groups(), ["a b c"]);
    assert.deepEqual(await app.levels(), ["1 1 4", "2 1 3"]);
  }
  assert.match(await app.type(".value", "2,3"), /must be a number such as 0.5/);
  await page.selectOption(".comparison", "<");
  await app.type(".value", "9");
  assert.deepEqual(await app.levels(), ["1 1 3"]);
});

scenario("a decimal point among decimal commas is not taken for one between thousands", async (app) => {
  for (const number of ["3.14159", "0.125"]) {
    await app.open(`x;y;weight\na;b;1,5\nb;c;${number}\nc;a;2\n`);
    assert.match(await app.filter("weight", "at least", "100"), /1,5/);
  }
});

scenario("a threshold compares dates only if the year comes first", async (app) => {
  await app.open(
    "from,to,iso,slashes,local\na,b,2023-12-31,2023/12/31,31/12/2023\nb,c,2024-01-02,2024/01/02,02/01/2024\nc,a,,,\n",
  );
  assert.equal(await app.filter("iso", "at least", "2024-01-01"), "");
  assert.deepEqual(await app.levels(), ["1 1 2"]);
  for (const [column, typed] of [
    ["slashes", "2024-01-01"],
    ["slashes", "2024/1/1"],
    ["iso", "2024/01/01"],
  ]) {
    await app.choose(".column", column);
    assert.equal(await app.type(".value", typed), "");
    assert.deepEqual(await app.levels(), ["1 1 2"]);
  }
  assert.match(await app.choose(".column", "local"), /holds “31\/12\/2023”/);
});

scenario("memberships link those who share a group", async (app, page) => {
  assert.equal(await app.open("paper,author\n1,1\n1,2\n1,3\n1,4\n2,1\n2,2\n2,3\n3,4\n3,5\n"), "");
  assert.ok(await page.isChecked("#membership"));
  assert.deepEqual(await app.groups(), ["1 2 3 4"]);
  await app.type("#min-shared", "2");
  assert.deepEqual(await app.levels(), ["1–2 1 3"]);
  await app.type("#min-shared", "");
  await app.type("#max-group", "2");
  assert.deepEqual(await app.levels(), ["1 1 2"]);
});

scenario("what is saved is what is on screen, after any order of clicks", async (app, page) => {
  await trySample(app);
  assert.ok(await app.picture().locator("#k").isHidden());
  let state = 7;
  const random = (below) => (state = (state * 48271) % 2147483647) % below;
  const actions = [
    () => page.fill("#k", `${1 + random(4)}`).then(() => page.press("#k", "Enter")),
    () => page.fill("#k", `${1 + random(4)}`).then(() => page.click("#data-tab")),
    () => page.locator("#levels button").nth(random(2)).click(),
    () => page.click("#failures-tab"),
    () => app.query("SELECT 99, 'other'"),
    async () => {
      const k = 1 + random(4);
      await page.click("#picture-tab");
      await app.settled();
      await app.picture().locator(`.level[data-k="${k}"] text`).click();
      await page.waitForFunction((k) => document.getElementById("k").value === `${k}`, k);
    },
  ];
  for (let round = 0; round < actions.length; round++) {
    for (const action of [actions[random(actions.length)], actions[round]]) await action();
    await app.click("#picture-tab");
    const k = await page.inputValue("#k");
    assert.match(
      await app.picture().locator("#subtitle").innerText(),
      new RegExp(`^Components at k = ${k}:`),
    );
    const drawn = await app
      .picture()
      .locator("body")
      .evaluate(() =>
        view.groups.flatMap((group) =>
          group.members.map((v) => `${reference(view, group).slice(1)},${names[v]}`),
        ),
      );
    const rows = await app.saved(page.locator("#save-rows"));
    assert.deepEqual([rows.name, rows.text.trim().split("\r\n").slice(1)], [`sample-k${k}.csv`, drawn]);
    const { data } = parts((await app.saved(page.locator("#save-picture"))).text);
    assert.deepEqual([data.k, data.title], [Number(k), "sample.csv"]);
  }
});

scenario("a second file gives a map and the failures that SQL gives", async (app, page) => {
  assert.equal(await app.open(example("lines.csv"), "lines.csv"), "");
  assert.match(await app.open("a,b\n1,2,3\n1,2\n1,2\n", "bad.csv", "#vertex-file"), /^bad\.csv: .*3 cells/);
  assert.equal(await app.open(example("places.csv"), "places.csv", "#vertex-file"), "");
  await app.picture().locator(".roots").waitFor({ state: "attached" });
  await page.click("#choose-supply");
  await app.choose(":focus", "kind");
  await app.click("#supply-values >> text=plant");
  assert.ok(await page.isHidden("#unsupplied"));
  await app.click("text=Parallel lines and direction");
  await app.choose("#parallel", "Each row is a line");
  await app.click("#failures-tab");
  await app.choose("#fail", "Vertices and links");

  const setup = ".import --csv examples/lines.csv lines\n.import --csv examples/places.csv places";
  const supply = { vertices: "places", vertex_weight: "demand", roots: { kind: "plant" } };
  const check = async (k, direction) => {
    const options = JSON.stringify({ ...supply, parallel: true, fail: "any", distinct: true, direction });
    const wanted =
      sqlite(`${setup}\nSELECT failure_id, group_concat(coalesce(vertex, source || ' – ' || target), ' and '),
      cut_off, weight FROM kvcc_failures('lines', ${k}, '${options}') GROUP BY 1;`)
        .trim()
        .split("\n");
    const shown = await app.rows("failures");
    assert.deepEqual(
      shown.map((row) => row.join("|")),
      wanted,
    );
    const saved = await app.saved(page.locator("#save-rows"));
    assert.deepEqual(saved.text.trim().split("\r\n").slice(1), shown.map(String));
  };
  await check(1);
  const listed = await app.picture().locator("#single button > :last-child").allTextContents();
  assert.deepEqual(
    listed,
    (await app.rows("failures")).map((row) => row[3]),
  );
  await app.choose("#at-once", "Two at once");
  await check(2);
  await app.choose("#at-once", "One at a time");
  assert.equal(await app.choose("#direction", "One way, as written"), "");
  await check(1, "forward");
  assert.equal(parts((await app.saved(page.locator("#save-picture"))).text).data.network.failures, null);
});

scenario("the vertex may be in any column of the second file", async (app, page) => {
  await app.open("from,to\na,b\nb,c\nc,a\n");
  await app.open("label;id;x;y\nAnn;a;0,5;1\nBo;b;1,5;1\nCy;c;1;2\n", "people.csv", "#vertex-file");
  assert.match(await page.textContent("#warnings"), /choose that column under “Vertex”/);
  assert.equal(await app.choose("#vertex", "id"), "");
  const { data } = parts((await app.saved(page.locator("#save-picture"))).text);
  assert.deepEqual(
    [data.vertices.names[0], data.network.positions.x],
    [
      ["Ann", "a"],
      [0.5, 1.5, 1],
    ],
  );
});

scenario("several filters hold together, and the saved picture names them", async (app, page) => {
  await app.open("from,to,km,closed\na,b,1,0\nb,c,2,\nc,d,3,0\nd,e,4,1\ne,f,5,0\n");
  await app.type("#k", "1");
  await app.filter("km", "above", "1");
  await app.filter("km", "at most", "4");
  assert.equal(await app.filter("closed", "is", "0"), "");
  assert.deepEqual(await app.groups(), ["c d"]);
  assert.match(await page.textContent("#warnings"), /blank.*“is blank or”/);
  assert.doesNotMatch(await page.textContent("#warnings"), /null|[[{]/);
  await app.choose(".filter:last-child .comparison", "is blank or");
  assert.deepEqual(await app.groups(), ["b c d"]);
  const { data } = parts((await app.saved(page.locator("#save-picture"))).text);
  assert.match(
    data.source,
    /“from” and “to”, where “closed” is one of 0, blank and “km” ≤ 4 and “km” > 1\.$/,
  );
  assert.match(await app.filter("km", "above", "2"), /^Two filters on “km”/);
  assert.equal(await app.click(".filter:last-child button"), "");
  assert.deepEqual(await app.groups(), ["b c d"]);
});

scenario("the page guesses columns as SQL does, and notices two kinds of thing", async (app, page) => {
  await app.open("weight,head,tail\n1,a,b\n2,b,c\n3,c,a\n");
  assert.deepEqual([await page.inputValue("#first"), await page.inputValue("#second")].sort(), [
    "head",
    "tail",
  ]);
  assert.ok(await page.isHidden("#two-kinds"));
  await app.open("title,cast\nAlien,Weaver\nAlien,Hurt\nAvatar,Weaver\n");
  assert.ok(await page.isVisible("#two-kinds"));
});

scenario("a membership file shows what each group's members share", async (app, page) => {
  await app.open(example("logins.csv"), "logins.csv");
  await app.type("#max-group", "10");
  await app.click("text=Untidy names");
  await app.type("#missing", "NA");
  assert.equal(await app.click("#shared-tab"), "");
  const [groups, shared] = [await app.groups(), await app.rows("shared")];
  const logins = `${example("logins.csv")}`
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(","));
  const devices = [...new Set(logins.map(([, device]) => device))].filter(
    (name) => !["kiosk", "NA", ""].includes(name),
  );
  const wanted = groups.flatMap((members, i) =>
    devices.flatMap((device) => {
      const who = members
        .split(" ")
        .filter((member) => logins.some((login) => `${login}` === `${member},${device}`));
      return who.length > 1 ? [`${i + 1} ${device} ${who.join(", ")}`] : [];
    }),
  );
  assert.ok(wanted.length > 3);
  assert.deepEqual(shared.map((row) => `${row[0]} ${row[1]} ${row[4]}`).sort(), wanted.sort());
  assert.doesNotMatch(await page.innerText("body"), /VCC|\{"/);
});

scenario("untidy names can be settled", async (app, page) => {
  assert.match(
    await app.open("a,b\n7,8\n8,9\n9,7.0\n7,NA\n8,NA\n9,NA\n"),
    /7\.0.*; choose “Merge 7 and 7\.0” under “Untidy names” to/s,
  );
  await page.getByText("Untidy names", { exact: true }).click();
  assert.equal(await app.choose("#ids", "Merge 7 and 7.0"), "");
  assert.deepEqual(await app.levels(), ["1–3 1 4"]);
  assert.match(await page.textContent("#warnings"), /; type NA in “Means missing”[^{]*$/);
  await app.type("#missing", "-, NA");
  assert.deepEqual(await app.levels(), ["1–2 1 3"]);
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
  assert.match(await page.textContent("#sql-count"), /^200,000 rows/);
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
  // A zeroblob takes memory only once it is concatenated, and `max` needs all three 900 MB values at once.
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
