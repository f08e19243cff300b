//! Compares `failures` and `cut_off` with brute force, written from their definitions. Also bounds the work on graphs
//! in which very many pairs of failures cut something off.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::*;
use crate::job::Stop;

fn job() -> Job<'static> {
    Job::new(usize::MAX, 1, None)
}

fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("KVCC_SEEDS").map_or(1, |times| times.parse().unwrap())
}

/// A failure as the tests compare it: the weight, in tenths, of the vertices that it cuts off, their number, and the
/// vertices or lines that fail.
type ListedFailure = (u64, usize, Vec<Element>);

/// A network to test on, in a form that is simple enough for brute force.
#[derive(Debug, Default)]
struct Example {
    order: u32,
    /// How many lines each edge has. If `forward` is set, an edge leads from its first end to its second. Otherwise it
    /// has no direction, and its lower end comes first.
    lines: BTreeMap<(u32, u32), u32>,
    forward: bool,
    roots: Option<Vec<u32>>,
    /// The weight of each vertex, in tenths.
    tenths: Option<Vec<u64>>,
    /// Whether the engine is given the weights as real numbers, and not as whole tenths.
    is_real: bool,
}

impl Example {
    /// A random sparse network of up to `largest` vertices, in which many single and double failures cut something off.
    /// Most new vertices hang from an earlier vertex, divide an edge in two, or join two earlier vertices.
    fn random(rng: &mut Rng, largest: u32, forward: bool) -> Example {
        let order = rng.u32(2..=largest);
        let mut edges = vec![(0, 1)];
        let [hang, divide, bypass] = [rng.u32(..4), rng.u32(1..8), rng.u32(1..6)];
        for v in 2..order {
            let at = rng.usize(..edges.len());
            let (a, b) = edges[at];
            match rng.u32(..hang + divide + bypass) {
                0 if rng.u8(..4) == 0 => {}
                step if step < hang => edges.push((rng.u32(..v), v)),
                step if step < hang + divide => {
                    edges[at] = (a, v);
                    edges.push((v, b));
                }
                _ => edges.extend([(b, v), (v, if rng.bool() { a } else { rng.u32(..v) })]),
            }
        }
        edges.extend((0..rng.u32(..=order / 3)).map(|_| (rng.u32(..order), rng.u32(..order))));
        let mut names: Vec<u32> = (0..order).collect();
        rng.shuffle(&mut names);

        let (mut lines, is_parallel) = (BTreeMap::new(), rng.bool());
        for (a, b) in edges.into_iter().map(|(a, b)| (names[a as usize], names[b as usize])) {
            let ways = if forward { vec![(a, b), (b, a)] } else { vec![(a.min(b), a.max(b))] };
            for &way in ways.iter().take(1 + usize::from(rng.u8(..3) == 0)) {
                if a != b && rng.u8(..16) > 0 {
                    lines.insert(way, if is_parallel { [1, 1, 1, 2, 2, 3][rng.usize(..6)] } else { 1 });
                }
            }
        }
        let roots = (forward || rng.bool()).then(|| {
            let roots: BTreeSet<u32> = (0..rng.u32(1..4)).map(|_| rng.u32(..order)).collect();
            roots.into_iter().collect()
        });
        let weights = [0, 0, 1, 1, 2, 3, 7, 200];
        let kinds = rng.usize(2..=weights.len());
        let tenths = rng.bool().then(|| (0..order).map(|_| weights[rng.usize(..kinds)]).collect());
        Example { order, lines, forward, roots, tenths, is_real: rng.bool() }
    }

    fn of_edges(edges: impl Iterator<Item = (u32, u32)>, roots: Option<Vec<u32>>) -> Example {
        let lines: BTreeMap<_, _> = edges.map(|(a, b)| ((a.min(b), a.max(b)), 1)).collect();
        let order = lines.keys().map(|edge| edge.1 + 1).max().unwrap();
        Example { order, lines, roots, ..Example::default() }
    }

