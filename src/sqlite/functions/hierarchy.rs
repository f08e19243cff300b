//! `kvcc_hierarchy` and `kvcc_cohesion`: every k at once.

use crate::enumerate::Hierarchy;
use crate::graph::Sets;
use crate::sqlite::call::{Body, Call, Field, Function, Rows, Shape};
use crate::sqlite::host::Result;

pub static HIERARCHY: Function = Function {
    name: "kvcc_hierarchy",
    shape: Shape::Whole,
    body: Body::Table {
        columns: &["component_id INTEGER", "parent_id INTEGER", "k_min INTEGER", "k_max INTEGER", "vertex"],
        rows: hierarchy,
    },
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

fn cohesion(call: &Call<'_>) -> Result<Rows> {
    let (job, graph) = (call.job, call.graph());
    let cohesion = Hierarchy::of(job, graph)?.cohesion(job, graph.order())?;
    Ok(Rows::new(
        Sets::singletons(job, job.collect(graph.vertices())?)?,
        [Field::Vertex, Field::Count(cohesion)],
    ))
}
