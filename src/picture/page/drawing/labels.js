// Makes the labels of a drawing, and shows as many as fit at the present zoom, the most important first. No label
// covers another. A label also avoids the dots that the figure's `resize` returns, unless the label is marked
// `isVital`, or names the target.
//
// The *target* is the vertex, group, cut or failure that the user points at or has selected. What belongs to it is
// highlighted, and has the class `lit`. If the target is a vertex, its elements also have the class `chosen`. A *group*
// is a component or a node of the hierarchy.

import { Grid, boxesMeet, clamp, coordinates } from "../layout/geometry.js";
import { names, shortened } from "../model/data.js";
import { FONT, standFor, svg } from "./dom.js";

/** @import { Box, Point } from "../layout/geometry.js" */
/** @import { Spot } from "../layout/separate.js" */
/** @import { Group, Target } from "../model/data.js" */
/** @import { Attributes } from "./dom.js" */
/** @import { FailureMarks } from "./marks.js" */

/**
 * @typedef {object} Label
 * @property {SVGElement} element It is drawn around the origin, and `placeLabels` moves and scales it.
 * @property {number} half Half its width.
 * @property {number} [lines] How many lines it has, if not one.
 * @property {boolean} [isVital] Whether it may cover dots, if it has no other place.
 * @property {(size: number) => Point[]} places Where its centre may go, best first, when it is drawn at `size` times
 *   its natural size.
 *
 * @typedef {object} Figure A finished drawing.
 * @property {SVGElement} root
 * @property {Box} box
 * @property {Label[]} labels In the order in which they get room.
 * @property {(scale: number, window: Box) => Box[]} resize Sizes the dots for a zoom and for the part that is in
 *   view. Returns the boxes that labels should avoid.
 * @property {(vertices: Set<number>, groups: Set<Group>, target: ?Target) => Point[]} trace Draws the
 *   target's edges, overlaps or cut. Returns the points that the given vertices or groups cover.
 * @property {(point: Point, reach: number) => ?Target} [locate] Finds a target within `reach` of a point, among those
 *   that have no SVG element of their own to receive a click, such as edges.
 * @property {FailureMarks} [marks]
 * @property {boolean} [isWhole] Whether it is the drawing of the whole network.
 * @property {boolean} [isHeavy] Whether it is slow to paint.
 * @property {(group: Group) => Group[]} [beside] The other groups to highlight when this group is the target.
 * @property {Map<Group, string>} colours The colour of each group that the figure shows.
 * @property {Set<number>} vertices The vertices that the figure shows.
 * @property {Key[]} legend
 * @property {string[]} omitted Sentences on what the figure does not show.
 *
 * @typedef {{text: string, look?: Attributes, path?: string}} Key An entry of the legend. Its mark is a circle, or
 *   the path if it has one. With no look it is a heading.
 */

export const TEXT_SIZE = 12;
const canvas = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** @param {string} text @param {boolean} bold */
export function textWidth(text, bold) {
  canvas.font = `${bold ? "bold " : ""}${TEXT_SIZE}px ${FONT}`;
  return canvas.measureText(text).width;
}

/**
 * Up to three names for each group: those of its best connected members. So that two groups do not go by the same name,
 * a member whose name comes first for an earlier group is left out, unless that would leave no name.
 * @param {Group[]} groups @returns {string[][]}
 */
export function leadingNames(groups) {
  const used = new Set();
  return groups.map(({ facts: { leaders } }) => {
    const fresh = leaders.filter((v) => !used.has(v));
    const chosen = (fresh.length ? fresh : leaders).slice(0, 3);
    used.add(chosen[0]);
    return chosen.map((v) => shortened(names[v]));
  });
}

/** The root of a drawing, which sets the style of all its text. @param {SVGElement[]} layers From the bottom up. */
export function drawingOf(...layers) {
  return svg("g", { "font-family": FONT, "font-size": TEXT_SIZE, "text-anchor": "middle" }, ...layers);
}

/**
 * An SVG `g` element that holds the elements of some labels, dots or regions.
 * @param {{element: SVGElement}[]} items @param {Attributes} look
 */
