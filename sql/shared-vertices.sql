-- The vertices that groups share: those in more than one component.
.load dist/kvcc
.import --csv examples/sample.csv edges
.mode column

SELECT vertex, count(*) AS groups, group_concat(component_id, ' ') AS component_ids
FROM kvcc('edges', 4)
GROUP BY vertex
HAVING count(*) > 1
ORDER BY groups DESC, vertex;
