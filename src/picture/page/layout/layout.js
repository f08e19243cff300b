// Lays out each connected piece of a scene, and packs the pieces side by side.
//
// A *scene* (model/scene.js) is the vertices and edges that one drawing shows. A *group* is a component of the result,
// or a k-VCC of the hierarchy. Its *region* is those of its members that are in the scene, which get an outline around
// them. A *spot* is the position of a vertex's dot, with the width of its label. A scene is *large* if it has more than
// `SMALL_SCENE` vertices. Here a *piece* is a connected component of the edges that shape the layout (see `lengthsOf`).

import { cohesion, data, neighbours, piecesOf } from "../model/data.js";
import { SMALL_SCENE } from "../model/scene.js";
import { partsOf } from "../model/views.js";
import { boxAround, sequence } from "./geometry.js";
import { PADDING, ROW, footprint, separate } from "./separate.js";
import { allDistances, layFlat, relax, stress } from "./stress.js";
import { firstEdges } from "./thinning.js";

/** @import { Region, Scene } from "../model/scene.js" */
/** @import { Spot } from "./separate.js" */

/**
 * Gives each vertex of a scene its position.
 * @param {Scene} scene Its edges must be sorted as `bySharedNeighbours` (thinning.js) sorts them: first come the edges
 * whose two ends have the largest share of their neighbours in common.
 * @param {Map<number, Spot>} spots The position of each vertex, which is changed in place.
 * @param {number} aspect The width wanted, over the height.
 */
export function layOut(scene, spots, aspect) {
  if (isOneCore(scene)) return layOutInRings([...spots.values()], aspect);
  const lengths = lengthsOf(scene, spots);
  // `piecesOf` grows each piece from the first of its vertices in this list. So a piece starts at a member of its
  // largest region, if it has any region.
  const starts = [...scene.regions.map(({ members }) => members[0]), ...scene.vertices];
  const pieces = piecesOf(starts, (v) => lengths.get(v)?.keys() ?? []);
  const laidOut = pieces.map((piece) => layOutPiece(piece, scene, spots, lengths));
  pack(laidOut, aspect);
}

/**
 * Whether a scene is large and shows a single group, which has a hub and does not break into several k-VCCs as k rises.
 * The group has a hub if it is complete, or if its member of highest degree is joined to over a third of the members
 * drawn. Nearly all distances in such a scene are alike, so a layout by distances would show nothing.
 * @param {Scene} scene
 */
function isOneCore({ vertices, regions }) {
  if (vertices.length <= SMALL_SCENE || regions.length !== 1) return false;
  const [{ group, members }] = regions;
  const hubDegree = neighbours[group.facts.leaders[0]]?.filter((v) => members.includes(v)).length;
  const hasHub = group.isComplete || hubDegree > members.length / 3;
  return members.length === vertices.length && hasHub && partsOf(group).groups.length <= 1;
}

/**
 * Puts the spots on a sunflower's spiral, with the vertices of highest cohesion in the middle.
 * @param {Spot[]} spots @param {number} aspect
 */
function layOutInRings(spots, aspect) {
  const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
  /** @param {Spot} spot */
  const rank = ({ vertex }) => 1e6 * (cohesion[vertex] ?? 0) + (neighbours[vertex]?.length ?? 0);
  const unit = roomFor(spots);
  spots.sort((a, b) => rank(b) - rank(a));
  spots.forEach((spot, i) => {
    spot.x = 0.7 * unit * Math.sqrt((i + 0.5) * aspect) * Math.cos(i * GOLDEN_ANGLE);
    spot.y = 0.7 * unit * Math.sqrt((i + 0.5) / aspect) * Math.sin(i * GOLDEN_ANGLE);
  });
  separate(spots, [], []);
}

/** @param {Map<number, Spot>} spots @param {number} vertex */
export function spotOf(spots, vertex) {
  return /** @type {Spot} */ (spots.get(vertex));
}

/** The side of a square with the area that a dot and its label take, on average. @param {Spot[]} spots */
function roomFor(spots) {
  const width = spots.reduce((sum, spot) => sum + 2 * spot.half + 10, 0) / spots.length;
  return Math.sqrt(ROW * Math.max(ROW, width));
}

