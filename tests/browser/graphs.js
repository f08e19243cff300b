// Tables of edges, as SQL.

export function table(pairs) {
  return `CREATE TABLE edges(a, b); INSERT INTO edges VALUES ${pairs.map(([a, b]) => `(${a}, ${b})`).join(",\n")};`;
}

export function clique(vertices) {
  return vertices.flatMap((b, i) => vertices.slice(0, i).map((a) => [a, b]));
}

export function range(start, length) {
  return Array.from({ length }, (_, i) => start + i);
}

/** Groups of five that overlap at random, so that no layout can keep their hulls apart. */
export function tangle(groups, vertices) {
  let state = 1;
  const pick = () => `'person ${(state = (state * 48271) % 2147483647) % vertices}'`;
  return table(range(0, groups).flatMap(() => clique(range(0, 5).map(pick))));
}

/** A ring of 4000 vertices that is one 4-VCC, with 3000 cliques that each share one or two of them. */
export const LARGE = table([
  ...range(0, 4000).flatMap((v) => [1, 2].map((step) => [v, (v + step) % 4000])),
  ...range(0, 3000).flatMap((i) => clique([...range(i, 1 + (i % 2)), ...range(10000 + 4 * i, 4 - (i % 2))])),
]);

/** A ring in which each vertex is joined to the next `reach`, so that its connectivity is twice that. */
export function ring(start, length, reach) {
  return range(0, length).flatMap((i) =>
    range(1, reach).map((step) => [start + i, start + ((i + step) % length)]),
  );
}

/** So many edges with no end in common, from one run of vertices to another. */
export function rungs(from, to, count) {
  return range(0, count).map((i) => [from + i, to + i]);
}

/**
 * One 2-VCC of 2,106 vertices. At k = 3 a clique breaks off, and at k = 4 the rest splits into the rings of
 * 1,600 and 500. The smaller is two rings, which part at k = 6.
 */
export const GIANT = table([
  ...ring(0, 1600, 3),
  ...ring(2000, 300, 4),
  ...ring(3000, 200, 4),
  ...clique(range(4000, 6)),
  ...rungs(100, 4000, 2),
  ...rungs(0, 2000, 3),
  ...rungs(2100, 3000, 5),
]);

/** Each vertex from 30 on is joined to a run of the first: the later the vertex, the shorter the run. */
export function onion(size) {
  const run = (v) => range(0, Math.max(3, Math.round(29 - (v - 30) / 12)));
  return table([...clique(range(0, 30)), ...range(30, size - 30).flatMap((v) => run(v).map((w) => [v, w]))]);
}
