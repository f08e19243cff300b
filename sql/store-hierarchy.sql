-- Compute the hierarchy once, then look up any vertex's groups at any k from an index.
.load dist/kvcc
.import --csv examples/sample.csv edges
.mode column

CREATE TABLE hierarchy AS SELECT * FROM kvcc_hierarchy('edges');
CREATE INDEX hierarchy_by_vertex ON hierarchy(vertex, k_min, k_max);
CREATE INDEX hierarchy_by_component ON hierarchy(component_id, vertex);

.parameter set :vertex gold
.parameter set :k 4

SELECT own.component_id, group_concat(member.vertex, ' ') AS members
FROM hierarchy AS own JOIN hierarchy AS member USING (component_id)
WHERE own.vertex = :vertex AND :k BETWEEN own.k_min AND own.k_max
GROUP BY own.component_id;
