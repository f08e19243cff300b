// Shows as many labels as fit at a zoom, the most telling first, and never one over another or over a dot.

/**
 * @typedef {object} Label Drawn about the origin, at its natural size.
 * @property {SVGElement} element
 * @property {number} half Half its width.
 * @property {(size: number) => Point[]} places Where its centre may go when magnified so, best first.
 *
 * @typedef {object} Figure A finished drawing.
 * @property {SVGElement} root
 * @property {Box} box
 * @property {Label[]} labels The most telling first.
 * @property {(scale: number) => Box[]} resize Sizes the dots for a zoom, and returns what labels must avoid.
 * @property {(vertices: Set<number>, components: Set<Component>, target: ?Target) => Point[]} trace Draws
 *   the ties of the target, and says where the things given are.
 * @property {(component: Component) => Component[]} [beside] Others to keep in view while one is lit.
 * @property {Key[]} legend
 * @property {string[]} omitted Sentences on what it does not show.
 *
 * @typedef {{text: string, look: Attributes}} Key A circle in the legend.
 */

const TEXT_SIZE = 12;
const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** @param {string} text @param {boolean} bold */
function textWidth(text, bold) {
  ruler.font = `${bold ? "bold " : ""}${TEXT_SIZE}px ${FONT}`;
  return ruler.measureText(text).width;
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
  /** @type {Grid<Box>} */
  const taken = new Grid(60 * size);
  figure.resize(scale).forEach((box) => taken.add(box, box));
  const lit = figure.labels.filter(({ element }) => element.classList.contains("lit"));
  for (const { element, half, places } of new Set([...lit, ...figure.labels])) {
    /** @param {Point} centre */
    const boxAt = ({ x, y }) => {
      const [across, down] = [(half + 1.5) * size, 7.5 * size];
      return { left: x - across, right: x + across, top: y - down, bottom: y + down };
    };
    const place = places(size).find((centre) => {
      const box = boxAt(centre);
      return !taken.some(box, (other) => boxesMeet(box, other));
    });
    element.setAttribute("display", place ? "inline" : "none");
    if (!place) continue;
    taken.add(boxAt(place), boxAt(place));
    element.setAttribute(
      "transform",
      `translate(${round(place.x)} ${round(place.y)}) scale(${size.toFixed(3)})`,
    );
  }
}
