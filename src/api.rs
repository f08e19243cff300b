//! The graph engine, for Rust programs that do not use SQLite.

use std::fmt;

use crate::enumerate::{self, Algorithm, Hierarchy};
use crate::graph;
use crate::job::{Job, MAX_COUNT, Stop};

/// Why a call gave no answer: the graph is too large for the machine, or an argument is out of range.
#[derive(Debug)]
pub struct Error(pub(crate) String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Error(stop.to_string())
    }
}

/// An undirected graph whose vertices are the numbers that occur in its edges.
#[derive(Debug)]
pub struct Graph {
    graph: graph::Graph,
    /// The caller's number for each vertex, ascending.
    names: Vec<u32>,
}

/// One k-VCC in [`Graph::hierarchy`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// The index of the component that holds this one at `k_min - 1`.
    pub parent: Option<usize>,
    /// The lowest k at which this is a k-VCC.
    pub k_min: usize,
    /// The highest, which is its vertex connectivity.
    pub k_max: usize,
    /// Its members, ascending.
    pub vertices: Vec<u32>,
}

fn job() -> Job<'static> {
    Job::new(usize::MAX, std::thread::available_parallelism().map_or(1, usize::from), None)
}

impl Graph {
    /// Builds a graph. Direction, loops and repeated edges are ignored.
    pub fn from_edges(edges: impl IntoIterator<Item = (u32, u32)>) -> Result<Graph, Error> {
        let job = job();
        let mut edges = job.collect(edges.into_iter().take(MAX_COUNT + 1).map(<[u32; 2]>::from))?;
        let mut names = edges.as_flattened().to_vec();
        names.sort_unstable();
        names.dedup();
        names.shrink_to_fit();
        for v in edges.as_flattened_mut() {
            *v = names.partition_point(|name| name < v) as u32;
        }
        Ok(Graph { graph: graph::Graph::from_edges(&job, names.len(), edges)?, names })
    }

    /// The k-VCCs, largest first, each in ascending order. `k` must be at least 1.
    pub fn components(&self, k: usize) -> Result<Vec<Vec<u32>>, Error> {
        if k == 0 {
            return Err(Error("k must be at least 1".into()));
        }
        let (sets, _) = enumerate::vertex_components(&job(), &self.graph, k, Algorithm::Anchor)?;
        Ok(sets.iter().map(|set| self.named(set)).collect())
    }

    /// Every distinct k-VCC of every k, largest first.
    pub fn hierarchy(&self) -> Result<Vec<Component>, Error> {
        let Hierarchy { components, nodes } = Hierarchy::of(&job(), &self.graph)?;
        let found = components.iter().zip(nodes.iter()).map(|(set, node)| Component {
            parent: node.parent.map(|parent| parent as usize),
            k_min: node.k_min as usize,
            k_max: node.k_max as usize,
            vertices: self.named(set),
        });
        Ok(found.collect())
    }

    /// The vertex connectivity: n − 1 for a complete graph, 0 for a disconnected one.
    pub fn connectivity(&self) -> Result<usize, Error> {
        Ok(enumerate::connectivity(&job(), &self.graph)?)
    }

    fn named(&self, set: &[u32]) -> Vec<u32> {
        set.iter().map(|&v| self.names[v as usize]).collect()
    }
}
