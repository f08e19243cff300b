//! What a search needs to know of a residual network.

/// A residual network whose nodes are numbered like the graph's vertices.
pub trait Network {
    fn nodes(&self) -> usize;
    /// The nodes that `node` may have an arc to, and one more that it has.
    fn ahead(&self, node: u32) -> (&[u32], Option<u32>);
    /// Starts loading what [`Network::ahead`] needs to find its list.
    fn prefetch(&self, node: u32);
    /// Whether `node` has an arc to the node at this index of its list.
    fn is_open(&self, node: u32, index: usize) -> bool;
    /// Calls `stop` on each node that has an arc to `node`, and returns the first for which it says so.
    fn behind(&self, node: u32, stop: impl FnMut(u32) -> bool) -> Option<u32>;
    /// At least the number of nodes behind.
    fn width_behind(&self, node: u32) -> usize;
    fn prospect(&self, node: u32) -> Prospect;
    /// Whether a path could end here, if the node were a goal.
    fn is_free(&self, node: u32) -> bool;
    /// Nodes worth trying in a row after `node`, in way 0 or 1. Each is ahead of the one before, if that
    /// is free.
    fn route(&self, node: u32, way: usize) -> impl Iterator<Item = u32>;
    fn goals(&self) -> impl Iterator<Item = u32>;

    /// At least the number of nodes ahead.
    #[inline(always)]
    fn width_ahead(&self, node: u32) -> usize {
        self.ahead(node).0.len() + 1
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prospect {
    Goal,
    /// A goal may well be one arc ahead.
    Promising,
    Plain,
    /// Not part of the network.
    Gone,
}
