//! Which values are vertices, and which are the same vertex.

use rusqlite::Connection;

use crate::support::{connect, line, on_both, refuses, rows, run, with};

const MERGE: &str = r#"'{"ids": "merge"}'"#;
const EXACT: &str = r#"'{"ids": "exact"}'"#;

/// A table `t` that joins each of these SQL values to `'hub'`.
fn star(values: &[&str]) -> String {
    let rows: Vec<String> = values.iter().map(|value| format!("('hub', {value})")).collect();
    format!("CREATE TABLE t(a, b); INSERT INTO t VALUES {};", rows.join(", "))
}

fn leaves(db: &Connection, options: &str) -> String {
    line(db, &format!("SELECT quote(vertex) FROM kvcc('t', 1, {options}) WHERE vertex <> 'hub'"))
}

#[test]
fn every_value_comes_back_with_its_type_in_binary_order() {
    let values = star(&[
        "-9223372036854775808",
        "9223372036854775807",
        "9223372036854775806",
        "9223372036854775808.0",
        "9007199254740993",
        "9007199254740992.0",
        "0",
        "-1",
        "1.5",
        "-9e999",
        "9e999",
        "5e-324",
        "'Ann'",
        "'ann'",
        "'007'",
        "char(0xe9)",
        "char(0x100)",
        "char(0xff5e)",
        "char(0x1f600)",
        "'a' || char(0) || 'b'",
        "'a' || char(0) || 'c'",
        "CAST(x'd8d8d8d8' AS TEXT)",
        "CAST(x'41dcdc41' AS TEXT)",
        "CAST(x'fffe4141' AS TEXT)",
        "CAST(x'feff4242' AS TEXT)",
        "x''",
        "x'00'",
        "CAST('ann' AS BLOB)",
        "zeroblob(600000)",
    ]);
    let listed = |from: &str| format!("(SELECT group_concat(typeof(v) || hex(v)) FROM ({from}))");
    let same = format!(
        "SELECT {} = {}",
        listed("SELECT vertex AS v FROM kvcc('t', 1)"),
        listed("SELECT a AS v FROM t UNION SELECT b FROM t ORDER BY 1")
    );
    for encoding in ["UTF-8", "UTF-16le", "UTF-16be"] {
        on_both(
            &format!("PRAGMA encoding = '{encoding}'; {values}"),
            &[(&same, "1"), ("SELECT count(*) FROM t CROSS JOIN kvcc('t', 1) ON vertex = b", "29")],
        );
    }
}

