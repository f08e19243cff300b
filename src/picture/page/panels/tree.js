// Draws the panel that shows the hierarchy as a tree. The value of k runs from left to right. Each node of the tree is
// a k-VCC, drawn as a bar that spans the values of k at which that set of vertices is a k-VCC. Only *wanted* nodes are
// drawn: those that hold the focus, or all if there is no focus.

import { INK, SOFT, counted, standFor, svg } from "../drawing/dom.js";
import { OUTSIDER, isDark } from "../drawing/looks.js";
import { round } from "../layout/geometry.js";
import { data, nodes, wantedNodes } from "../model/data.js";

/** @import { Attributes } from "../drawing/dom.js" */
/** @import { Group, Tree } from "../model/data.js" */
/** @import { View } from "../model/views.js" */

const TREE = { left: 40, right: 356, head: 46, row: 21, chart: 200 };

/**
 * A tree with at most this many levels and rows is drawn in rows, one for each leaf. In a larger tree, the vertical
 * position of a bar shows the size of its component.
 */
const SMALL_TREE = { levels: 12, rows: 14 };

/** The largest k that the tree shows. */
export const topK = data.tree ? data.tree.wanted.filter(Boolean).length : 0;

/** Gives each node a row, which it shares with its first child. */
function treeRows() {
  /** @type {Map<Group, number>} */
  const rows = new Map();
  const stack = nodes.filter((node) => !node.parent && wantedNodes.has(node)).reverse();
  for (let row = 0, node; (node = stack.pop());) {
    rows.set(node, row);
    const children = node.children.filter((child) => wantedNodes.has(child));
    stack.push(...children.reverse());
    if (!children.length) row++;
  }
  return rows;
}

const treeRowOf = treeRows();
export const treeHasRows = topK <= SMALL_TREE.levels && Math.max(...treeRowOf.values()) < SMALL_TREE.rows;

/** A count in four characters or so. @param {number} count */
function compact(count) {
  if (count < 1e4) return `${count}`;
  return count < 1e6 ? `${Math.round(count / 1e3)}k` : `${(count / 1e6).toFixed(1)}M`;
}

/**
 * The x at which the column for a value of k starts. Most components split at a low k, so a long range of k is drawn on
 * a logarithmic scale.
 * @param {number} k
 */
function treeX(k) {
  const share =
    topK > SMALL_TREE.levels ? Math.log((k + 2) / 3) / Math.log((topK + 3) / 3) : (k - 1) / Math.max(3, topK);
  return TREE.left + share * (TREE.right - TREE.left);
}

/** 1, 2, 5, 10, 20 and so on, as far as they lie in a range. @param {number} low @param {number} high */
function roundNumbers(low, high) {
  const all = Array.from({ length: 30 }, (_, i) => [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3));
  return all.filter((value) => low <= value && value <= high);
}

/**
 * Draws a column for each k, headed by the number of wanted k-VCCs at that k. If there are many columns, that number is
 * shown as a small bar instead of in digits. The column of the `chosen` k is shaded.
 * @param {number[]} counts @param {number} chosen @param {number} height
 */
function drawLevels(counts, chosen, height) {
  const isFew = topK <= SMALL_TREE.levels;
  const most = Math.max(...counts);
  /** @param {number} k */
  const middle = (k) => Math.min((treeX(k) + treeX(k + 1)) / 2, TREE.right - 11);
  const columns = counts.slice(0, topK).map((count, i) => {
    const [k, x] = [i + 1, treeX(i + 1)];
    const [width, tall] = [treeX(k + 1) - x, 24 * Math.sqrt(count / most)];
    const title = svg("title", {}, `k = ${k}: ${counted(count, "component")}`);
    const fill = k === chosen ? "#d3e1f5" : "transparent";
    const column = svg("rect", { class: "column", x, width: Math.max(1.5, width), height, fill });
    const barWidth = width > 3 ? width - 1 : width + 0.2;
    const numberOrBar = isFew
      ? svg("text", { x: middle(k), y: 31, fill: SOFT }, compact(count))
      : svg("rect", { x, y: 41 - tall, width: barWidth, height: tall, fill: "#7fa6d6" });
    return svg("g", { class: "level", "data-k": k }, title, column, numberOrBar);
  });
  /** @type {number[]} */
  const ticks = [];
  for (const k of [chosen, topK, ...(isFew ? counts.map((_, i) => i + 1) : roundNumbers(1, topK))]) {
    if (k <= topK && ticks.every((other) => Math.abs(middle(other) - middle(k)) > (isFew ? 0 : 25)))
      ticks.push(k);
  }
  const captions = [
    ...ticks.map((k) => svg("text", { class: "tick", x: middle(k), y: 12, "font-weight": "bold" }, `${k}`)),
    svg("text", { y: 12, "text-anchor": "start", "font-weight": "bold" }, "k"),
    svg("text", { y: 31, "text-anchor": "start", fill: SOFT }, "count"),
  ];
  return [...columns, svg("g", { "pointer-events": "none", fill: INK }, ...captions)];
}

