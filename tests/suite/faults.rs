//! A failure while the edges are read is an error with SQLite's own code, and never a partial result.

use std::time::Duration;

use rusqlite::functions::FunctionFlags;
use rusqlite::hooks::{AuthAction, AuthContext, Authorization};
use rusqlite::limits::Limit;
use rusqlite::{Connection, ErrorCode, ffi};

use crate::support::{
    BOWTIE, TRIANGLES, assert_has, calls, code, error, line, refuses, run, shell_error, try_shell, with,
};

const LONG: &str =
    "CREATE TABLE edges AS SELECT value AS src, value + 1 AS dst FROM generate_series(1, 10000);";

fn every_function_fails(db: &Connection, table: &str, expected: ErrorCode, cause: &str) {
    for (name, sql) in calls(table, "1", "NULL") {
        assert_eq!(code(db, &sql), expected, "{sql}");
        let message = error(db, &sql);
        assert!(message.starts_with(&format!("{name}: ")) && message.contains(cause), "{sql}: {message}");
    }
}

#[test]
fn a_view_that_fails_midway() {
    // The failure comes after the first batch of rows, so the thread that numbers them is running.
    let table = LONG.replace("10000", "20000");
    let setup = format!("{table} CREATE VIEW v AS SELECT src, iif(src = 19000, json('%s'), dst) FROM edges");
    let db = with(&setup);
    every_function_fails(&db, "'v'", ErrorCode::Unknown, "malformed JSON");
    assert_eq!(line(&db, "SELECT count(*) FROM kvcc('edges', 1)"), "20001");
    assert_has(&shell_error(&[&setup, "SELECT * FROM kvcc('v', 1)"]), &["kvcc: malformed JSON"]);
}

#[test]
fn an_extended_result_code_is_kept() {
    let db = with(&format!("{BOWTIE} CREATE VIEW v AS SELECT src, fail() FROM edges"));
    for expected in [ffi::SQLITE_IOERR_READ, ffi::SQLITE_NOMEM, ffi::SQLITE_FULL] {
        let fail = move |_: &mut rusqlite::functions::Context<'_>| {
            Err::<i64, _>(rusqlite::Error::SqliteFailure(ffi::Error::new(expected), None))
        };
        db.create_scalar_function("fail", 0, FunctionFlags::SQLITE_UTF8, fail).unwrap();
        for (_, sql) in calls("'v'", "1", "NULL") {
            let error = db.query_row(&sql, [], |_| Ok(())).unwrap_err();
            assert_eq!(error.sqlite_error().map(|error| error.extended_code.get()), Some(expected), "{sql}");
        }
    }
}

#[test]
fn sqlite_running_out_of_memory() {
    let view = "CREATE VIEW v AS SELECT value, randomblob(value * 1000000) FROM generate_series(1, 9)";
    for sql in ["SELECT * FROM kvcc('v', 1)", "SELECT kvcc_connectivity('v')"] {
        let output = try_shell(&[view, "PRAGMA hard_heap_limit = 4000000", sql]);
        assert_eq!((output.status.code(), &output.stdout[..]), (Some(ffi::SQLITE_NOMEM), &b"4000000\n"[..]));
    }
}

#[test]
fn a_locked_database() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("graph.db");
    let (writer, attach) = (Connection::open(&path).unwrap(), format!("ATTACH '{}' AS aux", path.display()));
    run(&writer, BOWTIE);
    let db = with(&attach);
    db.busy_timeout(Duration::ZERO).unwrap();
    run(&writer, "BEGIN EXCLUSIVE");
    every_function_fails(&db, "'edges'", ErrorCode::DatabaseBusy, "locked");
    run(&writer, "COMMIT");
    assert_eq!(line(&db, "SELECT * FROM kvcc('edges', 2)"), TRIANGLES);
    // No lock is left behind.
    run(&writer, "DELETE FROM edges");
}

#[test]
fn a_corrupt_database() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("graph.db");
    let attach = format!("ATTACH '{}' AS aux", path.display());
    with(&format!("{attach}; {}", LONG.replace("TABLE edges", "TABLE aux.edges")));
    let mut bytes = std::fs::read(&path).unwrap();
    let last_page = bytes.len() - 4096;
    bytes[last_page..].fill(0xff);
    std::fs::write(&path, bytes).unwrap();
    every_function_fails(&with(&attach), "'edges'", ErrorCode::DatabaseCorrupt, "malformed");
    assert_eq!(
        try_shell(&[&attach, "SELECT * FROM kvcc('edges', 1)"]).status.code(),
        Some(ffi::SQLITE_CORRUPT)
    );
}

