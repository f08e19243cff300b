// The colours of regions and of k, and how each dot looks in a drawing that has regions. A *dot* is a vertex, and a
// *region* is the outlined area around the members of one component.

import { NODE_NOUN, cohesion } from "../model/data.js";
import { INK } from "./dom.js";

/** @import { Group } from "../model/data.js" */
/** @import { Region, Scene } from "../model/scene.js" */
/** @import { View } from "../model/views.js" */
/** @import { Colouring } from "./colouring.js" */
/** @import { Attributes } from "./dom.js" */
/** @import { Key } from "./labels.js" */

export const PALETTE = [
  "#2f74c0",
  "#d9731a",
  "#2b9160",
  "#c8406a",
  "#7d5bbe",
  "#12909f",
  "#a88508",
  "#96573a",
  "#b84cb0",
  "#6a8c22",
];

/** The palette for drawings in which red marks a failure. It lacks the one colour that could be taken for red. */
export const PALETTE_WITHOUT_RED = PALETTE.filter((colour) => colour !== "#c8406a");

export const OUTSIDER = "#9aa2af";
export const SLATE = "#566173";
export const GOLD = "#f2b705";
export const RED = "#d6212f";

/** From low k to high. */
export const K_COLOURS = ["#f5dd6b", "#8fd07a", "#35a99b", "#2f6fae", "#45287f"];

/**
 * The colour at `share`, from 0 to 1, of the way along a gradient through the colours `stops`.
 * @param {string[]} stops @param {number} share
 */
