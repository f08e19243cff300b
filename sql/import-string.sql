-- Imports protein links as STRING lays them out: a header, spaces between the fields, and each link in both
-- directions. The example holds the graph of sample.csv with made-up scores, and a few weak links.
-- Run from the project's root: sqlite3 < sql/import-string.sql
.load dist/kvcc

.separator " "
.import examples/string.txt links

-- Weak links tie everything together, so keep the confident ones. The import stored the scores as text, where
-- SQL finds '1000' < '700', but a number in `where` compares as a number.
.mode box
SELECT component_id, group_concat(vertex, ' ') AS members
FROM kvcc('links', 4, '{"where": {"combined_score": {">=": 700}}}')
GROUP BY component_id;
