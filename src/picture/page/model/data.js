// What the extension wrote into the page, and the groups that it describes. A vertex is an index into `names`.
//
// A page may have room for only part of a large result. It *carries* the vertices that are in `names`, and it *lists*
// the components and the nodes of the hierarchy that are in its data. A component is *wanted* if the page is about it,
// whether it is listed or not. If the option `focus` names a vertex, only the components that hold that vertex are
// wanted. Otherwise all are.

/**
 * @typedef {string} Packed A set of vertices: see `unpack`.
 *
 * @typedef {object} Cut A minimum vertex cut.
 * @property {number} size
 * @property {number} cutOff How many vertices it leaves outside the largest part.
 * @property {Packed} members
 *
 * @typedef {object} Facts Of a component or a node of the tree. A measure that was too costly is absent.
 * @property {number} size
 * @property {Packed} members Those that the page carries. A node omits those that its children have.
 * @property {number[]} leaders The best connected members.
 * @property {number[]} [excerpt] The members to draw, if they are too many to draw all.
 * @property {number} [edges]
 * @property {number} [clustering]
 * @property {number} [diameter]
 * @property {number} [connectivity]
 * @property {Cut[]} [cuts] The worst first.
 * @property {number} [cutCount] How many minimum cuts there are, if all were seen.
 * @property {number} [id] As in SQL, for a component at the page's own k.
 * @property {number} [shared] How many members of such a component are also in another.
 * @property {number} [kMin] This and the rest are of a node.
 * @property {number} [kMax]
 * @property {number} [parent] An earlier node.
 * @property {number} [omitted] How many of its children are left out.
 * @property {boolean} [afterGap] Whether a node before it is left out, so that its id cannot be counted.
 *
 * @typedef {object} Tree
 * @property {Facts[]} nodes Largest first.
 * @property {number} total How many there are, listed or not.
 * @property {number[]} counts How many k-VCCs there are, for each k from 1.
 * @property {number[]} wanted The same for those that hold the focus, if there is one.
 *
 * @typedef {object} Vertices
 * @property {(string | string[])[]} names A vertex that has a label gives the label and then its name.
 * @property {number[]} memberships How many components hold each, listed or not.
 * @property {number[]} cohesion Empty without the hierarchy.
 * @property {(string | number | null)[]} colours Each one's cell in the column that the option `color` names.
 * @property {Packed[]} earlier For each of the first vertices, its neighbours of lower index.
 *
 * @typedef {object} Failure Vertices and edges that fail together.
 * @property {number[]} vertices
 * @property {number[][]} edges An edge is here once for each of its parallel lines that fails.
 *
 * @typedef {Failure & {cutOff: number, weight: number}} ListedFailure With the figures of `kvcc_failures`.
 *
 * @typedef {object} Positions From the options `x` and `y`. Both are null for a vertex that lacks either.
 * @property {(number | null)[]} x
 * @property {(number | null)[]} y
 * @property {boolean} isLongitude Whether the name of the column `x` says so.
 *
 * @typedef {object} Network What a page adds when it carries every vertex and every edge.
 * @property {?Positions} positions
 * @property {Packed} roots
 * @property {?number[]} weights
 * @property {?string} weightColumn
 * @property {number[][]} parallel The two ends and the number of lines of each edge that has several.
 * @property {string} failing What may fail in the lists, in words.
 * @property {?(?ListedFailure[])[]} failures The worst single failures, and the worst double ones. A list that took
 *   too long is null. The browser app removes both for a network of one-way links, which the page cannot follow.
 *
 * @typedef {{components: number, wanted: number, covered?: number, shared?: number}} Totals
 *
 * @typedef {object} Data
 * @property {number} k
 * @property {"vcc" | "ecc" | "core"} model
 * @property {?string} title
 * @property {string} source Says which table, columns and rows the graph was read from.
 * @property {?string} colourColumn
 * @property {?Network} network
 * @property {boolean} [isInApp] Set by the browser app, for the copy that it shows in its frame.
 * @property {string[]} warnings
 * @property {?number} focus
 * @property {?number} focusDegree How many neighbours it has, carried or not.
 * @property {{vertices: number, edges: number}} limits Of one drawing.
 * @property {{vertices: number, edges: number}} graph
 * @property {Facts[]} components The largest of those wanted: all, or those that hold the focus.
 * @property {Totals} totals
 * @property {number[]} sizes Entry i counts the wanted components of 2^i vertices up to twice that.
 * @property {Vertices} vertices
 * @property {?Tree} tree Null if it was too costly.
 *
 * @typedef {{vertex?: number, group?: Group, cut?: Cut, failure?: Failure}} Target One thing to point at.
 */

/** @type {Data} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

/**
 * Each number is written as how many are skipped before it, in base 26. The digits are letters, least
 * significant first, and the last is in lower case.
 * @param {Packed} text
 */
export function unpack(text) {
  const numbers = [];
  for (let i = 0, next = 0, weight = 1; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const isLast = code >= 97;
    next += weight * (code - (isLast ? 97 : 65));
    weight = isLast ? 1 : 26 * weight;
    if (isLast) numbers.push(next++);
  }
  return numbers;
}

/** What the page calls a k-VCC of the hierarchy. Under another model, "component" means one of that model's. */
export const NODE_NOUN = data.model === "vcc" ? "component" : "vertex-connected component";

/** What is shown for each vertex, and what SQL calls it. */
export const names = data.vertices.names.map((name) => (typeof name === "string" ? name : name[0]));
export const sqlNames = data.vertices.names.map((name) => (typeof name === "string" ? name : name[1]));
export const { cohesion } = data.vertices;

