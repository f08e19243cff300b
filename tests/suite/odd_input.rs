//! Odd names, options, JSON and values: every outcome is a result, or an error that is not an internal one.

use fastrand::Rng;
use rusqlite::ErrorCode;

use crate::support::{BOWTIE, calls, connect, line, literal, run, seeds};

const PIECES: &[&str] = &[
    "edges",
    "t",
    "main",
    ".",
    "\"",
    "'",
    "%s",
    "%n",
    "[",
    "]",
    "{",
    "}",
    ",",
    ":",
    " ",
    "\r",
    "\u{feff}",
    "\\",
    "\\ud800",
    "é",
    "\u{1f600}",
    "#",
    "?",
    "1",
    "4",
    "-",
    "e9",
    ".0",
    "null",
    "src",
    "dst",
    "id",
    "_",
    "--",
    ";",
    "[1,4]",
];

const VALUES: &[&str] = &[
    "NULL",
    "0",
    "1",
    "2",
    "3",
    "4",
    "1.0",
    "-0.0",
    "2.5",
    "9e999",
    "-1",
    "4294967296",
    "9223372036854775807",
    "-9223372036854775808",
    "''",
    "'1'",
    "x''",
    "x'5b5d'",
    "x'ff00'",
    "CAST(x'ffd8' AS TEXT)",
    "char(0)",
    "char(49, 0)",
    "printf('%.300c', 'é')",
];

const SETTINGS: &[(&str, &[&str])] = &[
    ("source", &["\"src\"", "\"\"", "\"\\u0000\""]),
    ("target", &["\"dst\"", "\"src\""]),
    ("ids", &["\"merge\"", "\"exact\"", "\"fold\""]),
    ("member", &["\"src\", \"group\": \"dst\"", "\"dst\", \"group\": \"src\", \"min_shared\": 1e18"]),
    ("where", &["{\"src\": [1, \"\\u0000\", null]}", "{\"dst\": {\"<\": 1e308, \">\": \"\"}}", "{}"]),
    ("missing", &["[1, \"\", null]", "[]"]),
    ("warnings", &["false"]),
    ("algorithm", &["\"vcce\"", "\"vcce*\"", "\"vcce-g\""]),
    ("model", &["\"ecc\"", "\"core\""]),
    ("focus", &["1", "\"x\"", "18446744073709551616"]),
    ("threads", &["1", "1e300", "-1"]),
    ("max_memory_mb", &["1", "18446744073709551615"]),
    ("progress", &["false", "null", "[]"]),
];

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

fn text(rng: &mut Rng) -> String {
    (0..rng.usize(..5)).map(|_| pick(rng, PIECES)).collect()
}

fn value(rng: &mut Rng) -> String {
    if rng.u8(..4) == 0 { literal(&text(rng)) } else { pick(rng, VALUES).to_owned() }
}

/// The text, now and then with a piece put in or the end cut off.
fn damaged(rng: &mut Rng, mut text: String) -> String {
    let at = text.char_indices().nth(rng.usize(..=text.len())).map_or(text.len(), |(at, _)| at);
    match rng.u8(..8) {
        0 => text.insert_str(at, pick(rng, PIECES)),
        1 => text.truncate(at),
        _ => {}
    }
    literal(&text)
}

fn options(rng: &mut Rng) -> String {
    let setting = |rng: &mut Rng| {
        let (key, values) = pick(rng, SETTINGS);
        format!("\"{key}\": {}", pick(rng, values))
    };
    let settings: Vec<String> = (0..rng.usize(..3)).map(|_| setting(rng)).collect();
    if rng.u8(..12) == 0 { value(rng) } else { damaged(rng, format!("{{{}}}", settings.join(", "))) }
}

fn pairs(rng: &mut Rng) -> String {
    let ends = ["1", "2", "3", "4", "4.0", "\"a\"", "\"\\u0000\"", "null", "-0", "1e308"];
    let pairs: Vec<_> =
        (0..rng.usize(..12)).map(|_| format!("[{},{}]", pick(rng, &ends), pick(rng, &ends))).collect();
    damaged(rng, format!("[{}]", pairs.join(",")))
}

#[test]
fn every_outcome_is_a_result_or_an_error() {
    let (mut results, mut errors) = (0, 0);
    for (seed, mut rng) in seeds(100) {
        let (rng, db) = (&mut rng, connect());
        run(&db, &format!("PRAGMA encoding = '{}'; {BOWTIE}", pick(rng, &["UTF-8", "UTF-16le", "UTF-16be"])));
        let (name, width) = (format!("odd{}", text(rng)), pick(rng, &[1, 2, 2, 2, 2, 3]));
        let mut list = |item: &dyn Fn(&mut Rng, usize) -> String| {
            (0..width).map(|i| item(rng, i)).collect::<Vec<_>>().join(", ")
        };
        let columns = list(&|rng, i| {
            format!("{} COLLATE {}", literal(&format!("{}{i}", text(rng))), pick(rng, &["BINARY", "NOCASE"]))
        });
        let rows: Vec<String> =
            (0..seed % 20 + 1).map(|_| format!("({})", list(&|rng, _| value(rng)))).collect();
        run(
            &db,
            &format!(
                "CREATE TABLE {0}({columns}); INSERT INTO {0} VALUES {1}",
                literal(&name),
                rows.join(", ")
            ),
        );

        for _ in 0..30 {
            let table = match rng.u8(..8) {
                0 => value(rng),
                1 | 2 => pairs(rng),
                3 => damaged(rng, "edges".to_owned()),
                _ => literal(&name),
            };
            let k = if rng.u8(..4) == 0 { value(rng) } else { rng.u8(1..4).to_string() };
            let all = calls(&table, &k, &options(rng));
            let (function, mut sql) = all[rng.usize(..all.len())].clone();
            if rng.bool() {
                sql = sql.replace(", 1, 4, ", &format!(", {}, {}, ", value(rng), value(rng)));
            }
            if sql.starts_with("SELECT *")
                && !["kvcc_summary", "kvcc_bridges", "kecc_cut"].contains(&function)
                && rng.bool()
            {
                sql = sql.replacen('*', "hex(vertex)", 1) + " WHERE vertex = " + &value(rng);
            }
            match db.prepare(&sql).and_then(|mut statement| statement.query_map([], |_| Ok(()))?.collect()) {
                Ok(()) => results += 1,
                Err(error) => {
                    errors += 1;
                    assert_eq!(
                        error.sqlite_error_code(),
                        Some(ErrorCode::Unknown),
                        "seed {seed}: {sql}: {error}"
                    );
                    assert!(
                        error.to_string().starts_with(&format!("{function}: ")),
                        "seed {seed}: {sql}: {error}"
                    );
                }
            }
        }
        assert_eq!(line(&db, "SELECT count(*) FROM kvcc('edges', 2)"), "6", "seed {seed}");
    }
    assert!(results > errors / 5 && errors > results / 5, "{results} results, {errors} errors");
}
