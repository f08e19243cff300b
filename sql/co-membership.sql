-- Groups of co-authors, straight from a table with a row for each author of each paper.
.load dist/kvcc
CREATE TABLE authorship(paper INTEGER, author INTEGER);
.import --csv --skip 1 examples/authorship.csv authorship
.mode column

-- One joint paper makes a tie. A paper with more than k authors is then a k-connected group by itself, so
-- leave out the very large ones.
SELECT component_id, group_concat(vertex, ' ') AS authors
FROM kvcc('authorship', 4, '{"member": "author", "group": "paper", "max_group": 50}')
GROUP BY component_id;

-- Only those who wrote together three times or more.
SELECT component_id, group_concat(vertex, ' ') AS authors
FROM kvcc('authorship', 4, '{"member": "author", "group": "paper", "min_shared": 3}')
GROUP BY component_id;
