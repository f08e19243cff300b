-- The edges inside each component. An edge between two shared vertices is inside several.
.load dist/kvcc
.import --csv examples/sample.csv edges
.mode column

-- The table's columns come first in each comparison, so that their collation applies.
CREATE TABLE inside AS
SELECT a.component_id, edges.src, edges.dst
FROM edges
CROSS JOIN kvcc('edges', 4) AS a ON edges.src = a.vertex
CROSS JOIN kvcc('edges', 4) AS b ON edges.dst = b.vertex AND b.component_id = a.component_id;

SELECT component_id, count(*) AS edges FROM inside GROUP BY component_id;
