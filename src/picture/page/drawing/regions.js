// Draws a *scene*, which is the vertices, edges and components that were chosen for one drawing. Each vertex is a dot
// with a label, and each component is a *region*: a shaded outline around its members.

import { boxAround, boxHolds, clamp, distance } from "../layout/geometry.js";
import { layOut, spotOf } from "../layout/layout.js";
import { outline } from "../layout/outline.js";
import { PADDING, footprint } from "../layout/separate.js";
import { bySharedNeighbours, firstEdges } from "../layout/thinning.js";
import { data, names, shortened, tally, unpack } from "../model/data.js";
import { MOST, SMALL_SCENE, depthOf } from "../model/scene.js";
import { reference } from "../model/views.js";
import { INK, assign, countedVertices, numeral, segments, standFor, svg } from "./dom.js";
import { badge, drawingOf, layerOf, leadingNames, nameLabel, textWidth } from "./labels.js";
import { GOLD, PALETTE, RED, SLATE, looksByCohesion, looksByColumn, stylesOf } from "./looks.js";
import { FailureMarks, edgeNear } from "./marks.js";

/** @import { Point } from "../layout/geometry.js" */
/** @import { Spot } from "../layout/separate.js" */
/** @import { Group } from "../model/data.js" */
/** @import { Scene } from "../model/scene.js" */
/** @import { View } from "../model/views.js" */
/** @import { Colouring } from "./colouring.js" */
/** @import { Attributes } from "./dom.js" */
/** @import { Figure, Label } from "./labels.js" */

/** About the most edges drawn. More would merge into one grey patch. */
const VISIBLE_EDGES = 12_000;

/** In a drawing with more edges, a click on a region would nearly always land on an edge. */
const CLICKABLE_EDGES = 300;

const FOCUS_KEY = { text: "focus", look: { r: 5.5, fill: "none", stroke: GOLD, "stroke-width": 2.5 } };
const HOLE_KEY = {
  text: "hole around a vertex that is not in the region",
  look: { r: 6.5, fill: "none", stroke: PALETTE[0], "stroke-width": 1.5 },
};
const PARTIAL_KEY = {
  text: "part of a larger component",
  look: { r: 7, fill: "none", stroke: PALETTE[0], "stroke-dasharray": "3 2" },
};

/**
 * The label that names a region. It goes on the region's rim, preferably near the members that are in no other region,
 * and far from all other vertices.
 * @param {Group} group @param {string} text @param {string} colour @param {Point[]} rim
 * @param {Spot[]} spots @param {Set<number>} own The members that are in no other region.
 * @returns {Label}
 */
function rimBadge(group, text, colour, rim, spots, own) {
  const box = boxAround(rim, 120);
  const outsiders = spots.filter((spot) => boxHolds(box, spot) && !own.has(spot.vertex));
  const insiders = spots.filter((spot) => own.has(spot.vertex));
  /** @param {Point} point @param {Spot[]} others */
  const gap = (point, others) => others.reduce((least, spot) => Math.min(least, distance(point, spot)), 120);
  const ranked = rim
    .filter((_, i) => i % Math.ceil(rim.length / 40) === 0)
    .map((point) => ({ point, room: gap(point, outsiders) - Math.max(40, gap(point, insiders)) }))
    .sort((a, b) => b.room - a.room || a.point.y - b.point.y);
  return { ...badge(group, text, colour), isVital: true, places: () => ranked.map(({ point }) => point) };
}

/**
 * The text of each region's label. A large scene starts zoomed out, where few names of vertices show. So if it has
 * several regions, the labels of the first few also name a well-connected member.
 * @param {View} view @param {Scene} scene
 */
function badgeTexts(view, { vertices, regions }) {
  const leaders = leadingNames(regions.map(({ group }) => group));
  return regions.map(({ group, members }, i) => {
    const isNamed = vertices.length > SMALL_SCENE && regions.length > 1 && i < MOST.parts / 2;
    // "#2 around 5623" cannot be taken for a size, as a bare number could.
    const leader = isNamed ? ` around ${leaders[i][0]}` : "";
    const share = ` · ${numeral(members.length)} of its ${countedVertices(group.size)}`;
    return reference(view, group) + leader + (members.length < group.size ? share : "");
  });
}

