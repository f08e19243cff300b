// The words around the picture: what it shows, and what it leaves out.

/** @param {View} view @param {Figure} figure @param {(view: View) => void} go */
function writeCaptions(view, figure, go) {
  const { k, totals } = view.level;
  const kind = `${k}-${data.noun}`;
  const heading = `The ${kind}s${data.focus === null ? "" : ` of ${names[data.focus]}`}`;
  document.title = byId("title").textContent = data.title ?? heading;
  const found = counted(totals.components, "component");
  const graph = `${countedVertices(data.graph.vertices)} and ${counted(data.graph.edges, "edge")}`;
  const several = totals.shared ? `, ${numeral(totals.shared)} of them more than once` : "";
  const cover = totals.covered ? ` Covered: ${countedVertices(totals.covered)}${several}.` : "";
  byId("subtitle").textContent =
    (data.title === null ? "" : `${heading}: `) +
    (data.focus === null
      ? `${found} in a graph of ${graph}.${cover}`
      : `${numeral(totals.wanted)} of the ${found} in a graph of ${graph}.`);

  byId("message").hidden = totals.wanted > 0 || Boolean(view.opened);
  byId("message").textContent = totals.wanted ? "" : emptyMessage(kind);
  byId("warnings").hidden = !data.warnings.length;
  byId("warnings").replaceChildren(
    ...data.warnings.map((text) => html("li", {}, html("b", {}, "Warning: "), text)),
  );
  byId("inside").hidden = !view.above;
  byId("trail").replaceChildren(...trail(view, go));
  byId("explanation").textContent = explanation(view);

  const keys = figure.legend.map(({ text, look }) => {
    return html(
      "span",
      {},
      svg("svg", { width: 16, height: 16 }, svg("circle", { cx: 8, cy: 8, ...look })),
      text,
    );
  });
  byId("legend").replaceChildren(...keys);
  byId("omitted").textContent = [...figure.omitted, ...omissions(view, figure)].join(" ");
  byId("tree-note").textContent = treeNote();
}

/** The way from the level to this view, each step a link. @param {View} view @param {(view: View) => void} go */
function trail(view, go) {
  /** @param {View} step */
  const name = (step) => {
    if (!step.opened || !step.above) return `All ${step.level.k}-${data.noun}s`;
    return `${step.parts ? "Parts" : "Vertices"} of ${reference(step.above, step.opened)}`;
  };
  /** @type {(Node | string)[]} */
  const steps = [name(view)];
  for (let step = view.above; step; step = step.above) {
    const to = step;
    steps.unshift(
      button(name(to), () => go(to)),
      " › ",
    );
  }
  return steps;
}

/** What becomes of an opened group as k rises. @param {View} view */
function explanation(view) {
  const { opened, parts } = view;
  if (!opened) return "";
  const size = countedVertices(opened.size);
  if (!parts) return opened.isComplete ? `${size}, each joined to every other.` : `${size}.`;
  const { groups, main, splitsAt, omitted } = parts;
  const count = groups.length - main.length + omitted;
  const small = `${counted(count, "small group")} ${count === 1 ? "breaks" : "break"} off`;
  if (splitsAt === null) {
    // A component of another model can be a k-VCC as it stands.
    if (main[0].size === opened.size) return `${size}. It is one k-VCC up to k = ${main[0].kMax}.`;
    const core = `At k = ${kShown(view, main[0])}, ${countedVertices(main[0].size)} remain.`;
    return `${size}. As k rises it shrinks${omitted ? "" : " without splitting"}${count ? `, and ${small}` : ""}. ${core}`;
  }
  const sizes = main.map((part) => numeral(part.size));
  const list =
    sizes.length > 5
      ? `${sizes.slice(0, 4).join(", ")} and smaller ones`
      : `${sizes.slice(0, -1).join(", ")} and ${sizes.at(-1)}`;
  return `${size}. At k = ${splitsAt} it splits into parts of ${list}.${count ? ` On the way, ${small}.` : ""}`;
}

/** @param {string} kind */
function emptyMessage(kind) {
  if (data.focus === null)
    return `This graph has no ${kind}.${topK ? ` The largest k with a k-VCC is ${topK}.` : ""}`;
  return `${names[data.focus]} is in no ${kind}.${topK ? ` The largest k at which it is in a k-VCC is ${topK}.` : ""}`;
}

/** @param {View} view @param {Figure} figure */
function omissions({ groups, level, opened, parts }, figure) {
  if (opened && !parts) return [];
  const left = [];
  const missing = parts ? parts.omitted : level.totals.wanted - groups.length;
  const cut = groups.filter(({ members, size }) => members.length < size).length;
  if (missing) {
    const largest = parts ? nodes.at(-1) : (groups.at(-1) ?? nodes.at(-1));
    const bound =
      largest && !largest.facts.afterGap ? ` (${countedVertices(largest.size)} or fewer each)` : "";
    left.push(`the smallest ${numeral(missing)} of ${numeral(groups.length + missing)} components${bound}`);
  }
  if (cut) left.push(`some members of ${counted(cut, "component")}`);
  if (data.focus !== null && !level.totals.wanted && !opened) {
    const degree = data.focusDegree ?? 0;
    const unseen = degree - neighbours[data.focus].filter((v) => figure.vertices.has(v)).length;
    if (unseen) left.push(`${numeral(unseen)} of its ${counted(degree, "neighbour")}`);
  }
  const advice = data.focus === null ? " The option focus draws the components of any one vertex." : "";
  return left.length ? [`Left out: ${left.join(", and ")}.${advice}`] : [];
}

function treeNote() {
  const { tree, focus } = data;
  if (!tree) return "Left out: the hierarchy of this graph takes too long to find. kvcc_hierarchy gives it.";
  if (!topK) return "There are none.";
  const bar = `A bar is a k-VCC${focus === null ? "" : " that holds the focus"}`;
  const bars = `${bar}, ${treeHasRows ? "with" : "at the height of"} its size. Those that branch from it lie inside it.`;
  const some = focus === null && nodes.length < tree.total;
  return some ? `${bars} Shown: the largest ${numeral(nodes.length)} of ${numeral(tree.total)}.` : bars;
}