/** How often each item occurs. @template T @param {T[]} items @returns {Map<T, number>} */
export function tally(items) {
  const counts = new Map();
  items.forEach((item) => counts.set(item, (counts.get(item) ?? 0) + 1));
  return counts;
}

/** How many vertices have each name. Labels may repeat. */
const namesakes = tally(names);

/** A name for a list or a sentence. A label that several vertices have comes with the id: "Springfield (412)". @param {number} v */
export function distinctName(v) {
  return namesakes.get(names[v]) === 1 || names[v] === sqlNames[v]
    ? names[v]
    : `${names[v]} (${sqlNames[v]})`;
}

/** A name, cut to the length that a drawing has room for. @param {string} name */
export function shortened(name) {
  const letters = [...name];
  return letters.length > 26 ? `${letters.slice(0, 24).join("")}…` : name;
}

/** The page has every edge among the first so many vertices, and no others. */
export const linked = data.vertices.earlier.length;
export const earlier = data.vertices.earlier.map(unpack);
export const neighbours = earlier.map((list) => [...list]);
earlier.forEach((list, v) => list.forEach((w) => neighbours[w].push(v)));

/** A component of the page's result, a node of the hierarchy, or both. */
export class Group {
  /** @param {Facts} facts */
  constructor(facts) {
    this.facts = facts;
    this.size = facts.size;
    this.kMin = facts.kMin ?? data.k;
    this.kMax = facts.kMax ?? data.k;
    this.isNode = facts.kMin !== undefined;
    this.isComplete = facts.edges === (facts.size * (facts.size - 1)) / 2;
    /** The members that the data lists with this group. A node leaves out those that its children list. */
    this.own = unpack(facts.members);
    /** @type {?Group} */
    this.parent = null;
    /** The largest k-VCCs inside it, largest first. @type {Group[]} */
    this.children = [];
  }

  /** @type {?number[]} */
  #members = null;

  /** All its members that the page carries, ascending. */
  get members() {
    if (this.#members) return this.#members;
    const [found, inside] = [new Set(this.own), [...this.children]];
    for (const group of inside) {
      (group.#members ?? group.own).forEach((v) => found.add(v));
      if (!group.#members) inside.push(...group.children);
    }
    return (this.#members = [...Uint32Array.from(found).sort()]);
  }

  /** Whether all of it can be drawn. */
  get isDrawable() {
    const { size, edges = Infinity } = this.facts;
    if (size > data.limits.vertices || edges > data.limits.edges || this.members.length < size) return false;
    return this.isComplete || this.members[size - 1] < linked;
  }

  /** @param {number} k */
  spans(k) {
    return this.kMin <= k && k <= this.kMax;
  }
}

const factsById = new Map(data.components.map((facts) => [facts.id, facts]));

/** The listed nodes of the hierarchy, largest first. */
export const nodes =
  data.tree?.nodes.map((facts) => new Group({ ...facts, ...factsById.get(facts.id) })) ?? [];
for (const node of nodes) {
  node.parent = nodes[node.facts.parent ?? -1] ?? null;
  node.parent?.children.push(node);
}
const nodeById = new Map(nodes.map((node) => [node.facts.id, node]));

/** The listed components at the page's own k. For the model "vcc", one that is a listed node is the same object. */
export const components = data.components.map((facts) => nodeById.get(facts.id) ?? new Group(facts));
if (data.model !== "vcc") {
  // The other models' components do not overlap, and each k-VCC lies within one.
  const holder = new Map(components.flatMap((component) => component.own.map((v) => [v, component])));
  nodes.forEach((node) => node.spans(data.k) && holder.get(node.facts.leaders[0])?.children.push(node));
}

/**
 * Gives a function that finds the items that hold a vertex, in the order of `items`.
 * @template T @param {T[]} items @param {(item: T) => number[]} verticesOf @returns {(vertex: number) => T[]}
 */
export function indexByVertex(items, verticesOf) {
  /** @type {Map<number, T[]>} */
  const index = new Map();
  for (const item of items) verticesOf(item).forEach((v) => index.get(v)?.push(item) ?? index.set(v, [item]));
  return (vertex) => index.get(vertex) ?? [];
}

const lowestNodes = indexByVertex(nodes, ({ own }) => own);

/** The listed nodes that hold a vertex. @param {number} vertex */
export function nodesHolding(vertex) {
  const found = new Set(lowestNodes(vertex));
  for (const node of found) if (node.parent) found.add(node.parent);
  return found;
}

export const wantedNodes = data.focus === null ? new Set(nodes) : nodesHolding(data.focus);

/**
 * The connected pieces that some vertices form, each in the order of a breadth-first search from its first vertex.
 * @param {number[]} vertices @param {(v: number) => Iterable<number>} neighboursOf
 * @param {number[]} removed These are passed over, as if they were not among the vertices.
 */
export function piecesOf(vertices, neighboursOf, removed = []) {
  const isWaiting = new Uint8Array(names.length);
  vertices.forEach((v) => (isWaiting[v] = 1));
  removed.forEach((v) => (isWaiting[v] = 0));
  const pieces = [];
  for (const start of vertices) {
    if (!isWaiting[start]) continue;
    isWaiting[start] = 0;
    const piece = [start];
    for (const v of piece) {
      for (const w of neighboursOf(v)) {
        if (isWaiting[w]) piece.push(w);
        isWaiting[w] = 0;
      }
    }
    pieces.push(piece);
  }
  return pieces;
}
