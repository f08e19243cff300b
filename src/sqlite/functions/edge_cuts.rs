//! `kecc_connectivity`, `kecc_cut` and `kecc_paths`: how many edges must fail to separate two terminals, which edges
//! those are, and a largest set of edge-disjoint paths between the terminals. If the first two functions are given no
//! terminals, they find a minimum cut of the whole graph. `cuts.rs` has the same functions for vertices.

use super::cuts::{PATH_COLUMNS, path_rows};
use crate::flows::{Failing, FlowValue, whole};
use crate::job::sort_by;
use crate::sqlite::call::Parameter::{A, B, EdgeTable, OptionalA, OptionalB, Options};
use crate::sqlite::call::{Answer, Call, Field, Function, Role, Rows};
use crate::sqlite::ffi::Fault;

const CUT_OPTIONS: &[&str] = &["forward", "parallel", "capacity"];

pub static CONNECTIVITY: Function =
    Function::scalar("kecc_connectivity", &[EdgeTable, OptionalA, OptionalB, Options], connectivity)
        .using(CUT_OPTIONS);

pub static CUT: Function = Function::table(
    "kecc_cut",
    &[EdgeTable, OptionalA, OptionalB, Options],
    &[("source", Role::Vertex), ("target", Role::Vertex), ("capacity", Role::Number)],
    cut,
)
.using(CUT_OPTIONS);

pub static PATHS: Function =
    Function::table("kecc_paths", &[EdgeTable, A, B, Options], PATH_COLUMNS, |call| {
        path_rows(call, Failing::Edges)
    })
    .using(&["forward", "parallel", "max_paths", "shortest"])
    .refusing(&[("capacity", "kecc_connectivity or kecc_cut")]);

fn connectivity(call: &Call<'_>) -> Result<Answer, Fault> {
    let value = match call.terminals(Failing::Edges)? {
        Some(ends) => call.flows().on(call.job, call.links())?.edge_connectivity(&ends)?,
        None => whole::edge_connectivity(call.job, call.links())?,
    };
    Ok(match value {
        FlowValue::Whole(whole) => Answer::Integer(whole),
        FlowValue::Real(real) => Answer::Real(real),
    })
}

fn cut(call: &Call<'_>) -> Result<Rows, Fault> {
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
    let targets = job.collect(cut.edges.iter().map(|&[_, target]| Some(target)))?;
    let fields = [Field::Vertex, Field::VertexOrNull(targets), Field::Amount(cut.capacities(job, links)?)];
    call.vertex_rows(cut.edges.iter().map(|&[source, _]| source), fields)
}
