// The page of kvcc_html, as a reader uses it.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { SAMPLE, launch, savedSvg, sqlite, writePage } from "./browser.js";

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

/** Runs `check` on a page, which must raise no error, open no dialog and ask for nothing but itself. */
async function visit(setup, k, options, check) {
  const url = writePage(setup, k, options);
  const page = await browser.newPage({ viewport: { width: 1400, height: 880 }, offline: true });
  const events = [];
  page.on("request", (request) => events.push(request.url()));
  page.on("pageerror", (error) => events.push(error.stack));
  page.on("console", (message) => events.push(message.text()));
  page.on("dialog", (dialog) => events.push(dialog.message()) && dialog.dismiss());
  try {
    await page.goto(url);
    assert.deepEqual(events, [url]);
    await check(page);
    assert.deepEqual([...new Set(events)], [url]);
  } finally {
    await page.close();
  }
}

function table(pairs) {
  return `CREATE TABLE edges(a, b); INSERT INTO edges VALUES ${pairs.map(([a, b]) => `(${a}, ${b})`).join(",\n")};`;
}

function clique(vertices) {
  return vertices.flatMap((b, i) => vertices.slice(0, i).map((a) => [a, b]));
}

function range(start, length) {
  return Array.from({ length }, (_, i) => start + i);
}

/** Groups of five that overlap at random, so that no layout can keep their hulls apart. */
function tangle(groups, vertices) {
  let state = 1;
  const pick = () => `'person ${(state = (state * 48271) % 2147483647) % vertices}'`;
  return table(range(0, groups).flatMap(() => clique(range(0, 5).map(pick))));
}

/** A ring of 4000 vertices that is one 4-VCC, with 3000 cliques that each share one or two of them. */
const LARGE = table([
  ...range(0, 4000).flatMap((v) => [1, 2].map((step) => [v, (v + step) % 4000])),
  ...range(0, 3000).flatMap((i) => clique([...range(i, 1 + (i % 2)), ...range(10000 + 4 * i, 4 - (i % 2))])),
]);

/** The sorted names in each component, by id, from SQL. */
function expected(setup, call) {
  const rows = JSON.parse(sqlite(`${setup}\n.mode json\nSELECT * FROM ${call};`));
  const components = {};
  rows.forEach((row) => (components[row.component_id] ??= []).push(`${row.vertex}`));
  Object.values(components).forEach((names) => names.sort());
  return components;
}

/** The same, from which dots lie within each outline. */
function enclosed(page) {
  return page.$$eval("path.region", (regions) => {
    const dots = [...document.querySelectorAll(".vertex")];
    const inside = (region) =>
      dots.filter((dot) => region.isPointInFill({ x: dot.cx.baseVal.value, y: dot.cy.baseVal.value }));
    const names = (region) =>
      inside(region)
        .map((dot) => data.names[targets.get(dot).vertex])
        .sort();
    return Object.fromEntries(regions.map((region) => [targets.get(region).component.id, names(region)]));
  });
}

function settled(page) {
  return page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
}

async function visibleLabels(page) {
  await settled(page);
  return page.$$eval('.label:not([display="none"])', (labels) =>
    labels.map((label) => ({ text: label.textContent, ...label.getBoundingClientRect().toJSON() })),
  );
}

function label(page, text) {
  return page.locator("#stage").getByText(text, { exact: true });
}

function details(page) {
  return page.innerText("#details").then((text) => text.replace(/\s+/g, " "));
}

async function find(page, query) {
  await page.fill("#search", query);
  await page.press("#search", "Enter");
  await settled(page);
}

for (const [model, name] of [
  ["vcc", "kvcc"],
  ["ecc", "kecc"],
  ["core", "kcore"],
]) {
  test(`the regions of the model ${model} enclose exactly the rows of ${name}`, () =>
    visit(SAMPLE, 4, { model }, async (page) => {
      assert.deepEqual(await enclosed(page), expected(SAMPLE, `${name}('edges', 4)`));
      assert.equal(await page.locator(".vertex").count(), 23);
      assert.equal(await page.locator(".vertex.shared").count(), model === "vcc" ? 3 : 0);
    }));
}

test("no region swallows a stranger, however tangled", () =>
  visit(tangle(30, 110), 4, {}, async (page) => {
    const components = expected(tangle(30, 110), "kvcc('edges', 4)");
    assert.ok(Object.keys(components).length > 5);
    assert.deepEqual(await enclosed(page), components);
    const holes = await page.$$eval(
      "path.region",
      (paths) => paths.filter((p) => /Z./.test(p.getAttribute("d"))).length,
    );
    assert.ok(holes > 0, "the graph no longer needs a clearing");
  }));

