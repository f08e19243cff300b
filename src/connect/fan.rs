//! Finds a *fan*: paths from one source to different ends, which share no vertex but the source. The caller says which
//! vertices are [`Ends`]. One call of [`Fan::run`] is a *test*, and a vertex is *free* as long as no path of that test
//! uses it.
//!
//! Paths are first taken greedily, the cheapest kind first: single edges, then pairs of edges, then *routes*, which
//! follow where the paths of earlier fans went. Searches in the residual network find the rest, and may reroute the
//! greedy ones. A fan of k paths takes O(k · m) at worst.

use super::flow::Flow;
use super::routes::Routes;
use super::search::{PathSearch, SearchEnd};
use super::{Ends, PathRole, Trace};
use crate::graph::SimpleGraph;
use crate::job::{Buf, Job, Result};

/// A vertex with more than this many times the source's degree is a *hub*.
const HUB_FACTOR: usize = 16;

/// Routes save time only for fans whose paths have at least about this many edges in all. A smaller fan is found as
/// fast as its routes could be recorded.
const LARGE_FAN: usize = 80;

/// The paths of the last test, and working arrays that are reused from test to test.
pub struct Fan {
    flow: Flow,
    routes: Routes,
    /// How many more paths the current test wants.
    missing: usize,
    /// How many paths are a single edge.
    direct: usize,
    /// The source's neighbours that could start a path, and do not yet.
    spare: Buf<u32>,
    /// The vertices that `take_routes` has passed through so far. `is_walked` marks them, and is all false
    /// otherwise.
    walked: Buf<u32>,
    is_walked: Buf<bool>,
    pub search: PathSearch,
    pub trace: Trace,
}

impl Fan {
    pub fn new(job: &Job<'_>) -> Self {
        Fan {
            flow: Flow::new(job),
            routes: Routes::new(job),
            missing: 0,
            direct: 0,
            spare: job.buf(),
            walked: job.buf(),
            is_walked: job.buf(),
            search: PathSearch::new(job),
            trace: Trace::new(job),
        }
    }

    /// Lets each test reuse the paths of those before it. Every test until the next call must be on `graph`.
    pub fn remember_routes(&mut self, graph: &SimpleGraph) {
        self.flow.clear(|_| {});
        // The caller may accept its next vertex without calling `run`, and read `trace` all the same. It must not find
        // vertices of the last graph there.
        self.trace.clear();
        self.routes.start(graph);
    }

    /// Finds up to `want` paths from `source`, and returns their number. If there are fewer than `want`, then `trace`
    /// holds one side of a cut that has one vertex for each path. A probe that gives up returns `want`, since it has
    /// found no cut. The flag `strayed` in `search.probe` then shows that the paths prove nothing.
    pub fn run(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        source: u32,
        ends: &impl Ends,
        want: usize,
    ) -> Result<usize> {
        let last_source = self.flow.source();
        self.flow.clear(|row| self.routes.note(last_source, row));
        self.flow.start(graph, source)?;
        self.trace.clear();
        if self.search.probe.as_mut().is_some_and(|probe| probe.ends_within(job, graph.degree(source))) {
            self.direct = 0;
            return Ok(want);
        }
        graph.neighbours(source).iter().take(16).for_each(|&w| self.flow.prefetch(graph, w));
        self.take_edges(job, graph.neighbours(source), ends, want)?;
        self.missing = want - self.direct;
        if self.missing > 0 {
            self.take_easy_paths(job, graph, ends)?;
        }
        while self.missing > 0 {
            let started = job.work_done();
            let net = self.flow.residual(graph, ends, &self.routes);
            match self.search.run(job, &net, source, ends.lead(), self.missing)? {
                SearchEnd::Paths { .. } => {
                    let paths = &self.search.paths;
                    for path in paths.iter() {
                        self.trace.weigh(graph, &path[1..path.len() - 1]);
                        self.flow.augment(&path[1..])?;
                    }
                    self.missing -= paths.len();
                    if paths.get(0).len().saturating_mul(want) >= LARGE_FAN {
                        self.routes.count_search(job, graph, job.work_done() - started)?;
                    }
                }
                SearchEnd::SourceSide => {
                    // The network splits each vertex into an entry and an exit, and a vertex is on the source's side if
                    // the path search reached its exit. That search lists nodes of the network, and the one numbered
                    // `v` includes the exit of the vertex `flow.before(v)`, as `flow.rs` explains.
                    self.trace.side.push(source)?;
                    let exits = self.search.source_side().map(|node| self.flow.before(node));
                    self.trace.side.push_all(exits.filter(|&v| v != source))?;
                    break;
                }
                SearchEnd::GoalSide => {
                    self.trace.side.push_all(self.search.goal_side())?;
                    break;
                }
                SearchEnd::Abandoned => return Ok(want),
            }
        }
        Ok(want - self.missing)
    }

    /// Takes up to `want` paths of one edge. The source's other neighbours go to `spare`.
    fn take_edges(&mut self, job: &Job<'_>, around: &[u32], ends: &impl Ends, want: usize) -> Result<()> {
        job.tick(around.len())?;
        self.spare.clear();
        self.direct = 0;
        let (mut at_ends, mut inner) = ([0; 32], [0; 32]);
        for stride in around.chunks(32) {
            // Whether a neighbour is an end is hard for the processor to predict. To avoid a branch, each is written to
            // both arrays, and only the count of the right array goes up.
            let (mut end_count, mut inner_count) = (0, 0);
            for &w in stride {
                let role = ends.role(w);
                (at_ends[end_count % 32], inner[inner_count % 32]) = (w, w);
                end_count += usize::from(role == PathRole::End);
                inner_count += usize::from(role == PathRole::Inner);
            }
            self.spare.extend(&inner[..inner_count])?;
            let taken = &at_ends[..end_count.min(want - self.direct)];
            self.flow.add_edges(taken)?;
            self.direct += taken.len();
        }
        Ok(())
    }

