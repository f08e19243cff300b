//! Finds paths from one vertex, the *source*, to a set of vertices called the *ends*. No two paths use the same line.
//!
//! Each edge is one line, unless [`EdgeFan::use_lines`] has given it several. Unlike the paths of a
//! [`Fan`](super::Fan), these may share vertices, and may stop at the same end. Finding k paths takes O(k · m)
//! at worst. Paths that run side by side along parallel lines are found together.

use super::network::{Network, Prospect};
use super::search::{PathSearch, SearchEnd};
use super::{Ends, PathRole, Trace};
use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result, Stop};

/// An edge's *room* is how many more paths it can take. After this many searches for a path in one call of
/// [`EdgeFan::run`], edges with much room are tried before those with little (capacity scaling). Otherwise a billion
/// paths could be sent one at a time, to and fro across a single line.
const MANY_SEARCHES: usize = 64;

/// The working arrays for finding such paths, which are reused from run to run.
pub struct EdgeFan {
    loads: Loads,
    /// The most lines that any edge has.
    most_lines: usize,
    pub search: PathSearch,
    pub trace: Trace,
}

impl EdgeFan {
    pub fn new(job: &Job<'_>) -> Self {
        let loads = Loads { lines: job.buf(), narrow: job.buf(), wide: job.buf(), touched: job.buf() };
        EdgeFan { loads, most_lines: 1, search: PathSearch::new(job), trace: Trace::new(job) }
    }

    /// Says how many lines each arc has in the graph of the coming runs. Both arcs of an edge must agree.
    pub fn use_lines(&mut self, lines: Buf<u32>) {
        self.loads.clear();
        self.most_lines = lines.iter().fold(1, |most, &count| most.max(count as usize));
        self.loads.lines = lines;
        self.loads.narrow.clear();
    }

    /// How many neighbours a vertex needs at least, to have `k` lines.
    pub fn least_degree(&self, k: usize) -> usize {
        k.div_ceil(self.most_lines)
    }

    /// Finds up to `want` paths from `source`, and returns their number. If there are fewer than `want`, `trace` holds
    /// one side of a cut that has one line for each path.
    ///
    /// If the caller has set limits in `search.probe` and the run passes them, it gives up and returns `want`. That
    /// means only that it found no cut, not that the paths exist.
    pub fn run(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        source: u32,
        ends: &impl Ends,
        want: usize,
    ) -> Result<usize> {
        self.loads.reset(job, graph)?;
        self.trace.clear();
        job.tick(graph.degree(source))?;
        let mut found = 0;
        for &end in graph.neighbours(source) {
            if found < want && ends.role(end) == PathRole::End {
                found += self.loads.send(graph, &[source, end], want - found)?;
            }
        }
        let (mut searches, mut least_room) = (0, 1);
        while found < want {
            searches += 1;
            if searches == MANY_SEARCHES {
                least_room = self.most_lines.min(want - found) as i64;
            }
            let net = EdgeResidual { graph, ends, loads: &self.loads, least_room };
            match self.search.run(job, &net, source, ends.lead(), 1)? {
                SearchEnd::Paths { .. } => {
                    let path = self.search.paths.get(0);
                    self.trace.weigh(graph, &path[1..path.len() - 1]);
                    found += self.loads.send(graph, path, want - found)?;
                }
                SearchEnd::Abandoned => return Ok(want),
                _ if least_room > 1 => {
                    job.mark("capacity scaling");
                    least_room /= 2;
                }
                SearchEnd::SourceSide => {
                    return self.trace.side.push_all(self.search.source_side()).map(|()| found);
                }
                SearchEnd::GoalSide => {
                    return self.trace.side.push_all(self.search.goal_side()).map(|()| found);
                }
            }
        }
        Ok(found)
    }

    /// The vertices on the paths, apart from the source. A vertex may be listed more than once.
    pub fn carriers(&self) -> impl Iterator<Item = u32> {
        self.loads.touched.iter().filter(|&&(arc, _)| self.loads.load(arc as usize) < 0).map(|&(_, v)| v)
    }
}

/// Each arc's load: how many paths run along it, or minus the number that run against it.
struct Loads {
    /// The number of lines on each arc. It is empty if every edge is a single line.
    lines: Buf<u32>,
    /// The loads if every edge is a single line, and empty otherwise. One byte each keeps more of them in the
    /// cache.
    narrow: Buf<i8>,
    /// The loads if edges have parallel lines.
    wide: Buf<i64>,
    /// The arcs whose load has changed in this run, each with the vertex that it leaves.
    touched: Buf<(u32, u32)>,
}