    fn build(&self, job: &Job<'_>) -> (SimpleGraph, Details) {
        let edges = job.collect(self.lines.keys().map(|&(a, b)| [a, b])).unwrap();
        let graph = SimpleGraph::from_edges(job, self.order as usize, edges).unwrap();
        let arcs = graph.vertices().flat_map(|v| graph.neighbours(v).iter().map(move |&w| (v, w)));
        let edge = |(v, w): (u32, u32)| if self.forward { (v, w) } else { (v.min(w), v.max(w)) };
        let lines = job.collect(arcs.map(|arc| self.lines.get(&edge(arc)).copied().unwrap_or(0))).unwrap();
        let weights = self.tenths.as_ref().map(|tenths| match self.is_real {
            true => Amounts::Real(job.collect(tenths.iter().map(|&weight| weight as f64 / 10.0)).unwrap()),
            false => Amounts::Whole(job.collect(tenths.iter().copied()).unwrap()),
        });
        let details = Details {
            weights,
            roots: self.roots.as_ref().map(|roots| job.collect(roots.iter().copied()).unwrap()),
            forward: self.forward,
            lines: (self.forward || lines.iter().any(|&count| count > 1)).then_some(lines),
            ..Details::default()
        };
        (graph, details)
    }

    /// Each line and vertex that can fail, in order.
    fn elements(&self, fail: Fail) -> Vec<Element> {
        let vertices = (0..self.order).map(Element::Vertex).filter(|_| fail != Fail::Edges);
        let lines = self.lines.iter().flat_map(|(&(a, b), &count)| vec![Element::Edge(a, b); count as usize]);
        vertices.chain(lines.filter(|_| fail != Fail::Vertices)).collect()
    }

    /// The vertices that survive, and the edges that still have a line. That includes the edges of failed vertices,
    /// which `reach` never enters. Here a set of vertices is a `u64`, with one bit for each vertex.
    fn left_by(&self, failed: &[Element]) -> (u64, Vec<(u32, u32)>) {
        let vertices = set_of((0..self.order).filter(|&v| !failed.contains(&Element::Vertex(v))));
        let lost = |a, b| failed.iter().filter(|&&element| element == Element::Edge(a, b)).count() as u32;
        let edges = self.lines.iter().filter(|&(&(a, b), &count)| count > lost(a, b));
        (vertices, edges.map(|(&edge, _)| edge).collect())
    }

    fn supplied(&self, failed: &[Element], roots: &[u32]) -> u64 {
        let (vertices, edges) = self.left_by(failed);
        reach(set_of(roots.iter().copied()), vertices, &edges, self.forward)
    }

    fn parts(&self, failed: &[Element]) -> Vec<u64> {
        let (vertices, edges) = self.left_by(failed);
        islands(vertices, &edges)
    }

    fn weight(&self, set: u64) -> u64 {
        members_of(set).map(|v| self.tenths.as_ref().map_or(1, |tenths| tenths[v as usize])).sum()
    }

    fn cut_off(&self, failed: &[Element]) -> u64 {
        let survivors = self.left_by(failed).0;
        if let Some(roots) = &self.roots {
            return survivors & self.supplied(&[], roots) & !self.supplied(failed, roots);
        }
        let parts = self.parts(failed);
        let rank = |&part: &u64| (self.weight(part), part.count_ones(), Reverse(part.trailing_zeros()));
        let kept = |whole: u64| parts.iter().copied().filter(|part| part & whole != 0).max_by_key(rank);
        survivors & !self.parts(&[]).into_iter().filter_map(kept).sum::<u64>()
    }

    fn parts_something_new(&self, a: Element, b: Element) -> bool {
        if let Some(roots) = &self.roots {
            return self.cut_off(&[a, b]) & self.supplied(&[a], roots) & self.supplied(&[b], roots) != 0;
        }
        let (after_a, after_b, after_both) = (self.parts(&[a]), self.parts(&[b]), self.parts(&[a, b]));
        let mut together = after_a.iter().flat_map(|one| after_b.iter().map(move |other| one & other));
        together.any(|set| after_both.iter().filter(|&part| part & set != 0).count() > 1)
    }

    /// Every single failure that cuts something off or, with `pairs`, every pair that separates something which neither
    /// of its two failures separates alone. Each comes with the set that it cuts off. The heaviest set is first, and
    /// ties go to the larger set and then to the failure whose failed elements sort first.
    fn all_failures(&self, pairs: bool, fail: Fail) -> Vec<(ListedFailure, u64)> {
        let elements = self.elements(fail);
        let mut sets = BTreeSet::new();
        for (i, &b) in elements.iter().enumerate() {
            if pairs {
                sets.extend(
                    elements[..i].iter().filter(|&&a| self.parts_something_new(a, b)).map(|&a| vec![a, b]),
                );
            } else if self.cut_off(&[b]) != 0 {
                sets.insert(vec![b]);
            }
        }
        let measure = |members: Vec<Element>| {
            let set = self.cut_off(&members);
            ((self.weight(set), set.count_ones() as usize, members), set)
        };
        let mut all: Vec<_> = sets.into_iter().map(measure).collect();
        all.sort_by_key(|&((weight, count, _), _)| Reverse((weight, count)));
        all
    }
}

