//! The graph engine, for Rust programs that do not use SQLite.

use std::fmt;

use crate::connect::{Pair, Terminal, clash};
use crate::enumerate::{self, Algorithm, Hierarchy};
use crate::graph;
use crate::job::{Job, MAX_COUNT, Stop};
use crate::weak::{self, Articulation, Bridge};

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

/// One minimum cut in [`Graph::cuts`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cut {
    /// The index in [`Graph::components`] of the component that it splits.
    pub component: usize,
    /// The component's vertices that it leaves outside the largest part.
    pub cut_off: usize,
    /// Its members, ascending.
    pub vertices: Vec<u32>,
}

/// Where paths start or end. A vertex must not also be in the other end.
#[derive(Clone, Copy, Debug)]
pub enum End<'a> {
    /// All paths share this vertex, and no cut holds it.
    Vertex(u32),
    /// Each path has a member of its own, and a cut may hold members. It must not be empty.
    Group(&'a [u32]),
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
        Ok(self.numbered_components(&job(), k)?.iter().map(|set| self.named(set)).collect())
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

    /// Each vertex, ascending, with the largest k whose k-core holds it.
    pub fn core_numbers(&self) -> Result<Vec<(u32, usize)>, Error> {
        let cores = graph::core_numbers(&job(), &self.graph)?;
        Ok(self.names.iter().zip(cores.iter()).map(|(&name, &core)| (name, core as usize)).collect())
    }

    /// Each vertex whose loss splits its connected component, the one that cuts off most first.
    ///
    /// ```
    /// let path = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 4), (4, 5)])?;
    /// let worst = path.articulations()?[0];
    /// assert_eq!((worst.vertex, worst.parts, worst.cut_off), (3, 2, 2));
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn articulations(&self) -> Result<Vec<Articulation>, Error> {
        let named = |&one: &Articulation| Articulation { vertex: self.name(one.vertex), ..one };
        Ok(weak::articulations(&job(), &self.graph)?.iter().map(named).collect())
    }

    /// Each edge whose loss splits its connected component, the one that cuts off most first.
    pub fn bridges(&self) -> Result<Vec<Bridge>, Error> {
        let named =
            |&one: &Bridge| Bridge { source: self.name(one.source), target: self.name(one.target), ..one };
        Ok(weak::bridges(&job(), &self.graph)?.iter().map(named).collect())
    }

    /// Every minimum vertex cut of each k-VCC: by component, and then the one that cuts off most first. Fails
    /// if there are more than `max_cuts`.
    ///
    /// ```
    /// let square = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 4), (4, 1)])?;
    /// let cuts: Vec<_> = square.cuts(2, 1000)?.into_iter().map(|cut| cut.vertices).collect();
    /// assert_eq!(cuts, [[1, 3], [2, 4]]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn cuts(&self, k: usize, max_cuts: usize) -> Result<Vec<Cut>, Error> {
        let job = job();
        let cuts = weak::component_cuts(&job, &self.graph, &self.numbered_components(&job, k)?, k, max_cuts)?
            .map_err(|index| {
                Error(format!("the cuts pass max_cuts, {max_cuts}, in the component at index {index}"))
            })?;
        let found = cuts.sets.iter().enumerate().map(|(i, set)| Cut {
            component: cuts.component[i] as usize,
            cut_off: cuts.cut_off[i] as usize,
            vertices: self.named(set),
        });
        Ok(found.collect())
    }

    /// One minimum vertex cut, ascending: empty if the graph is disconnected, and `None` if it is complete.
    pub fn cut(&self) -> Result<Option<Vec<u32>>, Error> {
        Ok(enumerate::minimum_cut(&job(), &self.graph)?.map(|cut| self.named(&cut)))
    }

    /// The fewest vertices that part `a` from `b`, ascending, or `None` if those are two adjacent vertices.
    pub fn cut_between(&self, a: End<'_>, b: End<'_>) -> Result<Option<Vec<u32>>, Error> {
        let job = job();
        let cut = Pair::new(&job).cut_between(&job, &self.graph, &self.terminals(&job, a, b)?)?;
        Ok(cut.map(|cut| self.named(&cut)))
    }

    /// A largest set of disjoint paths from `a` to `b`, shortest first. A vertex in both groups is a path.
    ///
    /// ```
    /// use kvcc::End;
    /// let square = kvcc::Graph::from_edges([(1, 2), (2, 3), (3, 4), (4, 1)])?;
    /// assert_eq!(square.paths(End::Vertex(1), End::Vertex(3))?, [[1, 2, 3], [1, 4, 3]]);
    /// assert_eq!(square.paths(End::Group(&[1, 2]), End::Group(&[3, 4]))?, [[1, 4], [2, 3]]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn paths(&self, a: End<'_>, b: End<'_>) -> Result<Vec<Vec<u32>>, Error> {
        let job = job();
        let paths = Pair::new(&job).paths_between(&job, &self.graph, &self.terminals(&job, a, b)?)?;
        Ok(paths.iter().map(|path| self.named(path)).collect())
    }

    fn numbered_components(&self, job: &Job<'_>, k: usize) -> Result<graph::Sets, Error> {
        if k == 0 {
            return Err(Error("k must be at least 1".into()));
        }
        Ok(enumerate::vertex_components(job, &self.graph, k, Algorithm::Anchor)?.0)
    }

    fn terminals(&self, job: &Job<'_>, a: End<'_>, b: End<'_>) -> Result<[Terminal; 2], Error> {
        let number = |name: &u32| match self.names.binary_search(name) {
            Ok(v) => Ok(v as u32),
            Err(_) => Err(Error(format!("the vertex {name} is not in the graph"))),
        };
        let terminal = |end| match end {
            End::Vertex(name) => number(&name).map(Terminal::Lone),
            End::Group([]) => Err(Error("a group must have a member".into())),
            End::Group(names) => {
                let mut members = names.iter().map(number).collect::<Result<Vec<_>, _>>()?;
                members.sort_unstable();
                members.dedup();
                Ok(Terminal::Group(job.collect(members)?))
            }
        };
        let terminals = [terminal(a)?, terminal(b)?];
        match clash(&terminals) {
            Some(v) => Err(Error(format!("the vertex {} is at both ends", self.name(v)))),
            None => Ok(terminals),
        }
    }

    fn name(&self, v: u32) -> u32 {
        self.names[v as usize]
    }

    fn named(&self, set: &[u32]) -> Vec<u32> {
        set.iter().map(|&v| self.name(v)).collect()
    }
}
