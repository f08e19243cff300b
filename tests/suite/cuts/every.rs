//! `kvcc_cuts` lists every minimum cut once, with what it cuts off.

use fastrand::Rng;

use crate::support::graphs::{self, Edges, clique, grid, relabel, ring};
use crate::support::oracle::{Oracle, set_of};
use crate::support::seeds;

/// A cut as its component's id, what it cuts off, and its vertices.
type Cut = (u32, u32, Vec<u32>);

fn cuts(edges: &[(u32, u32)], k: u32) -> Vec<Cut> {
    let g = kvcc::Graph::from_edges(edges.iter().copied()).unwrap();
    g.cuts(k as usize, 1000000)
        .unwrap()
        .into_iter()
        .map(|c| (c.component as u32 + 1, c.cut_off as u32, c.vertices))
        .collect()
}

fn check(edges: &[(u32, u32)], k: u32, context: &str) {
    let oracle = Oracle::new(edges);
    let of_component = |(id, members): (u32, Vec<u32>)| {
        oracle.minimum_cuts(set_of(&members)).into_iter().map(move |(cut_off, cut)| (id, cut_off, cut))
    };
    let expected: Vec<Cut> = (1..).zip(oracle.vccs_by_splitting(k)).flat_map(of_component).collect();
    assert_eq!(cuts(edges, k), expected, "{context}, k = {k}: {edges:?}");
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
    for (seed, mut rng) in seeds(400) {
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
