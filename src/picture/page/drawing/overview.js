// The drawing for when the groups are too many or too large to show their vertices. A *group* is a component, at the
// page's own k or at another. Each is drawn as a disc, and labelled with the names of its *leaders*, which are its best
// connected members.

import { NAME_HEIGHT, cornersOf, discsOf, placeDiscs } from "../layout/discs.js";
import { boxAround, distance, partWay } from "../layout/geometry.js";
import { data } from "../model/data.js";
import { kShown, partsOf, reference } from "../model/views.js";
import { INK, assign, countedVertices, numeral, segments, standFor, svg } from "./dom.js";
import { drawingOf, halo, layerOf, leadingNames, textWidth } from "./labels.js";
import { KScale, K_COLOURS, dotKey, isDark } from "./looks.js";

/** @import { Disc } from "../layout/discs.js" */
/** @import { Group } from "../model/data.js" */
/** @import { View } from "../model/views.js" */
/** @import { Colouring } from "./colouring.js" */
/** @import { Figure, Label } from "./labels.js" */

/** From no overlap to the most. */
const OVERLAP_COLOURS = ["#c9ced7", "#f3d58b", "#eda55f", "#d96c4f", "#a5405a"];
const HUB = "#3f78b8";

/** The total area of the discs, and of the names under them. A drawing with these areas about fills a screen. */
const DISC_AREA = 170_000;
const NAME_AREA = 125_000;

/** A disc with at least this radius has circles inside it, which show what its group holds at a higher k. */
const LARGE_DISC = 70;
const PARTS_KEY = dotKey("darker inside: what it holds at a higher k", "#2c568c", 5);

/** @param {View} view @param {?Colouring} colouring @returns {Figure} */
export function drawOverview(view, colouring) {
  const { groups } = view;
  // A giant group drawn to scale would shrink the other discs to dots. So a group of more than `ceiling` vertices is
  // drawn as if it had only that many.
  const small = groups.filter(({ size }) => size <= data.limits.vertices);
  const ceiling = Math.max(data.limits.vertices, small.reduce((sum, { size }) => sum + size, 0) / 2);
  const total = groups.reduce((sum, { size }) => sum + Math.min(ceiling, size), 0);
  const discs = discsOf(groups, (size) => Math.sqrt((DISC_AREA * Math.min(ceiling, size)) / total / Math.PI));
  const leaders = leadingNames(groups);
  // A name that is wider than its disc goes under it, while there is room. Among hundreds of discs it is hard to tell
  // which one a name is under, so fewer names get room there.
  let room = discs.length > 300 ? NAME_AREA / 4 : NAME_AREA;
  discs.forEach((disc, i) => {
    const half = textWidth(shortName(disc.group, leaders[i]), false) / 2 + 4;
    if (half > disc.r && (room -= 2 * half * NAME_HEIGHT) > 0) disc.half = half;
  });
  placeDiscs(discs, 1.45);

  const { fills, legend } = colouring
    ? coloursByColumn(colouring, discs)
    : (view.parts ? coloursByK : coloursByOverlap)(view, discs);
  const circles = discs.map(({ group, x, y, r }, i) => {
    const element = svg("circle", { class: "region", cx: x, cy: y, r, fill: fills[i] });
    if (group.size > ceiling)
      assign(element, { stroke: INK, "stroke-width": 1.2, "stroke-dasharray": "6 4" });
    return standFor({ group }, element);
  });
  const previews = discs.filter(({ r }) => r >= LARGE_DISC).flatMap(drawInside);
  const labels = discs.flatMap((disc, i) => discLabels(view, disc, leaders[i], fills[i]));

  const links = discs.flatMap((disc) => disc.overlaps.map((other) => [disc, other.disc]));
  /** @param {Group} [group] */
  const linksOf = (group) => links.filter((link) => link.some((disc) => disc.group === group));
  const litLinks = svg("path", { class: "trace", fill: "none", stroke: INK });
  // A line joins two discs whose groups overlap. Long lines would clutter the picture, so they appear only while the
  // reader points at one of their discs.
  const short = links.filter(([a, b]) => distance(a, b) < a.r + b.r + Math.min(40, 3 * a.r));
  const root = drawingOf(
    svg("path", { class: "edges", d: rimToRim(short), stroke: INK, "stroke-opacity": 0.45 }),
    svg("g", {}, ...circles),
    svg("g", { class: "parts", fill: "#0b1a3a", "fill-opacity": 0.3, "pointer-events": "none" }, ...previews),
    litLinks,
    layerOf(labels),
  );
  const scaled = groups[0].size > ceiling ? ", but a dashed one is drawn smaller" : "";
  return {
    root,
    box: boxAround(discs.flatMap(cornersOf), 12),
    labels,
    colours: new Map(groups.map((group, i) => [group, fills[i]])),
    vertices: new Set(),
    legend: previews.length ? [...legend, PARTS_KEY] : legend,
    omitted: [
      `A disc is a component, and “ann +6” means ann and six others. Its area shows its size${scaled}. Double-click to open it.`,
    ],
    resize: () => [],
    beside: (group) => linksOf(group).flatMap((link) => link.map((disc) => disc.group)),
    trace(_, lit, target) {
      const own = linksOf(target?.group);
      assign(litLinks, { d: rimToRim(own), "stroke-opacity": own.length > 50 ? 0.1 : 0.8 });
      return discs.filter(({ group }) => lit.has(group)).flatMap(cornersOf);
    },
  };
}

