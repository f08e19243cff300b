-- Clusters of linked records, when a record's id is unique only within its dataset, as in Splink's output.
.load dist/kvcc
CREATE TABLE links(source_dataset_l, unique_id_l, source_dataset_r, unique_id_r, match_probability);
INSERT INTO links VALUES
    ('crm', 1, 'shop', 2, 0.99), ('crm', 2, 'shop', 3, 0.98), ('crm', 3, 'shop', 1, 0.97),
    ('crm', 1, 'mail', 1, 0.95), ('shop', 2, 'mail', 1, 0.96), ('crm', 2, 'shop', 2, 0.40);
.mode column

-- Record 1 of the CRM is not record 1 of the shop, so each vertex is a dataset and an id together.
CREATE TEMP VIEW likely_links AS
SELECT source_dataset_l || ':' || unique_id_l AS src, source_dataset_r || ':' || unique_id_r AS dst
FROM links WHERE match_probability >= 0.9;

-- At k = 1, one link is enough to join a cluster. At k = 2, a cluster survives the loss of any one record.
SELECT k, component_id, group_concat(vertex, ' ') AS records
FROM kvcc('likely_links') WHERE k IN (1, 2)
GROUP BY k, component_id;
