// Places points so that their distances match those of a graph, by stochastic gradient descent (Zheng,
// Pawar and Goodman, "Graph Drawing by Stochastic Gradient Descent").

import { distance, shuffle } from "./geometry.js";

/** @import { Point } from "./geometry.js" */

/** @typedef {{to: number, length: number}[][]} Springs For each point, its neighbours and the edges' lengths. */

/**
 * The length of a shortest path between each two points of a connected graph, as a flat table. Of n points, the
 * distance from `a` to `b` is at `a * n + b`.
 * @param {Springs} springs
 */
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

/**
 * Places the points at random, and then moves them, a pair at a time, towards the distances in `table`, which is a
 * result of `allDistances`.
 * @param {Point[]} points @param {Float64Array} table @param {() => number} random
 */
export function relax(points, table, random) {
  const n = points.length;
  const rounds = n > 400 ? 18 : 40;
  const longest = table.reduce((a, b) => Math.max(a, b), 1);
  const [xs, ys] = [0, 1].map(() => Float64Array.from(points, () => random() * longest));
  const order = [...points.keys()];
  for (let round = 0; round < rounds; round++) {
    // The step shrinks from round to round. In the first round, each pair is moved all the way to its wanted distance.
    // In the last, it is moved only the fraction 150 / wanted² of the way, or all the way if that is more than 1.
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

/**
 * How badly the points fit the distances in `table`: the sum, over all pairs, of the squared relative error.
 * @param {Point[]} points @param {Float64Array} table
 */
export function stress(points, table) {
  let sum = 0;
  points.forEach((a, i) => {
    for (let j = 0; j < i; j++) sum += (distance(a, points[j]) / table[i * points.length + j] - 1) ** 2;
  });
  return sum;
}

/**
 * Moves the points' centre to the origin, and turns them about it so that their long axis is horizontal.
 * @param {Point[]} points
 */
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
