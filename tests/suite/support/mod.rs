//! Hosts for the library, random graphs, and oracles.

pub mod graphs;
pub mod oracle;

use std::path::PathBuf;
use std::process::{Command, Output};

use rusqlite::types::Value;
use rusqlite::{Connection, ErrorCode};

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
    // The shell has it built in.
    rusqlite::vtab::series::load_module(db).unwrap();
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

/// The system's shell, to run from the project's root on an in-memory database with the library loaded.
pub fn shell_command(commands: &[&str]) -> Command {
    let load = format!(".load '{}'", library().display());
    let mut shell = Command::new("sqlite3");
    shell.current_dir(env!("CARGO_MANIFEST_DIR")).args(["-bail", "-init", "/dev/null", ":memory:", &load]);
    shell.args(commands);
    shell
}

pub fn try_shell(commands: &[&str]) -> Output {
    shell_command(commands).output().expect("the sqlite3 shell must be on the PATH")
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

/// A database on which these statements have run.
pub fn with(sql: &str) -> Connection {
    let db = connect();
    run(&db, sql);
    db
}

pub fn run(db: &Connection, sql: &str) {
    db.execute_batch(sql).unwrap_or_else(|error| panic!("{sql}: {error}"));
}

/// A query's rows on one line: `|` between columns, a space between rows, and no quotes.
pub fn line(db: &Connection, sql: &str) -> String {
    try_line(db, sql).unwrap_or_else(|error| panic!("{sql}: {error}"))
}

pub fn try_line(db: &Connection, sql: &str) -> rusqlite::Result<String> {
    let cell = |value: &Value| match value {
        Value::Null => String::new(),
        Value::Integer(integer) => integer.to_string(),
        Value::Real(real) => format!("{real:?}"),
        Value::Text(text) => text.clone(),
        Value::Blob(blob) => format!("{blob:?}"),
    };
    let row = |row: &Vec<Value>| row.iter().map(cell).collect::<Vec<_>>().join("|");
    Ok(try_rows(db, sql)?.iter().map(row).collect::<Vec<_>>().join(" "))
}

/// A text as a SQL literal.
pub fn literal(text: &str) -> String {
    format!("'{}'", text.replace('\'', "''"))
}

#[track_caller]
pub fn assert_has(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "{part:?} is not in: {message}");
    }
}

/// Checks that a query fails with a message that holds each of the parts.
#[track_caller]
pub fn refuses(db: &Connection, sql: &str, parts: &[&str]) {
    assert_has(&error(db, sql), parts);
}

/// The result code of a query that must fail.
pub fn code(db: &Connection, sql: &str) -> ErrorCode {
    try_rows(db, sql).expect_err(sql).sqlite_error_code().expect(sql)
}

/// What the shell writes to standard error for commands that must fail, with no rows and no crash.
pub fn shell_error(commands: &[&str]) -> String {
    let output = try_shell(commands);
    assert!(matches!(output.status.code(), Some(1..=30)), "{commands:?}: {output:?}");
    assert_eq!(String::from_utf8_lossy(&output.stdout), "", "{commands:?}");
    String::from_utf8_lossy(&output.stderr).into_owned()
}

/// Checks a query's [`line`] after `setup`, on the bundled SQLite and on the system's.
#[track_caller]
pub fn on_both(setup: &str, checks: &[(&str, &str)]) {
    let db = with(setup);
    let mut commands = vec![setup];
    for &(sql, expected) in checks {
        assert_eq!(line(&db, sql), expected, "bundled: {sql}");
        commands.extend([sql, ".print ---"]);
    }
    let printed = shell(&commands);
    assert_eq!(printed.matches("---\n").count(), checks.len());
    for (rows, (sql, expected)) in printed.split("---\n").zip(checks) {
        assert_eq!(rows.lines().collect::<Vec<_>>().join(" "), *expected, "system: {sql}");
    }
}

/// Two triangles that share the vertex 3, and a tail.
pub const BOWTIE: &str = "CREATE TABLE edges(src INTEGER, dst INTEGER);
    INSERT INTO edges VALUES (1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 3), (5, 6);";

/// The [`line`] of `kvcc` on the bowtie at k = 2.
pub const TRIANGLES: &str = "1|1 1|2 1|3 2|3 2|4 2|5";

/// The name of every function that reads a graph, with a query that calls it on a graph in which 1 and 4
/// are vertices and not adjacent. The arguments are SQL.
pub fn calls(table: &str, k: &str, options: &str) -> Vec<(&'static str, String)> {
    let (level, pair) = (format!("{table}, {k}"), format!("{table}, 1, 4"));
    let tables = [
        ("kvcc", &*level),
        ("kecc", &level),
        ("kcore", &level),
        ("kvcc_summary", &level),
        ("kvcc_hierarchy", table),
        ("kvcc_around", &format!("{table}, 1")),
        ("kvcc_cohesion", table),
        ("kvcc_cut", &format!("{table}, NULL, NULL")),
        ("kvcc_cut", &pair),
        ("kvcc_paths", &pair),
        ("kvcc_paths", &format!("{table}, '[1]', '[1, 4]'")),
        ("kecc_cut", &format!("{table}, NULL, NULL")),
        ("kecc_cut", &pair),
        ("kecc_paths", &pair),
        ("kvcc_articulations", table),
        ("kvcc_bridges", table),
        ("kvcc_cuts", &level),
        ("kcore_number", table),
        ("kvcc_failures", &format!("{table}, 1")),
        ("kvcc_cut_off", &format!("{table}, 3")),
    ]
    .map(|(name, arguments)| (name, format!("SELECT * FROM {name}({arguments}, {options})")));
    let scalars = [
        ("kvcc_connectivity", format!("{table}, NULL, NULL"), ""),
        ("kvcc_connectivity", pair.clone(), ""),
        ("kecc_connectivity", format!("{table}, NULL, NULL"), ""),
        ("kecc_connectivity", pair.clone(), ""),
        ("kvcc_profile", level.clone(), " ->> 'components'"),
        ("kvcc_html", level.clone(), " LIKE '<!doctype html>%'"),
    ]
    .map(|(name, arguments, rest)| (name, format!("SELECT {name}({arguments}, {options}){rest}")));
    tables.into_iter().chain(scalars).collect()
}
