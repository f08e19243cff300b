// Points, boxes and convex hulls, and the seeded random numbers that layouts start from.

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {{left: number, top: number, right: number, bottom: number}} Box
 */

/** To two decimals, which is enough for a coordinate. @param {number} value */
export function round(value) {
  return Math.round(value * 100) / 100;
}

/** A point as a path or a transform of SVG wants it, such as "3.14 20". @param {Point} point */
export function coordinates({ x, y }) {
  return `${round(x)} ${round(y)}`;
}

/**
 * The value, or the nearer of the two limits if it is not between them.
 * @param {number} value @param {number} least @param {number} most
 */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

/** @param {Point[]} points @returns {Box} */
export function boxAround(points, margin = 0) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points.length ? points : [{ x: 0, y: 0 }]) {
    box.left = Math.min(box.left, x - margin);
    box.top = Math.min(box.top, y - margin);
    box.right = Math.max(box.right, x + margin);
    box.bottom = Math.max(box.bottom, y + margin);
  }
  return box;
}

/** Whether a point is in a box, and at least `rim` from its sides. @param {Box} box @param {Point} point */
export function boxHolds({ left, top, right, bottom }, { x, y }, rim = 0) {
  return left + rim <= x && x <= right - rim && top + rim <= y && y <= bottom - rim;
}

/** @param {Box} a @param {Box} b */
export function boxesMeet(a, b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** @param {Point} a @param {Point} b */
export function distance(a, b) {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** The point that is `share` of the way from `a` to `b`. @param {Point} a @param {Point} b @param {number} share */
export function partWay(a, b, share) {
  return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) };
}

/** @param {Point} point @param {Point} a @param {Point} b */
export function distanceToSegment(point, a, b) {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const along = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1);
  return distance(point, partWay(a, b, clamp(along, 0, 1)));
}

/**
 * The nearest item, if any is closer than `reach`.
 * @template T @param {T[]} items @param {(item: T) => number} distanceTo @param {number} reach
 */
export function nearest(items, distanceTo, reach) {
  let found;
  for (const item of items) {
    const gap = distanceTo(item);
    if (gap < reach) [found, reach] = [item, gap];
  }
  return found;
}

/** Twice the signed area of a triangle. @param {Point} a @param {Point} b @param {Point} c */
export function turn(a, b, c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/**
 * The corners of the convex hull in order, by Andrew's monotone chain. The points must not all lie on one line.
 * @param {Point[]} points
 */
export function convexHull(points) {
  const sorted = [...points].sort((a, b) => a.x - b.x || a.y - b.y);
  return [sorted, [...sorted].reverse()].flatMap((run) => {
    /** @type {Point[]} */
    const chain = [];
    for (const point of run) {
      while (chain.length > 1 && turn(chain[chain.length - 2], chain[chain.length - 1], point) <= 0)
        chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}

/**
 * The nearest point of a hull's boundary, and how far outside the hull `point` is: negative if inside.
 * @param {Point[]} hull @param {Point} point
 */
export function nearestOnHull(hull, point) {
  let [least, x, y, inside] = [Infinity, 0, 0, true];
  for (let i = 0, a = hull[hull.length - 1]; i < hull.length; a = hull[i++]) {
    const dx = hull[i].x - a.x,
      dy = hull[i].y - a.y,
      px = point.x - a.x,
      py = point.y - a.y;
    const along = clamp((px * dx + py * dy) / (dx * dx + dy * dy), 0, 1);
    const squared = (px - along * dx) ** 2 + (py - along * dy) ** 2;
    if (dx * py < dy * px) inside = false;
    if (squared < least) {
      least = squared;
      x = a.x + along * dx;
      y = a.y + along * dy;
    }
  }
  return { x, y, outside: inside ? -Math.sqrt(least) : Math.sqrt(least) };
}

/**
 * Items filed by their boxes in a grid of square cells, to find quickly the items that lie near a given box.
 * @template T
 */
export class Grid {
  /** @param {number} side Of a cell. */
  constructor(side) {
    this.side = side;
    /** @type {Map<number, T[]>} */
    this.cells = new Map();
  }

  /** @param {Box} box */
  keys({ left, top, right, bottom }) {
    const keys = [];
    for (let i = Math.floor(left / this.side); i * this.side <= right; i++) {
      for (let j = Math.floor(top / this.side); j * this.side <= bottom; j++) keys.push(i * 32768 + j);
    }
    return keys;
  }

  /** @param {Box} box @param {T} item */
  add(box, item) {
    for (const key of this.keys(box)) this.cells.get(key)?.push(item) ?? this.cells.set(key, [item]);
  }

  /** @param {Box} box @param {(item: T) => boolean} test */
  some(box, test) {
    return this.keys(box).some((key) => this.cells.get(key)?.some(test));
  }
}

/**
 * A generator of pseudo-random numbers in [0, 1). They depend only on `seed`, so that a page looks the same each time
 * it opens.
 * @param {number} seed
 */
export function sequence(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** Shuffles in place. @template T @param {T[]} items @param {() => number} random */
export function shuffle(items, random) {
  for (let i = items.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items;
}
