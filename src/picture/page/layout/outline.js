// Computes the outline that is drawn around a component. It is the convex hull of the members, padded and rounded. An
// *outsider*, which is a vertex that is not a member, gets a hole cut around its dot if it lies within the outline.

import {
  boxAround,
  boxHolds,
  clamp,
  convexHull,
  coordinates,
  distance,
  nearestOnHull,
  partWay,
  turn,
} from "./geometry.js";
import { footprint } from "./separate.js";

/** @import { Point } from "./geometry.js" */
/** @import { Spot } from "./separate.js" */

/**
 * The radius of a hole. The layout keeps any two dots at least `ROW` apart (see separate.js), which is over twice this.
 * So the hole around an outsider never reaches the dot of a member.
 */
const HOLE = 17;

/**
 * @param {Spot[]} members
 * @param {Spot[]} spots The dots of all the vertices in the drawing.
 * @param {number} padding
 * @returns {{path: string, rim: Point[], hasHole: boolean}} An SVG path, to be filled by the even-odd rule, and points
 *   along the outer edge as it is before any hole is cut.
 */
export function outline(members, spots, padding) {
  const rim = soften(inflate(bulge(convexHull(members.flatMap(footprint))), padding));
  const hull = convexHull(straighten(rim, 0.2));
  const [own, box] = [new Set(members), boxAround(rim, HOLE)];
  const outsiders = spots.filter(
    (spot) => boxHolds(box, spot) && !own.has(spot) && nearestOnHull(hull, spot).outside < HOLE / 2,
  );
  const loops = outsiders.length ? cutHoles(hull, outsiders) : [rim];
  const path = loops.map((loop) => `M${straighten(loop, 0.01).map(coordinates).join("L")}Z`).join("");
  return { path, rim, hasHole: loops.length > 1 };
}

/** Bows each side outwards, so that no outline is straight. @param {Point[]} hull */
function bulge(hull) {
  const bowed = hull.flatMap((a, i) => {
    const b = hull[(i + 1) % hull.length],
      length = distance(a, b);
    const steps = Math.min(24, Math.ceil(length / 8));
    return Array.from({ length: steps }, (_, step) => {
      const along = step / steps;
      const out = 4 * along * (1 - along) * Math.min(0.085, 13 / length);
      const { x, y } = partWay(a, b, along);
      return { x: x + out * (b.y - a.y), y: y - out * (b.x - a.x) };
    });
  });
  return convexHull(bowed);
}

/** Evenly spaced points, all at `padding` from the hull. @param {Point[]} hull @param {number} padding */
function inflate(hull, padding) {
  const SPACING = 4;
  const angles = Array.from({ length: 24 }, (_, i) => (i * Math.PI) / 12);
  /** @param {Point} corner */
  const circle = ({ x, y }) =>
    angles.map((a) => ({ x: x + padding * Math.cos(a), y: y + padding * Math.sin(a) }));
  const wide = convexHull(hull.flatMap(circle));
  const points = [];
  for (let i = 0, along = 0; i < wide.length; i++) {
    const [a, b] = [wide[i], wide[(i + 1) % wide.length]];
    const length = distance(a, b);
    for (; along < length; along += SPACING) points.push(partWay(a, b, along / length));
    along -= length;
  }
  return points;
}

/**
 * Rounds the corners of a closed loop, by averaging each point with its neighbours. That pulls a corner in by a few
 * units.
 * @param {Point[]} loop
 */
function soften(loop) {
  for (let pass = 0; pass < 16; pass++) {
    loop = loop.map((point, i, all) => {
      const [a, b] = [all[(i + all.length - 1) % all.length], all[(i + 1) % all.length]];
      return { x: (a.x + point.x + b.x) / 3, y: (a.y + point.y + b.y) / 3 };
    });
  }
  return loop;
}

/**
 * Returns the loops that bound the hull once a hole is cut around each outsider. It computes a *depth* for each point
 * of a grid, which is the distance to the nearest boundary, and is negative outside the hull or in a hole. The loops
 * are where the depth is zero.
 * @param {Point[]} hull @param {Spot[]} outsiders
 */
