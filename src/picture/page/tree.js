// The hierarchy: k runs across, and each k-VCC is a bar over the values of k at which it is one.

const TREE_ROW = 21;

/**
 * The first k of each column, and one past the last. Values of k between which nothing changes share a column.
 * @param {TreeNode[]} nodes @param {number[]} counts @param {number} k
 */
function columnStarts(nodes, counts, k) {
  const starts = [1, counts.length + 1, k, k + 1, ...nodes.flatMap((node) => [node.kMin, node.kMax + 1])];
  counts.forEach((count, i) => (counts.length <= 12 || count !== counts[i - 1]) && starts.push(i + 1));
  return [...new Set(starts)].filter((start) => start <= counts.length + 1).sort((a, b) => a - b);
}

/**
 * Gives each node a row, which it shares with its first child, or with the count of those left out.
 * Branches that reach `k` come first.
 * @param {Tree} tree @param {number} k
 */
function treeRows({ nodes, wanted }, k) {
  const reach = nodes.map((node) => Math.min(k, node.kMax));
  /** @type {Map<?number, number[]>} */
  const children = new Map([null, ...nodes.keys()].map((i) => [i, []]));
  for (let i = nodes.length - 1; i >= 0; i--) {
    const { parent } = nodes[i];
    if (!isWanted(nodes[i])) continue;
    children.get(parent)?.push(i);
    if (parent !== null) reach[parent] = Math.max(reach[parent], reach[i]);
  }
  for (const list of children.values()) {
    list.sort((a, b) => reach[a] - reach[b]);
    // The trunk of a large tree goes last, or its deep branches would push all others out of sight.
    if (nodes.length < wanted && list.length > 1 && nodes[list[list.length - 1]].omitted)
      list.unshift(...list.splice(-1));
  }
  /** @type {Map<TreeNode, number>} */
  const rows = new Map();
  for (let stack = children.get(null) ?? [], row = 0, i; (i = stack.pop()) !== undefined;) {
    rows.set(nodes[i], row);
    stack.push(...(children.get(i) ?? []));
    if (nodes[i].omitted || !children.get(i)?.length) row++;
  }
  return rows;
}

/** A count in four characters or so. @param {number} count */
function compact(count) {
  return count < 1e4
    ? `${count}`
    : count < 1e6
      ? `${Math.round(count / 1e3)}k`
      : `${(count / 1e6).toFixed(1)}M`;
}

/** @param {Tree} tree @param {Level} level @param {Map<Component, string>} colours @param {(k: number) => void} choose */
function drawTree(tree, level, colours, choose) {
  const MARGIN = 36;
  const rows = treeRows(tree, data.k);
  const starts = columnStarts([...rows.keys()], tree.counts, level.k);
  const column = Math.max(
    tree.counts.length > 12 ? 42 : 32,
    Math.min(56, Math.floor(292 / (starts.length - 1))),
  );
  /** @param {number} k */
  const xOf = (k) => MARGIN + column * starts.indexOf(k);
  /** @param {TreeNode} node */
  const yOf = (node) => ((rows.get(node) ?? 0) + 0.7) * TREE_ROW;

  const heads = starts.slice(0, -1).map((k, i) => {
    const head = button("", () => choose(k), {
      style: `width: ${column}px`,
      class: k === level.k ? "current" : "",
    });
    head.append(
      html("b", {}, starts[i + 1] > k + 1 ? `${k}–${starts[i + 1] - 1}` : `${k}`),
      compact(tree.counts[k - 1]),
    );
    head.toggleAttribute("disabled", !tree.browsable);
    return head;
  });
  const corner = html("span", { style: `width: ${MARGIN}px` }, html("b", {}, "k"), "count");

  const height = (Math.max(0, ...rows.values()) + 1.5) * TREE_ROW;
  const drawing = svg("svg", {
    width: xOf(tree.counts.length + 1) + (tree.nodes.length < tree.wanted ? 50 : 4),
    height,
  });
  if (level.k <= tree.counts.length)
    drawing.append(svg("rect", { x: xOf(level.k), width: column, height, fill: "#dfe9f7" }));
  const branches = svg("path", { fill: "none", stroke: OUTSIDER });
  drawing.append(branches);
  let path = "";
  for (const node of rows.keys()) {
    const [left, right, y] = [xOf(node.kMin) + 4, xOf(node.kMax + 1) - 4, yOf(node)];
    if (node.parent !== null) path += `M${left - 8} ${yOf(tree.nodes[node.parent])}h4V${y}h4`;
    if (node.omitted) {
      const look = { x: right + 9, y: y + 3.7, fill: "#5d6675", "text-anchor": "start" };
      drawing.append(svg("text", look, `+${numeral(node.omitted)} smaller`));
    }
    const component = componentOf(level, node);
    const colour = component && colours.get(component);
    const pale = !colour || SHADES.slice(0, 3).includes(colour);
    const look = { fill: colour ?? "#fff", stroke: colour ?? "#b9c0cb" };
    const bar = svg("rect", { x: left, y: y - 7.5, width: right - left, height: 15, rx: 4, ...look });
    const middle = spans(node, level.k) ? xOf(level.k) + column / 2 : left + column / 2 - 4;
    const size = svg("text", { x: middle, y: y + 3.7, fill: pale ? INK : "#fff" }, compact(node.size));
    drawing.append(standFor({ node, component }, svg("g", { class: "node" }, bar, size)));
  }
  assign(branches, { d: path });
  const pane = byId("tree");
  pane.replaceChildren(html("div", { id: "levels" }, corner, ...heads), drawing);
  if (pane.dataset.shown) return;
  const first = tree.nodes.find((node) => rows.has(node) && spans(node, level.k));
  pane.scrollTo(
    xOf(Math.min(level.k, tree.counts.length)) + 3 * column - pane.clientWidth,
    first && tree.nodes.length < tree.wanted ? yOf(first) - 0.7 * pane.clientHeight : 0,
  );
  pane.dataset.shown = "yes";
}
