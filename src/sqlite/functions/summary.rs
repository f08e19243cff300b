//! `kvcc_summary`: one row of measures for each component.

use crate::enumerate::connectivity;
use crate::graph::{Sets, SimpleGraph};
use crate::job::{self, Job, Stop};
use crate::models::{clustering, density, diameter, measure_each};
use crate::sqlite::call::Parameter::{EdgeTable, K, Options};
use crate::sqlite::call::{Call, Column, Field, Function, Role, Rows};
use crate::sqlite::ffi::Fault;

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
    .using(&["algorithm", "model", "parallel"]);

/// Some measures are costly, so each is computed only if the query reads its column.
fn rows(call: &Call<'_>) -> Result<Rows, Fault> {
    let components = call.components(call.options().model)?;
    let field = |(column, (name, _)): (usize, &Column)| match *name {
        "component_id" => Ok(Field::Group),
        _ if call.wants(column) => measure(call.job, call.graph(), &components, name),
        _ => Ok(Field::Unused),
    };
    let fields = COLUMNS.iter().enumerate().map(field).collect::<job::Result<Vec<Field>>>()?;
    // `vertex_rows` makes one row for each vertex that it is given. So passing the first vertex of each component makes
    // one row for each component. No column shows that vertex.
    call.vertex_rows(components.iter().map(|set| set[0]), fields)
}

/// The values of one column, for every component.
fn measure(job: &Job<'_>, graph: &SimpleGraph, components: &Sets, column: &str) -> job::Result<Field> {
    let count = |of: fn(&Job<'_>, &SimpleGraph) -> job::Result<usize>| {
        measure_each(job, graph, components, |job, part| Ok(of(job, part)? as u32)).map(Field::Count)
    };
    let real = |of: fn(&Job<'_>, &SimpleGraph) -> job::Result<f64>| {
        measure_each(job, graph, components, of).map(Field::Real)
    };
    match column {
        "vertices" => job.collect(components.iter().map(|set| set.len() as u32)).map(Field::Count),
        "edges" => count(|_, part| Ok(part.size())),
        "shared_vertices" => {
            let memberships = components.memberships(job, graph.order())?;
            let shared = |set: &[u32]| set.iter().filter(|&&v| memberships[v as usize] > 1).count() as u32;
            job.collect(components.iter().map(shared)).map(Field::Count)
        }
        "density" => real(|_, part| Ok(density(part.order(), part.size()))),
        "clustering" => real(clustering),
        "diameter" => count(diameter),
        "connectivity" => count(connectivity),
        _ => Err(Stop::Bug),
    }
}
