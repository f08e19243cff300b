// The words around the picture: what it shows, and what it leaves out.
//
// A *group* is a component of the result, or a k-VCC of the hierarchy. A *view* (model/views.js) shows either the
// groups at one k, or the inside of one group that the user has *opened*: its vertices, or its *parts*, which are the
// k-VCCs that it breaks into as k rises.

import { button, byId, counted, countedVertices, html, numeral, svg } from "../drawing/dom.js";
import { keyMark } from "../drawing/labels.js";
import { NODE_NOUN, data, names, neighbours, nodes } from "../model/data.js";
import { kShown, reference } from "../model/views.js";
import { topK, treeHasRows } from "./tree.js";

/** @import { Figure, Key } from "../drawing/labels.js" */
/** @import { View } from "../model/views.js" */

const MODEL_NAMES = { vcc: "Components", ecc: "Edge-connected components", core: "Cores" };

/** What a component is, for a reader who has not met the term. @param {number} k */
function definition(k) {
  if (data.model === "core")
    return `A component is a connected group in which each member has at least ${counted(k, "neighbour")}.`;
  if (k === 1) return "A component is a group whose members are connected, directly or through others.";
  const [one, many] = data.model === "vcc" ? ["member", "members"] : ["edge", "edges"];
  const lost = k === 2 ? `${one} is` : `${numeral(k - 1)} ${many} are`;
  return `A component is a group that stays connected whichever ${lost} removed.`;
}

/** The paragraphs that a saved figure needs to be understood alone, with its title first. */
export function captionTexts() {
  const trail = byId("inside").hidden ? "" : `${byId("trail").textContent}.`;
  /** @param {string[]} ids */
  const texts = (...ids) => ids.map((id) => byId(id).textContent ?? "");
  return [...texts("title", "subtitle", "source"), trail, ...texts("explanation", "omitted")].filter(Boolean);
}

/** @param {string} id @param {Key[]} legend */
export function writeLegend(id, legend) {
  const keys = legend.map((key) => {
    const mark = key.look && svg("svg", { width: 16, height: 16, viewBox: "-8 -8 16 16" }, keyMark(key));
    return html("span", { class: key.look ? "" : "heading" }, mark, key.text);
  });
  byId(id).replaceChildren(...keys);
}

/** @param {View} view @param {Figure} figure @param {(view: View) => void} go */
export function writeCaptions(view, figure, go) {
  const { k, totals } = view.level;
  const heading = `${MODEL_NAMES[data.model]}${data.focus === null ? "" : ` of ${names[data.focus]}`} at k = ${k}`;
  document.title = byId("title").textContent = data.title ?? heading;
  byId("source").textContent = `${definition(k)} ${data.source}`;
  const found = counted(totals.components, "component");
  const graph = `${countedVertices(data.graph.vertices)} and ${counted(data.graph.edges, "edge")}`;
  const several = totals.shared
    ? `, and ${numeral(totals.shared)} of those ${totals.shared > 1 ? "are" : "is"} in several`
    : "";
  const cover = totals.covered
    ? ` ${totals.components > 1 ? "They hold" : "It holds"} ${countedVertices(totals.covered)}${several}.`
    : "";
  byId("subtitle").textContent =
    (data.title === null ? "" : `${heading}: `) +
    (data.focus === null
      ? `${found} in a graph of ${graph}.${cover}`
      : `${numeral(totals.wanted)} of the ${found} in a graph of ${graph}.`);

  byId("message").hidden = totals.wanted > 0 || Boolean(view.opened);
  byId("message").textContent = totals.wanted ? "" : emptyMessage(k);
  byId("warnings").hidden = !data.warnings.length;
  const warnings = data.warnings.map((text) => html("li", {}, html("b", {}, "Warning: "), text));
  byId("warnings").replaceChildren(...warnings);
  byId("inside").hidden = !view.above;
  byId("trail").replaceChildren(...trail(view, go));
  byId("explanation").textContent = explanation(view);

  byId("omitted").textContent = [...figure.omitted, ...omissions(view, figure)].join(" ");
  byId("tree-note").textContent = treeNote();
}

/**
 * The breadcrumbs that lead from the view of all components to this view, with a link back to each earlier view.
 * @param {View} view @param {(view: View) => void} go
 */
