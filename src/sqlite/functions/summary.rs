//! `kvcc_summary`: one row of measures for each component.

use crate::enumerate::connectivity;
use crate::graph::Sets;
use crate::models::{clustering, density, diameter, measure_each};
use crate::sqlite::call::Parameter::{EdgeTable, K, Options};
use crate::sqlite::call::{Call, Column, Field, Function, Role, Rows, Support};
use crate::sqlite::ffi::Result;

const COLUMNS: &[Column] = &[
    ("component_id", Role::SortedId),
    ("vertices", Role::Integer),
    ("edges", Role::Integer),
    ("shared_vertices", Role::Integer),
    ("density", Role::Real),
    ("clustering", Role::Real),
    ("diameter", Role::Integer),
    ("connectivity", Role::Integer),
];

pub static SUMMARY: Function = Function::table("kvcc_summary", &[EdgeTable, K, Options], COLUMNS, rows)
    .with_options(&[("algorithm", Support::Used), ("model", Support::Used), ("parallel", Support::Used)]);

fn rows(call: &Call<'_>) -> Result<Rows> {
    let (job, graph, options) = (call.job, call.graph(), call.options());
    let components = options.model.components(job, graph, call.lines(), call.k(), options.algorithm)?;
    let shared = || {
        let memberships = components.memberships(job, graph.order())?;
        job.collect(
            components.iter().map(|set| set.iter().filter(|&&v| memberships[v as usize] > 1).count() as u32),
        )
    };
    let field = |column: usize| {
        Ok(match COLUMNS[column].0 {
            "component_id" => Field::Group,
            _ if !call.wants(column) => Field::Unused,
            "vertices" => Field::Count(job.collect(components.iter().map(|set| set.len() as u32))?),
            "edges" => Field::Count(measure_each(job, graph, &components, |_, g| Ok(g.size() as u32))?),
            "shared_vertices" => Field::Count(shared()?),
            "density" => {
                Field::Real(measure_each(job, graph, &components, |_, g| Ok(density(g.order(), g.size())))?)
            }
            "clustering" => Field::Real(measure_each(job, graph, &components, clustering)?),
            "diameter" => {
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
