-- The lines and the pairs of lines whose failure cuts off the most demand, with the names of those who lose supply.
.load dist/kvcc
.import --csv examples/lines.csv lines
.import --csv examples/places.csv places
.mode column

-- For a table of edges alone, leave out vertices, roots and vertex_weight. A failure then cuts off all but the largest
-- part. "fail" may also be "vertices" or "any", and "distinct" keeps one weak corridor from filling the list.
CREATE TEMP TABLE network AS SELECT '{
  "vertices": "places", "roots": {"kind": "plant"}, "vertex_weight": "demand", "parallel": true,
  "fail": "edges", "distinct": true, "top": 5}' AS how;

SELECT sizes.value AS k, f.failed, f.weight AS demand,
       (SELECT group_concat(vertex, ' ') FROM kvcc_cut_off('lines', f.failed, how)) AS cut_off
FROM network, json_each('[1, 2]') AS sizes, kvcc_failures('lines', sizes.value, how) AS f
GROUP BY sizes.value, f.failure_id
ORDER BY sizes.value, f.failure_id;
