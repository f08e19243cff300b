//! Where a graph would break: every minimum vertex cut, and every bridge, ranked by what each cuts off.
//!
//! A loss leaves a connected graph in parts, and *cuts off* the vertices outside the largest.

mod cuts;
mod fan_cuts;
mod sides;
mod single;
mod tally;

pub use cuts::{ComponentCuts, component_cuts, worst_cuts};
pub use single::{Articulation, Bridge, articulations, bridges};

/// The parts that a loss leaves. One may be missing, since its size is what remains.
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

    /// The vertices outside the largest part, if `left` are in all the parts together.
    fn cut_off(self, left: u32) -> u32 {
        self.vertices.min(left - self.largest)
    }
}
