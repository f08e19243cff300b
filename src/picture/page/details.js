// The panel that describes whatever is pointed at.

/**
 * @typedef {object} Panel What the panel needs from the page.
 * @property {View} view
 * @property {Map<Group, string>} colours
 * @property {(target: Target) => void} reveal
 * @property {(view: View) => void} go
 */

const MOST_CHIPS = 80;

/** @param {Panel} panel @param {?Target} target @returns {Node[]} */
function describe(panel, target) {
  if (target?.vertex !== undefined) return describeVertex(panel, target.vertex);
  const group = target?.group ?? panel.view.opened;
  return group ? describeGroup(panel, group, target?.cut) : describeLevel(panel.view);
}

/** @param {HTMLElement[]} chips @param {number} total */
function chipList(chips, total) {
  const more =
    total > chips.length
      ? [note(`${chips.length ? "and " : ""}${numeral(total - chips.length)} not listed`)]
      : [];
  return html("div", { class: "chips" }, ...chips, ...more);
}

/** The leaders first, and then those that are shared. @param {Panel} panel @param {Group} group */
function memberList({ view, reveal }, group) {
  /** @param {number} v */
  const isShared = (v) => view.memberships(v) > 1 && view.groups.includes(group);
  const { members, facts } = group;
  const first = new Set([...facts.leaders, ...members.filter(isShared), ...members.slice(0, MOST_CHIPS)]);
  const chips = [...first].slice(0, MOST_CHIPS).map((vertex) => {
    return button(names[vertex], () => reveal({ vertex }), { class: isShared(vertex) ? "shared" : "" });
  });
  return chipList(chips, group.size);
}

/** @param {Record<string, string | undefined>} values */
function factList(values) {
  const facts = Object.entries(values).map(([name, value]) =>
    html("div", {}, html("dt", {}, name), html("dd", {}, value ?? "–")),
  );
  return html("dl", {}, ...facts);
}

/** @param {Panel} panel @param {number} vertex */
function describeVertex({ view, colours, reveal }, vertex) {
  /** @param {Group} group */
  const chip = (group) => {
    const style = `border: 2px solid ${colours.get(group) ?? OUTSIDER}`;
    return button(`${reference(view, group)} · ${countedVertices(group.size)}`, () => reveal({ group }), {
      style,
    });
  };
  const level = levelOf(view);
  const { k, isExact } = view.level;
  const count = level.memberships(vertex);
  const isSure = isExact || cohesion[vertex] < k;
  const where =
    isSure && !count
      ? `In no ${k}-${data.noun}`
      : `In ${isSure ? "" : "at least "}${counted(count || 1, `${k}-${data.noun}`)}`;
  const holders = level.holders(vertex);
  const innermost = [...nodesHolding(vertex)].filter(
    (node) => node.kMax === cohesion[vertex] && node.kMax > k,
  );
  const inner = [...new Set([...view.holders(vertex), ...innermost])].filter(
    (group) => !holders.includes(group),
  );
  const id = sqlNames[vertex];
  return [
    html("h2", {}, names[vertex]),
    ...(id === names[vertex] ? [] : [note(`Vertex ${id}`)]),
    note(cohesion.length ? `${where}. Its cohesion is ${cohesion[vertex]}.` : `${where}.`),
    chipList(holders.slice(0, MOST_CHIPS).map(chip), count),
    ...(inner.length
      ? [note("At other values of k:"), chipList(inner.slice(0, MOST_CHIPS).map(chip), inner.length)]
      : []),
  ];
}

