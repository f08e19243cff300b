//! The graph engine, for Rust programs that do not use SQLite.
//!
//! [`Graph`] holds the engine's own graph, whose vertices are numbered from 0, and the caller's number for
//! each vertex, which is called its name here. Each file of this folder adds the methods for one kind of
//! question. A method turns names into the engine's numbers, calls the engine, and turns the answer back.

mod components;
mod edge_cuts;
mod error;
mod failures;
mod paths;
mod weak_points;

pub use components::Component;
pub use error::Error;
pub use failures::{Failure, FailureOptions, SupplyNetwork};
pub use paths::End;
pub use weak_points::Cut;

use crate::graph::SimpleGraph;
use crate::job::{Job, MAX_COUNT};

/// An undirected graph whose vertices are numbers of the caller's choice.
#[derive(Debug)]
pub struct Graph {
    graph: SimpleGraph,
    /// The caller's number for each vertex, ascending.
    names: Vec<u32>,
}

/// The job for one call. It has no memory limit, may use every core, and is never interrupted.
fn job() -> Job<'static> {
    Job::new(usize::MAX, std::thread::available_parallelism().map_or(1, usize::from), None)
}

impl Graph {
    /// Builds a graph. Direction, loops and repeated edges are ignored.
    ///
    /// ```
    /// let one_edge = kvcc::Graph::from_edges([(10, 20), (20, 10), (20, 20)])?;
    /// assert_eq!(one_edge.components(1)?, [[10, 20]]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn from_edges(edges: impl IntoIterator<Item = (u32, u32)>) -> Result<Graph, Error> {
        Graph::from_vertices_and_edges([], edges)
    }

    /// As [`Graph::from_edges`], but each of `vertices` is in the graph even if it has no edge. The end of an edge need
    /// not be among them.
    ///
    /// ```
    /// let triangle = [(1, 2), (2, 3), (3, 1)];
    /// assert_eq!(kvcc::Graph::from_vertices_and_edges(1..=3, triangle)?.connectivity()?, 2);
    /// assert_eq!(kvcc::Graph::from_vertices_and_edges(1..=4, triangle)?.connectivity()?, 0);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn from_vertices_and_edges(
        vertices: impl IntoIterator<Item = u32>,
        edges: impl IntoIterator<Item = (u32, u32)>,
    ) -> Result<Graph, Error> {
        let job = job();
        let mut edges = job.collect(edges.into_iter().take(MAX_COUNT + 1).map(<[u32; 2]>::from))?;
        let mut names = edges.as_flattened().to_vec();
        names.extend(vertices);
        names.sort_unstable();
        names.dedup();
        names.shrink_to_fit();
        for v in edges.as_flattened_mut() {
            *v = names.partition_point(|name| name < v) as u32;
        }
        Ok(Graph { graph: SimpleGraph::from_edges(&job, names.len(), edges)?, names })
    }

    /// The engine's number for the vertex that the caller calls `name`.
    fn number(&self, name: u32) -> Result<u32, Error> {
        match self.names.binary_search(&name) {
            Ok(v) => Ok(v as u32),
            Err(_) => Err(Error(format!("the vertex {name} is not in the graph"))),
        }
    }

    /// The caller's name for the engine's vertex `v`.
    fn name(&self, v: u32) -> u32 {
        self.names[v as usize]
    }

    /// The caller's names for the engine's vertices in `set`, in the same order.
    fn named(&self, set: &[u32]) -> Vec<u32> {
        set.iter().map(|&v| self.name(v)).collect()
    }
}
