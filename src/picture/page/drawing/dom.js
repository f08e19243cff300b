// Making elements and phrases. Text only ever enters the document as text nodes, never as markup.

import { round } from "../layout/geometry.js";

/** @import { Point } from "../layout/geometry.js" */
/** @import { Target } from "../model/data.js" */

export const INK = "#1c2330";
export const SOFT = "#5d6675";
export const FONT = '"Helvetica Neue", Helvetica, Arial, sans-serif';

/** @typedef {Record<string, string | number>} Attributes */

/** @template {Element} E @param {E} element @param {Attributes} attributes */
export function assign(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(typeof value === "number" ? round(value) : value));
  }
  return element;
}

/** @param {string} tag @param {Attributes} attributes @param {(Node | string)[]} children */
export function html(tag, attributes = {}, ...children) {
  const element = assign(document.createElement(tag), attributes);
  element.append(...children);
  return element;
}

/** @param {string} tag @param {Attributes} attributes @param {(Node | string)[]} children */
export function svg(tag, attributes = {}, ...children) {
  const element = assign(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  element.append(...children);
  return element;
}

/** @param {string} text @param {() => void} action @param {Attributes} attributes */
export function button(text, action, attributes = {}) {
  const element = html("button", attributes, text);
  element.addEventListener("click", action);
  return element;
}

/** @param {string} text */
export function note(text) {
  return html("p", { class: "note" }, text);
}

/** The most names in one list of a panel. */
export const MOST_CHIPS = 80;

/** A list of small buttons, which says how many of the total it leaves out. @param {HTMLElement[]} chips @param {number} total */
export function chipList(chips, total) {
  const more =
    total > chips.length
      ? [note(`${chips.length ? "and " : ""}${numeral(total - chips.length)} not listed`)]
      : [];
  return html("div", { class: "chips" }, ...chips, ...more);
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

/** A path of straight lines. @param {Point[][]} pairs */
export function segments(pairs) {
  return pairs.map(([a, b]) => `M${round(a.x)} ${round(a.y)}L${round(b.x)} ${round(b.y)}`).join("");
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
