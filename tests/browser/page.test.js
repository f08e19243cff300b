// The page of kvcc_html, as a reader uses it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { SAMPLE, savedSvg, sqlite } from "./browser.js";
import { LARGE, clique, table, tangle } from "./graphs.js";
import { details, enclosed, expected, find, label, settled, visibleLabels, visit } from "./reader.js";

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

test("no region encloses a vertex that is not its member, however tangled", () =>
  visit(tangle(30, 110), 4, {}, async (page) => {
    const components = expected(tangle(30, 110), "kvcc('edges', 4)");
    assert.ok(Object.keys(components).length > 5);
    assert.deepEqual(await enclosed(page), components);
    const holes = await page.$$eval(
      "path.region",
      (paths) => paths.filter((p) => /Z./.test(p.getAttribute("d"))).length,
    );
    assert.ok(holes > 0, "the graph no longer needs a hole");
    assert.match(await page.innerText("#legend"), /hole around a vertex that is not in the region/);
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
    const [about, outage] = (await details(page)).split(" If gold fails, ");
    const cohesion = "Its cohesion, the largest k at which it is in a component, is 4.";
    assert.equal(about, `gold In 2 components at k = 4. ${cohesion} #1 · 7 vertices #3 · 6 vertices`);
    assert.match(outage, /^11 vertices are cut off from the rest\. earth /);
    assert.equal(await page.locator(".region.lit").count(), 2);
    await label(page, "#4").click();
    await page.hover("#title");
    const [levels, cuts] = [
      "It is a component at every k from 3 to 4.",
      "It has no cut: each member is joined to every other.",
    ];
    const facts = "vertices 5 edges 10 shared 0 density 1.00 clustering 1.000 diameter 1 connectivity 4";
    const [text, members] = (await details(page)).split(" Members ");
    assert.equal(text, `Component #4 ${levels} ${facts} Draw its vertices ${cuts}`);
    assert.deepEqual(members.split(" ").sort(), ["earth", "mars", "neptune", "saturn", "venus"]);
    await page.keyboard.press("Escape");
    assert.equal(await page.locator(".lit").count(), 0);
  }));

test("the edges of a selected component stand out", () =>
  visit(SAMPLE, 4, {}, async (page) => {
    await label(page, "#4").click();
    const [own, usual] = ["path.trace", "path.edges"].map((path) => page.locator(path));
    assert.equal((await own.getAttribute("d")).match(/M/g).length, 10);
    assert.ok(
      Number(await own.getAttribute("stroke-opacity")) > Number(await usual.getAttribute("stroke-opacity")),
    );
  }));

test("the page and its saved figure say what they show", () => {
  const options = { source: "src", target: "dst", where: { src: { "!=": "moon" } } };
  return visit(SAMPLE, 4, options, async (page) => {
    const words =
      "A component is a group that stays connected whichever 3 members are removed. " +
      "Each row of “edges” is an edge between “src” and “dst”, where “src” is not “moon”.";
    assert.equal(await page.innerText("#source"), words);
    assert.ok((await savedSvg(page)).replace(/(<[^>]*>)+/g, " ").includes(words));
    assert.doesNotMatch(await page.innerText("body"), /VCC/);
  });
});