/**
 * The vertical axis of a large tree, which is logarithmic. `yOf` gives the y for a component of a given size, and
 * `element` has labelled lines at round sizes.
 * @param {Group[]} shown Largest first.
 */
function sizeAxis(shown) {
  const [high, low] = [shown[0].size * 1.15, shown[shown.length - 1].size / 1.15];
  /** @param {number} size */
  const yOf = (size) => TREE.head + 14 + (TREE.chart * Math.log(high / size)) / Math.log(high / low);
  const all = roundNumbers(low, high);
  const sizes =
    all.length > 8 ? all.filter((size) => `${size}`[0] === "1") : all.length ? all : [shown[0].size];
  const marks = sizes.flatMap((size) => [
    svg("path", { d: `M${TREE.left} ${round(yOf(size))}H${TREE.right}`, stroke: "#dde2e9" }),
    svg("text", { x: TREE.left - 5, y: yOf(size) + 3.5, "text-anchor": "end" }, compact(size)),
  ]);
  const title = svg("text", { y: TREE.head + 8, "text-anchor": "start" }, "size");
  return { yOf, element: svg("g", { "pointer-events": "none", fill: SOFT }, title, ...marks) };
}

/** @param {Tree} tree @param {View} view @param {Map<Group, string>} colours */
export function drawTree(tree, view, colours) {
  const shown = nodes.filter((node) => wantedNodes.has(node));
  const axis = treeHasRows ? null : sizeAxis(shown);
  /** @param {Group} node */
  const yOf = (node) => axis?.yOf(node.size) ?? TREE.head + (treeRowOf.get(node) ?? 0) * TREE.row + 4;
  const height = Math.max(...shown.map(yOf)) + 14;
  const inset = axis ? 0 : 3;
  const branches = shown.flatMap((node) => {
    const [x, ys] = [treeX(node.kMax + 1), node.children.filter((child) => wantedNodes.has(child)).map(yOf)];
    if (!ys.length) return [];
    const stubs = inset ? ys.map((y) => `M${round(x)} ${round(y)}h${inset}`) : [];
    return [`M${round(x - inset)} ${round(yOf(node))}h${inset}V${round(Math.max(...ys))}`, ...stubs];
  });
  /** @param {Group} node */
  const bar = (node) => {
    const colour = colours.get(node) ?? (node === view.opened ? INK : undefined);
    const [x, y] = [treeX(node.kMin) + inset, yOf(node)];
    const width = Math.max(colour ? 4 : 1.5, treeX(node.kMax + 1) - inset - x);
    const thick = !axis ? 15 : colour ? 5 : 2.4;
    /** @type {Attributes} */
    const look = axis
      ? {
          fill: colour ?? "#8793a5",
          "fill-opacity": colour ? 1 : 0.7,
          stroke: "transparent",
          "stroke-width": 3,
        }
      : { fill: colour ?? "#fff", stroke: colour ?? "#b9c0cb" };
    const rect = svg("rect", { x, y: y - thick / 2, width, height: thick, rx: thick / 4, ...look });
    const ink = colour && isDark(colour) ? "#fff" : INK;
    const size = !axis && svg("text", { x: x + width / 2, y: y + 3.7, fill: ink }, compact(node.size));
    return standFor({ group: node }, svg("g", { class: "node" }, rect, size));
  };
  const inFront = (/** @type {Group} */ node) =>
    Number(Boolean(axis) && (colours.has(node) || node === view.opened));
  const look = { fill: "none", stroke: OUTSIDER, "stroke-opacity": axis ? 0.5 : 1, "pointer-events": "none" };
  return svg(
    "svg",
    { viewBox: `0 0 ${TREE.right + 1} ${round(height)}` },
    ...drawLevels(tree.wanted, view.level.k, height),
    axis?.element,
    svg("path", { d: branches.join(""), ...look }),
    ...[...shown].sort((a, b) => inFront(a) - inFront(b)).map(bar),
  );
}
