-- Imports a Pajek .net file: numbered labels under *Vertices, then pairs of numbers under *Edges or *Arcs.
-- Run from the project's root: sqlite3 < sql/import-pajek.sql
.load dist/kvcc

-- Take each line whole, since the sections differ in their fields.
CREATE TABLE lines(line TEXT);
.mode ascii
.separator "\037" "\n"
.import examples/pajek.net lines

-- Each line's section, its first number, and the rest of it.
CREATE TABLE items AS
WITH tidy AS (SELECT rowid AS n, trim(replace(line, char(9), ' '), ' ' || char(13, 0xfeff)) AS line FROM lines),
     headings AS MATERIALIZED (SELECT n, lower(substr(line, 1, instr(line || ' ', ' ') - 1)) AS name FROM tidy WHERE line LIKE '*%')
SELECT (SELECT name FROM headings WHERE headings.n < tidy.n ORDER BY n DESC) AS section,
       CAST(line AS INTEGER) AS id, ltrim(substr(line, instr(line || ' ', ' '))) AS rest
FROM tidy WHERE line GLOB '[0-9]*';

-- A label is in quotes, or is one word.
CREATE TABLE labels AS
SELECT id, iif(rest LIKE '"%', substr(rest, 2, instr(substr(rest, 2), '"') - 1), substr(rest, 1, instr(rest || ' ', ' ') - 1)) AS label
FROM items WHERE section = '*vertices';

CREATE TABLE edges AS SELECT id AS src, CAST(rest AS INTEGER) AS dst FROM items WHERE section IN ('*edges', '*arcs');

-- Two vertices can have the same label, so the graph is made of the numbers, and labels are only shown.
.mode box
SELECT component_id, group_concat(coalesce(label, vertex), ' ') AS members
FROM kvcc('edges', 4) LEFT JOIN labels ON id = vertex
GROUP BY component_id;
