// The drawing of the whole network, with the edges of each component in its colour. An edge that is in none of the
// components shown is called *loose*.
//
// The network may have hundreds of thousands of vertices and edges, far too many for an SVG element each. So lines or
// dots that look alike and lie close together share one SVG path. What is under the pointer is found from its
// coordinates, and labels are made only for the part that is in view.

import { boxAround, boxHolds, clamp, distance, nearest } from "../layout/geometry.js";
import { STEP, wholePositions } from "../layout/positions.js";
import { data, earlier, names, neighbours, shortened, unpack } from "../model/data.js";
import { failureOf, linesOf, placesOf, roots } from "../model/outage.js";
import { reference } from "../model/views.js";
import { INK, assign, counted, countedVertices, segments, strokeInPixels, svg } from "./dom.js";
import { badge, drawingOf, nameLabel, textWidth } from "./labels.js";
import { GOLD, PALETTE, PALETTE_WITHOUT_RED, SLATE, dotKey } from "./looks.js";
import { FailureMarks, dotPath, edgeNear } from "./marks.js";

/** @import { Box, Point } from "../layout/geometry.js" */
/** @import { Group } from "../model/data.js" */
/** @import { View } from "../model/views.js" */
/** @import { Colouring } from "./colouring.js" */
/** @import { Attributes } from "./dom.js" */
/** @import { Figure, Key, Label } from "./labels.js" */

/** Names appear once no more than so many vertices are in view. */
const NAMED_IN_VIEW = 250;

/** How many of the components in view show their numbers. */
const NUMBERED_IN_VIEW = 9;

/** With more edges than this, a drawing takes too long to paint at each step of a drag. */
const HEAVY_EDGES = 3000;

/**
 * A component with at least this many members in view has its number drawn in its midst. A smaller component has its
 * number beside it, because the number would hide too much of it.
 */
const NUMBERED_WITHIN = 100;

const LOOSE_EDGE = "#9ca4b1";

/** Under the option `color` the edges are paler, inside a component and outside, so that they do not drown the dots. */
const PALE_EDGES = { inside: "#a3abb8", loose: "#d3d8df" };

/** @type {Record<string, Key>} */
const WHOLE_KEYS = {
  double: { text: "parallel lines", path: "M-7 -2H7M-7 2H7", look: { stroke: SLATE, "stroke-width": 1.5 } },
  root: {
    text: "source of supply",
    path: "M-4 -4h8v8h-8Z",
    look: { fill: GOLD, stroke: INK, "stroke-width": 1.5 },
  },
};

/**
 * Draws lines or dots as a few paths. Each path has one colour and keeps to one tile of the drawing, so that the
 * browser can skip those that are out of view.
 * @param {{points: Point[], colour: string}[]} marks Two points make a line, and one a dot.
 * @param {Attributes} look
 */
function batched(marks, look = {}) {
  const TILE = 8 * STEP;
  /** @type {Map<string, {colour: string, parts: string[]}>} */
  const batches = new Map();
  for (const { points, colour } of marks) {
    const key = `${colour} ${Math.floor(points[0].x / TILE)} ${Math.floor(points[0].y / TILE)}`;
    const part = points.length > 1 ? segments([points]) : dotPath(points);
    batches.get(key)?.parts.push(part) ?? batches.set(key, { colour, parts: [part] });
  }
  const group = svg("g", look);
  for (const { colour, parts } of batches.values())
    group.append(svg("path", { stroke: colour, d: parts.join("") }));
  return group;
}

/**
 * How far apart vertices usually are, which decides how large a dot can be. It is the least of three distances: the
 * median length of an edge, the distance between vertices in the middle of the drawing, and 2.5 times `STEP`.
 * @param {Point[]} points @param {number[]} lengths
 */
function spacingOf(points, lengths) {
  /** @param {number[]} numbers */
  const quartiles = (numbers) => {
    const sorted = Float64Array.from(numbers).sort();
    return [1, 2, 3].map((i) => sorted[(i * sorted.length) >> 2]);
  };
  const [left, , right] = quartiles(points.map(({ x }) => x));
  const [top, , bottom] = quartiles(points.map(({ y }) => y));
  // About a quarter of the points lie within the middle half of both axes.
  const room = Math.sqrt(((right - left) * (bottom - top)) / (points.length / 4));
  return Math.min(2.5 * STEP, quartiles(lengths)[1] || STEP, room || Infinity);
}

