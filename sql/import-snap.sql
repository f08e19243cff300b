-- Imports an edge list as SNAP lays it out: comment lines, then two numbers on each line, with a tab between.
-- Run from the project's root: sqlite3 < sql/import-snap.sql
.load dist/kvcc

-- The file has no header, so the table comes first. INTEGER columns make the ids sort as numbers.
CREATE TABLE edges(src INTEGER, dst INTEGER);

-- Skip as many lines as start with #. For a file with spaces between the numbers, use .separator " ".
.mode tabs
.import --skip 4 examples/snap.txt edges

.mode box
SELECT component_id, group_concat(vertex, ' ') AS members FROM kvcc('edges', 4) GROUP BY component_id;
