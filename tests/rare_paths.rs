//! Graphs whose answer rests on one step of the engine that random graphs almost never depend on.
//!
//! Which step runs depends on the order of the vertices, so most are tried under many seeded labellings.

use fastrand::Rng;
use kvcc::Graph;

#[allow(dead_code)]
#[path = "suite/support/mod.rs"]
mod support;

use support::graphs::{Edges, clique, ranked, relabel, ring};
use support::oracle::Oracle;
use support::{ALGORITHMS, groups, numbers, seeds, with_edges};

/// Every edge from one list to the other.
fn join(left: &[u32], right: &[u32]) -> Edges {
    left.iter().flat_map(|&a| right.iter().map(move |&b| (a, b))).collect()
}

/// Each vertex of the list joined to the next `reach`, round a circle.
fn ring_of(vertices: &[u32], reach: u32) -> Edges {
    let places = ring(vertices.len() as u32, reach);
    places.into_iter().map(|(a, b)| (vertices[a as usize], vertices[b as usize])).collect()
}

/// Compares `components` with the oracle, under this many labellings of a graph on the vertices below 64.
fn check(edges: &[(u32, u32)], k: u32, labellings: u64, components: impl Fn(Edges) -> Vec<Vec<u32>>) {
    let expected = Oracle::new(edges).vccs_by_splitting(k);
    for (seed, mut rng) in seeds(labellings) {
        let (edges, names) = relabel(&mut rng, 64, edges);
        let renamed = expected.iter().map(|set| set.iter().map(|&v| names[v as usize]).collect());
        assert_eq!(components(edges), ranked(renamed.collect()), "seed {seed}");
    }
}

fn check_default(edges: &[(u32, u32)], k: u32) {
    check(edges, k, 1000, |edges| Graph::from_edges(edges).unwrap().components(k as usize).unwrap());
}

