-- Writes a node file and an edge file that Gephi and Cytoscape both import as tables.
.load dist/kvcc
.import --csv examples/sample.csv edges

-- A vertex can be in several components. `component` is the largest of them, to colour by, and `components` lists all.
.headers on
.mode csv
.once target/nodes.csv
SELECT v.vertex AS Id, v.vertex AS Label, cohesion,
       min(component_id) AS component, group_concat(component_id, ' ') AS components
FROM kvcc_cohesion('edges') AS v LEFT JOIN kvcc('edges', 4) AS c ON c.vertex = v.vertex
GROUP BY v.vertex;

-- Each edge once, whichever way round and however often the table has it.
.once target/edges.csv
SELECT DISTINCT min(src, dst) AS Source, max(src, dst) AS Target, 'Undirected' AS Type
FROM edges WHERE src <> dst AND '' NOT IN (src, dst);

-- Read them back.
.import --csv target/nodes.csv nodes
.import --csv target/edges.csv links
.mode column
SELECT * FROM nodes WHERE Id IN ('gold', 'moon', 'zinc');
SELECT count(*) AS edges, kvcc_profile('links', 4) ->> 'components' AS components FROM links;
