// Places a connected graph that is too large for a table of all its distances. As in stress.js, each step moves a point
// so that its distance from another point comes closer to their distance in the graph. But a point is compared only
// with those near it in the graph, and with a few well-spread pivots, each of which stands for the vertices around it.

import { sequence, shuffle } from "./geometry.js";

/** @import { Point } from "./geometry.js" */

const PIVOTS = 80;

/**
 * Each vertex is compared with this many of the vertices nearest to it in the graph, or with all its neighbours if it
 * has more than this.
 */
const NEAREST = 24;

/**
 * The vertices in the order of a breadth-first search, with the number of edges to each.
 * @param {number[][]} lists The neighbours of each vertex.
 * @param {number} start
 * @param {number} most The search ends once it has this many vertices besides the start, but not before it has all
 *   of the start's neighbours.
 */
function hopsFrom(lists, start, most = Infinity) {
  const hops = new Map([[start, 0]]);
  for (const [v, count] of hops) {
    for (const w of lists[v]) {
      if (count > 0 && hops.size > most) return hops;
      if (!hops.has(w)) hops.set(w, count + 1);
    }
  }
  return hops;
}

/** Each pivot is the vertex farthest from all the pivots before it. @param {number[][]} lists */
function choosePivots(lists) {
  const closest = lists.map(() => ({ hops: Infinity, pivot: 0 }));
  const pivots = [];
  for (let vertex = 0; pivots.length < Math.min(PIVOTS, lists.length);) {
    const hops = new Uint16Array(lists.length);
    for (const [v, count] of hopsFrom(lists, vertex)) {
      hops[v] = count;
      if (count < closest[v].hops) closest[v] = { hops: count, pivot: pivots.length };
    }
    pivots.push({ vertex, hops, standsFor: 0 });
    vertex = closest.reduce((far, { hops }, v) => (hops > closest[far].hops ? v : far), 0);
  }
  for (const { pivot } of closest) pivots[pivot].standsFor++;
  return pivots;
}

/**
 * @param {Point[]} points These are moved in place.
 * @param {number[][]} lists The neighbours of each point.
 * @param {number} length The length wanted for an edge.
 */
export function relaxWithPivots(points, lists, length) {
  const ROUNDS = 40;
  const [random, pivots] = [sequence(0), choosePivots(lists)];
  const nearby = lists.map((_, v) => [...hopsFrom(lists, v, NEAREST)].slice(1));
  const longest = pivots.reduce((most, { hops }) => hops.reduce((a, b) => Math.max(a, b), most), 1);
  const [xs, ys] = [0, 1].map(() => Float64Array.from(points, () => random() * longest));
  /**
   * Moves `v` so that its distance from the point `from` comes closer to `wanted`, and leaves `from` where it is. A
   * greater `pull` makes a longer move, up to half of the error.
   * @param {number} v @param {number} from @param {number} wanted @param {number} pull
   */
  const move = (v, from, wanted, pull) => {
    const dx = xs[v] - xs[from];
    const dy = ys[v] - ys[from];
    const actual = Math.sqrt(dx * dx + dy * dy) || 1;
    const share = (Math.min(1, pull / (wanted * wanted)) * (actual - wanted)) / (2 * actual);
    xs[v] -= share * dx;
    ys[v] -= share * dy;
  };
  for (let round = 0; round < ROUNDS; round++) {
    // The steps shrink from round to round, so the overall shape settles first and the details last.
    const step = longest ** 2 * (0.1 / longest ** 2) ** (round / (ROUNDS - 1));
    for (const { vertex, hops, standsFor } of shuffle(pivots, random)) {
      for (let v = 0; v < points.length; v++) {
        // A pivot pulls with the weight of the vertices that it stands for. But if `v` is close to the pivot, most of
        // those lie all around `v` and not in the pivot's direction, so the weight is capped at the distance.
        if (v !== vertex) move(v, vertex, hops[v], step * Math.min(standsFor, hops[v]));
      }
    }
    nearby.forEach((others, v) => others.forEach(([w, hops]) => move(v, w, hops, step)));
  }
  points.forEach((point, v) => Object.assign(point, { x: xs[v] * length, y: ys[v] * length }));
}
