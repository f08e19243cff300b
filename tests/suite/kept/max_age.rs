//! What the option `max_age` may serve, and what it must not.

use rusqlite::Connection;
use rusqlite::hooks::{AuthAction, AuthContext, Authorization};

use crate::support::{line, load, refuses, run, with};

const SETUP: &str = r#"CREATE TABLE edges(src, dst); INSERT INTO edges VALUES (1, 2), (2, 3);
    CREATE VIRTUAL TABLE groups USING kvcc('edges', 1, '{"max_age": 1e6}');"#;
const COUNT: &str = "SELECT count(*) FROM groups";
const ADD: &str = "INSERT INTO edges SELECT max(dst), max(dst) + 1 FROM edges";

fn count_with(db: &Connection, table: &str, options: &str) -> String {
    line(db, &format!("SELECT count(*) FROM kvcc('{table}', 1, '{options}')"))
}

#[test]
fn a_young_graph_outlasts_writes_by_any_connection_but_not_a_change_of_schema() {
    let folder = tempfile::tempdir().unwrap();
    let [own, other] = [0, 1].map(|_| Connection::open(folder.path().join("main.db")).unwrap());
    load(&own);
    run(&own, SETUP);
    assert_eq!(line(&own, COUNT), "3");
    for (writer, vertices) in [(&own, 4), (&other, 5)] {
        run(writer, ADD);
        assert_eq!(line(&own, COUNT), (vertices - 1).to_string());
        run(writer, &format!("CREATE TABLE unrelated{vertices}(x)"));
        assert_eq!(line(&own, COUNT), vertices.to_string());
    }
}

#[test]
fn a_call_that_allows_less_age_does_not_get_an_old_graph() {
    let db = with(SETUP);
    let options = [r#"{"max_age": 1e6}"#, r#"{"max_age": 0.01}"#, r#"{"max_age": 0}"#, r#"{"keep": true}"#];
    assert_eq!(options.map(|options| count_with(&db, "edges", options)), ["3"; 4]);
    run(&db, ADD);
    std::thread::sleep(std::time::Duration::from_millis(20));
    assert_eq!(options.map(|options| count_with(&db, "edges", options)), ["3", "4", "4", "4"]);
}

#[test]
fn rows_that_were_rolled_back_are_not_served() {
    for (begin, undo) in [("BEGIN", "ROLLBACK"), ("SAVEPOINT s", "ROLLBACK TO s; RELEASE s")] {
        let db = with(&format!("{SETUP} {begin}; {ADD}"));
        assert_eq!(line(&db, COUNT), "4");
        run(&db, undo);
        assert_eq!(line(&db, COUNT), "3");
        // What was read outside a transaction is served inside the next.
        run(&db, &format!("{begin}; {ADD}"));
        assert_eq!(line(&db, COUNT), "3");
    }
}

#[test]
fn a_new_authorizer_ends_it_at_once() {
    let mut db = with(SETUP);
    assert_eq!(line(&db, COUNT), "3");
    let _ = db.authorizer(Some(|context: AuthContext<'_>| match context.action {
        AuthAction::Read { table_name: "edges", .. } => Authorization::Deny,
        _ => Authorization::Allow,
    }));
    refuses(&db, COUNT, &["prohibited"]);
}

#[test]
fn it_keeps_a_source_whose_changes_cannot_be_seen() {
    let db =
        with(&format!("{SETUP} CREATE VIEW over_virtual AS SELECT src, dst FROM edges, json_each('[1]')"));
    let options = [r#"{"max_age": 1e300}"#, r#"{"max_age": "0.01"}"#];
    assert_eq!(options.map(|options| count_with(&db, "over_virtual", options)), ["3", "3"]);
    run(&db, ADD);
    std::thread::sleep(std::time::Duration::from_millis(20));
    assert_eq!(options.map(|options| count_with(&db, "over_virtual", options)), ["3", "4"]);
}

#[test]
fn it_must_be_a_number_of_seconds() {
    let db = with(SETUP);
    for bad in ["-1", "true", r#""soon""#, r#""nan""#, "[5]"] {
        let sql = format!(r#"SELECT * FROM kvcc('edges', 1, '{{"max_age": {bad}}}')"#);
        refuses(&db, &sql, &["max_age must be a number of seconds"]);
    }
}
