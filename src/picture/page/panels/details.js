// The panel that describes whatever is pointed at, which is called the *target*: a vertex, a failure or a group. A
// *group* is a component of the result or a k-VCC of the hierarchy, and a *chip* is a small button that names a vertex
// or a group.

import {
  MOST_CHIPS,
  amount,
  button,
  chipList,
  counted,
  countedVertices,
  html,
  note,
  numeral,
} from "../drawing/dom.js";
import { OUTSIDER } from "../drawing/looks.js";
import {
  NODE_NOUN,
  cohesion,
  data,
  distinctName,
  names,
  nodesHolding,
  sqlNames,
  unpack,
} from "../model/data.js";
import { failureOf, roots, weightOf } from "../model/outage.js";
import { drawnMembers } from "../model/scene.js";
import { kShown, levelOf, partsOf, partsView, reference, verticesView } from "../model/views.js";
import { describeOutage } from "./failures.js";

/** @import { Child } from "../drawing/dom.js" */
/** @import { Cut, Group, Target } from "../model/data.js" */
/** @import { View } from "../model/views.js" */

/**
 * @typedef {object} Panel What the panel needs from the page.
 * @property {View} view
 * @property {Map<Group, string>} colours
 * @property {(target: Target) => void} reveal
 * @property {(view: View) => void} go
 */

/**
 * With nothing pointed at, the panel lists at most this many components. If there are more, it adds a chart of their
 * sizes.
 */
const FEW_COMPONENTS = 6;

/** @param {Panel} panel @param {?Target} target @returns {Child[]} */
export function describe(panel, target) {
  if (target?.vertex !== undefined) return describeVertex(panel, target.vertex);
  if (target?.failure) return [html("h2", {}, "What if it fails?"), ...describeOutage(panel, target.failure)];
  const group = target?.group ?? panel.view.opened;
  return group ? describeGroup(panel, group, target?.cut) : describeLevel(panel);
}

/**
 * Chips for a group's members. Its best connected members, the `leaders`, come first. Then come those that it shares
 * with another group of the view, and then the rest.
 * @param {Panel} panel @param {Group} group
 */
function memberList({ view, reveal }, group) {
  /** @param {number} v */
  const isShared = (v) => view.memberships(v) > 1 && view.groups.includes(group);
  const { members, facts } = group;
  const first = new Set([...facts.leaders, ...members.filter(isShared), ...members.slice(0, MOST_CHIPS)]);
  /** @param {number} vertex */
  const chip = (vertex) =>
    button(distinctName(vertex), () => reveal({ vertex }), { class: isShared(vertex) ? "shared" : "" });
  return chipList([...first], chip, group.size);
}

/** @param {Record<string, string | undefined>} values */
function factList(values) {
  const facts = Object.entries(values).map(([name, value]) =>
    html("div", {}, html("dt", {}, name), html("dd", {}, value ?? "–")),
  );
  return html("dl", {}, ...facts);
}

/** A button that selects a group. @param {Panel} panel @param {Group} group */
function groupChip({ view, colours, reveal }, group) {
  const style = `border: 2px solid ${colours.get(group) ?? OUTSIDER}`;
  const text = `${reference(view, group)} · ${countedVertices(group.size)}`;
  return button(text, () => reveal({ group }), { style });
}

/** What the user's tables say of a vertex. @param {number} vertex */
function vertexNotes(vertex) {
  const { colourColumn, network } = data;
  const cell = data.vertices.colours[vertex] ?? "blank";
  const notes = [];
  if (sqlNames[vertex] !== names[vertex]) notes.push(`Vertex ${sqlNames[vertex]}`);
  if (colourColumn !== null) notes.push(`${colourColumn}: ${typeof cell === "number" ? amount(cell) : cell}`);
  if (network?.weightColumn && network.weightColumn !== colourColumn)
    notes.push(`${network.weightColumn}: ${amount(weightOf(vertex))}`);
  if (roots.includes(vertex)) notes.push("a source of supply");
  if (network?.positions?.x[vertex] === null) notes.push("no position");
  return notes.length > 0 && note(notes.join(" · "));
}

/** @param {Panel} panel @param {number} vertex */
function describeVertex(panel, vertex) {
  const { view } = panel;
  /** @param {Group} group */
  const chip = (group) => groupChip(panel, group);
  const level = levelOf(view);
  const { k, isExact } = view.level;
  const count = level.memberships(vertex);
  const isSure = isExact || cohesion[vertex] < k;
  const how =
    isSure && !count ? "no component" : `${isSure ? "" : "at least "}${counted(count || 1, "component")}`;
  const where = `In ${how} at k = ${k}.`;
  const highest = ` Its cohesion, the largest k at which it is in a ${NODE_NOUN}, is ${cohesion[vertex]}.`;
  const failure = failureOf({ vertex });
  const holders = level.holders(vertex);
  const innermost = [...nodesHolding(vertex)].filter(
    (node) => node.kMax === cohesion[vertex] && node.kMax > k,
  );
  const inner = [...new Set([...view.holders(vertex), ...innermost])].filter(
    (group) => !holders.includes(group),
  );
  return [
    html("h2", {}, names[vertex]),
    vertexNotes(vertex),
    note(cohesion.length ? where + highest : where),
    chipList(holders, chip, count),
    inner.length > 0 && note("At other values of k:"),
    inner.length > 0 && chipList(inner, chip),
    ...(failure ? describeOutage(panel, failure) : []),
  ];
}

