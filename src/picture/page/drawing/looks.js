// The colours of regions and of k, and the kinds of dot.

import { INK } from "./dom.js";

/** @import { Scene } from "../model/scene.js" */
/** @import { View } from "../model/views.js" */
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

/** The colour at `share` of the way through `stops`. @param {string[]} stops @param {number} share */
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
export function shadesOf(colour) {
  return [blend([colour, "#ffffff"], 0.48), colour, blend([colour, "#000000"], 0.45)];
}

/** @param {string} colour */
export function isDark(colour) {
  const [red, green, blue] = [1, 3, 5].map((i) => parseInt(colour.slice(i, i + 2), 16));
  return 0.3 * red + 0.59 * green + 0.11 * blue < 145;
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
    const keys = [...new Set(steps)].map((k) => ({
      text: `${k}`,
      look: { r: 5.5, fill: this.colour(k, stops) },
    }));
    return [{ text: title }, ...keys];
  }
}

/**
 * The kinds of dot, each with its text in the legend and its look. The fill `PALETTE[0]` is a placeholder: the legend
 * shows it as it is, but in the drawing regions.js replaces it with a colour for the dot's region or for its cohesion.
 * @type {Record<string, {text: string, look: Attributes}>}
 */
export const DOTS = {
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
export const FOCUS_KEY = { text: "focus", look: { r: 5.5, fill: "none", stroke: GOLD, "stroke-width": 2.5 } };
export const HOLE_KEY = {
  text: "hole around a vertex that is not in the region",
  look: { r: 6.5, fill: "none", stroke: PALETTE[0], "stroke-width": 1.5 },
};
export const PARTIAL_KEY = {
  text: "part of a larger component",
  look: { r: 7, fill: "none", stroke: PALETTE[0], "stroke-dasharray": "3 2" },
};

/** @param {View} view @param {number} vertex @param {number} drawn How many of the regions drawn hold it. */
export function kindOf(view, vertex, drawn) {
  const count = view.memberships(vertex);
  if (drawn === 0) return count ? DOTS.elsewhere : view.parts ? DOTS.loose : DOTS.none;
  if (drawn === 1) return count > 1 ? DOTS.sharedElsewhere : DOTS.single;
  return DOTS.shared;
}

/** A colour and a padding for each region. Regions that overlap get different ones. @param {Scene} scene */
export function stylesOf(scene) {
  /** @type {Map<number, {colour: string, ring: number}[]>} */
  const atVertex = new Map(scene.vertices.map((v) => [v, []]));
  return scene.regions.map(({ members }, i) => {
    const near = members.flatMap((v) => atVertex.get(v) ?? []);
    const colours = PALETTE.map((_, step) => PALETTE[(i + step) % PALETTE.length]);
    const style = {
      colour: colours.find((colour) => near.every((other) => other.colour !== colour)) ?? colours[0],
      ring: [0, 1, 2].find((ring) => near.every((other) => other.ring !== ring)) ?? i % 3,
    };
    members.forEach((v) => atVertex.get(v)?.push(style));
    return style;
  });
}
