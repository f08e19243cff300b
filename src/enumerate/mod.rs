//! Enumerating components: the paper's framework, and the cut finders that plug into it.

mod anchor;
mod framework;
mod hierarchy;
mod paper;
mod piece;
mod tasks;
#[cfg(test)]
mod tests;

pub use anchor::{Anchors, connectivity, minimum_cut};
pub use hierarchy::Hierarchy;
pub use paper::Sweeps;

use crate::graph::{Graph, Sets};
use crate::job::{Job, Result};

/// How cuts are found. All give the same components.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Algorithm {
    Anchor,
    Paper(Sweeps),
}

impl Algorithm {
    pub const NAMED: [(&str, Algorithm); 5] = [
        ("anchor", Algorithm::Anchor),
        ("vcce", Algorithm::Paper(Sweeps { neighbor: false, group: false })),
        ("vcce-n", Algorithm::Paper(Sweeps { neighbor: true, group: false })),
        ("vcce-g", Algorithm::Paper(Sweeps { neighbor: false, group: true })),
        ("vcce*", Algorithm::Paper(Sweeps { neighbor: true, group: true })),
    ];
}

/// What a search did. The last four count vertices, as in the paper's Table 2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub flow_tests: u64,
    pub cuts: u64,
    pub neighbor_rule_1: u64,
    pub neighbor_rule_2: u64,
    pub group: u64,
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
    graph: &Graph,
    k: usize,
    algorithm: Algorithm,
) -> Result<(Sets, Counts)> {
    match algorithm {
        Algorithm::Anchor => framework::enumerate(job, graph, k, anchor::ByVertices::finder),
        Algorithm::Paper(sweeps) => {
            framework::enumerate(job, graph, k, |job| paper::GlobalCut::new(job, sweeps))
        }
    }
}

/// The maximal k-edge-connected subgraphs, in the order of [`Sets::ranked`].
pub fn edge_components(job: &Job<'_>, graph: &Graph, k: usize) -> Result<Sets> {
    Ok(framework::enumerate(job, graph, k, anchor::ByEdges::finder)?.0)
}