fn set_of(vertices: impl Iterator<Item = u32>) -> u64 {
    vertices.fold(0, |set, v| set | 1 << v)
}

fn members_of(set: u64) -> impl Iterator<Item = u32> {
    (0..64 - set.leading_zeros()).filter(move |v| set >> v & 1 == 1)
}

fn reach(sources: u64, within: u64, edges: &[(u32, u32)], forward: bool) -> u64 {
    let (mut reached, mut before) = (sources & within, 0);
    while reached != before {
        before = reached;
        for &(a, b) in edges {
            reached |= ((reached >> a & 1) << b | (reached >> b & u64::from(!forward)) << a) & within;
        }
    }
    reached
}

fn islands(mut vertices: u64, edges: &[(u32, u32)]) -> Vec<u64> {
    let mut islands = Vec::new();
    while vertices != 0 {
        let island = reach(1 << vertices.trailing_zeros(), vertices, edges, false);
        islands.push(island);
        vertices &= !island;
    }
    islands
}

fn listed(found: &RankedFailures, pairs: bool) -> Vec<ListedFailure> {
    let tenths = |i: usize| match &found.weights {
        Amounts::Whole(weights) => weights[i],
        Amounts::Real(weights) => {
            let tenths = (weights[i] * 10.0).round();
            assert_eq!(weights[i], tenths / 10.0, "a sum of decimals has no rounding error");
            tenths as u64
        }
    };
    let members = found.members.chunks(1 + usize::from(pairs)).enumerate();
    members.map(|(i, members)| (tenths(i), found.cut_off[i] as usize, members.to_vec())).collect()
}

/// Checks every choice of `fail` and `distinct`, both with no limit and with a small random `top`. Returns the number
/// of failures compared.
fn check_failures(example: &Example, pairs: bool, rng: &mut Rng) -> usize {
    let (job, mut compared) = (job(), 0);
    let (graph, details) = example.build(&job);
    for (_, fail) in Fail::NAMED {
        let all = example.all_failures(pairs, fail);
        for (distinct, top) in [false, true].into_iter().flat_map(|d| [(d, usize::MAX), (d, rng.usize(1..6))])
        {
            let (mut expected, mut covered) = (Vec::new(), 0);
            for (failure, set) in &all {
                if expected.len() < top && !(distinct && 2 * (set & covered).count_ones() > set.count_ones())
                {
                    expected.push(failure.clone());
                    covered |= set;
                }
            }
            let selection = Selection { pairs, fail, distinct, top };
            let found = failures(&job, &graph, &details, selection).unwrap();
            assert_eq!(listed(&found, pairs), expected, "{selection:?} on {example:?}");
            compared += expected.len();
        }
    }
    compared
}

#[test]
fn single_failures_match_the_definition() {
    for forward in [false, true] {
        let check = |seed| {
            let rng = &mut Rng::with_seed(seed);
            check_failures(&Example::random(rng, 40, forward), false, rng)
        };
        assert!(seeds(300).map(check).sum::<usize>() > 5000);
    }
}

#[test]
fn pairs_match_the_definition() {
    let check = |seed| {
        let rng = &mut Rng::with_seed(seed);
        check_failures(&Example::random(rng, if seed % 10 == 0 { 36 } else { 14 }, false), true, rng)
    };
    assert!(seeds(300).map(check).sum::<usize>() > 10_000);
}

