// Marks a failure on top of any drawing of vertices: a cross on what fails, and red on all that it cuts off.

import { clamp, coordinates, distanceToSegment, nearest, partWay } from "../layout/geometry.js";
import { neighbours } from "../model/data.js";
import { canAskWhatIf } from "../model/outage.js";
import { INK, assign, segments, strokeInPixels, svg } from "./dom.js";
import { RED } from "./looks.js";

/** @import { Point } from "../layout/geometry.js" */
/** @import { Failure, Target } from "../model/data.js" */
/** @import { Key } from "./labels.js" */

const CROSS = "M-3.5 -3.5L3.5 3.5M-3.5 3.5L3.5 -3.5";

/** @type {Key[]} */
export const FAILURE_KEYS = [
  { text: "fails", path: CROSS, look: { stroke: INK, "stroke-width": 2.4, "stroke-linecap": "round" } },
  { text: "cut off", look: { r: 4.5, fill: RED } },
];

/**
 * An SVG path with a line of no length at each point. Stroked with round ends, each line shows as a dot.
 * @param {Point[]} points
 */
export function dotPath(points) {
  return points.map((point) => `M${coordinates(point)}h0`).join("");
}

export class FailureMarks {
  /** @param {(vertex: number) => Point | undefined} at Where a vertex is, if the drawing has it. */
  constructor(at) {
    this.at = at;
    this.edges = svg("path", {});
    this.dots = svg("path", { class: "cut-off" });
    this.crosses = svg("g", {});
    const look = { fill: "none", stroke: RED, "stroke-linecap": "round", "pointer-events": "none" };
    this.root = svg("g", { class: "marks scaled", ...look }, this.edges, this.dots, this.crosses);
    this.scale = 1;
  }

  /**
   * Marks a failure and the vertices that it cuts off, in place of any earlier marks. To clear the marks, pass no
   * failure and an empty list.
   * @param {Failure | undefined} failure @param {number[]} cutOff
   */
  show(failure, cutOff) {
    const { vertices = [], edges = [] } = failure ?? {};
    /**
     * The positions of the two ends of each edge in the list. An edge with an end that is not drawn is left out.
     * @param {number[][]} list
     */
    const drawn = (list) =>
      list.map((edge) => edge.flatMap((v) => this.at(v) ?? [])).filter((ends) => ends.length === 2);
    const dead = drawn(cutOff.flatMap((v) => neighbours[v].map((w) => [v, w])));
    assign(this.edges, { d: segments([...dead, ...drawn(edges)]) });
    assign(this.dots, { d: dotPath(cutOff.flatMap((v) => this.at(v) ?? [])) });
    const middles = drawn(edges).map(([a, b]) => partWay(a, b, 0.5));
    const crosses = [...vertices.flatMap((v) => this.at(v) ?? []), ...middles].map((point) => {
      const disc = svg("circle", { r: 8, fill: INK, stroke: "#fff", "stroke-width": 1.5 });
      const cross = svg("path", { d: CROSS, stroke: "#fff", "stroke-width": 2 });
      const transform = `translate(${coordinates(point)})`;
      return svg("g", { class: "failed", transform }, svg("g", {}, disc, cross));
    });
    this.crosses.replaceChildren(...crosses);
    this.sizeCrosses();
  }

  /** @param {number} scale @param {number} dotWidth In pixels. */
  resize(scale, dotWidth) {
    this.scale = scale;
    strokeInPixels(this.edges, clamp(dotWidth / 2.5, 1.4, 2.6), scale);
    strokeInPixels(this.dots, dotWidth + 1, scale);
    this.sizeCrosses();
  }

  sizeCrosses() {
    for (const cross of this.crosses.children)
      cross.firstElementChild?.setAttribute("transform", `scale(${(1 / this.scale).toPrecision(4)})`);
  }
}

/**
 * Finds the edge nearest to a point, and returns its failure as a target, so that the page can show what it cuts off.
 * Returns null if no edge is within `reach`, or if this page cannot work out what failures cut off.
 * @param {number[][]} edges @param {(v: number) => Point} at @param {Point} point @param {number} reach
 * @returns {?Target}
 */
export function edgeNear(edges, at, point, reach) {
  const edge = canAskWhatIf && nearest(edges, ([v, w]) => distanceToSegment(point, at(v), at(w)), reach);
  return edge ? { failure: { vertices: [], edges: [edge] } } : null;
}
