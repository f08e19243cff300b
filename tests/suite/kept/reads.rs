//! When a kept graph is read again, and when it is not.

use std::ptr::null_mut;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rusqlite::functions::FunctionFlags;
use rusqlite::hooks::{AuthAction, AuthContext, Authorization};
use rusqlite::{Connection, ErrorCode};

use crate::support::{
    BOWTIE, TRIANGLES, calls, code, graphs, line, load, refuses, rows, run, with, with_edges,
};

const KEEP: &str = r#"'{"keep": true}'"#;

/// Adds the view `counted` of the edges, and gives a function that takes the reads of it so far.
fn count_reads(db: &Connection) -> impl Fn() -> usize + use<> {
    let (rows, edges) =
        (Arc::new(AtomicUsize::new(0)), line(db, "SELECT count(*) FROM edges").parse::<usize>().unwrap());
    let counter = rows.clone();
    let seen = move |context: &mut rusqlite::functions::Context<'_>| {
        counter.fetch_add(1, Relaxed);
        context.get::<i64>(0)
    };
    db.create_scalar_function("seen", 1, FunctionFlags::SQLITE_UTF8, seen).unwrap();
    run(db, "CREATE VIEW counted AS SELECT seen(src) AS src, dst FROM edges");
    move || rows.swap(0, Relaxed) / edges
}

#[test]
fn every_function_shares_one_read() {
    let db = with(BOWTIE);
    let reads = count_reads(&db);
    for _ in 0..2 {
        for ((_, kept), (_, fresh)) in calls("'counted'", "2", KEEP).iter().zip(calls("'edges'", "2", "NULL"))
        {
            assert_eq!(rows(&db, kept), rows(&db, &fresh), "{kept}");
        }
    }
    assert_eq!(reads(), 1);
    rows(&db, "SELECT * FROM kvcc('counted', 2)");
    assert_eq!(reads(), 1);
}

#[test]
fn a_scalar_alone_keeps_its_graph_and_lets_the_connection_close() {
    let db = with(BOWTIE);
    let reads = count_reads(&db);
    for b in [4, 5, 4] {
        assert_eq!(line(&db, &format!("SELECT kvcc_connectivity('counted', 1, {b}, {KEEP})")), "1");
    }
    assert_eq!(reads(), 1);
    db.close().unwrap();
}

#[test]
fn a_write_costs_one_read_unless_its_transaction_is_open() {
    let db =
        with(&format!("{BOWTIE} CREATE TABLE log(x); ATTACH ':memory:' AS aux; CREATE TABLE aux.apart(x)"));
    let reads = count_reads(&db);
    run(&db, "CREATE VIRTUAL TABLE groups USING kvcc('counted', 2)");
    for (write, expected) in [
        ("", 1),
        ("", 0),
        ("INSERT INTO log VALUES (1)", 1),
        ("BEGIN; INSERT INTO apart VALUES (1)", 0),
        ("DELETE FROM log", 2),
        ("COMMIT", 1),
    ] {
        run(&db, write);
        (0..2).for_each(|_| assert_eq!(line(&db, "SELECT * FROM groups"), TRIANGLES));
        assert_eq!(reads(), expected, "{write}");
    }
}

#[test]
fn a_failed_or_interrupted_call_keeps_nothing() {
    let mut db = with_edges(&graphs::ring(2000, 1));
    let reads = count_reads(&db);
    refuses(&db, &format!("SELECT * FROM kvcc_paths('counted', 1, 'nobody', {KEEP})"), &["not in the graph"]);
    let sql = format!("SELECT count(*) FROM kvcc('counted', 2, {KEEP})");
    db.progress_handler(2000, Some(|| true)).unwrap();
    assert_eq!(code(&db, &sql), ErrorCode::OperationInterrupted);
    db.progress_handler(0, None::<fn() -> bool>).unwrap();
    reads();
    assert_eq!((line(&db, &sql).as_str(), reads()), ("2000", 1));
}

#[test]
fn what_is_kept_stays_within_half_the_memory_limit() {
    let db = with_edges(&graphs::ring(20_000, 3));
    let reads = count_reads(&db);
    let call = |view: usize, mb: usize| {
        run(
            &db,
            &format!(
                r#"SELECT count(*) FROM kcore('v{view}', 1, '{{"keep": true, "max_memory_mb": {mb}}}')"#
            ),
        );
        reads()
    };
    (0..8).for_each(|i| run(&db, &format!("CREATE VIEW v{i} AS SELECT * FROM counted")));
    assert_eq!((0..8).map(|view| call(view, 6)).sum::<usize>(), 8);
    assert_eq!([call(7, 6), call(6, 6), call(0, 6)], [0, 0, 1]);
}

#[test]
fn a_change_that_writes_nothing_is_seen() {
    let mut db = with(&format!(
        "{BOWTIE} CREATE VIEW v AS SELECT src, dst FROM edges WHERE 'a' LIKE 'A' AND wanted()"
    ));
    let sql = format!("SELECT * FROM kvcc('v', 2, {KEEP})");
    for (wanted, expected) in [(true, TRIANGLES), (false, ""), (true, TRIANGLES)] {
        db.create_scalar_function("wanted", 0, FunctionFlags::SQLITE_UTF8, move |_| Ok(wanted)).unwrap();
        assert_eq!(line(&db, &sql), expected);
    }
    run(&db, "PRAGMA case_sensitive_like = ON");
    assert_eq!(line(&db, &sql), "");
    let deny = |context: AuthContext<'_>| match context.action {
        AuthAction::Read { table_name: "edges", .. } => Authorization::Deny,
        _ => Authorization::Allow,
    };
    db.authorizer(Some(deny)).unwrap();
    refuses(&db, &sql, &["prohibited"]);
}

