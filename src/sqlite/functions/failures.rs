//! `kvcc_failures` ranks the failures of one or two vertices or edges by how much they cut off. `kvcc_cut_off` lists
//! the vertices that one given failure cuts off.

use crate::failures::{self, Element, RankedFailures, Selection};
use crate::graph::Sets;
use crate::sqlite::call::Parameter::{A, EdgeTable, K, Options};
use crate::sqlite::call::{Call, Column, Field, Function, Role, Rows};
use crate::sqlite::ffi::Fault;

pub static CUT_OFF: Function = Function::table(
    "kvcc_cut_off",
    &[EdgeTable, A, Options],
    &[("part_id", Role::SortedId), ("vertex", Role::Vertex)],
    cut_off,
)
.using(&["roots", "vertex_weight", "parallel", "forward"]);

const COLUMNS: &[Column] = &[
    ("failure_id", Role::SortedId),
    ("weight", Role::Number),
    ("cut_off", Role::Integer),
    ("failed", Role::Text),
    ("vertex", Role::VertexOrNull),
    ("source", Role::VertexOrNull),
    ("target", Role::VertexOrNull),
];

/// The index of the column `failed`.
const FAILED: usize = 3;

pub static FAILURES: Function = Function::table("kvcc_failures", &[EdgeTable, K, Options], COLUMNS, ranked)
    .using(&["roots", "vertex_weight", "parallel", "forward", "fail", "top", "distinct", "max_cuts"]);

fn cut_off(call: &Call<'_>) -> Result<Rows, Fault> {
    check_direction(call)?;
    let outage = call.input.outage(call.job, "a", call.arguments.vertices[0])?;
    call.warn(|| call.input.outage_warning(call.job, "a", &outage))?;
    let islands =
        failures::cut_off(call.job, call.graph(), &call.input.details, &outage.vertices, &outage.lines)?;
    Ok(Rows::new(islands, [Field::Group, Field::Vertex]))
}

fn ranked(call: &Call<'_>) -> Result<Rows, Fault> {
    let (job, k) = (call.job, call.k());
    let RankedFailures { mut members, cut_off, weights } = find(call)?;
    call.warn(|| call.input.repeated_rows_warning(job, members.iter().filter_map(|member| member.ends())))?;
    for member in members.iter_mut() {
        job.tick(8)?;
        if let Some([source, target]) = member.ends().map(|ends| call.input.ends_as_written(ends)) {
            *member = Element::Edge(source, target);
        }
    }
    let failed =
        call.wants(FAILED).then(|| call.input.outages_as_json(job, members.chunks(k))).transpose()?;
    let column = |value: fn(Element) -> Option<u32>| {
        job.collect(members.iter().map(|&member| value(member))).map(Field::VertexOrNull)
    };
    let fields = [
        Field::Group,
        Field::Amount(weights),
        Field::Count(cut_off),
        failed.map_or(Field::Unused, Field::Text),
        column(|member| if let Element::Vertex(v) = member { Some(v) } else { None })?,
        column(|member| member.ends().map(|[source, _]| source))?,
        column(|member| member.ends().map(|[_, target]| target))?,
    ];
    // A failure needs k rows, one for each thing that fails. `Rows` gives a row for each vertex of each set, so each
    // failure gets a set of k vertices. These are only placeholders, which no column shows, so they are all 0.
    Ok(Rows::new(Sets::of_equal_length(job, job.filled(members.len(), 0)?, k)?, fields))
}

fn find(call: &Call<'_>) -> Result<RankedFailures, Fault> {
    let (k, options, details) = (call.k(), call.options(), &call.input.details);
    if k > 2 {
        return Err(Fault::invalid(
            "k is how many things fail at once, and must be 1 or 2; to go further, put the other failures in the \
             option without, or try a set of any size with kvcc_cut_off",
        ));
    }
    check_direction(call)?;
    if k == 2 && details.forward {
        return Err(Fault::invalid(
            "the direction \"forward\" works only at k = 1; put the first failure in the option without, or try a \
             pair with kvcc_cut_off",
        ));
    }
    let max_cuts = options.max_cuts();
    let top = options.top.unwrap_or(max_cuts.saturating_add(1));
    let selection = Selection { pairs: k == 2, fail: options.fail, distinct: options.distinct, top };
    let found = failures::failures(call.job, call.graph(), details, selection)?;
    if options.top.is_none() && found.cut_off.len() > max_cuts {
        return Err(Fault::Invalid(format!(
            "the count of failures passes max_cuts, {max_cuts}; ask for the worst of them with the option \
             '{{\"top\": 100}}', or raise the option max_cuts"
        )));
    }
    Ok(found)
}

fn check_direction(call: &Call<'_>) -> Result<(), Fault> {
    if call.input.details.forward && call.input.details.roots.is_none() {
        return Err(Fault::invalid(
            "the direction \"forward\" needs somewhere to start; say where supply comes from with the option roots",
        ));
    }
    Ok(())
}