/** @param {Scene} scene @param {(v: number) => Point} at */
function drawEdges({ vertices, edges }, at) {
  const shown = edges.length > VISIBLE_EDGES ? firstEdges(edges, VISIBLE_EDGES / vertices.length) : edges;
  // Edges are drawn fainter if there are many for each vertex, or if their total length is many times the diagonal of
  // the drawing.
  const { left, right, top, bottom } = boxAround(vertices.map(at), 1);
  const crossings =
    shown.reduce((sum, [v, w]) => sum + distance(at(v), at(w)), 0) / Math.hypot(right - left, bottom - top);
  const forDensity = 0.95 * (vertices.length / (shown.length || 1)) ** 0.85;
  const opacity = clamp(Math.min(forDensity, 70 / crossings), 0.025, 0.42);
  const look = { class: "edges", fill: "none", stroke: "#3d4757", "stroke-opacity": opacity };
  const element = svg("path", { ...look, d: segments(shown.map((edge) => edge.map(at))) });
  const share = `${numeral(shown.length)} of ${numeral(edges.length)} edges`;
  const thinned = `${share} are drawn: for each vertex, those whose ends share the most neighbours. Point at a vertex to see all its own.`;
  return { shown, opacity, element, omitted: shown === edges ? [] : [thinned] };
}

/** @param {View} view @param {Spot[]} spots @param {Attributes[]} looks */
function drawDots(view, spots, looks) {
  return spots.map(({ vertex, x, y }, i) => {
    const kind = view.memberships(vertex) > 1 ? "vertex shared" : "vertex";
    const element = svg("circle", { class: kind, cx: x, cy: y, ...looks[i] });
    if (vertex === data.focus) assign(element, { stroke: GOLD, "stroke-width": 3 });
    const natural = vertex === data.focus ? 8 : Number(looks[i].r);
    return { element: standFor({ vertex }, element), natural, radius: natural };
  });
}

/**
 * The labels of the vertices, in the order in which they get room: the focus first, and then by degree. In a small
 * scene, being in more components counts before degree.
 * @param {View} view @param {Scene} scene @param {Spot[]} spots @param {{radius: number}[]} dots
 */
function nameLabels(view, scene, spots, dots) {
  const degrees = tally(scene.edges.flat());
  const isSmall = spots.length <= SMALL_SCENE;
  /** @param {number} v */
  const weight = (v) =>
    v === data.focus ? 1e12 : (isSmall ? view.memberships(v) * 1e6 : 0) + (degrees.get(v) ?? 0);
  // `leaders` are the vertices whose names show even when zoomed out. In a small scene they are the first 20. In a
  // large scene with few regions, they are the best connected vertex of each area of the drawing.
  const { left, right } = boxAround(spots);
  /** @type {Spot[]} */
  const leaders = [];
  /** @param {Spot} spot */
  const leads = (spot) => {
    if (isSmall) return leaders.length < 20;
    return (
      scene.regions.length <= MOST.parts &&
      leaders.every((other) => distance(spot, other) > (right - left) / 8)
    );
  };
  return [...spots.keys()]
    .sort((a, b) => weight(spots[b].vertex) - weight(spots[a].vertex))
    .map((i) => {
      const { vertex } = spots[i];
      const leading = vertex === data.focus || leads(spots[i]);
      if (leading) leaders.push(spots[i]);
      const fill = view.memberships(vertex) ? INK : "#6b7482";
      const style = { bold: standsOut(view, vertex), leading, fill };
      return { ...nameLabel(spots[i], style, () => dots[i].radius), isVital: leading && !isSmall };
    });
}

/** @param {View} view @param {number} vertex */
function standsOut(view, vertex) {
  return view.memberships(vertex) > 1 || vertex === data.focus;
}

