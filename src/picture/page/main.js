// The page's state, and what each event does to it.

/** A graph this small is drawn whole at first, with the vertices that are in no component. */
const SMALL_GRAPH = 100;

const contextBox = /** @type {HTMLInputElement} */ (byId("context"));
const kBox = /** @type {HTMLInputElement} */ (byId("k"));
const viewport = new Viewport(byId("stage"), byId("world"), relabel);

const canShowContext =
  linked === data.graph.vertices && linked <= data.limits.vertices && data.graph.edges <= MOST.edges;
const canChooseK = topK > 0 && data.noun === "VCC";

/** @type {View} */
let view;
/** @type {Figure} */
let figure;
/** @type {?Target} */
let selected = null;
let relabelling = 0;

function relabel() {
  cancelAnimationFrame(relabelling);
  relabelling = requestAnimationFrame(() => placeLabels(figure, viewport.scale));
}

/** @param {View} next */
function go(next) {
  view = next;
  const scene = sceneFor(view, contextBox.checked) ?? (view.groups.length ? null : sceneOf([], []));
  figure = scene ? drawNetwork(view, scene) : drawOverview(view);
  byId("world").replaceChildren(figure.root);
  byId("context-switch").hidden = !canShowContext || !scene || Boolean(view.opened);
  kBox.value = `${view.level.k}`;
  writeCaptions(view, figure, go);
  if (data.tree && wantedNodes.size) drawTree(data.tree, view, figure.colours);
  viewport.fit(figure.box);
  select(null);
  placeLabels(figure, viewport.scale);
}

/** Draws a level; or, if that would be one disc, what the disc holds. @param {number} k */
function chooseK(k) {
  const level = levelView(k);
  const [first] = level.groups;
  const isOneDisc = first && level.level.totals.wanted === 1 && !first.isDrawable && !sceneFor(level, false);
  go((isOneDisc && openedView(level, first)) || level);
}

/** The vertices and the groups that a target lights. @param {Target} target */
function litBy({ vertex, group, cut }) {
  if (vertex !== undefined) {
    const groups = view.holders(vertex);
    const drawn = figure.vertices.size ? groups.flatMap(({ members }) => members) : [];
    return { vertices: new Set([vertex, ...drawn]), groups: new Set(groups) };
  }
  const members = group && cut ? [...unpack(cut.members), ...cutOffBy(group, cut)] : group?.members;
  const groups = new Set(group ? [group] : []);
  // A group that is not drawn shows as those inside it that are, or else as the one around it.
  if (group && !figure.colours.has(group)) {
    for (const outer of groups)
      if (!figure.colours.has(outer)) outer.children.forEach((child) => groups.add(child));
    for (let outer = group.parent; outer; outer = outer.parent)
      if (figure.colours.has(outer)) groups.add(outer);
  }
  return { vertices: new Set(members), groups };
}

/** Lights a target in the drawing and the tree, describes it, and says where it is. @param {?Target} target */
function show(target) {
  const { vertices, groups } = litBy(target ?? {});
  const beside = new Set(target?.group && figure.beside?.(target.group));
  for (const element of byId("stage").querySelectorAll(".vertex, .region, .label")) {
    const { vertex = -1, group } = targets.get(element) ?? {};
    element.classList.toggle("lit", group ? groups.has(group) || beside.has(group) : vertices.has(vertex));
    element.classList.toggle("chosen", vertex === target?.vertex);
  }
  const inTree = target?.vertex === undefined ? new Set([target?.group]) : nodesHolding(target.vertex);
  for (const element of byId("tree").querySelectorAll(".node")) {
    element.classList.toggle("lit", inTree.has(/** @type {Group} */ (targets.get(element)?.group)));
  }
  // A group that is selected, and not only pointed at, shows its worst cut.
  const marked = target && target === selected ? { cut: target.group?.facts.cuts?.[0], ...target } : target;
  const points = figure.trace(vertices, groups, marked);
  byId("stage").classList.toggle("picking", points.length > 0);
  byId("details").replaceChildren(...describe({ view, colours: figure.colours, reveal, go }, marked));
  return points;
}

/** @param {?Target} target */
function select(target) {
  selected = target;
  const points = show(target);
  relabel();
  return points;
}

/** Selects a target and brings it into view, in another drawing if need be. @param {Target} target */
function reveal(target) {
  const { vertex, group, cut } = target;
  const level = levelOf(view);
  if (vertex !== undefined && !figure.vertices.has(vertex)) {
    const home = viewOfVertex(view, vertex);
    if (!home && canShowContext) contextBox.checked = true;
    const isInDisc = !figure.vertices.size && view.holders(vertex).length > 0;
    if (home || canShowContext || !isInDisc) go(home ?? level);
  } else if (group && cut) {
    if (group.isDrawable && !group.members.every((v) => figure.vertices.has(v)))
      go(verticesView(view, group));
  } else if (group && !figure.colours.has(group) && level.groups.includes(group)) {
    go(level);
  }
  const points = select(target);
  if (points.length) viewport.fit(boxAround(points, 90));
}

/** @param {Event} event */
function targetOf(event) {
  return (
    event
      .composedPath()
      .map((element) => targets.get(element))
      .find(Boolean) ?? null
  );
}

for (const pane of [byId("stage"), byId("tree")]) {
  pane.addEventListener(
    "pointerover",
    (event) => viewport.pointers.size || show(targetOf(event) ?? selected),
  );
  pane.addEventListener("pointerleave", () => show(selected));
  pane.addEventListener("dblclick", (event) => {
    const { group, vertex = -1 } = targetOf(event) ?? {};
    const chosen = group ?? view.holders(vertex)[0];
    const next =
      chosen && chosen !== view.opened && openedView(pane.id === "tree" ? levelOf(view) : view, chosen);
    if (next) go(next);
  });
}
byId("stage").addEventListener("click", (event) => viewport.dragged || select(targetOf(event)));
byId("tree").addEventListener("click", (event) => {
  const k = /** @type {Element} */ (event.target).closest(".level")?.getAttribute("data-k");
  if (k && canChooseK) chooseK(Number(k));
  else select(targetOf(event));
});
kBox.addEventListener("change", () => kBox.value && kBox.reportValidity() && chooseK(kBox.valueAsNumber));
byId("back").addEventListener("click", () => go(view.above ?? view));
byId("zoom-in").addEventListener("click", () => viewport.zoom(1.4));
byId("zoom-out").addEventListener("click", () => viewport.zoom(1 / 1.4));
byId("fit").addEventListener("click", () => viewport.fit(figure.box));
byId("save").addEventListener("click", () => {
  show(null);
  saveSvg(figure, `${view.level.k}-${data.noun}s`);
  select(selected);
});
contextBox.addEventListener("change", () => go(view));
addEventListener("keydown", (event) => event.key === "Escape" && select(null));
// In a frame the script may run before the stage has a size, and no resize event follows.
new ResizeObserver(() => viewport.fittedSize === viewport.size || viewport.fit(figure.box)).observe(
  byId("frame"),
);
wireSearch(() => view, reveal);

kBox.max = `${Math.max(topK, data.k)}`;
byId("k-switch").hidden = !canChooseK;
byId("tree").classList.toggle("browsable", canChooseK);
contextBox.checked = canShowContext && data.focus === null && data.graph.vertices <= SMALL_GRAPH;
chooseK(data.k);