/** @param {Panel} panel @param {Group} group @param {Cut} [chosen] */
function describeGroup(panel, group, chosen) {
  const { view } = panel;
  const { size, kMin, kMax, facts } = group;
  const k = kShown(view, group);
  const shared = k === data.k ? facts.shared : undefined;
  const measures = {
    vertices: numeral(size),
    edges: facts.edges?.toLocaleString("en-US"),
    ...(shared === undefined ? {} : { shared: numeral(shared) }),
    density: facts.edges === undefined ? undefined : ((2 * facts.edges) / (size * (size - 1))).toPrecision(3),
    clustering: facts.clustering?.toFixed(3),
    diameter: facts.diameter?.toString(),
    connectivity: facts.connectivity?.toString(),
  };
  const isCostly = Object.values(measures).includes(undefined);
  return [
    html("h2", {}, `Component ${reference(view, group)}`),
    kMin < kMax && note(`It is a ${NODE_NOUN} at every k from ${kMin} to ${kMax}.`),
    factList(measures),
    isCostly && note("A dash marks a measure too costly for this page; in SQL, kvcc_summary gives it."),
    waysToOpen(panel, group),
    ...cutList(panel, group, chosen),
    html("h3", {}, "Members"),
    memberList(panel, group),
  ];
}

/**
 * Buttons that open a group, either as the parts that it splits into at a higher k or as a drawing of its vertices.
 * There is no button for the view that is open already.
 * @param {Panel} panel @param {Group} group
 */
function waysToOpen({ view, go }, group) {
  const isOpen = view.opened === group;
  const from = (isOpen && view.above) || view;
  const hasParts = group.children.length > 0 && (partsOf(group).groups.length > 1 || !group.isDrawable);
  const canDraw = drawnMembers(group).length > 0;
  const draw = group.isDrawable ? "Draw its vertices" : "Draw some vertices";
  return html(
    "div",
    { class: "actions" },
    hasParts && !(isOpen && view.parts) && button("Open its parts", () => go(partsView(from, group))),
    canDraw && !(isOpen && !view.parts) && button(draw, () => go(verticesView(from, group))),
  );
}

/** @param {Panel} panel @param {Group} group @param {Cut} [chosen] */
function cutList({ reveal }, group, chosen) {
  const { cuts = [], cutCount } = group.facts;
  if (group.isComplete) return [note("It has no cut: each member is joined to every other.")];
  const isVcc = group.isNode || data.model === "vcc";
  if (!cuts.length)
    return [note(`Its cuts are too costly for this page${isVcc ? "; in SQL, kvcc_cuts gives them" : ""}.`)];
  const rows = cuts.map((cut) => {
    const listed = unpack(cut.members).map(distinctName);
    if (listed.length < cut.size) listed.push(`${numeral(cut.size - listed.length)} not listed`);
    const text = listed.join(", ");
    const content = [html("b", {}, `Cuts off ${numeral(cut.cutOff)}: `), text];
    const attributes = { class: "cut", title: text, "aria-pressed": `${cut === chosen}` };
    return button(content, () => reveal({ group, cut }), attributes);
  });
  const each = `of ${countedVertices(cuts[0].size)}`;
  const scope =
    cutCount === undefined
      ? `The worst found in a short search, each ${each}${isVcc ? "; in SQL, kvcc_cuts gives all" : ""}.`
      : `It has ${counted(cutCount, "minimum cut")} ${each}.`;
  const marked = chosen && group.isDrawable && note("The drawing marks the chosen cut.");
  return [html("h3", {}, "Worst cuts"), note(scope), ...rows, marked];
}

/**
 * Lists the largest components of the view. If there are more than it lists, it also charts their sizes.
 * @param {Panel} panel
 */
function describeLevel(panel) {
  const { groups } = panel.view;
  const { sizes, k } = panel.view.level;
  const hint = note(
    "Point at a vertex or a component to see more. Click to keep it here, and double-click to open it.",
  );
  if (!groups.length) return [hint];
  const chips = groups.slice(0, FEW_COMPONENTS).map((group) => groupChip(panel, group));
  const title = groups.length > FEW_COMPONENTS ? "The largest components" : "Components";
  const largest = [html("h2", {}, title), html("div", { class: "chips" }, ...chips)];
  if (groups.length <= FEW_COMPONENTS || !sizes.length) return [...largest, hint];
  const bars = sizes.flatMap((count, i) => {
    if (!count) return [];
    const high = Math.min(groups[0].size, 2 ** (i + 1) - 1);
    const low = count === 1 && high === groups[0].size ? high : Math.max(k + 1, 2 ** i);
    const bar = html("i", { style: `width: ${(100 * count) / Math.max(...sizes)}%` });
    const range = low === high ? numeral(low) : `${numeral(low)}–${numeral(high)}`;
    return [html("span", {}, range), bar, html("span", {}, numeral(count))];
  });
  const chart = html("div", { class: "bars" }, ...bars);
  return [...largest, html("h3", {}, "How many there are of each size"), chart, hint];
}
