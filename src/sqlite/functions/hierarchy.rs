//! `kvcc_hierarchy`, `kvcc_around` and `kvcc_cohesion`: every k at once.

use crate::enumerate::Hierarchy;
use crate::graph::Sets;
use crate::job::Stop;
use crate::sqlite::call::{Body, Call, Field, Function, Rows, Shape};
use crate::sqlite::ffi::Result;

const COLUMNS: &[&str] =
    &["component_id INTEGER", "parent_id INTEGER", "k_min INTEGER", "k_max INTEGER", "vertex"];
const VERTEX: usize = 4;

pub static HIERARCHY: Function = Function {
    name: "kvcc_hierarchy",
    shape: Shape::Whole,
    body: Body::Table { columns: COLUMNS, rows: hierarchy },
};

pub static AROUND: Function = Function {
    name: "kvcc_around",
    shape: Shape::Vertex,
    body: Body::Table { columns: COLUMNS, rows: around },
};

pub static COHESION: Function = Function {
    name: "kvcc_cohesion",
    shape: Shape::Whole,
    body: Body::Table { columns: &["vertex", "cohesion INTEGER"], rows: cohesion },
};

fn hierarchy(call: &Call<'_>) -> Result<Rows> {
    let Hierarchy { components, nodes } = Hierarchy::of(call.job, call.graph())?;
    let parents = Field::Link(call.job.collect(nodes.iter().map(|node| node.parent))?);
    let k_min = Field::Count(call.job.collect(nodes.iter().map(|node| node.k_min))?);
    let k_max = Field::Count(call.job.collect(nodes.iter().map(|node| node.k_max))?);
    Ok(Rows::new(components, [Field::Group, parents, k_min, k_max, Field::Vertex]))
}

fn around(call: &Call<'_>) -> Result<Rows> {
    let Some(terminal) = call.terminal()? else { return Ok(Rows::none(call.job, COLUMNS.len())) };
    let (all, wanted) = (call.rows_of(&HIERARCHY, VERTEX)?, terminal.members());
    let (components, index) = (all.groups(), all.index(VERTEX).ok_or(Stop::Bug)?);
    let mut holders = call.job.buf();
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

fn cohesion(call: &Call<'_>) -> Result<Rows> {
    let (job, graph) = (call.job, call.graph());
    let cohesion = Hierarchy::of(job, graph)?.cohesion(job, graph.order())?;
    Ok(Rows::new(
        Sets::singletons(job, job.collect(graph.vertices())?)?,
        [Field::Vertex, Field::Count(cohesion)],
    ))
}
