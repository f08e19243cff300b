// Results that are too large to take in as one drawing.

import assert from "node:assert/strict";
import { test } from "node:test";
import { sqlite } from "./browser.js";
import { GIANT, LARGE, clique, onion, range, ring, rungs, table } from "./graphs.js";
import { details, enclosed, expected, find, label, open, visibleLabels, visit } from "./reader.js";

/** The centre, colour and name of each dot. */
function dots(page) {
  return page.$$eval(".vertex", (all) =>
    all.map((dot) => {
      const [x, y, fill] = ["cx", "cy", "fill"].map((name) => dot.getAttribute(name));
      return { x: Number(x), y: Number(y), fill, name: names[targets.get(dot).vertex] };
    }),
  );
}

function discSizes(page) {
  return page.$$eval("circle.region", (discs) => discs.map((disc) => targets.get(disc).group.size));
}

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
    assert.match(await page.innerText("#tree-note"), /Shown: the largest 3,000 of 3,00\d/);
    await page.locator("circle.region").nth(1).dblclick();
    assert.deepEqual(
      (await enclosed(page))[2],
      expected(LARGE, "kvcc('edges', 4) WHERE component_id = 2")[2],
    );
    await page.click("#back");
    assert.equal(await page.locator("circle.region").count(), 2500);
    await page.fill("#search", "#3001");
    assert.equal(await page.innerText("#matches"), "Component #3001 is left out of this page.");
    await page.fill("#search", "#3002");
    assert.equal(await page.innerText("#matches"), "No match.");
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

test("a giant opens into the parts of its next true split, and so on down", () =>
  visit(GIANT, 2, {}, async (page) => {
    assert.equal(
      await page.innerText("#explanation"),
      "2,106 vertices. At k = 4 it splits into parts of 1,600 and 500. On the way, 1 small group breaks off.",
    );
    assert.deepEqual(await discSizes(page), [1600, 500, 6]);
    await open(page, 500);
    assert.equal(await page.innerText("#trail"), "All at k = 2 › Parts of #1 › Parts of #2 at k = 4");
    const { 2: first, 3: second } = expected(GIANT, "kvcc('edges', 6)");
    assert.deepEqual(await enclosed(page), { 2: first, 3: second });
    await open(page, 200);
    assert.deepEqual(await enclosed(page), { 3: second });
    await page.click("#back");
    assert.equal(await page.locator("path.region").count(), 2);
    await page.click("#trail >> text=All at k = 2");
    assert.deepEqual(await discSizes(page), [2106]);
    assert.equal(await page.locator(".parts circle").count(), 3);
  }));

test("a giant k-core opens into the k-VCCs that it holds", () =>
  visit(GIANT, 4, { model: "core" }, async (page) => {
    assert.deepEqual(await discSizes(page), [1600, 500, 6]);
    assert.ok(await page.isHidden("#k"));
  }));

test("a giant k-core that is one k-VCC is not said to shrink", () =>
  visit(table(ring(0, 1600, 2)), 3, { model: "core" }, async (page) => {
    assert.equal(
      await page.innerText("#explanation"),
      "1,600 vertices. It is one vertex-connected component up to k = 4.",
    );
  }));

test("the overlaps of a disc are those at the k that is drawn", () => {
  // The first clique shares a vertex with the second, which is gone at k = 4. The third lasts, and meets the ring.
  const cliques = [range(2000, 6), range(2005, 4), [0, ...range(3000, 4)]];
  return visit(table([...ring(0, 1600, 2), ...cliques.flatMap(clique)]), 3, {}, async (page) => {
    assert.doesNotMatch(await page.innerText("#legend"), /overlaps none/);
    await page.fill("#k", "4");
    await page.press("#k", "Enter");
    assert.match(await page.innerText("#legend"), /overlaps none/);
  });
});

test("a focus in no component says how many of its neighbours are not drawn", () =>
  visit(table(range(1, 2000).map((v) => [0, v])), 2, { focus: 0 }, async (page) => {
    const drawn = (await page.locator(".vertex").count()) - 1;
    assert.ok(drawn >= 60);
    const unseen = (2000 - drawn).toLocaleString("en-US");
    assert.equal(await page.innerText("#omitted"), `Left out: ${unseen} of its 2,000 neighbours.`);
  }));

