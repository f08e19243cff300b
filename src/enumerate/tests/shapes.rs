//! Large graphs of known structure, in shapes that make careless algorithms quadratic.
//!
//! A *device* is one of the search's optional ways to save time, such as probes, which `docs/engine.md` lists. The code
//! calls `Job::mark` with a device's name when it uses that device. Small graphs seldom need any, so each test here
//! asserts that its shape did use the devices that are meant for it.

use fastrand::Rng;

use super::graphs::{Edges, clique, ranked, relabel, ring};
use super::{job, level, models};
use crate::enumerate::{Algorithm, Hierarchy, connectivity, edge_components, vertex_components};
use crate::graph::SimpleGraph;

/// Checks the components of the graph under shuffled ids, that the search used each of the `devices`, and that
/// the hierarchy has the same components. Returns the graph's connectivity.
#[track_caller]
fn check(
    edges: &[(u32, u32)],
    k: usize,
    expected: impl IntoIterator<Item = Vec<u32>>,
    devices: &[&str],
) -> usize {
    let order = edges.iter().map(|&(a, b)| a.max(b)).max().unwrap() + 1;
    let (edges, names) = relabel(&mut Rng::with_seed(1), order, edges);
    let expected =
        ranked(expected.into_iter().map(|set| set.iter().map(|&v| names[v as usize]).collect()).collect());
    let job = job();
    let edges = job.collect(edges.into_iter().map(<[u32; 2]>::from)).unwrap();
    let graph = SimpleGraph::from_edges(&job, order as usize, edges).unwrap();
    assert!(vertex_components(&job, &graph, k, Algorithm::Anchor).unwrap().0.iter().eq(&expected));
    let used = job.devices_used();
    assert!(devices.iter().all(|device| used.contains(device)), "only {used:?} were used");
    assert!(level(&Hierarchy::of(&job, &graph).unwrap(), k).eq(&expected));
    connectivity(&job, &graph).unwrap()
}

#[test]
fn a_ring_is_one_component_until_it_loses_a_few_edges() {
    let whole = ring(20_000, 2);
    assert_eq!(check(&whole, 4, [(0..20_000).collect()], &["middles", "renumbering", "routes"]), 4);
    check(&ring(1500, 7), 14, [(0..1500).collect()], &["routes", "several paths"]);
    let opened: Edges = whole.into_iter().filter(|&(a, b)| a < b).collect();
    assert_eq!(check(&opened, 3, [], &["renumbering"]), 2);
}

#[test]
fn a_necklace_falls_into_its_beads() {
    let beads: Vec<Vec<u32>> = (0..5000).map(|i| (4 * i..4 * i + 6).map(|v| v % 20_000).collect()).collect();
    let edges: Edges = beads.iter().cloned().flat_map(clique).collect();
    assert_eq!(check(&edges, 5, beads, &["middles", "probes"]), 4);
}

#[test]
fn hubs_in_every_cut() {
    let blades: Vec<Vec<u32>> = (0..10_000).map(|i| vec![0, 1, 2, 3 + 2 * i, 4 + 2 * i]).collect();
    check(&blades.iter().cloned().flat_map(clique).collect::<Edges>(), 4, blades, &["probes"]);
}

#[test]
fn small_groups_tied_at_random_with_no_large_one_among_them() {
    // Each group is a clique of 7. Only its first four members can have edges to other groups, so a cut of at most four
    // vertices parts it from the rest.
    let mut rng = Rng::with_seed(2);
    let groups: Vec<Vec<u32>> = (0..2000).map(|i| (7 * i..7 * i + 7).collect()).collect();
    let ties = (0..4000).map(|i| (7 * (i / 2) + i % 2, 7 * rng.u32(..2000) + 2 + i % 2));
    check(&groups.iter().cloned().flat_map(clique).chain(ties).collect::<Edges>(), 5, groups, &["probes"]);
}

#[test]
fn a_cascade_in_which_each_group_comes_loose_after_the_one_before() {
    let (count, mut rng) = (4000, Rng::with_seed(3));
    let core = 6 * count..6 * count + 60;
    let mut groups: Vec<Vec<u32>> = (0..count).map(|i| (6 * i..6 * i + 6).collect()).collect();
    groups.push(core.clone().collect());
    let to_next = (0..count).map(|i| (6 * i, 6 * i + 7));
    let to_core = (0..2 * count).map(|i| (6 * (i / 2) + 3 + i % 2, rng.u32(core.clone())));
    check(
        &groups.iter().cloned().flat_map(clique).chain(to_next).chain(to_core).collect::<Edges>(),
        4,
        groups,
        &["probes"],
    );
}

#[test]
fn a_dense_graph_with_no_triangle() {
    let edges: Edges = (0..60).flat_map(|a| (60..160).map(move |b| (a, b))).collect();
    assert_eq!(check(&edges, 60, [(0..160).collect()], &["rows of bits"]), 60);
}

#[test]
fn cascades_along_a_ring_and_among_hubs() {
    let (count, n) = (1000, 6000);
    let groups: Vec<Vec<u32>> = (0..count).map(|i| (6 * i..6 * i + 6).collect()).collect();
    let chain = groups.iter().cloned().flat_map(clique).chain((1..count).map(|i| (6 * i - 6, 6 * i + 1)));
    let tied = |to: &dyn Fn(u32) -> u32| -> Edges {
        chain.clone().chain((0..2 * count).map(|i| (6 * (i / 2) + 3 + i % 2, n + to(i)))).collect()
    };
    check(&tied(&|i| i % 5), 4, groups.clone(), &["probes"]);
    let circle = ring(n, 2).into_iter().map(|(a, b)| (n + a, n + b));
    let expected = groups.iter().cloned().chain([(n..2 * n).collect()]);
    check(&tied(&|i| 3 * i).into_iter().chain(circle).collect::<Edges>(), 4, expected, &["probes", "routes"]);
}

#[test]
fn a_search_whose_repairs_grow_too_costly_starts_afresh() {
    let (job, graph) = (job(), models::draw(&job(), models::cascade, 8000, 1));
    let found = edge_components(&job, &graph, None, 4).unwrap();
    assert!(job.devices_used().contains(&"restarts"));
    // The graph is a ring of 6 × 666 vertices, with 666 cliques of six tied to it. The ring and the cliques are its
    // 4-ECCs, and also its 4-VCCs.
    assert!(found.iter().map(<[u32]>::len).eq([6 * 666].into_iter().chain([6; 666])));
    assert!(found.iter().eq(vertex_components(&job, &graph, 4, Algorithm::Anchor).unwrap().0.iter()));
}