test("search finds vertices and components", () =>
  visit(SAMPLE, 4, {}, async (page) => {
    await page.fill("#search", "IN");
    assert.deepEqual(await page.locator("#matches button").allTextContents(), ["indigo", "tin", "zinc"]);
    await find(page, "#2");
    assert.match(await details(page), /^Component #2 /);
    await page.uncheck("#context");
    assert.equal(await label(page, "moon").count(), 0);
    await find(page, "moon");
    assert.match(await details(page), /^moon In no component at k = 4\. Its cohesion, .* is 1\./);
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
    assert.deepEqual(await page.locator(".node").allTextContents(), ["23", "12", "11", "7", "6", "6", "5"]);
    await page.locator(".node").nth(1).hover();
    assert.match(await details(page), /^Component #1 at k = 2 vertices 12 /);
    assert.equal(await page.locator(".vertex.lit").count(), 12);
    for (const k of [2, 1, 4]) {
      await page.click(`.level[data-k="${k}"] text`);
      assert.equal(await page.title(), `Components at k = ${k}`);
      assert.deepEqual(await enclosed(page), expected(SAMPLE, `kvcc('edges', ${k})`));
    }
  }));

test("focus draws the components of one vertex, under their ids", () =>
  visit(SAMPLE, 4, { focus: "gold" }, async (page) => {
    const all = expected(SAMPLE, "kvcc('edges', 4)");
    assert.deepEqual(await enclosed(page), { 1: all[1], 3: all[3] });
    assert.equal(await page.title(), "Components of gold at k = 4");
    const keys = ["in one component", "in several", "also in one not drawn", "focus"];
    assert.deepEqual(await page.locator("#legend span").allTextContents(), keys);
  }));

for (const [setup, k, options, message, dots] of [
  [SAMPLE, 9, {}, "This graph has no component at k = 9. The largest k with a component is 4.", 23],
  [
    SAMPLE,
    4,
    { focus: "fern" },
    "fern is in no component at k = 4. The largest k at which it is in a component is 2.",
    3,
  ],
  [
    LARGE,
    9,
    { model: "core" },
    "This graph has no component at k = 9. The largest k with a vertex-connected component is 4.",
    0,
  ],
  ["CREATE TABLE edges(a, b);", 1, {}, "This graph has no component at k = 1.", 0],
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
    assert.equal(await page.innerText("#title"), `Components of ${markup[0]} at k = 4`);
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

test("a title and labels are shown as text, and a vertex is found by its label or its name", () => {
  const markup = "</title><img src onerror=alert(1)> {{data}}";
  const setup = `${table(clique([5, 6, 7, 8]))}
    CREATE TABLE people(id, name); INSERT INTO people VALUES ('7', 'Zoë'), (8, '<b>Al</b>');`;
  return visit(setup, 3, { title: markup, labels: "people" }, async (page) => {
    assert.deepEqual([await page.title(), await page.innerText("#title")], [markup, markup]);
    assert.match(await page.innerText("#subtitle"), /^Components at k = 3: 1 component /);
    assert.deepEqual(await enclosed(page), { 1: ["5", "6", "<b>Al</b>", "Zoë"] });
    assert.equal(await page.locator("img, #stage b").count(), 0);
    for (const query of ["zoe", "7"]) {
      await page.keyboard.press("Escape");
      await find(page, query);
      assert.match(await details(page), /^Zoë Vertex 7 In 1 component at k = 3/);
    }
  });
});

test("a selected component lists its worst cuts, and shows what one cuts off", () => {
  // Three cliques in a row, each sharing two vertices with the next.
  const cliques = [
    [1, 2, 3, 4, 5],
    [4, 5, 6, 7, 8, 9],
    [8, 9, 10, 11],
  ];
  return visit(table(cliques.flatMap(clique)), 2, {}, async (page) => {
    const ringed = () =>
      page.$$eval(".trace circle", (rings) => {
        const at = (circle) => `${circle.getAttribute("cx")} ${circle.getAttribute("cy")}`;
        const dots = [...document.querySelectorAll(".vertex")].filter((dot) =>
          rings.map(at).includes(at(dot)),
        );
        return dots.map((dot) => names[targets.get(dot).vertex]);
      });
    await label(page, "#1").click();
    assert.deepEqual(await page.locator(".cut").allTextContents(), ["Cuts off 3: 4, 5", "Cuts off 2: 8, 9"]);
    assert.match(await details(page), /It has 2 minimum cuts of 2 vertices/);
    assert.deepEqual(await ringed(), ["4", "5"]);
    await page.locator(".cut").nth(1).click();
    assert.deepEqual(await ringed(), ["8", "9"]);
    assert.deepEqual((await page.locator("text.label.lit").allTextContents()).sort(), ["10", "11", "8", "9"]);
  });
});

test("the page works in a frame that has no origin, and at first no size", () =>
  visit(SAMPLE, 4, {}, async (page) => {
    await page.evaluate(
      (srcdoc) => {
        const frame = Object.assign(document.createElement("iframe"), {
          sandbox: "allow-scripts allow-downloads",
          srcdoc,
        });
        frame.style = "display: none";
        frame.onload = () => (frame.style = "position: fixed; width: 100vw; height: 100vh");
        document.body.append(frame);
      },
      readFileSync(new URL(page.url()), "utf8"),
    );
    const frame = page.frameLocator("iframe");
    await frame.locator("#stage").getByText("gold").click();
    assert.equal(await frame.locator("#details h2").innerText(), "gold");
    const [download] = await Promise.all([page.waitForEvent("download"), frame.locator("#save").click()]);
    assert.equal(download.suggestedFilename(), "components-k4.svg");
  }));

test("the input's warnings are shown, unless they are silenced", async () => {
  const setup = table([...clique(["'ann'", "'bo'", "'NA'"]), ["'<i>x'", "'<I>X'"]]);
  const { warnings } = JSON.parse(sqlite(`${setup}\nSELECT kvcc_profile('edges', 2);`));
  assert.match(warnings.join(), /'NA'.*<i>x|<i>x.*'NA'/);
  await visit(setup, 2, {}, async (page) => {
    assert.deepEqual(
      await page.locator("#warnings li").allInnerTexts(),
      warnings.map((text) => `Warning: ${text}`),
    );
  });
  await visit(setup, 2, { warnings: false }, async (page) => assert.ok(await page.isHidden("#warnings")));
});

test("a table of labels that names no vertex gets a warning", async () => {
  const setup = `${table(clique([5, 6, 7]))} CREATE TABLE people AS SELECT 'Zoe', 7;`;
  await visit(setup, 2, { labels: "people" }, async (page) =>
    assert.match(await page.innerText("#warnings"), /^Warning: the table of labels gives no vertex/),
  );
  await visit(setup, 2, { labels: "people", warnings: false }, async (page) =>
    assert.ok(await page.isHidden("#warnings")),
  );
});
