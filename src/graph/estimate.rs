//! Cheap figures on a graph, for choosing how to search it. None scans the edges.

use super::Graph;

impl Graph {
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

    /// The vertex of a list at which half of [`Graph::arcs_from`] it, given as `arcs`, have been passed.
    #[inline]
    pub fn middle_of(&self, list: &[u32], arcs: usize) -> Option<u32> {
        let mut passed = 0;
        list.iter().copied().find(|&v| {
            passed += self.degree(v);
            2 * passed >= arcs
        })
    }

    /// Whether these are over half of the vertices, and have most of the arcs.
    pub fn is_mostly(&self, set: &[u32]) -> bool {
        set.len() > self.order() / 2 && self.are_most_arcs(self.arcs_from(set))
    }

    /// Whether these are over five eighths of the arcs. A search in fewer repays a copy, in which they lie closer.
    pub fn are_most_arcs(&self, arcs: usize) -> bool {
        arcs > self.size() + self.size() / 4
    }

    /// The median over a sample of edges of the lower degree at their ends.
    pub fn typical_weaker_degree(&self) -> usize {
        let mut degrees: Vec<usize> =
            self.sample().map(|(a, b)| self.degree(a).min(self.degree(b))).collect();
        degrees.sort_unstable();
        degrees.get(degrees.len() / 2).copied().unwrap_or(0)
    }

    /// A few hundred edges, evenly spread.
    pub(super) fn sample(&self) -> impl Iterator<Item = (u32, u32)> {
        let tail = |arc: usize| self.starts.partition_point(|&start| start as usize <= arc) as u32 - 1;
        (0..self.targets.len())
            .step_by(1 + self.targets.len() / 256)
            .map(move |arc| (tail(arc), self.targets[arc]))
    }
}
