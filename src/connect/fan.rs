//! Fans: paths from one vertex to different ends, disjoint but for that vertex.
//!
//! In the usual network each vertex is an entry and an exit, joined by an arc of capacity one, and edges
//! have no limit, so that a minimum cut holds vertices only. There an entry has just one residual arc out:
//! to its own exit if the vertex is free, else back to the exit of the vertex before it on its path. So
//! the entry of `v` and that one exit make a single node, numbered `v`.

use super::flood::Flood;
use super::search::{Network, Outcome, Prospect, Search};
use super::{Ends, Role, Trace};
use crate::graph::Graph;
use crate::job::{Buf, Job, Result};

/// A vertex's neighbours on its path. A free vertex names itself in both; so does the source.
#[derive(Clone, Copy)]
struct Link {
    before: u32,
    after: u32,
}

pub struct Fan {
    links: Buf<Link>,
    /// The vertices whose links the last test changed, those one edge from the source first.
    touched: Buf<u32>,
    /// How many paths are a single edge.
    direct: usize,
    pub search: Search,
    flood: Flood,
    pub trace: Trace,
}

impl Fan {
    pub fn new(job: &Job<'_>) -> Self {
        Fan {
            links: job.buf(),
            touched: job.buf(),
            direct: 0,
            search: Search::new(job),
            flood: Flood::new(job),
            trace: Trace::new(job),
        }
    }

    /// Finds up to `want` paths from `source`, and returns their number. Takes O(`want` · m) at worst.
    pub fn run(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        source: u32,
        ends: &impl Ends,
        want: usize,
    ) -> Result<usize> {
        self.reset(graph)?;
        let mut found = self.short_paths(job, graph, source, ends, want)?;
        let mut flooding = self.search.probe.is_none();
        while found < want {
            let (net, started) = (Residual { graph, ends, links: &self.links, source }, job.work_done());
            let length = match self.search.run(job, &net, source, ends.lead())? {
                Outcome::Path(path) => {
                    augment(graph, path, &mut self.links, &mut self.touched, &mut self.trace)?;
                    path.len()
                }
                Outcome::SourceSide(nodes) => {
                    self.trace.side.push(source)?;
                    let exits = nodes.iter().map(|&node| self.links[node as usize].before);
                    exits.filter(|&v| v != source).try_for_each(|v| self.trace.side.push(v))?;
                    break;
                }
                Outcome::GoalSide(nodes) => {
                    self.trace.side.extend(nodes)?;
                    break;
                }
            };
            found += 1;
            let (left, work) = (want - found, job.work_done() - started);
            if flooding && left >= 2 && length > LONG_PATH {
                let net = Residual { graph, ends, links: &self.links, source };
                let paths = self.flood.run(job, &net, source, left, 2 * left as u64 * work)?;
                for path in paths.iter() {
                    augment(graph, path, &mut self.links, &mut self.touched, &mut self.trace)?;
                }
                found += paths.len();
                flooding = paths.len() >= 2;
            }
        }
        Ok(found)
    }

    fn reset(&mut self, graph: &Graph) -> Result<()> {
        let free = |v| Link { before: v, after: v };
        self.touched.iter().for_each(|&v| self.links[v as usize] = free(v));
        self.touched.clear();
        self.trace.clear();
        if self.links.len() < graph.order() {
            self.links.reserve(graph.order() - self.links.len())?;
            (self.links.len() as u32..graph.order() as u32).for_each(|v| self.links.put(free(v)));
        }
        Ok(())
    }

    /// Takes paths of one edge, then of two, greedily.
    fn short_paths(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        source: u32,
        ends: &impl Ends,
        want: usize,
    ) -> Result<usize> {
        let (around, links) = (graph.neighbours(source), &mut self.links[..]);
        job.tick(around.len())?;
        self.touched.reserve(2 * want.min(around.len()))?;
        for &end in around.iter().filter(|&&w| ends.role(w) == Role::End).take(want) {
            links[end as usize].before = source;
            self.touched.put(end);
        }
        self.direct = self.touched.len();
        let (mut found, mut last) = (self.direct, 0);
        around.iter().take(16).for_each(|&w| graph.prefetch_list(w));
        // A hub is left to the search, which may get round it, or reach it from the other side.
        let longest = HUB_FACTOR * around.len();
        for &via in around
            .iter()
            .filter(|&&w| ends.role(w) == Role::Inner && ends.may_adjoin(w) && graph.degree(w) <= longest)
        {
            if found == want {
                break;
            }
            let is_free_end = |&w: &u32| ends.role(w) == Role::End && links[w as usize].before == w;
            // The ends before the last one taken are mostly taken too.
            let list = graph.neighbours(via);
            let (before, after) =
                list.split_at(if list.len() > 32 { list.partition_point(|&w| w < last) } else { 0 });
            let at = after
                .iter()
                .position(is_free_end)
                .or_else(|| Some(after.len() + before.iter().position(is_free_end)?));
            job.tick(at.unwrap_or(list.len()))?;
            if let Some(at) = at {
                let end = list[(before.len() + at) % list.len()];
                last = end;
                links[via as usize] = Link { before: source, after: end };
                links[end as usize].before = via;
                self.touched.put(via);
                self.touched.put(end);
                found += 1;
            }
        }
        Ok(found)
    }

