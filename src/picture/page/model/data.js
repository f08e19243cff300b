// The JSON that the extension wrote into the page, and the groups that it describes. A vertex is an index into `names`.
//
// The *hierarchy*, or *tree*, holds the k-VCCs of every k, each as a child of the one that contains it at a lower k. A
// *node* of the tree is one set of vertices, which is a k-VCC for each k from its `kMin` to its `kMax`. A *group* is
// such a node, or one of the components at the page's own k, which is the k that `kvcc_html` was called with.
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
 * @typedef {object} Facts What the data says about one group. A measure that was too costly to compute is absent.
 * @property {number} size
 * @property {Packed} members The members that the page carries. A node omits those that its children have.
 * @property {number[]} leaders A few members of the highest degree, after which the page names the group.
 * @property {number[]} [excerpt] The members to draw, if they are too many to draw all.
 * @property {number} [edges]
 * @property {number} [clustering]
 * @property {number} [diameter]
 * @property {number} [connectivity]
 * @property {Cut[]} [cuts] Some of its minimum cuts. The one that cuts off the most comes first.
 * @property {number} [cutCount] How many minimum cuts there are, if all were seen.
 * @property {number} [id] The `component_id` that SQL gives it, if it is a component at the page's own k.
 * @property {number} [shared] How many members of such a component are also in another.
 * @property {number} [kMin] Only a node has this property and those below.
 * @property {number} [kMax]
 * @property {number} [parent] The index of its parent in the tree's `nodes`. A parent comes before its children.
 * @property {number} [omitted] How many of its children are not listed.
 * @property {boolean} [afterGap] Whether a node that comes earlier in the hierarchy's order, which is largest first, is
 *   not listed. That can happen with `focus`. A `component_id` is a rank in that order among the nodes at one k, so it
 *   cannot then be worked out by counting the listed nodes.
 *
 * @typedef {object} Tree
 * @property {Facts[]} nodes Largest first.
 * @property {number} total How many there are, listed or not.
 * @property {number[]} counts How many k-VCCs there are, for each k from 1.
 * @property {number[]} wanted How many of those k-VCCs are wanted, for each k from 1.
 *
 * @typedef {object} Vertices
 * @property {(string | string[])[]} names Each vertex's id in SQL, as text, or `[label, id]` if it has a label.
 * @property {number[]} memberships For each vertex, how many components hold it, whether they are listed or not.
 * @property {number[]} cohesion Empty without the hierarchy.
 * @property {(string | number | null)[]} colours Each one's cell in the column that the option `color` names.
 * @property {Packed[]} earlier For each vertex, its neighbours of lower index. The list stops short of the last
 *   vertices if the page has no room for their edges.
 *
 * @typedef {object} Failure Vertices and edges that fail together.
 * @property {number[]} vertices
 * @property {number[][]} edges An edge is here once for each of its parallel lines that fails.
 *
 * @typedef {Failure & {cutOff: number, weight: number}} ListedFailure A failure, with the number of vertices that it
 *   cuts off and their total weight, as in `kvcc_failures`.
 *
 * @typedef {object} Positions From the options `x` and `y`. Both are null for a vertex that lacks either.
 * @property {(number | null)[]} x
 * @property {(number | null)[]} y
 * @property {boolean} isLongitude Whether `x` holds longitudes, to judge by the name of its column.
 *
 * @typedef {object} Network What a page adds when it carries every vertex and every edge.
 * @property {?Positions} positions
 * @property {Packed} roots
 * @property {?number[]} weights
 * @property {?string} weightColumn
 * @property {number[][]} parallel The two ends and the number of lines of each edge that has several.
 * @property {string} failing What may fail in the lists of `failures`, in words. It follows the option `fail`.
 * @property {?(?ListedFailure[])[]} failures The worst single failures, and the worst double ones. A list that took
 *   too long is null. The browser app removes both for a network of one-way links, which the page cannot follow.
 *
 * @typedef {{components: number, wanted: number, covered?: number, shared?: number}} Totals How many components there
 *   are at one k and how many of them are wanted, and how many vertices are in at least one component and in several.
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
 * @property {?number} focusDegree How many neighbours the focus has, carried or not.
 * @property {{vertices: number, edges: number}} limits The most vertices and edges that one drawing may have.
 * @property {{vertices: number, edges: number}} graph
 * @property {Facts[]} components The listed components at the page's own k, which are the largest of those wanted.
 * @property {Totals} totals
 * @property {number[]} sizes Entry i counts the wanted components with at least 2^i vertices and fewer than 2^(i + 1).
 * @property {Vertices} vertices
 * @property {?Tree} tree Null if it was too costly.
 *
 * @typedef {{vertex?: number, group?: Group, cut?: Cut, failure?: Failure}} Target What the user points at, and the
 *   drawing highlights.
 */

/** @type {Data} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

/**
 * Reads an ascending set of numbers, as `pack` in `picture/packed.rs` wrote it. The text gives, for each number, how
 * many numbers were skipped since the one before. Each such count is in base 26, with letters for digits and the least
 * significant first. Its last digit is in lower case, and any others are capitals. So "aaCb" has the counts 0, 0 and
 * 28, and stands for 0, 1 and 30.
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

/**
 * What the page calls a node of the hierarchy, which is always a k-VCC. If the page's model is "ecc" or "core", the
 * plain word "component" is kept for the components of that model.
 */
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

/**
 * A vertex's name for a list or a sentence. A label that several vertices have comes with the id: "Springfield (412)".
 * @param {number} v
 */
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

/** The page has every edge among the first `linked` vertices, and no other edge. */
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
    /**
     * The listed nodes directly inside it, largest first. For a component of the model "ecc" or "core", these are the
     * k-VCCs that it contains at the page's own k.
     * @type {Group[]}
     */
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

/**
 * The listed components at the page's own k. Under the model "vcc", a component may also be a listed node, and this
 * list and `nodes` then share one `Group` for it.
 */
export const components = data.components.map((facts) => nodeById.get(facts.id) ?? new Group(facts));
if (data.model !== "vcc") {
  // Make each k-VCC at the page's own k a child of the component that contains it. The components of the models "ecc"
  // and "core" do not overlap, and each k-VCC lies within one, so any one of its members shows which.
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
