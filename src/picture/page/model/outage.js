// Works out who is cut off when vertices or edges fail, by the same rules as `kvcc_cut_off`. All of it needs the
// whole graph, which the page has if `data.network` is not null.

import { data, names, neighbours, unpack } from "./data.js";

/** @import { Failure, Target } from "./data.js" */

/** The vertices that supply comes from. There are none unless the option `roots` was given. */
export const roots = unpack(data.network?.roots ?? "");

/** Whether the page can answer "what if this fails". */
export const canAskWhatIf = Boolean(data.network?.failures);

/** One number for an edge, whichever end comes first. @param {number[]} edge */
export function edgeKey([v, w]) {
  return Math.min(v, w) * names.length + Math.max(v, w);
}

const lineCounts = new Map(data.network?.parallel.map((edge) => [edgeKey(edge), edge[2]]));

/** How many parallel lines an edge has. @param {number[]} edge */
export function linesOf(edge) {
  return lineCounts.get(edgeKey(edge)) ?? 1;
}

/** @param {number} vertex */
export function weightOf(vertex) {
  return data.network?.weights?.[vertex] ?? 1;
}

/** Twelve digits hide the noise that adding fractions leaves, so that 0.1 and 0.7 tie with 0.8. @param {number[]} vertices */
function totalWeight(vertices) {
  const sum = vertices.reduce((sum, v) => sum + weightOf(v), 0);
  return Number.isInteger(sum) ? sum : Number(sum.toPrecision(12));
}

/**
 * The islands that are left after a failure, in the order of their first vertices.
 * @param {Failure} failure
 * @returns {number[][]}
 */
function islandsAfter({ vertices, edges }) {
  const keys = edges.map(edgeKey);
  /** @param {number[]} edge */
  const hasNoLineLeft = (edge) => keys.filter((key) => key === edgeKey(edge)).length >= linesOf(edge);
  const broken = new Set(edges.filter(hasNoLineLeft).map(edgeKey));
  const seen = new Uint8Array(names.length);
  vertices.forEach((v) => (seen[v] = 1));
  const islands = [];
  for (let start = 0; start < names.length; start++) {
    if (seen[start]) continue;
    seen[start] = 1;
    const island = [start];
    for (const v of island) {
      for (const w of neighbours[v]) {
        if (seen[w] || (broken.size > 0 && broken.has(edgeKey([v, w])))) continue;
        seen[w] = 1;
        island.push(w);
      }
    }
    islands.push(island);
  }
  return islands;
}

/** @type {?number[][]} */
let intactIslands = null;

/** The connected components of the graph, before anything fails. */
export function connectedPieces() {
  return (intactIslands ??= islandsAfter({ vertices: [], edges: [] }));
}

/**
 * The vertices that a failure cuts off, and their total weight. With roots, an island is cut off if it had a root
 * in reach and now has none. Without them, each connected component keeps its heaviest island.
 * @param {Failure} failure
 */
export function outageOf(failure) {
  const pieceOf = new Int32Array(names.length);
  connectedPieces().forEach((piece, i) => piece.forEach((v) => (pieceOf[v] = i)));
  const islands = islandsAfter(failure).map((members) => ({
    members,
    piece: pieceOf[members[0]],
    weight: totalWeight(members),
  }));
  // The sort is stable, so a tie goes to the island with the first vertex.
  islands.sort((a, b) => b.weight - a.weight || b.members.length - a.members.length);
  const [isRoot, supplied, seen] = [new Set(roots), new Set(roots.map((v) => pieceOf[v])), new Set()];
  const lost = islands.filter(({ members, piece }) => {
    if (roots.length) return supplied.has(piece) && !members.some((v) => isRoot.has(v));
    const isHeaviest = !seen.has(piece);
    seen.add(piece);
    return !isHeaviest;
  });
  const cutOff = lost.flatMap(({ members }) => members);
  return { cutOff, weight: totalWeight(cutOff) };
}

/** The failure that a target asks about: its own, or that of its vertex. @param {?Target} target */
export function failureOf(target) {
  if (!canAskWhatIf || !target) return undefined;
  return target.vertex === undefined ? target.failure : { vertices: [target.vertex], edges: [] };
}
