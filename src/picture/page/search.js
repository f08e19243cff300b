// Finding a vertex by name, or a component by number.

/** Without letter case and accents. @param {string} text */
function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Exact matches first, then by where the query occurs. @param {Level} level @param {string} query @returns {Target[]} */
function findMatches(level, query) {
  const wanted = folded(query);
  const vertices = data.names
    .map((name, vertex) => ({
      vertex,
      at: name === query ? -2 : folded(name).indexOf(wanted),
      length: name.length,
    }))
    .filter(({ at }) => at !== -1)
    .sort((a, b) => a.at - b.at || a.length - b.length);
  const components = level.components.filter(({ id }) => query === `#${id}`);
  return [...components.map((component) => ({ component })), ...vertices.map(({ vertex }) => ({ vertex }))];
}

/** @param {() => Level} currentLevel @param {(target: Target) => void} reveal */
function wireSearch(currentLevel, reveal) {
  const SHOWN = 10;
  const [input, list] = [/** @type {HTMLInputElement} */ (byId("search")), byId("matches")];
  input.addEventListener("input", () => {
    const query = input.value.trim();
    const matches = query ? findMatches(currentLevel(), query) : [];
    const choices = matches.slice(0, SHOWN).map((target) => {
      const text = target.vertex === undefined ? `Component ${query}` : data.names[target.vertex];
      return button(text, () => {
        list.hidden = true;
        reveal(target);
      });
    });
    list.replaceChildren(...choices);
    if (matches.length > SHOWN) list.append(note(`and ${numeral(matches.length - SHOWN)} more`));
    if (!matches.length)
      list.append(
        note(carriesGraph ? "No match." : "No match on this page. The option focus reaches any vertex."),
      );
    list.hidden = !query;
  });
  byId("finder").addEventListener("keydown", (event) => {
    const stops = [input, ...list.querySelectorAll("button")];
    const at = stops.findIndex((stop) => stop === event.target);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[at + step]?.focus();
    if (event.key === "Enter" && at === 0) stops[1]?.click();
    if (event.key === "Escape") list.hidden = true;
  });
  addEventListener("pointerdown", (event) => {
    if (!event.composedPath().includes(byId("finder"))) list.hidden = true;
  });
}