/**
 * The edges that decide where the vertices go. In a small scene, all edges do. In a large scene, each vertex keeps only
 * its first few edges within each region, which are those to the neighbours that it has most in common with. The edges
 * that have an end in no region are thinned in the same way. Edges between two regions are left out, since they would
 * pull the regions into one heap.
 * @param {Scene} scene
 */
function shapingEdges(scene) {
  const EACH = 8;
  if (scene.vertices.length <= SMALL_SCENE) return [...scene.edges];
  /** @type {Map<?Region, number[][]>} */
  const within = new Map([null, ...scene.regions].map((region) => [region, []]));
  for (const edge of scene.edges) {
    const [here, there] = edge.map(scene.regionsAt);
    if (!here.length || !there.length) within.get(null)?.push(edge);
    here.forEach((region) => there.includes(region) && within.get(region)?.push(edge));
  }
  return [...within.values()].flatMap((edges) => firstEdges(edges, EACH));
}

/**
 * The length wanted for each edge: enough for the labels around its ends, and more between regions.
 * @param {Scene} scene @param {Map<number, Spot>} spots
 */
function lengthsOf(scene, spots) {
  /** @type {Map<number, Map<number, number>>} */
  const lengths = new Map(scene.vertices.map((v) => [v, new Map()]));
  const edges = shapingEdges(scene);
  for (const { group, members } of scene.regions) {
    // If only some members of a group are drawn, they may have no paths between them, and would drift in among other
    // regions. So one of them is joined to all the others, by edges that only the layout sees.
    const hub = members.find((v) => v === data.focus) ?? members[0];
    if (members.length < group.size && scene.regions.length > 1)
      edges.push(...members.filter((v) => v !== hub).map((v) => [hub, v]));
  }
  /** @param {number} v @param {number} w @param {number} length */
  const join = (v, w, length) => [lengths.get(v)?.set(w, length), lengths.get(w)?.set(v, length)];
  edges.forEach(([v, w]) => join(v, w, 0));
  const unit = roomFor([...spots.values()]);
  for (const [v, w] of edges) {
    const [low, high] = [v, w].map((end) => lengths.get(end)?.size ?? 0).sort((a, b) => a - b);
    const [here, there] = [v, w].map(scene.regionsAt);
    const between = here.length && there.length && !here.some((region) => there.includes(region));
    join(v, w, (between ? 1.3 : 1) * unit * Math.sqrt(1 + 0.55 * low + 0.1 * high));
  }
  return lengths;
}

/**
 * Lays out one connected piece. If it has two or more regions, up to 12 random starts are tried, fewer in a larger
 * scene, and the best layout is kept. Any other piece gets one start.
 * @param {number[]} vertices @param {Scene} scene @param {Map<number, Spot>} all
 * @param {Map<number, Map<number, number>>} lengths
 */
function layOutPiece(vertices, scene, all, lengths) {
  const index = new Map(vertices.map((v, i) => [v, i]));
  const spots = vertices.map((v) => spotOf(all, v));
  const regions = scene.regions.filter(({ members }) => index.has(members[0]));
  const groups = regions.map(({ members }) => new Set(members.map((v) => spotOf(all, v))));
  const table = allDistances(
    vertices.map((v) =>
      [...(lengths.get(v) ?? [])].map(([w, length]) => ({ to: index.get(w) ?? 0, length })),
    ),
  );
  shapeRegions(table, regions, index, roomFor(spots), scene.vertices.length > SMALL_SCENE);
  const edges = scene.edges
    .filter((edge) => edge.every((v) => index.has(v)))
    .map((edge) => edge.map((v) => spotOf(all, v)));
  const starts = groups.length > 1 ? Math.min(12, Math.ceil(1500 / scene.vertices.length)) : 1;
  let best = { cost: Infinity, spots };
  for (let seed = 0; seed < starts; seed++) {
    relax(spots, table, sequence(seed));
    layFlat(spots);
    const enclosed = separate(spots, groups, edges);
    const cost = (1 + enclosed / 5) * stress(spots, table);
    if (cost < best.cost) best = { cost, spots: spots.map((spot) => ({ ...spot })) };
  }
  return spots.map((spot, i) => Object.assign(spot, best.spots[i]));
}

