// The outline of a component: its rounded hull, less a clearing around each stranger.

/** The radius of a clearing. Dots are ROW apart, so no clearing reaches a member. */
const CLEARING = 17;

/**
 * @param {Spot[]} members @param {Spot[]} spots All those of the scene. @param {number} padding
 * @returns {{path: string, rim: Point[]}} The path, to be filled even-odd, and points along it.
 */
function outline(members, spots, padding) {
  const hull = bulge(convexHull(members.flatMap(footprint)));
  const [own, box] = [new Set(members), boxAround(hull, padding + CLEARING)];
  const strangers = spots.filter(
    (spot) => boxHolds(box, spot) && !own.has(spot) && nearestOnHull(hull, spot).outside < padding + CLEARING / 2,
  );
  const loops = strangers.length ? carve(hull, padding, strangers) : [inflate(hull, padding)];
  const path = loops.map((loop) => `M${straighten(loop).map(({ x, y }) => `${round(x)} ${round(y)}`).join("L")}Z`);
  return { path: path.join(""), rim: inflate(hull, padding) };
}

/** Bows each side outwards, which turns a polygon into a pebble. @param {Point[]} hull */
function bulge(hull) {
  const bowed = hull.flatMap((a, i) => {
    const b = hull[(i + 1) % hull.length], length = distance(a, b);
    const steps = Math.min(24, Math.ceil(length / 8));
    return Array.from({ length: steps }, (_, step) => {
      const along = step / steps, out = 4 * along * (1 - along) * Math.min(0.085, 13 / length);
      return { x: a.x + along * (b.x - a.x) + out * (b.y - a.y), y: a.y + along * (b.y - a.y) - out * (b.x - a.x) };
    });
  });
  return convexHull(bowed);
}

/** Points a few units apart, all at `padding` from the hull. @param {Point[]} hull @param {number} padding */
function inflate(hull, padding) {
  return hull.flatMap((corner, i) => {
    const [before, after] = [hull[(i + hull.length - 1) % hull.length], hull[(i + 1) % hull.length]];
    const from = Math.atan2(before.x - corner.x, corner.y - before.y);
    const to = Math.atan2(corner.x - after.x, after.y - corner.y);
    const sweep = (to - from + 2 * Math.PI + 1e-6) % (2 * Math.PI);
    /** @param {number} angle @param {number} along The share of the way to the next corner. */
    const at = (angle, along) => ({
      x: corner.x + along * (after.x - corner.x) + padding * Math.cos(angle),
      y: corner.y + along * (after.y - corner.y) + padding * Math.sin(angle),
    });
    const [turns, steps] = [Math.ceil(sweep / 0.15), Math.ceil(distance(corner, after) / 20)];
    const arc = Array.from({ length: turns }, (_, t) => at(from + (sweep * t) / turns, 0));
    return [...arc, ...Array.from({ length: steps }, (_, s) => at(to, s / steps))];
  });
}

/** Samples how deep each point of a grid lies in the region. @param {Point[]} hull @param {number} padding @param {Spot[]} strangers */
function carve(hull, padding, strangers) {
  const BLEND = 14;
  const { left, top, right, bottom } = boxAround(hull, padding + 12);
  const cell = Math.min(9, Math.max(3, Math.sqrt((right - left) * (bottom - top)) / 130));
  const [columns, rows] = [right - left, bottom - top].map((side) => Math.ceil(side / cell) + 1);
  /** @param {number} i */
  const pointAt = (i) => ({ x: left + (i % columns) * cell, y: top + Math.floor(i / columns) * cell });
  const depths = new Float32Array(columns * rows);
  for (let i = 0; i < depths.length; ) {
    const depth = padding - nearestOnHull(hull, pointAt(i)).outside;
    // Depth changes no faster than distance, so far from the rim a run of cells needs only its sign.
    const run = Math.min(columns - (i % columns), Math.max(1, Math.floor((Math.abs(depth) - 3 * BLEND) / cell)));
    depths.fill(depth, i, (i += run));
  }
  const reach = Math.ceil((CLEARING + 2 * BLEND) / cell);
  for (const stranger of strangers) {
    const [column, row] = [stranger.x - left, stranger.y - top].map((offset) => Math.round(offset / cell));
    for (let r = Math.max(0, row - reach); r <= Math.min(rows - 1, row + reach); r++) {
      for (let c = Math.max(0, column - reach); c <= Math.min(columns - 1, column + reach); c++) {
        const i = r * columns + c, clear = distance(pointAt(i), stranger) - CLEARING;
        // A smooth minimum rounds the corners where a clearing meets the rim.
        depths[i] = Math.min(depths[i], clear) - Math.max(0, BLEND - Math.abs(depths[i] - clear)) ** 2 / (4 * BLEND);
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
  /** From the side by which a loop enters a cell to that by which it leaves. @type {Map<number, {next: number, point: Point}>} */
  const steps = new Map();
  for (let i = 0; i + columns + 1 < depths.length; i++) {
    const inside = depths[i] > 0;
    if (inside === depths[i + 1] > 0 && inside === depths[i + columns] > 0 && inside === depths[i + columns + 1] > 0) continue;
    const corners = [i, i + 1, i + columns + 1, i + columns, i];
    const sides = [2 * i, 2 * (i + 1) + 1, 2 * (i + columns), 2 * i + 1];
    const crossed = [0, 1, 2, 3].filter((s) => depths[corners[s]] > 0 !== depths[corners[s + 1]] > 0);
    crossed.forEach((s, at) => {
      const [a, b] = [corners[s], corners[s + 1]];
      if (depths[a] <= 0) return;
      const [p, q, share] = [pointAt(a), pointAt(b), depths[a] / (depths[a] - depths[b])];
      const point = { x: p.x + share * (q.x - p.x), y: p.y + share * (q.y - p.y) };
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

/** Drops points that lie in line with their neighbours. @param {Point[]} loop */
function straighten(loop) {
  let kept = loop[0];
  return loop.filter((point, i) => {
    const next = loop[(i + 1) % loop.length];
    if (i > 0 && Math.abs(turn(kept, point, next)) < 0.01 * distance(kept, next)) return false;
    kept = point;
    return true;
  });
}
