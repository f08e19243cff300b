//! Finds the components of a graph: the k-VCCs or k-ECCs for one k, and the [`Hierarchy`] of k-VCCs for every
//! k.
//!
//! The method is to split the graph at cuts smaller than k, until no piece has such a cut.
//!
//! - A [`Piece`] is the whole graph, or a subgraph that is still to be split.
//! - A `Finder` splits one piece. The default finder is in `anchor/`, and those of the paper by Wen et al.
//!   are in `paper/`.
//! - `framework.rs` runs a finder on every piece for one k, and `hierarchy/` does so for every k.
//! - `tasks.rs` holds the pieces that are waiting, and shares them among threads.
//!
//! The loop in `anchor/` also gives the [`connectivity`] and the [`edge_connectivity`] of a whole graph.

mod anchor;
mod framework;
mod hierarchy;
mod paper;
mod piece;
mod tasks;
#[cfg(test)]
mod tests;

pub use anchor::{Anchors, ByVertices, Growth, PathTest, Prover};
pub use anchor::{connectivity, edge_connectivity, minimum_cut, minimum_edge_cut};
pub use hierarchy::{Hierarchy, cohesion};
pub use paper::Sweeps;
pub use piece::Piece;

use crate::graph::{Sets, SimpleGraph};
use crate::job::{Job, Result};
use anchor::{AnchorFinder, ByEdges, LineFinder};

/// Which finder looks for cuts. They all give the same components.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    #[default]
    Anchor,
    Paper(Sweeps),
}

impl Algorithm {
    /// The values of the option `algorithm`.
    pub const NAMED: [(&str, Algorithm); 5] = [
        ("anchor", Algorithm::Anchor),
        ("vcce", Algorithm::Paper(Sweeps { neighbor: false, group: false })),
        ("vcce-n", Algorithm::Paper(Sweeps { neighbor: true, group: false })),
        ("vcce-g", Algorithm::Paper(Sweeps { neighbor: false, group: true })),
        ("vcce*", Algorithm::Paper(Sweeps { neighbor: true, group: true })),
    ];
}

/// What a search did, for `kvcc_profile`. A vertex is *settled* once it is known that no cut smaller than k parts it
/// from where the search began. The last four fields count the vertices by how that became known, as in Table 2 of the
/// paper by Wen et al.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub flow_tests: u64,
    pub cuts: u64,
    /// Vertices settled by being next to a settled *strong side-vertex*. That is a vertex of which every two neighbours
    /// are adjacent or have k neighbours in common, so that no minimal cut smaller than k holds it.
    pub neighbor_rule_1: u64,
    /// Vertices settled by having k settled neighbours.
    pub neighbor_rule_2: u64,
    /// Vertices settled along with their *side-group*, which is a set of vertices that no cut smaller than k divides.
    /// `paper/certificate.rs` finds those sets.
    pub group: u64,
    /// Vertices that none of the rules above settled, so that each needed a test of its own. The paper calls those
    /// rules *sweeps*.
    pub not_swept: u64,
}

impl std::ops::AddAssign for Counts {
    fn add_assign(&mut self, other: Counts) {
        self.flow_tests += other.flow_tests;
        self.cuts += other.cuts;
        self.neighbor_rule_1 += other.neighbor_rule_1;
        self.neighbor_rule_2 += other.neighbor_rule_2;
        self.group += other.group;
        self.not_swept += other.not_swept;
    }
}

/// The k-VCCs, in the order of [`Sets::ranked`].
pub fn vertex_components(
    job: &Job<'_>,
    graph: &SimpleGraph,
    k: usize,
    algorithm: Algorithm,
) -> Result<(Sets, Counts)> {
    match algorithm {
        Algorithm::Anchor => framework::enumerate(job, graph, k, AnchorFinder::<ByVertices>::new),
        Algorithm::Paper(sweeps) => {
            framework::enumerate(job, graph, k, |job| paper::GlobalCut::new(job, sweeps))
        }
    }
}

/// The maximal k-edge-connected subgraphs, in the order of [`Sets::ranked`]. `lines` says for each arc how many
/// parallel lines its edge has. Without it, each edge is one line.
pub fn edge_components(job: &Job<'_>, graph: &SimpleGraph, lines: Option<&[u32]>, k: usize) -> Result<Sets> {
    let (components, _) = match lines {
        Some(lines) if k > 1 => framework::enumerate(job, graph, k, |job| LineFinder::new(job, lines))?,
        _ => framework::enumerate(job, graph, k, AnchorFinder::<ByEdges>::new)?,
    };
    Ok(components)
}
