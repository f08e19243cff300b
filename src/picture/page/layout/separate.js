// Moves the vertices of a drawing apart, to make room for each label, and to keep each region clear of outsiders. A
// *region* is the shape that is drawn around the members of a group, and an *outsider* is a vertex that is not a
// member.

import { SMALL_SCENE } from "../model/scene.js";
import { boxAround, boxHolds, convexHull, distance, nearestOnHull, turn } from "./geometry.js";

/** @import { Point } from "./geometry.js" */

/** @typedef {Point & {vertex: number, half: number}} Spot A vertex's dot, with half its label's width. */

/** The height that a dot and the label under it need. */
export const ROW = 36;

/** How far a region reaches past its members, at least. */
export const PADDING = 14;

/**
 * The corners of a triangle over a spot's dot and label, which a region must enclose.
 * @param {Spot} spot @returns {Point[]}
 */
export function footprint({ x, y, half }) {
  const reach = Math.max(2, half - 4);
  return [
    { x, y: y - 3 },
    { x: x - reach, y: y + 15 },
    { x: x + reach, y: y + 15 },
  ];
}

/**
 * Pushes apart each pair of spots that overlap, and returns the number of such pairs. `share` scales the push: 1 just
 * clears the overlap, and 0 only counts.
 * @param {Spot[]} spots
 */
function pushApart(spots, share = 1) {
  const sorted = [...spots].sort((a, b) => a.x - b.x);
  const widest = Math.max(...spots.map((spot) => spot.half));
  let pairs = 0;
  sorted.forEach((a, i) => {
    for (let j = i + 1; j < sorted.length && sorted[j].x - a.x < 2 * widest + ROW; j++) {
      const b = sorted[j];
      const across = Math.max(ROW, a.half + b.half + 10) - Math.abs(b.x - a.x);
      const down = ROW - Math.abs(b.y - a.y);
      if (across <= 0 || down <= 0) continue;
      pairs++;
      const axis = across < down ? "x" : "y";
      const push = share * (Math.min(across, down) / 2 + 0.5) * (b[axis] < a[axis] ? -1 : 1);
      a[axis] -= push;
      b[axis] += push;
    }
  });
  return pairs;
}

/**
 * Moves the outsiders that are in or near the convex hull of a group one step outwards. Returns how many were inside
 * the hull, or within `PADDING` of it.
 * @param {Spot[]} spots @param {Set<Spot>} group @param {number} stride The longest step.
 */
function pushOut(spots, group, stride) {
  const MARGIN = 2 * PADDING + 14;
  const hull = convexHull([...group].flatMap(footprint));
  const box = boxAround(hull, 3 * MARGIN);
  let inside = 0;
  for (const spot of spots) {
    if (!boxHolds(box, spot) || group.has(spot)) continue;
    const corners = footprint(spot).map((corner) => ({ corner, near: nearestOnHull(hull, corner) }));
    const { corner, near } = corners.reduce((a, b) => (b.near.outside < a.near.outside ? b : a));
    if (near.outside < PADDING) inside++;
    if (near.outside >= MARGIN || !near.outside) continue;
    const step = Math.min(stride, (MARGIN - near.outside) / 2) / near.outside;
    spot.x += step * (corner.x - near.x);
    spot.y += step * (corner.y - near.y);
  }
  return inside;
}

/**
 * Moves each dot away from any edge that passes so close that the dot would seem to lie on it.
 * @param {Spot[]} spots @param {Spot[][]} edges
 */
function moveOffEdges(spots, edges) {
  const MARGIN = 11;
  for (const [a, b] of edges) {
    for (const spot of spots) {
      const length = distance(a, b),
        side = turn(a, b, spot) / length;
      if (!(Math.abs(side) < MARGIN) || Math.max(distance(a, spot), distance(b, spot)) >= length) continue;
      const step = (0.3 * (side < 0 ? -MARGIN - side : MARGIN - side)) / length;
      const [dx, dy] = [step * (a.y - b.y), step * (b.x - a.x)];
      Object.assign(spot, { x: spot.x + dx, y: spot.y + dy });
      for (const end of [a, b]) Object.assign(end, { x: end.x - dx / 2, y: end.y - dy / 2 });
    }
  }
}

/**
 * Moves the spots until no two overlap, and tries to move outsiders out of each group's hull. Returns how many are
 * still in or at the edge of a hull, counting a spot once for each such group.
 * @param {Spot[]} spots @param {Set<Spot>[]} groups @param {Spot[][]} edges
 */
export function separate(spots, groups, edges) {
  const stretch = () => spots.forEach((spot) => Object.assign(spot, { x: spot.x * 1.04, y: spot.y * 1.04 }));
  // If many spots overlap, pushing them apart would stack them in columns. So the whole layout is stretched first.
  for (let round = 0; round < 50 && pushApart(spots, 0) > 0.6 * spots.length; round++) stretch();
  const stride = spots.length > SMALL_SCENE ? 40 : 10;
  const rounds = Math.min(50, Math.ceil(2e6 / (1 + spots.length * groups.length)));
  for (let round = 0; round < rounds; round++) {
    groups.forEach((group) => pushOut(spots, group, stride));
    // With many edges, a dot that left one edge would only land on another, so this step is skipped.
    if (edges.length < Math.min(200, 3.5 * spots.length)) moveOffEdges(spots, edges);
    pushApart(spots);
  }
  // Push until nothing overlaps. Spots can jam, so the whole layout is also stretched a little every twelfth round.
  for (let round = 1; pushApart(spots); round++) {
    if (round % 12 === 0) stretch();
  }
  return groups.reduce((sum, group) => sum + pushOut(spots, group, 0), 0);
}