/** The vertices that have positions and the edges between them, with the colours that they take in one view. */
class PlacedGraph {
  /** @param {View} view @param {?Colouring} colouring */
  constructor(view, colouring) {
    const positions = wholePositions();
    this.view = view;
    this.colouring = colouring;
    /** @param {number} v */
    this.at = (v) => /** @type {Point} */ (positions[v]);
    this.vertices = [...names.keys()].filter(this.at);
    this.edges = this.vertices.flatMap((v) => earlier[v].filter(this.at).map((w) => [w, v]));
    const lengths = this.edges.map(([v, w]) => distance(this.at(v), this.at(w)));
    this.spacing = spacingOf(this.vertices.map(this.at), lengths);
    // Only the largest component gets the first colour, so a small one drawn in its area does not seem a part of it.
    const [first, ...others] = PALETTE_WITHOUT_RED;
    const colourAt = (/** @type {number} */ i) => (i ? others[(i - 1) % others.length] : first);
    /** @type {Map<Group, string>} */
    this.colours = new Map(view.groups.map((group, i) => [group, colouring ? SLATE : colourAt(i)]));
    this.looseColour = colouring ? PALE_EDGES.loose : LOOSE_EDGE;
  }

  /**
   * Those of the vertices that lie in a box, at least `rim` from its sides.
   * @param {Box} box @param {number[]} vertices
   */
  within(box, vertices, rim = 0) {
    return vertices.filter((v) => this.at(v) && boxHolds(box, this.at(v), rim));
  }

  /** @param {number[]} edge */
  line([v, w]) {
    const { view, colouring } = this;
    const there = view.holders(w);
    const group = view.holders(v).find((holder) => there.includes(holder));
    const points = [this.at(v), this.at(w)];
    if (!group) return { points, colour: this.looseColour, isLoose: true };
    if (!colouring) return { points, colour: this.colours.get(group) ?? SLATE };
    // If the option `color` sorts the vertices into categories, an edge whose ends have the same colour takes that
    // colour too. So a category, such as a district of a town, shows even when zoomed out.
    const isWithin = !colouring.isByNumber && colouring.fills[v] === colouring.fills[w];
    return { points, colour: isWithin ? colouring.fills[v] : PALE_EDGES.inside };
  }

  /** @param {number} v */
  dot(v) {
    const plain = this.view.memberships(v) > 1 ? INK : this.colours.get(this.view.holders(v)[0]);
    return { points: [this.at(v)], colour: this.colouring?.fills[v] ?? plain ?? LOOSE_EDGE };
  }
}

/** The SVG layers that draw some vertices and edges, from the bottom up. All the strokes of a layer have one width. */
class Layers {
  /** @param {PlacedGraph} graph @param {number[]} vertices @param {number[][]} edges */
  constructor(graph, vertices, edges) {
    const lines = edges.filter((edge) => linesOf(edge) === 1).map((edge) => graph.line(edge));
    const doubles = edges.filter((edge) => linesOf(edge) > 1).map((edge) => graph.line(edge));
    const dots = vertices.map((v) => graph.dot(v));
    // The higher the average degree, the fainter all the edges are drawn.
    const faint = { "stroke-opacity": Math.min(1, ((2.2 * vertices.length) / (edges.length || 1)) ** 1.3) };
    const [loose, inside] = [lines.filter(({ isLoose }) => isLoose), lines.filter(({ isLoose }) => !isLoose)];
    this.loose = batched(loose, faint);
    this.inside = batched(inside, faint);
    // An edge with parallel lines is drawn as a wide stroke with a white one down its middle, which looks like two.
    this.doubles = batched(doubles, { class: "parallel" });
    this.gaps = batched(doubles.map(({ points }) => ({ points, colour: "#fff" })));
    this.dots = batched(dots.filter(({ colour }) => colour !== INK));
    this.shared = batched(dots.filter(({ colour }) => colour === INK));
    this.root = svg("g", {}, this.loose, this.inside, this.doubles, this.gaps, this.dots, this.shared);
  }

