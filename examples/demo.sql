-- Run from the project's root: sqlite3 < examples/demo.sql
.load dist/kvcc
.import --csv examples/sample.csv edges
.mode box

.print The sample has four close groups. Trees and colours share an edge, colours and
.print metals share a vertex, and two plain edges join metals to planets.
.print
.print Every member has four ties or more, so by degree they are one 4-core:
SELECT component_id, count(*) AS vertices FROM kcore('edges', 4) GROUP BY component_id;

.print
.print But one or two members can break each join. These are the four 4-VCCs:
SELECT component_id, group_concat(vertex, ' ') AS members FROM kvcc('edges', 4) GROUP BY component_id;
