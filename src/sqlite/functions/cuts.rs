//! `kvcc_connectivity`, `kvcc_cut` and `kvcc_paths`: the two sides of Menger's theorem.

use crate::enumerate;
use crate::graph::Sets;
use crate::job::Stop;
use crate::sqlite::call::{Answer, Body, Call, Field, Function, Rows, Shape};
use crate::sqlite::host::{Error, Result};

pub static CONNECTIVITY: Function =
    Function { name: "kvcc_connectivity", shape: Shape::OptionalPair, body: Body::Scalar(connectivity) };

pub static CUT: Function = Function {
    name: "kvcc_cut",
    shape: Shape::OptionalPair,
    body: Body::Table { columns: &["vertex"], rows: cut },
};

pub static PATHS: Function = Function {
    name: "kvcc_paths",
    shape: Shape::Pair,
    body: Body::Table { columns: &["path_id INTEGER", "step INTEGER", "vertex"], rows: paths },
};

fn connectivity(call: &Call<'_>) -> Result<Answer> {
    Ok(Answer::Integer(match call.pair()? {
        Some(pair) => call.flows().paths(call.job, call.graph(), pair)?.len(),
        None => enumerate::connectivity(call.job, call.graph())?,
    }))
}

fn cut(call: &Call<'_>) -> Result<Rows> {
    let cut = match call.pair()? {
        Some([a, b]) if call.graph().adjacent(a, b) => {
            let [a, b] = [a, b].map(|v| call.input.vertices.get(v));
            return Err(Error::Invalid(format!(
                "{a} and {b} are adjacent, so no cut separates them; kvcc_paths lists their paths"
            )));
        }
        Some(pair) => call.flows().cut(call.job, call.graph(), pair)?,
        None => enumerate::minimum_cut(call.job, call.graph())?.ok_or_else(|| {
            Error::invalid(
                "the graph is complete, so it has no cut; kvcc_connectivity gives its connectivity",
            )
        })?,
    };
    Ok(Rows::new(Sets::singletons(call.job, cut)?, [Field::Vertex]))
}

fn paths(call: &Call<'_>) -> Result<Rows> {
    let pair = call.pair()?.ok_or(Stop::Bug)?;
    Ok(Rows::new(
        call.flows().paths(call.job, call.graph(), pair)?,
        [Field::Group, Field::Step, Field::Vertex],
    ))
}
