//! `kvcc_summary`: one row of measures for each component.

use crate::enumerate::connectivity;
use crate::graph::Sets;
use crate::models::{clustering, density, diameter, measure_each};
use crate::sqlite::call::{Body, Call, Field, Function, Rows, Shape};
use crate::sqlite::ffi::Result;

const COLUMNS: &[&str] = &[
    "component_id INTEGER",
    "vertices INTEGER",
    "edges INTEGER",
    "shared_vertices INTEGER",
    "density REAL",
    "clustering REAL",
    "diameter INTEGER",
    "connectivity INTEGER",
];

pub static SUMMARY: Function =
    Function { name: "kvcc_summary", shape: Shape::Level, body: Body::Table { columns: COLUMNS, rows } };

fn rows(call: &Call<'_>) -> Result<Rows> {
    let (job, graph, options) = (call.job, call.graph(), call.options());
    let components = options.model.components(job, graph, call.k(), options.algorithm)?;
    let shared = || {
        let memberships = components.memberships(job, graph.order())?;
        job.collect(
            components.iter().map(|set| set.iter().filter(|&&v| memberships[v as usize] > 1).count() as u32),
        )
    };
    let field = |column: usize| {
        Ok(match COLUMNS[column].split(' ').next() {
            Some("component_id") => Field::Group,
            _ if !call.wants(column) => Field::Unused,
            Some("vertices") => Field::Count(job.collect(components.iter().map(|set| set.len() as u32))?),
            Some("edges") => Field::Count(measure_each(job, graph, &components, |_, g| Ok(g.size() as u32))?),
            Some("shared_vertices") => Field::Count(shared()?),
            Some("density") => {
                Field::Real(measure_each(job, graph, &components, |_, g| Ok(density(g.order(), g.size())))?)
            }
            Some("clustering") => Field::Real(measure_each(job, graph, &components, clustering)?),
            Some("diameter") => {
                Field::Count(measure_each(job, graph, &components, |job, g| Ok(diameter(job, g)? as u32))?)
            }
            _ => {
                Field::Count(measure_each(
                    job,
                    graph,
                    &components,
                    |job, g| Ok(connectivity(job, g)? as u32),
                )?)
            }
        })
    };
    let fields = (0..COLUMNS.len()).map(field).collect::<Result<Vec<Field>>>()?;
    Ok(Rows::new(Sets::singletons(job, job.collect(components.iter().map(|set| set[0]))?)?, fields))
}
