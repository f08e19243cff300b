// Lays out each connected piece of a scene, and packs the pieces side by side.

/**
 * @param {Scene} scene @param {Map<number, Spot>} spots Moved in place.
 * @param {number} aspect The width wanted, over the height.
 */
function layOut(scene, spots, aspect) {
  const ties = tiesOf(scene, spots);
  const seen = new Set();
  const pieces = [];
  for (const start of [...scene.regions.map(({ members }) => members[0]), ...scene.vertices]) {
    if (seen.has(start)) continue;
    const piece = new Set([start]);
    for (const v of piece) ties.get(v)?.forEach((_, w) => piece.add(w));
    piece.forEach((v) => seen.add(v));
    pieces.push(layOutPiece([...piece], scene, spots, ties));
  }
  pack(pieces, aspect);
}

/** @param {Map<number, Spot>} spots @param {number} vertex */
function spotOf(spots, vertex) {
  return /** @type {Spot} */ (spots.get(vertex));
}

/** The side of a square with the area that a dot and its label take, on average. @param {Spot[]} spots */
function roomFor(spots) {
  const width = spots.reduce((sum, spot) => sum + 2 * spot.half + 10, 0) / spots.length;
  return Math.sqrt(ROW * Math.max(ROW, width));
}

/**
 * The length wanted for each edge: enough for the labels around its ends, and more between regions.
 * @param {Scene} scene @param {Map<number, Spot>} spots
 */
function tiesOf(scene, spots) {
  /** @type {Map<number, Map<number, number>>} */
  const ties = new Map(scene.vertices.map((v) => [v, new Map()]));
  /** @type {Map<number, Set<object>>} */
  const homes = new Map(scene.vertices.map((v) => [v, new Set()]));
  const edges = edgesOf(scene);
  for (const region of scene.regions) {
    region.members.forEach((v) => homes.get(v)?.add(region));
    // What is drawn of a larger component need not be connected, but must stay together.
    if (region.members.length < region.component.size) {
      const hub = data.focus !== null ? data.focus : region.members[0];
      edges.push(...region.members.filter((v) => v !== hub).map((v) => [hub, v]));
    }
  }
  /** @param {number} v @param {number} w @param {number} length */
  const tie = (v, w, length) => [ties.get(v)?.set(w, length), ties.get(w)?.set(v, length)];
  edges.forEach(([v, w]) => tie(v, w, 0));
  const unit = roomFor([...spots.values()]);
  for (const [v, w] of edges) {
    const [low, high] = [v, w].map((end) => ties.get(end)?.size ?? 0).sort((a, b) => a - b);
    const [here, there] = [v, w].map((end) => homes.get(end) ?? new Set());
    const between = here.size + there.size > 0 && ![...here].some((region) => there.has(region));
    const stretch = !between ? 1 : here.size && there.size ? 1.3 : 1;
    tie(v, w, stretch * unit * Math.sqrt(1 + 0.55 * low + 0.1 * high));
  }
  return ties;
}

/**
 * Keeps the best of as many starts as the scene's size allows.
 * @param {number[]} vertices @param {Scene} scene @param {Map<number, Spot>} all
 * @param {Map<number, Map<number, number>>} ties
 */
function layOutPiece(vertices, scene, all, ties) {
  const index = new Map(vertices.map((v, i) => [v, i]));
  const spots = vertices.map((v) => spotOf(all, v));
  const regions = scene.regions.filter(({ members }) => index.has(members[0]));
  const groups = regions.map(({ members }) => new Set(members.map((v) => spotOf(all, v))));
  const table = allDistances(
    vertices.map((v) => [...(ties.get(v) ?? [])].map(([w, length]) => ({ to: index.get(w) ?? 0, length }))),
  );
  gather(table, regions, index, roomFor(spots));
  const edges = vertices.flatMap((v, i) =>
    data.earlier[v].filter((w) => index.has(w)).map((w) => [spots[i], spotOf(all, w)]),
  );
  const starts = groups.length > 1 ? Math.min(12, Math.ceil(900 / scene.vertices.length)) : 1;
  let best = { cost: Infinity, spots };
  for (let seed = 0; seed < starts; seed++) {
    relax(spots, table, sequence(seed));
    layFlat(spots);
    const strangers = separate(spots, groups, edges);
    const cost = (1 + strangers / 5) * stress(spots, table);
    if (cost < best.cost) best = { cost, spots: spots.map((spot) => ({ ...spot })) };
  }
  return spots.map((spot, i) => Object.assign(spot, best.spots[i]));
}

/**
 * Lengthens the distances between points that have no region in common, so that the regions draw apart.
 * @param {Float64Array} table @param {Scene["regions"]} regions
 * @param {Map<number, number>} index Each vertex's row in the table. @param {number} unit
 */
function gather(table, regions, index, unit) {
  const together = new Uint8Array(table.length);
  for (const { component, members } of regions) {
    const rows = members.map((v) => index.get(v) ?? 0);
    // Part of a component lacks the paths that would hold it together.
    const span = members.length < component.size ? 0.9 * unit * Math.sqrt(members.length + 2) : Infinity;
    for (const i of rows) {
      for (const pair of rows.map((j) => i * index.size + j)) {
        together[pair] = 1;
        table[pair] = Math.min(table[pair], span);
      }
    }
  }
  together.forEach((near, pair) => (table[pair] *= near ? 0.92 : 1.1));
}

/** Drops each piece, tallest first, where it lands highest. @param {Spot[][]} pieces @param {number} aspect */
function pack(pieces, aspect) {
  const COLUMN = 12;
  const crates = pieces.map((spots) => {
    const box = boxAround(spots.flatMap(footprint), 2 * PADDING + 10);
    return { spots, box, columns: Math.ceil((box.right - box.left) / COLUMN), height: box.bottom - box.top };
  });
  crates.sort((a, b) => b.height - a.height);
  const area = crates.reduce((sum, { columns, height }) => sum + columns * COLUMN * height, 0);
  const plans = [0.9, 1, 1.1, 1.2, 1.35, 1.5].map((slack) => {
    const width = Math.max(
      Math.ceil((slack * Math.sqrt(area * aspect)) / COLUMN),
      ...crates.map((c) => c.columns),
    );
    const skyline = Array(width).fill(0);
    const corners = crates.map(({ columns, height }) => {
      const tops = skyline.slice(columns - 1).map((_, at) => Math.max(...skyline.slice(at, at + columns)));
      const y = Math.min(...tops),
        at = tops.indexOf(y);
      skyline.fill(y + height, at, at + columns);
      return { x: at * COLUMN, y };
    });
    return { corners, extent: Math.max((width * COLUMN) / aspect, ...skyline) };
  });
  const { corners } = plans.reduce((a, b) => (b.extent < a.extent ? b : a));
  crates.forEach(({ spots, box }, i) => {
    for (const spot of spots) {
      spot.x += corners[i].x - box.left;
      spot.y += corners[i].y - box.top;
    }
  });
}
