-- The paper's case study: the research groups around one author. The sample is made up, with numbers for
-- authors; `authorship` has a row for each author of each paper.
.load dist/kvcc
.mode column
CREATE TABLE authorship(paper INTEGER, author INTEGER);
.import --csv --skip 1 examples/authorship.csv authorship

.parameter set :author 1

-- A tie is three or more joint papers. The author's neighbourhood is the author and those tied to them.
CREATE TEMP TABLE near AS
SELECT author FROM authorship
WHERE paper IN (SELECT paper FROM authorship WHERE author = :author)
GROUP BY author
HAVING count(DISTINCT paper) >= 3;

CREATE TEMP TABLE reading AS
SELECT json_object('member', 'author', 'group', 'paper', 'min_shared', 3,
                   'where', json_object('author', json_group_array(author))) AS neighbourhood
FROM near;

CREATE TEMP TABLE membership AS
SELECT member.component_id, member.vertex
FROM reading
CROSS JOIN kvcc('authorship', 4, neighbourhood) AS own ON own.vertex = :author
CROSS JOIN kvcc('authorship', 4, neighbourhood) AS member ON member.component_id = own.component_id;

-- The author's groups.
SELECT component_id, group_concat(vertex, ' ') AS members FROM membership GROUP BY component_id;

-- Who is in several.
SELECT vertex AS author, count(*) AS groups FROM membership GROUP BY vertex HAVING count(*) > 1;

-- Who is in the 4-core but in none of the groups. Such an author has ties to several groups, but too few to any one.
SELECT vertex AS in_no_group FROM reading, kcore('authorship', 4, neighbourhood) EXCEPT SELECT vertex FROM membership;