impl Loads {
    /// Removes every path.
    fn clear(&mut self) {
        while let Some((arc, _)) = self.touched.pop() {
            self.add(arc as usize, -self.load(arc as usize));
        }
    }

    /// Removes every path, and makes room for the arcs of `graph`.
    fn reset(&mut self, job: &Job<'_>, graph: &SimpleGraph) -> Result<()> {
        self.clear();
        self.wide.grow(job, self.lines.len(), 0)?;
        self.narrow.grow(job, if self.lines.is_empty() { 2 * graph.size() } else { 0 }, 0)
    }

    #[inline]
    fn load(&self, arc: usize) -> i64 {
        self.narrow.get(arc).map_or_else(|| self.wide[arc], |&load| load.into())
    }

    #[inline]
    fn add(&mut self, arc: usize, paths: i64) {
        match self.narrow.get_mut(arc) {
            Some(load) => *load += paths as i8,
            None => self.wide[arc] += paths,
        }
    }

    /// Whether `paths` more would fit along an arc, if `way` is 1, or against it, if `way` is −1. If every edge is a
    /// single line, `paths` must be 1.
    #[inline(always)]
    fn has_room(&self, arc: usize, way: i8, paths: i64) -> bool {
        match self.narrow.get(arc) {
            Some(&load) => load != way,
            None => i64::from(self.lines[arc]) - i64::from(way) * self.wide[arc] >= paths,
        }
    }

    /// Sends as many paths along these vertices as there is room for, up to `most`. Returns their number.
    #[inline]
    fn send(&mut self, graph: &SimpleGraph, path: &[u32], most: usize) -> Result<usize> {
        let (first, mut paths) = (self.touched.len(), i64::try_from(most).unwrap_or(i64::MAX));
        for hop in path.windows(2) {
            let (along, against) =
                graph.arc(hop[0], hop[1]).zip(graph.arc(hop[1], hop[0])).ok_or(Stop::Bug)?;
            paths = paths.min(self.lines.get(along).map_or(1, |&lines| i64::from(lines) - self.wide[along]));
            self.touched.extend(&[(along as u32, hop[0]), (against as u32, hop[1])])?;
        }
        for at in (first..self.touched.len()).step_by(2) {
            self.add(self.touched[at].0 as usize, paths);
            self.add(self.touched[at + 1].0 as usize, -paths);
        }
        Ok(paths as usize)
    }
}

/// The residual network: the arcs that have room for at least `least_room` more paths.
struct EdgeResidual<'a, E> {
    graph: &'a SimpleGraph,
    ends: &'a E,
    loads: &'a Loads,
    least_room: i64,
}

impl<E: Ends> Network for EdgeResidual<'_, E> {
    fn nodes(&self) -> usize {
        self.graph.order()
    }

    #[inline]
    fn ahead(&self, node: u32) -> (&[u32], Option<u32>) {
        (self.graph.neighbours(node), None)
    }

    #[inline]
    fn prefetch(&self, node: u32) {
        self.graph.prefetch_degree(node);
    }

    #[inline]
    fn is_open(&self, node: u32, index: usize) -> bool {
        self.loads.has_room(self.graph.arcs(node).start + index, 1, self.least_room)
    }

    fn behind(&self, node: u32, mut stop: impl FnMut(u32) -> bool) -> Option<u32> {
        let is_open = |away: usize| self.loads.has_room(away, -1, self.least_room);
        let leads_here = |&(arc, w): &(usize, u32)| is_open(arc) && self.ends.role(w) == PathRole::Inner;
        self.graph.arcs_with_neighbours(node).filter(leads_here).map(|(_, w)| w).find(|&w| stop(w))
    }

    fn width_behind(&self, node: u32) -> usize {
        self.width_ahead(node)
    }

    fn prospect(&self, node: u32) -> Prospect {
        match self.ends.role(node) {
            PathRole::End => Prospect::Goal,
            PathRole::Gone => Prospect::Gone,
            PathRole::Inner if self.ends.may_adjoin(node) => Prospect::Promising,
            PathRole::Inner => Prospect::Plain,
        }
    }

    fn is_free(&self, _: u32) -> bool {
        true
    }

    fn route(&self, _: u32, _: usize) -> impl Iterator<Item = u32> {
        std::iter::empty()
    }

    fn goals(&self) -> impl Iterator<Item = u32> {
        self.ends.list()
    }
}
