// The drawing of a scene: regions, edges, dots and labels.

/**
 * A component's number, on its rim: near its own members, and far from other components.
 * @param {Level} level @param {Scene["regions"][number]} region @param {string} colour @param {Point[]} rim @param {Spot[]} spots
 * @returns {Label}
 */
function badge(level, { component, members }, colour, rim, spots) {
  const part =
    members.length < component.size ? ` · ${numeral(members.length)} of ${numeral(component.size)}` : "";
  const text = `#${component.id}${part}`;
  const half = textWidth(text, true) * 0.46 + 5;
  const element = svg(
    "g",
    { class: "label" },
    svg("rect", { x: -half, y: -7.5, width: 2 * half, height: 15, rx: 7.5, fill: colour }),
    svg("text", { y: 3.9, fill: "#fff", "font-size": 11, "font-weight": "bold" }, text),
  );
  const [own, box] = [new Set(members.filter((v) => level.memberships[v] === 1)), boxAround(rim, 120)];
  const strangers = spots.filter((spot) => boxHolds(box, spot) && !own.has(spot.vertex));
  const home = spots.filter((spot) => own.has(spot.vertex));
  /** @param {Point} point @param {Spot[]} others */
  const gap = (point, others) => others.reduce((least, spot) => Math.min(least, distance(point, spot)), 120);
  const ranked = rim
    .filter((_, i) => i % Math.ceil(rim.length / 40) === 0)
    .map((point) => ({ point, room: gap(point, strangers) - Math.max(40, gap(point, home)) }))
    .sort((a, b) => b.room - a.room || a.point.y - b.point.y);
  return { element: standFor({ component }, element), half, places: () => ranked.map(({ point }) => point) };
}

/** @param {Spot} spot @param {{bold: boolean, leading: boolean, fill: string}} style @param {() => number} radius @returns {Label} */
function nameLabel({ vertex, x, y, half }, { bold, leading, fill }, radius) {
  const look = { y: 4, "font-weight": bold ? "bold" : "normal" };
  const halo = {
    stroke: "#fff",
    "stroke-width": 2.4,
    "stroke-opacity": 0.7,
    "stroke-linejoin": "round",
    "paint-order": "stroke",
  };
  const element = svg("text", { class: "label", fill, ...look, ...halo }, shortened(data.names[vertex]));
  /** @param {number} size */
  const places = (size) => {
    // From afar, a name would cover its whole region.
    if (size > 1.75 && !bold && !leading && !element.classList.contains("lit")) return [];
    const [down, across] = [radius() + 7.6 * size, radius() + (half + 3) * size];
    return [
      { x, y: y + down },
      { x, y: y - down },
      { x: x + across, y },
      { x: x - across, y },
    ];
  };
  return { element: standFor({ vertex }, element), half, places };
}

