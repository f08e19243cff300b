-- Why two vertices share no k-VCC. Usually a cut of fewer than k vertices parts them. If they have k paths
-- or more, some of those run through vertices that are in no k-connected group with both.
.load dist/kvcc
.import --csv examples/sample.csv edges
.mode column

.parameter set :a ash
.parameter set :b teal

-- The largest k at which they are together, and their paths through the whole graph.
SELECT
    (SELECT coalesce(max(x.k_max), 0)
     FROM kvcc_hierarchy('edges') AS x JOIN kvcc_hierarchy('edges') AS y USING (component_id)
     WHERE x.vertex = :a AND y.vertex = :b) AS together_up_to,
    kvcc_connectivity('edges', :a, :b) AS paths;

-- Each path, with its weakest vertex's cohesion.
SELECT path_id, group_concat(vertex, ' > ') AS path, min(cohesion) AS weakest
FROM (
    SELECT * FROM kvcc_paths('edges', :a, :b) LEFT JOIN kvcc_cohesion('edges') USING (vertex)
    ORDER BY path_id, step
)
GROUP BY path_id;

-- The fewest vertices that part them. If the two are adjacent, no such cut exists, and this query fails.
SELECT vertex AS cut FROM kvcc_cut('edges', :a, :b);
