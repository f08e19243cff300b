// Opens files in the many forms in which people and programs save them. Each file in READ must give the same result as
// CLEAN, and each in REFUSED a message that names what is wrong with it.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";
import { launch } from "../../tests/browser/browser.js";
import { App, example } from "./app.js";

// The links join every pair of four names, which makes one 3-connected group. So the result changes if a row is lost,
// or if a title is read as a link.
const NAMES = ["007", "7", "O’Neil", "Zoë"];
const LINKS = NAMES.flatMap((b, i) => NAMES.slice(0, i).map((a) => [b, a])).reverse();
const BODY = LINKS.map((link) => `${link}\n`).join("");
const CLEAN = `person,friend\n${BODY}`;

const utf16 = (text) => Buffer.from(text, "utf16le");
const windows1252 = (text) => Buffer.from(text.replaceAll("’", "\x92"), "latin1");
const numbered = (separator) => LINKS.map((link, i) => [i + 1, ...link].join(separator)).join("\n");

const READ = {
  clean: CLEAN,
  "a byte-order mark": `\ufeff${CLEAN}`,
  "UTF-16 with tabs": utf16(`\ufeff${CLEAN.replaceAll(",", "\t").replaceAll("\n", "\r\n")}`),
  "UTF-16 with no mark": utf16(CLEAN),
  "big-endian UTF-16": utf16(CLEAN).swap16(),
  "Windows-1252": windows1252(CLEAN),
  gzip: gzipSync(CLEAN),
  semicolons: CLEAN.replaceAll(",", ";"),
  "semicolons, decimal commas and no header": BODY.replaceAll(",", ";").replaceAll("\n", ";1,5\n"),
  "Excel's sep line": `sep=|\n${CLEAN.replaceAll(",", "|")}`,
  "runs of spaces": CLEAN.replaceAll(",", "   "),
  "padding and empty rows": CLEAN.replaceAll(",", " , ").replaceAll("\n", "\n\n,\n"),
  "bare carriage returns": CLEAN.replaceAll("\n", "\r"),
  "doubled carriage returns": CLEAN.replaceAll("\n", "\r\r\n"),
  "quotes, with a line end in a note": `a,b,note\n${BODY.replace(/(.+),(.+)/g, '"$1","$2","a,\n""b"""')}`,
  "a space before a quote": CLEAN.replace(/(.+),(.+)/g, '"$1", "$2"'),
  "no header": BODY,
  "no header, and a repeated first link": `${LINKS[0]}\n${BODY}`,
  "a title": `Friends of ours\n${CLEAN}`,
  "a title and no header": `Friends of ours\n\n${BODY}`,
  "a title as wide as the table": `Exported,2024-01-31\n\n${CLEAN}`,
  "a wide title right above known names": `Friends, by town\nfrom,to\n${BODY}`,
  "two header rows": `People,,Values\nperson,friend,weight\n${BODY.replaceAll("\n", ",2\n")}`,
  comments: `# Nodes: 4, edges: 6\n# From,To\n${BODY}# The end\n`,
  "a row counter": `,person,friend\n${numbered(",")}`,
  "pandas' numbered columns": `,0,1\n${numbered(",")}`,
  "R's row names": `"person" "friend"\n${numbered(" ")}`,
  "the ends after other columns": `when,note,Source,Target\n${LINKS.map((link) => `1,x,${link}`).join("\n")}`,
  "two columns of one name": `name,Name\n${BODY}`,
};

