-- A two-mode graph as it is: authors and papers are both vertices, and each row is an edge.
.load dist/kvcc
CREATE TABLE authorship(paper INTEGER, author INTEGER);
.import --csv --skip 1 examples/authorship.csv authorship
.mode column

-- Both columns count from 1. A prefix keeps paper 7 and author 7 apart.
CREATE TEMP VIEW two_mode AS SELECT 'author ' || author AS src, 'paper ' || paper AS dst FROM authorship;

-- Each of these stays connected whichever two authors or papers are taken away.
SELECT component_id,
       group_concat(substr(vertex, 8), ' ') FILTER (WHERE vertex LIKE 'author %') AS authors,
       count(*) FILTER (WHERE vertex LIKE 'paper %') AS papers
FROM kvcc('two_mode', 3)
GROUP BY component_id;