#[test]
fn names_arguments_and_messages_work_in_utf16() {
    let setup = "PRAGMA encoding = 'UTF-16be'; CREATE TABLE réseau(dé, à, poids);
        INSERT INTO réseau VALUES ('é', 'ü', 1), ('ü', '图', 1);";
    let options = r#"'{"source": "dé", "target": "à"}'"#;
    on_both(
        setup,
        &[
            (&format!("SELECT * FROM kvcc_cut('réseau', 'é', '图', {options})"), "ü"),
            (&format!("SELECT kvcc_profile('réseau', '1', {options}) ->> 'vertices'"), "3"),
            (r#"SELECT vertex FROM kvcc('[["é", "ü"]]', 1)"#, "é ü"),
        ],
    );
    refuses(&with(setup), "SELECT * FROM kvcc('réseaux', 1)", &["no such table or view: réseaux"]);
}

#[test]
fn equal_numbers_are_one_vertex_whatever_the_row_order() {
    for values in [["1", "1.0", "0.0", "-0.0", "2.0"], ["2.0", "-0.0", "0.0", "1.0", "1"]] {
        assert_eq!(leaves(&with(&star(&values)), "NULL"), "0.0 1 2.0");
    }
}

#[test]
fn case_matters_unless_both_columns_are_nocase() {
    let table = |name: &str, columns: &str| {
        format!(
            "CREATE TABLE {name}({columns}); INSERT INTO {name} VALUES ('ash', 'Elm'), ('elm', 'oak'), ('OAK', 'Ash');"
        )
    };
    let setup = table("plain", "a, b")
        + &table("folded", "a COLLATE NOCASE, b TEXT COLLATE nocase")
        + &table("half", "a COLLATE NOCASE, b")
        + "CREATE VIEW through AS SELECT * FROM folded;
           CREATE VIEW made AS SELECT a COLLATE NOCASE AS a, b COLLATE NOCASE AS b FROM plain;";
    on_both(
        &setup,
        &[
            ("SELECT count(*) FROM kvcc('plain', 1)", "6"),
            ("SELECT count(*) FROM kvcc('half', 1)", "6"),
            ("SELECT vertex FROM kvcc('folded', 2)", "Ash Elm OAK"),
            ("SELECT vertex FROM kvcc('through', 2)", "Ash Elm OAK"),
            ("SELECT vertex FROM kvcc('made', 2)", "Ash Elm OAK"),
            ("SELECT kvcc_connectivity('folded', 'ASH', 'oak')", "2"),
        ],
    );
}

#[test]
fn blank_rows_are_skipped_and_counted() {
    let db = with(&star(&["NULL", "''", "'  '", "char(13)", "char(0xfeff)", "char(0xa0, 9)", "0"]));
    run(&db, "INSERT INTO t VALUES (NULL, 'lost'), (NULL, NULL)");
    assert_eq!(leaves(&db, "NULL"), "0");
    let counts = "SELECT p ->> 'rows_read', p ->> 'rows_skipped', p ->> 'vertices' FROM (SELECT kvcc_profile('t', 1) p)";
    assert_eq!(line(&db, counts), "9|8|2");
}

#[test]
fn look_alikes_are_an_error_until_the_user_chooses() {
    for (plain, other, shown) in [
        ("7", "'7'", "'7'"),
        ("7", "' 7'", "' 7'"),
        ("7", "'7.0'", "'7.0'"),
        ("'7'", "'7.0'", "'7.0'"),
        ("2.5", "'2.5'", "'2.5'"),
        ("'bob'", "' bob'", "' bob'"),
        ("'bob'", "'bob' || char(13)", r"'bob\r'"),
        ("'bob'", "char(0xfeff) || 'bob'", r"'\u{feff}bob'"),
        ("'bob'", "'bob' || char(0xa0)", r"'bob\u{a0}'"),
    ] {
        for values in [[plain, other], [other, plain]] {
            let db = with(&star(&values));
            refuses(&db, "SELECT * FROM kvcc('t', 1)", &[plain, shown, "\"ids\": \"merge\"", "\"exact\""]);
            assert_eq!(leaves(&db, MERGE), plain);
            assert_eq!(rows(&db, &format!("SELECT * FROM kvcc('t', 1, {EXACT})")).len(), 3);
        }
    }
    refuses(&connect(), r#"SELECT * FROM kvcc('[[1, 2], ["2", 3]]', 1)"#, &["2 and '2' look alike"]);
}

#[test]
fn other_spellings_are_simply_different() {
    let db = with(&star(&["'007'", "'7'", "'7.00'", "'v1'", "'v1.0'", "8", "'08'", "' alone'", "x'37'"]));
    for options in ["NULL", MERGE, EXACT] {
        assert_eq!(leaves(&db, options), "8 ' alone' '007' '08' '7' '7.00' 'v1' 'v1.0' X'37'");
    }
}

#[test]
fn a_vertex_argument_may_be_a_look_alike_unless_ids_are_exact() {
    let db = with(&star(&["7", "'8'"]));
    assert_eq!(line(&db, "SELECT * FROM kvcc_cut('t', '7', 8.0)"), "hub");
    refuses(&db, &format!("SELECT * FROM kvcc_cut('t', '7', '8', {EXACT})"), &["'7' is not in the graph"]);
    refuses(&db, "SELECT * FROM kvcc_paths('t', 7, '008')", &["'008' is not in the graph"]);
}