    /// Takes the paths through spare neighbours that can be found with no search. Once one neighbour has no free end
    /// beside it, the others seldom do. So if routes are in use, they are tried at that point, and pairs of edges
    /// through the remaining neighbours come last.
    fn take_easy_paths(&mut self, job: &Job<'_>, graph: &SimpleGraph, ends: &impl Ends) -> Result<()> {
        self.spare.iter().take(64).for_each(|&w| graph.prefetch_list(w));
        let has_routes = self.routes.is_on() && self.search.probe.is_none();
        self.take_pairs_of_edges(job, graph, ends, has_routes)?;
        if has_routes && self.missing > 0 {
            self.take_routes(job, graph, ends)?;
            if self.missing > 0 {
                self.take_pairs_of_edges(job, graph, ends, false)?;
            }
        }
        Ok(())
    }

    /// Takes paths that lead through a spare neighbour to a free end beside it.
    fn take_pairs_of_edges(
        &mut self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        ends: &impl Ends,
        stop_at_miss: bool,
    ) -> Result<()> {
        // A hub's list of neighbours is too long to scan here. The search that follows may find a path that avoids the
        // hub, or reach the hub from the ends, without scanning that list.
        let longest = HUB_FACTOR * graph.degree(self.flow.source());
        let mut last = 0;
        for &via in self.spare.iter().filter(|&&w| ends.may_adjoin(w) && graph.degree(w) <= longest) {
            let is_free_end = |&w: &u32| ends.role(w) == PathRole::End && self.flow.is_free(w);
            // Lists are ascending and each scan takes the first free end, so the ends are used up roughly in order.
            // Most ends below `last`, the end taken last, are therefore on a path already. So the scan of a long list
            // starts about where `last` would be in it, and wraps round.
            let list = graph.neighbours(via);
            let start =
                if list.len() > 64 { list.len() as u64 * u64::from(last) / graph.order() as u64 } else { 0 };
            let (before, after) = list.split_at(start as usize);
            let at = after
                .iter()
                .position(is_free_end)
                .or_else(|| Some(after.len() + before.iter().position(is_free_end)?));
            job.tick(at.unwrap_or(list.len()))?;
            if let Some(at) = at {
                last = if at < after.len() { after[at] } else { before[at - after.len()] };
                self.flow.add_pair_of_edges(via, last)?;
                self.missing -= 1;
            }
            if self.missing == 0 || (stop_at_miss && at.is_none()) {
                break;
            }
        }
        Ok(())
    }

    /// Follows the remembered route from each spare neighbour, and takes it as a path if it reaches a free end. All
    /// routes are tried first in the direction that the old paths ran, and then against it. A route is given up at a
    /// vertex that is not free, or that this call has walked through already. It is also given up at another spare
    /// neighbour, from which a route is tried anyway.
    fn take_routes(&mut self, job: &Job<'_>, graph: &SimpleGraph, ends: &impl Ends) -> Result<()> {
        let Fan { flow, routes, missing, spare, walked, is_walked, trace, .. } = self;
        is_walked.grow(job, graph.order(), false)?;
        spare.retain(|&v| flow.is_free(v));
        walked.clear();
        walked.push(flow.source())?;
        walked.extend(spare)?;
        walked.iter().for_each(|&v| is_walked[v as usize] = true);
        for (way, first) in (0..2).flat_map(|way| spare.iter().map(move |&first| (way, first))) {
            if *missing == 0 {
                break;
            }
            if !flow.is_free(first) {
                continue;
            }
            let (start, mut route) = (walked.len(), routes.from(first, way));
            walked.push(first)?;
            let end = loop {
                match route.next().filter(|&v| !is_walked[v as usize] && flow.is_free(v)) {
                    Some(v) if ends.role(v) == PathRole::Inner => {
                        walked.push(v)?;
                        is_walked[v as usize] = true;
                    }
                    last => break last.filter(|&v| ends.role(v) == PathRole::End),
                }
            };
            if let Some(end) = end {
                job.mark("routes");
                trace.weigh(graph, &walked[start..]);
                walked.push(end)?;
                flow.augment(&walked[start..])?;
                *missing -= 1;
            }
        }
        walked.iter().for_each(|&v| is_walked[v as usize] = false);
        spare.retain(|&v| flow.is_free(v));
        job.tick(walked.len())
    }

    /// The vertices on all the paths, without the source. Some may be listed twice.
    pub fn on_paths(&self) -> impl Iterator<Item = u32> {
        self.flow.touched()[..self.direct].iter().copied().chain(self.carriers())
    }

    /// The vertices on the paths of two or more edges, without the source. Some may be listed twice.
    pub fn carriers(&self) -> impl Iterator<Item = u32> {
        self.flow.touched()[self.direct..].iter().copied().filter(|&v| !self.flow.is_free(v))
    }

    /// The vertex before `v` on its path, or `v` itself if it is on none.
    pub fn before(&self, v: u32) -> u32 {
        self.flow.before(v)
    }

    /// Appends to `path` the vertices of the path that ends at `end`, from there back to the source.
    pub fn walk_back(&self, job: &Job<'_>, end: u32, path: &mut Buf<u32>) -> Result<()> {
        std::iter::successors(Some(end), |&v| Some(self.before(v)).filter(|&before| before != v))
            .try_for_each(|v| job.tick(1).and_then(|()| path.push(v)))
    }
}
