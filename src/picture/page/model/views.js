// The *views* that the reader can look at: the components at one k, the parts of one group, or the vertices of one
// group.
//
// A *group* is a component at some k. The *tree* is the hierarchy of the k-VCCs for every k, and its *nodes* are groups
// too. A group's *children* are the largest k-VCCs inside it. A page may have room for only some of the groups, which
// are then said to be *listed*.

import { components, data, indexByVertex, names, nodes, nodesHolding, wantedNodes } from "./data.js";
import { drawnMembers } from "./scene.js";

/** @import { Group, Totals } from "./data.js" */

/**
 * @typedef {object} Level The result at one k.
 * @property {number} k
 * @property {Totals} totals
 * @property {number[]} sizes Entry i counts the wanted components (see `data.js`) with at least 2^i vertices and
 *   fewer than 2^(i + 1). It is empty if the page cannot count them, because some are not listed.
 * @property {boolean} isExact Whether the view's `memberships` counts every component at this k, listed or not.
 *
 * @typedef {object} Grouping Groups side by side.
 * @property {Group[]} groups Largest first.
 * @property {(vertex: number) => Group[]} holders Those of `groups` that hold the vertex.
 * @property {(vertex: number) => number} memberships How many components hold the vertex. This may count some that are
 *   not in `groups`.
 *
 * @typedef {object} Parts What a group holds.
 * @property {Group[]} groups
 * @property {?number} splitsAt The k at which a sizeable part breaks away (see `isTrueSplit`), if that happens.
 * @property {Group[]} main If it splits, these are the parts of that split. If it only shrinks as k rises, this is one
 *   k-VCC inside it, which `partsOf` chooses to show what remains. It is empty if no k-VCC inside it is listed.
 * @property {number} omitted How many more groups break off from it, but are not listed.
 *
 * @typedef {object} Place
 * @property {Level} level
 * @property {View} [above] The view that this one was opened from.
 * @property {Group} [opened] The group that it looks into.
 * @property {Parts} [parts] Given if it shows the parts of that group, and not its vertices.
 *
 * @typedef {Grouping & Place} View
 */

/**
 * Whether a sizeable part breaks away. If the largest part has 1,000 vertices, another must have 100 that are not
 * in it.
 * @param {Group[]} parts
 */
function isTrueSplit([first, ...rest]) {
  const large = rest.filter(({ size }) => size >= first.size / 10);
  const inFirst = new Set(large.length ? first.members : []);
  return large.some(
    ({ size, members }) => size - members.filter((v) => inFirst.has(v)).length >= first.size / 10,
  );
}

/** @param {Group[]} groups @returns {Grouping} */
function grouping(groups) {
  const holders = indexByVertex(groups, ({ members }) => members);
  return { groups, holders, memberships: (v) => holders(v).length };
}

/** @returns {View} */
function ownView() {
  const level = { k: data.k, totals: data.totals, sizes: data.sizes, isExact: true };
  return { ...grouping(components), memberships: (v) => data.vertices.memberships[v], level };
}

/** The k-VCCs at any k, from the tree. @param {number} k @returns {View} */
export function levelView(k) {
  if (k === data.k || !data.tree) return ownView();
  const all = grouping(nodes.filter((node) => node.spans(k)));
  const groups = all.groups.filter((node) => wantedNodes.has(node));
  /** @type {Totals} */
  const totals = { components: data.tree.counts[k - 1] ?? 0, wanted: data.tree.wanted[k - 1] ?? 0 };
  const isExact = all.groups.length === totals.components;
  if (isExact && all.groups.every(({ members, size }) => members.length === size)) {
    totals.covered = names.filter((_, v) => all.memberships(v) > 0).length;
    totals.shared = names.filter((_, v) => all.memberships(v) > 1).length;
  }
  const sizes = Array(groups.length === totals.wanted ? 32 : 0).fill(0);
  if (sizes.length) groups.forEach(({ size }) => sizes[31 - Math.clz32(size)]++);
  return { ...grouping(groups), memberships: all.memberships, level: { k, totals, sizes, isExact } };
}

/**
 * Finds what a group holds. It goes from the group to its largest child, to that child's largest child, and so on,
 * until a sizeable part breaks away. On the way it gathers the small groups that break off.
 *
 * If no sizeable part ever breaks away, one k-VCC of that chain is chosen as the main part. It is the first that is
 * small enough to draw and from which nothing more breaks off, or the last if there is no such k-VCC.
 * @param {Group} group @returns {Parts}
 */
