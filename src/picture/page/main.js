// The page's state, and what each event does to it.
//
// A `View` (model/views.js) says which groups the reader is looking at. A group is a component, or a node of the
// hierarchy. The view is drawn as a `Figure` (drawing/labels.js) in one of three ways: as a shaded *region* around each
// group's vertices, as an overview with one *disc* for each group, or on a drawing of the *whole network*. A `Target`
// (model/data.js) is what the reader has pointed at or selected in it, and to *light* a target is to highlight it.
//
// Imports go one way: panels/ uses drawing/, which uses layout/, which uses model/.

import { Colouring } from "./drawing/colouring.js";
import { byId, setChildren, targets } from "./drawing/dom.js";
import { placeLabels } from "./drawing/labels.js";
import { FAILURE_KEYS } from "./drawing/marks.js";
import { drawOverview } from "./drawing/overview.js";
import { drawRegions } from "./drawing/regions.js";
import { download, toSvgText } from "./drawing/save.js";
import { Viewport } from "./drawing/viewport.js";
import { drawWhole } from "./drawing/whole.js";
import { boxAround } from "./layout/geometry.js";
import { STEP } from "./layout/positions.js";
import { data, linked, nodesHolding, unpack, wantedNodes } from "./model/data.js";
import { cutOffBy, failureOf, outageOf, placesOf } from "./model/outage.js";
import { MOST, opensWhole, sceneFor, sceneOf } from "./model/scene.js";
import { levelOf, levelView, openedView, verticesView, viewOfVertex } from "./model/views.js";
import { captionTexts, writeCaptions, writeLegend } from "./panels/captions.js";
import { describe } from "./panels/details.js";
import { outageSentence, wireFailures } from "./panels/failures.js";
import { wireSearch } from "./panels/search.js";
import { drawTree, topK } from "./panels/tree.js";

/** @import { Figure } from "./drawing/labels.js" */
/** @import { Group, Target } from "./model/data.js" */
/** @import { View } from "./model/views.js" */

/** For a graph of at most this many vertices, the first drawing also shows the vertices that are in no component. */
const SMALL_GRAPH = 100;

/** The pointer finds a vertex or an edge that is within so many pixels of it. */
const REACH = 6;

/** @param {string} id */
const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));
const [contextBox, wholeBox, colourBox, kBox] = ["context", "whole", "coloured", "k"].map(inputById);
const [stage, tree] = [byId("stage"), byId("tree")];
const viewport = new Viewport(byId("frame"), stage, byId("world"), relabel);
const colouring = data.colourColumn === null ? null : new Colouring(data.colourColumn, data.vertices.colours);

const canShowContext =
  linked === data.graph.vertices && linked <= data.limits.vertices && data.graph.edges <= MOST.edges;
const canChooseK = topK > 0 && data.model === "vcc";

/** @type {View} */
let view;
/** @type {Figure} */
let figure;
/** @type {?Target} */
let selected = null;
let relabelling = 0;

/** Sizes the dots and places the labels before the next frame. @param {boolean} hasZoomed */
function relabel(hasZoomed = true) {
  // Only the whole network has labels that depend on which part of it is in view.
  if (!hasZoomed && !figure.isWhole) return;
  cancelAnimationFrame(relabelling);
  relabelling = requestAnimationFrame(() => placeLabels(figure, viewport.scale, viewport.window));
}

/** Draws a view. @param {View} next */
function go(next) {
  view = next;
  const [wasWhole, isWhole] = [figure?.isWhole, wholeBox.checked && !view.opened];
  const colours = colourBox.checked ? colouring : null;
  const scene = isWhole
    ? null
    : (sceneFor(view, contextBox.checked) ?? (view.groups.length ? null : sceneOf([], [])));
  if (isWhole) figure = drawWhole(view, colours);
  else figure = scene ? drawRegions(view, scene, colours) : drawOverview(view, colours);
  byId("world").replaceChildren(figure.root);
  byId("context-switch").hidden = !canShowContext || !scene || Boolean(view.opened);
  kBox.value = `${view.level.k}`;
  writeCaptions(view, figure, go);
  writeLegend("legend", figure.legend);
  if (data.tree && wantedNodes.size) tree.replaceChildren(drawTree(data.tree, view, figure.colours));
  viewport.suit(figure);
  // The whole network has the same positions at every k, so the reader keeps their place in it.
  if (!(wasWhole && isWhole)) viewport.fit(figure.box);
  select(null);
  placeLabels(figure, viewport.scale, viewport.window);
}

/**
 * Draws the components at a k. If the drawing would be just one disc, opens that component instead, to show its parts
 * or its vertices.
 * @param {number} k
 */
function drawLevel(k) {
  const level = levelView(k);
  const [first] = level.groups;
  const isOneDisc =
    !wholeBox.checked &&
    first &&
    level.level.totals.wanted === 1 &&
    !first.isDrawable &&
    !sceneFor(level, false);
  go((isOneDisc && openedView(level, first)) || level);
}

/**
 * Changes k. Inside the browser app, this only asks the app to change it, so that the rows that the app saves always
 * match the picture.
 * @param {number} k
 */
