// The page's state, and what each event does to it.

/** A graph this small is drawn whole at first, with the vertices that are in no component. */
const SMALL_GRAPH = 100;

const contextBox = /** @type {HTMLInputElement} */ (byId("context"));
const viewport = new Viewport(byId("stage"), byId("world"), relabel);

/** @type {Level} */
let level = data;
/** @type {Figure & {colours: Map<Component, string>}} */
let figure;
/** Whether the level is too large to draw at once. */
let hasOverview = false;
/** @type {?Target} */
let selected = null;
let relabelling = 0;

function relabel() {
  cancelAnimationFrame(relabelling);
  relabelling = requestAnimationFrame(() => placeLabels(figure, viewport.scale));
}

/** Draws the level, or only the surroundings of one of its components. @param {Component} [centre] */
function draw(centre) {
  const scene = centre ? sceneAround(level, centre) : wholeScene(level, contextBox.checked);
  hasOverview = Boolean(centre) || !scene;
  figure = scene ? drawNetwork(level, scene) : drawOverview(level);
  byId("world").replaceChildren(figure.root);
  byId("back").hidden = !centre;
  byId("context-switch").hidden = !canShowContext() || hasOverview;
  writeCaptions(level, figure);
  if (data.tree?.wanted) drawTree(data.tree, level, figure.colours, chooseK);
  viewport.fit(figure.box);
  select(null);
  placeLabels(figure, viewport.scale);
}

function canShowContext() {
  return carriesGraph && data.graph.vertices <= data.limits.vertices && data.graph.edges <= data.limits.edges;
}

/** @param {number} k */
function chooseK(k) {
  level = levelAt(k);
  draw();
}

/** Lights a target in the drawing and the tree, describes it, and says where it is. @param {?Target} target */
function show(target) {
  const { vertex, component, node } = target ?? {};
  const components = new Set(vertex !== undefined ? holders(level, vertex) : component ? [component] : []);
  const vertices = new Set(node?.members ?? [...components].flatMap(({ members }) => members));
  if (vertex !== undefined) vertices.add(vertex);
  if (node && !component) {
    level.components
      .filter((c) => c.members.length && c.members.every((v) => vertices.has(v)))
      .forEach((c) => components.add(c));
  }
  const beside = new Set(component && figure.beside?.(component));
  for (const element of document.querySelectorAll(".vertex, .region, .label, .node")) {
    const own = targets.get(element) ?? {};
    const inTree =
      own.node && (own.node === node || (vertex !== undefined && own.node.members?.includes(vertex)));
    const lit =
      inTree ||
      vertices.has(own.vertex ?? -1) ||
      (own.component && (components.has(own.component) || beside.has(own.component)));
    element.classList.toggle("lit", Boolean(lit));
  }
  const points = figure.trace(vertices, components, target);
  byId("stage").classList.toggle("picking", points.length > 0);
  const panel = { level, colours: figure.colours, reveal, open: hasOverview ? draw : null };
  byId("details").replaceChildren(...describe(panel, target));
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
  const { vertex, component } = target;
  const isDrawn = () =>
    [...figure.root.querySelectorAll(".vertex")].some((dot) => targets.get(dot)?.vertex === vertex);
  if (vertex !== undefined && !isDrawn()) {
    const home = holders(level, vertex).find((holder) => drawnMembers(holder).includes(vertex));
    if (hasOverview && home) draw(home);
    if (!hasOverview && canShowContext()) {
      contextBox.checked = true;
      draw();
    }
  }
  if (component && !figure.colours.has(component)) draw();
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
}
byId("stage").addEventListener("click", (event) => viewport.dragged || select(targetOf(event)));
byId("stage").addEventListener("dblclick", (event) => {
  const component = targetOf(event)?.component;
  if (component && hasOverview && drawnMembers(component).length) draw(component);
  else if (component) reveal({ component });
});
byId("tree").addEventListener("click", (event) => {
  const target = targetOf(event);
  if (target) reveal(target);
});
byId("back").addEventListener("click", () => draw());
byId("zoom-in").addEventListener("click", () => viewport.zoom(1.4));
byId("zoom-out").addEventListener("click", () => viewport.zoom(1 / 1.4));
byId("fit").addEventListener("click", () => viewport.fit(figure.box));
byId("save").addEventListener("click", () => {
  show(null);
  saveSvg(figure, `${level.k}-${data.noun}s`);
  select(selected);
});
contextBox.addEventListener("change", () => draw());
addEventListener("keydown", (event) => event.key === "Escape" && select(null));
addEventListener("resize", () => viewport.fit(figure.box));
wireSearch(() => level, reveal);

contextBox.checked = canShowContext() && data.focus === null && data.graph.vertices <= SMALL_GRAPH;
draw();