    /// The ends that the source reaches in one edge.
    pub fn direct_ends(&self) -> &[u32] {
        &self.touched[..self.direct]
    }

    /// The vertices on the longer paths, less the source. Some may repeat.
    pub fn carriers(&self) -> impl Iterator<Item = u32> {
        self.touched[self.direct..].iter().copied().filter(|&v| self.links[v as usize].before != v)
    }

    /// The vertex before `v` on its path, or `v` itself if it is on none.
    pub fn before(&self, v: u32) -> u32 {
        self.links[v as usize].before
    }
}

/// Sends one more path along these nodes: each takes over the exit that the one before it held.
fn augment(
    graph: &Graph,
    path: &[u32],
    links: &mut [Link],
    touched: &mut Buf<u32>,
    trace: &mut Trace,
) -> Result<()> {
    trace.weigh(graph, &path[1..path.len() - 1]);
    touched.extend(&path[1..])?;
    let mut exit = path[0];
    for &node in &path[1..] {
        if exit != path[0] {
            links[exit as usize].after = node;
        }
        exit = std::mem::replace(&mut links[node as usize].before, exit);
    }
    Ok(())
}

/// After a path of more nodes than this, the rest are sought together.
const LONG_PATH: usize = 8;

/// A vertex with this many times the source's degree is a hub.
const HUB_FACTOR: usize = 16;

struct Residual<'a, E> {
    graph: &'a Graph,
    ends: &'a E,
    links: &'a [Link],
    source: u32,
}

impl<E: Ends> Residual<'_, E> {
    /// The exit in this node, and the entries it leads to. The first vertex of a path leads only back to
    /// the source, which is nowhere new.
    #[inline]
    fn exit(&self, node: u32) -> (u32, &[u32]) {
        let exit = self.links[node as usize].before;
        (exit, if exit == self.source && node != exit { &[] } else { self.graph.neighbours(exit) })
    }
}

impl<E: Ends> Network for Residual<'_, E> {
    fn nodes(&self) -> usize {
        self.graph.order()
    }

    #[inline(always)]
    fn ahead(&self, node: u32, mut stop: impl FnMut(u32) -> bool) -> Option<u32> {
        let (exit, around) = self.exit(node);
        for &w in around {
            if stop(w) {
                return Some(w);
            }
        }
        // The exit of a vertex on a path also leads to its own entry, against the flow.
        (exit != node && stop(exit)).then_some(exit)
    }

    #[inline(always)]
    fn behind(&self, node: u32, mut stop: impl FnMut(u32) -> bool) -> Option<u32> {
        for &w in self.graph.neighbours(node) {
            if self.ends.role(w) == Role::Inner && stop(self.links[w as usize].after) {
                return Some(self.links[w as usize].after);
            }
        }
        let after = self.links[node as usize].after;
        (after != node && stop(after)).then_some(after)
    }

    #[inline]
    fn width_ahead(&self, node: u32) -> usize {
        self.exit(node).1.len() + 1
    }

    #[inline]
    fn width_behind(&self, node: u32) -> usize {
        self.graph.degree(node) + 1
    }

    #[inline(always)]
    fn prospect(&self, node: u32) -> Prospect {
        match self.ends.role(node) {
            Role::Gone => Prospect::Gone,
            Role::End if self.is_free(node) => Prospect::Goal,
            Role::Inner if self.ends.may_adjoin(node) => {
                self.graph.prefetch_list(node);
                Prospect::Promising
            }
            _ => Prospect::Plain,
        }
    }

    #[inline]
    fn is_free(&self, node: u32) -> bool {
        self.links[node as usize].before == node
    }

    fn goals(&self) -> impl Iterator<Item = u32> {
        self.ends.list().filter(|&end| self.is_free(end))
    }
}
