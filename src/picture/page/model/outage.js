// Works out who is cut off when vertices or edges fail, by the same rules as `kvcc_cut_off`. That needs the whole
// graph, which the page has if `data.network` is not null. `cutOffBy` is the exception: it is about a cut of one
// component (a `Group`), and needs only that component's edges.

import { data, names, neighbours, piecesOf, unpack } from "./data.js";

/** @import { Cut, Failure, Group, Target } from "./data.js" */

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

/**
 * The sum of these vertices' weights. A fraction is rounded to twelve digits to hide floating-point error, so that
 * 0.1 + 0.7 ties with 0.8.
 * @param {number[]} vertices
 */
function totalWeight(vertices) {
  const sum = vertices.reduce((sum, v) => sum + weightOf(v), 0);
  return Number.isInteger(sum) ? sum : Number(sum.toPrecision(12));
}

const allVertices = [...names.keys()];

/**
 * The *islands*, or connected components, that are left after a failure, in the order of their first vertices.
 * @param {Failure} failure
 * @returns {number[][]}
 */
function islandsAfter({ vertices, edges }) {
  const keys = edges.map(edgeKey);
  /** @param {number[]} edge */
  const hasNoLineLeft = (edge) => keys.filter((key) => key === edgeKey(edge)).length >= linesOf(edge);
  const broken = new Set(edges.filter(hasNoLineLeft).map(edgeKey));
  const ends = edges.flat();
  /** @param {number} v */
  const stillJoined = (v) =>
    ends.includes(v) ? neighbours[v].filter((w) => !broken.has(edgeKey([v, w]))) : neighbours[v];
  return piecesOf(allVertices, stillJoined, vertices);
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
  // The sort is stable, so among islands of equal weight and size, the one with the lowest vertex comes first.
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

/**
 * The failure to show for `target`, which is what the user points at. For a vertex, it is the loss of that vertex.
 * Otherwise it is the target's own `failure`, if it has one.
 * @param {?Target} target
 */
export function failureOf(target) {
  if (!canAskWhatIf || !target) return undefined;
  return target.vertex === undefined ? target.failure : { vertices: [target.vertex], edges: [] };
}

/** The vertices that fail, and the ends of the edges that do. @param {Failure | undefined} failure */
export function placesOf(failure) {
  return failure ? [...failure.vertices, ...failure.edges.flat()] : [];
}

/**
 * The members of `group` that the cut leaves outside the largest part. The list is empty unless the page has the whole
 * graph or can draw the whole group, since otherwise it may lack some of the group's edges.
 * @param {Group} group @param {Cut} cut
 */
export function cutOffBy(group, cut) {
  if (!group.isDrawable && !data.network) return [];
  const parts = piecesOf(group.members, (v) => neighbours[v], unpack(cut.members));
  const [, ...smaller] = parts.sort((a, b) => b.length - a.length);
  return smaller.flat();
}
