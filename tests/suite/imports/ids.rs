//! The options `missing` and `"ids": "fold"`, and the numbers that arrive in two forms.

use super::signs::warnings;
use crate::support::{assert_has, line, literal, on_both, refuses, rows, run, seeds, with};

fn table(rows: &str) -> String {
    format!("CREATE TABLE t(src, dst); INSERT INTO t VALUES {rows};")
}

fn vertices(options: &str) -> String {
    format!("SELECT quote(vertex) FROM kvcc_cohesion('t', '{{{options}}}')")
}

#[test]
fn missing_values_are_as_nulls() {
    let cells = ["1", "2", "3", "-1", "'ann'", "'bo'", "'NA'", "'cy'", "'\\N'", "NULL"];
    for (seed, mut rng) in seeds(100) {
        let mut cell = || cells[rng.usize(..cells.len())];
        let listed: Vec<String> = (0..seed % 25).map(|_| format!("({}, {}), ", cell(), cell())).collect();
        let db = with(&table(&(listed.concat() + "(8, 9)")));
        let none = "('NA', '\\N', -1)";
        run(
            &db,
            &format!(
                "CREATE VIEW v AS SELECT iif(src IN {none}, NULL, src) a, iif(dst IN {none}, NULL, dst) b FROM t"
            ),
        );
        for query in
            ["SELECT * FROM kvcc_cohesion(?t, ?o)", "SELECT kvcc_profile(?t, 1, ?o) ->> 'rows_skipped'"]
        {
            let ask = |table, options| rows(&db, &query.replace("?t", table).replace("?o", options));
            assert_eq!(ask("'t'", r#"'{"missing": ["NA", "\\N", -1]}'"#), ask("'v'", "NULL"), "seed {seed}");
        }
    }
}

#[test]
fn a_missing_value_matches_its_look_alikes() {
    on_both(
        &table("('a', 'b'), ('a', ' NA'), ('a', '-1'), ('a', -1.0), ('a', 'na')"),
        &[
            (&vertices(r#""missing": ["NA", -1]"#), "'a' 'b' 'na'"),
            (&vertices(r#""missing": ["NA", "-1"], "ids": "fold""#), "'a' 'b'"),
            (r#"SELECT vertex FROM kvcc('[[1, 2], [2, 0]]', 1, '{"missing": [0]}')"#, "1 2"),
        ],
    );
    refuses(&with(&table("(1, 2)")), &vertices(r#""missing": "NA""#), &["missing must be an array"]);
}

#[test]
fn a_placeholder_is_a_vertex_with_a_warning() {
    for (none, json) in
        [("NA", "NA"), ("na", "na"), ("-", "-"), ("NULL", "NULL"), ("\\N", "\\\\N"), ("#N/A", "#N/A")]
    {
        let db = with(&table(&format!("('ann', 'bo'), ('bo', 'cy'), ('ann', '{none}'), ('cy', '{none}')")));
        let option = format!(r#"'{{"missing": ["{json}"]}}'"#);
        assert_eq!(line(&db, "SELECT count(*) FROM kvcc('t', 2)"), "4");
        assert_has(&warnings(&db, "NULL"), &[&literal(none), &option]);
        assert_eq!(line(&db, &format!("SELECT * FROM kvcc('t', 2, {option})")), "");
        for options in [&option, r#"'{"ids": "exact"}'"#, r#"'{"warnings": false}'"#] {
            assert_eq!(warnings(&db, options), "");
        }
    }
}

#[test]
fn folding_gives_the_graph_of_one_spelling() {
    let spellings: [&[&str]; 8] = [
        &["ash", "ASH", "Ash", " ash"],
        &["éva", "E\u{301}VA", "e\u{301}va", "Éva"],
        &["eva", "EVA"],
        &["straße", "STRASSE", "STRAẞE"],
        &["οδός", "ΟΔΌΣ", "οδο\u{301}σ"],
        &["ı"],
        &["i", "I"],
        &["한ệ", "\u{1112}\u{1161}\u{11ab}e\u{302}\u{323}", "한Ệ"],
    ];
    for (seed, mut rng) in seeds(100) {
        let db = with("CREATE TABLE t(src, dst, i, j); CREATE TABLE names(name, i)");
        for _ in 0..rng.usize(1..20) {
            let [i, j] = [(); 2].map(|()| rng.u32(..8));
            let [a, b] = [i, j].map(|i| rng.choice(spellings[i as usize]).unwrap());
            db.execute("INSERT INTO t VALUES (?, ?, ?, ?)", (a, b, i, j)).unwrap();
        }
        run(&db, "INSERT INTO names SELECT src, i FROM t UNION SELECT dst, j FROM t");
        let folded = r#"SELECT i, cohesion FROM kvcc_cohesion('t', '{"source": "src", "target": "dst", "ids": "fold"}')
            JOIN names ON name = vertex ORDER BY 1"#;
        let clean = r#"SELECT * FROM kvcc_cohesion('t', '{"source": "i", "target": "j"}')"#;
        assert_eq!(rows(&db, folded), rows(&db, clean), "seed {seed}");
    }
}

#[test]
fn a_stray_spelling_gets_a_warning_and_the_commonest_stands_for_the_vertex() {
    for (usual, stray) in [("ash", "ASH"), ("ASH", "ash"), ("éva", "e\u{301}va"), ("ива", "Ива")] {
        let db = with(&table(&format!("('{usual}', 1), (1, 2), (2, '{stray}'), ('{usual}', 3)")));
        assert_eq!(line(&db, "SELECT * FROM kvcc('t', 2)"), "");
        for options in ["NULL", r#"'{"ids": "merge"}'"#] {
            assert_has(&warnings(&db, options), &[&literal(usual), &literal(stray), r#""ids": "fold""#]);
        }
        let fold = r#"'{"ids": "fold"}'"#;
        assert_eq!(line(&db, &format!("SELECT vertex FROM kvcc('t', 2, {fold})")), format!("1 2 {usual}"));
        assert_eq!(line(&db, &format!("SELECT kvcc_connectivity('t', '{stray}', 2, {fold})")), "2");
        assert_eq!(warnings(&db, fold) + &warnings(&db, r#"'{"ids": "exact"}'"#), "");
    }
    let nocase = "CREATE TABLE t(a COLLATE NOCASE, b COLLATE NOCASE); INSERT INTO t VALUES ('ash', 'elm'), ('ASH', 'oak')";
    assert_eq!(warnings(&with(nocase), "NULL"), "");
}

#[test]
fn text_in_another_encoding_gets_a_warning() {
    let db = with(&table("('ann', CAST(x'e97661' AS TEXT))"));
    assert_has(&warnings(&db, "NULL"), &[r"'\xe9va' is not UTF-8"]);
}

#[test]
fn scientific_notation_and_numpys_bytes_are_look_alikes() {
    for (plain, other) in [("'100000'", "'1e+05'"), ("1500000", "'1.5E+06'"), ("258", "X'0201000000000000'")]
    {
        let db = with(&table(&format!("(1, {plain}), (1, {other})")));
        refuses(&db, &vertices(""), &[plain, &other.replace('X', "x"), "look alike"]);
        assert_eq!(line(&db, &vertices(r#""ids": "merge""#)), format!("1 {plain}"));
        assert_eq!(line(&db, &vertices(r#""ids": "exact""#)), format!("1 {plain} {other}"));
    }
    let db = with(&table("(1, 2), (2, 3), (100000, '1e5')"));
    assert_eq!(line(&db, &vertices("")), "1 2 3 100000 '1e5'");
    assert_eq!(line(&db, "SELECT * FROM kvcc_cut('t', x'0100000000000000', 3)"), "2");
}

#[test]
fn an_argument_finds_a_vertex_that_is_stored_packed_or_quoted() {
    // With few vertices, a lookup by the wrong hash would often succeed.
    let db = with("CREATE TABLE t(src, dst)");
    for v in 1..200i64 {
        db.execute("INSERT INTO t VALUES (?, ?)", (v.to_le_bytes(), format!(" \"v{}\"", v % 50))).unwrap();
    }
    for v in 1..9 {
        assert_eq!(line(&db, &format!("SELECT kvcc_connectivity('t', {v}, 'v{v}')")), "1");
    }
    let exact = |a| format!(r#"SELECT kvcc_connectivity('t', {a}, ' "v1"', '{{"ids": "exact"}}')"#);
    assert_eq!(line(&db, &exact("x'0100000000000000'")), "1");
    refuses(&db, &exact("1"), &["not in the graph"]);
}

#[test]
fn a_rounded_id_gets_a_warning_and_merges_if_it_can_be_only_one() {
    for (whole, real) in [
        ("1234567890123456789", "1234567890123456789.0"),
        ("'1234567890123456789'", "'1.2345678901234568e+18'"),
    ] {
        let (db, merge) = (with(&table(&format!("(1, {whole}), (1, {real})"))), r#""ids": "merge""#);
        assert_eq!(rows(&db, &vertices("")).len(), 3);
        assert_has(&warnings(&db, "NULL"), &[whole, "look alike", merge]);
        assert_eq!(line(&db, &vertices(merge)), format!("1 {whole}"));
        run(&db, "INSERT INTO t VALUES (1, 1234567890123456790)");
        assert_eq!(rows(&db, &vertices(merge)).len(), 4);
        assert_has(&warnings(&db, &format!("'{{{merge}}}'")), &["another integer"]);
    }
}
