// The whole network: positions, colours and failures.

import assert from "node:assert/strict";
import { test } from "node:test";
import { savedSvg, sqlite } from "./browser.js";
import { clique, range, table } from "./graphs.js";
import { details, find, settled, visibleLabels, visit } from "./reader.js";

/** A tank feeds a ring of four by a double line, and a spur of two hangs from the ring. `lost` has no position. */
const WATER = `CREATE TABLE edges(a, b);
  INSERT INTO edges VALUES ('tank', 'n'), ('n', 'tank'), ('n', 'e'), ('e', 's'), ('s', 'w'), ('w', 'n'),
    ('s', 'spur'), ('spur', 'end'), ('end', 'lost');
  CREATE TABLE nodes(id, kind, demand, x, y);
  INSERT INTO nodes VALUES ('tank', 'tank', NULL, 0, 30), ('n', 'main', 1, 0, 20), ('e', 'main', 2, 10, 10),
    ('w', 'main', 4, -10, 10), ('s', 'main', 8, 0, 0), ('spur', 'house', 0.1, 10, -5), ('end', 'house', 0.2, 20, -5),
    ('lost', NULL, 16, NULL, 3);`;
const SUPPLY = { vertices: "nodes", vertex_weight: "demand", roots: { kind: "tank" }, parallel: true };
const MAP = { ...SUPPLY, x: "x", y: "y" };

function rows(setup, query) {
  return JSON.parse(sqlite(`${setup}\n.mode json\n${query};`) || "[]");
}

