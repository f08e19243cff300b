-- The paper's case study: the research groups around one author. The sample is made up, with numbers for
-- authors; `authorship` has a row for each author of each paper.
.load dist/kvcc
.mode column
CREATE TABLE authorship(paper INTEGER, author INTEGER);
.import --csv --skip 1 examples/authorship.csv authorship

.parameter set :author 1

-- Keep the ties of three or more joint papers.
CREATE TEMP TABLE ties AS
SELECT x.author AS a, y.author AS b
FROM authorship AS x JOIN authorship AS y ON x.paper = y.paper AND x.author < y.author
GROUP BY x.author, y.author
HAVING count(DISTINCT x.paper) >= 3;

-- Take the author's neighbourhood: the ties among the author and their co-authors.
CREATE TEMP TABLE neighbourhood AS
WITH near(author) AS (
    SELECT a FROM ties WHERE :author IN (a, b) UNION SELECT b FROM ties WHERE :author IN (a, b)
)
SELECT a, b FROM ties WHERE a IN near AND b IN near;

CREATE TEMP TABLE membership AS
SELECT * FROM kvcc('neighbourhood', 4)
WHERE component_id IN (SELECT component_id FROM kvcc('neighbourhood', 4) WHERE vertex = :author);

-- The author's groups.
SELECT component_id, group_concat(vertex, ' ') AS members FROM membership GROUP BY component_id;

-- Who is in several.
SELECT vertex AS author, count(*) AS groups FROM membership GROUP BY vertex HAVING count(*) > 1;

-- Who is in the 4-core but in none of the groups, having ties to several and too few to each.
SELECT vertex AS in_no_group FROM kcore('neighbourhood', 4) EXCEPT SELECT vertex FROM membership;
