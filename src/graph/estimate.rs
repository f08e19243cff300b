//! Cheap measures of a graph, which are used to choose how to search it. None of them scans all the edges.

use super::SimpleGraph;

impl SimpleGraph {
    /// The number of vertices of degree `least` or more, and the sum of their degrees.
    pub fn measure_from(&self, least: usize) -> (usize, usize) {
        self.degrees()
            .map(|degree| if (degree as usize) < least { (0, 0) } else { (1, degree as usize) })
            .fold((0, 0), |sum, one| (sum.0 + one.0, sum.1 + one.1))
    }

    /// The sum of these vertices' degrees.
    #[inline]
    pub fn arcs_from(&self, set: &[u32]) -> usize {
        set.iter().map(|&v| self.degree(v)).sum()
    }

    /// The first vertex of the list at which the running sum of degrees reaches half of `arcs`. `arcs` must be the sum
    /// over the whole list, from [`SimpleGraph::arcs_from`].
    #[inline]
    pub fn middle_of(&self, list: &[u32], arcs: usize) -> Option<u32> {
        let mut passed = 0;
        list.iter().copied().find(|&v| {
            passed += self.degree(v);
            2 * passed >= arcs
        })
    }

    /// Whether `set` has over half of the graph's vertices, and over five eighths of the arcs start in it.
    pub fn is_mostly(&self, set: &[u32]) -> bool {
        set.len() > self.order() / 2 && self.are_most_arcs(self.arcs_from(set))
    }

    /// Whether this many arcs are over five eighths of the graph's arcs. A subgraph with fewer is worth copying before
    /// it is searched, because its arcs then lie closer together in memory.
    pub fn are_most_arcs(&self, arcs: usize) -> bool {
        arcs > self.size() + self.size() / 4
    }

    /// Takes a sample of edges, and for each the lower of the degrees of its two ends. Returns the median.
    pub fn typical_weaker_degree(&self) -> usize {
        let mut degrees: Vec<usize> =
            self.sample().map(|(a, b)| self.degree(a).min(self.degree(b))).collect();
        degrees.sort_unstable();
        degrees.get(degrees.len() / 2).copied().unwrap_or(0)
    }

    /// The ends of at most 256 arcs, evenly spread over the adjacency lists.
    pub(super) fn sample(&self) -> impl Iterator<Item = (u32, u32)> {
        let tail = |arc: usize| self.starts.partition_point(|&start| start as usize <= arc) as u32 - 1;
        (0..self.targets.len())
            .step_by(1 + self.targets.len() / 256)
            .map(move |arc| (tail(arc), self.targets[arc]))
    }
}