/** The point of the screen that is midway between these vertices. */
function between(page, ...wanted) {
  return page.evaluate((wanted) => {
    const points = wanted.map((name) => wholePositions()[sqlNames.indexOf(name)]);
    const mean = (axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
    const { x, y } = new DOMPoint(mean("x"), mean("y")).matrixTransform(byId("world").getScreenCTM());
    return { x, y };
  }, wanted);
}

async function clickBetween(page, ...wanted) {
  const { x, y } = await between(page, ...wanted);
  await page.mouse.click(x, y);
}

/** How many lines or dots the paths have. */
function marks(page, selector) {
  return page.$$eval(
    selector,
    (paths) => paths.flatMap((path) => path.getAttribute("d").match(/M/g) ?? []).length,
  );
}

test("a network is drawn in place, and a click asks what if a vertex or an edge fails", () =>
  visit(WATER, 2, MAP, async (page) => {
    const [tank, south, east] = await Promise.all(["tank", "s", "e"].map((name) => between(page, name)));
    assert.ok(
      tank.y < south.y && Math.abs(3 * (east.x - south.x) - (south.y - tank.y)) < 1,
      "y is up, to scale",
    );
    assert.deepEqual([await marks(page, ".roots"), await marks(page, ".parallel path")], [1, 1]);
    assert.match(await page.innerText("#omitted"), /lack of a position: 1 vertex \(lost\) and 1 edge\./);

    const outage = () => page.innerText("#outage");
    await clickBetween(page, "s");
    assert.equal(await outage(), "If s fails, 3 vertices are cut off from supply. Total demand: 16.3.");
    assert.equal(await marks(page, ".cut-off"), 2);
    assert.match(await savedSvg(page), /class="failed".*If s fails, 3 vertices/);
    await clickBetween(page, "n", "e");
    assert.equal(await outage(), "If e – n fails, no vertex is cut off from supply.");
    await clickBetween(page, "n", "tank");
    assert.equal(await outage(), "If one line of n – tank fails, no vertex is cut off from supply.");
    await page.getByText("What if both lines").click();
    assert.match(await outage(), /7 vertices are cut off from supply\. Total demand: 31\.3/);
    await page.keyboard.press("Escape");
    assert.equal(await page.locator(".failed").count(), 0);
  }));

/** Several pieces with rings, spurs and double lines, and whole weights that often tie. */
function randomNetwork(seed) {
  let state = seed;
  const random = (below) => (state = (state * 48271) % 2147483647) % below;
  const tree = range(1, 59).flatMap((v) => (v % 25 ? [[v, v - 1 - random(Math.min(3, v % 25))]] : []));
  const more = range(0, 14)
    .map(() => random(55))
    .map((v) => [v, v + 1 + random(4)]);
  const weights = range(0, 60).map((v) => `(${v}, ${random(3)})`);
  return `${table([...tree, ...more])} CREATE TABLE nodes(id, load); INSERT INTO nodes VALUES ${weights};`;
}

for (const [seed, options] of [
  [1, {}],
  [2, { fail: "any", parallel: true, vertices: "nodes", vertex_weight: "load" }],
  [3, { fail: "edges", parallel: true, roots: [3, 30], without: [12] }],
]) {
  test(`the page's failures are those of SQL, with ${JSON.stringify(options)}`, () => {
    const setup = randomNetwork(seed);
    const cutOffBy = (failed) =>
      `(SELECT json_group_array(vertex) FROM kvcc_cut_off('edges', ${failed}, '${JSON.stringify(options)}'))`;
    const sorted = (vertices) => vertices.map(Number).sort((a, b) => a - b);
    return visit(setup, 2, options, async (page) => {
      for (const [k, list] of [
        [1, "single"],
        [2, "double"],
      ]) {
        const worst = JSON.stringify({ ...options, distinct: true, top: 10 });
        const wanted = rows(
          setup,
          `SELECT failed, cut_off, weight, ${cutOffBy("failed")} AS who
          FROM kvcc_failures('edges', ${k}, '${worst}') GROUP BY failure_id`,
        );
        await page.click(`#${list}-tab`);
        const buttons = await page.locator(`#${list} button`).all();
        assert.ok(wanted.length > 1);
        assert.equal(buttons.length, wanted.length);
        for (const [i, { failed, cut_off, weight, who }] of wanted.entries()) {
          const { cells, chips } = await buttons[i].evaluate((button) => {
            button.click();
            const texts = (elements) => [...elements].map((element) => element.textContent);
            return {
              cells: texts(button.children),
              chips: texts(document.querySelectorAll("#details .chips button")),
            };
          });
          assert.deepEqual(new Set(cells[0].match(/\d+/g)), new Set(failed.match(/\d+/g)));
          assert.deepEqual(cells.slice(1).map(Number), options.vertex_weight ? [cut_off, weight] : [cut_off]);
          assert.deepEqual(sorted(chips), sorted(JSON.parse(who)));
        }
      }
      const shown = await page.evaluate(() =>
        names.map((name, v) => [name, outageOf({ vertices: [v], edges: [] }).cutOff.map((w) => names[w])]),
      );
      const each = rows(
        setup,
        `SELECT ${cutOffBy("value")} AS who FROM json_each('[${shown.map(([name]) => name)}]')`,
      );
      assert.deepEqual(
        shown.map(([, who]) => sorted(who)),
        each.map(({ who }) => sorted(JSON.parse(who))),
      );
    });
  });
}

test("labels, colours and the names of their columns stay text", () => {
  const markup = ["<img src onerror=alert(1)>", "</script><b>x", 'red" onload="alert(1)'];
  const setup = `${table([...clique([0, 1, 2]), [2, 3]])} CREATE TABLE nodes(id, "<i>c", x, y);
    INSERT INTO nodes VALUES ${markup.map((text, v) => `(${v}, '${text}', ${v}, ${v * v})`)}, (3, NULL, 3, 0);`;
  const options = { vertices: "nodes", label: "<i>c", color: "<i>c", x: "x", y: "y" };
  return visit(setup, 2, options, async (page) => {
    for (const isWhole of [true, false]) {
      await page.setChecked("#whole", isWhole);
      const [legend, labels] = [
        await page.locator("#legend span").allTextContents(),
        await visibleLabels(page),
      ];
      assert.deepEqual(legend.slice(-5), ["<i>c:", ...markup, "blank"]);
      assert.ok(markup.every((text) => labels.some((label) => label.text === text)));
      assert.doesNotMatch(await savedSvg(page), /<(img|script|b|i)\b/);
    }
    await find(page, markup[0]);
    assert.ok((await details(page)).includes(`<i>c: ${markup[0]}`));
    assert.equal(await page.locator("img, body > :not(aside) :is(b, i)").count(), 0);
  });
});

test("a list tells apart the vertices that have one label", () =>
  visit(WATER, 2, { ...MAP, label: "kind" }, async (page) => {
    await clickBetween(page, "s");
    assert.match(await page.innerText("#outage"), /^If main \(s\) fails/);
    const chips = await page.locator("#outage + .chips button").allTextContents();
    assert.deepEqual(chips, ["lost", "house (end)", "house (spur)"]);
  }));

test("islands whose weights tie as decimals tie on the page, as they do in SQL", () => {
  // In binary, 0.1 + 0.7 is less than 0.8. The tie goes to the island with more vertices.
  const setup = `CREATE TABLE edges(a, b); INSERT INTO edges VALUES (1, 2), (2, 3), (3, 4);
    CREATE TABLE nodes(id, load); INSERT INTO nodes VALUES (1, 0.8), (3, 0.1), (4, 0.7);`;
  const options = { vertices: "nodes", vertex_weight: "load" };
  return visit(setup, 1, options, async (page) => {
    await find(page, "2");
    const wanted = rows(setup, `SELECT vertex FROM kvcc_cut_off('edges', 2, '${JSON.stringify(options)}')`);
    const chips = await page.locator("#outage + .chips button").allTextContents();
    assert.deepEqual([wanted, chips], [[{ vertex: 1 }], ["1"]]);
  });
});

test("numbers fall into ranges, and a disc takes the colour of most of its members", () => {
  // 70 cliques around the vertex 0. The members of the first ten have the ages 0 and 1, and so on up to 13.
  const setup = `${table(range(0, 70).flatMap((i) => clique([0, ...range(1 + 4 * i, 4)])))}
    CREATE VIEW nodes AS SELECT value AS id, '' || ((value - 1) / 20) AS age FROM generate_series(1, 280);`;
  return visit(setup, 4, { vertices: "nodes", color: "age" }, async (page) => {
    const ranges = range(0, 7).map((i) => `${2 * i} to ${2 * i + 1}`);
    assert.deepEqual(await page.locator("#legend span").allTextContents(), ["commonest age:", ...ranges]);
    const fills = (selector) =>
      page.$$eval(selector, (all) => all.map((circle) => circle.getAttribute("fill")));
    assert.deepEqual(
      await fills("circle.region"),
      (await fills("#legend circle")).flatMap((fill) => Array(10).fill(fill)),
    );
  });
});

test("a sparse graph with no positions is drawn whole, with neighbours close together", () => {
  // A grid of 50 by 50 that lacks most of its rungs.
  const along = range(0, 2500).flatMap((v) => (v % 50 ? [[v - 1, v]] : []));
  const rungs = range(50, 2450).flatMap((v) => (v % 7 ? [] : [[v - 50, v]]));
  return visit(table([...along, ...rungs]), 2, {}, async (page) => {
    const lengths = await page.evaluate(() => {
      const at = wholePositions();
      return earlier.flatMap((list, v) => list.map((w) => distance(at[v], at[w]) / STEP));
    });
    assert.equal(lengths.length, along.length + rungs.length);
    assert.ok(lengths.every((length) => length < 3));
    assert.equal(await marks(page, ".base path"), 2500 + lengths.length);
  });
});

test("a map of 50,000 vertices and 100,000 edges is complete, and is not painted again during a drag", () => {
  const setup = `CREATE TABLE nodes AS SELECT value AS id, value % 250 AS x, value / 250 AS y FROM generate_series(0, 50249);
    CREATE TABLE edges AS SELECT id AS a, id - 1 AS b FROM nodes WHERE x UNION ALL SELECT id, id - 250 FROM nodes WHERE y;`;
  return visit(setup, 2, { vertices: "nodes", x: "x", y: "y" }, async (page) => {
    assert.equal(await marks(page, ".base path"), 50_250 + 100_049);
    await settled(page);
    const [before, during, shift] = await page.evaluate(() => {
      const painted = () => byId("world").getAttribute("transform");
      const before = painted();
      for (const [type, clientX] of [
        ["pointerdown", 300],
        ["pointermove", 350],
        ["pointerup", 350],
      ])
        byId("stage").dispatchEvent(new PointerEvent(type, { bubbles: true, clientX, clientY: 300 }));
      return [before, painted(), new DOMMatrix(byId("stage").style.transform).e];
    });
    assert.deepEqual([during, Math.round(shift)], [before, 50]);
    await page.waitForFunction((before) => byId("world").getAttribute("transform") !== before, before);
    await find(page, "25125");
    assert.ok((await visibleLabels(page)).some(({ text }) => text === "25125"));
  });
});