/** @param {Panel} panel @param {Group} group @param {Cut} [chosen] */
function describeGroup(panel, group, chosen) {
  const { view, go } = panel;
  const { size, kMin, kMax, facts } = group;
  const k = kShown(view, group);
  const shared = k === data.k ? facts.shared : undefined;
  const measures = {
    vertices: numeral(size),
    edges: facts.edges?.toLocaleString("en-US"),
    ...(shared === undefined ? {} : { shared: numeral(shared) }),
    density: facts.edges === undefined ? undefined : ((2 * facts.edges) / (size * (size - 1))).toPrecision(3),
    clustering: facts.clustering?.toFixed(3),
    diameter: facts.diameter?.toString(),
    connectivity: facts.connectivity?.toString(),
  };
  const actions = [];
  const isOpen = view.opened === group;
  const from = (isOpen && view.above) || view;
  if (
    group.children.length &&
    !(isOpen && view.parts) &&
    (partsOf(group).groups.length > 1 || !group.isDrawable)
  )
    actions.push(button("Open its parts", () => go(partsView(from, group))));
  if (drawnMembers(group).length && !(isOpen && !view.parts))
    actions.push(
      button(group.isDrawable ? "Draw its vertices" : "Draw some vertices", () =>
        go(verticesView(from, group)),
      ),
    );
  return [
    html("h2", {}, `Component ${reference(view, group)}`),
    ...(kMin < kMax ? [note(`A k-VCC for k = ${kMin} to ${kMax}.`)] : []),
    factList(measures),
    ...(Object.values(measures).includes(undefined)
      ? [note("A dash marks a measure too costly for this page; kvcc_summary gives it.")]
      : []),
    html("div", { class: "actions" }, ...actions),
    ...cutList(panel, group, chosen),
    html("h3", {}, "Members"),
    memberList(panel, group),
  ];
}

/** @param {Panel} panel @param {Group} group @param {Cut} [chosen] */
function cutList({ reveal }, group, chosen) {
  const { cuts = [], cutCount } = group.facts;
  if (group.isComplete) return [note("It has no cut: each member is joined to every other.")];
  const isVcc = group.isNode || data.noun === "VCC";
  if (!cuts.length)
    return [note(`Its cuts are too costly for this page${isVcc ? "; kvcc_cuts gives them" : ""}.`)];
  const rows = cuts.map((cut) => {
    const listed = unpack(cut.members).map((v) => names[v]);
    if (listed.length < cut.size) listed.push(`${numeral(cut.size - listed.length)} not listed`);
    const text = listed.join(", ");
    const row = button("", () => reveal({ group, cut }), {
      class: "cut",
      title: text,
      "aria-pressed": `${cut === chosen}`,
    });
    row.append(html("b", {}, `Cuts off ${numeral(cut.cutOff)}: `), text);
    return row;
  });
  const each = `of ${countedVertices(cuts[0].size)}`;
  const scope =
    cutCount === undefined
      ? `The worst found in a short search, each ${each}${isVcc ? "; kvcc_cuts gives all" : ""}.`
      : `It has ${counted(cutCount, "minimum cut")} ${each}.`;
  return [
    html("h3", {}, "Worst cuts"),
    note(scope),
    ...rows,
    ...(chosen && group.isDrawable ? [note("Red rings in a drawing mark the chosen cut.")] : []),
  ];
}

/** @param {View} view */
function describeLevel({ level: { sizes, k }, groups }) {
  const hint = note(
    "Point at a vertex, a component or a bar of the tree to see more. Click to keep it here, and double-click to open it.",
  );
  if (!groups.length || !sizes.length) return [hint];
  const bars = sizes.flatMap((count, i) => {
    if (!count) return [];
    const [low, high] = [Math.max(k + 1, 2 ** i), Math.min(groups[0].size, 2 ** (i + 1) - 1)];
    const bar = html("i", { style: `width: ${(100 * count) / Math.max(...sizes)}%` });
    return [
      html("span", {}, low === high ? `${low}` : `${numeral(low)}–${numeral(high)}`),
      bar,
      html("span", {}, numeral(count)),
    ];
  });
  return [html("h2", {}, "Components by number of vertices"), html("div", { class: "bars" }, ...bars), hint];
}