function chooseK(k) {
  if (data.isInApp) parent.postMessage({ k }, "*");
  else drawLevel(k);
}

/**
 * The failure to mark for a target, and the vertices that it cuts off. On the whole network, a group's minimum cut is
 * marked as a failure, and what it cuts off is counted within that group. A vertex is marked as failing if its loss
 * would cut something off, and on the whole network even if it would not.
 * @param {?Target} target
 */
function markedFailure(target) {
  if (target?.group && target.cut && figure.isWhole) {
    return {
      failure: { vertices: unpack(target.cut.members), edges: [] },
      cutOff: cutOffBy(target.group, target.cut),
    };
  }
  const failure = failureOf(target);
  const cutOff = failure ? outageOf(failure).cutOff : [];
  return { failure: cutOff.length || target?.failure || figure.isWhole ? failure : undefined, cutOff };
}

/** The vertices and the groups that a target lights. @param {Target} target */
function litBy({ vertex, group, cut }) {
  if (vertex !== undefined) {
    const groups = view.holders(vertex);
    const drawn = figure.vertices.size && !figure.isWhole ? groups.flatMap(({ members }) => members) : [];
    return { vertices: new Set([vertex, ...drawn]), groups: new Set(groups) };
  }
  const members = group && cut ? [...unpack(cut.members), ...cutOffBy(group, cut)] : group?.members;
  const groups = new Set(group ? [group] : []);
  // For a group that is not drawn, light up the drawn groups that lie inside it or around it.
  if (group && !figure.colours.has(group)) {
    for (const outer of groups)
      if (!figure.colours.has(outer)) outer.children.forEach((child) => groups.add(child));
    for (let outer = group.parent; outer; outer = outer.parent)
      if (figure.colours.has(outer)) groups.add(outer);
  }
  return { vertices: new Set(members), groups };
}

/** Lights a target in the drawing, and returns the points that it covers. @param {?Target} target */
function light(target) {
  const { vertices, groups } = litBy(target ?? {});
  const { failure, cutOff } = markedFailure(target === selected ? target : null);
  if (failure) [...placesOf(failure), ...cutOff].forEach((v) => vertices.add(v));
  figure.marks?.show(failure, cutOff);
  byId("failure-legend").hidden = !failure || !figure.marks;
  const beside = new Set(target?.group && figure.beside?.(target.group));
  for (const element of stage.querySelectorAll(".vertex, .region, .label")) {
    const { vertex = -1, group } = targets.get(element) ?? {};
    element.classList.toggle("lit", group ? groups.has(group) || beside.has(group) : vertices.has(vertex));
    element.classList.toggle("chosen", vertex === target?.vertex);
  }
  const points = figure.trace(vertices, groups, withWorstCut(target));
  stage.classList.toggle("picking", points.length > 0 && !figure.isWhole);
  return points;
}

/**
 * Adds the group's worst cut to a target that is a selected group, so that the cut is shown. It does not if the group
 * is only pointed at, or on the whole network.
 * @param {?Target} target
 */
function withWorstCut(target) {
  return target && target === selected && !figure.isWhole
    ? { cut: target.group?.facts.cuts?.[0], ...target }
    : target;
}

/** Describes a target in the panel, and lights it in the tree and the lists. @param {?Target} target */
function tell(target) {
  const inTree = target?.vertex === undefined ? new Set([target?.group]) : nodesHolding(target.vertex);
  for (const element of tree.querySelectorAll(".node")) {
    element.classList.toggle("lit", inTree.has(/** @type {Group} */ (targets.get(element)?.group)));
  }
  for (const row of document.querySelectorAll("button.failure")) {
    row.ariaPressed = `${targets.get(row)?.failure === selected?.failure}`;
  }
  setChildren(byId("details"), describe({ view, colours: figure.colours, reveal, go }, withWorstCut(target)));
}

/**
 * Describes and lights what the pointer is on, or else the selection. On the whole network it only describes it, since
 * that drawing is too large to light anew at each move.
 * @param {?Target} target
 */
function pointAt(target) {
  if (!figure.isWhole) light(target ?? selected);
  tell(target ?? selected);
}

/** @param {?Target} target */
function select(target) {
  selected = target;
  const points = light(target);
  tell(target);
  relabel();
  return points;
}

/** Switches to a drawing that shows a target, unless the current drawing does. @param {Target} target */
function goToShow({ vertex, group, cut, failure }) {
  const level = levelOf(view);
  if (figure.isWhole) return;
  if (failure) {
    const needed = [...placesOf(failure), ...outageOf(failure).cutOff];
    if (needed.every((v) => figure.vertices.has(v))) return;
    wholeBox.checked = true;
    go(level);
  } else if (vertex !== undefined && !figure.vertices.has(vertex)) {
    const home = viewOfVertex(view, vertex);
    if (!home && canShowContext) contextBox.checked = true;
    const isInDisc = !figure.vertices.size && view.holders(vertex).length > 0;
    if (home || canShowContext || !isInDisc) go(home ?? level);
  } else if (group && cut) {
    if (group.isDrawable && !group.members.every((v) => figure.vertices.has(v)))
      go(verticesView(view, group));
  } else if (group && !figure.colours.has(group) && level.groups.includes(group)) {
    go(level);
  }
}

