//! `kvcc_cuts` lists every minimum cut once, with what it cuts off.

use fastrand::Rng;
use rusqlite::Connection;

use crate::support::graphs::{self, Edges, clique, grid, relabel, ring};
use crate::support::oracle::{Oracle, set_of};
use crate::support::{numbers, refuses, seeds, with_edges};

/// A cut as its component's id, what it cuts off, and its vertices.
type Cut = (u32, u32, Vec<u32>);

fn cuts(db: &Connection, k: u32) -> Vec<Cut> {
    let rows = numbers(db, &format!("SELECT * FROM kvcc_cuts('edges', {k})"));
    let cut = |(id, rows): (u32, &[Vec<u32>])| {
        assert_eq!(rows[0][0], id);
        (rows[0][1], rows[0][2], rows.iter().map(|row| row[3]).collect())
    };
    (1..).zip(rows.chunk_by(|a, b| a[..3] == b[..3])).map(cut).collect()
}

fn check(edges: &[(u32, u32)], k: u32, context: &str) {
    let oracle = Oracle::new(edges);
    let of_component = |(id, members): (u32, Vec<u32>)| {
        oracle.minimum_cuts(set_of(&members)).into_iter().map(move |(cut_off, cut)| (id, cut_off, cut))
    };
    let expected: Vec<Cut> = (1..).zip(oracle.vccs_by_splitting(k)).flat_map(of_component).collect();
    assert_eq!(cuts(&with_edges(edges), k), expected, "{context}, k = {k}: {edges:?}");
}

fn biclique(left: u32, right: u32) -> Edges {
    (0..left).flat_map(|a| (left..left + right).map(move |b| (a, b))).collect()
}

fn prism(n: u32) -> Edges {
    ring(n, 1).into_iter().flat_map(|(a, b)| [(a, b), (n + a, n + b), (a, n + a)]).collect()
}

fn wheel(n: u32) -> Edges {
    ring(n, 1).into_iter().chain((0..n).map(|v| (v, n))).collect()
}

/// A k-connected graph, grown by gluing small groups to k vertices at a time. The same k are often used again,
/// so that cuts leave many parts, and parts have cuts inside.
fn glued(rng: &mut Rng, k: u32, most: u32) -> Edges {
    let (mut n, mut edges) = if k == 2 { (7, ring(7, 1)) } else { (2 * k, biclique(k, k)) };
    let mut cut: Vec<u32> = (0..k).collect();
    while n + 3 <= most {
        match rng.u8(..4) {
            0 => cut = rng.choose_multiple(0..n, k as usize),
            1 => cut = (n - k..n).collect(),
            _ => {}
        }
        let group = n..n + rng.u32(1..4);
        n = group.end;
        edges.extend(clique(group.clone()));
        edges.extend(group.flat_map(|v| cut.iter().map(move |&w| (v, w))));
    }
    edges
}

/// Layers of k vertices, each matched to the next and with some edges inside, between two cliques or in a loop.
/// The cuts of such a tube cross in many ways.
fn tube(rng: &mut Rng, k: u32, layers: u32) -> Edges {
    let n = k * layers;
    let mut edges: Edges = (0..n - k).map(|v| (v, v + k)).collect();
    for layer in 0..layers {
        let inside = clique(k * layer..k * layer + k).into_iter();
        edges.extend(inside.filter(|&(a, b)| b == a + 1 || rng.bool()));
    }
    if rng.bool() {
        edges.extend((0..k).map(|v| (v, n - k + v)));
    } else {
        edges.extend([clique((0..k).chain([n])), clique((n - k..n).chain([n + 1]))].concat());
    }
    // Vertices beside the paths.
    for extra in n + 2..n + 2 + rng.u32(..5) {
        let start = rng.u32(..=n - 2 * k);
        edges.extend(rng.choose_multiple(start..start + 2 * k, k as usize).into_iter().map(|v| (v, extra)));
    }
    edges
}

#[test]
fn the_cuts_of_random_graphs_equal_the_oracles() {
    for (seed, mut rng) in seeds(200) {
        let edges = graphs::random(&mut rng, [9, 13, 17][seed as usize % 3]);
        (1..5).for_each(|k| check(&edges, k, &format!("seed {seed}")));
    }
}

