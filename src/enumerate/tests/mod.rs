//! Tests of the search that need to see inside it.
//!
//! This file looks for *cliffs*: graphs, or values of k, at which the search takes far more work than usual. It goes by
//! the work that the job counts, which is the same on any machine, on the random graphs of `models.rs`. A *model* here
//! is one kind of random graph. `shapes.rs` has large graphs of known structure, and `answers.rs` compares results with
//! independent ones.

mod answers;
#[allow(dead_code)]
#[path = "../../../tests/suite/support/graphs.rs"]
mod graphs;
mod models;
mod plain;
mod shapes;

use super::{Algorithm, Hierarchy, Sweeps, edge_components, vertex_components};
use crate::graph::SimpleGraph;
use crate::job::Job;
use models::{Generator, draw};

/// For each model: its name, its generator, the scale that tells the generator how large a graph to make, the most work
/// per edge that is allowed for any one k, and the most for the whole hierarchy.
const LIMITS: [(&str, Generator, u32, u64, u64); 8] = [
    ("casts", models::casts, 1500, 60, 200),
    ("geometric", models::geometric, 4000, 90, 180),
    ("ragged", models::ragged, 4000, 50, 150),
    ("thick ring", models::thick_ring, 2000, 100, 100),
    ("small world", models::small_world, 2000, 60, 70),
    ("overlay", models::overlay, 3000, 35, 50),
    ("dense", models::dense, 400, 30, 45),
    ("skewed", models::skewed, 2048, 10, 45),
];

/// The random seeds of a property test. `KVCC_SEEDS=100` gives a hundred times as many.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("KVCC_SEEDS").map_or(1, |times| times.parse().unwrap())
}

fn job() -> Job<'static> {
    Job::new(usize::MAX, 1, None)
}

