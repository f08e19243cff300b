-- The groups of each year, each matched with the previous year's group that it grew out of.
.load dist/kvcc
.import --csv examples/messages.csv messages
.mode column

-- Dates in ISO form compare as text. For Unix times, pass unixepoch(year || '-01-01') and so on.
CREATE TEMP TABLE members AS
WITH years(year) AS (SELECT DISTINCT CAST(strftime('%Y', sent) AS INTEGER) FROM messages)
SELECT year, component_id AS id, vertex, count(*) OVER (PARTITION BY year, component_id) AS size
FROM years, kvcc('messages', 3, json_object('where', json_object('sent', json_object(
    '>=', year || '-01-01', '<', (year + 1) || '-01-01'))));

SELECT year, id, group_concat(vertex, ' ') AS members FROM members GROUP BY year, id;

-- A component's id means nothing in another year, so match groups by their overlap: the members in both, divided by
-- the members in either. A group that splits or merges gets several rows. A group that is new or has gone gets none.
SELECT new.year, old.id AS was, new.id AS becomes,
       round(1.0 * count(*) / (old.size + new.size - count(*)), 2) AS overlap
FROM members AS old JOIN members AS new ON new.vertex = old.vertex AND new.year = old.year + 1
GROUP BY new.year, old.id, new.id
HAVING overlap >= 0.3;