#[test]
fn cuts_that_cross_are_each_listed_once_however_the_vertices_are_numbered() {
    for (seed, mut rng) in seeds(12) {
        let n = 3 + seed as u32 % 12;
        let shapes =
            [ring(3 * n, 1), ring(n + 4, 2), grid(n / 3 + 1), prism(n), wheel(2 * n), biclique(n / 3 + 1, n)];
        for edges in shapes {
            let edges = relabel(&mut rng, 64, &edges).0;
            (1..4).for_each(|k| check(&edges, k, &format!("seed {seed}")));
        }
    }
}

#[test]
fn cuts_that_leave_many_parts_count_them_all() {
    for (seed, mut rng) in seeds(300) {
        let k = rng.u32(2..5);
        let edges = glued(&mut rng, k, 80 / k);
        check(&relabel(&mut rng, 64, &edges).0, k, &format!("seed {seed}"));
    }
}

#[test]
fn cuts_along_a_tube_are_found_at_every_position() {
    for (seed, mut rng) in seeds(300) {
        let k = rng.u32(2..5);
        let layers = rng.u32(3..=[20, 8, 5][k as usize - 2]);
        let edges = tube(&mut rng, k, layers);
        check(&relabel(&mut rng, 64, &edges).0, k, &format!("seed {seed}"));
    }
}

#[test]
fn a_large_graph_with_scattered_numbers_keeps_them() {
    // A prism's cuts are the neighbours of each vertex, once it has more than four sides.
    let (edges, names) = relabel(&mut Rng::with_seed(1), 40_000, &prism(20_000));
    let around = |v: u32| {
        let beside = |step: u32| v / 20_000 * 20_000 + (v + step) % 20_000;
        let mut cut = [beside(1), beside(19_999), (v + 20_000) % 40_000].map(|w| names[w as usize]).to_vec();
        cut.sort_unstable();
        (1, 1, cut)
    };
    let mut expected: Vec<Cut> = (0..40_000).map(around).collect();
    expected.sort();
    assert!(cuts(&with_edges(&edges), 3) == expected);
}

/// A hexagon, with 9 cuts, and a square, with 2.
fn two_cycles() -> Connection {
    with_edges(
        &ring(6, 1).into_iter().chain(ring(4, 1).iter().map(|(a, b)| (a + 10, b + 10))).collect::<Edges>(),
    )
}

#[test]
fn max_cuts_bounds_the_whole_result_and_the_error_names_the_component() {
    let db = two_cycles();
    let sql =
        |max: u32| format!("SELECT max(cut_id) FROM kvcc_cuts('edges', 2, json_object('max_cuts', {max}))");
    assert_eq!(numbers(&db, &sql(11)), [[11]]);
    refuses(
        &db,
        &sql(10),
        &["kvcc_cuts: ", "max_cuts, 10,", "component 2, which has 4 vertices starting with 10"],
    );
    refuses(&db, &sql(8), &["component 1, which has 6"]);

    // A cut counts once, however many parts it leaves.
    assert_eq!(numbers(&with_edges(&biclique(2, 50)), &sql(1)), [[1]]);
    refuses(&with_edges(&[(1, 2), (2, 3), (3, 4)]), &sql(1).replace("2, json", "1, json"), &["component 1"]);
    refuses(&with_edges(&ring(50_000, 1)), "SELECT * FROM kvcc_cuts('edges', 2)", &["max_cuts, 1000000,"]);
}

#[test]
fn cuts_can_be_looked_up_by_each_id_and_by_vertex() {
    let db = two_cycles();
    let found =
        |test: &str| numbers(&db, &format!("SELECT cut_id, vertex FROM kvcc_cuts('edges', 2) WHERE {test}"));
    assert_eq!(found("component_id = 2"), [[10, 10], [10, 12], [11, 11], [11, 13]]);
    assert_eq!(found("cut_id = 2"), [[2, 1], [2, 4]]);
    assert_eq!(found("vertex = 0"), [[1, 0], [4, 0], [5, 0]]);
}
