//! Hosts for the library, random graphs, and oracles.

pub mod graphs;
pub mod oracle;

use std::path::PathBuf;
use std::process::{Command, Output};

use rusqlite::Connection;
use rusqlite::types::Value;

pub const ALGORITHMS: [&str; 5] = ["anchor", "vcce", "vcce-n", "vcce-g", "vcce*"];

/// The library that cargo built beside this test, with overflow checks, unless `KVCC_LIBRARY` names another.
pub fn library() -> PathBuf {
    let name = format!("{}kvcc{}", std::env::consts::DLL_PREFIX, std::env::consts::DLL_SUFFIX);
    let beside = || std::env::current_exe().unwrap().with_file_name(name);
    std::env::var_os("KVCC_LIBRARY").map_or_else(beside, PathBuf::from)
}

pub fn load(db: &Connection) {
    // SAFETY: the library is this project's own.
    #[allow(unsafe_code)]
    unsafe {
        db.load_extension_enable().unwrap();
        db.load_extension(library(), None::<&str>).unwrap();
    }
}

/// An empty in-memory database on the bundled SQLite, with the library loaded.
pub fn connect() -> Connection {
    let db = Connection::open_in_memory().unwrap();
    load(&db);
    db
}

/// A database whose table `edges(src, dst)` holds these rows.
pub fn with_edges(edges: &[(u32, u32)]) -> Connection {
    let db = connect();
    db.execute_batch("CREATE TABLE edges(src INTEGER, dst INTEGER); BEGIN").unwrap();
    let mut insert = db.prepare("INSERT INTO edges VALUES (?, ?)").unwrap();
    edges.iter().for_each(|&edge| assert_eq!(insert.execute(edge), Ok(1)));
    drop(insert);
    db.execute_batch("COMMIT").unwrap();
    db
}

pub fn try_rows(db: &Connection, sql: &str) -> rusqlite::Result<Vec<Vec<Value>>> {
    let mut statement = db.prepare(sql)?;
    let width = statement.column_count();
    statement.query_map([], |row| (0..width).map(|i| row.get(i)).collect())?.collect()
}

pub fn rows(db: &Connection, sql: &str) -> Vec<Vec<Value>> {
    try_rows(db, sql).unwrap_or_else(|error| panic!("{sql}: {error}"))
}

/// The message of a query that must fail.
pub fn error(db: &Connection, sql: &str) -> String {
    try_rows(db, sql).expect_err(sql).to_string()
}

/// The rows of a query whose values are all small whole numbers, with NULL as 0.
pub fn numbers(db: &Connection, sql: &str) -> Vec<Vec<u32>> {
    let number = |value| match value {
        Value::Integer(integer) => u32::try_from(integer).unwrap(),
        Value::Null => 0,
        other => panic!("{sql}: {other:?}"),
    };
    rows(db, sql).into_iter().map(|row| row.into_iter().map(number).collect()).collect()
}

/// The last column of each run of rows with the same first, which must count up from 1.
pub fn groups(db: &Connection, sql: &str) -> Vec<Vec<u32>> {
    let rows = numbers(db, sql);
    let group = |(id, rows): (u32, &[Vec<u32>])| {
        assert_eq!(rows[0][0], id, "{sql}");
        rows.iter().map(|row| row[row.len() - 1]).collect()
    };
    (1..).zip(rows.chunk_by(|a, b| a[0] == b[0])).map(group).collect()
}

/// Runs the system's shell from the project's root, on an in-memory database with the library loaded.
pub fn try_shell(commands: &[&str]) -> Output {
    let load = format!(".load '{}'", library().display());
    let mut shell = Command::new("sqlite3");
    shell.current_dir(env!("CARGO_MANIFEST_DIR")).args(["-bail", "-init", "/dev/null", ":memory:", &load]);
    shell.args(commands).output().expect("the sqlite3 shell must be on the PATH")
}

pub fn shell(commands: &[&str]) -> String {
    let output = try_shell(commands);
    assert!(output.status.success(), "{commands:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// A generator for each seed of a property test. `KVCC_SEEDS=100` runs a hundred times as many.
pub fn seeds(count: u64) -> impl Iterator<Item = (u64, fastrand::Rng)> {
    let times = std::env::var("KVCC_SEEDS").map_or(1, |times| times.parse().unwrap());
    (0..count * times).map(|seed| (seed, fastrand::Rng::with_seed(seed)))
}