export function partsOf(group) {
  /** @type {Group[][]} */
  let [small, main] = [[], []];
  let [omitted, splitsAt] = [0, /** @type {?number} */ (null)];
  for (let at = group; at && splitsAt === null; at = at.children[0]) {
    const [first, ...rest] = at.children;
    omitted += at.facts.omitted ?? 0;
    if (isTrueSplit(at.children)) {
      [main, splitsAt] = [at.children, Math.max(first.kMin, group.kMin)];
    } else if (first) {
      small = small.concat(rest);
      if (rest.length || !main[0]?.isDrawable) main = [first];
    }
  }
  return { groups: [...main, ...small].sort((a, b) => b.size - a.size), splitsAt, main, omitted };
}

/** @param {View} above @param {Group} opened @returns {View} */
export function partsView(above, opened) {
  const parts = partsOf(opened);
  return { ...grouping(parts.groups), level: above.level, above, opened, parts };
}

/**
 * The view of the vertices of the group `opened`, which the reader opens from the view `from`. If `from` shows the
 * group among others, the new view keeps those others, so that it can draw their overlaps. If `from` already shows the
 * vertices of one of those others, the new view gets the same `above` as `from`. So going from one group to the next
 * does not lengthen the way back up.
 * @param {View} from @param {Group} opened @returns {View}
 */
export function verticesView(from, opened) {
  const above = from.above && !from.parts && from.groups.includes(opened) ? from.above : from;
  const { groups, holders, memberships } = above.groups.includes(opened) ? above : grouping([opened]);
  return { groups, holders, memberships, level: above.level, above, opened };
}

/**
 * The view to show when the reader opens a group. It shows the group's parts if the group splits, or has parts and
 * cannot be drawn whole. Otherwise it shows its vertices. The result is null if the page can draw none of them.
 * @param {View} from @param {Group} group
 */
export function openedView(from, group) {
  const { groups, splitsAt } = partsOf(group);
  if (splitsAt !== null || (groups.length && !group.isDrawable)) return partsView(from, group);
  return drawnMembers(group).length ? verticesView(from, group) : null;
}

/** The k at which a view shows a group. @param {View} view @param {Group} group @returns {number} */
export function kShown(view, group) {
  if (!view.above) return group.spans(view.level.k) ? view.level.k : group.kMin;
  if (view.parts?.groups.includes(group)) return Math.max(group.kMin, view.opened?.kMin ?? 1);
  return kShown(view.above, group);
}

/** The `component_id` that SQL gives a group at `k`, if the page can tell. @param {Group} group @param {number} k */
export function idAt(group, k) {
  if (k === data.k && group.facts.id) return group.facts.id;
  if (!group.isNode || group.facts.afterGap) return undefined;
  return nodes.filter((node) => node.spans(k)).indexOf(group) + 1;
}

/**
 * How the page refers to a group. That is "#3" for a component of the level that the view belongs to, "#3 at k = 16"
 * for any other group, and just "at k = 16" if the page cannot tell its id.
 * @param {View} view @param {Group} group
 */
export function reference(view, group) {
  const k = kShown(view, group);
  const id = idAt(group, k);
  if (!id) return `at k = ${k}`;
  return levelOf(view).groups.includes(group) ? `#${id}` : `#${id} at k = ${k}`;
}

/** The view of a whole level from which this one was reached. @param {View} view */
export function levelOf(view) {
  while (view.above) view = view.above;
  return view;
}

/**
 * A view that draws this vertex, within a group that holds it. The groups of this view are tried first, then those of
 * its level, and then those at a higher k, the largest first. A group that can be drawn whole is preferred to one of
 * which only some members are drawn. The result is undefined if no group draws the vertex.
 * @param {View} view @param {number} vertex
 */
export function viewOfVertex(view, vertex) {
  const level = levelOf(view);
  const inner = [...nodesHolding(vertex)]
    .filter((node) => node.kMin > level.level.k)
    .sort((a, b) => b.size - a.size);
  const groups = [...view.holders(vertex), ...level.holders(vertex), ...inner];
  const home =
    groups.find((group) => group.isDrawable) ?? groups.find((group) => drawnMembers(group).includes(vertex));
  return home && verticesView(view.groups.includes(home) ? view : level, home);
}
