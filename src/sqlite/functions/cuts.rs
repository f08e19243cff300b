//! `kvcc_connectivity`, `kvcc_cut` and `kvcc_paths`: how many vertices must fail to separate two terminals, which ones,
//! and as many paths between the terminals that share no other vertex. With no terminals, the first two are about
//! disconnecting the whole graph.

use crate::flows::{Failing, whole};
use crate::job::Stop;
use crate::sqlite::call::Parameter::{A, B, EdgeTable, OptionalA, OptionalB, Options};
use crate::sqlite::call::{Answer, Call, Column, Field, Function, Role, Rows};
use crate::sqlite::ffi::Fault;

pub static CONNECTIVITY: Function =
    Function::scalar("kvcc_connectivity", &[EdgeTable, OptionalA, OptionalB, Options], connectivity)
        .using(&["forward"]);

pub static CUT: Function = Function::table(
    "kvcc_cut",
    &[EdgeTable, OptionalA, OptionalB, Options],
    &[("vertex", Role::Vertex)],
    cut,
)
.using(&["forward"]);

pub static PATHS: Function =
    Function::table("kvcc_paths", &[EdgeTable, A, B, Options], PATH_COLUMNS, |call| {
        path_rows(call, Failing::Vertices)
    })
    .using(&["forward", "max_paths", "shortest"]);

pub(super) const PATH_COLUMNS: &[Column] =
    &[("path_id", Role::SortedId), ("step", Role::Integer), ("vertex", Role::Vertex)];

fn connectivity(call: &Call<'_>) -> Result<Answer, Fault> {
    Ok(Answer::Integer(match call.terminals(Failing::Vertices)? {
        Some(ends) => call.flows().on(call.job, call.links())?.vertex_connectivity(&ends)?,
        None => whole::vertex_connectivity(call.job, call.links())? as u64,
    }))
}

fn cut(call: &Call<'_>) -> Result<Rows, Fault> {
    let cut = match call.terminals(Failing::Vertices)? {
        Some(ends) => call.flows().on(call.job, call.links())?.vertex_cut(&ends)?.ok_or_else(|| {
            let [a, b] = ends.each_ref().map(|end| call.input.vertices.get(end.members()[0]));
            Fault::Invalid(format!(
                "{a} and {b} are adjacent, so no cut separates them; kvcc_paths lists their paths"
            ))
        })?,
        None => whole::vertex_cut(call.job, call.links())?.ok_or_else(|| {
            Fault::invalid(
                "the graph is complete, so it has no cut; kvcc_connectivity gives its connectivity",
            )
        })?,
    };
    call.vertex_rows(cut.iter().copied(), [Field::Vertex])
}

pub(super) fn path_rows(call: &Call<'_>, failing: Failing) -> Result<Rows, Fault> {
    let ends = call.terminals(failing)?.ok_or(Stop::Bug)?;
    let paths = call.flows().on(call.job, call.links())?.paths(&ends, failing, call.options().paths)?;
    Ok(Rows::new(paths, [Field::Group, Field::Step, Field::Vertex]))
}
