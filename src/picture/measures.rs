//! The measures of `kvcc_summary`, as far as they come cheaply.

use serde_json::{Value as Json, json};

use super::ration::rationed;
use crate::enumerate::connectivity;
use crate::graph::{Graph, Inducer};
use crate::job::{Job, Result};
use crate::models::{clustering, diameter};

/// The ration of each costly measure, for all components together.
const CHECKS: usize = 2500;

pub struct Measures {
    pub edges: usize,
    clustering: Option<f64>,
    diameter: Option<usize>,
    connectivity: Option<usize>,
}

impl Measures {
    pub fn to_json(&self) -> Json {
        json!({
            "edges": self.edges,
            "clustering": self.clustering.map(|share| (share * 1000.0).round() / 1000.0),
            "diameter": self.diameter,
            "connectivity": self.connectivity,
        })
    }
}

/// Measures `sets`, which come largest first.
pub fn of(job: &Job<'_>, graph: &Graph, sets: &[&[u32]]) -> Result<Vec<Measures>> {
    let clustering = while_cheap(job, graph, sets, clustering)?;
    let diameter = while_cheap(job, graph, sets, diameter)?;
    let connectivity = while_cheap(job, graph, sets, connectivity)?;
    let mut inducer = Inducer::new(job);
    let measure = |i: usize| {
        let edges = inducer.induce(job, graph, sets[i])?.size();
        Ok(Measures {
            edges,
            clustering: clustering[i],
            diameter: diameter[i],
            connectivity: connectivity[i],
        })
    };
    (0..sets.len()).map(measure).collect()
}

/// Starts from the smallest set, so that a giant cannot use up the ration of the rest.
fn while_cheap<T: Copy>(
    job: &Job<'_>,
    graph: &Graph,
    sets: &[&[u32]],
    measure: fn(&Job<'_>, &Graph) -> Result<T>,
) -> Result<Vec<Option<T>>> {
    let mut results = vec![None; sets.len()];
    rationed(job, CHECKS, |job| {
        let mut inducer = Inducer::new(job);
        for (set, result) in sets.iter().zip(&mut results).rev() {
            *result = Some(measure(job, &inducer.induce(job, graph, set)?)?);
        }
        Ok(())
    })?;
    Ok(results)
}
