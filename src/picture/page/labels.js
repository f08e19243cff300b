// Shows as many labels as fit at a zoom, the most telling first, never one over another, and over a dot only if
// the drawing cannot be read without it.

/**
 * @typedef {object} Label Drawn about the origin, at its natural size.
 * @property {SVGElement} element
 * @property {number} half Half its width.
 * @property {number} [lines] How many lines it has, if not one.
 * @property {boolean} [isVital] Whether it may cover dots, if it has no other place.
 * @property {(size: number) => Point[]} places Where its centre may go when magnified so, best first.
 *
 * @typedef {object} Figure A finished drawing.
 * @property {SVGElement} root
 * @property {Box} box
 * @property {Label[]} labels The most telling first.
 * @property {(scale: number) => Box[]} resize Sizes the dots for a zoom, and returns what labels must avoid.
 * @property {(vertices: Set<number>, groups: Set<Group>, target: ?Target) => Point[]} trace Draws the
 *   target's edges, overlaps or cut, and says where the things given are.
 * @property {(group: Group) => Group[]} [beside] Others to keep in view while one is lit.
 * @property {Map<Group, string>} colours Of each group that it shows.
 * @property {Set<number>} vertices Those that it shows.
 * @property {Key[]} legend
 * @property {string[]} omitted Sentences on what it does not show.
 *
 * @typedef {{text: string, look: Attributes}} Key A circle in the legend.
 */

const TEXT_SIZE = 12;
const canvas = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** @param {string} text @param {boolean} bold */
function textWidth(text, bold) {
  canvas.font = `${bold ? "bold " : ""}${TEXT_SIZE}px ${FONT}`;
  return canvas.measureText(text).width;
}

/** @param {string} name */
function shortened(name) {
  const letters = [...name];
  return letters.length > 26 ? `${letters.slice(0, 24).join("")}…` : name;
}

/** @param {Figure} figure @param {number} scale Screen pixels to a unit of the figure. */
function placeLabels(figure, scale) {
  // Text follows the zoom only within the sizes that read well.
  const size = Math.max(0.8, Math.min(1.25, scale)) / scale;
  /** @type {Grid<Box>[]} */
  const [dots, taken] = [new Grid(60 * size), new Grid(60 * size)];
  figure.resize(scale).forEach((box) => dots.add(box, box));
  const [chosen, lit] = ["chosen", "lit"].map((name) =>
    figure.labels.filter(({ element }) => element.classList.contains(name)),
  );
  for (const { element, half, lines = 1, isVital, places } of new Set([
    ...chosen,
    ...lit,
    ...figure.labels,
  ])) {
    /** @param {Point} centre */
    const boxAt = ({ x, y }) => {
      const [across, down] = [(half + 1.5) * size, 7.5 * lines * size];
      return { left: x - across, right: x + across, top: y - down, bottom: y + down };
    };
    /** @param {Grid<Box>} grid @param {Box} box */
    const isClear = (grid, box) => !grid.some(box, (other) => boxesMeet(box, other));
    const [least, most] = [figure.box.left + half * size, figure.box.right - half * size];
    const free = places(size)
      .filter(({ x }) => !isVital || most < least || (least <= x && x <= most))
      .filter((centre) => isClear(taken, boxAt(centre)));
    const place =
      free.find((centre) => isClear(dots, boxAt(centre))) ??
      (isVital || chosen[0]?.element === element ? free[0] : undefined);
    element.setAttribute("display", place ? "inline" : "none");
    if (!place) continue;
    taken.add(boxAt(place), boxAt(place));
    element.setAttribute(
      "transform",
      `translate(${round(place.x)} ${round(place.y)}) scale(${size.toFixed(3)})`,
    );
  }
}
