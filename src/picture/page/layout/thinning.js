// Thins a dense scene, which is the vertices and edges of one drawing, to its most telling edges. Those are the edges
// whose ends have the largest share of their neighbours in common.

import { sequence } from "./geometry.js";

/** @import { Scene } from "../model/scene.js" */

/**
 * The edges, the most telling first. A little noise shuffles those that are about equal, so that no vertex is favoured.
 * @param {Scene} scene
 */
export function bySharedNeighbours({ vertices, edges }) {
  const words = Math.ceil(vertices.length / 32);
  const rows = new Map(vertices.map((v, i) => [v, { i, degree: 1, bits: new Int32Array(words) }]));
  /** @param {number} v */
  const rowOf = (v) => /** @type {{i: number, degree: number, bits: Int32Array}} */ (rows.get(v));
  rows.forEach(({ i, bits }) => (bits[i >> 5] |= 1 << i));
  for (const [a, b] of edges.map((edge) => edge.map(rowOf))) {
    a.bits[b.i >> 5] |= 1 << b.i;
    b.bits[a.i >> 5] |= 1 << a.i;
    a.degree++;
    b.degree++;
  }
  const random = sequence(0);
  const shares = edges.map((edge) => {
    const [a, b] = edge.map(rowOf);
    const common = a.bits.reduce((sum, word, i) => sum + countBits(word & b.bits[i]), 0);
    return common / (a.degree + b.degree - common) + 0.05 * random();
  });
  return [...edges.keys()].sort((i, j) => shares[j] - shares[i]).map((i) => edges[i]);
}

/** @param {number} word */
function countBits(word) {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Goes through the edges in order, and keeps an edge if it is among the first `each` edges of either of its ends. Also
 * keeps an edge if the edges before it do not connect its ends, so that thinning disconnects nothing.
 * @param {number[][]} edges @param {number} each
 */
export function firstEdges(edges, each) {
  // `counts` has each vertex's edges so far. `above` is a union-find forest of the parts that they connect.
  const [counts, above] = [new Map(), new Map()];
  /** @param {number} v */
  const rootOf = (v) => {
    let root = v;
    while (above.has(root)) root = above.get(root);
    if (root !== v) above.set(v, root);
    return root;
  };
  return edges.filter((edge) => {
    const [a, b] = edge.map(rootOf);
    if (a !== b) above.set(a, b);
    edge.forEach((v) => counts.set(v, (counts.get(v) ?? 0) + 1));
    return a !== b || edge.some((v) => counts.get(v) <= each);
  });
}
