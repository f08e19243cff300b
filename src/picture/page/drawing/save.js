// Saves the drawing as an SVG file, with its legend and the words that say what it shows.

import { round } from "../layout/geometry.js";
import { FONT, INK, SOFT, assign, html, svg } from "./dom.js";
import { TEXT_SIZE, keyMark, placeLabels, textWidth } from "./labels.js";

/** @import { Box } from "../layout/geometry.js" */
/** @import { Attributes } from "./dom.js" */
/** @import { Figure, Key } from "./labels.js" */

const MARGIN = 20;
const LINE_HEIGHT = 18;

/**
 * Breaks items into lines of the width `room`, as words are in a paragraph. Each item gets its offset `x` in its line.
 * @template T @param {T[]} items @param {(item: T) => number} widthOf @param {number} room
 * @returns {{item: T, x: number}[][]}
 */
function wrapped(items, widthOf, room) {
  /** @type {{item: T, x: number}[][]} */
  const lines = [];
  let x = Infinity;
  for (const item of items) {
    if (x + widthOf(item) > room) {
      lines.push([]);
      x = 0;
    }
    lines[lines.length - 1].push({ item, x });
    x += widthOf(item);
  }
  return lines;
}

/**
 * Draws the caption: the legend, and under it the paragraphs, of which the first is bold. Lines are wrapped at the
 * width `room`.
 * @param {Key[]} legend @param {string[]} paragraphs @param {number} room
 */
function captionOf(legend, paragraphs, room) {
  const element = svg("g", { class: "caption", "font-family": FONT, "font-size": TEXT_SIZE, fill: SOFT });
  let y = 0;
  for (const line of wrapped(legend, ({ text, look }) => textWidth(text, false) + (look ? 36 : 12), room)) {
    y += LINE_HEIGHT;
    for (const { item, x } of line) {
      if (item.look)
        element.append(assign(keyMark(item), { transform: `translate(${round(x + 7)} ${y - 4})` }));
      element.append(svg("text", { x: item.look ? x + 19 : x, y }, item.text));
    }
  }
  y += LINE_HEIGHT / 2;
  paragraphs.forEach((paragraph, i) => {
    /** @type {Attributes} */
    const look = i === 0 ? { "font-weight": "bold", fill: INK } : {};
    for (const line of wrapped(paragraph.split(" "), (word) => textWidth(`${word} `, i === 0), room))
      element.append(svg("text", { y: (y += LINE_HEIGHT), ...look }, line.map(({ item }) => item).join(" ")));
  });
  return { element, height: y + LINE_HEIGHT };
}

/**
 * The text of the SVG file. `scale` is the number of pixels to one unit of the figure.
 * @param {Figure} figure @param {Box} window The part of the figure to save. @param {number} scale
 * @param {Key[]} legend @param {string[]} paragraphs
 */
export function toSvgText(figure, window, scale, legend, paragraphs) {
  placeLabels(figure, scale, window);
  const copy = /** @type {SVGElement} */ (figure.root.cloneNode(true));
  copy.querySelectorAll('.trace, [display="none"]').forEach((element) => element.remove());
  const [across, down] = [window.right - window.left, window.bottom - window.top];
  const [width, height] = [Math.max(520, across * scale), down * scale].map(Math.ceil);
  const viewBox = [window.left, window.top, across, down].join(" ");
  const caption = captionOf(legend, paragraphs, width - 2 * MARGIN);
  const file = svg(
    "svg",
    { width, height: height + caption.height, viewBox: `0 0 ${width} ${height + caption.height}` },
    svg("title", {}, paragraphs[0]),
    svg("svg", { width, height, viewBox }, copy),
    assign(caption.element, { transform: `translate(${MARGIN} ${height})` }),
  );
  return new XMLSerializer().serializeToString(file);
}

/** @param {string} text @param {string} name */
export function download(text, name) {
  const href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
