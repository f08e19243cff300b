-- The k-core, the k-ECC and the k-VCC side by side, by the paper's three measures.
.load dist/kvcc
.import --csv examples/sample.csv edges
.mode column

SELECT
    model.value AS model,
    count(*) AS components,
    max(vertices) AS largest,
    round(avg(diameter), 2) AS diameter,
    round(avg(density), 2) AS density,
    round(avg(clustering), 2) AS clustering
FROM json_each('["core", "ecc", "vcc"]') AS model,
    kvcc_summary('edges', 4, json_object('model', model.value))
GROUP BY model.key;
