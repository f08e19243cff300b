//! `kcore_number`: the k-cores of every k at once.

use crate::graph::core_numbers;
use crate::sqlite::call::Parameter::{EdgeTable, Options};
use crate::sqlite::call::{Call, Field, Function, Role, Rows};
use crate::sqlite::ffi::Fault;

pub static NUMBER: Function = Function::table(
    "kcore_number",
    &[EdgeTable, Options],
    &[("vertex", Role::Vertex), ("core", Role::Integer)],
    rows,
);

fn rows(call: &Call<'_>) -> Result<Rows, Fault> {
    let cores = Field::Count(core_numbers(call.job, call.graph())?);
    call.vertex_rows(call.graph().vertices(), [Field::Vertex, cores])
}
