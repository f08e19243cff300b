-- The edges inside each component. An edge between two shared vertices is inside several.
.load dist/kvcc
.import --csv examples/sample.csv edges
.mode column

CREATE TABLE inside AS
SELECT a.component_id, edges.src, edges.dst
FROM edges
CROSS JOIN kvcc('edges', 4) AS a ON a.vertex = edges.src
CROSS JOIN kvcc('edges', 4) AS b ON b.vertex = edges.dst AND b.component_id = a.component_id;

SELECT component_id, count(*) AS edges FROM inside GROUP BY component_id;
