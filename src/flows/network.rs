//! What the flow routines need to know of a network of arcs.

use std::ops::{Add, Sub};

use crate::graph::Sets;
use crate::job::Result;

/// A kind of number in which flows or lengths are counted. Its default value is zero.
pub trait Quantity:
    Copy + Default + PartialOrd + Add<Output = Self> + Sub<Output = Self> + From<u32>
{
    #[inline]
    fn is_positive(self) -> bool {
        self > Self::default()
    }

    #[inline]
    fn at_most(self, limit: Self) -> Self {
        if limit < self { limit } else { self }
    }

    fn total(items: impl Iterator<Item = Self>) -> Self {
        items.fold(Self::default(), Add::add)
    }
}

impl Quantity for u64 {}
impl Quantity for i128 {}
impl Quantity for f64 {}

/// Which way a search goes. Arrays of two, with an item for each way, are indexed by `way as usize`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Way {
    /// Along the arcs, as a search from the sources does.
    Ahead,
    /// Against the arcs, as a search from the sinks does.
    Behind,
}

impl Way {
    pub const BOTH: [Way; 2] = [Way::Ahead, Way::Behind];

    #[inline]
    pub fn opposite(self) -> Way {
        if self == Way::Ahead { Way::Behind } else { Way::Ahead }
    }

    /// The tail and the head of the arc by which a search that goes this way gets from `from` to `to`.
    #[inline]
    pub fn arc<T>(self, from: T, to: T) -> [T; 2] {
        if self == Way::Ahead { [from, to] } else { [to, from] }
    }
}

/// A step that a search can take, over an arc that has room for more flow.
#[derive(Clone, Copy)]
pub struct Hop<A> {
    pub from: u32,
    pub to: u32,
    /// Its position among all the possible hops from `from`, including those whose arcs have no room at present.
    pub index: u32,
    /// How much more can be sent over the arc. This includes any flow in the other direction, which can be sent back.
    pub room: A,
}

/// A network with a flow on it, seen as its residual network: the arcs that have room for more.
pub trait FlowNetwork {
    type Amount: Quantity;

    /// The nodes are the numbers below this one.
    fn nodes(&self) -> usize;

    /// The node at which a search starts for the vertex `v`, which is a source if `way` is `Ahead`, and a sink if it is
    /// `Behind`. A network may have more than one node for each vertex.
    fn root(&self, v: u32, way: Way) -> u32;

    /// The number of possible hops from `node`, with room or without, which is the cost of listing them.
    fn width(&self, node: u32, way: Way) -> usize;

    /// The hops from `node` whose index is `first` or more, in order.
    fn hops(&self, node: u32, way: Way, first: u32) -> impl Iterator<Item = Hop<Self::Amount>>;

    /// Sends flow over the arc of a hop, from its tail to its head.
    fn send(&mut self, way: Way, hop: Hop<Self::Amount>, amount: Self::Amount) -> Result<()>;

    /// The nodes that are one arc from `node` in the direction `way`, whether or not the arc has room. Only arcs that
    /// stand for something that can fail are followed. Where edges fail, those are the edges. Where vertices fail, each
    /// vertex is two nodes, and they are the arcs between those two.
    fn cuttable(&self, node: u32, way: Way) -> impl Iterator<Item = u32>;
}

/// What it costs to send one more path over a hop.
///
/// One edge may stand for several parallel links, called *lines*, each of which has a length and can carry one path.
/// The lines of an arc that have the same length form a *run*: an arc with lines of the lengths 5, 5 and 8 has two
/// runs. The number in a toll is the index of a run in [`Lengths`](crate::graph::Lengths), or 0 if the lines have no
/// lengths.
#[derive(Clone, Copy)]
pub enum Toll {
    Free,
    /// The path takes up a line of this run.
    Pay(usize),
    /// The path sends back an earlier one, which frees a line of this run.
    Refund(usize),
}

/// A network whose flow is a set of paths, each of which takes up one line of every edge that it uses.
pub trait TollNetwork: FlowNetwork<Amount = u64> {
    /// The toll for the next path over a hop, and how many paths can go at that toll.
    fn toll(&self, way: Way, hop: Hop<u64>) -> (Toll, u64);

    /// Takes the flow apart into its paths, which start at `sources`. No flow can be sent afterwards.
    fn take_paths(&mut self, sources: &[u32]) -> Result<Sets>;
}
