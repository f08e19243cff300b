//! Which failures cut off supply, who is cut off, and how much.

use std::collections::{BTreeMap, BTreeSet};

use super::{Error, Graph, job};
use crate::failures::{self, Element, Fail, Selection, lines_between};
use crate::graph::{Amounts, Details};

/// A [`Graph`] with what decides the harm of a failure: roots, weights and parallel lines.
///
/// With roots, a vertex is *cut off* if a root reached it before the failure, and none does after. With no roots,
/// each connected component keeps its heaviest part, and the other parts are cut off. Ties go to the part with more
/// vertices, and then to the part with the lowest vertex. A failed vertex is not itself cut off.
///
/// ```
/// use kvcc::{Element, FailureOptions, Graph, SupplyNetwork};
///
/// // A plant at 0 feeds the ring 1-2-3-4, and a town at 5 hangs from 3.
/// let graph = Graph::from_edges([(0, 1), (1, 2), (2, 3), (3, 4), (4, 1), (3, 5)])?;
/// let grid = SupplyNetwork::new(&graph).with_roots([0])?.with_weights([(3, 10.0), (5, 2.5)])?;
///
/// let worst = &grid.failures(2, FailureOptions::default())?[0];
/// assert_eq!(worst.members, [Element::Vertex(2), Element::Vertex(4)]);
/// assert_eq!((worst.weight, worst.cut_off), (12.5, 2));
/// assert_eq!(grid.cut_off(&worst.members)?, [[3, 5]]);
/// # Ok::<(), kvcc::Error>(())
/// ```
#[derive(Debug)]
pub struct SupplyNetwork<'a> {
    graph: &'a Graph,
    details: Details,
}

/// Which failures [`SupplyNetwork::failures`] lists. Start from the default, and change what you need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FailureOptions {
    /// What can fail. By default, vertices.
    pub fail: Fail,
    /// If set, only this many failures are listed: the worst ones.
    pub top: Option<usize>,
    /// Leaves out a failure if more than half of the vertices that it cuts off are also cut off by the failures listed
    /// before it. This applies before `top`.
    pub distinct: bool,
    /// With no `top`, the call fails if there are more failures than this. By default, 1,000,000.
    pub max_cuts: usize,
}

impl Default for FailureOptions {
    fn default() -> Self {
        FailureOptions { fail: Fail::Vertices, top: None, distinct: false, max_cuts: 1_000_000 }
    }
}

/// One result of [`SupplyNetwork::failures`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Failure {
    /// What fails together, in ascending order. An edge has its lower end first, and is there twice if two of its
    /// parallel lines fail.
    pub members: Vec<Element>,
    /// The total weight of the vertices that are cut off, or their number if the network has no weights.
    pub weight: f64,
    /// How many vertices are cut off.
    pub cut_off: usize,
}

