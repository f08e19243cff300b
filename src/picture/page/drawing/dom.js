// Helpers that make HTML and SVG elements, and that write numbers as text. Text only ever enters the document as text
// nodes, never as markup.

import { coordinates, round } from "../layout/geometry.js";

/** @import { Point } from "../layout/geometry.js" */
/** @import { Target } from "../model/data.js" */

export const INK = "#1c2330";
export const SOFT = "#5d6675";
export const FONT = '"Helvetica Neue", Helvetica, Arial, sans-serif';

/**
 * @typedef {Record<string, string | number>} Attributes
 *
 * @typedef {Node | string | false | 0 | null | undefined} Child A child that is falsy is left out, so one that
 *   is only sometimes there can be written as `isShown && note("…")`.
 */

/** @template {Element} E @param {E} element @param {Attributes} attributes */
export function assign(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(typeof value === "number" ? round(value) : value));
  }
  return element;
}

/** Replaces what an element holds. @template {Element} E @param {E} element @param {Child[]} children */
export function setChildren(element, children) {
  element.replaceChildren(...children.flatMap((child) => child || []));
  return element;
}

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children */
export function html(tag, attributes = {}, ...children) {
  return setChildren(assign(document.createElement(tag), attributes), children);
}

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children */
export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return setChildren(assign(element, attributes), children);
}

/** @param {string | Child[]} content @param {() => void} action @param {Attributes} attributes */
export function button(content, action, attributes = {}) {
  const element = html("button", attributes, ...[content].flat());
  element.addEventListener("click", action);
  return element;
}

/** @param {string} text */
export function note(text) {
  return html("p", { class: "note" }, text);
}

/** The most items that `chipList` shows. */
export const MOST_CHIPS = 80;

/**
 * Small buttons for the first of some items, with a note on how many are left out.
 * @template T @param {T[]} items @param {(item: T) => HTMLElement} chipOf
 * @param {number} total How many items there are, if the page does not have them all.
 */
export function chipList(items, chipOf, total = items.length) {
  const chips = items.slice(0, MOST_CHIPS).map(chipOf);
  const more = `${chips.length ? "and " : ""}${numeral(total - chips.length)} not listed`;
  return html("div", { class: "chips" }, ...chips, total > chips.length && note(more));
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** What each element of the drawing or the tree stands for. @type {WeakMap<EventTarget, Target>} */
export const targets = new WeakMap();

/** @template {Element} E @param {Target} target @param {E} element */
export function standFor(target, element) {
  targets.set(element, target);
  return element;
}

/**
 * Makes an element's lines `pixels` wide on screen at the zoom `scale`. The element must be inside a group of the class
 * "scaled", where page.css lets the width of a line grow with the zoom. So this must be called again at each new zoom.
 * @param {Element} element @param {number} pixels @param {number} scale
 */
export function strokeInPixels(element, pixels, scale) {
  element.setAttribute("stroke-width", (pixels / scale).toPrecision(4));
}

/** The `d` attribute of an SVG path that has a straight line for each pair of points. @param {Point[][]} pairs */
export function segments(pairs) {
  return pairs.map(([a, b]) => `M${coordinates(a)}L${coordinates(b)}`).join("");
}

/** @param {number} value */
export function numeral(value) {
  return value.toLocaleString("en-US");
}

/** A weight or another measured number, without the noise that adding fractions leaves. @param {number} value */
export function amount(value) {
  const digits = Number.isInteger(value) ? undefined : Math.max(7, `${Math.round(value)}`.length);
  return value.toLocaleString("en-US", { maximumSignificantDigits: digits && Math.min(digits, 21) });
}

/** @param {number} count @param {string} one */
export function counted(count, one, many = `${one}s`) {
  return `${numeral(count)} ${count === 1 ? one : many}`;
}

/** @param {number} count */
export function countedVertices(count) {
  return counted(count, "vertex", "vertices");
}
