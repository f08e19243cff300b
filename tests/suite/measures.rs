//! `kvcc_summary` and `kvcc_profile` tell the truth.

use std::collections::{BTreeSet, VecDeque};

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

/// A connected graph of a few hundred vertices, in which casts of a few overlap at random. Many members are
/// twins, and the bounds on eccentricities close slowly.
fn casts(rng: &mut fastrand::Rng) -> graphs::Edges {
    let (regulars, extras) = (rng.u32(100..400), rng.u32(1..4));
    let (mut edges, mut next) = (ring(regulars, 1), regulars);
    for _ in 0..rng.u32(regulars / 4..regulars) {
        let novices = next..next + rng.u32(..extras);
        next = novices.end;
        edges.extend(clique(novices.chain((0..rng.u32(2..5)).map(|_| rng.u32(..regulars)))));
    }
    graphs::relabel(rng, next, &edges).0
}

#[test]
fn clustering_and_diameter_equal_their_definitions_on_larger_graphs() {
    for (seed, mut rng) in seeds(60) {
        let edges = casts(&mut rng);
        let mut around =
            vec![BTreeSet::new(); edges.iter().map(|&(a, b)| a.max(b) as usize + 1).max().unwrap()];
        for &(a, b) in edges.iter().filter(|(a, b)| a != b) {
            around[a as usize].insert(b as usize);
            around[b as usize].insert(a as usize);
        }
        let eccentricity = |source: usize| {
            let (mut distances, mut queue) = (vec![None; around.len()], VecDeque::from([(source, 0)]));
            while let Some((v, distance)) = queue.pop_front() {
                if distances[v].is_none() {
                    distances[v] = Some(distance);
                    queue.extend(around[v].iter().map(|&w| (w, distance + 1)));
                }
            }
            distances.into_iter().flatten().max().unwrap()
        };
        let local = |set: &BTreeSet<usize>| {
            let arcs: usize = set.iter().map(|&v| around[v].intersection(set).count()).sum();
            arcs as f64 / (set.len() * (set.len() - 1)) as f64
        };
        let sql = "SELECT clustering, diameter FROM kvcc_summary('edges', 1)";
        let found: (f64, u32) = with_edges(&edges).query_row(sql, [], |row| row.try_into()).unwrap();
        let clustering = around.iter().map(local).sum::<f64>() / around.len() as f64;
        assert!((found.0 - clustering).abs() < 1e-12, "seed {seed}");
        assert_eq!(Some(found.1), (0..around.len()).map(eccentricity).max(), "seed {seed}");
    }
}

#[test]
fn threads_share_the_triangles_of_a_giant() {
    // In a ring where each vertex reaches r steps, the clustering is 3(r − 1) / (4r − 2).
    let sql = "SELECT round(clustering * 78, 9) FROM kvcc_summary('edges', 1, json_object('threads', 2))";
    assert_eq!(rows(&with_edges(&ring(8000, 20)), sql), [[Value::Real(57.0)]]);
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
