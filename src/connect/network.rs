//! What the search for augmenting paths needs to know about a residual network.

/// A residual network whose nodes are numbered like the graph's vertices.
pub trait Network {
    fn nodes(&self) -> usize;
    /// The nodes that `node` may have an arc to, as a list and perhaps one extra node. [`Network::is_open`] says which
    /// of those in the list it really has an arc to. It always has an arc to the extra node.
    fn ahead(&self, node: u32) -> (&[u32], Option<u32>);
    /// Starts loading what [`Network::ahead`] needs to find its list.
    fn prefetch(&self, node: u32);
    /// Whether `node` has an arc to the node at this index of its list.
    fn is_open(&self, node: u32, index: usize) -> bool;
    /// Calls `stop` with each node that has an arc to `node`, until it returns true. Returns the node at
    /// which it did.
    fn behind(&self, node: u32, stop: impl FnMut(u32) -> bool) -> Option<u32>;
    /// An upper bound on the number of nodes that have an arc to `node`.
    fn width_behind(&self, node: u32) -> usize;
    fn prospect(&self, node: u32) -> Prospect;
    /// Whether this node has room for a new path to pass through it or stop there. If paths may not share vertices, a
    /// node is free unless a path of the current flow uses it. If they may, every node is free.
    fn is_free(&self, node: u32) -> bool;
    /// Where a path of an earlier flow went through `node`, as a hint for finding a new path: the nodes that it visited
    /// after `node` if `way` is 0, or before it if `way` is 1. As long as [`Network::is_free`] holds for them, each has
    /// an arc to the next. A network that remembers no paths gives nothing.
    fn route(&self, node: u32, way: usize) -> impl Iterator<Item = u32>;
    /// The nodes at which an augmenting path may end.
    fn goals(&self) -> impl Iterator<Item = u32>;

    /// An upper bound on the number of nodes that `node` has an arc to.
    #[inline(always)]
    fn width_ahead(&self, node: u32) -> usize {
        self.ahead(node).0.len() + 1
    }
}

/// What a search should make of a node that it has just reached.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prospect {
    /// An augmenting path may end here.
    Goal,
    /// A goal may well be one arc ahead.
    Promising,
    Plain,
    /// Not part of the network.
    Gone,
}
