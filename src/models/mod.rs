//! The three models of a cohesive group that Wen et al. compare in "Enumerating k-Vertex Connected Components in Large
//! Graphs", and the measures that they compare them by.
//!
//! A [`Model`] finds its components. [`measure_each`] then takes a measure of each component: its [`density`], its
//! [`clustering()`] or its [`diameter()`]. The last two save time by first merging *twins*, which are adjacent vertices
//! whose other neighbours are the same.

mod clustering;
mod diameter;
mod eccentricities;
mod measures;
mod twins;

pub use clustering::clustering;
pub use diameter::diameter;
pub use measures::{density, measure_each};

use crate::enumerate::{self, Algorithm};
use crate::graph::{self, Sets, SimpleGraph};
use crate::job::{Job, Result};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Model {
    /// Maximal k-vertex-connected subgraphs.
    #[default]
    Vcc,
    /// Maximal k-edge-connected subgraphs.
    Ecc,
    /// Connected components of the k-core.
    Core,
}

impl Model {
    pub const NAMED: [(&str, Model); 3] = [("vcc", Model::Vcc), ("ecc", Model::Ecc), ("core", Model::Core)];

    /// The model's components, in the order of [`Sets::ranked`]. `lines` has the number of parallel lines along each
    /// arc, and matters to k-ECCs only. `algorithm` matters to k-VCCs only.
    pub fn components(
        self,
        job: &Job<'_>,
        graph: &SimpleGraph,
        lines: Option<&[u32]>,
        k: usize,
        algorithm: Algorithm,
    ) -> Result<Sets> {
        match self {
            Model::Vcc => Ok(enumerate::vertex_components(job, graph, k, algorithm)?.0),
            Model::Ecc => enumerate::edge_components(job, graph, lines, k),
            Model::Core => {
                let mut cores = Sets::new(job);
                graph::components(job, graph, graph::core(job, graph, k)?, |set| {
                    cores.push_sorted(job, set.iter().copied())
                })?;
                Ok(Sets::ranked(job, &[cores])?.0)
            }
        }
    }
}