  /** @param {number} scale @param {number} dot The width of a dot, in pixels. */
  resize(scale, dot) {
    const line = clamp(dot / 2.6, 0.8, 2);
    const gap = clamp((dot - 1.5) / 2.5, 0.4, 1.6);
    strokeInPixels(this.loose, 0.85 * line, scale);
    strokeInPixels(this.inside, line, scale);
    strokeInPixels(this.doubles, 1.7 * line + gap, scale);
    strokeInPixels(this.gaps, gap, scale);
    strokeInPixels(this.dots, dot, scale);
    strokeInPixels(this.shared, 1.25 * dot, scale);
  }
}

/**
 * The labels for the part of the drawing that is in view, the most important first: the names of the marked vertices,
 * the numbers of components, and then the names of other vertices by falling degree. `named` lists those other
 * vertices.
 * @param {PlacedGraph} graph @param {Box} window @param {number[]} marked These vertices are named at any zoom.
 * @param {number} radius The radius of a dot.
 */
function labelsInView(graph, window, marked, radius) {
  const { view, vertices, colours, at } = graph;
  /** @param {number} vertex @param {boolean} isVital */
  const name = (vertex, isVital) => {
    const spot = { ...at(vertex), vertex, half: textWidth(shortened(names[vertex]), isVital) / 2 };
    const style = { bold: isVital, leading: true, fill: INK };
    return { ...nameLabel(spot, style, () => (isVital ? 3 : 1) * radius), isVital };
  };
  const inView = graph.within(window, vertices);
  // A component's number goes beside one of its members. Members at the very rim of the window are passed over, since a
  // number beside them would be out of view.
  const rim = (window.bottom - window.top) / 25;
  const badges = [];
  // While something is marked, the numbers would only distract from it.
  for (const group of marked.length ? [] : view.groups) {
    if (badges.length === NUMBERED_IN_VIEW) break;
    const points = graph.within(window, group.members, rim).map(at);
    if (points.length) badges.push(numberBadge(view, group, colours.get(group) ?? SLATE, points));
  }
  const others = inView.length <= NAMED_IN_VIEW ? inView.filter((v) => !marked.includes(v)) : [];
  others.sort((v, w) => neighbours[w].length - neighbours[v].length);
  const vital = graph.within(window, marked).map((v) => name(v, true));
  return { labels: [...vital, ...badges, ...others.map((v) => name(v, false))], named: others };
}

/**
 * The label that shows a component's number. It goes in the midst of a large component, and otherwise above the topmost
 * member in view, or below the lowest. `points` has the positions of the members in view.
 * @param {View} view @param {Group} group @param {string} colour @param {Point[]} points
 * @returns {Label}
 */
function numberBadge(view, group, colour, points) {
  const top = points.reduce((a, b) => (b.y < a.y ? b : a));
  const bottom = points.reduce((a, b) => (b.y > a.y ? b : a));
  /** @param {number} size */
  const places = (size) => [
    ...(points.length >= NUMBERED_WITHIN ? [middleOf(points)] : []),
    { x: top.x, y: top.y - 14 * size },
    { x: bottom.x, y: bottom.y + 14 * size },
  ];
  return { ...badge(group, reference(view, group), colour), isVital: true, places };
}

