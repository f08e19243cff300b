//! A largest set of disjoint paths from one set of vertices to another, by Dinic's algorithm, in O(m √n).
//!
//! A [`Fan`](super::Fan) finds one path with each search, which suits a few. Two sets may have many thousands.
//! The network is the fan's: the node `v` is the entry of `v`, with the one exit that it leads to.

use crate::graph::{Graph, Sets, sort_vertices};
use crate::job::{Buf, Job, Result};

/// What comes before the first vertex of a path.
const START: u32 = u32::MAX;

/// The level of a node that the last search did not reach, or that a walk has used.
const UNREACHED: u32 = u32::MAX;

pub struct Linkage<'a> {
    job: &'a Job<'a>,
    graph: &'a Graph,
    starts: &'a [u32],
    ends: &'a [u32],
    is_end: Buf<bool>,
    /// The vertex before each on its path; itself, if it is on none.
    before: Buf<u32>,
    levels: Buf<u32>,
    /// The nodes that the last search reached, nearest first.
    reached: Buf<u32>,
}

impl<'a> Linkage<'a> {
    /// Finds paths that avoid `gone`, which must be in neither set. Each meets `starts` at its first vertex
    /// alone, and `ends` at its last.
    pub fn new(
        job: &'a Job<'a>,
        graph: &'a Graph,
        [starts, ends]: [&'a [u32]; 2],
        gone: Option<u32>,
    ) -> Result<Self> {
        let (mut is_end, mut before) = (job.filled(graph.order(), false)?, job.collect(graph.vertices())?);
        ends.iter().for_each(|&v| is_end[v as usize] = true);
        // Like the first vertex of a path, it leads nowhere.
        gone.into_iter().for_each(|v| before[v as usize] = START);
        let (levels, reached) = (job.filled(graph.order(), UNREACHED)?, job.with_capacity(graph.order())?);
        let mut linkage = Linkage { job, graph, starts, ends, is_end, before, levels, reached };
        let mut walk = job.buf();
        while linkage.search()? {
            starts.iter().try_for_each(|&start| linkage.augment(start, &mut walk))?;
        }
        Ok(linkage)
    }

    /// The paths, each between `prefix` and `suffix`.
    pub fn paths(&self, prefix: Option<u32>, suffix: Option<u32>) -> Result<Sets> {
        let (mut paths, mut path) = (Sets::new(self.job), self.job.buf());
        for backwards in self.paths_backwards() {
            path.clear();
            suffix.into_iter().chain(backwards).chain(prefix).try_for_each(|v| path.push(v))?;
            self.job.tick(path.len())?;
            path.reverse();
            paths.push(&path)?;
        }
        Ok(paths)
    }

    /// The minimum cut that is nearest the starts, ascending: the last vertex that they reach on each path.
    pub fn cut(&self) -> Result<Buf<u32>> {
        let last_reached = self.paths_backwards().filter_map(|mut path| path.find(|&v| self.is_reached(v)));
        let mut cut = self.job.collect(last_reached)?;
        sort_vertices(self.job, &mut cut)?;
        Ok(cut)
    }

    fn paths_backwards(&self) -> impl Iterator<Item = impl Iterator<Item = u32>> {
        let before = |&v: &u32| Some(self.before[v as usize]).filter(|&before| before != START);
        let used = self.ends.iter().filter(|&&end| !self.is_goal(end));
        used.map(move |&end| std::iter::successors(Some(end), before))
    }

    fn is_goal(&self, node: u32) -> bool {
        self.is_end[node as usize] && self.before[node as usize] == node
    }

    fn is_reached(&self, node: u32) -> bool {
        self.levels[node as usize] != UNREACHED
    }

    /// The nodes that `node` has an arc to, from the one at `skip` on. An exit leads to its neighbours, and
    /// against the flow to its own entry.
    fn ahead(&self, node: u32, skip: usize) -> impl Iterator<Item = u32> + use<'a> {
        let exit = Some(self.before[node as usize]).filter(|&exit| exit != START && !self.is_goal(node));
        let around = exit.map_or(&[][..], |exit| self.graph.neighbours(exit));
        around[skip.min(around.len())..].iter().copied().chain(exit.filter(|_| skip <= around.len()))
    }

    /// Gives nodes their distance from the starts, out to where there is a goal for each unused start. Says
    /// whether there is any.
    fn search(&mut self) -> Result<bool> {
        self.reached.iter().for_each(|&node| self.levels[node as usize] = UNREACHED);
        self.reached.clear();
        self.reached.extend(self.starts)?;
        self.starts.iter().for_each(|&start| self.levels[start as usize] = 0);
        let unused = self.starts.iter().filter(|&&start| self.before[start as usize] != START).count();
        let (mut next, mut goals) = (0, 0);
        while next < self.reached.len() {
            let level = std::mem::replace(&mut next, self.reached.len())..next;
            goals += self.reached[level.clone()].iter().filter(|&&node| self.is_goal(node)).count();
            if goals >= unused {
                break;
            }
            for at in level {
                let node = self.reached[at];
                let arcs = self.ahead(node, 0);
                self.job.tick(1 + arcs.size_hint().0)?;
                arcs.for_each(|other| {
                    if !self.is_reached(other) {
                        self.levels[other as usize] = self.levels[node as usize] + 1;
                        self.reached.put(other);
                    }
                });
            }
        }
        Ok(goals > 0)
    }

    /// Walks from `start` through ever higher levels, and sends a path along the walk if it meets a goal. No
    /// node serves two walks. Each is held with the number of its arcs that have been tried.
    fn augment(&mut self, start: u32, walk: &mut Buf<(u32, usize)>) -> Result<()> {
        walk.clear();
        walk.push((start, 0))?;
        while let Some((node, tried)) = walk.pop() {
            if self.is_goal(node) {
                // Each node takes over the exit that the one before it held.
                let nodes = walk.iter().map(|&(node, _)| node).chain([node]);
                nodes.fold(START, |exit, node| std::mem::replace(&mut self.before[node as usize], exit));
                break;
            }
            let (level, arcs) = (walk.len() as u32 + 1, self.ahead(node, tried));
            let left = arcs.size_hint().0;
            let onward = arcs.enumerate().find(|&(_, other)| self.levels[other as usize] == level);
            self.job.tick(1 + onward.map_or(left, |(skipped, _)| skipped))?;
            if let Some((skipped, other)) = onward {
                self.levels[other as usize] = UNREACHED;
                walk.extend(&[(node, tried + skipped + 1), (other, 0)])?;
            }
        }
        Ok(())
    }
}
