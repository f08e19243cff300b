//! Paths and cuts between two terminals, each a vertex or a group.
//!
//! A group is stood in for by a new vertex that is joined to all its members, at the cost of a copy of the graph.

use super::Pair;
use crate::graph::{Graph, Sets};
use crate::job::{Buf, Job, Result, sort_by};

/// Where paths start or end.
pub enum Terminal {
    /// All paths share this vertex, and no cut holds it.
    Lone(u32),
    /// Each path has a member of its own, and a cut may hold members. They are ascending.
    Group(Buf<u32>),
}

impl Terminal {
    pub fn members(&self) -> &[u32] {
        match self {
            Terminal::Lone(v) => std::slice::from_ref(v),
            Terminal::Group(members) => members,
        }
    }

    pub fn holds(&self, v: u32) -> bool {
        self.members().binary_search(&v).is_ok()
    }
}

/// A lone terminal that the other terminal holds too. It could be neither in a cut nor left out of it.
pub fn clash([a, b]: &[Terminal; 2]) -> Option<u32> {
    match (a, b) {
        (Terminal::Lone(v), other) | (other, Terminal::Lone(v)) => other.holds(*v).then_some(*v),
        _ => None,
    }
}

impl Pair {
    /// A largest set of disjoint paths, shortest first, between terminals with no [`clash`]. Only the first
    /// vertex of a path is in the one, and only its last in the other.
    pub fn paths_between(&mut self, job: &Job<'_>, graph: &Graph, terminals: &[Terminal; 2]) -> Result<Sets> {
        let found = with_stand_ins(job, graph, terminals, |graph, pair| self.paths(job, graph, pair))?;
        let mut paths = job.with_capacity(found.len())?;
        for path in found.iter() {
            job.tick(8 * path.len())?;
            let last = path.iter().position(|&v| terminals[1].holds(v)).expect("a path ends at b");
            let first =
                path[..=last].iter().rposition(|&v| terminals[0].holds(v)).expect("a path starts at a");
            paths.put(&path[first..=last]);
        }
        sort_by(job, &mut paths, |a, b| (a.len(), a).cmp(&(b.len(), b)))?;
        let mut sorted = Sets::new(job);
        paths.iter().try_for_each(|path| sorted.push(path))?;
        Ok(sorted)
    }

    /// A minimum cut, ascending, between terminals with no [`clash`]; `None` for two adjacent vertices.
    pub fn cut_between(
        &mut self,
        job: &Job<'_>,
        graph: &Graph,
        terminals: &[Terminal; 2],
    ) -> Result<Option<Buf<u32>>> {
        with_stand_ins(job, graph, terminals, |graph, [a, b]| {
            (!graph.adjacent(a, b)).then(|| self.cut(job, graph, [a, b])).transpose()
        })
    }
}

/// Calls `work` with a graph in which each terminal is one vertex.
fn with_stand_ins<T>(
    job: &Job<'_>,
    graph: &Graph,
    terminals: &[Terminal; 2],
    work: impl FnOnce(&Graph, [u32; 2]) -> Result<T>,
) -> Result<T> {
    let mut groups = Vec::new();
    let pair = terminals.each_ref().map(|terminal| match terminal {
        Terminal::Lone(v) => *v,
        Terminal::Group(members) => {
            groups.push(&members[..]);
            (graph.order() + groups.len() - 1) as u32
        }
    });
    if groups.is_empty() { work(graph, pair) } else { work(&graph.extended(job, &groups)?, pair) }
}
