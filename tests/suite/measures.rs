//! `kvcc_summary` and `kvcc_profile` tell the truth.

use rusqlite::Connection;
use rusqlite::types::Value;
use serde_json::{Value as Json, json};

use crate::support::graphs::{self, clique, ring};
use crate::support::oracle::{Oracle, Set, members, set_of};
use crate::support::{groups, numbers, rows, seeds, with_edges};

#[test]
fn each_measure_equals_its_definition_in_each_model() {
    for (seed, mut rng) in seeds(120) {
        let edges = graphs::random(&mut rng, if seed % 2 == 0 { 14 } else { 40 });
        let (db, oracle, k) = (with_edges(&edges), Oracle::new(&edges), rng.u32(1..5));
        let size = |set: Set| members(set).map(|v| oracle.degree(v, set)).sum::<u32>() / 2;
        let density = |set: Set| {
            f64::from(2 * size(set))
                / f64::from((set.count_ones() * set.count_ones().saturating_sub(1)).max(1))
        };
        for (model, function) in [("vcc", "kvcc"), ("ecc", "kecc"), ("core", "kcore")] {
            let sets: Vec<Set> = groups(&db, &format!("SELECT * FROM {function}('edges', {k})"))
                .iter()
                .map(|set| set_of(set))
                .collect();
            let summary =
                rows(&db, &format!(r#"SELECT * FROM kvcc_summary('edges', {k}, '{{"model": "{model}"}}')"#));
            assert_eq!(summary.len(), sets.len(), "seed {seed}");
            for (id, (&set, row)) in (1..).zip(sets.iter().zip(summary)) {
                let others = sets.iter().filter(|&&other| other != set).fold(0, |all, other| all | other);
                let clustering = members(set).map(|v| density(oracle.around[v as usize] & set)).sum::<f64>()
                    / f64::from(set.count_ones());
                let counts = [id, set.count_ones(), size(set), (set & others).count_ones()].map(f64::from);
                let expected = [
                    &counts[..],
                    &[density(set), clustering, oracle.diameter(set).into(), oracle.connectivity(set).into()],
                ]
                .concat();
                assert_eq!(row.len(), expected.len());
                for (column, (value, expected)) in row.into_iter().zip(expected).enumerate() {
                    let close = matches!(value, Value::Real(real) if (real - expected).abs() < 1e-12);
                    assert!(
                        close || value == Value::Integer(expected as i64),
                        "seed {seed}, {model}, column {column}: {value:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn two_uses_in_one_statement_each_get_the_columns_they_read() {
    let db = with_edges(&ring(9, 1));
    let sql = "SELECT a.edges, b.diameter FROM kvcc_summary('edges', 2) a JOIN kvcc_summary('edges', 2) b USING (component_id)";
    assert_eq!(numbers(&db, sql), [[9, 4]]);
}

#[test]
fn a_column_that_is_not_read_is_not_computed() {
    // The diameter of this cycle takes 100,000 searches. The handler allows a few seconds' worth of polls.
    let mut db = with_edges(&ring(100_000, 1));
    let mut polls = 0..2000;
    db.progress_handler(500, Some(move || polls.next().is_none())).unwrap();
    assert_eq!(numbers(&db, "SELECT vertices, edges FROM kvcc_summary('edges', 2)"), [[100_000, 100_000]]);
}

fn profile(db: &Connection, k: u32, algorithm: &str) -> Json {
    let sql = "SELECT kvcc_profile('edges', ?, json_object('algorithm', ?))";
    serde_json::from_str(&db.query_row(sql, (k, algorithm), |row| row.get::<_, String>(0)).unwrap()).unwrap()
}

fn swept(profile: &Json) -> [u64; 4] {
    ["neighbor_rule_1", "neighbor_rule_2", "group", "not_swept"]
        .map(|rule| profile["swept"][rule].as_u64().unwrap())
}

#[test]
fn the_profile_counts_rows_vertices_edges_and_cuts() {
    let db = with_edges(&[clique(0..5), clique(3..8), vec![(9, 9)]].concat());
    db.execute_batch("INSERT INTO edges VALUES (1, NULL), (' ', 2)").unwrap();
    let found = profile(&db, 3, "vcce");
    let expected = json!({"rows_read": 23, "rows_skipped": 2, "vertices": 9, "edges": 19, "components": 2, "cuts": 1, "flow_tests": 1, "algorithm": "vcce"});
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&found[key], value, "{key}");
    }
    assert!(["read", "build", "search"].iter().all(|phase| found["seconds"][phase].is_f64()));
}

#[test]
fn each_variant_uses_its_own_rules_and_accounts_for_every_vertex() {
    // In a clique, the source is a strong side-vertex.
    assert_eq!(swept(&profile(&with_edges(&clique(0..9)), 3, "vcce-n")), [8, 0, 0, 0]);

    // This ring is one component, and has no strong side-vertex.
    let db = with_edges(&ring(60, 6));
    let [plain, neighbor, group, both] =
        ["vcce", "vcce-n", "vcce-g", "vcce*"].map(|algorithm| profile(&db, 4, algorithm));
    assert_eq!(swept(&plain), [0, 0, 0, 59]);
    assert!(matches!(swept(&neighbor), [0, (1..), 0, _]), "{neighbor}");
    assert!(matches!(swept(&group), [0, 0, (1..), _]), "{group}");
    for pruned in [neighbor, group, both] {
        assert_eq!(swept(&pruned).iter().sum::<u64>(), 59);
        assert!(pruned["flow_tests"].as_u64() < plain["flow_tests"].as_u64());
    }
}
