-- Look up any vertex's groups at any k. A named table computes the hierarchy at its first use on a connection,
-- and again only if the graph has changed.
.load dist/kvcc
.import --csv examples/sample.csv edges
.mode column

CREATE VIRTUAL TABLE hierarchy USING kvcc_hierarchy('edges');

.parameter set :vertex gold
.parameter set :k 4

SELECT own.component_id, group_concat(member.vertex, ' ') AS members
FROM hierarchy AS own JOIN hierarchy AS member USING (component_id)
WHERE own.vertex = :vertex AND :k BETWEEN own.k_min AND own.k_max
GROUP BY own.component_id;

-- Store a copy if some readers lack the extension, or if each request opens a new connection. The copy is not updated
-- when the edges change.
CREATE TABLE stored AS SELECT * FROM hierarchy;
CREATE INDEX stored_by_vertex ON stored(vertex, k_min, k_max);

SELECT max(k_max) AS cohesion FROM stored WHERE vertex = :vertex;