function trail(view, go) {
  /** @param {View} step */
  const name = (step) => {
    if (!step.opened || !step.above) return `All at k = ${step.level.k}`;
    return `${step.parts ? "Parts" : "Vertices"} of ${reference(step.above, step.opened)}`;
  };
  const steps = [];
  for (let step = view.above; step; step = step.above) steps.unshift(step);
  return [...steps.flatMap((step) => [button(name(step), () => go(step)), " › "]), name(view)];
}

/** What becomes of an opened group as k rises. @param {View} view */
function explanation(view) {
  const { opened, parts } = view;
  if (!opened) return "";
  const size = countedVertices(opened.size);
  if (!parts) return opened.isComplete ? `${size}, each joined to every other.` : `${size}.`;
  const { groups, main, splitsAt, omitted } = parts;
  const count = groups.length - main.length + omitted;
  const small = `${counted(count, "small group")} ${count === 1 ? "breaks" : "break"} off`;
  if (splitsAt === null) {
    // Under the models "ecc" and "core", the whole of the opened component may itself be a k-VCC.
    if (main[0].size === opened.size) return `${size}. It is one ${NODE_NOUN} up to k = ${main[0].kMax}.`;
    const core = `At k = ${kShown(view, main[0])}, ${countedVertices(main[0].size)} remain.`;
    return `${size}. As k rises it shrinks${omitted ? "" : " without splitting"}${count ? `, and ${small}` : ""}. ${core}`;
  }
  const sizes = main.map((part) => numeral(part.size));
  const list =
    sizes.length > 5
      ? `${sizes.slice(0, 4).join(", ")} and smaller ones`
      : `${sizes.slice(0, -1).join(", ")} and ${sizes.at(-1)}`;
  return `${size}. At k = ${splitsAt} it splits into parts of ${list}.${count ? ` On the way, ${small}.` : ""}`;
}

/** @param {number} k */
function emptyMessage(k) {
  if (data.focus === null)
    return `This graph has no component at k = ${k}.${topK ? ` The largest k with a ${NODE_NOUN} is ${topK}.` : ""}`;
  const largest = topK ? ` The largest k at which it is in a ${NODE_NOUN} is ${topK}.` : "";
  return `${names[data.focus]} is in no component at k = ${k}.${largest}`;
}

/** @param {View} view @param {Figure} figure */
function omissions({ groups, level, opened, parts }, figure) {
  if (opened && !parts) return [];
  const left = [];
  const missing = parts ? parts.omitted : level.totals.wanted - groups.length;
  const cut = groups.filter(({ members, size }) => members.length < size).length;
  if (missing) {
    const largest = parts ? nodes.at(-1) : (groups.at(-1) ?? nodes.at(-1));
    const bound =
      largest && !largest.facts.afterGap ? ` (${countedVertices(largest.size)} or fewer each)` : "";
    left.push(`the smallest ${numeral(missing)} of ${numeral(groups.length + missing)} components${bound}`);
  }
  if (cut) left.push(`some members of ${counted(cut, "component")}`);
  if (data.focus !== null && !level.totals.wanted && !opened && !figure.isWhole) {
    const degree = data.focusDegree ?? 0;
    const unseen = degree - neighbours[data.focus].filter((v) => figure.vertices.has(v)).length;
    if (unseen) left.push(`${numeral(unseen)} of its ${counted(degree, "neighbour")}`);
  }
  const advice =
    data.focus === null ? " In SQL, the option focus draws the components of any one vertex." : "";
  return left.length ? [`Left out: ${left.join(", and ")}.${advice}`] : [];
}

function treeNote() {
  const { tree, focus } = data;
  if (!tree)
    return "Left out: the hierarchy of this graph takes too long to find. In SQL, kvcc_hierarchy gives it.";
  if (!topK) return "There are none.";
  const bar = `A bar is a ${NODE_NOUN}${focus === null ? "" : " that holds the focus"}`;
  const bars = `${bar}, ${treeHasRows ? "with" : "at the height of"} its size. Those that branch from it lie inside it.`;
  const some = focus === null && nodes.length < tree.total;
  return some ? `${bars} Shown: the largest ${numeral(nodes.length)} of ${numeral(tree.total)}.` : bars;
}
