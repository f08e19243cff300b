// Making elements and phrases. Text only ever enters the document as text nodes, never as markup.

const INK = "#1c2330";
const SOFT = "#5d6675";
const FONT = '"Helvetica Neue", Helvetica, Arial, sans-serif';

/** @typedef {Record<string, string | number>} Attributes */

/** @template {Element} E @param {E} element @param {Attributes} attributes */
function assign(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(typeof value === "number" ? round(value) : value));
  }
  return element;
}

/** @param {string} tag @param {Attributes} attributes @param {(Node | string)[]} children */
function html(tag, attributes = {}, ...children) {
  const element = assign(document.createElement(tag), attributes);
  element.append(...children);
  return element;
}

/** @param {string} tag @param {Attributes} attributes @param {(Node | string)[]} children */
function svg(tag, attributes = {}, ...children) {
  const element = assign(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  element.append(...children);
  return element;
}

/** @param {string} text @param {() => void} action @param {Attributes} attributes */
function button(text, action, attributes = {}) {
  const element = html("button", attributes, text);
  element.addEventListener("click", action);
  return element;
}

/** @param {string} text */
function note(text) {
  return html("p", { class: "note" }, text);
}

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** What each element of the drawing or the tree stands for. @type {WeakMap<EventTarget, Target>} */
const targets = new WeakMap();

/** @template {Element} E @param {Target} target @param {E} element */
function standFor(target, element) {
  targets.set(element, target);
  return element;
}

/** @param {number} value */
function round(value) {
  return Math.round(value * 100) / 100;
}

/** A path of straight lines. @param {Point[][]} pairs */
function segments(pairs) {
  return pairs.map(([a, b]) => `M${round(a.x)} ${round(a.y)}L${round(b.x)} ${round(b.y)}`).join("");
}

/** @param {number} value */
function numeral(value) {
  return value.toLocaleString("en-US");
}

/** @param {number} count @param {string} one */
function counted(count, one, many = `${one}s`) {
  return `${numeral(count)} ${count === 1 ? one : many}`;
}

/** @param {number} count */
function countedVertices(count) {
  return counted(count, "vertex", "vertices");
}
