//! Where a thread puts the components that it finds.

use std::sync::{Mutex, PoisonError};

use super::Node;
use crate::enumerate::piece::Piece;
use crate::graph::Sets;
use crate::job::{Buf, Job, Result, Stop};

pub enum Findings<'a> {
    /// The components that this thread has found, and for each its ticket and its node. A ticket is a component's
    /// provisional number; see [`Levels`](super::levels::Levels). A [`Node`] is the component's place in the hierarchy:
    /// its range of k, and its parent, which is given by ticket too.
    Tree(Sets, Buf<(u32, Node)>),
    /// For a search that is asked only for each vertex's cohesion: the highest k so far at which the vertex is in a
    /// component, in an array that all threads share. That saves the memory for listing the members of every component.
    Cohesion(&'a Mutex<Buf<u32>>),
}

impl Findings<'_> {
    /// Adds a component. Its members are in the piece's vertex numbers.
    pub fn add(
        &mut self,
        job: &Job<'_>,
        ticket: u32,
        node: Node,
        piece: &Piece<'_>,
        members: impl ExactSizeIterator<Item = u32>,
    ) -> Result<()> {
        match self {
            Findings::Tree(components, nodes) => {
                nodes.push((ticket, node))?;
                piece.report(job, members, components)
            }
            Findings::Cohesion(_) => {
                job.count_found();
                self.raise_last(job, node.k_max, piece, members)
            }
        }
    }

    /// Notes that the component which was added last is still a component at the higher level `k`. `members` must be
    /// that component's members.
    pub fn raise_last(
        &mut self,
        job: &Job<'_>,
        k: u32,
        piece: &Piece<'_>,
        members: impl ExactSizeIterator<Item = u32>,
    ) -> Result<()> {
        job.tick(members.len())?;
        match self {
            Findings::Tree(_, nodes) => nodes.last_mut().ok_or(Stop::Bug)?.1.k_max = k,
            Findings::Cohesion(shared) => {
                let cohesion = &mut shared.lock().unwrap_or_else(PoisonError::into_inner)[..];
                members.map(|v| piece.name(v) as usize).for_each(|v| cohesion[v] = cohesion[v].max(k));
            }
        }
        Ok(())
    }
}