/**
 * Changes `table`, the distance wanted between each two vertices of a piece. Two vertices that share a region are
 * brought closer, so that the region stays together. Two that share no region are moved further apart.
 * @param {Float64Array} table @param {Region[]} regions
 * @param {Map<number, number>} index Each vertex's row in the table.
 * @param {number} unit The room that one dot and its label need, as `roomFor` gives it.
 * @param {boolean} isLarge Whether the scene is large. Regions are then made round, or small regions would fall into
 * the gaps of large ones.
 */
function shapeRegions(table, regions, index, unit, isLarge) {
  const n = index.size;
  const together = new Uint8Array(table.length);
  /** For each row, the width of its smallest region. */
  const widths = new Float64Array(n);
  for (const { group, members } of regions) {
    const rows = members.map((v) => index.get(v) ?? 0);
    // If only some members of a group are drawn, the short paths between them may run through members that are not.
    // They would then drift apart, so their distances are capped at the region's width. In a large scene that is done
    // for every region. A piece with only one region needs no cap.
    const isCapped = regions.length > 1 && (isLarge || members.length < group.size);
    const width = (isLarge ? 1.3 : 0.9) * unit * Math.sqrt(members.length + 2);
    for (const i of rows) {
      widths[i] = width;
      for (const pair of rows.map((j) => i * n + j)) {
        together[pair] = 1;
        if (isCapped) table[pair] = Math.min(table[pair], width);
        if (isCapped && isLarge) table[pair] = 0.5 * table[pair] + 0.3 * width;
      }
    }
  }
  together.forEach((near, pair) => {
    const least = isLarge && !near ? 0.7 * (widths[Math.floor(pair / n)] + widths[pair % n]) : 0;
    table[pair] = Math.max(least, table[pair] * (near ? 0.92 : 1.1));
  });
}

/**
 * Moves the pieces so that they lie close together and do not overlap. They fill a strip from the top down, the tallest
 * piece first, and each goes where it can lie nearest the top. Several widths of strip are tried, and the one that fits
 * in the smallest frame is kept.
 * @param {Spot[][]} pieces @param {number} aspect The frame's width over its height.
 */
export function pack(pieces, aspect) {
  // The strip is divided into columns of this width, and a piece takes a whole number of them. The time grows with the
  // number of columns, so they are wider if there are many pieces.
  const COLUMN = pieces.length > 500 ? 40 : 12;
  const boxes = pieces.map((spots) => {
    const box = boxAround(spots.flatMap(footprint), 2 * PADDING + 10);
    return { spots, box, columns: Math.ceil((box.right - box.left) / COLUMN), height: box.bottom - box.top };
  });
  boxes.sort((a, b) => b.height - a.height);
  const area = boxes.reduce((sum, { columns, height }) => sum + columns * COLUMN * height, 0);
  const plans = [0.9, 1, 1.1, 1.2, 1.35, 1.5].map((slack) => {
    const width = Math.max(
      Math.ceil((slack * Math.sqrt(area * aspect)) / COLUMN),
      ...boxes.map((c) => c.columns),
    );
    const skyline = Array(width).fill(0);
    const corners = boxes.map(({ columns, height }) => {
      const tops = skyline.slice(columns - 1).map((_, at) => Math.max(...skyline.slice(at, at + columns)));
      const y = Math.min(...tops),
        at = tops.indexOf(y);
      skyline.fill(y + height, at, at + columns);
      return { x: at * COLUMN, y };
    });
    return { corners, extent: Math.max((width * COLUMN) / aspect, ...skyline) };
  });
  const { corners } = plans.reduce((a, b) => (b.extent < a.extent ? b : a));
  boxes.forEach(({ spots, box }, i) => {
    for (const spot of spots) {
      spot.x += corners[i].x - box.left;
      spot.y += corners[i].y - box.top;
    }
  });
}
