// What the extension wrote into the page. A vertex is an index into `names`.

/**
 * @typedef {object} Measures Each is null if it was too costly.
 * @property {number} edges
 * @property {?number} clustering
 * @property {?number} diameter
 * @property {?number} connectivity
 *
 * @typedef {object} Component
 * @property {number} id As in SQL.
 * @property {number} size
 * @property {number} shared How many members are also in another component.
 * @property {Measures} measures
 * @property {number[]} members All those that the page carries.
 * @property {?number[]} excerpt The members to draw, if they are too many to draw all.
 *
 * @typedef {object} TreeNode
 * @property {?number} parent An earlier node.
 * @property {number} kMin
 * @property {number} kMax
 * @property {number} size
 * @property {number} omitted How many of its children are left out.
 * @property {?number} id The component that it is at the page's own k.
 * @property {?number[]} members All those that the page carries, if there was room to list them.
 * @property {?Measures} measures Given in a browsable tree.
 *
 * @typedef {object} Tree
 * @property {TreeNode[]} nodes Largest first.
 * @property {number} wanted How many k-VCCs there are, or how many hold the focus.
 * @property {number[]} counts The same for each k, from 1.
 * @property {boolean} browsable Whether it has every node and member, so that any k can be drawn.
 *
 * @typedef {object} Level The result at one k.
 * @property {number} k
 * @property {Component[]} components The largest of those wanted: all, or those that hold the focus.
 * @property {{components: number, wanted: number, covered: number, shared: number}} totals
 * @property {number[]} sizes Entry i counts the wanted components of 2^i vertices up to twice that.
 * @property {number[]} memberships For each vertex, how many components hold it, listed or not.
 * @property {number[][]} overlaps Indices of a component and an earlier one, and their vertices in common.
 *
 * @typedef {object} Source
 * @property {string} noun
 * @property {?number} focus
 * @property {{vertices: number, edges: number, regions: number}} limits Of one drawing.
 * @property {{vertices: number, edges: number}} graph
 * @property {string[]} names
 * @property {number[][]} earlier For each vertex, its neighbours of lower index.
 * @property {?Tree} tree Null if it was too costly.
 *
 * @typedef {{vertex?: number, component?: Component, node?: TreeNode}} Target One thing to point at.
 */

/** @type {Level & Source} */
const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

const neighbours = data.earlier.map((list) => [...list]);
data.earlier.forEach((list, v) => list.forEach((w) => neighbours[w].push(v)));

const carriesGraph = data.names.length === data.graph.vertices;

/** @param {{members: ?number[]}} set */
function isWanted({ members }) {
  return data.focus === null || members === null || members.includes(data.focus);
}

/** @param {TreeNode} node @param {number} k */
function spans(node, k) {
  return node.kMin <= k && k <= node.kMax;
}

/** @param {Level} level @param {number} vertex */
function holders(level, vertex) {
  return level.components.filter((component) => component.members.includes(vertex));
}

/** @param {Level} level @param {TreeNode} node */
function componentOf(level, node) {
  if (!spans(node, level.k)) return undefined;
  return level.components.find((c) => (level === data ? c.id === node.id : c.members === node.members));
}

/**
 * The result at any k of a browsable tree, whose nodes come in the order of their ids.
 * @param {number} k
 * @returns {Level}
 */
function levelAt(k) {
  if (k === data.k || !data.tree) return data;
  const nodes = data.tree.nodes.filter((node) => spans(node, k));
  const memberships = data.names.map(() => 0);
  nodes.forEach((node) => node.members?.forEach((v) => memberships[v]++));
  const components = nodes.flatMap(({ size, members, measures }, i) => {
    if (!members || !measures || !isWanted({ members })) return [];
    const shared = members.filter((v) => memberships[v] > 1).length;
    return [{ id: i + 1, size, shared, measures, members, excerpt: null }];
  });
  const sizes = Array(32).fill(0);
  components.forEach(({ size }) => sizes[31 - Math.clz32(size)]++);
  const [covered, shared] = [0, 1].map((floor) => memberships.filter((count) => count > floor).length);
  const totals = { components: nodes.length, wanted: components.length, covered, shared };
  return { k, components, totals, sizes, memberships, overlaps: [] };
}
