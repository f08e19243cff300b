// Places points so that their distances match those of a graph, by stochastic gradient descent (Zheng,
// Pawar and Goodman, "Graph Drawing by Stochastic Gradient Descent").

import { distance, shuffle } from "./geometry.js";

/** @import { Point } from "./geometry.js" */

/** @typedef {{to: number, length: number}[][]} Springs For each point, those it is tied to. */

/** The shortest distance between each two points of a connected graph, row by row. @param {Springs} springs */
export function allDistances(springs) {
  const n = springs.length;
  const table = new Float64Array(n * n).fill(Infinity);
  const waiting = new Uint8Array(n);
  for (let source = 0; source < n; source++) {
    const row = table.subarray(source * n, (source + 1) * n);
    row[source] = 0;
    const queue = [source];
    for (const v of queue) {
      waiting[v] = 0;
      for (const { to, length } of springs[v]) {
        if (row[v] + length >= row[to]) continue;
        row[to] = row[v] + length;
        if (!waiting[to]) queue.push(to);
        waiting[to] = 1;
      }
    }
  }
  return table;
}

/** Moves the points from a random start. @param {Point[]} points @param {Float64Array} table @param {() => number} random */
export function relax(points, table, random) {
  const n = points.length;
  const rounds = n > 400 ? 18 : 40;
  const longest = table.reduce((a, b) => Math.max(a, b), 1);
  const [xs, ys] = [0, 1].map(() => Float64Array.from(points, () => random() * longest));
  const order = [...points.keys()];
  for (let round = 0; round < rounds; round++) {
    // At first every pair is moved all the way; at last even the closest only a little.
    const step = longest ** 2 * (150 / longest ** 2) ** (round / (rounds - 1));
    shuffle(order, random);
    for (let i = 1; i < n; i++) {
      for (let j = 0, a = order[i]; j < i; j++) {
        const b = order[j],
          wanted = table[a * n + b];
        const dx = xs[a] - xs[b],
          dy = ys[a] - ys[b],
          actual = Math.sqrt(dx * dx + dy * dy) || 1;
        const share = (Math.min(1, step / (wanted * wanted)) * (actual - wanted)) / (2 * actual);
        xs[a] -= share * dx;
        ys[a] -= share * dy;
        xs[b] += share * dx;
        ys[b] += share * dy;
      }
    }
  }
  points.forEach((point, i) => Object.assign(point, { x: xs[i], y: ys[i] }));
}

/** How far the distances are from those wanted. @param {Point[]} points @param {Float64Array} table */
export function stress(points, table) {
  let sum = 0;
  points.forEach((a, i) => {
    for (let j = 0; j < i; j++) sum += (distance(a, points[j]) / table[i * points.length + j] - 1) ** 2;
  });
  return sum;
}

/** Turns the points about their centre, so that their long axis lies level. @param {Point[]} points */
export function layFlat(points) {
  /** @param {(point: Point) => number} term */
  const mean = (term) => points.reduce((sum, point) => sum + term(point), 0) / points.length;
  const [cx, cy] = [mean((p) => p.x), mean((p) => p.y)];
  const spread = mean((p) => (p.x - cx) ** 2 - (p.y - cy) ** 2);
  const angle = Math.atan2(2 * mean((p) => (p.x - cx) * (p.y - cy)), spread) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (const point of points) {
    const [x, y] = [point.x - cx, point.y - cy];
    Object.assign(point, { x: x * cos + y * sin, y: y * cos - x * sin });
  }
}
