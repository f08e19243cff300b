//! `kecc_connectivity`, `kecc_cut` and `kecc_paths`: the twins of the functions in `cuts`, for when edges fail.

use super::cuts::{PATH_COLUMNS, path_rows};
use crate::flows::{Failing, FlowValue, whole};
use crate::graph::Sets;
use crate::job::sort_by;
use crate::sqlite::call::Parameter::{A, B, EdgeTable, OptionalA, OptionalB, Options};
use crate::sqlite::call::{Answer, Call, Field, Function, Role, Rows, Support};
use crate::sqlite::ffi::Result;

const CUT_OPTIONS: &[(&str, Support)] =
    &[("forward", Support::Used), ("parallel", Support::Used), ("capacity", Support::Used)];

pub static CONNECTIVITY: Function =
    Function::scalar("kecc_connectivity", &[EdgeTable, OptionalA, OptionalB, Options], connectivity)
        .with_options(CUT_OPTIONS);

pub static CUT: Function = Function::table(
    "kecc_cut",
    &[EdgeTable, OptionalA, OptionalB, Options],
    &[("source", Role::Vertex), ("target", Role::Vertex), ("capacity", Role::Number)],
    cut,
)
.with_options(CUT_OPTIONS);

pub static PATHS: Function = Function::table("kecc_paths", &[EdgeTable, A, B, Options], PATH_COLUMNS, paths)
    .with_options(&[
        ("forward", Support::Used),
        ("parallel", Support::Used),
        ("capacity", Support::Refused { instead: "kecc_connectivity or kecc_cut" }),
        ("max_paths", Support::Used),
        ("shortest", Support::Used),
    ]);

fn connectivity(call: &Call<'_>) -> Result<Answer> {
    let value = match call.terminals(Failing::Edges)? {
        Some(ends) => call.flows().on(call.job, call.links())?.edge_connectivity(&ends)?,
        None => whole::edge_connectivity(call.job, call.links())?,
    };
    Ok(match value {
        FlowValue::Whole(whole) => Answer::Integer(whole),
        FlowValue::Real(real) => Answer::Real(real),
    })
}

fn cut(call: &Call<'_>) -> Result<Rows> {
    let (job, links) = (call.job, call.links());
    let mut cut = match call.terminals(Failing::Edges)? {
        Some(ends) => call.flows().on(job, links)?.edge_cut(&ends)?,
        None => whole::edge_cut(job, links)?,
    };
    for edge in cut.edges.iter_mut() {
        job.tick(8)?;
        *edge = call.input.ends_as_written(*edge);
    }
    sort_by(job, &mut cut.edges, Ord::cmp)?;
    let [sources, targets] = [0, 1].map(|end| job.collect(cut.edges.iter().map(|edge| edge[end])));
    let fields = [Field::Vertex, Field::VertexOf(targets?), Field::Amount(cut.capacities(job, links)?)];
    Ok(Rows::new(Sets::singletons(job, sources?)?, fields))
}

fn paths(call: &Call<'_>) -> Result<Rows> {
    path_rows(call, Failing::Edges)
}
