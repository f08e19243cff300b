-- Imports an adjacency matrix, with labels along the top and down the side. Any cell above zero is an edge.
-- Run from the project's root: sqlite3 < sql/import-matrix.sql
.load dist/kvcc

-- Take each line whole, so that no column has to be named.
CREATE TABLE lines(line TEXT);
.mode ascii
.separator "\037" "\n"
.import examples/matrix.csv lines

-- Split the lines at their commas, by way of JSON. A label must not hold one.
CREATE TABLE cells AS
SELECT lines.rowid AS y, cell.key AS x, trim(cell.value, ' "' || char(13)) AS value
FROM lines, json_each('[' || replace(json_quote(line), ',', '","') || ']') AS cell;

CREATE TABLE edges AS
SELECT side.value AS src, top.value AS dst
FROM cells AS cell
JOIN cells AS side ON side.y = cell.y AND side.x = 0
JOIN cells AS top ON top.x = cell.x AND top.y = 1
WHERE cell.x > 0 AND cell.y > 1 AND CAST(cell.value AS REAL) > 0;

.mode box
SELECT component_id, group_concat(vertex, ' ') AS members FROM kvcc('edges', 4) GROUP BY component_id;
