// The lists of the worst failures, and the words for what a failure cuts off.

import {
  amount,
  button,
  byId,
  chipList,
  countedVertices,
  html,
  note,
  numeral,
  standFor,
} from "../drawing/dom.js";
import { data, distinctName } from "../model/data.js";
import { edgeKey, linesOf, outageOf, roots, weightOf } from "../model/outage.js";

/** @import { Failure, ListedFailure, Network, Target } from "../model/data.js" */
/** @import { Panel } from "./details.js" */

/** A phrase for each thing that fails, such as "pump" or "one line of a – b". @param {Failure} failure */
function failedParts({ vertices, edges }) {
  /** @param {number[]} edge */
  const ends = (edge) => edge.map(distinctName).join(" – ");
  const count = edges.length;
  if (count > 1 && edges.every((edge) => edgeKey(edge) === edgeKey(edges[0])))
    return [`${count === 2 ? "both" : `all ${numeral(count)}`} lines of ${ends(edges[0])}`];
  const edgeNames = edges.map((edge) => (linesOf(edge) > 1 ? `one line of ${ends(edge)}` : ends(edge)));
  return [...vertices.map(distinctName), ...edgeNames];
}

/** @param {Failure} failure */
function failureName(failure) {
  return failedParts(failure).join(" and ");
}

/** As in "If pump fails, 12 vertices are cut off from supply. Total demand: 846.6." @param {Failure} failure */
export function outageSentence(failure, { cutOff, weight } = outageOf(failure)) {
  const verb = failure.vertices.length + failure.edges.length > 1 ? "fail" : "fails";
  const who = cutOff.length ? countedVertices(cutOff.length) : "no vertex";
  const from = roots.length ? "supply" : "the rest";
  const column = data.network?.weightColumn;
  const total = column && cutOff.length ? ` Total ${column}: ${amount(weight)}.` : "";
  return `If ${failureName(failure)} ${verb}, ${who} ${cutOff.length > 1 ? "are" : "is"} cut off from ${from}.${total}`;
}

/** What a failure cuts off, for the panel of details. @param {Panel} panel @param {Failure} failure */
export function describeOutage({ reveal }, failure) {
  const outage = outageOf(failure);
  const heaviest = [...outage.cutOff].sort((v, w) => weightOf(w) - weightOf(v));
  const chips = chipList(heaviest, (vertex) => button(distinctName(vertex), () => reveal({ vertex })));
  const parts = [html("p", { id: "outage" }, outageSentence(failure, outage))];
  const [edge, ...otherEdges] = failure.edges;
  if (edge && !otherEdges.length && !failure.vertices.length && linesOf(edge) > 1 && linesOf(edge) <= 100) {
    const all = { vertices: [], edges: Array(linesOf(edge)).fill(edge) };
    parts.push(button(`What if ${failureName(all)} fail?`, () => reveal({ failure: all })));
  }
  return heaviest.length ? [...parts, chips] : parts;
}

/**
 * A list of the worst single failures, or of the worst double failures, each as a button.
 * @param {ListedFailure[] | null} failures This is null if they took too long to find.
 * @param {(target: Target) => void} reveal
 */
function failureList(failures, reveal) {
  if (!failures)
    return [note("These take too long to find for this page. In SQL, kvcc_failures gives them.")];
  const { failing, weightColumn } = /** @type {Network} */ (data.network);
  const hint = "Click any vertex or edge to ask what happens if it fails.";
  if (!failures.length) return [note(`No such failure of ${failing} cuts anything off. ${hint}`)];
  // With the same number of decimals in each, the weights line up.
  const needed = failures.map(({ weight }) => amount(weight).split(".")[1]?.length ?? 0);
  const decimals = Math.min(20, Math.max(...needed));
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const rows = failures.map((failure) => {
    // Each name has a span of its own, so that a line breaks between two names and not within a name.
    const parts = failedParts(failure).flatMap((part, i) => [i > 0 && " and ", html("span", {}, part)]);
    const cells = [
      html("span", {}, ...parts),
      html("span", {}, numeral(failure.cutOff)),
      weightColumn && html("span", {}, failure.weight.toLocaleString("en-US", digits)),
    ];
    const style = `--share: ${(100 * failure.weight) / (failures[0].weight || 1)}%;`;
    const row = button(cells, () => reveal({ failure }), { class: "failure", style });
    return standFor({ failure }, row);
  });
  const meaning = roots.length ? "out of reach of every source" : "parted from the main part of the network";
  const headings = ["If this fails", "Cut off", weightColumn].map(
    (text) => text && html("span", { title: text }, text),
  );
  return [
    html("div", { class: "failure headings" }, ...headings),
    ...rows,
    note(`The worst failures of ${failing}, each weakness once. Cut off means ${meaning}. ${hint}`),
  ];
}

/**
 * Fills the lists of single and of double failures, and makes the tabs above them work.
 * @param {(target: Target) => void} reveal
 */
export function wireFailures(reveal) {
  const lists = data.network?.failures;
  byId("tabs").hidden = !lists;
  if (!lists) return;
  byId("single").replaceChildren(...failureList(lists[0], reveal));
  byId("double").replaceChildren(...failureList(lists[1], reveal));
  const TABS = ["hierarchy", "single", "double"];
  /** @param {string} shown */
  const showTab = (shown) => {
    for (const tab of TABS) {
      byId(tab).hidden = tab !== shown;
      byId(`${tab}-tab`).ariaSelected = `${tab === shown}`;
    }
  };
  for (const tab of TABS) byId(`${tab}-tab`).addEventListener("click", () => showTab(tab));
  showTab(roots.length || data.network?.weightColumn ? "single" : "hierarchy");
}
