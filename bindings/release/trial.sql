-- What each library of a release must answer, as in trial.txt.

-- The main query, on a bow tie.
CREATE TABLE edges(src, dst);
INSERT INTO edges VALUES ('a', 'b'), ('b', 'c'), ('c', 'a'), ('c', 'd'), ('d', 'e'), ('e', 'c');
SELECT component_id || ': ' || group_concat(vertex, ' ') FROM kvcc('edges', 2) GROUP BY component_id;

-- Enough edges for several threads: a chain of 3,000 cliques of six, each sharing two vertices with the next.
CREATE VIEW number AS WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n LIMIT 30000) SELECT i FROM n;
CREATE TABLE chain AS
SELECT 4 * clique.i + a.i AS src, 4 * clique.i + b.i AS dst
FROM (SELECT i FROM number LIMIT 3000) AS clique, (SELECT i FROM number LIMIT 6) AS a, (SELECT i FROM number LIMIT 6) AS b
WHERE a.i < b.i;
SELECT max(component_id) || ' components, ' || count(*) || ' rows' FROM kvcc('chain', 3);

-- An error.
SELECT * FROM kvcc('edges', 0);

-- An interrupt, during a slow search of a ring. With the edges in JSON, SQLite runs no steps but kvcc's checks.
CREATE TABLE ring AS SELECT json_group_array(json_array(i, (i + step) % 30000)) AS list
FROM number, (SELECT 1 AS step UNION ALL SELECT 2);
SELECT interrupt_soon();
SELECT count(*) FROM kvcc((SELECT list FROM ring), 4, '{"algorithm": "vcce"}');

-- The connection goes on working.
SELECT kvcc_connectivity('edges');
