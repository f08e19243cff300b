// The panel that describes whatever is pointed at.

/**
 * @typedef {object} Panel What the panel needs from the page.
 * @property {Level} level
 * @property {Map<Component, string>} colours
 * @property {(target: Target) => void} reveal
 * @property {?((component: Component) => void)} open Draws one component, on a page that has an overview.
 */

const MOST_CHIPS = 80;

/** @param {Panel} panel @param {?Target} target @returns {Node[]} */
function describe(panel, target) {
  if (target?.vertex !== undefined) return describeVertex(panel, target.vertex);
  if (target?.component) return describeComponent(panel, target.component);
  return target?.node ? describeNode(panel, target.node) : describeLevel(panel.level);
}

/** @param {string} text */
function note(text) {
  return html("p", { class: "note" }, text);
}

/** @param {HTMLElement[]} chips @param {number} total */
function chipList(chips, total) {
  const more =
    total > chips.length
      ? [note(`${chips.length ? "and " : ""}${numeral(total - chips.length)} not listed`)]
      : [];
  return html("div", { class: "chips" }, ...chips, ...more);
}

/** @param {Panel} panel @param {number[]} members @param {number} size */
function memberList({ level, reveal }, members, size) {
  const first = [...members].sort((a, b) => level.memberships[b] - level.memberships[a]).slice(0, MOST_CHIPS);
  const chips = first.map((vertex) => {
    return button(data.names[vertex], () => reveal({ vertex }), {
      class: level.memberships[vertex] > 1 ? "shared" : "",
    });
  });
  return chipList(chips, size);
}

/** @param {Record<string, ?string>} values */
function factList(values) {
  const facts = Object.entries(values).map(([name, value]) =>
    html("div", {}, html("dt", {}, name), html("dd", {}, value ?? "–")),
  );
  return html("dl", {}, ...facts);
}

/** @param {Panel} panel @param {number} vertex */
function describeVertex({ level, colours, reveal }, vertex) {
  const chips = holders(level, vertex)
    .slice(0, MOST_CHIPS)
    .map((component) => {
      const style = `border: 2px solid ${colours.get(component) ?? OUTSIDER}`;
      return button(`#${component.id} · ${countedVertices(component.size)}`, () => reveal({ component }), {
        style,
      });
    });
  const count = level.memberships[vertex];
  const kind = `${level.k}-${data.noun}`;
  return [
    html("h2", {}, data.names[vertex]),
    note(count ? `In ${counted(count, kind)}` : `In no ${kind}`),
    chipList(chips, count),
  ];
}

/** @param {Panel} panel @param {Component} component */
function describeComponent(panel, component) {
  const { id, size, shared, members, measures } = component;
  const { open } = panel;
  const facts = {
    vertices: numeral(size),
    edges: numeral(measures.edges),
    shared: numeral(shared),
    density: ((2 * measures.edges) / (size * (size - 1))).toPrecision(3),
    clustering: measures.clustering?.toFixed(3) ?? null,
    diameter: measures.diameter?.toString() ?? null,
    connectivity: measures.connectivity?.toString() ?? null,
  };
  return [
    html("h2", {}, `Component #${id}`),
    factList(facts),
    ...(Object.values(facts).includes(null)
      ? [note("A dash marks a measure too costly for this page; kvcc_summary gives it.")]
      : []),
    ...(open && drawnMembers(component).length ? [button("Draw its vertices", () => open(component))] : []),
    memberList(panel, members, size),
  ];
}

/** @param {Panel} panel @param {TreeNode} node */
function describeNode(panel, { kMin, kMax, size, members }) {
  const range = kMin === kMax ? `A ${kMin}-VCC` : `A k-VCC for k = ${kMin} to ${kMax}`;
  const facts = factList({ vertices: numeral(size), connectivity: `${kMax}` });
  return [html("h2", {}, range), facts, memberList(panel, members ?? [], size)];
}

/** @param {Level} level */
function describeLevel({ sizes, k, totals, components }) {
  if (!totals.wanted) return [note("Point at a vertex or a bar of the tree to see more.")];
  const bars = sizes.flatMap((count, i) => {
    if (!count) return [];
    const [low, high] = [Math.max(k + 1, 2 ** i), Math.min(components[0].size, 2 ** (i + 1) - 1)];
    const bar = html("i", { style: `width: ${(100 * count) / Math.max(...sizes)}%` });
    return [
      html("span", {}, low === high ? `${low}` : `${numeral(low)}–${numeral(high)}`),
      bar,
      html("span", {}, numeral(count)),
    ];
  });
  const hint = note(
    "Point at a vertex, a component or a bar of the tree to see more. Click to keep it here.",
  );
  return [html("h2", {}, "Components by number of vertices"), html("div", { class: "bars" }, ...bars), hint];
}
