//! `kvcc_articulations`, `kvcc_bridges` and `kvcc_cuts`: every weak point, the worst first.

use crate::enumerate::vertex_components;
use crate::sqlite::call::Parameter::{EdgeTable, K, Options};
use crate::sqlite::call::{Call, Field, Function, Role, Rows};
use crate::sqlite::ffi::Fault;
use crate::weak::{self, ComponentCuts};

/// The options that these functions refuse, each with the function that the error suggests instead. Their `cut_off` is
/// always the number of vertices outside the largest part that is left, so it cannot take roots or weights into
/// account.
const ABOUT_SUPPLY: &[(&str, &str)] = &[("roots", "kvcc_failures"), ("vertex_weight", "kvcc_failures")];

pub static ARTICULATIONS: Function = Function::table(
    "kvcc_articulations",
    &[EdgeTable, Options],
    &[("vertex", Role::Vertex), ("parts", Role::Integer), ("cut_off", Role::Integer)],
    articulations,
)
.refusing(ABOUT_SUPPLY);

pub static BRIDGES: Function = Function::table(
    "kvcc_bridges",
    &[EdgeTable, Options],
    &[("source", Role::Vertex), ("target", Role::Vertex), ("cut_off", Role::Integer)],
    bridges,
)
.using(&["parallel"])
.refusing(ABOUT_SUPPLY);

pub static CUTS: Function = Function::table(
    "kvcc_cuts",
    &[EdgeTable, K, Options],
    &[
        ("cut_id", Role::SortedId),
        ("component_id", Role::SortedId),
        ("cut_off", Role::Integer),
        ("vertex", Role::Vertex),
    ],
    cuts,
)
.using(&["algorithm", "max_cuts"])
.refusing(ABOUT_SUPPLY);

fn articulations(call: &Call<'_>) -> Result<Rows, Fault> {
    let (job, found) = (call.job, weak::articulations(call.job, call.graph())?);
    let parts = Field::Count(job.collect(found.iter().map(|one| one.parts as u32))?);
    let cut_off = Field::Count(job.collect(found.iter().map(|one| one.cut_off as u32))?);
    call.vertex_rows(found.iter().map(|one| one.vertex), [Field::Vertex, parts, cut_off])
}

fn bridges(call: &Call<'_>) -> Result<Rows, Fault> {
    let (job, found) = (call.job, weak::bridges(call.job, call.graph(), call.lines())?);
    call.warn(|| call.input.repeated_rows_warning(job, found.iter().map(|one| [one.source, one.target])))?;
    let targets = Field::VertexOrNull(job.collect(found.iter().map(|one| Some(one.target)))?);
    let cut_off = Field::Count(job.collect(found.iter().map(|one| one.cut_off as u32))?);
    call.vertex_rows(found.iter().map(|one| one.source), [Field::Vertex, targets, cut_off])
}

fn cuts(call: &Call<'_>) -> Result<Rows, Fault> {
    let (job, graph, max_cuts) = (call.job, call.graph(), call.options().max_cuts());
    let (components, _) = vertex_components(job, graph, call.k(), call.options().algorithm)?;
    let too_many = |index: usize| {
        let members = components.get(index);
        Fault::Invalid(format!(
            "the count of minimum cuts passes max_cuts, {max_cuts}, at component {}, which has {} vertices \
             starting with {}; raise the option max_cuts, or try a larger k",
            index + 1,
            members.len(),
            call.input.vertices.get(members[0]),
        ))
    };
    let ComponentCuts { sets, cut_off, mut component } =
        weak::component_cuts(job, graph, &components, call.k(), max_cuts)?.map_err(too_many)?;
    component.iter_mut().for_each(|index| *index += 1);
    Ok(Rows::new(sets, [Field::Group, Field::Count(component), Field::Count(cut_off), Field::Vertex]))
}
