// Finding a vertex by name, or a component by number.

import { button, byId, note, numeral, setChildren } from "../drawing/dom.js";
import { data, distinctName, names, sqlNames } from "../model/data.js";
import { idAt, levelOf } from "../model/views.js";

/** @import { Target } from "../model/data.js" */
/** @import { View } from "../model/views.js" */

/** The text in lower case and without accents. @param {string} text */
function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * For each vertex, the folded text that a search looks in: its label, if it has one, and its name in SQL. This is made
 * at the first search.
 * @type {?string[]}
 */
let searchTexts = null;

/**
 * The component that a query such as "#3" names, and then the vertices that match. Exact matches come first, and then
 * the names in which the query occurs nearest the start.
 * @param {View} view @param {string} query @returns {Target[]}
 */
function findMatches(view, query) {
  searchTexts ??= names.map((name, v) => folded(name === sqlNames[v] ? name : `${name}\n${sqlNames[v]}`));
  const wanted = folded(query);
  const vertices = searchTexts
    .map((text, vertex) => ({
      vertex,
      at: names[vertex] === query || sqlNames[vertex] === query ? -2 : text.indexOf(wanted),
    }))
    .filter(({ at }) => at !== -1)
    .sort((a, b) => a.at - b.at || names[a.vertex].length - names[b.vertex].length);
  const groups = /^#\d+$/.test(query)
    ? levelOf(view).groups.filter((group) => `#${idAt(group, view.level.k)}` === query)
    : [];
  return [...groups.map((group) => ({ group })), ...vertices.map(({ vertex }) => ({ vertex }))];
}

/**
 * The note to show under the matches, or "" if none is needed. It says that there is no match, or that the page leaves
 * out components or names that might have matched.
 * @param {View} view @param {string} query @param {boolean} found
 */
function searchNote({ level }, query, found) {
  if (!found && /^#[1-9]\d*$/.test(query) && Number(query.slice(1)) <= level.totals.components)
    return `Component ${query} is left out of this page.`;
  if (names.length === data.graph.vertices) return found ? "" : "No match.";
  const share = `${numeral(names.length)} of the graph's ${numeral(data.graph.vertices)} names`;
  return `${found ? "This page" : "No match here, but this page"} has room for only ${share}. In SQL, the option focus reaches any vertex.`;
}

/** @param {() => View} currentView @param {(target: Target) => void} reveal */
export function wireSearch(currentView, reveal) {
  const SHOWN = 10;
  const [input, list] = [/** @type {HTMLInputElement} */ (byId("search")), byId("matches")];
  input.addEventListener("input", () => {
    const query = input.value.trim();
    const matches = query ? findMatches(currentView(), query) : [];
    const choices = matches.slice(0, SHOWN).map((target) => {
      const text = target.vertex === undefined ? `Component ${query}` : distinctName(target.vertex);
      return button(text, () => {
        list.hidden = true;
        reveal(target);
      });
    });
    const more = matches.length > SHOWN && note(`and ${numeral(matches.length - SHOWN)} more`);
    const caveat = searchNote(currentView(), query, matches.length > 0);
    setChildren(list, [...choices, more, caveat && note(caveat)]);
    list.hidden = !query;
  });
  byId("finder").addEventListener("keydown", (event) => {
    const stops = [input, ...list.querySelectorAll("button")];
    const at = stops.findIndex((stop) => stop === event.target);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[at + step]?.focus();
    if (event.key === "Enter" && at === 0) stops[1]?.click();
    if (event.key === "Escape") list.hidden = true;
  });
  addEventListener("pointerdown", (event) => {
    if (!event.composedPath().includes(byId("finder"))) list.hidden = true;
  });
}