/** @param {View} view @param {Scene} unsorted @param {?Colouring} colouring @returns {Figure} */
export function drawRegions(view, unsorted, colouring) {
  const scene = { ...unsorted, edges: bySharedNeighbours(unsorted) };
  const spots = scene.vertices.map((vertex) => {
    return { vertex, x: 0, y: 0, half: textWidth(shortened(names[vertex]), standsOut(view, vertex)) / 2 };
  });
  const spotAt = new Map(spots.map((spot) => [spot.vertex, spot]));
  /** @param {number} v */
  const at = (v) => spotOf(spotAt, v);
  layOut(scene, spotAt, 1.4);

  // If the dots are coloured by a column, the regions are grey, so that their colours are not mistaken for values of
  // that column.
  const styles = stylesOf(scene).map((style) => (colouring ? { ...style, colour: SLATE } : style));
  const texts = badgeTexts(view, scene);
  const colours = new Map(scene.regions.map(({ group }, i) => [group, styles[i].colour]));
  const regions = scene.regions.map(({ group, members }, i) => {
    const { colour, ring } = styles[i];
    const { path, rim, hasHole } = outline(members.map(at), spots, PADDING + 2 + 3.5 * ring);
    const element = svg("path", { class: "region", d: path, fill: colour, stroke: colour });
    if (members.length < group.size) assign(element, { "stroke-dasharray": "6 4", "fill-opacity": 0.07 });
    const own = new Set(members.filter((v) => view.memberships(v) === 1));
    const label = rimBadge(group, texts[i], colour, rim, spots, own);
    return { element: standFor({ group }, element), rim, hasHole, label };
  });
  const edges = drawEdges(scene, at);
  const { looks, legend } = colouring
    ? looksByColumn(view, scene, colouring)
    : looksByCohesion(view, scene, colours);
  const dots = drawDots(view, spots, looks);
  const marks = new FailureMarks((v) => spotAt.get(v));
  const [vertexLabels, badges] = [nameLabels(view, scene, spots, dots), regions.map(({ label }) => label)];
  const labels = spots.length > SMALL_SCENE ? [...badges, ...vertexLabels] : [...vertexLabels, ...badges];
  const litEdges = svg("path", { class: "trace", fill: "none", stroke: INK, "stroke-width": 1 });
  const cutRings = svg("g", { class: "trace", fill: "none", stroke: RED, "stroke-width": 2 });

  const regionLook = {
    "fill-opacity": regions.length === 1 ? 0.06 : clamp(1.1 / depthOf(scene), 0.04, 0.14),
    "fill-rule": "evenodd",
    "stroke-width": 1.5,
    "stroke-linejoin": "round",
  };
  const dotLayer = layerOf(dots, { class: "dots", stroke: "#fff" });
  const underDots = [layerOf(regions, regionLook), edges.element, litEdges];
  const root = drawingOf(...underDots, dotLayer, cutRings, marks.root, layerOf(labels));
  const partial = scene.regions.some(({ group, members }) => members.length < group.size);
  if (spotAt.has(data.focus ?? -1)) legend.push(FOCUS_KEY);
  if (regions.some(({ hasHole }) => hasHole)) legend.push(HOLE_KEY);
  if (partial) legend.push(PARTIAL_KEY);
  let ringRadius = 0;
  return {
    root,
    box: boxAround([...spots.flatMap(footprint), ...regions.flatMap(({ rim }) => rim)], 20),
    labels,
    colours,
    vertices: new Set(scene.vertices),
    legend,
    omitted: [
      ...(partial ? ["A dashed region shows only some members of its component."] : []),
      ...edges.omitted,
    ],
    marks,
    locate:
      scene.edges.length > CLICKABLE_EDGES
        ? undefined
        : (point, reach) => edgeNear(scene.edges, at, point, reach / 2),
    resize(scale) {
      const size = Math.min(1.3, Math.max(scale, 1.2 * Math.sqrt(scale))) / scale;
      assign(edges.element, { "stroke-width": Math.min(0.8, 2.6 * scale) });
      assign(dotLayer, { "stroke-width": Math.min(1.1, 2 * scale) });
      marks.resize(scale, 10 * size * scale);
      ringRadius = 6.5 * size + 2.5 / scale;
      for (const ring of cutRings.children) assign(ring, { r: ringRadius });
      return dots.map((dot, i) => {
        dot.radius = dot.natural * size;
        assign(dot.element, { r: dot.radius });
        if (dot.element.getAttribute("stroke") === INK)
          assign(dot.element, { "stroke-width": Math.min(2, 3 * scale) });
        return boxAround([spots[i]], dot.radius);
      });
    },
    trace(vertices, _, target) {
      const members = new Set(target?.group?.members);
      const own = target?.group
        ? edges.shown.filter(([v, w]) => members.has(v) && members.has(w))
        : scene.edges.filter(([v, w]) => v === target?.vertex || w === target?.vertex);
      // The edges of a highlighted component are drawn much darker than usual, yet not so dark that a dense component
      // turns black.
      const ofGroup = Math.min(0.7, Math.max(2 * edges.opacity, (1.6 * members.size) / own.length));
      const opacity = target?.group ? ofGroup : own.length > 40 ? 0.25 : 0.7;
      assign(litEdges, { d: segments(own.map((edge) => edge.map(at))), "stroke-opacity": opacity });
      const cut = unpack(target?.cut?.members ?? "").flatMap((v) => spotAt.get(v) ?? []);
      cutRings.replaceChildren(...cut.map(({ x, y }) => svg("circle", { cx: x, cy: y, r: ringRadius })));
      return spots.filter(({ vertex }) => vertices.has(vertex));
    },
  };
}
