//! How cohesive a graph is: its k-VCCs, their hierarchy, its connectivity and its cores.

use super::{Error, Graph, job};
use crate::enumerate::{self, Algorithm, Hierarchy};
use crate::graph::{self, Sets};
use crate::job::Job;

/// One k-VCC in [`Graph::hierarchy`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// The index, in the list that [`Graph::hierarchy`] returns, of the component that holds this one at `k_min - 1`.
    /// It is `None` if `k_min` is 1.
    pub parent: Option<usize>,
    /// The lowest k at which this set of vertices is a k-VCC.
    pub k_min: usize,
    /// The highest k at which it is a k-VCC. This is its vertex connectivity.
    pub k_max: usize,
    /// Its members, ascending.
    pub vertices: Vec<u32>,
}

impl Graph {
    /// The k-VCCs, largest first, each in ascending order. `k` must be at least 1.
    ///
    /// ```
    /// let bow_tie = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 3)])?;
    /// assert_eq!(bow_tie.components(1)?, [[1, 2, 3, 4, 5]]);
    /// assert_eq!(bow_tie.components(2)?, [[1, 2, 3], [3, 4, 5]]);
    /// assert!(bow_tie.components(3)?.is_empty());
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn components(&self, k: usize) -> Result<Vec<Vec<u32>>, Error> {
        Ok(self.numbered_components(&job(), k)?.iter().map(|set| self.named(set)).collect())
    }

    /// Every distinct k-VCC of every k, largest first.
    ///
    /// ```
    /// let triangle_with_tail = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 1), (3, 4)])?;
    /// let hierarchy = triangle_with_tail.hierarchy()?;
    /// let triangle = &hierarchy[1];
    /// assert_eq!(triangle.vertices, [1, 2, 3]);
    /// assert_eq!((triangle.parent, triangle.k_min, triangle.k_max), (Some(0), 2, 2));
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn hierarchy(&self) -> Result<Vec<Component>, Error> {
        let Hierarchy { components, nodes } = Hierarchy::of(&job(), &self.graph)?;
        let found = components.iter().zip(nodes.iter()).map(|(set, node)| Component {
            parent: node.parent.map(|parent| parent as usize),
            k_min: node.k_min as usize,
            k_max: node.k_max as usize,
            vertices: self.named(set),
        });
        Ok(found.collect())
    }

    /// The vertex connectivity, which is the fewest vertices whose loss disconnects the graph. It is n − 1
    /// for a complete graph of n vertices, and 0 for a disconnected graph.
    ///
    /// ```
    /// let square = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 4), (4, 1)])?;
    /// assert_eq!(square.connectivity()?, 2);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn connectivity(&self) -> Result<usize, Error> {
        Ok(enumerate::connectivity(&job(), &self.graph)?)
    }

    /// One minimum vertex cut, ascending. It is empty if the graph is disconnected, and `None` if the graph
    /// is complete.
    ///
    /// ```
    /// let path = kvcc::Graph::from_edges([(1, 2), (2, 3)])?;
    /// assert_eq!(path.cut()?, Some(vec![2]));
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn cut(&self) -> Result<Option<Vec<u32>>, Error> {
        Ok(enumerate::minimum_cut(&job(), &self.graph)?.map(|cut| self.named(&cut)))
    }

    /// Each vertex, ascending, with the largest k whose k-core holds it.
    ///
    /// ```
    /// let triangle_with_tail = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 1), (3, 4)])?;
    /// assert_eq!(triangle_with_tail.core_numbers()?, [(1, 2), (2, 2), (3, 2), (4, 1)]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn core_numbers(&self) -> Result<Vec<(u32, usize)>, Error> {
        let cores = graph::core_numbers(&job(), &self.graph)?;
        Ok(self.names.iter().zip(cores.iter()).map(|(&name, &core)| (name, core as usize)).collect())
    }

    /// The k-VCCs in the engine's own vertex numbers.
    pub(super) fn numbered_components(&self, job: &Job<'_>, k: usize) -> Result<Sets, Error> {
        if k == 0 {
            return Err(Error("k must be at least 1".into()));
        }
        Ok(enumerate::vertex_components(job, &self.graph, k, Algorithm::Anchor)?.0)
    }
}