const REFUSED = {
  empty: ["", /no rows/],
  "a header alone": ["person,friend\n", /no rows below/],
  "one column": ["a\nb\n", /only one column/],
  "a comma in a name": [`${CLEAN}Lee, Ann,Zoë\n`, /2 columns, but line 8 \(“Lee, Ann,Zoë”\) has 3/],
  "an open quote": [`${CLEAN}"Lee,7\nBo,7\n`, /quoted cell .* line 8/],
  "two encodings": [Buffer.concat([Buffer.from(CLEAN), windows1252("Zoë,Bo\n")]), /Line 8 is not UTF-8/],
  "a zero byte": [`${CLEAN}a\0,b\n`, /Line 8 holds a zero byte/],
  "a workbook": ["PK\x03\x04\x14\0", /spreadsheet.* as CSV/],
  JSON: ['[{"source": 1, "target": 2}]', /JSON/],
  GML: ['Creator "igraph"\nVersion 1\ngraph\n[\n  node [\n    id 1\n  ]\n]\n', /GML/],
  SIF: [example("cytoscape.sif"), /Cytoscape's SIF format/],
  DOT: ["graph G {\n  a -- b;\n}\n", /DOT/],
  "a matrix": [example("matrix.csv"), /matrix/],
  "a matrix with no corner": ["a b c\na 0 1 0\nb 0 0 1\nc 1 0 0\n", /matrix/],
  "a matrix with no names": ["0,1,1\n1,0,1\n1,1,0\n", /matrix/],
  "two files joined": [CLEAN + CLEAN, /'person', 'friend'.* header/],
  "a cut gzip": [gzipSync(CLEAN).subarray(0, 30), /could not be read/],
};

let browser, app;
before(async () => (app = await App.start((browser = await launch()))));
after(() => browser.close());

async function assertClean() {
  assert.deepEqual(await app.groups(), [NAMES.join(" ")]);
  assert.deepEqual(await app.levels(), ["1–3 1 4"]);
}

for (const [name, file] of Object.entries(READ)) {
  test(`reads ${name}`, async () => {
    assert.equal(await app.open(file), "");
    await assertClean();
  });
}

for (const [name, [file, message]] of Object.entries(REFUSED)) {
  test(`refuses ${name}`, async () => {
    assert.match(await app.open(file), message);
    assert.deepEqual(await app.rows(), []);
  });
}

test("leaves no part of a refused file", async () => {
  assert.match(await app.open(`${CLEAN}${BODY.repeat(50)}a,b,c\n`), /has 3 cells/);
  assert.match(await app.query("SELECT count(*) FROM edges"), /no such table/);
});

test("reads the project's examples", async () => {
  for (const name of ["excel.csv", "gephi.csv", "snap.txt"]) {
    assert.equal(await app.open(example(name), name), "");
    assert.deepEqual(await app.levels(), ["1 1 23", "2 2 12", "3–4 4 7"], name);
  }
});

test("says what it guessed, and takes a correction", async () => {
  const notes = () => app.page.textContent("#notes");
  const correct = async (action) => {
    await app.page.$eval("#reading", (details) => (details.open = true));
    assert.equal(await action(), "");
  };
  await app.open(Buffer.from(CLEAN.replaceAll("Zoë", "\xc7\xee\xff").replaceAll("’", ""), "latin1"));
  assert.match(await notes(), /read as Windows-1252/);
  await correct(() => app.choose("#encoding", "Cyrillic (1251)"));
  assert.deepEqual(await app.groups(), ["007 7 ONeil Зоя"]);

  await app.open(`ann,bo\n${BODY}`);
  assert.match(await notes(), /“ann,bo” is the header/);
  await correct(() => app.choose("#header", "Is data"));
  assert.equal((await app.levels())[0], "1 2 4");
  await correct(() => app.type("#skip", "1"));
  await assertClean();

  assert.match(await app.open(`${CLEAN}"Bud" Lee,7\n`), /Quotes are plain text/);
  await correct(() => app.page.check("#plain-quotes").then(() => app.settled()));
  assert.equal((await app.levels())[0], "1 1 5");

  assert.match(await app.open("1,2,3\n2,3,1\n3,1,2\n"), /matrix/);
  await correct(() => app.choose("#header", "Is data"));
  assert.deepEqual(await app.levels(), ["1–2 1 3"]);

  await app.open("a;b;amount\nx;y;1.200\ny;z;950\nTotal\n");
  assert.match(await notes(), /Missing cells .* line 4.*1\.200 is less than 2/);
});

test("none of it raised an error or made a request", () => assert.deepEqual(app.events, []));
