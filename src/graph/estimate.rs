//! Cheap figures on a graph, for choosing how to search it.

use super::Graph;

impl Graph {
    /// The number of vertices of degree `least` or more, and the sum of their degrees.
    pub fn measure_from(&self, least: usize) -> (usize, usize) {
        let degrees = self.starts.windows(2).map(|pair| (pair[1] - pair[0]) as usize);
        degrees
            .map(|degree| if degree < least { (0, 0) } else { (1, degree) })
            .fold((0, 0), |sum, one| (sum.0 + one.0, sum.1 + one.1))
    }

    /// The sum of these vertices' degrees.
    #[inline]
    pub fn arcs_from(&self, set: &[u32]) -> usize {
        set.iter().map(|&v| self.degree(v)).sum()
    }

    /// Whether these are over half of the vertices, and have [`Graph::is_most`] of the arcs.
    pub fn is_mostly(&self, set: &[u32]) -> bool {
        set.len() > self.order() / 2 && self.is_most(self.arcs_from(set))
    }

    /// Whether this is over five eighths of the arcs. A search in fewer repays a copy, in which they lie closer.
    pub fn is_most(&self, arcs: usize) -> bool {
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
