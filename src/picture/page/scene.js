// Choosing what one drawing shows.

/**
 * @typedef {object} Scene
 * @property {number[]} vertices
 * @property {{component: Component, members: number[]}[]} regions Each with all its members in the scene.
 */

/** @param {Component} component */
function drawnMembers(component) {
  return component.excerpt ?? component.members;
}

/** @param {Component[]} components @param {Iterable<number>} vertices @returns {Scene} */
function sceneOf(components, vertices) {
  const present = new Set(vertices);
  const regions = components
    .map((component) => ({ component, members: component.members.filter((v) => present.has(v)) }))
    .filter(({ members }) => members.length);
  return { vertices: [...present].sort((a, b) => a - b), regions };
}

/** More regions than this around one vertex cannot be told apart. */
const MOST_STACKED = 50;

/** The most regions that hold one vertex. @param {Scene} scene */
function depthOf(scene) {
  const counts = new Map();
  scene.regions.forEach(({ members }) => members.forEach((v) => counts.set(v, (counts.get(v) ?? 0) + 1)));
  return Math.max(1, ...counts.values());
}

/** @param {Scene} scene */
function edgesOf(scene) {
  const present = new Set(scene.vertices);
  return scene.vertices.flatMap((v) => data.earlier[v].filter((w) => present.has(w)).map((w) => [v, w]));
}

/**
 * All the wanted components, or null if that takes an overview.
 * @param {Level} level @param {boolean} context Whether to add the rest of the graph.
 */
function wholeScene({ components, totals }, context) {
  const { focus, limits } = data;
  // Among many regions, a long excerpt would only crowd the rest.
  const longest = components.length > 4 ? 12 : Infinity;
  const vertices = context
    ? [...data.names.keys()]
    : components.flatMap((c) => c.excerpt?.slice(0, longest) ?? c.members);
  if (focus !== null && !components.length) vertices.push(focus, ...neighbours[focus]);
  const scene = sceneOf(components, vertices);
  const complete = components.every((c) =>
    c.excerpt ? focus !== null || totals.wanted === 1 : c.members.length === c.size,
  );
  const fits = scene.vertices.length <= limits.vertices && edgesOf(scene).length <= limits.edges;
  const stacked = totals.wanted > MOST_STACKED && depthOf(scene) > MOST_STACKED;
  // Only the page's own k has the overlaps that an overview needs.
  const few = (totals.wanted <= limits.regions && !stacked) || totals !== data.totals;
  return complete && fits && few && components.length === totals.wanted ? scene : null;
}

/** One component, and the first few that overlap what is drawn of it. @param {Level} level @param {Component} centre */
function sceneAround(level, centre) {
  const [MOST_REGIONS, MOST_VERTICES] = [12, 160];
  const own = new Set(drawnMembers(centre));
  const [chosen, vertices] = [[centre], new Set(own)];
  for (const other of centre.excerpt ? [] : level.components) {
    if (other === centre || chosen.length === MOST_REGIONS || !other.members.some((v) => own.has(v)))
      continue;
    chosen.push(other);
    if (!other.excerpt && vertices.size + other.size <= MOST_VERTICES)
      other.members.forEach((v) => vertices.add(v));
  }
  return sceneOf(
    chosen.sort((a, b) => a.id - b.id),
    vertices,
  );
}
