//! A result as one self-contained web page.
//!
//! This side chooses what the page carries, within fixed limits, and writes it as JSON. The scripts in
//! `page/` lay it out, since only the browser knows how wide a label is. `page/data.js` describes the JSON.

mod budget;
mod carried;
mod document;
mod groups;
mod packed;
mod priority;
mod text;
mod tree;

use serde_json::{Value as Json, json};

use self::carried::Carried;
use self::document::written_size;
use self::groups::Group;
pub use self::text::LONGEST_NAME;
use self::text::fitted;
use self::tree::Tree;
use crate::graph::{Graph, Inducer, Sets};
use crate::job::{Job, Result};
use crate::models::Model;

/// The most bytes of data in a page of 6 MB, less some for the title. The tree gets what the components and
/// the [`Carried`] vertices leave.
const DATA_BYTES: usize = 6_000_000 - document::FIXED_BYTES - 10 * LONGEST_NAME;

/// The most components that a page lists, and the most bytes that they take.
const LISTED: usize = 2500;
const LISTED_BYTES: usize = 1_100_000;

/// The most vertices and edges in one drawing.
const DRAWN_VERTICES: usize = 1500;
const DRAWN_EDGES: usize = 150_000;

/// The most warnings shown, and the most bytes of each.
const WARNINGS: usize = 20;
const LONGEST_WARNING: usize = 2000;

/// What a page is about. Of the title, a name or a label, no more than [`LONGEST_NAME`] bytes are shown.
pub struct Subject<'a> {
    pub graph: &'a Graph,
    pub model: Model,
    pub k: usize,
    /// All the model's components at `k`, in the order of their ids.
    pub components: &'a Sets,
    pub focus: Option<u32>,
    pub title: Option<&'a str>,
    pub warnings: &'a [String],
    pub name: &'a dyn Fn(u32) -> String,
    /// What is shown in place of a vertex's name, if anything.
    pub label: &'a dyn Fn(u32) -> Option<String>,
}

impl Subject<'_> {
    fn concerns(&self, set: &[u32]) -> bool {
        self.focus.is_none_or(|focus| set.binary_search(&focus).is_ok())
    }
}

/// Whether one drawing can hold so much.
fn fits(vertices: usize, edges: usize) -> bool {
    vertices <= DRAWN_VERTICES && edges <= DRAWN_EDGES
}

/// The page. It depends on the subject alone, and its size has a bound that no graph passes.
pub fn page(job: &Job<'_>, subject: &Subject<'_>) -> Result<String> {
    let Subject { graph, components, focus, .. } = *subject;
    let memberships = components.memberships(job, graph.order())?;
    let (mut wanted, mut groups, mut inducer) = (job.buf(), Vec::new(), Inducer::new(job));
    for (i, set) in components.iter().enumerate() {
        job.tick(1)?;
        if subject.concerns(set) {
            wanted.push(i)?;
        }
    }
    for &i in wanted.iter().take(LISTED) {
        groups.push(Group::new(job, &mut inducer, graph, components.get(i), focus)?);
    }
    groups::measure(job, graph, &mut groups)?;

    let hierarchy = tree::hierarchy(job, graph)?;
    let cohesion = hierarchy.as_ref().map(|hierarchy| hierarchy.cohesion(job, graph.order())).transpose()?;
    let tree = hierarchy.as_ref().map(|hierarchy| Tree::new(job, subject, hierarchy)).transpose()?;

    let mut carried = Carried::new(job, subject, &memberships, cohesion.as_deref())?;
    let nodes = tree.as_ref().map_or(&[][..], |tree| &tree.groups);
    priority::fill(job, subject, &groups, nodes, &mut carried)?;

    let (mut listed, mut room) = (Vec::new(), LISTED_BYTES);
    for (group, i) in groups.iter().zip(wanted.iter()) {
        let shared = group.set.iter().filter(|&&v| memberships[v as usize] > 1).count();
        let more = json!({ "id": i + 1, "shared": shared });
        let component = group.to_json(job, &carried, carried.among(job, group.set)?, more)?;
        let Some(left) = room.checked_sub(written_size(&component) + 1) else { break };
        room = left;
        listed.push(component);
    }

    let title = subject.title.map(|title| fitted(title, LONGEST_NAME));
    let warnings = subject.warnings.iter().take(WARNINGS).map(|text| fitted(text, LONGEST_WARNING));
    let mut data = json!({
        "k": subject.k,
        "noun": noun(subject.model),
        "title": title,
        "warnings": warnings.collect::<Json>(),
        "focus": focus.map(|v| carried.place(v)),
        "focusDegree": focus.map(|v| graph.degree(v)),
        "limits": { "vertices": DRAWN_VERTICES, "edges": DRAWN_EDGES },
        "graph": { "vertices": graph.order(), "edges": graph.size() },
        "totals": {
            "components": components.len(),
            "wanted": wanted.len(),
            "covered": memberships.iter().filter(|&&count| count > 0).count(),
            "shared": memberships.iter().filter(|&&count| count > 1).count(),
        },
        "sizes": size_classes(job, wanted.iter().map(|&i| components.get(i).len()))?,
    });
    data["components"] = listed.into();
    data["vertices"] = carried.to_json();
    let room = DATA_BYTES.saturating_sub(written_size(&data));
    data["tree"] = tree.map_or(Ok(Json::Null), |tree| tree.to_json(job, &carried, room))?;
    let title = title.unwrap_or_else(|| format!("{}-{}s", subject.k, noun(subject.model)));
    let page = document::assemble(&title, &data);
    job.charge(page.len())?;
    Ok(page)
}

fn noun(model: Model) -> &'static str {
    match model {
        Model::Vcc => "VCC",
        Model::Ecc => "ECC",
        Model::Core => "core",
    }
}

/// Entry `i` counts the sizes from 2^i up to the next power of two.
fn size_classes(job: &Job<'_>, sizes: impl Iterator<Item = usize>) -> Result<Vec<usize>> {
    let mut counts = Vec::new();
    for size in sizes {
        job.tick(1)?;
        let class = size.ilog2() as usize;
        counts.resize(counts.len().max(class + 1), 0);
        counts[class] += 1;
    }
    Ok(counts)
}
