-- The count and size of the components at each k. A useful k is often one just past a drop in `largest`.
.load dist/kvcc
.import --csv examples/sample.csv edges
.mode column

WITH component AS (
    SELECT k_min, k_max, count(*) AS size FROM kvcc_hierarchy('edges') GROUP BY component_id
), level(k) AS (
    SELECT 1 UNION ALL SELECT k + 1 FROM level WHERE k < (SELECT max(k_max) FROM component)
)
SELECT k, count(*) AS components, max(size) AS largest, round(avg(size), 1) AS mean_size
FROM level JOIN component ON k BETWEEN k_min AND k_max
GROUP BY k;
