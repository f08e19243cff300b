-- The edges inside each component. An edge between two shared vertices is inside several.
.load dist/kvcc
.import --csv examples/sample.csv edges
.mode column

-- Many tables have each pair in both directions, and some have loops. Make the sample like that, to show
-- that the query copes.
INSERT INTO edges SELECT dst, src FROM edges UNION ALL SELECT 'ash', 'ash';

-- The table's columns come first in each comparison, so that their collation applies.
CREATE TABLE inside AS
SELECT DISTINCT a.component_id, min(a.vertex, b.vertex) AS src, max(a.vertex, b.vertex) AS dst
FROM edges
CROSS JOIN kvcc('edges', 4) AS a ON edges.src = a.vertex
CROSS JOIN kvcc('edges', 4) AS b ON edges.dst = b.vertex AND b.component_id = a.component_id
WHERE a.vertex <> b.vertex;

SELECT component_id, count(*) AS edges FROM inside GROUP BY component_id;