/** @param {Disc[][]} links */
function rimToRim(links) {
  /** @param {Disc} a @param {Disc} b */
  const rim = (a, b) => partWay(a, b, a.r / distance(a, b));
  return segments(links.map(([a, b]) => [rim(a, b), rim(b, a)]));
}

/**
 * The circles within a large disc. If the group splits at a higher k, there is a circle for each part. If it only loses
 * vertices as k rises, concentric circles show how it shrinks.
 * @param {Disc} disc
 */
function drawInside({ group, x, y, r }) {
  const { groups, splitsAt } = partsOf(group);
  if (splitsAt === null) {
    const radii = [r];
    for (let inner = group.children[0]; inner; inner = inner.children[0]) {
      const radius = r * Math.sqrt(inner.size / group.size);
      if (radius < Math.min(...radii) - r / 10) radii.push(radius);
    }
    return radii.slice(1).map((radius) => svg("circle", { cx: x, cy: y, r: radius, "fill-opacity": 0.07 }));
  }
  const parts = discsOf(groups, (size) => r * Math.sqrt(size / group.size));
  placeDiscs(parts, 1);
  const { left, right, top, bottom } = boxAround(parts.flatMap(cornersOf));
  const middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
  const scale = Math.min(1, (0.96 * r) / Math.max(...parts.map((part) => distance(part, middle) + part.r)));
  return parts.map((part) => {
    const [cx, cy] = [x + scale * (part.x - middle.x), y + scale * (part.y - middle.y)];
    return svg("circle", { cx, cy, r: scale * part.r });
  });
}

/** @param {Colouring} colouring @param {Disc[]} discs */
function coloursByColumn(colouring, discs) {
  const fills = discs.map(({ group }) => colouring.commonest(group.members));
  return { fills, legend: colouring.keys(fills, `commonest ${colouring.column}`) };
}

/** @param {View} view @param {Disc[]} discs */
function coloursByK(view, discs) {
  const ks = discs.map(({ group }) => kShown(view, group));
  const scale = new KScale(ks);
  return {
    fills: ks.map((k) => scale.colour(k, K_COLOURS)),
    legend: scale.keys("separate from k =", K_COLOURS),
  };
}

/**
 * Colours each disc by the most vertices that it shares with a larger one. Those numbers fall into at most four bands
 * of equal width: if the most is 8, the bands are 1–2, 3–4, 5–6 and 7–8. A disc that overlaps only smaller ones gets
 * the colour `HUB`. So do all discs, if no two overlap.
 * @param {View} view @param {Disc[]} discs
 */
