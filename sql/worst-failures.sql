-- The ten most damaging single failures, and the ten most damaging pairs.
.load dist/kvcc
.import --csv examples/sample.csv edges
.mode column

-- Vertices and edges together. Each cuts off part of its connected component.
SELECT 'vertex' AS kind, vertex AS failure, cut_off FROM kvcc_articulations('edges')
UNION ALL
SELECT 'edge', source || ' - ' || target, cut_off FROM kvcc_bridges('edges')
ORDER BY cut_off DESC, kind DESC, failure
LIMIT 10;

-- Pairs that split a 2-VCC, which neither could do alone. Here cut_off counts the 2-VCC's own vertices, and not
-- those that hang from them. A 2-VCC that no pair splits has larger cuts, which are left out.
SELECT group_concat(vertex, ' + ') AS pair, component_id, cut_off
FROM kvcc_cuts('edges', 2)
GROUP BY cut_id
HAVING count(*) = 2
ORDER BY cut_off DESC, cut_id
LIMIT 10;