test("a group that never splits is drawn in rings, shaded by cohesion", () =>
  visit(onion(1700), 2, {}, async (page) => {
    assert.match(
      await page.innerText("#explanation"),
      /shrinks without splitting\. At k = 4, 337 vertices remain/,
    );
    const rows = JSON.parse(sqlite(`${onion(1700)}\n.mode json\nSELECT * FROM kvcc_cohesion('edges');`));
    const drawn = (await dots(page)).map((dot) => ({ ...dot, cohesion: rows[dot.name].cohesion }));
    const values = (key) => new Set(drawn.map(key)).size;
    assert.equal(
      values(({ fill }) => fill),
      26,
    );
    assert.equal(
      values(({ fill, cohesion }) => fill + cohesion),
      26,
    );
    const radii = (wanted) =>
      drawn.filter(({ cohesion }) => wanted(cohesion)).map(({ x, y }) => Math.hypot(x, y));
    assert.ok(Math.max(...radii((k) => k === 29)) < Math.min(...radii((k) => k < 10)));
    assert.match(await page.innerText("#legend"), /^in a component up to k =\n4\n.*\n29$/s);
  }));

test("a disc is named by its leading members", () => {
  const hub = range(0, 40).map((i) => ["'hub'", 40 * i]);
  return visit(
    table([...ring(0, 1600, 2), ...hub, ...clique(["'ann'", "'bo'", "'cy'", "'di'", 7])]),
    4,
    {},
    async (page) => {
      const [giant, small] = (await visibleLabels(page)).map(({ text }) => text);
      assert.match(giant, /^hub.*#1 · 1,601 vertices$/);
      assert.equal(small, "7 +4");
    },
  );
});

test("search finds any member of a giant", () =>
  visit(GIANT, 2, {}, async (page) => {
    await find(page, "3150");
    assert.ok(await label(page, "3150").isVisible());
    assert.equal(await page.innerText("#trail"), "All at k = 2 › Parts of #1 › Vertices of #2 at k = 4");
    await find(page, "800");
    assert.match(
      await details(page),
      /^800 In 1 component at k = 2\. Its cohesion, .* is 6\. #1 · 2,106 vertices/,
    );
    assert.equal(await page.locator("circle.region.lit").count(), 1);
    await page.fill("#search", "9999");
    assert.equal(await page.innerText("#matches"), "No match.");
  }));

test("search says when names are left out", () => {
  const setup = `CREATE TABLE edges AS SELECT 'hub' AS a, printf('%.200c%d', 'x', value) AS b FROM generate_series(1, 20000);`;
  return visit(setup, 1, {}, async (page) => {
    await page.fill("#search", "nobody");
    assert.match(
      await page.innerText("#matches"),
      /^No match here, but this page has room for only 13,\d+ of the graph's 20,001 names/,
    );
    await page.fill("#search", "hub");
    assert.match(await page.innerText("#matches"), /^hub\s+This page has room for only /);
  });
});

test("edges between the regions of a large drawing do not pile them up", () => {
  // A chain of cliques that share two vertices each, and an edge between every two that are not next in it.
  const chain = range(0, 20).flatMap((i) => clique(range(23 * i, 25)));
  const across = clique(range(0, 20)).flatMap(([i, j]) =>
    j > i + 1 ? rungs(23 * i + 2 + j, 23 * j + 2 + i, 1) : [],
  );
  const setup = table([...chain, ...across]);
  return visit(setup, 24, {}, async (page) => {
    assert.deepEqual(await enclosed(page), expected(setup, "kvcc('edges', 24)"));
    assert.equal(await page.locator("path.region").count(), 20);
    assert.doesNotMatch(await page.innerText("#legend"), /hole/);
    assert.equal((await visibleLabels(page)).filter(({ text }) => text.startsWith("#")).length, 20);
  });
});

test("a dense drawing says that it is thinned, and a vertex shows all its edges", () =>
  visit(table(clique(range(0, 200))), 4, {}, async (page) => {
    assert.match(await page.innerText("#omitted"), /^[\d,]+ of 19,900 edges are drawn/);
    await find(page, "150");
    assert.equal((await page.getAttribute("path.trace", "d")).match(/M/g).length, 199);
  }));

test("the tree shows a hundred levels at once, and any can be drawn", () => {
  const setup = table([
    ...ring(1000, 2000, 2),
    ...clique(range(0, 121)),
    ...clique(range(110, 60)),
    ...rungs(0, 1000, 3),
  ]);
  return visit(setup, 4, {}, async (page) => {
    const pane = await page.locator("aside").boundingBox();
    const boxes = await page.$$eval(".level, .node", (all) =>
      all.map((e) => e.getBoundingClientRect().toJSON()),
    );
    assert.equal(await page.locator(".level").count(), 120);
    assert.ok(
      boxes.every(
        ({ left, right, bottom }) => left >= pane.x && right <= pane.x + pane.width && bottom < 880,
      ),
    );
    assert.ok((await page.locator(".tick").allTextContents()).includes("120"));
    await page.fill("#k", "50");
    await page.press("#k", "Enter");
    assert.equal(await page.title(), "Components at k = 50");
    assert.deepEqual(await enclosed(page), expected(setup, "kvcc('edges', 50)"));
  });
});