/// The result of `search`, and the work per edge that it took.
fn counted<T>(graph: &SimpleGraph, search: impl FnOnce(&Job<'_>) -> T) -> (T, u64) {
    let job = job();
    (search(&job), job.work_done() / graph.size() as u64)
}

/// The components that the hierarchy has at one k.
fn level(hierarchy: &Hierarchy, k: usize) -> impl Iterator<Item = &[u32]> {
    let all = hierarchy.components.iter().zip(hierarchy.nodes.iter());
    all.filter(move |(_, node)| (node.k_min..=node.k_max).contains(&(k as u32))).map(|(set, _)| set)
}

/// Each k up to the first that has no component.
fn every_k(hierarchy: &Hierarchy) -> impl Iterator<Item = usize> + use<> {
    1..=hierarchy.nodes.iter().map(|node| node.k_max as usize).max().unwrap_or(0) + 1
}

#[test]
fn no_k_of_any_model_is_a_cliff() {
    for (name, model, scale, one_k, all_k) in LIMITS {
        for seed in seeds(4) {
            let graph = draw(&job(), model, scale, seed);
            let (hierarchy, work) = counted(&graph, |job| Hierarchy::of(job, &graph).unwrap());
            assert!(work <= all_k, "{name}, seed {seed}: {work} an edge for the hierarchy");
            for k in every_k(&hierarchy) {
                let (found, work) =
                    counted(&graph, |job| vertex_components(job, &graph, k, Algorithm::Anchor));
                assert!(work <= one_k, "{name}, seed {seed}: {work} an edge at k = {k}");
                assert!(found.unwrap().0.iter().eq(level(&hierarchy, k)), "{name}, seed {seed}, k = {k}");
            }
        }
    }
}

#[test]
fn the_work_for_an_edge_hardly_grows_with_the_graph() {
    let shapes: [(&str, Generator, usize); 4] = [
        ("thick ring", models::thick_ring, 24),
        ("small world", models::small_world, 21),
        ("tied groups", models::tied_groups, 5),
        ("cascade", models::cascade, 4),
    ];
    for (name, model, k) in shapes {
        for seed in seeds(2) {
            let [small, large] = [2000, 32_000].map(|scale| {
                let graph = draw(&job(), model, scale, seed);
                let by_vertices =
                    counted(&graph, |job| vertex_components(job, &graph, k, Algorithm::Anchor).unwrap());
                [by_vertices.1, counted(&graph, |job| edge_components(job, &graph, None, k).unwrap()).1]
            });
            assert!(
                large[0] <= 2 * small[0] && large[1] <= 3 * small[1],
                "{name}, seed {seed}: from {small:?} an edge to {large:?}"
            );
        }
    }
}

#[test]
fn the_hierarchy_keeps_to_its_memory_on_any_number_of_threads() {
    let within_the_aim = LIMITS.map(|(name, model, scale, ..)| (name, model, 3 * scale, 100));
    for (name, model, scale, percent) in
        within_the_aim.into_iter().chain([("cascade", models::cascade as Generator, 30_000, 135)])
    {
        let graph = draw(&job(), model, scale, 1);
        let Hierarchy { components, nodes } = Hierarchy::of(&job(), &graph).unwrap();
        let result = size_of_val(components.members()) + size_of_val(&nodes[..]);
        let aim = 32 * graph.size() + 64 * graph.order();
        // docs/engine.md says that the hierarchy should use at most `aim` bytes besides its result, and this model may
        // use `percent` per cent of that. `aim` includes the graph, at 8 bytes an edge and 4 a vertex. Here another job
        // has built the graph, so the limit leaves those bytes out.
        let limit = aim * percent / 100 + result - 8 * graph.size() - 4 * graph.order();
        for threads in [1, 2, 64] {
            let outcome = Hierarchy::of(&Job::new(limit, threads, None), &graph);
            assert_eq!(outcome.err(), None, "{name}, {threads} threads");
        }
    }
}

#[test]
fn every_level_of_each_model_equals_the_paper() {
    let paper = Algorithm::Paper(Sweeps { neighbor: true, group: true });
    for (name, model, scale, ..) in LIMITS {
        for seed in seeds(2) {
            let job = job();
            let graph = draw(&job, model, (scale / 6).max(150), seed);
            let hierarchy = Hierarchy::of(&job, &graph).unwrap();
            for k in every_k(&hierarchy) {
                let found = vertex_components(&job, &graph, k, paper).unwrap().0;
                assert!(found.iter().eq(level(&hierarchy, k)), "{name}, seed {seed}, k = {k}");
            }
        }
    }
}

#[test]
fn each_parent_holds_its_child_at_the_level_below_on_any_number_of_threads() {
    let mut devices = Vec::new();
    for (name, model, scale, ..) in LIMITS {
        for (seed, threads) in seeds(3).zip([1, 2, 64].into_iter().cycle()) {
            let job = Job::new(usize::MAX, threads, None);
            let graph = draw(&job, model, scale, seed);
            let [one, hierarchy] = [&self::job(), &job].map(|job| Hierarchy::of(job, &graph).unwrap());
            devices.extend(job.devices_used());
            assert!(one.components.iter().eq(hierarchy.components.iter()), "{name}, seed {seed}");
            assert!(one.nodes[..] == hierarchy.nodes[..], "{name}, seed {seed}");
            assert!(
                super::cohesion(&job, &graph) == one.cohesion(&job, graph.order()),
                "{name}, seed {seed}"
            );
            for (set, node) in hierarchy.components.iter().zip(hierarchy.nodes.iter()) {
                let holds = |parent: u32| {
                    let outer = hierarchy.components.get(parent as usize);
                    hierarchy.nodes[parent as usize].k_max + 1 == node.k_min
                        && set.iter().all(|v| outer.binary_search(v).is_ok())
                };
                assert!(node.parent.map_or(node.k_min == 1, holds), "{name}, seed {seed}");
            }
        }
    }
    for device in ["second start", "chains"] {
        let uses = devices.iter().filter(|&&used| used == device).count();
        assert!(uses >= 2, "only {uses} searches used: {device}");
    }
}
