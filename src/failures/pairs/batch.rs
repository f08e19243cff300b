//! Many pairs of one ring, taken together. Seen as a table of upper beads by lower beads, a batch is a rectangle.

/// The pairs of one ring whose upper bead is in one range, and whose lower bead is later and in another range. Each
/// range is its first and last index among all beads.
#[derive(Clone, Copy)]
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

    /// The pair whose inner part holds those of all the others.
    pub fn widest(self) -> [u32; 2] {
        [self.uppers[0], self.lowers[1]]
    }

    /// The pair whose inner part lies within those of all the others, unless the ranges overlap.
    pub fn narrowest(self) -> Option<[u32; 2]> {
        (self.uppers[1] < self.lowers[0]).then_some([self.uppers[1], self.lowers[0]])
    }

    /// Divides the longer range.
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
