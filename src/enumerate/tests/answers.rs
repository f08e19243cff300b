//! Compares the engine's answers with those of [`plain`] on larger graphs, and with brute force where edges have
//! parallel lines.

use fastrand::Rng;

use super::plain::{self, Line};
use super::{LIMITS, graphs, job, models, seeds};
use crate::enumerate::{Algorithm, edge_components, edge_connectivity, minimum_edge_cut, vertex_components};
use crate::graph::{Sets, SimpleGraph};

fn listed(sets: &Sets) -> Vec<Vec<u32>> {
    sets.iter().map(<[u32]>::to_vec).collect()
}

fn random_graph(rng: &mut Rng, order: u32) -> SimpleGraph {
    let edges = graphs::random(rng, order).into_iter().map(<[u32; 2]>::from);
    let edges = job().collect(edges).unwrap();
    SimpleGraph::from_edges(&job(), *edges.as_flattened().iter().max().unwrap_or(&0) as usize + 1, edges)
        .unwrap()
}

/// Gives each edge a number of lines by calling `draw`. Returns the edges with their numbers, as [`plain`] takes them,
/// and the number for each arc, as the engine takes them.
fn with_lines(graph: &SimpleGraph, mut draw: impl FnMut() -> u32) -> (Vec<Line>, Vec<u32>) {
    let (mut edges, mut lines) = (Vec::new(), vec![0; 2 * graph.size()]);
    for a in graph.vertices() {
        for &b in graph.neighbours(a).iter().filter(|&&b| a < b) {
            let count = draw();
            edges.push((a, b, count.into()));
            [graph.arc(a, b), graph.arc(b, a)].into_iter().for_each(|arc| lines[arc.unwrap()] = count);
        }
    }
    (edges, lines)
}

/// Draws numbers of lines. A share of the edges, between a quarter and all of them, get a random number from 1 to
/// `most`, and the rest get 1.
fn some_parallel(rng: &mut Rng, most: u32) -> impl FnMut() -> u32 {
    let share = rng.u8(1..=4);
    move || if rng.u8(..4) < share { rng.u32(1..=most) } else { 1 }
}

#[test]
fn components_of_larger_graphs_equal_those_by_plain_flows() {
    let kinds = LIMITS.map(|(_, model, ..)| model).into_iter().chain([models::tied_groups, models::cascade]);
    let drawn = kinds.flat_map(|model| seeds(1).map(move |seed| models::draw(&job(), model, 100, seed + 1)));
    let random = seeds(8).map(|seed| random_graph(&mut Rng::with_seed(seed), 500));
    for (i, graph) in drawn.chain(random).enumerate() {
        let (edges, _) = with_lines(&graph, || 1);
        for k in [3, 4, 5, 8] {
            let by_vertices = vertex_components(&job(), &graph, k, Algorithm::Anchor).unwrap().0;
            let expected = graphs::ranked(plain::vertex_components(&edges, k as u64));
            assert_eq!(listed(&by_vertices), expected, "k-VCCs of graph {i}, k = {k}");
            let by_edges = edge_components(&job(), &graph, None, k).unwrap();
            let expected = graphs::ranked(plain::edge_components(&edges, k as u64));
            assert_eq!(listed(&by_edges), expected, "k-ECCs of graph {i}, k = {k}");
        }
    }
}

/// The fewest lines whose loss splits the vertices whose bits are in `set`, by trying every side.
fn weakest_split(edges: &[Line], set: u32) -> u64 {
    let crossing = |side: u32| {
        let crosses = |a: u32, b: u32| side >> a & (set & !side) >> b & 1 == 1;
        edges.iter().filter(|&&(a, b, _)| crosses(a, b) || crosses(b, a)).map(|edge| edge.2).sum()
    };
    (1..set).filter(|side| side & !set == 0).map(crossing).min().unwrap_or(0)
}

