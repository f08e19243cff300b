//! A batch is a set of double failures that are ranked together, without listing each one. A double failure is the loss
//! of a pair of nodes. Here a *node* is a vertex, or the midpoint that `failures/nodes.rs` puts on a line so that the
//! line can fail as a vertex does.
//!
//! A *ring* is a list of nodes, called *beads*, of which any two split their block, as any two vertices of a cycle that
//! are not adjacent do. In a pair of beads, the earlier in the list is the *upper* and the later is the *lower*. The
//! pair's *inner part* is the part of the block that lies between them. `search.rs` finds the rings.
//!
//! Picture a ring's pairs as a table, with a row for each upper bead and a column for each lower bead. A batch is a
//! rectangle in that table. For example, the uppers 0 to 1 with the lowers 3 to 4 are the four pairs (0, 3), (0, 4),
//! (1, 3) and (1, 4).

/// The pairs of one ring whose upper bead is in the range `uppers`, and whose lower bead comes later and is in the
/// range `lowers`. A range is given by its first and its last index, in the list that holds the beads of all rings.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Batch {
    uppers: [u32; 2],
    lowers: [u32; 2],
}

impl Batch {
    /// Makes a batch. An upper bead must come before a lower one, so each range is narrowed to the beads that
    /// have a partner in the other.
    pub fn new(uppers: [u32; 2], lowers: [u32; 2]) -> Batch {
        Batch {
            uppers: [uppers[0], uppers[1].min(lowers[1] - 1)],
            lowers: [lowers[0].max(uppers[0] + 1), lowers[1]],
        }
    }

    pub fn is_one_pair(self) -> bool {
        self.uppers[0] == self.uppers[1] && self.lowers[0] == self.lowers[1]
    }

    /// The pair whose beads are farthest apart: the first upper and the last lower. Its inner part contains the inner
    /// part of every other pair in the batch.
    pub fn widest(self) -> [u32; 2] {
        [self.uppers[0], self.lowers[1]]
    }

    /// The pair whose beads are closest: the last upper and the first lower. Its inner part is contained in the inner
    /// part of every other pair in the batch. If the two ranges overlap, there is no such pair, and the result is
    /// `None`.
    pub fn narrowest(self) -> Option<[u32; 2]> {
        (self.uppers[1] < self.lowers[0]).then_some([self.uppers[1], self.lowers[0]])
    }

    /// Splits the batch in two, by halving the longer of its ranges.
    pub fn halves(self) -> [Batch; 2] {
        let halve =
            |[first, last]: [u32; 2]| [[first, first.midpoint(last)], [first.midpoint(last) + 1, last]];
        if self.uppers[1] - self.uppers[0] > self.lowers[1] - self.lowers[0] {
            halve(self.uppers).map(|uppers| Batch::new(uppers, self.lowers))
        } else {
            halve(self.lowers).map(|lowers| Batch::new(self.uppers, lowers))
        }
    }
}