export function layerOf(items, look = {}) {
  return svg("g", look, ...items.map(({ element }) => element));
}

/**
 * The attributes that outline a text, so that it can be read on top of lines.
 * @param {string} colour @param {number} width
 */
export function halo(colour, width) {
  return { stroke: colour, "stroke-width": width, "stroke-linejoin": "round", "paint-order": "stroke" };
}

/** The symbol for an entry of the legend, drawn around the origin. @param {Key} key */
export function keyMark({ look, path }) {
  return path ? svg("path", { d: path, ...look }) : svg("circle", look);
}

/** A group's name, on its colour. @param {Group} group @param {string} text @param {string} colour */
export function badge(group, text, colour) {
  const half = textWidth(text, true) * 0.46 + 5;
  const element = svg(
    "g",
    { class: "label" },
    svg("rect", { x: -half, y: -7.5, width: 2 * half, height: 15, rx: 7.5, fill: colour }),
    svg("text", { y: 3.9, fill: "#fff", "font-size": 11, "font-weight": "bold" }, text),
  );
  return { element: standFor({ group }, element), half };
}

/**
 * A vertex's name, beside its dot.
 * @param {Spot} spot
 * @param {{bold: boolean, leading: boolean, fill: string}} style A leading name shows even when zoomed far out.
 * @param {() => number} radius Gives the dot's radius at the present zoom.
 * @returns {Label}
 */
export function nameLabel({ vertex, x, y, half }, { bold, leading, fill }, radius) {
  const look = { fill, "font-weight": bold ? "bold" : "normal", ...halo("#fff", 2.8), "stroke-opacity": 0.8 };
  const element = svg("text", { class: "label", y: 4, ...look }, shortened(names[vertex]));
  /** @param {number} size */
  const places = (size) => {
    // When zoomed far out, a name is so large beside the drawing that it would cover its whole component.
    if (size > 1.75 && !leading && !element.classList.contains("lit")) return [];
    const [down, across] = [radius() + 7.6 * size, radius() + (half + 3) * size];
    return [
      { x, y: y + down },
      { x, y: y - down },
      { x: x + across, y },
      { x: x - across, y },
    ];
  };
  return { element: standFor({ vertex }, element), half, places };
}

/**
 * @param {Figure} figure
 * @param {number} scale Screen pixels to a unit of the figure.
 * @param {Box} window The part of the figure that is in view.
 */
export function placeLabels(figure, scale, window) {
  // Text follows the zoom only within the sizes that read well.
  const size = (figure.isWhole ? 0.95 : clamp(scale, 0.8, 1.25)) / scale;
  const bounds = figure.isWhole ? window : figure.box;
  /** @type {Grid<Box>[]} */
  const [dots, taken] = [new Grid(60 * size), new Grid(60 * size)];
  figure.resize(scale, window).forEach((box) => dots.add(box, box));
  const [chosen, lit] = ["chosen", "lit"].map((name) =>
    figure.labels.filter(({ element }) => element.classList.contains(name)),
  );
  const ranked = new Set([...chosen, ...lit, ...figure.labels]);
  for (const { element, half, lines = 1, isVital, places } of ranked) {
    /** @param {Point} centre */
    const boxAt = ({ x, y }) => {
      const [across, down] = [(half + 1.5) * size, 7.5 * lines * size];
      return { left: x - across, right: x + across, top: y - down, bottom: y + down };
    };
    /** @param {Grid<Box>} grid @param {Box} box */
    const isClear = (grid, box) => !grid.some(box, (other) => boxesMeet(box, other));
    const [least, most] = [bounds.left + half * size, bounds.right - half * size];
    const free = places(size)
      .filter(({ x }) => !isVital || most < least || (least <= x && x <= most))
      .filter((centre) => isClear(taken, boxAt(centre)));
    const place =
      free.find((centre) => isClear(dots, boxAt(centre))) ??
      (isVital || chosen[0]?.element === element ? free[0] : undefined);
    element.setAttribute("display", place ? "inline" : "none");
    if (!place) continue;
    taken.add(boxAt(place), boxAt(place));
    element.setAttribute("transform", `translate(${coordinates(place)}) scale(${size.toPrecision(4)})`);
  }
}
