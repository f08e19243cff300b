//! A piece of the graph that is being split, and the way back from its vertex numbers to those of the whole
//! graph.

use std::sync::Arc;

use once_cell::sync::OnceCell;

use crate::graph::{Inducer, Sets, SimpleGraph};
use crate::job::{Buf, Job, Result, Stop};

/// The whole graph, or a copy of an induced subgraph whose vertices are numbered from 0.
pub struct Piece<'g> {
    whole: &'g SimpleGraph,
    subgraph: Option<SimpleGraph>,
    /// Each vertex's number in the whole graph, if there is a subgraph.
    names: Buf<u32>,
    /// If the piece that this one was cut from had `notes`, these are its notes for the vertices of this piece.
    pub parent_notes: Option<Buf<u32>>,
    /// A number for each vertex, which a cut finder may set before it reports any part of this piece. The pieces that
    /// are made from those parts get the numbers as `parent_notes`. The paper's finder uses this to pass on what it
    /// knows about vertices that no minimal cut can hold: see `paper/side_vertices.rs`.
    pub notes: OnceCell<Buf<u32>>,
}

impl<'g> Piece<'g> {
    /// The piece that a search starts from. It is the graph itself, or a copy in which neighbours have close numbers,
    /// if that will speed up a search for cuts smaller than `k`. Only the copy is peeled, until every vertex has at
    /// least `least` neighbours.
    pub fn first(job: &Job<'_>, whole: &'g SimpleGraph, k: usize, least: usize) -> Result<Arc<Self>> {
        let (subgraph, names) = if whole.wants_renumbering(job, k)? {
            whole.renumbered(job, least).map(|(subgraph, names)| (Some(subgraph), names))?
        } else {
            (None, job.buf())
        };
        Ok(Arc::new(Piece { whole, subgraph, names, parent_notes: None, notes: OnceCell::new() }))
    }

    /// The piece on a subset of this piece's vertices, which must be ascending.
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

    pub fn graph(&self) -> &SimpleGraph {
        self.subgraph.as_ref().unwrap_or(self.whole)
    }

    /// Adds a component to `found`, translated from this piece's vertex numbers to those of the whole graph.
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