test("labels can be read and never collide, and all appear close up", () =>
  visit(tangle(60, 240), 4, {}, async (page) => {
    let labels;
    for (let step = 0; step < 5; step++) {
      labels = await visibleLabels(page);
      assert.ok(labels.length > 10 && labels.every(({ height }) => height >= 10));
      const meet = (a, b) =>
        a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
      assert.deepEqual(
        clique(labels).filter(([a, b]) => meet(a, b)),
        [],
      );
      await page.click("#zoom-in");
    }
    assert.equal(
      labels.filter(({ text }) => text.startsWith("person")).length,
      await page.locator(".vertex").count(),
    );
  }));

test("pointing describes, and a click keeps the description", () =>
  visit(SAMPLE, 4, {}, async (page) => {
    await label(page, "gold").hover();
    assert.equal(await details(page), "gold In 2 4-VCCs #1 · 7 vertices #3 · 6 vertices");
    assert.equal(await page.locator(".region.lit").count(), 2);
    await label(page, "#4").click();
    await page.hover("#title");
    const facts = "vertices 5 edges 10 shared 0 density 1.00 clustering 1.000 diameter 1 connectivity 4";
    assert.equal(await details(page), `Component #4 ${facts} earth mars neptune saturn venus`);
    await page.keyboard.press("Escape");
    assert.equal(await page.locator(".lit").count(), 0);
  }));

