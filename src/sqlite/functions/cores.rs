//! `kcore_number`: the k-cores of every k at once.

use crate::graph::{Sets, core_numbers};
use crate::sqlite::call::{Body, Call, Field, Function, Rows, Shape};
use crate::sqlite::ffi::Result;

pub static NUMBER: Function = Function {
    name: "kcore_number",
    shape: Shape::Whole,
    body: Body::Table { columns: &["vertex", "core INTEGER"], rows },
};

fn rows(call: &Call<'_>) -> Result<Rows> {
    let (job, graph) = (call.job, call.graph());
    let cores = Field::Count(core_numbers(job, graph)?);
    Ok(Rows::new(Sets::singletons(job, job.collect(graph.vertices())?)?, [Field::Vertex, cores]))
}
