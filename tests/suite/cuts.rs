//! Cuts separate and are minimum; paths are real, disjoint and as many.

mod every;
mod groups;
mod single;

use crate::support::graphs::{self, clique, ring};
use crate::support::oracle::{Oracle, members, set_of};
use crate::support::{error, groups, numbers, seeds, with_edges};

#[test]
fn the_whole_graph_cut_is_a_minimum_cut() {
    for (seed, mut rng) in seeds(600) {
        let edges = graphs::random(&mut rng, [8, 13, 18][seed as usize % 3]);
        let (db, oracle) = (with_edges(&edges), Oracle::new(&edges));
        let connectivity = oracle.connectivity(oracle.all);
        assert_eq!(numbers(&db, "SELECT kvcc_connectivity('edges')"), [[connectivity]], "seed {seed}");
        if connectivity + 1 == oracle.all.count_ones() {
            assert!(error(&db, "SELECT * FROM kvcc_cut('edges')").contains("complete"), "seed {seed}");
        } else if !edges.is_empty() {
            let cut = numbers(&db, "SELECT * FROM kvcc_cut('edges')").concat();
            assert!(cut.len() as u32 == connectivity && cut.is_sorted(), "seed {seed}");
            assert!(!oracle.is_connected(oracle.all & !set_of(&cut)), "seed {seed}");
        }
    }
}

#[test]
fn paths_and_cuts_between_two_vertices_meet_at_mengers_number() {
    for (seed, mut rng) in seeds(300) {
        let edges = graphs::random(&mut rng, 16);
        let (db, oracle) = (with_edges(&edges), Oracle::new(&edges));
        for (a, b) in clique(rng.choose_multiple(members(oracle.all), 4)) {
            let expected = oracle.separation(a, b) + u32::from(oracle.adjacent(a, b));
            assert_eq!(
                numbers(&db, &format!("SELECT kvcc_connectivity('edges', {a}, {b})")),
                [[expected]],
                "seed {seed}"
            );

            let paths = groups(&db, &format!("SELECT * FROM kvcc_paths('edges', {a}, {b})"));
            let inner: Vec<u32> =
                paths.iter().flat_map(|path| path[1..path.len() - 1].to_vec()).chain([a, b]).collect();
            assert_eq!(
                (paths.len() as u32, set_of(&inner).count_ones() as usize),
                (expected, inner.len()),
                "seed {seed}"
            );
            for path in &paths {
                assert_eq!((path[0], path[path.len() - 1]), (a, b), "seed {seed}");
                assert!(path.windows(2).all(|hop| oracle.adjacent(hop[0], hop[1])), "seed {seed}");
            }
            let steps = groups(&db, &format!("SELECT path_id, step FROM kvcc_paths('edges', {a}, {b})"));
            assert!(steps.into_iter().all(|steps| (0..steps.len() as u32).eq(steps)), "seed {seed}");

            let sql = format!("SELECT * FROM kvcc_cut('edges', {a}, {b})");
            if oracle.adjacent(a, b) {
                assert!(error(&db, &sql).contains(&format!("{a} and {b} are adjacent")), "seed {seed}");
            } else {
                let cut = numbers(&db, &sql).concat();
                assert!(
                    cut.len() as u32 == expected && !cut.contains(&a) && !cut.contains(&b),
                    "seed {seed}"
                );
                assert_eq!(oracle.reach(a, oracle.all & !set_of(&cut)) & 1 << b, 0, "seed {seed}");
            }
        }
    }
}

#[test]
fn the_choice_of_cut_and_paths_does_not_depend_on_the_rows() {
    for (seed, mut rng) in seeds(40) {
        let edges = [ring(60, 1), graphs::random(&mut rng, 60), vec![(60, 1), (60, 20), (60, 40)]].concat();
        let (db, other) = (with_edges(&edges), with_edges(&graphs::scramble(&mut rng, &edges)));
        for call in ["kvcc_cut('edges')", "kvcc_cut('edges', 0, 60)", "kvcc_paths('edges', 0, 30)"] {
            let sql = format!("SELECT * FROM {call}");
            assert_eq!(numbers(&db, &sql), numbers(&other, &sql), "seed {seed}: {call}");
        }
    }
}

#[test]
fn a_hub_of_very_high_degree_can_be_either_end() {
    let spokes = (0..1000).map(|v| (v, 5000));
    let db = with_edges(
        &ring(1000, 1).into_iter().chain(spokes).chain([(6000, 10), (6000, 500)]).collect::<Vec<_>>(),
    );
    assert_eq!(
        groups(&db, "SELECT * FROM kvcc_paths('edges', 5000, 6000)"),
        [[5000, 10, 6000], [5000, 500, 6000]]
    );
    assert_eq!(numbers(&db, "SELECT * FROM kvcc_cut('edges', 6000, 5000)"), [[10], [500]]);
}

#[test]
fn nulls_mean_the_whole_graph_and_options_may_follow_the_table() {
    let db = with_edges(&[clique(1..5), clique(4..8)].concat());
    for rest in ["NULL, NULL", r#"'{"threads": 1}'"#, r#"NULL, NULL, '{"threads": 1}'"#] {
        assert_eq!(
            numbers(
                &db,
                &format!("SELECT vertex, kvcc_connectivity('edges', {rest}) FROM kvcc_cut('edges', {rest})")
            ),
            [[4, 1]]
        );
    }
    assert_eq!(
        numbers(&db, "SELECT kvcc_connectivity('edges', '1', 2.0), kvcc_connectivity('[]')"),
        [[3, 0]]
    );
}

#[test]
fn a_bad_vertex_is_named() {
    let db = with_edges(&ring(6, 1));
    for (sql, expected) in [
        ("SELECT * FROM kvcc_paths('edges', 1, 'zed')", "kvcc_paths: the vertex 'zed' is not in the graph"),
        ("SELECT * FROM kvcc_cut('edges', 77, 1)", "kvcc_cut: the vertex 77 is not in the graph"),
        ("SELECT kvcc_connectivity('edges', 1, 1)", "kvcc_connectivity: a and b are both 1"),
        ("SELECT kvcc_connectivity('edges', 1, NULL)", "kvcc_connectivity: b is NULL"),
        ("SELECT * FROM kvcc_cut('edges', 1)", "kvcc_cut: b is missing"),
        ("SELECT * FROM kvcc_paths('edges')", "kvcc_paths: a is missing"),
    ] {
        assert!(error(&db, sql).starts_with(expected), "{sql}: {}", error(&db, sql));
    }
}

#[test]
fn an_outer_column_that_a_hidden_one_shadows_is_not_taken_for_no_cut() {
    let db = with_edges(&ring(6, 1));
    let sql = |pair| {
        format!("SELECT (SELECT count(*) FROM kvcc_cut('edges', {pair})) FROM (SELECT 0 AS a, 3 AS b) AS t")
    };
    assert!(error(&db, &sql("a, b")).contains("as in t.a"));
    assert_eq!(numbers(&db, &sql("t.a, t.b")), [[2]]);
    assert_eq!(
        numbers(&db, "SELECT count(*) FROM kvcc_cut WHERE edge_table = 'edges' AND a IS NULL AND b IS NULL"),
        [[2]]
    );
}
