// The words around the picture: what it shows, and what it leaves out.

/** @param {Level} level @param {Figure} figure */
function writeCaptions(level, figure) {
  const { totals } = level;
  const kind = `${level.k}-${data.noun}`;
  const of = data.focus === null ? "" : ` of ${data.names[data.focus]}`;
  document.title = byId("title").textContent = `The ${kind}s${of}`;
  const found = counted(totals.components, "component");
  const graph = `${countedVertices(data.graph.vertices)} and ${counted(data.graph.edges, "edge")}`;
  const several = totals.shared ? `, ${numeral(totals.shared)} of them more than once` : "";
  const cover = totals.covered ? ` Covered: ${countedVertices(totals.covered)}${several}.` : "";
  byId("subtitle").textContent = of
    ? `${numeral(totals.wanted)} of the ${found} in a graph of ${graph}.`
    : `${found} in a graph of ${graph}.${cover}`;

  byId("message").hidden = totals.wanted > 0;
  byId("message").textContent = totals.wanted ? "" : emptyMessage(kind);
  const keys = figure.legend.map(({ text, look }) => {
    return html(
      "span",
      {},
      svg("svg", { width: 16, height: 16 }, svg("circle", { cx: 8, cy: 8, ...look })),
      text,
    );
  });
  byId("legend").replaceChildren(...keys);
  byId("omitted").textContent = [...figure.omitted, ...omissions(level)].join(" ");
  byId("tree-note").textContent = treeNote();
}

/** @param {string} kind */
function emptyMessage(kind) {
  const top = data.tree?.counts.length;
  if (data.focus === null) {
    return `This graph has no ${kind}.${top ? ` The largest k with a k-VCC is ${top}.` : ""}`;
  }
  return `${data.names[data.focus]} is in no ${kind}.${top ? ` The largest k at which it is in a k-VCC is ${top}.` : ""}`;
}

/** @param {Level} level */
function omissions({ components, totals }) {
  const parts = [];
  const missing = totals.wanted - components.length;
  const cut = components.filter(({ members, size }) => members.length < size).length;
  if (missing) {
    const largest = countedVertices(components[components.length - 1].size);
    parts.push(
      `the smallest ${numeral(missing)} of ${numeral(totals.wanted)} components (${largest} or fewer each)`,
    );
  }
  if (cut) parts.push(`some members of ${counted(cut, "component")}`);
  const advice = data.focus === null ? " The option focus draws the components of any one vertex." : "";
  return parts.length ? [`Left out: ${parts.join(", and ")}.${advice}`] : [];
}

function treeNote() {
  const { tree, focus } = data;
  if (!tree) return "Left out: the hierarchy of this graph takes too long to find. kvcc_hierarchy gives it.";
  if (!tree.wanted) return "There are none.";
  const bars = `A bar is a k-VCC${focus === null ? "" : " that holds the focus"}, with its size; those to its right lie inside it.`;
  if (tree.browsable) return `${bars} Click a k to draw it.`;
  const all = tree.nodes.length === tree.wanted;
  return all ? bars : `${bars} Shown: ${numeral(tree.nodes.length)} of ${numeral(tree.wanted)}.`;
}