function cutHoles(hull, outsiders) {
  const BLEND = 14;
  const { left, top, right, bottom } = boxAround(hull, 12);
  const cell = clamp(Math.sqrt((right - left) * (bottom - top)) / 130, 3, 9);
  const [columns, rows] = [right - left, bottom - top].map((side) => Math.ceil(side / cell) + 1);
  /** @param {number} i */
  const pointAt = (i) => ({ x: left + (i % columns) * cell, y: top + Math.floor(i / columns) * cell });
  const depths = new Float32Array(columns * rows);
  for (let i = 0; i < depths.length;) {
    const depth = -nearestOnHull(hull, pointAt(i)).outside;
    // Far from the rim, only the sign of the depth matters. The depth changes by at most `cell` from one grid point to
    // the next, so a run of such points can all be given the same value.
    const run = clamp(Math.floor((Math.abs(depth) - 3 * BLEND) / cell), 1, columns - (i % columns));
    depths.fill(depth, i, (i += run));
  }
  const reach = Math.ceil((HOLE + 2 * BLEND) / cell);
  for (const outsider of outsiders) {
    const [column, row] = [outsider.x - left, outsider.y - top].map((offset) => Math.round(offset / cell));
    for (let r = Math.max(0, row - reach); r <= Math.min(rows - 1, row + reach); r++) {
      for (let c = Math.max(0, column - reach); c <= Math.min(columns - 1, column + reach); c++) {
        const i = r * columns + c,
          clear = distance(pointAt(i), outsider) - HOLE;
        // A smooth minimum rounds the corners where a hole meets the rim.
        depths[i] =
          Math.min(depths[i], clear) - Math.max(0, BLEND - Math.abs(depths[i] - clear)) ** 2 / (4 * BLEND);
      }
    }
  }
  return contours(depths, columns, pointAt);
}

/**
 * Marching squares: the loops on which depth is zero. The grid's border must lie outside.
 * @param {Float32Array} depths @param {number} columns @param {(i: number) => Point} pointAt
 */
function contours(depths, columns, pointAt) {
  /**
   * Maps the side by which a loop enters a cell to the side by which it leaves, and the point at which it enters.
   * @type {Map<number, {next: number, point: Point}>}
   */
  const steps = new Map();
  const inside = depths.map((depth) => (depth > 0 ? 1 : 0));
  for (let i = 0; i + columns + 1 < depths.length; i++) {
    const cornersInside = inside[i] + inside[i + 1] + inside[i + columns] + inside[i + columns + 1];
    if (cornersInside === 0 || cornersInside === 4) continue;
    const corners = [i, i + 1, i + columns + 1, i + columns, i];
    const sides = [2 * i, 2 * (i + 1) + 1, 2 * (i + columns), 2 * i + 1];
    const crossed = [0, 1, 2, 3].filter((s) => inside[corners[s]] !== inside[corners[s + 1]]);
    crossed.forEach((s, at) => {
      const [a, b] = [corners[s], corners[s + 1]];
      if (!inside[a]) return;
      const point = partWay(pointAt(a), pointAt(b), depths[a] / (depths[a] - depths[b]));
      steps.set(sides[s], { next: sides[crossed[(at + 1) % crossed.length]], point });
    });
  }
  const loops = [];
  for (let [side] of steps) {
    const loop = [];
    for (let step; (step = steps.get(side)); side = step.next) {
      steps.delete(side);
      loop.push(step.point);
    }
    loops.push(loop);
  }
  return loops;
}

/** Drops points that lie nearly in line with their neighbours. @param {Point[]} loop @param {number} tolerance */
function straighten(loop, tolerance) {
  let kept = loop[0];
  return loop.filter((point, i) => {
    const next = loop[(i + 1) % loop.length];
    if (i > 0 && Math.abs(turn(kept, point, next)) < tolerance * distance(kept, next)) return false;
    kept = point;
    return true;
  });
}
