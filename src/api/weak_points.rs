//! Where a graph breaks: its articulation points, its bridges, and the minimum cuts of its k-VCCs.

use super::{Error, Graph, job};
use crate::weak::{self, Articulation, Bridge};

/// One minimum cut in [`Graph::cuts`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cut {
    /// The index in [`Graph::components`] of the component that the cut splits.
    pub component: usize,
    /// How many of the component's vertices are outside the largest part once the cut is removed.
    pub cut_off: usize,
    /// The cut's members, ascending.
    pub vertices: Vec<u32>,
}

impl Graph {
    /// Each vertex whose loss splits its connected component. Those that cut off more vertices come first.
    ///
    /// ```
    /// let path = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 4), (4, 5)])?;
    /// let worst = path.articulations()?[0];
    /// assert_eq!((worst.vertex, worst.parts, worst.cut_off), (3, 2, 2));
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn articulations(&self) -> Result<Vec<Articulation>, Error> {
        let named = |&one: &Articulation| Articulation { vertex: self.name(one.vertex), ..one };
        Ok(weak::articulations(&job(), &self.graph)?.iter().map(named).collect())
    }

    /// Each edge whose loss splits its connected component. Those that cut off more vertices come first.
    ///
    /// ```
    /// let path = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 4)])?;
    /// let worst = path.bridges()?[0];
    /// assert_eq!((worst.source, worst.target, worst.cut_off), (2, 3, 2));
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn bridges(&self) -> Result<Vec<Bridge>, Error> {
        let named =
            |&one: &Bridge| Bridge { source: self.name(one.source), target: self.name(one.target), ..one };
        Ok(weak::bridges(&job(), &self.graph, None)?.iter().map(named).collect())
    }

    /// Every minimum vertex cut of each k-VCC, ordered by component. Within a component, the cuts that cut
    /// off more vertices come first. Fails if there are more than `max_cuts` in all.
    ///
    /// ```
    /// let square = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 4), (4, 1)])?;
    /// let cuts: Vec<_> = square.cuts(2, 1000)?.into_iter().map(|cut| cut.vertices).collect();
    /// assert_eq!(cuts, [[1, 3], [2, 4]]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn cuts(&self, k: usize, max_cuts: usize) -> Result<Vec<Cut>, Error> {
        let job = job();
        let cuts = weak::component_cuts(&job, &self.graph, &self.numbered_components(&job, k)?, k, max_cuts)?
            .map_err(|index| {
                Error(format!("the cuts pass max_cuts, {max_cuts}, in the component at index {index}"))
            })?;
        let found = cuts.sets.iter().enumerate().map(|(i, set)| Cut {
            component: cuts.component[i] as usize,
            cut_off: cuts.cut_off[i] as usize,
            vertices: self.named(set),
        });
        Ok(found.collect())
    }
}