fn check_every_algorithm(edges: &[(u32, u32)], k: u32) {
    for algorithm in ALGORITHMS {
        let sql = format!(r#"SELECT * FROM kvcc('edges', {k}, '{{"algorithm": "{algorithm}"}}')"#);
        check(edges, k, 40, |edges| groups(&with_edges(&edges), &sql));
    }
}

#[test]
fn a_seed_is_tested_again_when_a_long_path_of_its_proof_is_deleted() {
    let edges = [
        join(&[25, 3, 12], &[27, 4, 6]),
        join(&[22], &[3, 6]),
        join(&[20], &[4, 27, 12]),
        join(&[25, 20, 22], &[26, 0]),
        ring_of(&[17, 5, 18, 7, 15, 8], 1),
        join(&[9], &[7, 8, 17, 25]),
        vec![(26, 0), (15, 26), (18, 12), (17, 18), (5, 7), (18, 15), (8, 5)],
    ];
    check_default(&edges.concat(), 4);
}

#[test]
fn a_seed_is_tested_again_when_a_common_neighbour_in_its_proof_is_deleted() {
    let edges = [
        join(&[37, 19, 38, 7], &[16, 2, 28, 12, 23]),
        join(&[39], &[16, 12, 23]),
        join(&[19, 34, 3, 9, 4], &[24, 40, 26, 29]),
        join(&[3, 20, 30, 39, 22], &[4, 11, 27, 14, 38]),
        ring_of(&[3, 15, 35, 1, 17, 2, 9, 25, 36], 1),
        vec![(4, 38), (4, 28), (34, 38), (3, 35), (3, 1), (15, 1), (15, 17), (35, 17), (1, 2), (17, 25)],
        vec![(2, 25), (9, 36), (25, 3), (36, 15), (36, 35)],
    ];
    check_default(&edges.concat(), 5);
}

#[test]
fn the_connectivity_pass_tests_a_seed_again_after_it_finds_a_cut() {
    // Only 6 and 32 join the two halves. A seed can meet a cut of three first.
    let edges = [
        join(&[0], &[12, 22, 28]),
        join(&[31], &[12, 28]),
        join(&[16], &[22, 28, 14]),
        join(&[13], &[28, 14, 12]),
        join(&[8, 15], &[14, 12, 22]),
        join(&[10], &[19, 5, 23, 30]),
        join(&[33], &[23, 30, 9]),
        join(&[29], &[30, 9, 19]),
        join(&[25], &[30, 9, 19, 5]),
        join(&[24], &[9, 19, 5, 23]),
        join(&[26], &[19, 5, 23]),
        join(&[32], &[8, 31, 15, 33, 29, 26]),
        join(&[6], &[0, 31, 16, 13, 30, 23]),
    ]
    .concat();
    for (seed, mut rng) in seeds(1000) {
        let graph = Graph::from_edges(relabel(&mut rng, 64, &edges).0).unwrap();
        assert_eq!(graph.connectivity().unwrap(), 2, "seed {seed}");
    }
}

#[test]
fn a_strong_side_vertex_stops_being_one_when_common_neighbours_are_cut_off() {
    // Two cliques share 0 and 1, which are strong while each pair across has a wing of its own.
    let wings = (6..).step_by(4).zip(join(&[2, 3], &[4, 5])).flat_map(|(first, (a, b))| {
        let wing: Vec<u32> = (first..first + 4).collect();
        [join(&[a, b], &wing), clique(wing)].concat()
    });
    check_every_algorithm(&[clique(0..4), clique([0, 1, 4, 5]), wings.collect()].concat(), 3);
}

#[test]
fn the_only_small_cut_holds_the_source() {
    // No vertex is a strong side-vertex, so the source is 0, of least degree. The cut is 0, 1 and 2.
    let halves = [3, 23].map(|first| {
        let half = ring_of(&(first..first + 14).collect::<Vec<_>>(), 3);
        let ties = (0..3).flat_map(|v| (0..2 + v).map(move |i| (v, first + 4 * v + i)));
        half.into_iter().chain(ties).collect::<Edges>()
    });
    check_every_algorithm(&halves.concat(), 4);
}

#[test]
fn a_second_path_undoes_a_stretch_of_the_first() {
    // The shortest path from 0 to 1 blocks both others. Each detour's length decides which of the search's
    // two directions has to walk back along it.
    let path = |from, inner: std::ops::Range<u32>, to| -> Edges {
        let stops: Vec<u32> = [from].into_iter().chain(inner).chain([to]).collect();
        stops.windows(2).map(|hop| (hop[0], hop[1])).collect()
    };
    for (out, back) in [(8, 80), (80, 8), (8, 8)] {
        let db =
            with_edges(&[path(0, 2..7, 1), path(0, 100..100 + out, 6), path(2, 200..200 + back, 1)].concat());
        assert_eq!(numbers(&db, "SELECT kvcc_connectivity('edges', 0, 1)"), [[2]], "{out}, {back}");
    }
}

#[test]
fn a_cut_found_in_a_renumbered_graph_has_the_original_names() {
    // Two large sparse rings share two vertices.
    let second: Vec<u32> = [0, 5000].into_iter().chain(10_000..20_000).collect();
    let edges = [ring(10_000, 2), ring_of(&second, 2)].concat();
    let (edges, names) = relabel(&mut Rng::with_seed(1), 20_000, &edges);
    let cut = numbers(&with_edges(&edges), "SELECT * FROM kvcc_cut('edges')").concat();
    assert_eq!([cut], *ranked(vec![vec![names[0], names[5000]]]));
}

#[test]
fn a_component_of_the_second_start_finds_its_parent_when_every_member_is_in_a_larger_block() {
    // Cliques of four with a cycle of six on each member: enough for two threads, and so a second start at k = 3.
    let flower = |first: u32| {
        let petals = (0..4).map(move |i| [0, 4, 8, 12, 16, 20].map(|step| first + i + step));
        petals.flat_map(|petal| ring_of(&petal, 1)).chain(clique(first..first + 4))
    };
    // A triangle on one edge makes the clique's block larger than the clique.
    let edges: Edges =
        (0..500).flat_map(|i| flower(25 * i).chain(join(&[25 * i, 25 * i + 1], &[25 * i + 24]))).collect();
    let db = with_edges(&edges);
    let [one, two] = [1, 2].map(|threads| {
        numbers(&db, &format!(r#"SELECT * FROM kvcc_hierarchy('edges', '{{"threads": {threads}}}')"#))
    });
    assert!(!one.is_empty() && one == two);
}

#[test]
fn a_piece_whose_seeds_need_no_fan_takes_nothing_from_the_piece_before() {
    // A ring with hubs ends on a heavy path. The rook's graph that comes next is smaller, and dense.
    let rim: Vec<u32> = (25..65).collect();
    let rook = clique(0..25).into_iter().filter(|(a, b)| a / 5 == b / 5 || a % 5 == b % 5).collect();
    let spokes = (0..5).map(|i| (600 + i, 25 + 8 * i)).collect();
    let edges = [ring_of(&rim, 2), join(&rim, &[500, 501, 502]), rook, clique(600..608), spokes].concat();
    let sizes: Vec<usize> =
        Graph::from_edges(edges).unwrap().components(6).unwrap().iter().map(Vec::len).collect();
    assert_eq!(sizes, [43, 25, 8]);
}
