// Lays out groups, such as components, as one disc each. Two groups *overlap* if they have members in common, but their
// discs are still kept apart. A group's disc is placed beside the disc of the larger group that it overlaps most.

import { Grid, boxAround, boxesMeet, distance } from "./geometry.js";

/** @import { Group } from "../model/data.js" */
/** @import { Box, Point } from "./geometry.js" */

/**
 * @typedef {object} Disc
 * @property {Group} group
 * @property {number} x
 * @property {number} y
 * @property {number} r
 * @property {number} half Half the width kept free for a name under it, or 0.
 * @property {{disc: Disc, common: number}[]} overlaps The discs of larger groups that this group overlaps, each with
 *   the number of members in common. Only the three with the most are listed, and the one with the most comes first.
 */

/** The height kept free for a name. */
export const NAME_HEIGHT = 17;

/**
 * A disc for each group, not yet placed. The groups must come largest first. One vertex can be in every group, and then
 * all pairs overlap. So each disc records only the few groups with which it has the most members in common.
 * @param {Group[]} groups @param {(size: number) => number} radius @returns {Disc[]}
 */
export function discsOf(groups, radius) {
  const KEPT = 3;
  /** @type {Disc[]} */
  const discs = groups.map((group) => ({ group, x: 0, y: 0, r: radius(group.size), half: 0, overlaps: [] }));
  /** @type {Map<number, number[]>} */
  const holders = new Map();
  groups.forEach(({ members }, i) => {
    const common = new Uint32Array(i);
    for (const v of members) {
      for (const j of holders.get(v) ?? []) common[j]++;
      holders.get(v)?.push(i) ?? holders.set(v, [i]);
    }
    /** @type {Disc["overlaps"]} */
    const overlaps = [];
    common.forEach((count, j) => count && overlaps.push({ disc: discs[j], common: count }));
    discs[i].overlaps = overlaps.sort((a, b) => b.common - a.common).slice(0, KEPT);
  });
  return discs;
}

/** @param {Disc} disc @returns {Box} */
function nameBox({ x, y, r, half }) {
  return { left: x - half, right: x + half, top: y + r, bottom: y + r + NAME_HEIGHT };
}

/**
 * The top left and bottom right corners of the box around a disc and its name.
 * @param {Disc} disc @returns {Point[]}
 */
export function cornersOf({ x, y, r, half }) {
  const across = Math.max(r, half);
  return [
    { x: x - across, y: y - r },
    { x: x + across, y: y + r + (half ? NAME_HEIGHT : 0) },
  ];
}

/** Whether `a`, or its name, is too near `b` or its name. @param {Disc} a @param {Disc} b @param {number} gap */
function collide(a, b, gap) {
  /** @param {Disc} disc @param {Box} box */
  const touches = ({ x, y, r }, { left, right, top, bottom }) =>
    Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom)) < r;
  return (
    distance(a, b) < a.r + b.r + gap - 0.01 ||
    (a.half > 0 && touches(b, nameBox(a))) ||
    (b.half > 0 && touches(a, nameBox(b))) ||
    (a.half > 0 && b.half > 0 && boxesMeet(nameBox(a), nameBox(b)))
  );
}

/**
 * Puts each disc at the first free place on a spiral round the disc of the larger group that it overlaps most. Of the
 * discs on one spiral, those with the most members in common with its centre are placed first, and so nearest. Discs
 * that overlap no larger group go on a spiral round the origin.
 * @param {Disc[]} discs @param {number} aspect The wanted ratio of the layout's width to its height.
 */
export function placeDiscs(discs, aspect) {
  /** @type {Map<Disc | undefined, Disc[]>} */
  const around = new Map([undefined, ...discs].map((disc) => [disc, []]));
  discs.forEach((disc) => around.get(disc.overlaps[0]?.disc)?.push(disc));
  /** @type {Grid<Disc>} */
  const placed = new Grid(Math.max(12, 4 * discs[discs.length >> 1].r));
  /** @param {Disc} [centre] */
  const spiral = (centre) => {
    const waiting = around.get(centre) ?? [];
    if (centre) waiting.sort((a, b) => b.overlaps[0].common - a.overlaps[0].common);
    return {
      centre: centre ?? { x: 0, y: 0 },
      radius: (centre?.r ?? 0) / aspect,
      angle: 0,
      waiting: waiting.reverse(),
    };
  };
  for (const spirals = [spiral()]; spirals.length;) {
    const current = spirals[spirals.length - 1];
    const disc = current.waiting.pop();
    if (!disc) {
      spirals.pop();
      continue;
    }
    const gap = Math.min(disc.r / 3, disc.overlaps.length ? 6 : 12);
    for (let blocked = true; blocked;) {
      const reach = current.radius && current.radius + (disc.r + gap) / aspect;
      disc.x = current.centre.x + aspect * reach * Math.cos(current.angle);
      disc.y = current.centre.y + reach * Math.sin(current.angle);
      blocked = placed.some(boxAround(cornersOf(disc), gap), (other) => collide(disc, other, gap));
      const step = Math.min(1, disc.r / 2 / reach);
      current.angle += step;
      current.radius += (step / (2 * Math.PI)) * disc.r * 0.5;
    }
    placed.add(boxAround(cornersOf(disc)), disc);
    spirals.push(spiral(disc));
  }
}
