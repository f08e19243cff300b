//! Paths and cuts between two terminals, each a vertex or a group. Finding k paths takes O(k · m) at worst.

use super::PairFlow;
use super::linkage::Linkage;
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

    fn lone(&self) -> Option<u32> {
        if let Terminal::Lone(v) = self { Some(*v) } else { None }
    }

    fn holds(&self, v: u32) -> bool {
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

impl PairFlow {
    /// A largest set of disjoint paths, shortest first, between terminals with no [`clash`]. Only the first
    /// vertex of a path is in the one, and only its last in the other.
    pub fn paths_between(&mut self, job: &Job<'_>, graph: &Graph, terminals: &[Terminal; 2]) -> Result<Sets> {
        let found = match terminals.each_ref().map(Terminal::lone) {
            [Some(a), Some(b)] => self.paths(job, graph, [a, b])?,
            [a, b] => link(job, graph, terminals)?.paths(a, b)?,
        };
        let mut paths = job.collect(found.iter())?;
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
        match *terminals {
            [Terminal::Lone(a), Terminal::Lone(b)] if graph.adjacent(a, b) => Ok(None),
            [Terminal::Lone(a), Terminal::Lone(b)] => self.cut(job, graph, [a, b]).map(Some),
            _ => link(job, graph, terminals)?.cut().map(Some),
        }
    }
}

/// For terminals of which one at least is a group. A lone vertex gives way to its neighbours.
fn link<'a>(job: &'a Job<'a>, graph: &'a Graph, terminals: &'a [Terminal; 2]) -> Result<Linkage<'a>> {
    let sets = terminals.each_ref().map(|end| end.lone().map_or(end.members(), |v| graph.neighbours(v)));
    Linkage::new(job, graph, sets, terminals.iter().find_map(Terminal::lone))
}