#[test]
fn a_name_that_comes_to_mean_another_table_is_seen() {
    let db = with("");
    let sql = |name: &str| format!("SELECT max(vertex) FROM kvcc('{name}', 1, {KEEP})");
    for last in 2..5 {
        run(&db, &format!("ATTACH ':memory:' AS aux; CREATE TABLE aux.edges AS SELECT 1, {last}"));
        assert_eq!(
            [line(&db, &sql("edges")), line(&db, &sql("aux.edges"))],
            [last.to_string(), last.to_string()]
        );
        run(&db, if last < 4 { "DETACH aux" } else { "CREATE TEMP TABLE edges AS SELECT 1, 7" });
    }
    assert_eq!([line(&db, &sql("edges")), line(&db, &sql("aux.edges"))], ["7", "4"]);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("late.db");
    run(&Connection::open(&path).unwrap(), "CREATE TABLE \"aux.edges\" AS SELECT 1, 9");
    run(&db, &format!("ATTACH '{}' AS late", path.display()));
    assert_eq!(line(&db, &sql("aux.edges")), "9");
}

#[test]
fn a_graph_from_a_virtual_table_is_read_each_time() {
    let db = with(BOWTIE);
    let reads = count_reads(&db);
    run(&db, "CREATE VIEW joined AS SELECT src, dst FROM counted, generate_series(1, 1)");
    run(&db, "CREATE VIEW nested AS SELECT 1, 2 + kvcc_connectivity('counted')");
    run(&db, "CREATE VIEW nested_edges AS SELECT 1, 2 + kecc_connectivity('counted')");
    for view in ["joined", "joined", "nested", "nested", "nested_edges", "nested_edges"] {
        rows(&db, &format!("SELECT * FROM kvcc('{view}', 1, {KEEP})"));
        assert_eq!(reads(), 1, "{view}");
    }
}

#[test]
fn a_profile_tells_of_the_latest_read() {
    let db = with(BOWTIE);
    let sql = format!("SELECT kvcc_profile('edges', 2, {KEEP}) ->> 'rows_read'");
    assert_eq!(line(&db, &sql), "7");
    run(&db, "INSERT INTO edges VALUES (2, 1)");
    assert_eq!(line(&db, &sql), "8");
}

#[test]
fn a_host_may_finalize_every_statement() {
    let db = with(&format!("{BOWTIE} CREATE VIRTUAL TABLE groups USING kvcc('edges', 2)"));
    for _ in 0..2 {
        assert_eq!(line(&db, "SELECT * FROM groups"), TRIANGLES);
        // SAFETY: rusqlite holds no statement here.
        #[allow(unsafe_code)]
        unsafe {
            use rusqlite::ffi::{sqlite3_finalize, sqlite3_next_stmt};
            let next = || Some(sqlite3_next_stmt(db.handle(), null_mut())).filter(|raw| !raw.is_null());
            assert!(next().is_some());
            std::iter::from_fn(next).for_each(|raw| assert_eq!(sqlite3_finalize(raw), 0));
        }
    }
    db.close().unwrap();
}

#[test]
#[allow(unsafe_code)]
fn a_connection_that_is_closed_before_its_last_statement_still_ends() {
    use rusqlite::ffi::{sqlite3, sqlite3_finalize, sqlite3_open, sqlite3_prepare_v2};
    unsafe extern "C" {
        fn sqlite3_close_v2(db: *mut sqlite3) -> i32;
    }
    let (mut handle, mut statement, witness) = (null_mut(), null_mut(), Arc::new(0));
    // SAFETY: the wrapper does not own the handle, and is gone before that is closed.
    unsafe {
        sqlite3_open(c":memory:".as_ptr(), &mut handle);
        let (db, held) = (Connection::from_handle(handle).unwrap(), witness.clone());
        load(&db);
        // SQLite drops its functions last of all.
        db.create_scalar_function("witness", 0, FunctionFlags::SQLITE_UTF8, move |_| Ok(*held)).unwrap();
        run(
            &db,
            &format!("{BOWTIE} CREATE VIRTUAL TABLE groups USING kvcc('edges', 2); SELECT * FROM groups"),
        );
        drop(db);
        sqlite3_prepare_v2(handle, c"SELECT * FROM groups".as_ptr(), -1, &mut statement, null_mut());
        sqlite3_close_v2(handle);
        assert_eq!(Arc::strong_count(&witness), 2);
        sqlite3_finalize(statement);
    }
    assert_eq!(Arc::strong_count(&witness), 1);
}

#[test]
fn a_second_load_leaves_what_is_kept() {
    let db = with(BOWTIE);
    let reads = count_reads(&db);
    run(&db, "CREATE VIRTUAL TABLE groups USING kvcc('counted', 2)");
    for _ in 0..3 {
        assert_eq!(line(&db, "SELECT * FROM groups"), TRIANGLES);
        load(&db);
    }
    assert_eq!(reads(), 1);
    db.close().unwrap();
}