#[test]
fn islands_match_the_definition() {
    for seed in seeds(3000) {
        let (rng, job) = (&mut Rng::with_seed(seed), job());
        let example = Example::random(rng, 30, seed % 3 == 0);
        let mut failed = example.elements(Fail::Any);
        rng.shuffle(&mut failed);
        failed.truncate(rng.usize(..7));
        let (mut vertices, mut lines) = (Vec::new(), BTreeMap::new());
        for &element in &failed {
            match element {
                Element::Vertex(v) => vertices.push(v),
                Element::Edge(a, b) => *lines.entry([a, b]).or_insert(0) += 1,
            }
        }
        let mut expected = islands(example.cut_off(&failed), &example.left_by(&failed).1);
        expected.sort_by_key(|island| Reverse(island.count_ones()));
        let expected: Vec<Vec<u32>> =
            expected.into_iter().map(|island| members_of(island).collect()).collect();

        let (graph, details) = example.build(&job);
        let found = cut_off(&job, &graph, &details, &vertices, &Vec::from_iter(lines)).unwrap();
        assert_eq!(found.iter().collect::<Vec<_>>(), expected, "{failed:?} on {example:?}");
    }
}

#[test]
fn weights_keep_their_digits_at_any_magnitude() {
    let job = job();
    for weights in [[1e-300, 2.5e-301], [1.0 / 3.0, 1e9], [1e307, 1.234_567_890_123_456_7e300], [5e-324, 0.0]]
    {
        // Each leaf hangs from the root by an edge of its own.
        let (graph, mut details) = Example::of_edges([(0, 2), (1, 2)].into_iter(), Some(vec![2])).build(&job);
        details.weights = Some(Amounts::Real(job.collect([weights[0], weights[1], 0.0]).unwrap()));
        let selection = Selection { pairs: false, fail: Fail::Edges, distinct: false, top: 2 };
        let expected = job.collect([weights[0].max(weights[1]), weights[0].min(weights[1])]).unwrap();
        assert_eq!(failures(&job, &graph, &details, selection).unwrap().weights, Amounts::Real(expected));
    }
}

/// A shape of graph. Called with each `v` below a size `n`, it gives the edges to add at that step.
type EdgesOfVertex = fn(u32, u32) -> Vec<(u32, u32)>;

const SHAPES: [(&str, EdgesOfVertex); 7] = [
    ("cycle", |v, n| vec![(v, (v + 1) % n)]),
    ("path", |v, _| vec![(v, v + 1)]),
    ("cycle with leaves", |v, n| vec![(v, (v + 1) % n), (v, n + v)]),
    ("ladder", |v, n| vec![(v, v + 1), (n + 1 + v, n + 2 + v), (v, n + 1 + v)]),
    ("book", |v, n| vec![(v, n), (v, n + 1)]),
    ("fan", |v, n| vec![(v, v + 1), (v, n + 1)]),
    ("squares on a hub", |v, _| {
        vec![(0, 3 * v + 1), (3 * v + 1, 3 * v + 2), (3 * v + 2, 3 * v + 3), (3 * v + 3, 0)]
    }),
];

#[test]
fn with_top_the_work_follows_the_graph_and_not_the_pairs() {
    for (name, shape) in SHAPES {
        for roots in [None, Some(vec![1])] {
            let graphs = [500, 4000]
                .map(|n| Example::of_edges((0..n).flat_map(|v| shape(v, n)), roots.clone()).build(&job()));
            for (pairs, distinct) in [(false, true), (true, false), (true, true)] {
                let selection = Selection { pairs, fail: Fail::Any, distinct, top: 20 };
                let [small, large] = graphs.each_ref().map(|(graph, details)| {
                    let job = job();
                    failures(&job, graph, details, selection).unwrap();
                    job.work_done()
                });
                assert!(large < 14 * small, "{name}, {roots:?}, {selection:?}: {small} and {large}");
            }
        }
    }
}

#[test]
fn a_long_list_of_pairs_stops_at_the_memory_limit_or_when_interrupted() {
    let (graph, details) = Example::of_edges((0..20_000).map(|v| (v, (v + 1) % 20_000)), None).build(&job());
    let all = Selection { pairs: true, fail: Fail::Vertices, distinct: false, top: usize::MAX };
    let limit = 8 << 20;
    let small = Job::new(limit, 1, None);
    assert_eq!(failures(&small, &graph, &details, Selection { top: 100, ..all }).unwrap().cut_off.len(), 100);
    assert_eq!(failures(&small, &graph, &details, all).err(), Some(Stop::MemoryLimit(limit)));
    let impatient = Job::new(usize::MAX, 1, Some(&|job| job.work_done() < 10_000_000));
    assert_eq!(failures(&impatient, &graph, &details, all).err(), Some(Stop::Interrupted));
}
