// Colours vertices by the column that the option `color` names. If all its values are numbers, they fall into ranges
// from pale to dark. Otherwise each value is a category. The values that share a colour, and a line in the legend, are
// called a *class*.

import { shortened, tally } from "../model/data.js";
import { amount, counted } from "./dom.js";
import { K_COLOURS, PALETTE_WITHOUT_RED, blend, dotKey } from "./looks.js";

/** @import { Key } from "./labels.js" */

/** The colours of the commonest categories. */
const CATEGORY_COLOURS = [...PALETTE_WITHOUT_RED, "#1f3a68", "#7fc4e8", "#f0a6b8", "#9bd49b", "#f3c15f"];
const OTHER_COLOUR = "#77808e";
const BLANK_COLOUR = "#d3d8df";

/** The most ranges that numbers fall into. */
const RANGES = 7;

/**
 * Splits the distinct numbers into ranges that each hold about equally many. With ranges of equal width, a few very
 * large numbers would push all the others into the palest colour.
 * @param {number[]} numbers
 */
function numberClasses(numbers) {
  const distinct = [...new Set(numbers)].sort((a, b) => a - b);
  const count = Math.min(RANGES, distinct.length);
  return Array.from({ length: count }, (_, i) => {
    const values = distinct.slice((i * distinct.length) / count, ((i + 1) * distinct.length) / count);
    const [low, high] = [values[0], values[values.length - 1]].map(amount);
    const fill = blend(K_COLOURS, count > 1 ? i / (count - 1) : 0.5);
    return { values, fill, text: low === high ? low : `${low} to ${high}` };
  });
}

/**
 * A class for each value, the commonest first. Once the colours run out, the remaining values share one class.
 * @param {(string | number)[]} cells
 */
function categoryClasses(cells) {
  const ranked = byFrequency(cells);
  const classes = ranked
    .slice(0, CATEGORY_COLOURS.length)
    .map((value, i) => ({ values: [value], fill: CATEGORY_COLOURS[i], text: shortened(`${value}`) }));
  const values = ranked.slice(CATEGORY_COLOURS.length);
  if (values.length) classes.push({ values, fill: OTHER_COLOUR, text: counted(values.length, "other") });
  return classes;
}

/** The distinct items, the commonest first. @template T @param {T[]} items @returns {T[]} */
function byFrequency(items) {
  return [...tally(items)].sort((a, b) => b[1] - a[1]).map(([item]) => item);
}

export class Colouring {
  /** @param {string} column @param {(string | number | null)[]} cells The value of each vertex. */
  constructor(column, cells) {
    const filled = cells.filter((cell) => cell !== null);
    this.isByNumber = filled.every((cell) => typeof cell === "number");
    const classes = this.isByNumber ? numberClasses(filled.map(Number)) : categoryClasses(filled);
    /** @type {Map<string | number, string>} */
    const fills = new Map(classes.flatMap(({ values, fill }) => values.map((value) => [value, fill])));
    this.column = column;
    this.fills = cells.map((cell) => (cell === null ? undefined : fills.get(cell)) ?? BLANK_COLOUR);
    this.classes = [...classes, { fill: BLANK_COLOUR, text: "blank" }];
  }

  /** The commonest colour among these vertices. @param {number[]} vertices */
  commonest(vertices) {
    return byFrequency(vertices.map((v) => this.fills[v]))[0] ?? BLANK_COLOUR;
  }

  /** The legend for the colours that a drawing uses. @param {string[]} used @returns {Key[]} */
  keys(used, title = this.column) {
    const isUsed = new Set(used);
    const classes = this.classes.filter(({ fill }) => isUsed.has(fill));
    return [{ text: `${title}:` }, ...classes.map(({ text, fill }) => dotKey(text, fill))];
  }
}
