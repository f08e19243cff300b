-- The fewest vertices that separate two groups. The same number of disjoint paths joins the groups, which proves
-- that fewer vertices would not do.
.load dist/kvcc
.import --csv examples/sample.csv edges
.mode column

-- Any two sets of vertices will do. These are two of the 4-VCCs.
CREATE TEMP TABLE sides AS
SELECT json_group_array(vertex) FILTER (WHERE component_id = 3) AS a,
       json_group_array(vertex) FILTER (WHERE component_id = 4) AS b
FROM kvcc('edges', 4);

SELECT vertex AS cut FROM sides, kvcc_cut('edges', sides.a, sides.b);

SELECT path_id, group_concat(vertex, ' > ') AS path
FROM (SELECT path_id, vertex FROM sides, kvcc_paths('edges', sides.a, sides.b) ORDER BY path_id, step)
GROUP BY path_id;
