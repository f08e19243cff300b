//! Levels 1 and 2, from one depth-first search: a connected component is the union of its blocks. Takes O(n + m).

use super::levels::{Levels, Step};
use crate::enumerate::framework::SetKind;
use crate::enumerate::piece::Piece;
use crate::graph::all_blocks;
use crate::job::{Job, Result};

/// Takes a set of a piece's vertices, with what is known of it.
type Take<'a> = dyn FnMut(Step, &[u32]) -> Result<()> + 'a;

impl Levels<'_> {
    /// Gives `take` the blocks of a part at level 1 or 2. At level 1, a block that is a whole connected component
    /// goes as that, and the other connected components are recorded.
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
        // The component so far, root first. It has no ticket while it may be just one block.
        let (mut connected, mut ticket) = (job.buf(), None);
        let inner = |ticket: u32| Step { k: 2, within: Some(ticket), ..step };
        let close = |levels: &mut Self, take: &mut Take<'_>, members: &[u32], ticket: Option<u32>| {
            let Some(ticket) = ticket else { return take(step, members) };
            levels.record(ticket, step, 1)?;
            piece.report(job, members.iter().copied(), &mut levels.components)
        };
        all_blocks(job, piece.graph(), |root, block| {
            let (below, head) = (&block[..block.len() - 1], block[block.len() - 1]);
            if connected.first() != Some(&root) {
                close(self, take, &connected, ticket)?;
                connected.refill(job, [root].into_iter())?;
                ticket = (head != root).then(|| self.new_ticket());
            } else if ticket.is_none() {
                take(inner(*ticket.insert(self.new_ticket())), &connected)?;
            }
            connected.extend(below)?;
            ticket.map_or(Ok(()), |ticket| take(inner(ticket), block))
        })?;
        close(self, take, &connected, ticket)
    }
}
