//! `kvcc_hierarchy`, `kvcc_around` and `kvcc_cohesion`: the functions that search for the k-VCCs of every k at once.
//! The *hierarchy* is the tree that these form, since each k-VCC lies within a (k − 1)-VCC.

use crate::enumerate::{self, Hierarchy};
use crate::job::Stop;
use crate::sqlite::call::Parameter::{A, EdgeTable, Options};
use crate::sqlite::call::{Call, Column, Field, Function, Role, Rows};
use crate::sqlite::ffi::Fault;

const COLUMNS: &[Column] = &[
    ("component_id", Role::SortedId),
    ("parent_id", Role::Integer),
    ("k_min", Role::Integer),
    ("k_max", Role::Integer),
    ("vertex", Role::Vertex),
];

/// The position of `vertex` in [`COLUMNS`].
const VERTEX: usize = 4;

pub static HIERARCHY: Function = Function::table("kvcc_hierarchy", &[EdgeTable, Options], COLUMNS, hierarchy);

pub static AROUND: Function =
    Function::table("kvcc_around", &[EdgeTable, A, Options], COLUMNS, around).selecting_from(&HIERARCHY);

pub static COHESION: Function = Function::table(
    "kvcc_cohesion",
    &[EdgeTable, Options],
    &[("vertex", Role::Vertex), ("cohesion", Role::Integer)],
    cohesion,
);

fn hierarchy(call: &Call<'_>) -> Result<Rows, Fault> {
    let Hierarchy { components, nodes } = Hierarchy::of(call.job, call.graph())?;
    let parents = Field::Link(call.job.collect(nodes.iter().map(|node| node.parent))?);
    let k_min = Field::Count(call.job.collect(nodes.iter().map(|node| node.k_min))?);
    let k_max = Field::Count(call.job.collect(nodes.iter().map(|node| node.k_max))?);
    Ok(Rows::new(components, [Field::Group, parents, k_min, k_max, Field::Vertex]))
}

/// Selects the components of the hierarchy that hold every vertex of the argument `a`, which is one vertex or an array
/// of them.
fn around(call: &Call<'_>) -> Result<Rows, Fault> {
    let terminal = call.input.terminal(call.job, "a", call.arguments.vertices[0])?;
    // No component holds a vertex that is not in the graph.
    let Ok(terminal) = terminal else { return Ok(Rows::none(call.job, COLUMNS.len())) };
    let (all, wanted) = (call.base_rows(VERTEX)?, terminal.members());
    let (components, index) = (all.groups(), all.index(VERTEX).ok_or(Stop::Bug)?);
    let mut holders = call.job.buf();
    // The index finds the hierarchy's rows for the first wanted vertex. It may also give rows of other vertices, so
    // each row's vertex is checked again below.
    for row in index.matches(call.input.vertices.get(wanted[0])) {
        call.job.tick(wanted.len())?;
        let component = components.holder(row);
        let holds = |v| components.get(component).binary_search(v).is_ok();
        if components.members()[row] == wanted[0] && wanted[1..].iter().all(holds) {
            holders.push(component as u32)?;
        }
    }
    Ok(all.select(holders))
}

fn cohesion(call: &Call<'_>) -> Result<Rows, Fault> {
    let cohesion = Field::Count(enumerate::cohesion(call.job, call.graph())?);
    call.vertex_rows(call.graph().vertices(), [Field::Vertex, cohesion])
}