fn authorize(db: &mut Connection, verdict: Authorization, applies: fn(AuthAction<'_>) -> bool) {
    let judge =
        move |context: AuthContext<'_>| if applies(context.action) { verdict } else { Authorization::Allow };
    db.authorizer(Some(judge)).unwrap();
}

#[test]
fn an_authorizers_refusal() {
    let mut db = with(BOWTIE);
    authorize(&mut db, Authorization::Deny, |action| {
        matches!(action, AuthAction::Read { table_name: "edges", .. })
    });
    every_function_fails(&db, "'edges'", ErrorCode::AuthorizationForStatementDenied, "prohibited");
    let is_scan = |action: AuthAction<'_>| {
        matches!(action, AuthAction::Function { function_name: "kvcc_internal_edge" })
    };
    for verdict in [Authorization::Ignore, Authorization::Deny] {
        authorize(&mut db, verdict, is_scan);
        refuses(&db, "SELECT * FROM kvcc('edges', 1)", &["not authorized", "kvcc_internal_edge"]);
    }
}

#[test]
fn an_authorizer_may_hide_what_is_not_needed() {
    let mut db = with("CREATE TABLE t(a, b, secret); INSERT INTO t VALUES ('1', '2', 0)");
    // SQLite reads its schema table as it sets up a table function.
    assert_eq!(line(&db, "SELECT vertex FROM kvcc('t', 1)"), "1 2");
    authorize(&mut db, Authorization::Deny, |action| match action {
        AuthAction::Read { table_name, column_name } => {
            column_name == "secret" || table_name.starts_with("sqlite_")
        }
        action => !matches!(action, AuthAction::Select | AuthAction::Function { .. }),
    });
    assert_eq!(line(&db, r#"SELECT vertex FROM kvcc('t', 1, '{"source": "a", "target": "b"}')"#), "1 2");
}

#[test]
fn the_limits_of_a_wary_host_leave_enough_room() {
    let db =
        with(&LONG.replace("value AS src", "'v' || value AS src").replace("value + 1", "'v' || (value + 1)"));
    for (limit, value) in [
        (Limit::SQLITE_LIMIT_SQL_LENGTH, 10_000),
        (Limit::SQLITE_LIMIT_COLUMN, 100),
        (Limit::SQLITE_LIMIT_EXPR_DEPTH, 10),
        (Limit::SQLITE_LIMIT_COMPOUND_SELECT, 3),
        (Limit::SQLITE_LIMIT_VDBE_OP, 25_000),
        (Limit::SQLITE_LIMIT_LIKE_PATTERN_LENGTH, 50),
    ] {
        db.set_limit(limit, value).unwrap();
    }
    assert_eq!(line(&db, "SELECT count(*) FROM kvcc('edges', 1)"), "10001");
}

#[test]
fn a_view_that_names_itself() {
    let setup = "CREATE VIEW own AS SELECT * FROM kvcc('own', 1);
        CREATE VIEW scalar AS SELECT 1, kvcc_connectivity('scalar');
        CREATE VIEW ping AS SELECT * FROM kecc('pong', 1); CREATE VIEW pong AS SELECT * FROM kcore('ping', 1);";
    let db = with(&format!("{setup} {BOWTIE}"));
    for view in ["own", "scalar", "ping"] {
        let sql = format!("SELECT * FROM {view}");
        refuses(&db, &sql, &["more than 8 deep", "its own name"]);
        assert_has(&shell_error(&[setup, &sql]), &["its own name"]);
    }
    assert_eq!(line(&db, "SELECT * FROM kvcc('edges', 2)"), TRIANGLES);
}

#[test]
fn the_internal_aggregate_cannot_be_used_from_sql() {
    let db = with("CREATE VIEW v AS SELECT 1, kvcc_internal_edge(2, 3)");
    refuses(&db, "SELECT kvcc_internal_edge(1, 2)", &["kvcc's own use"]);
    refuses(&db, "SELECT * FROM kvcc('v', 1)", &["unsafe use"]);
}
