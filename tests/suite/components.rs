//! `kvcc`, `kecc` and `kcore` give exactly the components that their definitions do.

use rusqlite::Connection;

use crate::support::graphs::{self, Edges, clique, grid, ranked, ring};
use crate::support::oracle::{Oracle, eccs_by_splitting};
use crate::support::{ALGORITHMS, groups, numbers, seeds, shell, with_edges};

fn kvcc(db: &Connection, k: u32, algorithm: &str) -> Vec<Vec<u32>> {
    groups(db, &format!(r#"SELECT * FROM kvcc('edges', {k}, '{{"algorithm": "{algorithm}"}}')"#))
}

fn assert_components(edges: &[(u32, u32)], k: u32, expected: &[Vec<u32>]) {
    let db = with_edges(edges);
    for algorithm in ALGORITHMS {
        assert_eq!(kvcc(&db, k, algorithm), expected, "{algorithm}, k = {k}, {edges:?}");
    }
}

fn range(from: u32, to: u32) -> Vec<u32> {
    (from..to).collect()
}

#[test]
fn every_algorithm_and_model_equals_its_definition() {
    for (seed, mut rng) in seeds(300) {
        let edges = graphs::random(&mut rng, 11);
        let (db, oracle) = (with_edges(&edges), Oracle::new(&edges));
        for k in 1..8 {
            assert_components(&edges, k, &oracle.vccs(k));
            assert_eq!(
                groups(&db, &format!("SELECT * FROM kecc('edges', {k})")),
                oracle.eccs(k),
                "seed {seed}, k = {k}"
            );
            assert_eq!(
                groups(&db, &format!("SELECT * FROM kcore('edges', {k})")),
                oracle.cores(k),
                "seed {seed}, k = {k}"
            );
        }
    }
}

#[test]
fn larger_graphs_equal_a_search_of_all_cuts() {
    for (seed, mut rng) in seeds(150) {
        let edges = graphs::random(&mut rng, 48);
        let (db, oracle) = (with_edges(&edges), Oracle::new(&edges));
        for k in 2..5 {
            assert_components(&edges, k, &oracle.vccs_by_splitting(k));
            assert_eq!(
                groups(&db, &format!("SELECT * FROM kecc('edges', {k})")),
                eccs_by_splitting(&edges, k),
                "seed {seed}, k = {k}"
            );
        }
    }
}

#[test]
fn edge_components_with_parallel_rows_equal_their_definition() {
    for (seed, mut rng) in seeds(100) {
        let edges = graphs::random(&mut rng, 9);
        let rows = graphs::scramble(&mut rng, &edges);
        let (db, oracle) = (with_edges(&rows), Oracle::new(&rows));
        for k in 1..9 {
            let sql =
                format!(r#"SELECT * FROM kecc('edges', {k}, '{{"parallel": true, "warnings": false}}')"#);
            assert_eq!(groups(&db, &sql), oracle.eccs_by_rows(&rows, k), "seed {seed}, k = {k}");
        }
    }
}

#[test]
fn the_default_equals_the_paper_on_graphs_with_many_cuts() {
    for (seed, mut rng) in seeds(60) {
        let db = with_edges(&graphs::random(&mut rng, 600));
        for k in 2..8 {
            assert_eq!(kvcc(&db, k, "anchor"), kvcc(&db, k, "vcce*"), "seed {seed}, k = {k}");
        }
    }
}

#[test]
fn the_default_equals_the_paper_on_long_thin_graphs() {
    for (seed, mut rng) in seeds(40) {
        // A ring that lacks a few edges, with small graphs hung along it.
        let (n, reach) = (rng.u32(100..400), rng.u32(2..5));
        let mut edges: Edges = ring(n, reach).into_iter().filter(|_| rng.u8(..100) > 0).collect();
        for base in (1..rng.u32(1..30)).map(|i| n + 8 * i) {
            let start = rng.u32(..n);
            edges.extend(clique(base..base + 8).into_iter().filter(|_| rng.u8(..10) > 0));
            edges.extend((0..rng.u32(2..8)).map(|i| (base + i, rng.u32(start..start + 40) % n)));
        }
        let db = with_edges(&edges);
        for k in reach..=2 * reach {
            assert_eq!(kvcc(&db, k, "anchor"), kvcc(&db, k, "vcce*"), "seed {seed}, k = {k}");
        }
    }
}

#[test]
fn labels_row_order_loops_and_repeats_change_nothing() {
    for (seed, mut rng) in seeds(60) {
        let edges = graphs::random(&mut rng, 300);
        let (renamed, names) = graphs::relabel(&mut rng, 300, &edges);
        let (db, other) = (with_edges(&edges), with_edges(&graphs::scramble(&mut rng, &renamed)));
        for (function, k) in
            ["kvcc", "kecc", "kcore"].into_iter().flat_map(|function| (1..7).map(move |k| (function, k)))
        {
            let sql = format!("SELECT * FROM {function}('edges', {k})");
            let rename = |set: Vec<u32>| set.iter().map(|&v| names[v as usize]).collect();
            assert_eq!(
                groups(&other, &sql),
                ranked(groups(&db, &sql).into_iter().map(rename).collect()),
                "seed {seed}: {sql}"
            );
        }
    }
}

#[test]
fn overlaps_are_below_k_and_each_level_nests_in_the_one_before() {
    let shared = |a: &[u32], b: &[u32]| a.iter().filter(|v| b.binary_search(v).is_ok()).count();
    for (seed, mut rng) in seeds(40) {
        let db = with_edges(&graphs::random(&mut rng, 300));
        for k in 1..7 {
            let level = kvcc(&db, k, "anchor");
            for (i, a) in level.iter().enumerate() {
                assert!(level[..i].iter().all(|b| shared(a, b) < k as usize), "seed {seed}, k = {k}");
            }
            for inner in kvcc(&db, k + 1, "anchor") {
                assert_eq!(
                    level.iter().filter(|outer| shared(&inner, outer) == inner.len()).count(),
                    1,
                    "seed {seed}, k = {k}"
                );
            }
        }
    }
}

#[test]
fn the_thread_count_changes_nothing() {
    for (seed, mut rng) in seeds(5) {
        let parts = (0..4).map(|part| (4000 * part, graphs::random(&mut rng, 4100)));
        let edges: Edges = parts
            .flat_map(|(base, edges)| edges.into_iter().map(move |(a, b)| (base + a, base + b)))
            .collect();
        let db = with_edges(&edges);
        for call in ["kvcc('edges', 3,", "kvcc('edges', 4,", "kecc('edges', 4,", "kvcc_hierarchy('edges',"] {
            let [one, many] = [1, 64]
                .map(|threads| numbers(&db, &format!(r#"SELECT * FROM {call} '{{"threads": {threads}}}')"#)));
            assert!(!one.is_empty() && one == many, "seed {seed}: {call}");
        }
    }
}

#[test]
fn a_complete_graph_is_one_component_below_its_order() {
    for n in 2..9 {
        assert_components(&clique(0..n), n - 1, &[range(0, n)]);
        assert_components(&clique(0..n), n, &[]);
    }
}

#[test]
fn cycles_and_grids_are_two_connected_and_no_more() {
    for (edges, n) in [(ring(3, 1), 3), (ring(6, 1), 6), (ring(200, 1), 200), (grid(9), 81)] {
        assert_components(&edges, 2, &[range(0, n)]);
        assert_components(&edges, 3, &[]);
    }
    assert_components(&ring(200, 3), 6, &[range(0, 200)]);
}

#[test]
fn disconnected_and_empty_input() {
    let edges = [clique(0..4), clique(10..15), vec![(20, 21), (30, 30)]].concat();
    assert_components(&edges, 1, &[range(10, 15), range(0, 4), range(20, 22)]);
    assert_components(&edges, 3, &[range(10, 15), range(0, 4)]);
    assert_components(&[], 1, &[]);
    assert_components(&[], 3, &[]);
}

#[test]
fn cliques_that_overlap_in_k_minus_one_vertices_stay_apart() {
    for k in 1..7 {
        let edges = [clique(0..k + 1), clique(2..k + 3), clique(4..k + 5)].concat();
        assert_components(&edges, k, &[range(0, k + 1), range(2, k + 3), range(4, k + 5)]);
    }
}

#[test]
fn a_vertex_whose_neighbours_are_all_in_cuts_keeps_its_component() {
    let wings = [[1, 2, 10, 11], [2, 3, 12, 13], [1, 3, 14, 15]];
    let edges: Edges = wings.into_iter().flat_map(clique).chain(clique(0..4)).collect();
    assert_components(&edges, 3, &ranked(wings.into_iter().map(Vec::from).chain([range(0, 4)]).collect()));
}

#[test]
fn a_component_held_together_only_by_parts_that_come_loose_is_split() {
    // Two cliques share two vertices. Their third path runs through a clique that a cut of two removes.
    let edges = [clique(0..6), clique(4..10), clique(20..24), vec![(0, 20), (9, 21)]].concat();
    assert_components(&edges, 3, &[range(0, 6), range(4, 10), range(20, 24)]);
}

#[test]
fn the_sample_is_one_core_two_edge_components_and_four_groups_in_the_shell() {
    let count = |function| format!("SELECT count(DISTINCT component_id) FROM {function}('edges', 4)");
    let found = shell(&[
        ".import --csv examples/sample.csv edges",
        &count("kcore"),
        &count("kecc"),
        &count("kvcc"),
        "SELECT kvcc_version()",
    ]);
    assert_eq!(found, format!("1\n2\n4\n{}\n", env!("CARGO_PKG_VERSION")));
}
