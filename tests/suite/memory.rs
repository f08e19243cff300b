//! A graph that is too large is an error that names the limit. The host lives on.

use crate::support::{calls, graphs, line, refuses, try_rows, with, with_edges};

fn endless(columns: &str) -> String {
    format!(
        "CREATE VIEW endless AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT {columns} FROM n"
    )
}

const ONE_MB: &str = r#"'{"max_memory_mb": 1}'"#;
const NAMED: [&str; 2] = ["more than 1 MB", "max_memory_mb"];

#[test]
fn an_endless_view_ends_at_the_limit_whatever_its_rows() {
    for columns in ["i, i + 1", "1, 2", "NULL, NULL", "'v' || i, randomblob(1000)"] {
        refuses(&with(&endless(columns)), &format!("SELECT * FROM kvcc('endless', 2, {ONE_MB})"), &NAMED);
    }
    let db = with(&endless("i, randomblob(1000)"));
    for (_, sql) in calls("'endless'", "2", ONE_MB) {
        refuses(&db, &sql, &NAMED);
    }
}

#[test]
fn each_limit_gives_the_whole_answer_or_the_error() {
    let db = with_edges(&graphs::ring(20_000, 2));
    for call in ["kvcc('edges', 4, ?)", "kecc('edges', 4, ?)", "kvcc_cohesion('edges', ?)"] {
        let attempt = |mb: u32| {
            let call = call.replace('?', &format!(r#"'{{"max_memory_mb": {mb}}}'"#));
            try_rows(&db, &format!("SELECT count(*) FROM {call}")).map_err(|error| {
                assert!(error.to_string().contains(&format!("more than {mb} MB")), "{error}")
            })
        };
        let (mb, rows) =
            (0..7).map(|power| 1 << power).find_map(|mb| Some((mb, attempt(mb).ok()?))).expect(call);
        assert!(mb > 1 && rows == [[20_000.into()]], "{call}: {mb} {rows:?}");
    }
}

#[test]
fn json_counts_against_the_limit() {
    let db = with("");
    let sql =
        |options| format!("SELECT count(*) FROM kvcc('[[1, 2]' || printf('%2000000s', ']'), 1, {options})");
    refuses(&db, &sql(ONE_MB), &NAMED);
    assert_eq!(line(&db, &sql("NULL")), "2");
}

#[cfg(target_os = "linux")]
#[test]
fn a_limit_on_the_address_space_gives_an_error_and_no_abort() {
    use crate::support::{assert_has, library};

    for (columns, options) in [
        ("i, zeroblob(4000) || i", "NULL"),
        ("i, zeroblob(60000000) || i", r#"'{"max_memory_mb": 100000, "threads": 64}'"#),
    ] {
        let script = format!(
            ".load '{}'\n{};\nSELECT * FROM kvcc('endless', 2, {options});\nSELECT kvcc_connectivity('[[1, 2]]');",
            library().display(),
            endless(columns)
        );
        let limited = r#"ulimit -v 500000 && printf '%s\n' "$1" | sqlite3 -init /dev/null"#;
        let output = std::process::Command::new("sh").args(["-c", limited, "sh", &script]).output().unwrap();
        assert_eq!((output.status.code(), &output.stdout[..]), (Some(1), &b"1\n"[..]), "{output:?}");
        assert_has(&String::from_utf8_lossy(&output.stderr), &["MB of memory", "max_memory_mb"]);
    }
}
