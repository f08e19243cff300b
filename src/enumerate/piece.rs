//! A piece of the graph that is being split, and the way back to the graph's own numbers.

use std::sync::Arc;

use once_cell::sync::OnceCell;

use crate::graph::{Graph, Inducer, Sets};
use crate::job::{Buf, Job, Result, Stop};

/// The whole graph, or an induced subgraph with its own numbering.
pub struct Piece<'g> {
    whole: &'g Graph,
    subgraph: Option<Graph>,
    /// Each vertex's number in the whole graph, if there is a subgraph.
    names: Buf<u32>,
    /// The parent's `notes` on this piece's vertices, if it left any.
    pub parent_notes: Option<Buf<u32>>,
    /// A word for each vertex that a finder may leave for the parts, before it hands any over.
    pub notes: OnceCell<Buf<u32>>,
}

impl<'g> Piece<'g> {
    /// The graph, renumbered if that pays in a search at `k`. It may then lack vertices of degree below `least`.
    pub fn first(job: &Job<'_>, whole: &'g Graph, k: usize, least: usize) -> Result<Arc<Self>> {
        let (subgraph, names) = if whole.wants_renumbering(k) {
            whole.renumbered(job, least).map(|(subgraph, names)| (Some(subgraph), names))?
        } else {
            (None, job.buf())
        };
        Ok(Arc::new(Piece { whole, subgraph, names, parent_notes: None, notes: OnceCell::new() }))
    }

    /// The piece on an ascending set of this one's vertices.
    pub fn induce(self: Arc<Self>, job: &Job<'_>, inducer: &mut Inducer, set: &[u32]) -> Result<Arc<Self>> {
        if set.len() == self.graph().order() {
            return Ok(self);
        }
        let pick = |words: &Buf<u32>| job.collect(set.iter().map(|&v| words[v as usize]));
        Ok(Arc::new(Piece {
            whole: self.whole,
            subgraph: Some(inducer.induce(job, self.graph(), set)?),
            names: job.collect(set.iter().map(|&v| self.name(v)))?,
            parent_notes: self.notes.get().map(pick).transpose()?,
            notes: OnceCell::new(),
        }))
    }

    /// The number that a vertex of this piece has in the whole graph.
    #[inline]
    pub fn name(&self, v: u32) -> u32 {
        self.names.get(v as usize).copied().unwrap_or(v)
    }

    /// Given a value for each arc of the whole graph, picks out those for the arcs of this piece.
    pub fn by_arc(&self, job: &Job<'_>, values: &[u32]) -> Result<Buf<u32>> {
        let mut picked = job.with_capacity(2 * self.graph().size())?;
        let Some(subgraph) = &self.subgraph else { return picked.extend(values).map(|()| picked) };
        for v in subgraph.vertices() {
            job.tick(1 + subgraph.degree(v))?;
            for &w in subgraph.neighbours(v) {
                picked.put(values[self.whole.arc(self.name(v), self.name(w)).ok_or(Stop::Bug)?]);
            }
        }
        Ok(picked)
    }

    pub fn is_copy(&self) -> bool {
        self.subgraph.is_some()
    }

    pub fn graph(&self) -> &Graph {
        self.subgraph.as_ref().unwrap_or(self.whole)
    }

    /// Adds a component among this piece's vertices to `found`, under the whole graph's numbers.
    pub fn report(
        &self,
        job: &Job<'_>,
        set: impl ExactSizeIterator<Item = u32>,
        found: &mut Sets,
    ) -> Result<()> {
        job.count_found();
        found.push_sorted(job, set.map(|v| self.name(v)))
    }
}
