//! The option `where`, against the plain SQL that says the same.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fastrand::Rng;
use rusqlite::Connection;
use rusqlite::functions::FunctionFlags;
use rusqlite::hooks::{AuthAction, AuthContext, Authorization};

use super::signs::warnings;
use crate::support::{
    assert_has, calls, connect, line, literal, on_both, refuses, rows, run, seeds, shell, try_shell, with,
};

const COMPARISONS: [&str; 6] = ["=", "!=", "<", "<=", ">", ">="];
const TYPES: [&str; 7] = ["INTEGER", "REAL", "TEXT", "", "DATE", "TEXT COLLATE NOCASE", "COLLATE NOCASE"];
const NUMBERS: [&str; 8] = ["-3", "0", "0.7", "7", "7.0", "700", "1000", "9007199254740993"];
const BLANKS: [&str; 6] = ["''", "''", "' '", "char(9, 160)", "char(160)", "char(32, 65279)"];
const WORDS: [&str; 11] = ["", " ", " ash", "éva", "7", "700", "1000", "2020", "2020-03-01", "ash", "Ash"];

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

fn is_blank(column: &str) -> String {
    format!("(trim(coalesce({column}, ''), char(9, 32, 160, 65279)) = '')")
}

/// A random test of a column, as JSON and as the SQL that means the same.
fn condition(rng: &mut Rng, column: &str, numeric: bool) -> (String, String) {
    let compare = |rng: &mut Rng, sign: &str| match rng.u8(..8) {
        0 if sign == "=" => ("null".to_owned(), is_blank(column)),
        0 if sign == "!=" => ("null".to_owned(), format!("NOT {}", is_blank(column))),
        1.. if numeric => {
            let number = pick(rng, &NUMBERS);
            (number.to_owned(), format!("(NOT {} AND {column} + 0 {sign} {number})", is_blank(column)))
        }
        _ => {
            let word = pick(rng, &WORDS);
            (format!("\"{word}\""), format!("CAST({column} AS TEXT) {sign} '{word}'"))
        }
    };
    match rng.u8(..4) {
        0 => compare(rng, "="),
        1 => {
            let (json, sql): (Vec<_>, Vec<_>) = (0..rng.usize(..4)).map(|_| compare(rng, "=")).unzip();
            (
                format!("[{}]", json.join(", ")),
                format!("({} 0)", sql.iter().map(|one| format!("{one} OR ")).collect::<String>()),
            )
        }
        _ => {
            let mut signs = COMPARISONS;
            rng.shuffle(&mut signs);
            let count = rng.usize(1..3);
            let test = |sign: &&str| {
                let (json, sql) = compare(rng, sign);
                (format!("\"{sign}\": {json}"), sql)
            };
            let (json, sql): (Vec<_>, Vec<_>) = signs[..count].iter().map(test).unzip();
            (format!("{{{}}}", json.join(", ")), sql.join(" AND "))
        }
    }
}

/// A query for the numbers of the rows that pass. Row i is the edge from i to −i, so the vertices show them.
fn kept_with(warnings: bool, filter: &str) -> String {
    let options = literal(&format!("{{\"warnings\": {warnings}, \"where\": {filter}}}"));
    format!("SELECT vertex FROM kvcc('t', 1, {options}) WHERE vertex > 0 ORDER BY 1")
}

fn kept(filter: &str) -> String {
    kept_with(true, filter)
}

fn warnings_for(db: &Connection, filter: &str) -> String {
    warnings(db, &literal(&format!("{{\"where\": {filter}}}")))
}

/// The SQL for a table `t` whose column `x` has this type, and holds these JSON values.
fn column_of(declared: &str, cells: &str) -> String {
    format!(
        "CREATE TABLE t(src, dst, x {declared});
        INSERT INTO t(x) SELECT value FROM json_each('[{cells}]'); UPDATE t SET src = rowid, dst = -rowid;"
    )
}