/** Selects a target and brings it into view, in another drawing if need be. @param {Target} target */
function reveal(target) {
  goToShow(target);
  const points = select(target);
  if (!points.length) return;
  // On the whole network, leave a wide margin, since the surroundings tell the reader where the target is.
  const { left, top, right, bottom } = boxAround(points);
  viewport.fit(boxAround(points, figure.isWhole ? 0.3 * Math.max(right - left, bottom - top, 4 * STEP) : 90));
}

/** What an element under the pointer stands for. @param {Event} event */
function elementTarget(event) {
  const found = event.composedPath().map((element) => targets.get(element));
  return found.find(Boolean) ?? null;
}

/**
 * What the pointer is on in the drawing. An edge has no element of its own, so `figure.locate` finds it by position. It
 * is drawn above the regions, and so wins over a region under the pointer.
 * @param {MouseEvent} event
 */
function stageTarget(event) {
  const target = elementTarget(event);
  const isOnRegion = /** @type {Element} */ (event.target).matches(".region");
  if (target && !isOnRegion) return target;
  return figure.locate?.(viewport.inFigure(event), REACH / viewport.scale) ?? target;
}

/**
 * Opens the group under the pointer, or the first group of the vertex there.
 * @param {?Target} target @param {View} from
 */
function openTarget(target, from) {
  const chosen = target?.group ?? view.holders(target?.vertex ?? -1)[0];
  const next = chosen && chosen !== view.opened && openedView(from, chosen);
  if (next) go(next);
}

/**
 * Saves the drawing as SVG. Of the whole network, it saves the part that is on screen, at the current zoom. Any other
 * drawing is saved complete, with room for every name.
 */
function save() {
  const { failure } = markedFailure(figure.isWhole ? selected : null);
  if (!figure.isWhole) light(null);
  const paragraphs = captionTexts();
  if (failure && !selected?.group) paragraphs.splice(1, 0, outageSentence(failure));
  const [window, scale] = figure.isWhole ? [viewport.window, viewport.scale] : [figure.box, 1];
  const legend = [...figure.legend, ...(failure ? FAILURE_KEYS : [])];
  download(toSvgText(figure, window, scale, legend, paragraphs), `components-k${view.level.k}.svg`);
  select(selected);
}

stage.addEventListener(
  "pointerover",
  (event) => figure.isWhole || viewport.isBusy || pointAt(elementTarget(event)),
);
stage.addEventListener("pointermove", (event) => {
  if (!figure.locate || viewport.isBusy) return;
  const target = stageTarget(event);
  stage.classList.toggle("on-target", target !== null);
  if (figure.isWhole) pointAt(target);
});
stage.addEventListener("click", (event) => viewport.dragged || select(stageTarget(event)));
stage.addEventListener("dblclick", (event) => {
  if (figure.isWhole && !elementTarget(event)?.group) viewport.zoom(2, viewport.locate(event));
  else openTarget(elementTarget(event), view);
});
tree.addEventListener("pointerover", (event) => pointAt(elementTarget(event)));
tree.addEventListener("dblclick", (event) => openTarget(elementTarget(event), levelOf(view)));
tree.addEventListener("click", (event) => {
  const k = /** @type {Element} */ (event.target).closest(".level")?.getAttribute("data-k");
  if (k && canChooseK) chooseK(Number(k));
  else select(elementTarget(event));
});
for (const pane of [stage, tree]) pane.addEventListener("pointerleave", () => pointAt(null));
kBox.addEventListener("change", () => kBox.value && kBox.reportValidity() && chooseK(kBox.valueAsNumber));
wholeBox.addEventListener("change", () => drawLevel(view.level.k));
for (const box of [contextBox, colourBox]) box.addEventListener("change", () => go(view));
byId("back").addEventListener("click", () => go(view.above ?? view));
byId("zoom-in").addEventListener("click", () => viewport.zoom(1.4));
byId("zoom-out").addEventListener("click", () => viewport.zoom(1 / 1.4));
byId("fit").addEventListener("click", () => viewport.fit(figure.box));
byId("save").addEventListener("click", save);
addEventListener("keydown", (event) => event.key === "Escape" && select(null));
// In a frame the script may run before the stage has a size, and no resize event follows.
new ResizeObserver(() => viewport.refit()).observe(byId("frame"));
wireSearch(() => view, reveal);
wireFailures(reveal);
writeLegend("failure-legend", FAILURE_KEYS);

kBox.max = `${Math.max(topK, data.k)}`;
byId("k-switch").hidden = !canChooseK || Boolean(data.isInApp);
tree.classList.toggle("browsable", canChooseK);
contextBox.checked = canShowContext && data.focus === null && data.graph.vertices <= SMALL_GRAPH;
byId("whole-switch").hidden = !data.network;
wholeBox.checked = opensWhole();
byId("colour-switch").hidden = !colouring;
byId("colour-column").textContent = colouring?.column ?? "";
colourBox.checked = true;
drawLevel(data.k);