/** The one of these points that is nearest to their mean. @param {Point[]} points */
function middleOf(points) {
  /** @param {"x" | "y"} axis */
  const mean = (axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  const centre = { x: mean("x"), y: mean("y") };
  return nearest(points, (point) => distance(point, centre), Infinity) ?? points[0];
}

/** @param {PlacedGraph} graph @returns {Key[]} */
function wholeLegend({ view, vertices, edges, colouring, looseColour }) {
  /** @param {string} text @param {string} stroke @param {number} width @returns {Key} */
  const lineKey = (text, stroke, width) => ({
    text,
    path: "M-7 0H7",
    look: { stroke, "stroke-width": width },
  });
  const inside = `in a component${!colouring && view.groups.length > 1 ? ", each in a colour" : ""}`;
  const loose = view.groups.length < view.level.totals.components ? "in none of these" : "in no component";
  const keys = [];
  if (view.groups.length) keys.push(lineKey(inside, colouring ? PALE_EDGES.inside : PALETTE[0], 2.4));
  keys.push(lineKey(loose, looseColour, 1.6));
  if (!colouring && vertices.some((v) => view.memberships(v) > 1)) keys.push(dotKey("in several", INK, 4));
  if (edges.some((edge) => linesOf(edge) > 1)) keys.push(WHOLE_KEYS.double);
  if (roots.length) keys.push(WHOLE_KEYS.root);
  return [...keys, ...(colouring?.keys(vertices.map((v) => colouring.fills[v])) ?? [])];
}

/** @param {PlacedGraph} graph */
function unplacedNote({ vertices, edges }) {
  const [unplaced, lost] = [names.length - vertices.length, data.graph.edges - edges.length];
  if (!unplaced) return [];
  const example = shortened(names[wholePositions().findIndex((point) => !point)]);
  return [
    `Not drawn, for lack of a position: ${countedVertices(unplaced)} (${unplaced > 1 ? "such as " : ""}${example}) ` +
      `and ${counted(lost, "edge")}. They still count in components and failures.`,
  ];
}

/** @param {View} view @param {?Colouring} colouring @returns {Figure} */
export function drawWhole(view, colouring) {
  const graph = new PlacedGraph(view, colouring);
  const { at, vertices, edges } = graph;
  const base = new Layers(graph, vertices, edges);
  base.root.classList.add("base");
  let lit = new Layers(graph, [], []);
  const squares = { d: dotPath(roots.filter(at).map(at)), "stroke-linecap": "square" };
  const rootRims = svg("path", { class: "roots", ...squares, stroke: INK });
  const rootFills = svg("path", { ...squares, stroke: GOLD });
  const [marks, labelLayer] = [new FailureMarks(at), svg("g", {})];
  const look = { class: "scaled", fill: "none", "stroke-linecap": "round", "pointer-events": "none" };
  const root = drawingOf(svg("g", look, base.root, lit.root, rootRims, rootFills), marks.root, labelLayer);
  /**
   * The vertices to name at any zoom: the one pointed at, those of a failure or a cut, or the focus if there is no
   * target.
   * @type {number[]}
   */
  let marked = [];
  /** The vertices that the failure on show cuts off. Labels avoid them where there is room. @type {number[]} */
  let cutOff = [];
  const box = boxAround(vertices.map(at));
  /** @type {Figure} */
  const figure = {
    root,
    box: boxAround(vertices.map(at), Math.max(STEP, 0.04 * (box.bottom - box.top))),
    labels: [],
    colours: graph.colours,
    vertices: new Set(vertices),
    legend: wholeLegend(graph),
    omitted: unplacedNote(graph),
    marks,
    isWhole: true,
    isHeavy: edges.length > HEAVY_EDGES,
    resize(scale, window) {
      const least = !colouring ? 1.5 : colouring.isByNumber ? 4 : 2.8;
      const dot = clamp(1.15 * Math.sqrt(graph.spacing * scale) - 0.6, least, 9);
      base.resize(scale, dot);
      lit.resize(scale, dot + 1);
      marks.resize(scale, dot);
      const square = Math.max(roots.length > 100 ? 3 : 6, dot + 1);
      strokeInPixels(rootRims, 1.4 * square, scale);
      strokeInPixels(rootFills, square, scale);
      const radius = Math.max(3, dot / 2) / scale;
      const { labels, named } = labelsInView(graph, window, marked, radius);
      figure.labels = labels;
      labelLayer.replaceChildren(...labels.map(({ element }) => element));
      /** @param {number[]} some */
      const inView = (some) => graph.within(window, some).slice(0, NAMED_IN_VIEW);
      return [...named, ...inView(roots), ...inView(cutOff)].map((v) => boxAround([at(v)], radius));
    },
    trace(litVertices, _, target) {
      const members = target?.group ? vertices.filter((v) => litVertices.has(v)) : [];
      const inner = members.length ? edges.filter(([v, w]) => litVertices.has(v) && litVertices.has(w)) : [];
      const before = lit.root;
      lit = new Layers(graph, members, inner);
      before.replaceWith(lit.root);
      const failure = failureOf(target);
      marked = [...new Set([...placesOf(failure), ...unpack(target?.cut?.members ?? "")])];
      if (target?.vertex !== undefined) marked = [target.vertex];
      if (!target && data.focus !== null) marked = [data.focus];
      cutOff = failure ? [...litVertices].filter((v) => !marked.includes(v)) : [];
      assign(base.root, { opacity: members.length ? 0.25 : failure ? 0.55 : 1 });
      return [...litVertices].filter(at).map(at);
    },
    locate: (point, reach) => {
      const vertex = nearest(vertices, (v) => distance(at(v), point), reach);
      return vertex === undefined ? edgeNear(edges, at, point, reach) : { vertex };
    },
  };
  return figure;
}
