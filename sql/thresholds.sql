-- How the groups change as weaker links are left out.
.load dist/kvcc
.separator " "
.import examples/string.txt links
.mode column

-- The import stored the scores as text. A number in `where` compares as a number all the same.
WITH thresholds(least) AS (VALUES (150), (700), (750), (800))
SELECT least, count(DISTINCT component_id) AS components, count(DISTINCT vertex) AS proteins
FROM thresholds
LEFT JOIN kvcc('links', 3, json_object('where', json_object('combined_score', json_object('>=', least))))
GROUP BY least;
