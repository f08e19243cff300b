//! Slow, plain answers for graphs that are too large for brute force. They use textbook maximum flows on an
//! explicit network, and share no code with the engine.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// An edge's two ends, and its number of parallel lines.
pub type Line = (u32, u32, u64);

/// A flow network. Arcs come in pairs, so that `arc ^ 1` is the reverse of `arc`.
struct PlainNetwork {
    leaving: Vec<Vec<usize>>,
    heads: Vec<usize>,
    capacities: Vec<u64>,
}

impl PlainNetwork {
    fn new(nodes: usize) -> Self {
        PlainNetwork { leaving: vec![Vec::new(); nodes], heads: Vec::new(), capacities: Vec::new() }
    }

    fn add(&mut self, from: usize, to: usize, forward: u64, backward: u64) {
        self.leaving[from].push(self.heads.len());
        self.leaving[to].push(self.heads.len() + 1);
        self.heads.extend([to, from]);
        self.capacities.extend([forward, backward]);
    }

    /// If less than `k` can flow from `source` to `sink`, says which nodes are on the source's side of the cut.
    fn small_cut(&self, source: usize, sink: usize, k: u64) -> Option<Vec<bool>> {
        let (mut room, mut flow) = (self.capacities.clone(), 0);
        while flow < k {
            let (mut reached, mut came_by) = (vec![false; self.leaving.len()], vec![0; self.leaving.len()]);
            let mut queue = VecDeque::from([source]);
            reached[source] = true;
            while !reached[sink] {
                let Some(node) = queue.pop_front() else { return Some(reached) };
                for &arc in &self.leaving[node] {
                    if room[arc] > 0 && !reached[self.heads[arc]] {
                        (reached[self.heads[arc]], came_by[self.heads[arc]]) = (true, arc);
                        queue.push_back(self.heads[arc]);
                    }
                }
            }
            let (mut path, mut node) = (Vec::new(), sink);
            while node != source {
                path.push(came_by[node]);
                node = self.heads[came_by[node] ^ 1];
            }
            let amount = path.iter().map(|&arc| room[arc]).min().unwrap();
            for arc in path {
                room[arc] -= amount;
                room[arc ^ 1] += amount;
            }
            flow += amount;
        }
        None
    }
}

/// Peels and splits the graph until `split` finds no more cuts, and returns the sets that are left, in no order.
/// Peeling here removes the vertices that have fewer than `k` lines.
///
/// `split` is given a set's size and its edges, with the vertices numbered from 0. It returns the sides of a cut.
fn split_all(
    edges: &[Line],
    k: u64,
    split: impl Fn(usize, &[(usize, usize, u64)]) -> Option<[Vec<usize>; 2]>,
) -> Vec<Vec<u32>> {
    let (mut waiting, mut found) = (vec![edges.to_vec()], Vec::new());
    while let Some(edges) = waiting.pop() {
        let mut lines_at = BTreeMap::<u32, u64>::new();
        for &(a, b, lines) in &edges {
            [a, b].into_iter().for_each(|v| *lines_at.entry(v).or_default() += lines);
        }
        let within = |set: BTreeSet<u32>| {
            edges.iter().copied().filter(|(a, b, _)| set.contains(a) && set.contains(b)).collect()
        };
        let set: Vec<u32> = lines_at.keys().copied().filter(|v| lines_at[v] >= k).collect();
        if set.len() < lines_at.len() {
            waiting.push(within(set.into_iter().collect()));
        } else if !set.is_empty() {
            let place = |v: u32| set.binary_search(&v).unwrap();
            let numbered: Vec<_> = edges.iter().map(|&(a, b, lines)| (place(a), place(b), lines)).collect();
            match split(set.len(), &numbered) {
                Some(sides) => {
                    waiting.extend(sides.map(|side| within(side.iter().map(|&i| set[i]).collect())))
                }
                None => found.push(set),
            }
        }
    }
    found
}

/// The k-ECCs. Every cut separates some two vertices with consecutive numbers, v − 1 and v. So a set is
/// k-edge-connected if a flow of k can pass between each such pair, with each line carrying 1.
pub fn edge_components(edges: &[Line], k: u64) -> Vec<Vec<u32>> {
    split_all(edges, k, |order, edges| {
        let mut network = PlainNetwork::new(order);
        edges.iter().for_each(|&(a, b, lines)| network.add(a, b, lines, lines));
        let near = (1..order).find_map(|v| network.small_cut(v - 1, v, k))?;
        Some([true, false].map(|side| (0..order).filter(|&v| near[v] == side).collect()))
    })
}

/// The k-VCCs of a graph whose edges are single lines. A cut of fewer than k vertices cannot hold all of the first k
/// vertices. So one of the first k is not in the cut, and the cut parts that vertex from some other. It is therefore
/// enough to test the pairs that include one of the first k.
pub fn vertex_components(edges: &[Line], k: u64) -> Vec<Vec<u32>> {
    split_all(edges, k, |order, edges| {
        // Paths enter vertex v at node 2v, and leave it at node 2v + 1.
        let mut network = PlainNetwork::new(2 * order);
        (0..order).for_each(|v| network.add(2 * v, 2 * v + 1, 1, 0));
        for &(a, b, _) in edges {
            network.add(2 * a + 1, 2 * b, k, 0);
            network.add(2 * b + 1, 2 * a, k, 0);
        }
        let mut pairs = (0..k as usize).flat_map(|a| (a + 1..order).map(move |b| (a, b)));
        let (source, near) = pairs.find_map(|(a, b)| Some((a, network.small_cut(2 * a + 1, 2 * b, k)?)))?;
        let entered = (0..order).filter(|&v| v == source || near[2 * v]).collect();
        Some([entered, (0..order).filter(|&v| !near[2 * v + 1]).collect()])
    })
}
