//! The exact diameter, from bounds on eccentricities (after Takes and Kosters, 2011).

use std::cmp::Reverse;

use crate::graph::{Graph, breadth_first};
use crate::job::{Job, Result};

/// Bounds on the eccentricity of a vertex.
#[derive(Clone, Copy)]
struct Bounds {
    low: u32,
    high: u32,
}

/// The diameter of a connected graph.
///
/// A search from v, of eccentricity e, bounds the eccentricity of a vertex at distance d between
/// max(d, e − d) and e + d. Real graphs need few searches; one in which all vertices look alike, such as a
/// torus, needs one from each.
pub fn diameter(job: &Job<'_>, graph: &Graph) -> Result<usize> {
    if graph.is_complete() {
        return Ok(graph.order().min(2).saturating_sub(1));
    }
    if 2 * graph.min_degree() + 1 >= graph.order() {
        // Any two vertices that are not adjacent have a neighbour in common.
        return Ok(2);
    }
    let mut bounds = job.filled(graph.order(), Bounds { low: 0, high: u32::MAX })?;
    let (mut distances, mut queue) = (job.buf(), job.buf());
    let mut longest = 0;
    for turn in 0usize.. {
        let of = |v: u32| bounds[v as usize];
        // A longer path would end at a vertex whose eccentricity is above `longest`.
        let open = graph.vertices().filter(|&v| of(v).high > longest);
        let Some(outlier) = open.max_by_key(|&v| (of(v).high, graph.degree(v))) else { break };
        // Central vertices lower many upper bounds at once; outlying ones raise `longest`.
        let unsearched = graph.vertices().filter(|&v| of(v).low < of(v).high);
        let central = || unsearched.min_by_key(|&v| (of(v).low, Reverse(graph.degree(v))));
        let source = if turn % 2 == 0 { central().unwrap_or(outlier) } else { outlier };

        breadth_first(job, graph, source, &mut distances, &mut queue)?;
        let eccentricity = distances[queue[queue.len() - 1] as usize];
        longest = longest.max(eccentricity);
        for (bound, &d) in bounds.iter_mut().zip(distances.iter()) {
            bound.low = bound.low.max(d).max(eccentricity - d);
            bound.high = bound.high.min(eccentricity + d);
        }
    }
    Ok(longest as usize)
}
