//! The options `member`, `group`, `min_shared` and `max_group`, against the self-join that they replace.

use rusqlite::Connection;

use crate::support::{calls, connect, line, literal, on_both, refuses, rows, run, seeds, with};

const POSTS: &str = r#""member": "user", "group": "thread""#;

/// Makes the table `ties` from `posts`. A loop keeps each member a vertex.
fn self_join(db: &Connection, min_shared: usize, max_group: usize) {
    run(
        db,
        &format!(
            "DROP TABLE IF EXISTS ties;
            CREATE TABLE ties AS
            WITH kept AS MATERIALIZED (SELECT DISTINCT thread, user FROM posts WHERE thread IN (
                SELECT thread FROM posts GROUP BY thread HAVING count(DISTINCT user) <= {max_group}))
            SELECT x.user AS a, y.user AS b FROM kept x JOIN kept y ON x.thread = y.thread AND x.user < y.user
            GROUP BY 1, 2 HAVING count(*) >= {min_shared}
            UNION SELECT user, user FROM posts WHERE thread NOTNULL AND user NOTNULL"
        ),
    );
}

#[track_caller]
fn assert_same_graph(db: &Connection, min_shared: usize, max_group: usize, context: &str) {
    self_join(db, min_shared, max_group);
    let options = format!(r#"'{{{POSTS}, "min_shared": {min_shared}, "max_group": {max_group}}}'"#);
    for query in [
        "SELECT * FROM kvcc(?t, 2, ?o)",
        "SELECT * FROM kvcc_cohesion(?t, ?o)",
        "SELECT vertices, edges, clustering FROM kvcc_summary(?t, 1, ?o)",
    ] {
        let ask = |table, options| rows(db, &query.replace("?t", table).replace("?o", options));
        assert_eq!(ask("'posts'", &options), ask("'ties'", "NULL"), "{context}: {query} {options}");
    }
}

#[test]
fn the_graph_is_that_of_the_self_join() {
    for (seed, mut rng) in seeds(120) {
        let (db, users, threads) = (connect(), rng.u32(2..90), rng.u32(1..40));
        let kinds = ["?", "'u' || ?", "? * 1000003", "nullif(?, 3)"];
        let [thread, user] = [(); 2].map(|()| kinds[rng.usize(..kinds.len())]);
        run(&db, "CREATE TABLE posts(thread, user)");
        let mut insert = db.prepare(&format!("INSERT INTO posts VALUES ({thread}, {user})")).unwrap();
        insert.execute([1, 1]).unwrap();
        for _ in 0..rng.usize(..200) {
            insert.execute([rng.u32(..threads), rng.u32(..users)]).unwrap();
        }
        // Groups that dwarf the others are searched, and not gone through.
        for large in 0..rng.u32(..3) {
            for user in (0..users).filter(|_| rng.u8(..8) > 0) {
                insert.execute([100 + large, user]).unwrap();
            }
        }
        let max_group = if rng.bool() { 1000 } else { rng.usize(1..12) };
        assert_same_graph(&db, rng.usize(1..5), max_group, &format!("seed {seed}"));
    }
}

#[test]
fn a_table_large_enough_for_threads_gives_the_same_graph() {
    let db = with(
        "CREATE TABLE posts AS
        SELECT value / 4 AS thread, (value / 8 + value * value % 7) % 2500 AS user FROM generate_series(1, 24000)",
    );
    assert_same_graph(&db, 1, 1000, "large");
    assert_same_graph(&db, 2, 3, "large");
}

#[test]
fn every_function_takes_a_membership_table() {
    let db = with(
        "CREATE TABLE posts(thread, user);
        INSERT INTO posts VALUES (1, 1), (1, 2), (1, 3), (4, 3), (4, 4), (4, 5), (2, 6);",
    );
    self_join(&db, 1, 10);
    let direct = calls("'posts'", "2", &literal(&format!("{{{POSTS}}}")));
    for ((_, direct), (_, joined)) in direct.iter().zip(calls("'ties'", "2", "NULL")) {
        assert_eq!(rows(&db, direct), rows(&db, &joined), "{direct}");
    }
}

#[test]
fn each_column_has_its_own_ids_and_collation() {
    let query = |more: &str| format!("SELECT * FROM kvcc('posts', 1, '{{{POSTS}{more}}}')");
    on_both(
        "CREATE TABLE posts(thread COLLATE NOCASE, user);
        INSERT INTO posts VALUES ('7', 7), ('7', 8), ('Go', 'x'), ('GO', 'X');",
        &[(&query(""), "1|7 1|8 2|X 2|x")],
    );
    let db = with(
        "CREATE TABLE posts(thread, user); INSERT INTO posts VALUES (7, 'a'), ('7', 'b'), ('NA', 'c'), ('NA', 'd')",
    );
    refuses(&db, &query(""), &["7 and '7' look alike"]);
    assert_eq!(line(&db, &query(r#", "ids": "merge""#)), "1|a 1|b 2|c 2|d");
    assert_eq!(line(&db, &query(r#", "ids": "merge", "missing": ["NA"]"#)), "1|a 1|b");
}

#[test]
fn a_huge_group_is_named_unless_it_is_left_out_or_cannot_count() {
    let db = with(
        "CREATE TABLE posts AS SELECT 'lobby' AS thread, value AS user FROM generate_series(1, 100000);
        INSERT INTO posts VALUES ('desk', 1), ('desk', 2), ('desk', 3);",
    );
    let query = |more: &str| format!("SELECT vertex FROM kvcc('posts', 2, '{{{POSTS}{more}}}')");
    refuses(&db, &query(""), &["4999950003 pairs", "'lobby', has 100000 members", "max_group"]);
    assert_eq!(line(&db, &query(r#", "max_group": 99999"#)), "1 2 3");
    assert_eq!(line(&db, &query(r#", "min_shared": 2"#)), "1 2 3");
}

#[test]
fn the_limit_applies_to_the_distinct_pairs() {
    let db = with(
        "CREATE TABLE same AS SELECT value / 200 AS thread, value % 200 AS user FROM generate_series(0, 11999);
        CREATE TABLE apart AS SELECT value / 200 AS thread, value AS user FROM generate_series(0, 11999);",
    );
    let query = |table| {
        format!(r#"SELECT kvcc_profile('{table}', 1, '{{{POSTS}, "max_memory_mb": 4}}') ->> 'edges'"#)
    };
    assert_eq!(line(&db, &query("same")), "19900");
    refuses(&db, &query("apart"), &["1194000 pairs", "4 MB", "has 200 members", "max_group"]);
}

#[test]
fn options_that_do_not_go_together_are_refused() {
    let db = with("CREATE TABLE posts(thread, user)");
    for (options, cause) in [
        (r#""member": "user""#, "member and group go together"),
        (r#""min_shared": 2"#, "member and group"),
        (r#""max_group": 2"#, "member and group"),
        (r#""member": "user", "group": "thread", "source": "user""#, "in place of source and target"),
        (r#""member": "user", "group": "USER""#, "the same column"),
        (r#""member": "user", "group": "topic""#, "group names no column: 'topic'"),
        (r#""member": "user", "group": "thread", "min_shared": 0"#, "at least 1"),
    ] {
        refuses(&db, &format!("SELECT * FROM kvcc('posts', 1, '{{{options}}}')"), &[cause]);
    }
    refuses(&db, &format!("SELECT * FROM kvcc('[[1, 2]]', 1, '{{{POSTS}}}')"), &["JSON", "no columns"]);
    assert_eq!(line(&db, &format!("SELECT * FROM kvcc('posts', 1, '{{{POSTS}}}')")), "");
}
