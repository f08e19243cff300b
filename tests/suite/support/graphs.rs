//! Graphs to test on.

use fastrand::Rng;

pub type Edges = Vec<(u32, u32)>;

pub fn clique(vertices: impl IntoIterator<Item = u32>) -> Edges {
    let vertices: Vec<u32> = vertices.into_iter().collect();
    vertices.iter().enumerate().flat_map(|(i, &b)| vertices[..i].iter().map(move |&a| (a, b))).collect()
}

/// Each vertex joined to the next `reach`, round a circle.
pub fn ring(n: u32, reach: u32) -> Edges {
    (0..n).flat_map(|v| (1..=reach).map(move |step| (v, (v + step) % n))).collect()
}

pub fn grid(side: u32) -> Edges {
    let across = (0..side * side).filter(|v| v % side + 1 < side).map(|v| (v, v + 1));
    across.chain((0..side * (side - 1)).map(|v| (v, v + side))).collect()
}

/// A graph on at most `n` vertices, of a kind chosen at random. Most kinds are rich in small cuts.
pub fn random(rng: &mut Rng, n: u32) -> Edges {
    let n = rng.u32(n / 2..=n).max(2);
    let mut edges: Edges = match rng.u8(..5) {
        0 => {
            let chance = (rng.f64() * 11.0 / f64::from(n)).min(0.95);
            clique(0..n).into_iter().filter(|_| rng.f64() < chance).collect()
        }
        1 => ring(n, rng.u32(1..4)).into_iter().filter(|_| rng.u8(..12) > 0).collect(),
        // Few triangles, so that proofs need longer paths.
        2 => (0..n / 4 + 1).flat_map(|_| biclique(rng, n)).collect(),
        kind => {
            let reach = if kind == 3 { n } else { 9.min(n) };
            (0..rng.u32(n / 5..=n / 3) + 1).flat_map(|_| community(rng, n, reach)).collect()
        }
    };
    edges.extend((0..rng.u32(..=n / 4)).map(|_| (rng.u32(..n), rng.u32(..n))).collect::<Edges>());
    relabel(rng, n, &edges).0
}

fn community(rng: &mut Rng, n: u32, reach: u32) -> Edges {
    let start = rng.u32(..n);
    let members: Vec<u32> = (0..rng.u32(4..10)).map(|_| (start + rng.u32(..reach)) % n).collect();
    clique(members).into_iter().filter(|_| rng.u8(..10) > 0).collect()
}

fn biclique(rng: &mut Rng, n: u32) -> Edges {
    let start = rng.u32(..n);
    let [left, right] =
        [0, 1].map(|_| (0..rng.u32(2..6)).map(|_| (start + rng.u32(..12)) % n).collect::<Vec<_>>());
    left.iter().flat_map(|&a| right.iter().map(move |&b| (a, b))).collect()
}

/// The same graph under a random permutation of `0..n`, and the permutation.
pub fn relabel(rng: &mut Rng, n: u32, edges: &[(u32, u32)]) -> (Edges, Vec<u32>) {
    let mut names: Vec<u32> = (0..n).collect();
    rng.shuffle(&mut names);
    (edges.iter().map(|&(a, b)| (names[a as usize], names[b as usize])).collect(), names)
}

/// The same graph with its rows shuffled, some turned round and some repeated.
pub fn scramble(rng: &mut Rng, edges: &[(u32, u32)]) -> Edges {
    let mut rows = edges.to_vec();
    rows.extend(edges.iter().filter(|_| rng.bool()).collect::<Vec<_>>());
    rows.extend(edges.iter().filter(|_| rng.u8(..8) == 0).map(|&(a, _)| (a, a)).collect::<Edges>());
    rng.shuffle(&mut rows);
    rows.into_iter().map(|(a, b)| if rng.bool() { (a, b) } else { (b, a) }).collect()
}

/// Sorts components as the functions do: each ascending, the largest first, ties by their members.
pub fn ranked(mut sets: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    sets.iter_mut().for_each(|set| set.sort_unstable());
    sets.sort_by(|a, b| b.len().cmp(&a.len()).then_with(|| a.cmp(b)));
    sets
}