test("search finds vertices and components", () =>
  visit(SAMPLE, 4, {}, async (page) => {
    await page.fill("#search", "IN");
    assert.deepEqual(await page.locator("#matches button").allTextContents(), ["indigo", "tin", "zinc"]);
    await find(page, "#2");
    assert.match(await details(page), /^Component #2 /);
    await page.uncheck("#context");
    assert.equal(await label(page, "moon").count(), 0);
    await find(page, "moon");
    assert.equal(await details(page), "moon In no 4-VCC");
    assert.ok(await label(page, "moon").isVisible());
    await page.fill("#search", "pluto");
    assert.equal(await page.innerText("#matches"), "No match.");
  }));

test("dragging pans, the wheel zooms about the pointer, and Fit undoes both", () =>
  visit(SAMPLE, 4, {}, async (page) => {
    const where = async () => {
      const { x, y, width, height } = await page.locator(".vertex").first().boundingBox();
      const span = (await page.locator(".edges").boundingBox()).width;
      return { x: x + width / 2, y: y + height / 2, span };
    };
    const near = (a, b) => assert.ok(Math.hypot(a.x - b.x, a.y - b.y) < 2, JSON.stringify([a, b]));
    const start = await where();
    await page.mouse.move(start.x, start.y);
    await page.mouse.down();
    await page.mouse.move(start.x + 50, start.y + 30, { steps: 3 });
    await page.mouse.up();
    const dragged = await where();
    near(dragged, { x: start.x + 50, y: start.y + 30 });
    await page.mouse.wheel(0, -300);
    await settled(page);
    near(await where(), dragged);
    assert.ok((await where()).span > 1.5 * start.span);
    await page.click("#fit");
    near(await where(), start);
    assert.equal(await page.locator(".lit").count(), 0, "a drag selects nothing");
  }));

test("the tree shows every k, and draws the one chosen", () =>
  visit(SAMPLE, 4, {}, async (page) => {
    assert.deepEqual(await page.locator(".node").allTextContents(), ["23", "12", "7", "6", "11", "6", "5"]);
    await page.locator(".node").nth(1).hover();
    assert.match(await details(page), /^A 2-VCC vertices 12 /);
    assert.equal(await page.locator(".vertex.lit").count(), 12);
    for (const k of [2, 1, 4]) {
      await page
        .locator("#levels button")
        .nth(k - 1)
        .click();
      assert.equal(await page.title(), `The ${k}-VCCs`);
      assert.deepEqual(await enclosed(page), expected(SAMPLE, `kvcc('edges', ${k})`));
    }
  }));

test("focus draws the components of one vertex, under their ids", () =>
  visit(SAMPLE, 4, { focus: "gold" }, async (page) => {
    const all = expected(SAMPLE, "kvcc('edges', 4)");
    assert.deepEqual(await enclosed(page), { 1: all[1], 3: all[3] });
    assert.equal(await page.title(), "The 4-VCCs of gold");
    const keys = ["in one component", "in several", "also in one not drawn", "focus"];
    assert.deepEqual(await page.locator("#legend span").allTextContents(), keys);
  }));

for (const [setup, k, options, message, dots] of [
  [SAMPLE, 9, {}, "This graph has no 9-VCC. The largest k with a k-VCC is 4.", 23],
  [SAMPLE, 4, { focus: "fern" }, "fern is in no 4-VCC. The largest k at which it is in a k-VCC is 2.", 3],
  [LARGE, 9, { model: "core" }, "This graph has no 9-core. The largest k with a k-VCC is 4.", 0],
  ["CREATE TABLE edges(a, b);", 1, {}, "This graph has no 1-VCC.", 0],
]) {
  test(`an empty page says: ${message}`, () =>
    visit(setup, k, options, async (page) => {
      assert.equal(await page.innerText("#message"), message);
      assert.equal(await page.locator(".vertex").count(), dots);
    }));
}

test("names are only ever text, on the page and in the saved file", () => {
  const markup = [
    "</script><script>alert(1)",
    "<!--<script>",
    "<img src onerror=alert(1)>",
    ']]>&amp;"',
    "__proto__",
  ];
  const names = [
    ...markup.map((name) => [`'${name}'`, name]),
    ["'a' || char(8232, 65535)", "a␤\ufffd"],
    ["CAST(x'6200ff' AS TEXT)", "b␀\ufffd"],
    ["9223372036854775807", "9223372036854775807"],
    ["x'3c2f'", "x'3c2f'"],
  ];
  return visit(table(clique(names.map(([sql]) => sql))), 4, { focus: markup[0] }, async (page) => {
    const shown = names.map(([, name]) => name);
    assert.deepEqual((await page.locator("text.label").allTextContents()).sort(), [...shown].sort());
    assert.equal(await page.innerText("#title"), `The 4-VCCs of ${markup[0]}`);
    for (const name of shown) {
      await find(page, name);
      assert.equal(await page.innerText("#details h2"), name);
    }
    assert.equal(await page.locator("script, img").count(), 2);
    const saved = await page.evaluate(
      (text) => {
        const file = new DOMParser().parseFromString(text, "image/svg+xml");
        return [...file.querySelectorAll("text.label, parsererror, script, img")].map(
          (element) => element.textContent,
        );
      },
      await savedSvg(page),
    );
    assert.deepEqual(saved.sort(), shown.sort());
  });
});

test("the saved figure has every name, and is the same whatever the reader has done", () =>
  visit(tangle(60, 240), 4, {}, async (page) => {
    const first = await savedSvg(page);
    assert.equal(first.match(/>person \d+</g).length, await page.locator(".vertex").count());
    await page.reload();
    await find(page, "#2");
    assert.equal(await savedSvg(page), first);
  }));

test("a large result gives an overview that says what it left out, and opens a component", () =>
  visit(LARGE, 4, {}, async (page) => {
    const discs = await page.$$eval("circle.region", (all) =>
      all.map((c) => [c.cx, c.cy, c.r].map((a) => a.baseVal.value)),
    );
    assert.equal(discs.length, 2500);
    assert.ok(
      discs.every(([x, y, r], i) =>
        discs.every(([u, v, s], j) => j >= i || Math.hypot(x - u, y - v) > r + s),
      ),
    );
    assert.match(
      await page.innerText("#omitted"),
      /the smallest 501 of 3,001 components \(5 vertices or fewer each\)/,
    );
    assert.match(await page.innerText("#legend"), /shares 2 vertices with a larger component/);
    assert.match(await page.innerText("#tree"), /\+[\d,]+ smaller/);
    await page.locator("circle.region").nth(1).dblclick();
    assert.deepEqual(
      (await enclosed(page))[2],
      expected(LARGE, "kvcc('edges', 4) WHERE component_id = 2")[2],
    );
    await page.click("#back");
    assert.equal(await page.locator("circle.region").count(), 2500);
    await find(page, "10400");
    assert.ok(await label(page, "10400").isVisible());
  }));

test("too many regions around one vertex give an overview", () =>
  visit(
    table(range(0, 60).flatMap((i) => clique([0, ...range(1 + 4 * i, 4)]))),
    4,
    { focus: 0 },
    async (page) => {
      assert.equal(await page.locator("circle.region").count(), 60);
    },
  ));
