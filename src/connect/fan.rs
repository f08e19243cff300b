//! Fans: paths from one vertex to different ends, disjoint but for that vertex.
//!
//! In the usual network each vertex is an entry and an exit, joined by an arc of capacity one, and edges
//! have no limit, so that a minimum cut holds vertices only. There an entry has just one residual arc out:
//! to its own exit if the vertex is free, else back to the exit of the vertex before it on its path. So
//! the entry of `v` and that one exit make a single node, numbered `v`.

use super::search::{Network, Outcome, Search};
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
    search: Search,
    pub trace: Trace,
}

impl Fan {
    pub fn new(job: &Job<'_>) -> Self {
        Fan {
            links: job.buf(),
            touched: job.buf(),
            direct: 0,
            search: Search::new(job),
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
        self.reset(job, graph)?;
        let mut found = self.short_paths(job, graph, source, ends, want)?;
        while found < want {
            let net = Residual { graph, ends, links: &self.links, source };
            match self.search.run(job, &net, source, ends.lead())? {
                Outcome::Path(path) => {
                    self.trace.weigh(graph, &path[1..path.len() - 1]);
                    self.touched.extend(&path[1..])?;
                    // Each node takes over the exit that the one before it held.
                    let mut exit = source;
                    for &node in &path[1..] {
                        if exit != source {
                            self.links[exit as usize].after = node;
                        }
                        exit = std::mem::replace(&mut self.links[node as usize].before, exit);
                    }
                    found += 1;
                }
                Outcome::SourceSide(nodes) => {
                    let exits = nodes.iter().map(|&node| self.links[node as usize].before);
                    self.trace.side.reserve(nodes.len())?;
                    self.trace.side.put(source);
                    exits.filter(|&v| v != source).for_each(|v| self.trace.side.put(v));
                    break;
                }
                Outcome::GoalSide(nodes) => {
                    self.trace.side.extend(nodes)?;
                    break;
                }
            }
        }
        Ok(found)
    }

    fn reset(&mut self, job: &Job<'_>, graph: &Graph) -> Result<()> {
        let free = |v| Link { before: v, after: v };
        self.touched.iter().for_each(|&v| self.links[v as usize] = free(v));
        self.touched.clear();
        self.trace.clear();
        if self.links.len() < graph.order() {
            self.links.reserve(graph.order() - self.links.len())?;
            (self.links.len() as u32..graph.order() as u32).for_each(|v| self.links.put(free(v)));
            self.search.fit(job, graph.order())?;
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
        let mut found = self.direct;
        // A hub is left to the search, which may get round it, or reach it from the other side.
        let longest = HUB_FACTOR * around.len();
        for &via in around.iter().filter(|&&w| ends.role(w) == Role::Inner && graph.degree(w) <= longest) {
            if found == want {
                break;
            }
            job.tick(graph.degree(via))?;
            let is_free_end = |&&w: &&u32| ends.role(w) == Role::End && links[w as usize].before == w;
            if let Some(&end) = graph.neighbours(via).iter().find(is_free_end) {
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
    #[inline]
    fn ahead(&self, node: u32) -> impl Iterator<Item = u32> {
        // An exit also leads to its own entry, against the flow.
        let (exit, around) = self.exit(node);
        around.iter().copied().filter(|&w| self.ends.role(w) != Role::Gone).chain([exit])
    }

    #[inline]
    fn behind(&self, node: u32) -> impl Iterator<Item = u32> {
        let exits = self.graph.neighbours(node).iter().copied().chain([node]);
        exits.filter(|&w| self.ends.role(w) == Role::Inner).map(|w| self.links[w as usize].after)
    }

    #[inline]
    fn width_ahead(&self, node: u32) -> usize {
        self.exit(node).1.len() + 1
    }

    #[inline]
    fn width_behind(&self, node: u32) -> usize {
        self.graph.degree(node) + 1
    }

    #[inline]
    fn is_goal(&self, node: u32) -> bool {
        self.ends.role(node) == Role::End && self.links[node as usize].before == node
    }

    fn goals(&self) -> impl Iterator<Item = u32> {
        self.ends.list().filter(|&end| self.links[end as usize].before == end)
    }
}
