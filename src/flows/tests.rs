//! Tests of how much work flows do, as counted by the `Job`. `tests/suite/flows` checks their answers.

use super::{Failing, FlowSpace, Links, PathChoice, Terminal, whole};
use crate::graph::{Amounts, SimpleGraph};
use crate::job::Job;

const ORDER: u32 = 10_000;

/// A ring in which each vertex is joined to the next two, with a triangle that hangs on vertex 0 by one edge.
fn ring_with_tail(job: &Job<'_>) -> SimpleGraph {
    let ring = (0..ORDER).flat_map(|v| [[v, (v + 1) % ORDER], [v, (v + 2) % ORDER]]);
    let tail = [[0, ORDER], [ORDER, ORDER + 1], [ORDER + 1, ORDER + 2], [ORDER + 2, ORDER]];
    SimpleGraph::from_edges(job, ORDER as usize + 3, job.collect(ring.chain(tail)).unwrap()).unwrap()
}

#[test]
fn a_further_pair_costs_only_its_search() {
    let job = &Job::new(usize::MAX, 1, None);
    let graph = ring_with_tail(job);
    let lines = vec![1; 2 * graph.size()];
    let capacities = Amounts::Real(job.filled(lines.len(), 0.5).unwrap());
    let detailed =
        Links { forward: true, lines: Some(&lines), capacities: Some(&capacities), ..Links::plain(&graph) };
    for links in [Links::plain(&graph), detailed] {
        let mut space = FlowSpace::new(job);
        let mut work_for = |a, b| {
            let (before, ends) =
                (job.work_done(), [Terminal::Group(job.collect(a).unwrap()), Terminal::Lone(b)]);
            assert_eq!(space.on(job, links).unwrap().vertex_cut(&ends).unwrap().unwrap()[..], [0]);
            assert_eq!(space.on(job, links).unwrap().edge_cut(&ends).unwrap().edges[..], [[0, ORDER]]);
            for failing in [Failing::Vertices, Failing::Edges] {
                let choice = PathChoice { max_paths: None, shortest: true };
                assert_eq!(space.on(job, links).unwrap().paths(&ends, failing, choice).unwrap().len(), 1);
            }
            job.work_done() - before
        };
        // `a` is on the ring and `b` is in the triangle. The minimum cut is where the triangle hangs on, so the side of
        // `a` is the whole ring. The first pair pays for arrays of the graph's size. The second must neither pay for
        // them again nor walk round the ring.
        let (first, second) = (work_for([7, 8], ORDER + 1), work_for([9, 10], ORDER + 2));
        assert!(first > 5000 && second < 3000, "{first} {second}");
    }
}

#[test]
fn a_pair_with_a_hub_at_one_end_does_not_cost_the_degree_of_the_hub() {
    let job = &Job::new(usize::MAX, 1, None);
    let wheel = job.collect((0..ORDER).flat_map(|v| [[v, (v + 1) % ORDER], [v, ORDER]])).unwrap();
    let graph = SimpleGraph::from_edges(job, ORDER as usize + 1, wheel).unwrap();
    let mut space = FlowSpace::new(job);
    let [_, second] = [[ORDER, 7], [9, ORDER]].map(|ends| {
        let (before, mut flows) = (job.work_done(), space.on(job, Links::plain(&graph)).unwrap());
        assert_eq!(flows.vertex_connectivity(&ends.map(Terminal::Lone)), Ok(3));
        job.work_done() - before
    });
    assert!(second < 100, "{second}");
}

#[test]
fn the_tests_of_a_whole_graph_do_not_each_go_round_it() {
    let job = &Job::new(usize::MAX, 1, None);
    let ring = job.collect((0..ORDER).map(|v| [v, (v + 1) % ORDER])).unwrap();
    let graph = SimpleGraph::from_edges(job, ORDER as usize, ring).unwrap();
    let lines = vec![1; 2 * graph.size()];
    let links = Links { forward: true, lines: Some(&lines), ..Links::plain(&graph) };
    assert_eq!(whole::edge_cut(job, links).unwrap().edges.len(), 2);
    assert_eq!(whole::vertex_connectivity(job, links).unwrap(), 2);
    assert!(job.work_done() < 3000 * u64::from(ORDER), "{}", job.work_done());
}
