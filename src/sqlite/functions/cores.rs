//! `kcore_number`: the k-cores of every k at once.

use crate::graph::{Sets, core_numbers};
use crate::sqlite::call::Parameter::{EdgeTable, Options};
use crate::sqlite::call::{Call, Field, Function, Role, Rows};
use crate::sqlite::ffi::Result;

pub static NUMBER: Function = Function::table(
    "kcore_number",
    &[EdgeTable, Options],
    &[("vertex", Role::Vertex), ("core", Role::Integer)],
    rows,
);

fn rows(call: &Call<'_>) -> Result<Rows> {
    let (job, graph) = (call.job, call.graph());
    let cores = Field::Count(core_numbers(job, graph)?);
    Ok(Rows::new(Sets::singletons(job, job.collect(graph.vertices())?)?, [Field::Vertex, cores]))
}
