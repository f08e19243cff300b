// The colours of regions and the kinds of dot.

const PALETTE = [
  "#2f74c0",
  "#d9731a",
  "#2b9160",
  "#c8406a",
  "#7d5bbe",
  "#12909f",
  "#a88508",
  "#96573a",
  "#b84cb0",
  "#6a8c22",
];
const OUTSIDER = "#9aa2af";
const GOLD = "#f2b705";

/** A dot filled with the palette's first colour takes that of its region. @type {Record<string, Key>} */
const DOTS = {
  single: { text: "in one component", look: { r: 5, fill: PALETTE[0] } },
  shared: { text: "in several", look: { r: 6.5, fill: INK } },
  sharedElsewhere: {
    text: "also in one not drawn",
    look: { r: 5.5, fill: PALETTE[0], stroke: INK, "stroke-width": 2 },
  },
  elsewhere: { text: "only in one not drawn", look: { r: 3.6, fill: OUTSIDER } },
  none: { text: "in none", look: { r: 3.6, fill: "#fff", stroke: OUTSIDER } },
};
const FOCUS_KEY = { text: "focus", look: { r: 5.5, fill: "none", stroke: GOLD, "stroke-width": 2.5 } };
const PARTIAL_KEY = {
  text: "part of a larger component",
  look: { r: 7, fill: "none", stroke: PALETTE[0], "stroke-dasharray": "3 2" },
};

/** @param {number} components How many hold the vertex. @param {number} drawn How many of them are drawn. */
function kindOf(components, drawn) {
  if (drawn === 0) return components ? DOTS.elsewhere : DOTS.none;
  if (drawn === 1) return components > 1 ? DOTS.sharedElsewhere : DOTS.single;
  return DOTS.shared;
}

/** A colour and a padding for each region, unlike those of the regions it overlaps. @param {Scene} scene */
function stylesOf(scene) {
  /** @type {Map<number, {colour: string, ring: number}[]>} */
  const atVertex = new Map(scene.vertices.map((v) => [v, []]));
  return scene.regions.map(({ members }, i) => {
    const near = members.flatMap((v) => atVertex.get(v) ?? []);
    const colours = PALETTE.map((_, step) => PALETTE[(i + step) % PALETTE.length]);
    const style = {
      colour: colours.find((colour) => near.every((other) => other.colour !== colour)) ?? colours[0],
      ring: [0, 1, 2].find((ring) => near.every((other) => other.ring !== ring)) ?? i % 3,
    };
    members.forEach((v) => atVertex.get(v)?.push(style));
    return style;
  });
}
