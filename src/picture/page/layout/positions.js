// Where each vertex lies in the drawing of the whole network: at the position that the user gave, or else where
// a layout puts it.

import { data, names, neighbours } from "../model/data.js";
import { connectedPieces } from "../model/outage.js";
import { SMALL_SCENE } from "../model/scene.js";
import { boxAround } from "./geometry.js";
import { pack } from "./layout.js";
import { relaxWithPivots } from "./pivots.js";
import { layFlat } from "./stress.js";

/** @import { Positions } from "../model/data.js" */
/** @import { Point } from "./geometry.js" */

/**
 * The length of an edge in a computed layout, in the units of the drawing. Positions that the user gave are scaled so
 * that, if they were spread evenly over a square, each would be at least about this far from the next.
 */
export const STEP = 40;

/** @type {?(Point | undefined)[]} */
let knownPositions = null;

/** A point for each vertex, except those that the user gave no position. */
export function wholePositions() {
  const given = data.network?.positions;
  return (knownPositions ??= given ? projected(given) : laidOut());
}

/**
 * Scales the user's positions to the drawing. Their y grows upwards and the drawing's downwards, so y is negated.
 * @param {Positions} positions
 */
function projected({ x, y, isLongitude }) {
  const points = x.map((across, v) => (across === null ? undefined : { x: across, y: -(y[v] ?? 0) }));
  const placed = points.filter((point) => point !== undefined);
  const { left, top, right, bottom } = boxAround(placed);
  // Away from the equator, a degree of longitude is shorter than one of latitude.
  const areDegrees = isLongitude && -90 <= top && bottom <= 90;
  const narrowing = areDegrees ? Math.cos((((top + bottom) / 2) * Math.PI) / 180) : 1;
  const extent = Math.max((right - left) * narrowing, bottom - top) || 1;
  const side = Math.max(600, STEP * Math.sqrt(placed.length));
  for (const point of placed) {
    point.x = (((point.x - left) * narrowing) / extent) * side;
    point.y = ((point.y - top) / extent) * side;
  }
  return points;
}

/** Lays out each connected component of the graph, here called a piece, and packs the pieces side by side. */
function laidOut() {
  const spots = names.map((_, vertex) => ({ vertex, x: 0, y: 0, half: 0 }));
  const pieces = connectedPieces().map((piece) => {
    const index = new Map(piece.map((v, i) => [v, i]));
    const points = piece.map((v) => spots[v]);
    const lists = piece.map((v) => neighbours[v].map((w) => index.get(w) ?? 0));
    // If the whole graph is small, its edges are drawn longer, which leaves room for the names of the vertices.
    relaxWithPivots(points, lists, names.length <= SMALL_SCENE ? 2.5 * STEP : STEP);
    layFlat(points);
    return points;
  });
  pack(pieces, 1.4);
  return spots;
}