#[test]
fn the_rows_are_those_of_plain_sql() {
    let mut some = 0;
    for (seed, mut rng) in seeds(60) {
        let rng = &mut rng;
        let cell = |rng: &mut Rng, numeric: bool| match rng.u8(..10) {
            0 => "NULL".to_owned(),
            1 => pick(rng, &BLANKS).to_owned(),
            2..6 if numeric => pick(rng, &NUMBERS).to_owned(),
            _ if numeric => format!("'{}{}'", pick(rng, &["", " "]), pick(rng, &NUMBERS)),
            2 => "700".to_owned(),
            _ => literal(pick(rng, &WORDS)),
        };
        let table: Vec<String> =
            (1..40).map(|i| format!("({i}, -{i}, {}, {})", cell(rng, true), cell(rng, false))).collect();
        let mut setup = format!(
            "PRAGMA encoding = '{}'; CREATE TABLE base(src, dst, n {}, w {}); INSERT INTO base VALUES {};",
            pick(rng, &["UTF-8", "UTF-16le"]),
            pick(rng, &TYPES),
            pick(rng, &TYPES),
            table.join(", ")
        );
        setup += pick(
            rng,
            &["", "CREATE INDEX i ON base(n); CREATE INDEX j ON base(w);", "CREATE INDEX i ON base(w, n);"],
        );
        setup += pick(
            rng,
            &[
                "ALTER TABLE base RENAME TO t",
                "CREATE VIEW t AS SELECT * FROM base",
                "CREATE VIEW t AS SELECT * FROM base LIMIT 99",
            ],
        );
        let (db, mut checks) = (with(&setup), Vec::new());
        for _ in 0..25 {
            let columns = pick(rng, &[&["n"][..], &["w"], &["n", "w"]]);
            let test = |&column: &&str| {
                let (json, sql) = condition(rng, column, column == "n");
                (format!("\"{column}\": {json}"), sql)
            };
            let (json, sql): (Vec<_>, Vec<_>) = columns.iter().map(test).unzip();
            let expected = line(&db, &format!("SELECT src FROM t WHERE {} ORDER BY 1", sql.join(" AND ")));
            some += usize::from(!expected.is_empty());
            let filter = format!("{{{}}}", json.join(", "));
            assert_eq!(line(&db, &kept_with(false, &filter)), expected, "seed {seed}: {filter}");
            checks.push((filter, expected));
        }
        // With warnings on, a larger query reads the table, to count blank cells. The shell runs both kinds.
        let mut commands = vec![setup];
        for (filter, _) in &checks {
            commands.extend([kept_with(rng.u8(..4) > 0, filter), ".print ---".to_owned()]);
        }
        let printed = shell(&commands.iter().map(String::as_str).collect::<Vec<_>>());
        assert_eq!(printed.matches("---\n").count(), checks.len());
        for (rows, (filter, expected)) in printed.split("---\n").zip(&checks) {
            assert_eq!(rows.lines().collect::<Vec<_>>().join(" "), *expected, "seed {seed}: {filter}");
        }
    }
    assert!(some > 500, "{some}");
}

