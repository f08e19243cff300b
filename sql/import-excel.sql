-- Imports a sheet saved from Excel as "CSV UTF-8". This one has a byte-order mark, a title, CRLF line ends,
-- empty rows and padded cells, and the semicolons that Excel writes where the decimal mark is a comma.
-- Run from the project's root: sqlite3 < sql/import-excel.sql
.load dist/kvcc

-- Skip every line above the header. For a file with commas, leave out the .separator line.
.mode csv
.separator ";"
.import --skip 2 examples/excel.csv edges

-- The headings are not conventional ones, so name them. "merge" makes 'ash ' and 'ash' one vertex.
.mode box
SELECT component_id, group_concat(vertex, ' ') AS members
FROM kvcc('edges', 4, '{"source": "Name", "target": "Tied to", "ids": "merge"}')
GROUP BY component_id;