export function blend(stops, share) {
  const at = Math.min(stops.length - 2, Math.floor(share * (stops.length - 1)));
  const along = share * (stops.length - 1) - at;
  const channels = [1, 3, 5].map((i) => {
    const [from, to] = [stops[at], stops[at + 1]].map((stop) => parseInt(stop.slice(i, i + 2), 16));
    return Math.round(from + along * (to - from));
  });
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

/** From pale to dark. @param {string} colour */
function shadesOf(colour) {
  return [blend([colour, "#ffffff"], 0.48), colour, blend([colour, "#000000"], 0.45)];
}

/** @param {string} colour */
export function isDark(colour) {
  const [red, green, blue] = [1, 3, 5].map((i) => parseInt(colour.slice(i, i + 2), 16));
  return 0.3 * red + 0.59 * green + 0.11 * blue < 145;
}

/** An entry of the legend for a plain dot or disc. @param {string} text @param {string} fill @returns {Key} */
export function dotKey(text, fill, r = 5.5) {
  return { text, look: { r, fill } };
}

/** Spreads values of k over a range of colours, by their logarithms. */
export class KScale {
  /** @param {number[]} values */
  constructor(values) {
    this.low = Math.min(...values);
    this.high = Math.max(...values);
    this.varies = this.low < this.high;
  }

  /** @param {number} k @param {string[]} stops */
  colour(k, stops) {
    return blend(stops, this.varies ? Math.log(k / this.low) / Math.log(this.high / this.low) : 0.5);
  }

  /** @param {string} title @param {string[]} stops @returns {Key[]} */
  keys(title, stops) {
    const steps = [0, 1, 2, 3, 4].map((i) => Math.round(this.low * (this.high / this.low) ** (i / 4)));
    return [{ text: title }, ...[...new Set(steps)].map((k) => dotKey(`${k}`, this.colour(k, stops)))];
  }
}

/**
 * The kinds of dot, each with its text in the legend and its look. A dot that is in exactly one of the regions drawn
 * has the fill `PALETTE[0]` only in the legend. In the drawing, `looksByCohesion` gives it its region's colour.
 * @type {Record<string, {text: string, look: Attributes}>}
 */
const DOTS = {
  single: { text: "in one component", look: { r: 5, fill: PALETTE[0] } },
  shared: { text: "in several", look: { r: 6.5, fill: INK } },
  sharedElsewhere: {
    text: "also in one not drawn",
    look: { r: 5.5, fill: PALETTE[0], stroke: INK, "stroke-width": 2 },
  },
  elsewhere: { text: "only in one not drawn", look: { r: 3.6, fill: OUTSIDER } },
  loose: { text: "in no part", look: { r: 3.6, fill: OUTSIDER } },
  none: { text: "in none", look: { r: 3.6, fill: "#fff", stroke: OUTSIDER } },
};

/** @param {View} view @param {number} vertex @param {number} drawn How many of the regions drawn hold it. */
function kindOf(view, vertex, drawn) {
  const count = view.memberships(vertex);
  if (drawn === 0) return count ? DOTS.elsewhere : view.parts ? DOTS.loose : DOTS.none;
  if (drawn === 1) return count > 1 ? DOTS.sharedElsewhere : DOTS.single;
  return DOTS.shared;
}

/**
 * How each dot looks. A dot that is in exactly one region has that region's colour, in a darker shade for a higher
 * cohesion. If there is only one region, `K_COLOURS` takes the place of the shades.
 * @param {View} view @param {Scene} scene @param {Map<Group, string>} colours The colour of each region.
 */
export function looksByCohesion(view, { vertices, regions, regionsAt }, colours) {
  const kinds = vertices.map((v) => kindOf(view, v, regionsAt(v).length));
  const shaded = vertices.filter((v) => cohesion.length && regionsAt(v).length === 1);
  const scale = new KScale(shaded.map((v) => cohesion[v]));
  /** @param {string} colour */
  const stops = (colour) => (regions.length === 1 ? K_COLOURS : shadesOf(colour));
  const looks = vertices.map((v, i) => {
    const { look } = kinds[i];
    if (regionsAt(v).length !== 1) return look;
    const colour = colours.get(regionsAt(v)[0].group) ?? PALETTE[0];
    return { ...look, fill: scale.varies ? scale.colour(cohesion[v], stops(colour)) : colour };
  });
  const legend = Object.values(DOTS).filter(
    (kind) => kinds.includes(kind) && !(scale.varies && kind === DOTS.single),
  );
  const shades = scale.varies ? scale.keys(`in a ${NODE_NOUN} up to k =`, stops(PALETTE[0])) : [];
  return { looks, legend: [...shades, ...legend] };
}

/** How each dot looks under the option `color`. @param {View} view @param {Scene} scene @param {Colouring} colouring */
export function looksByColumn(view, { vertices }, colouring) {
  const ringed = { r: 5.5, stroke: INK, "stroke-width": 2 };
  /** @type {Attributes[]} */
  const looks = vertices.map((v) => ({
    r: 5.5,
    ...(view.memberships(v) > 1 && ringed),
    fill: colouring.fills[v],
  }));
  const legend = colouring.keys(vertices.map((v) => colouring.fills[v]));
  if (looks.some(({ stroke }) => stroke))
    legend.unshift({ text: "in several", look: { ...ringed, fill: "#fff" } });
  return { looks, legend };
}

/**
 * A colour and a `ring` for each region. The ring is 0, 1 or 2, and the outline of a region with a higher ring lies
 * further out from its members. Regions that overlap get different colours and rings where that is possible, so that
 * their outlines can be told apart.
 * @param {Scene} scene
 */
export function stylesOf({ regions, regionsAt }) {
  /** @type {Map<Region, {colour: string, ring: number}>} */
  const styles = new Map();
  regions.forEach((region, i) => {
    const near = [...new Set(region.members.flatMap(regionsAt))].flatMap((other) => styles.get(other) ?? []);
    const colours = PALETTE.map((_, step) => PALETTE[(i + step) % PALETTE.length]);
    styles.set(region, {
      colour: colours.find((colour) => near.every((other) => other.colour !== colour)) ?? colours[0],
      ring: [0, 1, 2].find((ring) => near.every((other) => other.ring !== ring)) ?? i % 3,
    });
  });
  return [...styles.values()];
}
