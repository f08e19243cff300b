// What the tests do with a page, and read from it.

import assert from "node:assert/strict";
import { after, before } from "node:test";
import { launch, sqlite, writePage } from "./browser.js";

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

/** Runs `check` on a page, which must raise no error, open no dialog and ask for nothing but itself. */
export async function visit(setup, k, options, check) {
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

/** The sorted names in each component, by id, from SQL. */
export function expected(setup, call) {
  const rows = JSON.parse(sqlite(`${setup}\n.mode json\nSELECT * FROM ${call};`));
  const components = {};
  rows.forEach((row) => (components[row.component_id] ??= []).push(`${row.vertex}`));
  Object.values(components).forEach((names) => names.sort());
  return components;
}

/** The same, from which dots lie within each outline. */
export function enclosed(page) {
  return page.$$eval("path.region", (regions) => {
    const dots = [...document.querySelectorAll(".vertex")];
    const inside = (region) =>
      dots.filter((dot) => region.isPointInFill({ x: dot.cx.baseVal.value, y: dot.cy.baseVal.value }));
    const named = (region) =>
      inside(region)
        .map((dot) => names[targets.get(dot).vertex])
        .sort();
    return Object.fromEntries(
      regions.map((region) => [
        idAt(targets.get(region).group, kShown(view, targets.get(region).group)),
        named(region),
      ]),
    );
  });
}

export function settled(page) {
  return page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
}

export async function visibleLabels(page) {
  await settled(page);
  return page.$$eval('.label:not([display="none"])', (labels) =>
    labels.map((label) => ({ text: label.textContent, ...label.getBoundingClientRect().toJSON() })),
  );
}

export function label(page, text) {
  return page.locator("#stage").getByText(text, { exact: true });
}

export function details(page) {
  return page.innerText("#details").then((text) => text.replace(/\s+/g, " "));
}

export async function find(page, query) {
  await page.fill("#search", query);
  await page.press("#search", "Enter");
  await settled(page);
}

/** Double-clicks the region or the disc of the group with so many vertices. */
export async function open(page, size) {
  const labels = await page.evaluateHandle((size) => {
    const isShown = (label) =>
      label.getAttribute("display") !== "none" && targets.get(label).group?.size === size;
    return [...document.querySelectorAll("#stage .label")].find(isShown);
  }, size);
  await labels.asElement().dblclick();
  await settled(page);
}