function coloursByOverlap({ level, memberships }, discs) {
  const commons = discs.map(({ overlaps }) => overlaps[0]?.common ?? 0);
  /** @param {Group} group */
  const overlapsAny = ({ facts, members }) =>
    level.k === data.k ? facts.shared : members.some((v) => memberships(v) > 1);
  const most = Math.max(...commons);
  const band = Math.ceil(most / (OVERLAP_COLOURS.length - 1));
  const bands = Math.ceil(most / band) || 0;
  /** With fewer than four bands, the third colour is skipped for more contrast. @param {number} step */
  const colour = (step) => OVERLAP_COLOURS[step + Number(bands < 4 && step > 1)];
  const fills = discs.map((disc, i) => {
    if (commons[i]) return colour(Math.ceil(commons[i] / band));
    return overlapsAny(disc.group) || !most ? HUB : colour(0);
  });
  const legend = Array.from({ length: bands }, (_, i) => bands - i)
    .filter((step) => fills.includes(colour(step)))
    .map((step, i) => {
      const [low, high] = [(step - 1) * band + 1, Math.min(most, step * band)];
      const range = low === high ? `${low}` : `${low}–${high}`;
      const text = i ? range : `shares ${range} ${high > 1 ? "vertices" : "vertex"} with a larger component`;
      return dotKey(text, colour(step), 6);
    });
  const none = level.isExact ? "overlaps none" : "overlaps none of these";
  if (most && fills.includes(HUB)) legend.push(dotKey("overlaps only smaller ones", HUB, 6));
  if (most && fills.includes(colour(0))) legend.push(dotKey(none, colour(0), 6));
  return { fills, legend };
}

/** @param {Group} group @param {string[]} leaders */
function shortName(group, leaders) {
  return leaders.length ? `${leaders[0]} +${numeral(group.size - 1)}` : countedVertices(group.size);
}

/**
 * Up to three labels for a disc: several lines inside it, one line inside it, and one line under it. At each zoom, only
 * the first of these that fits is shown.
 * @param {View} view @param {Disc} disc @param {string[]} leaders @param {string} fill @returns {Label[]}
 */
function discLabels(view, disc, leaders, fill) {
  const { group, x, y, r } = disc;
  /** @param {string[]} lines @param {boolean} isInside @param {(size: number) => boolean} isWanted */
  const label = (lines, isInside, isWanted) => {
    const half = Math.max(...lines.map((line, i) => textWidth(line, i < lines.length - 1))) / 2;
    const look = { fill: isInside && isDark(fill) ? "#fff" : INK, ...halo(isInside ? fill : "#fff", 3) };
    const rows = lines.map((line, i) => {
      const weight = i < lines.length - 1 ? "bold" : "normal";
      return svg("text", { y: 4 + 15 * (i - (lines.length - 1) / 2), "font-weight": weight }, line);
    });
    /** @param {number} size */
    const fits = (size) => !isInside || Math.hypot(half, 6 * lines.length) * size <= r;
    /** @param {number} size */
    const places = (size) =>
      isWanted(size) && fits(size) ? [{ x, y: isInside ? y : y + r + 8 * size }] : [];
    const element = standFor({ group }, svg("g", { class: "label", ...look }, ...rows));
    return { element, half, lines: lines.length, places, fits };
  };
  const id = r >= 1.5 * LARGE_DISC ? `${reference(view, group)} · ` : "";
  const name = [shortName(group, leaders)];
  const full = r > 12 && label([...leaders, `${id}${countedVertices(group.size)}`], true, () => true);
  /** @param {number} size */
  const isBrief = (size) => !(full && full.fits(size));
  const inside = label(name, true, isBrief);
  const under = disc.half > 0 && label(name, false, (size) => isBrief(size) && !inside.fits(size));
  return [full, inside, under].filter((variant) => variant !== false);
}
