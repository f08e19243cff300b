// Chooses the *scene*: the vertices, edges and groups that one drawing shows.
//
// A *group* is a component or a node of the hierarchy. In a scene, each vertex is drawn as a dot, and each group as a
// *region* around its members. A *view* is what the user has chosen to look at: all the components at one k, or one
// group that they have *opened*, to see either its vertices or its *parts*, which are the k-VCCs inside it at higher k.
// If a view has too much for a scene, the page draws an *overview* instead, with just a disc for each group.

import { data, earlier, indexByVertex, linked, names, neighbours } from "./data.js";

/** @import { Group } from "./data.js" */
/** @import { View } from "./views.js" */

/**
 * @typedef {{group: Group, members: number[]}} Region A group, with all its members that are in the scene.
 *
 * @typedef {object} Scene
 * @property {number[]} vertices
 * @property {number[][]} edges All those among the vertices.
 * @property {Region[]} regions
 * @property {(vertex: number) => Region[]} regionsAt
 */

/** A scene with more vertices than this is first shown zoomed out, where its regions matter more than its dots. */
export const SMALL_SCENE = 160;

/**
 * The limits of a scene with several groups. Past any of them, an overview is clearer. `stacked` limits the regions
 * that hold one vertex, and `parts` the groups that are drawn inside an opened group or around it.
 */
export const MOST = { regions: 400, edges: 20_000, stacked: 50, parts: 12 };

/**
 * Whether the page starts with the drawing of the whole network, if it has one. It does if the user gave positions.
 * Unless there is a focus, it also does if there are roots or parallel lines, which only that drawing shows, or if the
 * graph is large and sparse, as pipes and roads are, where much of the network lies outside the components.
 */
export function opensWhole() {
  const { network, graph, focus } = data;
  if (!network) return false;
  const isSparse = graph.vertices > SMALL_SCENE && graph.edges <= 1.5 * graph.vertices;
  const hasDetails = network.roots !== "" || network.parallel.length > 0;
  return network.positions !== null || (focus === null && (isSparse || hasDetails));
}

/**
 * The members of a group to draw: all of them, or if they cannot all be drawn, its *excerpt*, which is a connected
 * sample of them, chosen by `Group::new` in groups.rs.
 * @param {Group} group
 */
export function drawnMembers(group) {
  return group.isDrawable ? group.members : (group.facts.excerpt ?? []).filter((v) => v < linked);
}

/** @param {Group[]} groups @param {Iterable<number>} vertices @returns {Scene} */
export function sceneOf(groups, vertices) {
  const present = new Set(vertices);
  const regions = groups
    .map((group) => ({ group, members: group.members.filter((v) => present.has(v)) }))
    .filter(({ members }) => members.length);
  const sorted = [...present].sort((a, b) => a - b);
  // The page has the edges of only the first `linked` vertices. A later vertex is in a scene only as a member of a
  // complete group, in which every two members are adjacent, and such a group is then drawn alone. So that vertex is
  // joined to every vertex before it in the scene.
  const edges = sorted.flatMap((v, i) =>
    (v < linked ? earlier[v].filter((w) => present.has(w)) : sorted.slice(0, i)).map((w) => [v, w]),
  );
  return { vertices: sorted, edges, regions, regionsAt: indexByVertex(regions, ({ members }) => members) };
}

/** The most regions that hold one vertex. @param {Scene} scene */
export function depthOf({ vertices, regionsAt }) {
  return Math.max(1, ...vertices.map((v) => regionsAt(v).length));
}

/**
 * The scene for a view, or null if the view needs an overview.
 * @param {View} view @param {boolean} context Whether to add the rest of the graph.
 */
export function sceneFor(view, context) {
  const { opened, parts, groups } = view;
  if (!opened) return levelScene(view, context);
  if (!parts) return sceneAround(view, opened);
  if (opened.isDrawable && groups.length <= MOST.parts) return sceneOf(groups, opened.members);
  return groups.length === 1 && drawnMembers(groups[0]).length
    ? sceneOf(groups, drawnMembers(groups[0]))
    : null;
}

/** @param {View} view @param {boolean} context */
function levelScene({ groups, level }, context) {
  const { focus } = data;
  if (groups.length < level.totals.wanted || groups.length > MOST.regions) return null;
  if (!groups.every((group) => group.isDrawable || drawnMembers(group)[0] === focus)) return null;
  // Among many regions, a long excerpt would only crowd the rest.
  const longest = groups.length > 4 ? 12 : Infinity;
  const vertices = new Set(
    context
      ? names.keys()
      : groups.flatMap((g) => (g.isDrawable ? g.members : drawnMembers(g).slice(0, longest))),
  );
  if (focus !== null && !groups.length)
    [focus, ...neighbours[focus].slice(0, data.limits.vertices - 1)].forEach((v) => vertices.add(v));
  if (vertices.size > data.limits.vertices) return null;
  if (groups.length > 1 && [...vertices].some((v) => v >= linked)) return null;
  const scene = sceneOf(groups, vertices);
  return groups.length > 1 && (scene.edges.length > MOST.edges || depthOf(scene) > MOST.stacked)
    ? null
    : scene;
}

/**
 * The scene for one opened group. If the group is small, the first few groups that overlap it get regions too, and
 * their other members are added while there is room.
 * @param {View} view @param {Group} centre
 */
function sceneAround(view, centre) {
  const own = drawnMembers(centre);
  const [chosen, vertices] = [new Set([centre]), new Set(own)];
  if (centre.isDrawable && centre.size <= SMALL_SCENE && own.every((v) => v < linked)) {
    const overlapping = new Set(own.flatMap(view.holders));
    for (const other of view.groups.filter((group) => group !== centre && overlapping.has(group))) {
      if (chosen.size === MOST.parts) break;
      chosen.add(other);
      const hasRoom = vertices.size + other.size <= SMALL_SCENE;
      if (hasRoom && other.isDrawable && other.members.every((v) => v < linked))
        other.members.forEach((v) => vertices.add(v));
    }
  }
  return sceneOf(
    view.groups.filter((group) => chosen.has(group)),
    vertices,
  );
}
