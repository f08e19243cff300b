//! `kvcc_connectivity`, `kvcc_cut` and `kvcc_paths`: the two sides of Menger's theorem.

use crate::enumerate;
use crate::graph::Sets;
use crate::job::Stop;
use crate::sqlite::call::Parameter::{A, B, EdgeTable, OptionalA, OptionalB, Options};
use crate::sqlite::call::{Answer, Call, Field, Function, Role, Rows};
use crate::sqlite::ffi::{Error, Result};

pub static CONNECTIVITY: Function =
    Function::scalar("kvcc_connectivity", &[EdgeTable, OptionalA, OptionalB, Options], connectivity);

pub static CUT: Function = Function::table(
    "kvcc_cut",
    &[EdgeTable, OptionalA, OptionalB, Options],
    &[("vertex", Role::Vertex)],
    cut,
);

pub static PATHS: Function = Function::table(
    "kvcc_paths",
    &[EdgeTable, A, B, Options],
    &[("path_id", Role::SortedId), ("step", Role::Integer), ("vertex", Role::Vertex)],
    paths,
);

fn connectivity(call: &Call<'_>) -> Result<Answer> {
    Ok(Answer::Integer(match call.terminals()? {
        Some(ends) => call.flows().paths_between(call.job, call.graph(), &ends)?.len(),
        None => enumerate::connectivity(call.job, call.graph())?,
    }))
}

fn cut(call: &Call<'_>) -> Result<Rows> {
    let cut = match call.terminals()? {
        Some(ends) => call.flows().cut_between(call.job, call.graph(), &ends)?.ok_or_else(|| {
            let [a, b] = ends.each_ref().map(|end| call.input.vertices.get(end.members()[0]));
            Error::Invalid(format!(
                "{a} and {b} are adjacent, so no cut separates them; kvcc_paths lists their paths"
            ))
        })?,
        None => enumerate::minimum_cut(call.job, call.graph())?.ok_or_else(|| {
            Error::invalid(
                "the graph is complete, so it has no cut; kvcc_connectivity gives its connectivity",
            )
        })?,
    };
    Ok(Rows::new(Sets::singletons(call.job, cut)?, [Field::Vertex]))
}

fn paths(call: &Call<'_>) -> Result<Rows> {
    let ends = call.terminals()?.ok_or(Stop::Bug)?;
    Ok(Rows::new(
        call.flows().paths_between(call.job, call.graph(), &ends)?,
        [Field::Group, Field::Step, Field::Vertex],
    ))
}
