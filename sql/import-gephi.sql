-- Imports the edge table that Gephi exports as CSV.
-- Run from the project's root: sqlite3 < sql/import-gephi.sql
.load dist/kvcc

-- The header names the columns. kvcc finds Source and Target, and ignores Type, Weight and the rest.
.import --csv examples/gephi.csv edges

.mode box
SELECT component_id, group_concat(vertex, ' ') AS members FROM kvcc('edges', 4) GROUP BY component_id;
