-- Imports Cytoscape's SIF, in which a line is a vertex, a type of link, and any number of other vertices.
-- Run from the project's root: sqlite3 < sql/import-sif.sql
.load dist/kvcc

-- Take each line whole, since they differ in length.
CREATE TABLE lines(line TEXT);
.mode ascii
.separator "\037" "\n"
.import examples/cytoscape.sif lines

-- Split the lines by way of JSON: at tabs if the file has any, and otherwise at spaces.
CREATE TABLE edges AS
WITH separator(mark) AS (SELECT iif(max(instr(line, char(9))), '\t', ' ') FROM lines),
     split(fields) AS (
         SELECT '[' || replace(json_quote(trim(line, char(13, 0xfeff))), mark, '","') || ']' FROM lines, separator
     )
SELECT fields ->> 0 AS src, other.value AS dst, fields ->> 1 AS type
FROM split, json_each(fields) AS other
WHERE other.key >= 2;

.mode box
SELECT component_id, group_concat(vertex, ' ') AS members FROM kvcc('edges', 4) GROUP BY component_id;