#[test]
fn parallel_lines_count_as_the_definition_says() {
    for seed in seeds(300) {
        let rng = &mut Rng::with_seed(seed);
        let graph = random_graph(rng, 8);
        let (edges, lines) = with_lines(&graph, some_parallel(rng, [2, 5, u32::MAX][seed as usize % 3]));
        let strengths: Vec<u64> = (0..1 << graph.order()).map(|set| weakest_split(&edges, set)).collect();
        assert_eq!(edge_connectivity(&job(), &graph, Some(&lines)).unwrap(), strengths[strengths.len() - 1]);
        let drawn = [(); 3].map(|()| strengths[rng.usize(..strengths.len())].max(1));
        for k in (1..7).chain(drawn).chain(drawn.map(|k| k + 1)) {
            let strong: Vec<usize> = (0..strengths.len()).filter(|&set| strengths[set] >= k).collect();
            let maximal =
                strong.iter().filter(|&set| strong.iter().all(|other| other == set || set & !other != 0));
            let expected = maximal.map(|set| graph.vertices().filter(|v| set >> v & 1 == 1).collect());
            let found = edge_components(&job(), &graph, Some(&lines), k as usize).unwrap();
            assert_eq!(listed(&found), graphs::ranked(expected.collect()), "seed {seed}, k = {k}");
        }
    }
}

#[test]
fn parallel_lines_in_larger_graphs_count_as_in_plain_flows() {
    for seed in seeds(60) {
        let rng = &mut Rng::with_seed(seed);
        let (graph, most) = (random_graph(rng, 200), [2, 4, 1000][seed as usize % 3]);
        let (edges, lines) = with_lines(&graph, some_parallel(rng, most));
        for k in [2, 3, 5, rng.usize(2..=6 * most as usize)] {
            let found = edge_components(&job(), &graph, Some(&lines), k).unwrap();
            let expected = graphs::ranked(plain::edge_components(&edges, k as u64));
            assert_eq!(listed(&found), expected, "seed {seed}, k = {k}");
        }
    }
}

#[test]
fn a_minimum_edge_cut_splits_the_graph_and_no_smaller_one_does() {
    for seed in seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        // Most random graphs have a leaf or are not connected, so take a 3-ECC of one if there is any.
        let graph = random_graph(rng, 80);
        let graph = match edge_components(&job(), &graph, None, 3).unwrap().iter().next() {
            Some(set) => crate::graph::Inducer::new(&job()).induce(&job(), &graph, set).unwrap(),
            None => graph,
        };
        let most = [1, 3, 1000][seed as usize % 3];
        let (edges, lines) = with_lines(&graph, some_parallel(rng, most));
        let lines = (most > 1).then_some(&lines[..]);
        let (size, cut) = (edge_connectivity(&job(), &graph, lines), minimum_edge_cut(&job(), &graph, lines));
        let (size, cut) = (size.unwrap(), cut.unwrap());
        let (lost, left): (Vec<Line>, _) = edges.iter().partition(|&&(a, b, _)| cut.contains(&[a, b]));
        let is_whole =
            |edges: &[Line], k| plain::edge_components(edges, k) == [Vec::from_iter(graph.vertices())];
        assert_eq!((lost.len(), lost.iter().map(|edge| edge.2).sum()), (cut.len(), size), "seed {seed}");
        assert!(!is_whole(&left, 1) && (size == 0 || is_whole(&edges, size)), "seed {seed}");
    }
}

#[test]
fn a_billion_lines_are_not_counted_one_at_a_time() {
    // Between the vertices 0 and 1 there are a hundred paths of two edges, each with room for one line only, and one
    // longer path with room for a billion. A search finds the short paths first.
    let detour = (102..106).map(|v| [v, v + 1]).chain([[0, 102], [106, 1]]);
    let edges = job().collect((2..102).flat_map(|v| [[0, v], [1, v]]).chain(detour)).unwrap();
    let graph = SimpleGraph::from_edges(&job(), 107, edges).unwrap();
    let lines = graph.vertices().flat_map(|a| graph.neighbours(a).iter().map(move |&b| (a.min(b), a.max(b))));
    let lines: Vec<u32> = lines
        .map(|(a, b)| {
            if a == 1 && b < 102 {
                1
            } else if a == 1 {
                1_000_000_000
            } else {
                u32::MAX
            }
        })
        .collect();
    let job = job();
    let whole = edge_components(&job, &graph, Some(&lines), 1_000_000_100).unwrap();
    assert_eq!(listed(&whole), [Vec::from_iter(0..107)]);
    assert!(job.devices_used().contains(&"capacity scaling"));
    assert!(job.work_done() < 1_000_000, "{}", job.work_done());
}
