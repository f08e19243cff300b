//! Generators of random graphs, of the kinds that are slow at some k or have many levels. `scale` is roughly
//! the number of vertices.

use fastrand::Rng;

use crate::graph::SimpleGraph;
use crate::job::Job;

pub type Edges = Vec<[u32; 2]>;
pub type Generator = fn(&mut Rng, u32) -> Edges;

/// A random graph from the generator `model`. The vertices keep the generator's numbers if `seed` is even, and are
/// shuffled if it is odd.
pub fn draw(job: &Job<'_>, model: Generator, scale: u32, seed: u64) -> SimpleGraph {
    let mut rng = Rng::with_seed(seed);
    let edges = model(&mut rng, scale);
    let mut names: Vec<u32> = (0..=*edges.as_flattened().iter().max().unwrap()).collect();
    if seed % 2 == 1 {
        rng.shuffle(&mut names);
    }
    let edges = job.collect(edges.iter().map(|edge| edge.map(|v| names[v as usize]))).unwrap();
    SimpleGraph::from_edges(job, names.len(), edges).unwrap()
}

fn pairs(group: &[u32]) -> Edges {
    group.iter().enumerate().flat_map(|(i, &a)| group[..i].iter().map(move |&b| [a, b])).collect()
}

/// Overlapping cliques of uneven size, like the casts of films. Each draws on the members of earlier casts of
/// about the same era, and favours those who have been in many.
pub fn casts(rng: &mut Rng, scale: u32) -> Edges {
    let (mut count, mut eras, mut edges) = (0, vec![Vec::new(); 6], Edges::new());
    while count < scale {
        let (era, novices) = (rng.usize(1..5), rng.u8(30..85));
        let cast: Vec<u32> = (0..8 + rng.u32(..8) * rng.u32(..8))
            .map(|_| {
                let pool = &eras[era + rng.usize(1..6) / 2 - 1];
                rng.choice(pool).copied().filter(|_| rng.u8(..100) > novices).unwrap_or_else(|| {
                    count += 1;
                    count
                })
            })
            .collect();
        edges.extend(pairs(&cast));
        eras[era].extend(cast);
    }
    edges
}

/// Random points in a square, each joined to those within a distance of 1, which are about twenty.
pub fn geometric(rng: &mut Rng, scale: u32) -> Edges {
    let side = (f64::from(scale) * std::f64::consts::PI / 20.0).sqrt();
    let mut points: Vec<(f64, f64)> = (0..scale).map(|_| (side * rng.f64(), side * rng.f64())).collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut edges = Edges::new();
    for (v, a) in (0..).zip(&points) {
        let strip = (v..).zip(&points[v as usize..]).take_while(|(_, b)| b.0 - a.0 < 1.0);
        edges.extend(strip.filter(|(_, b)| (a.0 - b.0).hypot(a.1 - b.1) < 1.0).map(|(w, _)| [v, w]));
    }
    edges
}

/// A geometric graph, plus as many vertices again in small cycles and cliques. Each of those is attached to
/// earlier vertices at up to two places.
pub fn ragged(rng: &mut Rng, scale: u32) -> Edges {
    let (mut edges, mut count) = (geometric(rng, scale / 2), scale / 2);
    while count < scale {
        let mut group = Vec::from_iter(count..count + rng.u32(1..6));
        let (before, reach) = (count, if rng.bool() { 8 } else { count });
        count += group.len() as u32;
        group.extend((0..rng.u8(..3)).map(|_| before - rng.u32(1..=reach)));
        let cycle = (0..group.len()).map(|i| [group[i], group[(i + 1) % group.len()]]);
        edges.extend(if rng.bool() { pairs(&group) } else { cycle.collect() });
    }
    edges
}

/// Each vertex joined to the next twelve, round a circle.
pub fn thick_ring(_: &mut Rng, scale: u32) -> Edges {
    (0..scale).flat_map(|v| (1..=12).map(move |step| [v, (v + step) % scale])).collect()
}

/// A thick ring in which one edge in a hundred leads to a random vertex instead.
pub fn small_world(rng: &mut Rng, scale: u32) -> Edges {
    let ring = thick_ring(rng, scale);
    ring.into_iter().map(|[v, w]| [v, if rng.u8(..100) == 0 { rng.u32(..scale) } else { w }]).collect()
}

/// A random graph in which every vertex has 20 neighbours, or a few less where edges happen to coincide.
pub fn overlay(rng: &mut Rng, scale: u32) -> Edges {
    let mut others: Vec<u32> = (0..scale).collect();
    let mut round = |_| {
        rng.shuffle(&mut others);
        (0..).zip(&others).map(|(v, &w)| [v, w]).collect::<Edges>()
    };
    (0..10).flat_map(&mut round).collect()
}

/// Each pair of vertices is an edge with probability 0.2.
pub fn dense(rng: &mut Rng, scale: u32) -> Edges {
    pairs(&Vec::from_iter(0..scale)).into_iter().filter(|_| rng.u8(..5) == 0).collect()
}

/// The R-MAT model, which places each edge by choosing again and again among the quarters of the adjacency matrix, with
/// uneven odds. It gives skewed degrees, and one giant component that lasts for many levels.
pub fn skewed(rng: &mut Rng, scale: u32) -> Edges {
    let mut halve = |[a, b]: [u32; 2]| match rng.u8(..100) {
        ..57 => [2 * a, 2 * b],
        57..76 => [2 * a, 2 * b + 1],
        76..95 => [2 * a + 1, 2 * b],
        _ => [2 * a + 1, 2 * b + 1],
    };
    (0..16 * scale).map(|_| (0..scale.ilog2()).fold([0, 0], |edge, _| halve(edge))).collect()
}

/// Cliques of seven, each tied to others at random through at most four of its members. The ties are too few to join
/// the cliques into a large component at a high k.
pub fn tied_groups(rng: &mut Rng, scale: u32) -> Edges {
    let count = scale / 7;
    let ties = (0..2 * count).map(|i| [7 * (i / 2) + i % 2, 7 * rng.u32(..count) + 2 + i % 2]);
    (0..count).flat_map(|i| pairs(&Vec::from_iter(7 * i..7 * i + 7))).chain(ties).collect()
}

/// A row of cliques of six. Each has one edge to the clique before it, one to the clique after it, and two to a ring.
/// So at k = 4 only the cliques at the ends of the row can be cut off at first, and each that goes frees the next.
pub fn cascade(_: &mut Rng, scale: u32) -> Edges {
    let (count, n) = (scale / 12, scale / 12 * 6);
    let groups = (0..count).flat_map(|i| pairs(&Vec::from_iter(6 * i..6 * i + 6)));
    let to_next = (1..count).map(|i| [6 * i - 6, 6 * i + 1]);
    let to_ring = (0..2 * count).map(|i| [6 * (i / 2) + 3 + i % 2, n + 3 * i]);
    let ring = (0..n).flat_map(|v| [1, 2].map(|step| [n + v, n + (v + step) % n]));
    groups.chain(to_next).chain(to_ring).chain(ring).collect()
}