impl<'a> SupplyNetwork<'a> {
    /// The graph with no roots, no weights, and one line along each edge.
    ///
    /// ```
    /// use kvcc::{Element::Vertex, Graph, SupplyNetwork};
    ///
    /// let path = Graph::from_edges([(1, 2), (2, 3), (3, 4)])?;
    /// assert_eq!(SupplyNetwork::new(&path).cut_off(&[Vertex(2)])?, [[1]]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn new(graph: &'a Graph) -> Self {
        SupplyNetwork { graph, details: Details::default() }
    }

    /// Sets the vertices that supply comes from. There must be at least one.
    ///
    /// ```
    /// use kvcc::{Element::Vertex, Graph, SupplyNetwork};
    ///
    /// let path = Graph::from_edges([(1, 2), (2, 3), (3, 4)])?;
    /// let fed_from_1 = SupplyNetwork::new(&path).with_roots([1])?;
    /// assert_eq!(fed_from_1.cut_off(&[Vertex(2)])?, [[3, 4]]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn with_roots(mut self, roots: impl IntoIterator<Item = u32>) -> Result<Self, Error> {
        let roots =
            roots.into_iter().map(|root| self.graph.number(root)).collect::<Result<BTreeSet<_>, _>>()?;
        if roots.is_empty() {
            return Err(Error("there is no root; give at least one vertex".into()));
        }
        self.details.roots = Some(job().collect(roots)?);
        Ok(self)
    }

    /// Sets the weights, such as demand or customers. A vertex that is not given weighs 0. A weight must be finite and
    /// not negative, and a vertex cannot have two different weights.
    ///
    /// ```
    /// use kvcc::{Element::Vertex, Graph, SupplyNetwork};
    ///
    /// // With no roots, the heaviest part is the one that is kept.
    /// let path = Graph::from_edges([(1, 2), (2, 3), (3, 4)])?;
    /// let town_at_1 = SupplyNetwork::new(&path).with_weights([(1, 500.0)])?;
    /// assert_eq!(town_at_1.cut_off(&[Vertex(2)])?, [[3, 4]]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn with_weights(mut self, weights: impl IntoIterator<Item = (u32, f64)>) -> Result<Self, Error> {
        let mut given = vec![None; self.graph.names.len()];
        for (name, weight) in weights {
            if !(weight.is_finite() && weight >= 0.0) {
                return Err(Error(format!(
                    "the vertex {name} weighs {weight}; give a finite number, 0 or more"
                )));
            }
            if let Some(other) =
                given[self.graph.number(name)? as usize].replace(weight).filter(|&w| w != weight)
            {
                return Err(Error(format!("the vertex {name} has two weights, {other} and {weight}")));
            }
        }
        let weights = job().collect(given.into_iter().map(|weight| weight.unwrap_or(0.0)))?;
        if weights.iter().sum::<f64>().is_infinite() {
            return Err(Error("the sum of the weights is too large; give them in a larger unit".into()));
        }
        self.details.weights = Some(Amounts::Real(weights));
        Ok(self)
    }

    /// Sets the parallel lines: an edge has one line for each time that it is given here, in either direction. An edge
    /// that is not given has one line. So the list that the graph was built from will do.
    ///
    /// ```
    /// use kvcc::{Element::Edge, Graph, SupplyNetwork};
    ///
    /// let lines = [(0, 1), (0, 1), (1, 2)];
    /// let graph = Graph::from_edges(lines)?;
    /// let grid = SupplyNetwork::new(&graph).with_roots([0])?.with_lines(lines)?;
    /// assert!(grid.cut_off(&[Edge(0, 1)])?.is_empty());
    /// assert_eq!(grid.cut_off(&[Edge(0, 1), Edge(0, 1)])?, [[1, 2]]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn with_lines(mut self, lines: impl IntoIterator<Item = (u32, u32)>) -> Result<Self, Error> {
        let graph = &self.graph.graph;
        let mut counts = job().filled(2 * graph.size(), 0u32)?;
        for (a, b) in lines.into_iter().filter(|(a, b)| a != b) {
            let [low, high] = self.edge(a, b)?;
            for arc in [graph.arc(low, high), graph.arc(high, low)].into_iter().flatten() {
                counts[arc] = counts[arc].saturating_add(1);
            }
        }
        counts.iter_mut().for_each(|count| *count = (*count).max(1));
        self.details.lines = Some(counts);
        Ok(self)
    }

    /// The vertices that are cut off if all of these fail, as a list for each *island*: a set of them that is still
    /// connected. The largest island comes first, and each is ascending. If the network has parallel lines, each
    /// mention of an edge fails one more of its lines.
    ///
    /// ```
    /// use kvcc::{Element::Vertex, Graph, SupplyNetwork};
    ///
    /// let tree = Graph::from_edges([(0, 1), (1, 2), (1, 3), (3, 4)])?;
    /// assert_eq!(SupplyNetwork::new(&tree).cut_off(&[Vertex(1)])?, [[0], [2]]);
    /// assert_eq!(SupplyNetwork::new(&tree).with_roots([0])?.cut_off(&[Vertex(1)])?, [vec![3, 4], vec![2]]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn cut_off(&self, failed: &[Element]) -> Result<Vec<Vec<u32>>, Error> {
        let (graph, mut vertices, mut lines) = (&self.graph.graph, Vec::new(), BTreeMap::new());
        for &element in failed {
            match element {
                Element::Vertex(v) => vertices.push(self.graph.number(v)?),
                Element::Edge(a, b) => {
                    let edge = self.edge(a, b)?;
                    let (count, present) = (
                        lines.entry(edge).or_insert(0),
                        lines_between(graph, &self.details, edge[0], edge[1]),
                    );
                    if *count == present && self.details.lines.is_some() {
                        return Err(Error(format!(
                            "more lines fail between {a} and {b} than the {present} there are"
                        )));
                    }
                    *count = present.min(*count + 1);
                }
            }
        }
        let islands = failures::cut_off(&job(), graph, &self.details, &vertices, &Vec::from_iter(lines))?;
        Ok(islands.iter().map(|island| self.graph.named(island)).collect())
    }

    /// Each set of `k` simultaneous failures that cuts something off, by weight and then by the number of vertices, the
    /// worst first. `k` is 1 or 2.
    ///
    /// A pair is listed only if it does harm that neither member does alone. With roots, it must cut off a vertex that
    /// neither member cuts off alone. With no roots, it must separate two surviving vertices that neither member
    /// separates alone. So two unrelated single failures do not make a pair.
    ///
    /// ```
    /// use kvcc::{Element::Edge, Fail, FailureOptions, Graph, SupplyNetwork};
    ///
    /// let ring = Graph::from_edges((0..1000).map(|v| (v, (v + 1) % 1000)))?;
    /// let mut options = FailureOptions::default();
    /// (options.fail, options.top) = (Fail::Edges, Some(3));
    /// let worst = SupplyNetwork::new(&ring).with_roots([0])?.failures(2, options)?;
    /// assert_eq!(worst[0].members, [Edge(0, 1), Edge(0, 999)]);
    /// assert_eq!(worst.iter().map(|failure| failure.cut_off).collect::<Vec<_>>(), [999, 998, 998]);
    /// # Ok::<(), kvcc::Error>(())
    /// ```
    pub fn failures(&self, k: usize, options: FailureOptions) -> Result<Vec<Failure>, Error> {
        if !matches!(k, 1 | 2) {
            return Err(Error(format!("k must be 1 or 2, not {k}; cut_off takes a failure of any size")));
        }
        let FailureOptions { fail, top, distinct, max_cuts } = options;
        let selection =
            Selection { pairs: k == 2, fail, distinct, top: top.unwrap_or(max_cuts.saturating_add(1)) };
        let found = failures::failures(&job(), &self.graph.graph, &self.details, selection)?;
        if top.is_none() && found.cut_off.len() > max_cuts {
            return Err(Error(format!(
                "there are more failures than max_cuts, {max_cuts}; set top, or raise max_cuts"
            )));
        }
        let named = |&member: &Element| match member {
            Element::Vertex(v) => Element::Vertex(self.graph.name(v)),
            Element::Edge(a, b) => Element::Edge(self.graph.name(a), self.graph.name(b)),
        };
        let failure = |(i, members): (usize, &[Element])| Failure {
            members: members.iter().map(named).collect(),
            weight: match &found.weights {
                Amounts::Whole(weights) => weights[i] as f64,
                Amounts::Real(weights) => weights[i],
            },
            cut_off: found.cut_off[i] as usize,
        };
        Ok(found.members.chunks(k).enumerate().map(failure).collect())
    }

    /// The engine's numbers for the ends of an edge, the lower first.
    fn edge(&self, a: u32, b: u32) -> Result<[u32; 2], Error> {
        let ends = [self.graph.number(a.min(b))?, self.graph.number(a.max(b))?];
        if !self.graph.graph.adjacent(ends[0], ends[1]) {
            return Err(Error(format!("the graph has no edge between {a} and {b}")));
        }
        Ok(ends)
    }
}
