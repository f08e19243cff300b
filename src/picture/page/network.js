// The drawing of a scene: regions, edges, dots and labels.

/** About the most edges drawn. More would merge into one grey patch. */
const VISIBLE_EDGES = 12_000;

/**
 * A region's name, on its rim: near its own members, and far from other regions.
 * @param {Group} group @param {string} text @param {string} colour @param {Point[]} rim
 * @param {Spot[]} spots @param {Set<number>} own The members that are in no other region.
 * @returns {Label}
 */
function badge(group, text, colour, rim, spots, own) {
  const half = textWidth(text, true) * 0.46 + 5;
  const element = svg(
    "g",
    { class: "label" },
    svg("rect", { x: -half, y: -7.5, width: 2 * half, height: 15, rx: 7.5, fill: colour }),
    svg("text", { y: 3.9, fill: "#fff", "font-size": 11, "font-weight": "bold" }, text),
  );
  const box = boxAround(rim, 120);
  const outsiders = spots.filter((spot) => boxHolds(box, spot) && !own.has(spot.vertex));
  const insiders = spots.filter((spot) => own.has(spot.vertex));
  /** @param {Point} point @param {Spot[]} others */
  const gap = (point, others) => others.reduce((least, spot) => Math.min(least, distance(point, spot)), 120);
  const ranked = rim
    .filter((_, i) => i % Math.ceil(rim.length / 40) === 0)
    .map((point) => ({ point, room: gap(point, outsiders) - Math.max(40, gap(point, insiders)) }))
    .sort((a, b) => b.room - a.room || a.point.y - b.point.y);
  return {
    element: standFor({ group }, element),
    half,
    isVital: true,
    places: () => ranked.map(({ point }) => point),
  };
}

/** From afar a region must name itself, as its members' names do not show. @param {View} view @param {Scene} scene */
function badgeTexts(view, { vertices, regions }) {
  const leaders = leadingNames(regions.map(({ group }) => group));
  return regions.map(({ group, members }, i) => {
    const words = [reference(view, group)];
    if (vertices.length > SMALL_SCENE && regions.length > 1 && i < MOST.parts / 2) words.push(leaders[i][0]);
    if (members.length < group.size) words.push(`${numeral(members.length)} of ${numeral(group.size)}`);
    return words.join(" · ");
  });
}

