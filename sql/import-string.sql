-- Imports protein links as STRING lays them out: a header, spaces between the fields, and each link in both
-- directions. The example holds the graph of sample.csv with made-up scores, and a few weak links.
-- Run from the project's root: sqlite3 < sql/import-string.sql
.load dist/kvcc

-- Left to itself, .import would store the score as text, and '1000' < '700'.
CREATE TABLE links(protein1 TEXT, protein2 TEXT, combined_score INTEGER);
.separator " "
.import --skip 1 examples/string.txt links

-- Weak links tie everything together, so keep the confident ones.
CREATE VIEW edges AS SELECT protein1, protein2 FROM links WHERE combined_score >= 700;

.mode box
SELECT component_id, group_concat(vertex, ' ') AS members FROM kvcc('edges', 4) GROUP BY component_id;
