-- The tightest groups, when you do not want to choose a k. They are the leaves of the hierarchy: the groups that
-- contain no group of a higher k.
.load dist/kvcc
.import --csv examples/sample.csv edges
.mode column

SELECT component_id, k_max AS k, count(*) AS size, group_concat(vertex, ' ') AS members
FROM kvcc_hierarchy('edges')
WHERE component_id NOT IN (SELECT parent_id FROM kvcc_hierarchy('edges') WHERE parent_id IS NOT NULL)
GROUP BY component_id
ORDER BY k DESC, component_id;
