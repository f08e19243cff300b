//! What the picture's page adds to its data when it has room for every vertex and every edge: positions, roots,
//! weights, parallel lines and the worst failures.
//!
//! Such a page lists the vertices in the graph's order, so a vertex has the same number in the page as in the graph.

use serde_json::{Value as Json, json};

use super::Subject;
use super::cells::VertexCells;
use super::failures::{WorstFailures, in_words};
use super::packed::pack;
use super::text::{LONGEST_NAME, fitted};
use crate::graph::{Amounts, SimpleGraph};
use crate::job::{Job, Result};

/// The most vertices and edges that are drawn at given positions.
const PLACED_LIMITS: [usize; 2] = [200_000, 400_000];

/// The most vertices and edges that the browser lays out as one network.
const LAID_OUT_LIMITS: [usize; 2] = [10_000, 20_000];

/// Where the user wants the vertices drawn.
pub struct Positions {
    /// Each vertex's value in the column that the option `x` names, and the same for `y`.
    cells: [VertexCells; 2],
    is_longitude: bool,
}

pub fn can_be_laid_out(graph: &SimpleGraph) -> bool {
    is_within(graph, LAID_OUT_LIMITS)
}

fn is_within(graph: &SimpleGraph, [vertices, edges]: [usize; 2]) -> bool {
    graph.order() <= vertices && graph.size() <= edges
}

/// The JSON that `page/model/data.js` describes as the type `Network`.
pub fn to_json(job: &Job<'_>, subject: &Subject<'_>, failures: &WorstFailures) -> Result<Json> {
    let (graph, details) = (&subject.input.graph, &subject.input.details);
    job.tick(graph.order() + graph.size())?;
    let weights = details.weights.as_ref().map(|weights| match weights {
        Amounts::Whole(weights) => json!(weights[..]),
        Amounts::Real(weights) => json!(weights[..]),
    });
    Ok(json!({
        "positions": subject.positions.as_ref().map(|positions| positions.to_json(graph)),
        "roots": pack(details.roots.as_deref().unwrap_or_default().to_vec()),
        "weights": weights,
        "weightColumn": subject.reading.vertex_weight.as_ref().map(|name| fitted(name, LONGEST_NAME)),
        "parallel": details.lines.as_ref().map_or(Vec::new(), |lines| parallel_edges(graph, lines)),
        "failing": in_words(subject.fail),
        "failures": failures.to_json(),
    }))
}

impl Positions {
    /// The name of the column that holds x tells whether x is a longitude. If the positions cannot be used, the error
    /// is a warning that says why.
    pub fn new(graph: &SimpleGraph, cells: [VertexCells; 2]) -> std::result::Result<Positions, String> {
        let name = cells[0].column.to_lowercase();
        let mut words = name.split(|c: char| !c.is_alphabetic());
        let is_longitude = words.any(|word| ["lon", "lng", "long", "longitude"].contains(&word));
        let positions = Positions { cells, is_longitude };
        let obstacle = if !is_within(graph, PLACED_LIMITS) {
            let [vertices, edges] = PLACED_LIMITS;
            format!("the graph has more than {vertices} vertices or {edges} edges")
        } else if graph.vertices().all(|v| positions.of(v).is_none()) {
            "no vertex has a number in both of the columns that the options x and y name".into()
        } else {
            return Ok(positions);
        };
        Err(format!("{obstacle}, so the picture does not use the positions"))
    }

    /// Where a vertex lies, if both its cells are numbers.
    fn of(&self, v: u32) -> Option<[f64; 2]> {
        let [x, y] = &self.cells;
        Some([x.coordinate(v)?, y.coordinate(v)?])
    }

    fn to_json(&self, graph: &SimpleGraph) -> Json {
        let axis =
            |axis: usize| graph.vertices().map(|v| self.of(v).map(|point| point[axis])).collect::<Json>();
        json!({ "x": axis(0), "y": axis(1), "isLongitude": self.is_longitude })
    }
}

/// The two ends and the number of lines of each edge that has several.
fn parallel_edges(graph: &SimpleGraph, lines: &[u32]) -> Vec<[u32; 3]> {
    let edges_of =
        |v: u32| graph.neighbours(v).iter().zip(&lines[graph.arcs(v)]).map(move |(&w, &count)| [v, w, count]);
    graph.vertices().flat_map(edges_of).filter(|&[v, w, count]| v < w && count > 1).collect()
}
