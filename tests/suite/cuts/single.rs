//! `kvcc_articulations`, `kvcc_bridges` and `kcore_number` equal their definitions.

use std::cmp::Reverse;

use crate::support::graphs::{self, Edges, clique, relabel};
use crate::support::oracle::{Oracle, members};
use crate::support::{numbers, on_both, seeds, with_edges};

/// Half are nearly forests, with many components, leaves, lone edges and lone loops.
fn graph(seed: u64, rng: &mut fastrand::Rng) -> Edges {
    if seed.is_multiple_of(2) {
        return graphs::random(rng, 40);
    }
    let edges: Edges = (0..rng.u32(..70)).map(|_| (rng.u32(..60), rng.u32(..60))).collect();
    relabel(rng, 64, &edges).0
}

#[test]
fn an_articulation_is_a_vertex_whose_loss_leaves_several_parts() {
    for (seed, mut rng) in seeds(300) {
        let edges = graph(seed, &mut rng);
        let oracle = Oracle::new(&edges);
        let lose = |v: u32| {
            let left = oracle.reach(v, oracle.all) & !(1 << v);
            [v, oracle.parts(left).len() as u32, oracle.cut_off(left)]
        };
        let mut expected: Vec<_> = members(oracle.all).map(lose).filter(|row| row[1] > 1).collect();
        expected.sort_by_key(|row| Reverse(row[2]));
        assert_eq!(
            numbers(&with_edges(&edges), "SELECT * FROM kvcc_articulations('edges')"),
            expected,
            "seed {seed}"
        );
    }
}

#[test]
fn a_bridge_is_an_edge_whose_loss_leaves_two() {
    for (seed, mut rng) in seeds(300) {
        let edges = graph(seed, &mut rng);
        let oracle = Oracle::new(&edges);
        let lose = |(a, b): (u32, u32)| {
            let others: Edges =
                edges.iter().copied().filter(|&edge| edge != (a, b) && edge != (b, a)).collect();
            [a, b, Oracle::new(&others).cut_off(oracle.reach(a, oracle.all))]
        };
        let pairs = clique(0..64).into_iter().filter(|&(a, b)| oracle.adjacent(a, b));
        let mut expected: Vec<_> = pairs.map(lose).filter(|row| row[2] > 0).collect();
        expected.sort_by_key(|&[a, b, cut_off]| (Reverse(cut_off), a, b));
        assert_eq!(
            numbers(&with_edges(&edges), "SELECT * FROM kvcc_bridges('edges')"),
            expected,
            "seed {seed}"
        );
    }
}

#[test]
fn a_core_number_is_the_last_k_that_peeling_spares() {
    for (seed, mut rng) in seeds(100) {
        let edges = graph(seed, &mut rng);
        let oracle = Oracle::new(&edges);
        let expected: Vec<_> = members(oracle.all).map(|v| [v, oracle.core_number(v)]).collect();
        assert_eq!(
            numbers(&with_edges(&edges), "SELECT * FROM kcore_number('edges')"),
            expected,
            "seed {seed}"
        );
    }
}

#[test]
fn vertices_keep_their_types_and_can_be_looked_up() {
    on_both(
        "CREATE TABLE edges(src, dst); INSERT INTO edges VALUES ('b', 'a'), ('b', 7), (7, 2.5), (7, 'c'), ('c', 7)",
        &[
            ("SELECT * FROM kvcc_articulations('edges')", "7|3|2 b|2|1"),
            ("SELECT * FROM kvcc_bridges('edges')", "7|b|2 2.5|7|1 7|c|1 a|b|1"),
            ("SELECT source FROM kvcc_bridges('edges') WHERE target = 'b'", "7 a"),
            ("SELECT target FROM kvcc_bridges('edges') WHERE source = 7", "b c"),
            ("SELECT parts FROM kvcc_articulations('edges') WHERE vertex = 'b'", "2"),
            ("SELECT core FROM kcore_number('edges') WHERE vertex = 2.5", "1"),
        ],
    );
}

#[test]
fn a_long_path_needs_no_deep_stack() {
    let db = with_edges(&(0..100_000).map(|v| (v, v + 1)).collect::<Edges>());
    assert_eq!(numbers(&db, "SELECT * FROM kvcc_articulations('edges') LIMIT 1"), [[50_000, 2, 50_000]]);
    assert_eq!(numbers(&db, "SELECT * FROM kvcc_bridges('edges') LIMIT 1"), [[49_999, 50_000, 50_000]]);
}
