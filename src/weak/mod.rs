//! Finds where a graph would break, and ranks those places by what each cuts off. When the loss of some vertices or of
//! an edge leaves a connected graph in parts, it *cuts off* the vertices outside the largest part.
//!
//! `single.rs` finds the [`articulations`] and [`bridges`], from the graph's blocks.
//!
//! `cuts.rs` finds every minimum vertex cut, whatever its size. It runs a `CutSearch` (in `sides.rs`), which takes the
//! vertices one at a time, and asks of each whether a minimum cut parts it from those taken before it. If so, `FanCuts`
//! lists the cuts that do, each with the size of the part that holds the vertex. A `Tally` adds up the parts of each
//! cut, and ranks the cuts.

mod cuts;
mod fan_cuts;
mod sides;
mod single;
mod tally;

pub use cuts::{ComponentCuts, component_cuts, worst_cuts};
pub use single::{Articulation, Bridge, articulations, bridges};

/// The parts that a loss leaves, as far as they have been added: their number, their vertices in all, and the size of
/// the largest of them. One part may be left out, since [`Parts::cut_off`] can work out its size from the others.
#[derive(Clone, Copy, Default)]
struct Parts {
    count: u32,
    vertices: u32,
    largest: u32,
}

impl Parts {
    fn add(&mut self, size: u32) {
        self.count += 1;
        self.vertices += size;
        self.largest = self.largest.max(size);
    }

    /// The number of vertices outside the largest part. `left` is the number of vertices that survive the loss,
    /// including those of a part that was not added.
    fn cut_off(self, left: u32) -> u32 {
        self.vertices.min(left - self.largest)
    }
}
