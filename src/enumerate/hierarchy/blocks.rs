//! Finds levels 1 and 2 of the hierarchy by one pass over the graph.
//!
//! The components of level 2 are the blocks of three or more vertices. Those of level 1 are the connected
//! components, each of which is the union of its blocks.

use super::levels::{Levels, Step};
use crate::enumerate::framework::SetKind;
use crate::enumerate::piece::Piece;
use crate::graph::{all_blocks, split_head};
use crate::job::{Job, Result};

/// Receives a set of the piece's vertices, and what is known about it.
type Take<'a> = dyn FnMut(Step, &[u32]) -> Result<()> + 'a;

impl Levels<'_> {
    /// Gives `take` each block of the piece. `step.k` is the level at which the piece is to be searched, 1 or 2.
    ///
    /// At level 1 the connected components are needed too. One that has several blocks is recorded here, as
    /// their parent. One that is a single block goes to `take` as a component of level 1.
    pub(super) fn split_into_blocks(
        &mut self,
        job: &Job<'_>,
        piece: &Piece<'_>,
        step: Step,
        take: &mut Take<'_>,
    ) -> Result<()> {
        let step = Step { kind: SetKind::Component, ..step };
        if step.k == 2 {
            return all_blocks(job, piece.graph(), |_, block| take(step, block));
        }
        // `connected` has the vertices of the current connected component so far, with its root first. `ticket` is the
        // provisional number by which the component's blocks name it as their parent. The component gets one only once
        // it is known to have several blocks.
        let (mut connected, mut ticket) = (job.buf(), None);
        let inner = |ticket: u32| Step { k: 2, within: Some(ticket), ..step };
        let close = |levels: &mut Self, take: &mut Take<'_>, members: &[u32], ticket: Option<u32>| {
            let Some(ticket) = ticket else { return take(step, members) };
            levels.findings.add(job, ticket, step.node(1), piece, members.iter().copied())
        };
        all_blocks(job, piece.graph(), |root, block| {
            let (below, head) = split_head(block);
            if connected.first() != Some(&root) {
                // A new connected component begins. At least one of its blocks hangs from the root, so if this first
                // block does not, the component has several.
                close(self, take, &connected, ticket)?;
                connected.refill(job, [root].into_iter())?;
                ticket = (head != root).then(|| self.new_ticket());
            } else if ticket.is_none() {
                // This is the component's second block. The first was held back in `connected`, in case it was the
                // whole component. It is not, so it now goes to `take` as a block of level 2.
                take(inner(*ticket.insert(self.new_ticket())), &connected)?;
            }
            connected.extend(below)?;
            ticket.map_or(Ok(()), |ticket| take(inner(ticket), block))
        })?;
        close(self, take, &connected, ticket)
    }
}
