// The drawing of a large result: a disc for each component, beside the one it overlaps most.

/** @typedef {Point & {r: number, component: Component, common: number, children: Disc[]}} Disc */

/** From no overlap to the most. */
const SHADES = ["#c9ced7", "#f3d58b", "#eda55f", "#d96c4f", "#a5405a"];
const HUB = "#3f78b8";

/** @param {Level} level @returns {Figure & {colours: Map<Component, string>}} */
function drawOverview(level) {
  const { components, overlaps } = level;
  // A giant drawn to scale would leave the rest as dust.
  const small = components.filter((component) => !component.excerpt);
  const ceiling = Math.max(data.limits.vertices, small.reduce((sum, { size }) => sum + size, 0) / 5);
  /** @type {Disc[]} */
  const discs = components.map((component) => {
    return {
      x: 0,
      y: 0,
      r: 5 * Math.sqrt(Math.min(ceiling, component.size)),
      component,
      common: 0,
      children: [],
    };
  });
  for (const [i, larger, common] of overlaps) {
    if (discs[i].common) continue;
    discs[i].common = common;
    discs[larger].children.push(discs[i]);
  }
  settle(discs);

  const most = Math.max(...discs.map(({ common }) => common));
  const band = Math.ceil(most / (SHADES.length - 1));
  const bands = Math.ceil(most / band) || 0;
  /** @param {number} step */
  const shade = (step) => SHADES[step && Math.min(SHADES.length - 1, step + Number(bands < 4 && step > 1))];
  /** @param {Disc} disc */
  const fillOf = (disc) =>
    disc.common ? shade(Math.ceil(disc.common / band)) : disc.component.shared || !most ? HUB : SHADES[0];
  const circles = discs.map((disc) => {
    const element = svg("circle", { class: "region", cx: disc.x, cy: disc.y, r: disc.r, fill: fillOf(disc) });
    if (disc.component.size > ceiling)
      assign(element, { stroke: INK, "stroke-width": 1.2, "stroke-dasharray": "6 4" });
    return standFor({ component: disc.component }, element);
  });
  const labels = discs.map((disc) => discLabel(disc, [HUB, ...SHADES.slice(3)].includes(fillOf(disc))));

  /** @param {number[][]} links */
  const lines = (links) =>
    links
      .map(([i, j]) => {
        const [a, b] = [discs[i], discs[j]];
        /** @param {number} along */
        const at = (along) => `${round(a.x + along * (b.x - a.x))} ${round(a.y + along * (b.y - a.y))}`;
        return `M${at(a.r / distance(a, b))}L${at(1 - b.r / distance(a, b))}`;
      })
      .join("");
  /** @param {Component} [component] */
  const linksOf = (component) =>
    overlaps.filter(([i, j]) => components[i] === component || components[j] === component);
  const spokes = svg("path", { class: "spokes", fill: "none", stroke: INK });
  // The lines to a hub would only hatch the picture; they appear on pointing.
  const short = overlaps.filter(([i, j]) => distance(discs[i], discs[j]) < discs[i].r + discs[j].r + 40);
  const root = svg(
    "g",
    { "font-family": FONT, "font-size": TEXT_SIZE, "text-anchor": "middle" },
    svg("path", { class: "edges", d: lines(short), stroke: INK, "stroke-opacity": 0.8, "stroke-width": 1.2 }),
    svg("g", {}, ...circles),
    spokes,
    svg("g", {}, ...labels.map(({ element }) => element)),
  );

  const legend = Array.from({ length: bands }, (_, i) => {
    const [low, high] = [(bands - i - 1) * band + 1, Math.min(most, (bands - i) * band)];
    const range = low === high ? `${low}` : `${low}–${high}`;
    const text = i ? range : `shares ${range} ${high > 1 ? "vertices" : "vertex"} with a larger component`;
    return { text, look: { r: 6, fill: shade(bands - i) } };
  }).filter(({ look }) => discs.some((disc) => fillOf(disc) === look.fill));
  for (const [fill, text] of [
    [HUB, "overlaps only smaller ones"],
    [SHADES[0], "overlaps none"],
  ]) {
    if (discs.some((disc) => fillOf(disc) === fill)) legend.push({ text, look: { r: 6, fill } });
  }
  const scaled = components[0].size > ceiling ? ", except for a dashed disc, which is larger than shown" : "";
  return {
    root,
    box: boxAround(
      discs.flatMap(({ x, y, r }) => [
        { x: x - r, y: y - r },
        { x: x + r, y: y + r },
      ]),
      20,
    ),
    labels,
    colours: new Map(discs.map((disc) => [disc.component, fillOf(disc)])),
    legend: most ? legend : [],
    omitted: [
      `Each disc is a component, and its area is its size${scaled}. Double-click one to draw its vertices.`,
    ],
    resize: () => [],
    beside: (component) => linksOf(component).flatMap(([i, j]) => [components[i], components[j]]),
    trace(_, lit, target) {
      const links = linksOf(target?.component);
      assign(spokes, { d: lines(links), "stroke-opacity": links.length > 50 ? 0.1 : 0.8 });
      const found = discs.filter(({ component }) => lit.has(component));
      return found.flatMap(({ x, y, r }) => [
        { x: x - r, y: y - r },
        { x: x + r, y: y + r },
      ]);
    },
  };
}

/** Shown only when it fits in its disc. @param {Disc} disc @param {boolean} onDark @returns {Label} */
function discLabel(disc, onDark) {
  const { component } = disc;
  const text =
    disc.r > 150 ? `#${component.id} · ${countedVertices(component.size)}` : numeral(component.size);
  const look = {
    class: "label",
    y: 4,
    fill: onDark ? "#fff" : INK,
    "font-weight": disc.r > 150 ? "bold" : "normal",
  };
  const half = textWidth(text, disc.r > 150) / 2;
  const element = standFor({ component }, svg("text", look, text));
  return { element, half, places: (size) => (Math.max(half + 1, 7) * size <= disc.r ? [disc] : []) };
}

/**
 * Puts each disc at the first free place on a spiral round its parent, strongest overlaps first. Discs with
 * no parent go round the origin.
 * @param {Disc[]} discs
 */
function settle(discs) {
  /** @type {Grid<Disc>} */
  const placed = new Grid(60);
  /** @param {Point} centre @param {number} radius @param {Disc[]} waiting */
  const spiral = (centre, radius, waiting) => ({ centre, radius, angle: 0, waiting: waiting.reverse() });
  const spirals = [
    spiral(
      { x: 0, y: 0 },
      0,
      discs.filter(({ common }) => !common),
    ),
  ];
  while (spirals.length) {
    const current = spirals[spirals.length - 1];
    const disc = current.waiting.pop();
    if (!disc) {
      spirals.pop();
      continue;
    }
    const gap = disc.common ? 3 + Math.min(4, disc.r / 8) : 8;
    for (let blocked = true; blocked;) {
      const reach = current.radius && current.radius + disc.r + gap;
      disc.x = current.centre.x + reach * Math.cos(current.angle);
      disc.y = current.centre.y + reach * Math.sin(current.angle);
      blocked = placed.some(
        boxAround([disc], disc.r + gap),
        (other) => distance(disc, other) < disc.r + other.r + gap - 0.01,
      );
      const step = Math.min(1, disc.r / 2 / reach);
      current.angle += step;
      current.radius += (step / (2 * Math.PI)) * disc.r * 0.7;
    }
    placed.add(boxAround([disc], disc.r), disc);
    spirals.push(
      spiral(
        disc,
        disc.r,
        [...disc.children].sort((a, b) => b.common - a.common),
      ),
    );
  }
}