/** @param {Level} level @param {Scene} scene @returns {Figure & {colours: Map<Component, string>}} */
function drawNetwork(level, scene) {
  /** @param {number} v */
  const isShared = (v) => level.memberships[v] > 1;
  /** @param {number} v */
  const standsOut = (v) => isShared(v) || v === data.focus;
  const spots = scene.vertices.map((vertex) => {
    return { vertex, x: 0, y: 0, half: textWidth(shortened(data.names[vertex]), standsOut(vertex)) / 2 };
  });
  const spotAt = new Map(spots.map((spot) => [spot.vertex, spot]));
  layOut(scene, spotAt, 1.4);

  const styles = stylesOf(scene);
  /** The colours of the regions that hold each vertex. @type {Map<number, string[]>} */
  const tints = new Map();
  const regions = scene.regions.map((region, i) => {
    const [{ component, members }, { colour, ring }] = [region, styles[i]];
    members.forEach((v) => tints.get(v)?.push(colour) ?? tints.set(v, [colour]));
    const { path, rim } = outline(
      members.map((v) => spotOf(spotAt, v)),
      spots,
      PADDING + 2 + 3.5 * ring,
    );
    const element = svg("path", { class: "region", d: path, fill: colour, stroke: colour });
    if (members.length < component.size) assign(element, { "stroke-dasharray": "6 4", "fill-opacity": 0.07 });
    return {
      element: standFor({ component }, element),
      rim,
      label: badge(level, region, colour, rim, spots),
    };
  });

  const edges = edgesOf(scene);
  /** @param {number[][]} pairs */
  const lines = (pairs) =>
    pairs
      .map(
        (pair) =>
          `M${pair
            .map((v) => spotOf(spotAt, v))
            .map(({ x, y }) => `${round(x)} ${round(y)}`)
            .join("L")}`,
      )
      .join("");
  // The denser the drawing, the fainter each edge.
  const opacity = Math.max(0.06, Math.min(0.42, 0.95 * (spots.length / (edges.length || 1)) ** 0.85));
  const web = svg("path", {
    class: "edges",
    d: lines(edges),
    fill: "none",
    stroke: "#3d4757",
    "stroke-opacity": opacity,
  });
  const spokes = svg("path", {
    class: "spokes",
    fill: "none",
    stroke: INK,
    "stroke-width": 1.2,
    "stroke-opacity": 0.7,
  });

  const kinds = spots.map(({ vertex }) => kindOf(level.memberships[vertex], tints.get(vertex)?.length ?? 0));
  const dots = spots.map(({ vertex, x, y }, i) => {
    const { look } = kinds[i];
    const fill = look.fill === PALETTE[0] ? (tints.get(vertex)?.[0] ?? look.fill) : look.fill;
    const kind = isShared(vertex) ? "vertex shared" : "vertex";
    const element = svg("circle", { class: kind, cx: x, cy: y, ...look, fill });
    if (vertex === data.focus) assign(element, { stroke: GOLD, "stroke-width": 3 });
    const natural = vertex === data.focus ? 8 : Number(look.r);
    return { element: standFor({ vertex }, element), natural, radius: natural };
  });
  /** @param {number} v */
  const weight = (v) => (v === data.focus ? 1e12 : level.memberships[v] * 1e6 + neighbours[v].length);
  const names = [...spots.keys()]
    .sort((a, b) => weight(spots[b].vertex) - weight(spots[a].vertex))
    .map((i, rank) => {
      const bold = standsOut(spots[i].vertex);
      const fill = bold || tints.has(spots[i].vertex) ? INK : "#6b7482";
      return nameLabel(spots[i], { bold, leading: rank < 20, fill }, () => dots[i].radius);
    });
  const labels = [...names, ...regions.map(({ label }) => label)];

  const regionLook = {
    "fill-opacity": Math.max(0.04, Math.min(0.14, 1.1 / depthOf(scene))),
    "fill-rule": "evenodd",
    "stroke-width": 1.5,
    "stroke-linejoin": "round",
  };
  const root = svg(
    "g",
    { "font-family": FONT, "font-size": TEXT_SIZE, "text-anchor": "middle" },
    svg("g", regionLook, ...regions.map(({ element }) => element)),
    web,
    spokes,
    svg("g", { stroke: "#fff", "stroke-width": 1.1 }, ...dots.map(({ element }) => element)),
    svg("g", {}, ...labels.map(({ element }) => element)),
  );
  const partial = scene.regions.some(({ component, members }) => members.length < component.size);
  const legend = Object.values(DOTS).filter((kind) => kinds.includes(kind));
  if (spotAt.has(data.focus ?? -1)) legend.push(FOCUS_KEY);
  if (partial) legend.push(PARTIAL_KEY);
  return {
    root,
    box: boxAround([...spots.flatMap(footprint), ...regions.flatMap(({ rim }) => rim)], 20),
    labels,
    colours: new Map(scene.regions.map(({ component }, i) => [component, styles[i].colour])),
    legend,
    omitted: partial ? ["A dashed region shows only some members of its component."] : [],
    resize(scale) {
      assign(web, { "stroke-width": Math.min(0.8, 2.2 * scale) });
      return dots.map((dot, i) => {
        dot.radius = (dot.natural * Math.min(1.3, Math.max(scale, 0.85 * Math.sqrt(scale)))) / scale;
        assign(dot.element, { r: dot.radius });
        return boxAround([spots[i]], dot.radius);
      });
    },
    trace(vertices, _, target) {
      const from = target?.vertex ?? -1;
      const ties = spotAt.has(from) ? neighbours[from].filter((w) => spotAt.has(w)) : [];
      assign(spokes, { d: lines(ties.map((w) => [from, w])) });
      return spots.filter(({ vertex }) => vertices.has(vertex));
    },
  };
}
