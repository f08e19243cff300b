//! Disjoint paths, minimum cuts and maximum flows, on a graph whose edges may have a direction, parallel lines, a
//! capacity or a length.
//!
//! [`Links`] is such a graph, and a [`Terminal`] is a vertex or a group at which paths start or end. The questions
//! about two terminals are methods of `Flows`, in `between`, and [`FlowSpace::on`] gives a `Flows`. The questions
//! about the whole graph are in `whole`.
//!
//! Each question becomes a flow on a network of arcs, which is a view of the graph and never a copy of it:
//!
//! | File | Job |
//! |---|---|
//! | `network` | The trait that a network offers to the routines |
//! | `edge_network`, `vertex_network` | The network in which edges fail, and the one in which vertices fail |
//! | `max_flow` | The one routine that finds a largest flow and a minimum cut, on either network |
//! | `shortest` | Steers a flow along the cheapest paths, for the set of paths with the least length |
//!
//! A flow costs only what it explores. The few arrays that have the size of the graph are in the [`FlowSpace`], and
//! each flow wipes its own traces from them, so they serve one pair of terminals after another.
//!
//! The search for components does not use this folder. It runs millions of tiny tests on a simple graph, for which
//! `connect` has leaner routines. `between` borrows one of those routines for the paths between two vertices, if edges
//! have no direction and either vertex has few neighbours.

mod between;
mod edge_cut;
mod edge_network;
mod links;
mod max_flow;
mod network;
mod shortest;
mod space;
mod sparse;
mod terminal;
#[cfg(test)]
mod tests;
mod vertex_network;
pub mod whole;

pub use between::PathChoice;
pub use edge_cut::{EdgeCut, FlowValue};
pub use links::Links;
pub use space::FlowSpace;
pub use terminal::{Failing, Terminal, clash};
