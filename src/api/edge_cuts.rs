//! Connectivity, minimum cuts and disjoint paths where edges fail. `paths.rs` has the same for failing vertices.
//!
//! Here an [`End::Group`] acts as one large vertex: any number of paths may start at the same member, and no vertex may
//! be in both `a` and `b`.

use super::{End, Error, Graph, job};
use crate::flows::{EdgeCut, Failing, FlowSpace, Links, PathChoice, whole};

impl Graph {
    /// The edge connectivity, which is the fewest edges whose loss disconnects the graph. It is 0 for a graph that is
    /// disconnected already, or has fewer than two vertices.
    ///
    /// ```
    /// let bow_tie = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 3)])?;
    /// assert_eq!((bow_tie.connectivity()?, bow_tie.edge_connectivity()?), (1, 2));
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn edge_connectivity(&self) -> Result<usize, Error> {
        Ok(self.edge_cut()?.len())
    }

    /// One minimum edge cut. Each edge has its lower end first, and the edges are ascending.
    ///
    /// ```
    /// let triangle_with_tail = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 1), (4, 3)])?;
    /// assert_eq!(triangle_with_tail.edge_cut()?, [(3, 4)]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn edge_cut(&self) -> Result<Vec<(u32, u32)>, Error> {
        Ok(self.named_edges(&whole::edge_cut(&job(), Links::plain(&self.graph))?))
    }

    /// A smallest set of edges whose loss parts `a` from `b`. Of several such cuts, it is the one nearest `a`. Its
    /// length is the edge connectivity between `a` and `b`. The edges are sorted as in [`Graph::edge_cut`].
    ///
    /// ```
    /// use kvcc::End;
    /// let square = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 4), (4, 1)])?;
    /// assert_eq!(square.edge_cut_between(End::Vertex(1), End::Vertex(3))?, [(1, 2), (1, 4)]);
    /// assert_eq!(square.edge_cut_between(End::Group(&[1, 2]), End::Vertex(3))?, [(1, 4), (2, 3)]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn edge_cut_between(&self, a: End<'_>, b: End<'_>) -> Result<Vec<(u32, u32)>, Error> {
        let job = job();
        let ends = self.terminals(&job, Failing::Edges, a, b)?;
        Ok(self.named_edges(&FlowSpace::new(&job).on(&job, Links::plain(&self.graph))?.edge_cut(&ends)?))
    }

    /// A largest set of paths from `a` to `b` that share no edge, shortest first. No path visits a vertex twice.
    ///
    /// ```
    /// use kvcc::End;
    /// let triangle = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 1)])?;
    /// assert_eq!(triangle.edge_paths(End::Group(&[1]), End::Group(&[3]))?, [vec![1, 3], vec![1, 2, 3]]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn edge_paths(&self, a: End<'_>, b: End<'_>) -> Result<Vec<Vec<u32>>, Error> {
        self.chosen_paths(Failing::Edges, a, b, PathChoice::default())
    }

    /// As many paths as [`Graph::edge_paths`] gives, but no more than `max_paths`. They are chosen so that their total
    /// number of edges is as small as it can be.
    ///
    /// ```
    /// use kvcc::End;
    /// let triangle = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 1)])?;
    /// assert_eq!(triangle.shortest_edge_paths(End::Vertex(1), End::Vertex(3), 1)?, [[1, 3]]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn shortest_edge_paths(
        &self,
        a: End<'_>,
        b: End<'_>,
        max_paths: usize,
    ) -> Result<Vec<Vec<u32>>, Error> {
        let choice = PathChoice { max_paths: Some(max_paths as u64), shortest: true };
        self.chosen_paths(Failing::Edges, a, b, choice)
    }

    fn named_edges(&self, cut: &EdgeCut) -> Vec<(u32, u32)> {
        let mut edges: Vec<_> =
            cut.edges.iter().map(|&[v, w]| (self.name(v.min(w)), self.name(v.max(w)))).collect();
        edges.sort_unstable();
        edges
    }
}