#[test]
fn a_cell_that_is_no_number_is_shown_whatever_the_comparison_and_type() {
    for declared in ["TEXT", "INTEGER", ""] {
        for index in ["", "CREATE INDEX i ON t(x)"] {
            let db = with(&(column_of(declared, r#"5, "", "1,5", 2"#) + index));
            for test in
                COMPARISONS.map(|sign| format!("{{\"{sign}\": 3}}")).iter().chain([&"[1, 2]".to_owned()])
            {
                refuses(
                    &db,
                    &kept(&format!("{{\"x\": {test}}}")),
                    &["'1,5'", "'x'", "not a number", "missing"],
                );
            }
            assert_eq!(line(&db, &kept(r#"{"x": {"<": 9}, "src": [1, 2, 4]}"#)), "1 4");
            assert_eq!(line(&db, &kept(r#"{"x": {"<": 9}}, "missing": ["1,5", 5]"#)), "4");
        }
    }
}

#[test]
fn a_missing_value_is_neither_early_nor_late() {
    let db = with(&column_of("TEXT", r#""2021-05-01", "NA", "-", "2019-01-01""#));
    assert_eq!(line(&db, &kept(r#"{"x": {">=": "2020"}}"#)), "1 2");
    assert_eq!(line(&db, &kept(r#"{"x": {">=": "2020"}}, "missing": ["NA", "-"]"#)), "1");
    assert_eq!(line(&db, &kept(r#"{"x": {"<": "2020"}}, "missing": ["NA", "-"]"#)), "4");
}

#[test]
fn a_string_that_is_in_no_useful_order_with_the_cells_gets_a_warning() {
    let from = |bound: &str| {
        format!(r#"'{{"where": {{"x": {{">=": "{bound}", "!=": null}}}}, "missing": ["NA"]}}'"#)
    };
    for (declared, cell, shown) in
        [("TEXT", r#""31/12/2020""#, "'31/12/2020'"), ("INTEGER", "1609372800", "1609372800")]
    {
        assert_has(
            &warnings(&with(&column_of(declared, cell)), &from("2020-06-01")),
            &[shown, "'2020-06-01'"],
        );
    }
    assert_has(&warnings(&with(&column_of("INTEGER", "1000")), &from("700")), &["'700' as text"]);
    let dates = with(&column_of("DATE", r#""NA", "", "2020-12-31 10:00""#));
    assert_eq!(warnings(&dates, &from("2020-06-01")) + &warnings(&dates, &from("2020")), "");
}

#[test]
fn rows_that_are_left_out_only_for_a_blank_cell_are_counted() {
    for declared in ["TEXT", "INTEGER", ""] {
        for index in ["", "CREATE INDEX i ON t(x)"] {
            let db = with(&(column_of(declared, r#""0", "", "0", null, " ", "1""#) + index));
            for (test, rows, blanks) in [
                ("0", "1 3", 3),
                (r#""0""#, "1 3", 3),
                ("[0, 2]", "1 3", 3),
                (r#"{"!=": 1}"#, "1 3", 3),
                (r#"{"<": 1}"#, "1 3", 3),
                (r#"{"!=": "1"}"#, "1 2 3 5", 1),
                (r#"["0", ""]"#, "1 2 3", 2),
                ("[0, null]", "1 2 3 4 5", 0),
                (r#"["0", null]"#, "1 2 3 4 5", 0),
                ("null", "2 4 5", 0),
                (r#"{"!=": null}"#, "1 3 6", 0),
                (r#"{"=": [0, 2], "!=": null}"#, "1 3", 0),
            ] {
                let filter = format!("{{\"x\": {test}}}");
                assert_eq!(line(&db, &kept(&filter)), rows, "{declared} {test}");
                match (blanks, warnings_for(&db, &filter)) {
                    (0, given) => assert_eq!(given, "", "{declared} {test}"),
                    (_, given) => assert_has(&given, &[&format!("left out {blanks} row"), "'x' is blank"]),
                }
            }
        }
    }
}

#[test]
fn a_row_that_would_be_left_out_anyway_is_not_counted() {
    let db = with(
        "CREATE TABLE t(src, dst, x, kind);
        INSERT INTO t VALUES (1, 2, 0, 'a'), (2, 3, '', 'a'), (3, 4, '', 'b'), ('', '', '', ''), (5, NULL, NULL, 'a')",
    );
    let given = warnings_for(&db, r#"{"x": 0, "kind": "a"}"#);
    assert_has(&given, &["left out 1 row only because the column 'x'"]);
    assert!(!given.contains("'kind'"), "{given}");
}

#[test]
fn null_matches_the_values_in_missing() {
    let db = with(&column_of("", r#"0, "NA", -99, " -99", 1, "", null"#));
    for (test, rows) in [
        ("[0, null]", "1 2 3 4 6 7"),
        ("null", "2 3 4 6 7"),
        (r#"["1", null]"#, "2 3 4 5 6 7"),
        (r#"{"!=": null}"#, "1 5"),
    ] {
        assert_eq!(line(&db, &kept(&format!(r#"{{"x": {test}}}, "missing": ["NA", -99]"#))), rows, "{test}");
    }
    refuses(&db, &kept(r#"{"x": [0, null]}, "missing": [-99]"#), &["'NA', which is not a number"]);
}

#[test]
fn a_string_that_misses_the_number_it_spells_gets_a_warning() {
    for (declared, cells, test, warns) in [
        ("REAL", "1, 2.5", r#"["1", "2.5"]"#, true),
        ("REAL", "1, 2.5", r#"{"!=": "1"}"#, true),
        ("", "1.0, 2.5", r#"["1", "2.5"]"#, true),
        ("", "10, 9", r#"{">=": "9"}"#, true),
        ("TEXT", "800, 1000", r#"{">=": "700"}"#, true),
        ("TEXT", "9, 95", r#"{">=": "1", "<": "100"}"#, true),
        ("TEXT", "2019, 2024", r#"{">=": "2020"}"#, false),
        ("INTEGER", "1, 2", r#"["1.0", "2"]"#, true),
        ("INTEGER", "1, 2", r#""1""#, false),
        ("TEXT", "1, 2", r#""1""#, false),
        ("", r#""01", "02""#, r#""01""#, false),
    ] {
        let given = warnings_for(&with(&column_of(declared, cells)), &format!("{{\"x\": {test}}}"));
        assert_eq!(given.contains("pass a number"), warns, "{declared} {test}: {given}");
    }
}

#[test]
fn a_filter_that_leaves_no_row_shows_the_cells_as_they_were_read() {
    let db = with(&column_of("TEXT", r#""11.581", "11.581", "12.300", "950", "7""#));
    assert_has(
        &warnings_for(&db, r#"{"x": {">=": 1000}}"#),
        &[
            "no row of 't'",
            "'x' holds values such as '11.581' (read as 11.581), '12.300' (read as 12.3), '950'",
        ],
    );
    assert_has(
        &warnings_for(&db, r#"{"x": "950", "src": 1}"#),
        &["such as '11.581', '12.300'", "such as 1, 2, 3"],
    );
    assert_eq!(warnings_for(&db, r#"{"x": {">=": 900}}"#), "");
    run(&db, "DELETE FROM t");
    assert_eq!(warnings_for(&db, r#"{"x": 1}"#), "");
}

#[test]
fn a_real_matches_to_the_last_bit_whether_it_was_computed_or_imported() {
    // SQLite 3.40 on x86-64 parses the last two one bit away from the nearest real.
    for digits in ["0.6666666666666666", "0.7", "2.830449826989619", "1.017103762827822"] {
        let whole: f64 = digits.parse().unwrap();
        let (mantissa, scale) = ((whole * 2f64.powi(55)) as i64, 1i64 << 55);
        let setup = format!(
            "CREATE TABLE t(src, dst, x REAL);
            INSERT INTO t VALUES (1, -1, 1.0 * {mantissa} / {scale}), (2, -2, '{digits}'), (3, -3, 0), (4, -4, 99)"
        );
        let rows = ["1 2", "3 4", "3", "1 2 3", "4", "1 2 4"];
        let queries = COMPARISONS.map(|sign| kept(&format!("{{\"x\": {{\"{sign}\": {digits}}}}}")));
        let mut checks: Vec<_> = queries.iter().map(String::as_str).zip(rows).collect();
        let as_the_docs_advise = "SELECT vertex FROM t, kvcc('t', 1,
            json_object('where', json_object('x', json(quote(t.x))))) WHERE src = 1 AND vertex = 1";
        checks.push((as_the_docs_advise, "1"));
        on_both(&setup, &checks);
    }
}

#[test]
fn a_host_that_forbids_the_query_for_warnings_still_gets_its_rows() {
    let mut db = with(&column_of("TEXT", r#""a", "", "b""#));
    let judge = |context: AuthContext<'_>| match context.action {
        AuthAction::Function { function_name: "trim" } => Authorization::Deny,
        _ => Authorization::Allow,
    };
    db.authorizer(Some(judge)).unwrap();
    assert_eq!(line(&db, &kept(r#"{"x": "a"}"#)), "1");
}

#[test]
fn names_and_values_are_data() {
    let db = with(
        r#"CREATE TABLE t(src, dst, "a""b; --", flag); INSERT INTO t VALUES (1, -1, 'x'' OR 1 --', 1), (2, -2, '%s', 0);
        PRAGMA query_only = ON"#,
    );
    assert_eq!(line(&db, &kept(r#"{"A\"b; --": "x' OR 1 --"}"#)), "1");
    assert_eq!(line(&db, &kept(r#"{"flag": false}"#)), "2");
    assert_eq!(line(&db, &kept("{}")), "1 2");
    for (filter, cause) in [
        (r#"{"1 OR 1": 1}"#, "where names no column: '1 OR 1'"),
        (r#""flag = 1""#, "must be an object"),
        (r#"{"flag": {"like": 1}}"#, "'like'"),
        (r#"{"flag": {"<": null}}"#, "a number or a string"),
        (r#"{"flag": {"<": [1]}}"#, "a number or a string"),
        (r#"{"flag": {">": 0}, "flag": {"<": 9}}"#, "a key twice"),
        (r#"{"flag": [[1]]}"#, "a number, a string or null"),
    ] {
        refuses(&db, &kept(filter), &[cause]);
    }
    refuses(&db, r#"SELECT * FROM kvcc('[[1, 2]]', 1, '{"where": {"a": 1}}')"#, &["JSON", "no columns"]);
}

#[test]
fn every_function_takes_a_filter_and_one_that_leaves_nothing_is_no_error() {
    let db = with(
        "CREATE TABLE t(src, dst, x);
        INSERT INTO t VALUES (1, 2, 1), (2, 3, 1), (3, 1, 1), (3, 4, 1), (1, 4, 0), (5, NULL, 2);
        CREATE VIEW v AS SELECT * FROM t WHERE x = 1;",
    );
    for ((_, direct), (_, viewed)) in
        calls("'t'", "2", r#"'{"where": {"x": 1}}'"#).iter().zip(calls("'v'", "2", "NULL"))
    {
        assert_eq!(rows(&db, direct), rows(&db, &viewed), "{direct}");
    }
    for filter in [r#"{"x": 2}"#, r#"{"x": 3}"#, r#"{"x": []}"#] {
        assert_eq!(line(&db, &kept(filter)), "");
    }
}

/// A view `t` of 2,000 rows, and the count of the rows that have been visited.
fn counted(declared: &str, x: &str) -> (Connection, Arc<AtomicUsize>) {
    let (db, visits) = (connect(), Arc::new(AtomicUsize::new(0)));
    let count = visits.clone();
    db.create_scalar_function("visit", 1, FunctionFlags::empty(), move |_| {
        Ok(count.fetch_add(1, Relaxed) < usize::MAX)
    })
    .unwrap();
    run(
        &db,
        &format!(
            "CREATE TABLE base(src, dst, x {declared});
            INSERT INTO base SELECT value, -value, {x} FROM generate_series(1, 2000);
            CREATE VIEW t AS SELECT * FROM base WHERE visit(x);"
        ),
    );
    (db, visits)
}

#[test]
fn an_index_on_a_typed_column_is_used() {
    let day = "date('2000-01-01', value || ' days')";
    for (declared, x, test) in [
        ("INTEGER", "value", r#"{">=": 5, "<": 7}"#),
        ("INTEGER", "iif(value IN (5, 6), 9000, value)", r#"{">": 5000}"#),
        ("REAL", "value", "[5, 6]"),
        ("TEXT", "iif(value IN (5, 6), NULL, value)", "null"),
        ("TEXT COLLATE NOCASE", "iif(value IN (5, 6), 'é', 'é' || value)", r#""é""#),
        ("TEXT", "value", r#"["5", "6"]"#),
        ("TEXT", "1000 + value", r#"{">=": "1005", "<": "1007"}"#),
        ("DATE", day, r#"{">=": "2000-01-06", "<": "2000-01-08"}"#),
    ] {
        for analyze in ["", "ANALYZE"] {
            let (db, visits) = counted(declared, x);
            run(&db, &format!("CREATE INDEX i ON base(x); {analyze}"));
            assert_eq!(line(&db, &kept(&format!("{{\"x\": {test}}}"))), "5 6");
            // A scan would visit 2,000 rows. The check for numbers that are compared as text visits the first 32.
            assert!(visits.load(Relaxed) < 42, "{declared} {test} {analyze}: {visits:?}");
        }
    }
}

#[test]
fn an_authorizer_may_hide_the_columns_that_are_not_named() {
    let mut db = with(
        "CREATE TABLE t(user, thread, x, secret); INSERT INTO t VALUES (1, 1, 1, 0), (2, 1, 1, 0), (3, 1, 0, 0)",
    );
    let query =
        r#"SELECT vertex FROM kvcc('t', 1, '{"member": "user", "group": "thread", "where": {"x": 1}}')"#;
    let judge = |context: AuthContext<'_>| match context.action {
        AuthAction::Read { column_name: "secret", .. } | AuthAction::Pragma { .. } => Authorization::Deny,
        _ => Authorization::Allow,
    };
    db.authorizer(Some(judge)).unwrap();
    assert_eq!(line(&db, query), "1 2");
}

#[test]
fn a_join_reads_the_table_once_for_each_filter() {
    let (db, visits) = counted("INTEGER", "value");
    let sql = "SELECT count(vertex) FROM generate_series(1, 1000) AS s
        LEFT JOIN kvcc('t', 1, json_object('where', json_object('x', json_object('>', s.value % 2 * 500)))) ON vertex = s.value";
    assert_eq!(line(&db, sql), "750");
    assert_eq!(visits.load(Relaxed), 2 * 2000);
}

#[test]
fn the_error_for_a_vertex_that_the_filter_removed_names_the_way_out() {
    let db = with(
        "CREATE TABLE t(src, dst, closed); INSERT INTO t VALUES (1, 2, 0), (2, 5, 1);
        CREATE TABLE places(id); INSERT INTO places VALUES (5)",
    );
    let options = r#"'{"where": {"closed": 0}}'"#;
    for call in [
        format!("SELECT kvcc_connectivity('t', 1, 5, {options})"),
        format!("SELECT * FROM kvcc_paths('t', '[2, 5]', 1, {options})"),
        format!("SELECT kvcc_html('t', 1, json_set({options}, '$.focus', 5))"),
    ] {
        refuses(&db, &call, &["5 is not in the graph", "the option where", "the option vertices"]);
    }
    let listed = format!("SELECT kvcc_connectivity('t', 1, 5, json_set({options}, '$.vertices', 'places'))");
    assert_eq!(line(&db, &listed), "0");
}

#[test]
fn vertices_that_are_not_marked_as_roots_get_no_warning() {
    let setup = "CREATE TABLE t(src, dst); INSERT INTO t VALUES (1, 2), (2, 3);
        CREATE TABLE places(id, kind, feeds); INSERT INTO places VALUES (1, 'plant', 1), (2, NULL, NULL), (3, '', '')";
    for roots in [r#"{"kind": "plant"}"#, r#"{"feeds": 1}"#] {
        let options = format!(r#"{{"vertices": "places", "roots": {roots}}}"#);
        let query = format!("SELECT vertex FROM kvcc_cut_off('t', 2, '{options}')");
        let output = try_shell(&[setup, &query]);
        assert_eq!((&*output.stdout, &*output.stderr), (&b"3\n"[..], &b""[..]), "{roots}");
    }
}