/** @param {Spot} spot @param {{bold: boolean, leading: boolean, fill: string}} style @param {() => number} radius @returns {Label} */
function nameLabel({ vertex, x, y, half }, { bold, leading, fill }, radius) {
  const look = { y: 4, "font-weight": bold ? "bold" : "normal" };
  const halo = {
    stroke: "#fff",
    "stroke-width": 2.8,
    "stroke-opacity": 0.8,
    "stroke-linejoin": "round",
    "paint-order": "stroke",
  };
  const element = svg("text", { class: "label", fill, ...look, ...halo }, shortened(names[vertex]));
  /** @param {number} size */
  const places = (size) => {
    // From afar, a name would cover its whole region.
    if (size > 1.75 && !leading && !element.classList.contains("lit")) return [];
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

/** @param {Scene} scene @param {(v: number) => Point} at */
function drawEdges({ vertices, edges }, at) {
  const shown = edges.length > VISIBLE_EDGES ? firstEdges(edges, VISIBLE_EDGES / vertices.length) : edges;
  // The more edges there are to a vertex, and the more often they cross the drawing, the fainter each.
  const { left, right, top, bottom } = boxAround(vertices.map(at), 1);
  const crossings =
    shown.reduce((sum, [v, w]) => sum + distance(at(v), at(w)), 0) / Math.hypot(right - left, bottom - top);
  const opacity = Math.max(
    0.025,
    Math.min(0.42, 0.95 * (vertices.length / (shown.length || 1)) ** 0.85, 70 / crossings),
  );
  const look = { class: "edges", fill: "none", stroke: "#3d4757", "stroke-opacity": opacity };
  const share = `${numeral(shown.length)} of ${numeral(edges.length)} edges`;
  return {
    element: svg("path", { ...look, d: segments(shown.map((edge) => edge.map(at))) }),
    omitted:
      shown === edges
        ? []
        : [`${share} are drawn, the strongest of each vertex. Point at a vertex to see all its own.`],
  };
}

/**
 * A dot for each spot, shaded by cohesion: in the colour of its region, or in several if there is one region.
 * @param {View} view @param {Scene} scene @param {Spot[]} spots @param {Map<number, string[]>} coloursAt
 */
function drawDots(view, scene, spots, coloursAt) {
  const kinds = spots.map(({ vertex }) => kindOf(view, vertex, coloursAt.get(vertex)?.length ?? 0));
  const shaded = spots.filter((_, i) => cohesion.length && kinds[i].look.fill === PALETTE[0]);
  const scale = new KScale(shaded.map(({ vertex }) => cohesion[vertex]));
  /** @param {string} colour */
  const stops = (colour) => (scene.regions.length === 1 ? K_COLOURS : shadesOf(colour));
  const dots = spots.map(({ vertex, x, y }, i) => {
    const { look } = kinds[i];
    const kind = view.memberships(vertex) > 1 ? "vertex shared" : "vertex";
    const element = svg("circle", { class: kind, cx: x, cy: y, ...look });
    const colour = look.fill === PALETTE[0] && coloursAt.get(vertex)?.[0];
    if (colour)
      assign(element, { fill: scale.varies ? scale.colour(cohesion[vertex], stops(colour)) : colour });
    if (vertex === data.focus) assign(element, { stroke: GOLD, "stroke-width": 3 });
    const natural = vertex === data.focus ? 8 : Number(look.r);
    return { element: standFor({ vertex }, element), natural, radius: natural };
  });
  const legend = Object.values(DOTS).filter(
    (kind) => kinds.includes(kind) && !(scale.varies && kind === DOTS.single),
  );
  return { dots, legend: [...(scale.varies ? scale.keys("cohesion", stops(PALETTE[0])) : []), ...legend] };
}

/** The most telling first. @param {View} view @param {Scene} scene @param {Spot[]} spots @param {{radius: number}[]} dots */
function nameLabels(view, scene, spots, dots) {
  const degrees = new Map(spots.map(({ vertex }) => [vertex, 0]));
  scene.edges.forEach((edge) => edge.forEach((v) => degrees.set(v, (degrees.get(v) ?? 0) + 1)));
  const isSmall = spots.length <= SMALL_SCENE;
  /** @param {number} v */
  const weight = (v) =>
    v === data.focus ? 1e12 : (isSmall ? view.memberships(v) * 1e6 : 0) + (degrees.get(v) ?? 0);
  // From afar, a large scene names the best connected vertex of each neighbourhood.
  const { left, right } = boxAround(spots);
  /** @type {Spot[]} */
  const leaders = [];
  /** @param {Spot} spot */
  const leads = (spot) => {
    if (isSmall) return leaders.length < 20;
    return (
      scene.regions.length <= MOST.parts &&
      leaders.every((other) => distance(spot, other) > (right - left) / 8)
    );
  };
  return [...spots.keys()]
    .sort((a, b) => weight(spots[b].vertex) - weight(spots[a].vertex))
    .map((i) => {
      const { vertex } = spots[i];
      const leading = vertex === data.focus || leads(spots[i]);
      if (leading) leaders.push(spots[i]);
      const style = {
        bold: standsOut(view, vertex),
        leading,
        fill: view.memberships(vertex) ? INK : "#6b7482",
      };
      return { ...nameLabel(spots[i], style, () => dots[i].radius), isVital: leading && !isSmall };
    });
}

/** @param {View} view @param {number} vertex */
function standsOut(view, vertex) {
  return view.memberships(vertex) > 1 || vertex === data.focus;
}

/** @param {View} view @param {Scene} unsorted @returns {Figure} */
function drawNetwork(view, unsorted) {
  const scene = { ...unsorted, edges: byStrength(unsorted) };
  const spots = scene.vertices.map((vertex) => {
    return { vertex, x: 0, y: 0, half: textWidth(shortened(names[vertex]), standsOut(view, vertex)) / 2 };
  });
  const spotAt = new Map(spots.map((spot) => [spot.vertex, spot]));
  /** @param {number} v */
  const at = (v) => spotOf(spotAt, v);
  layOut(scene, spotAt, 1.4);

  const [styles, texts] = [stylesOf(scene), badgeTexts(view, scene)];
  /** The colours of the regions that hold each vertex. @type {Map<number, string[]>} */
  const coloursAt = new Map();
  const regions = scene.regions.map(({ group, members }, i) => {
    const { colour, ring } = styles[i];
    members.forEach((v) => coloursAt.get(v)?.push(colour) ?? coloursAt.set(v, [colour]));
    const { path, rim, hasHole } = outline(members.map(at), spots, PADDING + 2 + 3.5 * ring);
    const element = svg("path", { class: "region", d: path, fill: colour, stroke: colour });
    if (members.length < group.size) assign(element, { "stroke-dasharray": "6 4", "fill-opacity": 0.07 });
    const own = new Set(members.filter((v) => view.memberships(v) === 1));
    const label = badge(group, texts[i], colour, rim, spots, own);
    return { element: standFor({ group }, element), rim, hasHole, label };
  });
  const edges = drawEdges(scene, at);
  const { dots, legend } = drawDots(view, scene, spots, coloursAt);
  const [vertexLabels, badges] = [nameLabels(view, scene, spots, dots), regions.map(({ label }) => label)];
  const labels = spots.length > SMALL_SCENE ? [...badges, ...vertexLabels] : [...vertexLabels, ...badges];
  const litEdges = svg("path", { class: "trace", fill: "none", stroke: INK, "stroke-width": 1.2 });
  const cutRings = svg("g", { class: "trace", fill: "none", stroke: RED, "stroke-width": 2 });

  const regionLook = {
    "fill-opacity": regions.length === 1 ? 0.06 : Math.max(0.04, Math.min(0.14, 1.1 / depthOf(scene))),
    "fill-rule": "evenodd",
    "stroke-width": 1.5,
    "stroke-linejoin": "round",
  };
  const root = svg(
    "g",
    { "font-family": FONT, "font-size": TEXT_SIZE, "text-anchor": "middle" },
    svg("g", regionLook, ...regions.map(({ element }) => element)),
    edges.element,
    litEdges,
    svg("g", { class: "dots", stroke: "#fff" }, ...dots.map(({ element }) => element)),
    cutRings,
    svg("g", {}, ...labels.map(({ element }) => element)),
  );
  const partial = scene.regions.some(({ group, members }) => members.length < group.size);
  if (spotAt.has(data.focus ?? -1)) legend.push(FOCUS_KEY);
  if (regions.some(({ hasHole }) => hasHole)) legend.push(HOLE_KEY);
  if (partial) legend.push(PARTIAL_KEY);
  let ringRadius = 0;
  return {
    root,
    box: boxAround([...spots.flatMap(footprint), ...regions.flatMap(({ rim }) => rim)], 20),
    labels,
    colours: new Map(scene.regions.map(({ group }, i) => [group, styles[i].colour])),
    vertices: new Set(scene.vertices),
    legend,
    omitted: [
      ...(partial ? ["A dashed region shows only some members of its component."] : []),
      ...edges.omitted,
    ],
    resize(scale) {
      const size = Math.min(1.3, Math.max(scale, 1.2 * Math.sqrt(scale))) / scale;
      assign(edges.element, { "stroke-width": Math.min(0.8, 2.6 * scale) });
      root.querySelector(".dots")?.setAttribute("stroke-width", `${round(Math.min(1.1, 2 * scale))}`);
      ringRadius = 6.5 * size + 2.5 / scale;
      for (const ring of cutRings.children) assign(ring, { r: ringRadius });
      return dots.map((dot, i) => {
        dot.radius = dot.natural * size;
        assign(dot.element, { r: dot.radius });
        if (dot.element.getAttribute("stroke") === INK)
          assign(dot.element, { "stroke-width": Math.min(2, 3 * scale) });
        return boxAround([spots[i]], dot.radius);
      });
    },
    trace(vertices, _, target) {
      const own = scene.edges.filter(([v, w]) => v === target?.vertex || w === target?.vertex);
      const opacity = own.length > 40 ? 0.25 : 0.7;
      assign(litEdges, { d: segments(own.map((edge) => edge.map(at))), "stroke-opacity": opacity });
      const cut = unpack(target?.cut?.members ?? "").filter((v) => spotAt.has(v));
      cutRings.replaceChildren(
        ...cut.map(at).map(({ x, y }) => svg("circle", { cx: x, cy: y, r: ringRadius })),
      );
      return spots.filter(({ vertex }) => vertices.has(vertex));
    },
  };
}
