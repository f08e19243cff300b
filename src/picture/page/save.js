// The drawing as a file of its own.

/** The whole figure with its legend, at the size where every name has room. @param {Figure} figure */
function toSvgText(figure) {
  placeLabels(figure, 1);
  const copy = /** @type {SVGElement} */ (figure.root.cloneNode(true));
  copy.querySelectorAll('.trace, [display="none"]').forEach((element) => element.remove());
  const { left, top, right, bottom } = figure.box;
  const legend = svg("g", { "font-family": FONT, "font-size": TEXT_SIZE, fill: SOFT });
  let x = left + 20;
  for (const { text, look } of figure.legend) {
    legend.append(
      svg("circle", { cx: x + 6, cy: bottom + 6, ...look }),
      svg("text", { x: x + 17, y: bottom + 10 }, text),
    );
    x += textWidth(text, false) + 36;
  }
  const [width, height] = [Math.max(right, x) - left, bottom + 24 - top].map(Math.ceil);
  const file = svg(
    "svg",
    { width, height, viewBox: `${round(left)} ${round(top)} ${width} ${height}` },
    svg("title", {}, document.title),
    svg("desc", {}, ["subtitle", "explanation", "omitted"].map((id) => byId(id).textContent).join(" ")),
    copy,
    legend,
  );
  return new XMLSerializer().serializeToString(file);
}

/** @param {Figure} figure @param {string} name */
function saveSvg(figure, name) {
  const href = URL.createObjectURL(new Blob([toSvgText(figure)], { type: "image/svg+xml" }));
  html("a", { href, download: `${name}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
