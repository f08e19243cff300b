//! How two vertices, or two groups of vertices, are linked: by which disjoint paths, and through which cut.

use super::{Error, Graph, job};
use crate::flows::{Failing, FlowSpace, Links, PathChoice, Terminal, clash};
use crate::job::Job;

/// Where paths start or end. The two ends must have no vertex in common, except that two groups may overlap in the
/// methods about vertex cuts and vertex-disjoint paths.
///
/// The two kinds differ only where vertices fail. To the methods about edges, a group is like one large vertex.
#[derive(Clone, Copy, Debug)]
pub enum End<'a> {
    /// All paths share this vertex, and no cut holds it.
    Vertex(u32),
    /// Each path has a member of its own, and a cut may hold members. The group must not be empty.
    Group(&'a [u32]),
}

impl Graph {
    /// A smallest set of vertices whose loss parts `a` from `b`, in ascending order. It is `None` if `a` and `b` are
    /// both an [`End::Vertex`] and are adjacent, since no loss of other vertices can then part them.
    ///
    /// ```
    /// use kvcc::End;
    /// let square = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 4), (4, 1)])?;
    /// assert_eq!(square.cut_between(End::Vertex(1), End::Vertex(3))?, Some(vec![2, 4]));
    /// assert_eq!(square.cut_between(End::Vertex(1), End::Vertex(2))?, None);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn cut_between(&self, a: End<'_>, b: End<'_>) -> Result<Option<Vec<u32>>, Error> {
        let job = job();
        let ends = self.terminals(&job, Failing::Vertices, a, b)?;
        let cut = FlowSpace::new(&job).on(&job, Links::plain(&self.graph))?.vertex_cut(&ends)?;
        Ok(cut.map(|cut| self.named(&cut)))
    }

    /// A largest set of disjoint paths from `a` to `b`, shortest first. If both ends are groups, a vertex that is in
    /// both counts as a path by itself.
    ///
    /// ```
    /// use kvcc::End;
    /// let square = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 4), (4, 1)])?;
    /// assert_eq!(square.paths(End::Vertex(1), End::Vertex(3))?, [[1, 2, 3], [1, 4, 3]]);
    /// assert_eq!(square.paths(End::Group(&[1, 2]), End::Group(&[3, 4]))?, [[1, 4], [2, 3]]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn paths(&self, a: End<'_>, b: End<'_>) -> Result<Vec<Vec<u32>>, Error> {
        self.chosen_paths(Failing::Vertices, a, b, PathChoice::default())
    }

    /// As many paths as [`Graph::paths`] gives, but no more than `max_paths`, with the fewest edges in all.
    /// As the example shows, the shortest pair of paths need not include the shortest single path.
    ///
    /// ```
    /// use kvcc::End;
    /// let direct = [(1, 2), (2, 3), (3, 4)];
    /// let detours = [(1, 5), (5, 6), (6, 3), (2, 7), (7, 8), (8, 4)];
    /// let roads = kvcc::Graph::from_edges(direct.into_iter().chain(detours))?;
    /// let (a, b) = (End::Vertex(1), End::Vertex(4));
    /// assert_eq!(roads.shortest_paths(a, b, 1)?, [[1, 2, 3, 4]]);
    /// assert_eq!(roads.shortest_paths(a, b, 2)?, [[1, 2, 7, 8, 4], [1, 5, 6, 3, 4]]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn shortest_paths(&self, a: End<'_>, b: End<'_>, max_paths: usize) -> Result<Vec<Vec<u32>>, Error> {
        let choice = PathChoice { max_paths: Some(max_paths as u64), shortest: true };
        self.chosen_paths(Failing::Vertices, a, b, choice)
    }

    pub(super) fn chosen_paths(
        &self,
        failing: Failing,
        a: End<'_>,
        b: End<'_>,
        choice: PathChoice,
    ) -> Result<Vec<Vec<u32>>, Error> {
        let job = job();
        let ends = self.terminals(&job, failing, a, b)?;
        let paths =
            FlowSpace::new(&job).on(&job, Links::plain(&self.graph))?.paths(&ends, failing, choice)?;
        Ok(paths.iter().map(|path| self.named(path)).collect())
    }

    /// The two ends in the engine's own vertex numbers, once they are checked.
    pub(super) fn terminals(
        &self,
        job: &Job<'_>,
        failing: Failing,
        a: End<'_>,
        b: End<'_>,
    ) -> Result<[Terminal; 2], Error> {
        let terminal = |end| match end {
            End::Vertex(name) => self.number(name).map(Terminal::Lone),
            End::Group([]) => Err(Error("a group must have a member".into())),
            End::Group(names) => {
                let mut members =
                    names.iter().map(|&name| self.number(name)).collect::<Result<Vec<_>, _>>()?;
                members.sort_unstable();
                members.dedup();
                Ok(Terminal::Group(job.collect(members)?))
            }
        };
        let terminals = [terminal(a)?, terminal(b)?];
        match clash(failing, &terminals) {
            Some(v) => Err(Error(format!("the vertex {} is at both ends", self.name(v)))),
            None => Ok(terminals),
        }
    }
}
