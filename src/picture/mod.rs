//! A result as one self-contained web page.
//!
//! The Rust code chooses what goes into the page, within fixed limits, and writes it as JSON. The scripts in `page/`
//! lay it out, since only the browser knows how wide a label is. `page/model/data.js` describes the JSON.
//!
//! [`page`] takes a [`Subject`], and makes a [`Group`] of each component. The page also shows the *hierarchy*, or
//! [`Tree`], which holds the k-VCCs of every k, each under the one that contains it. Each node of that tree is a
//! `Group` too.
//!
//! A large graph has more vertices than a page has room for. Those that the page includes are called [`Carried`], and
//! `priority` chooses them. If the page carries every vertex and every edge, `network` adds what it takes to draw the
//! whole graph, and the [`WorstFailures`]: the vertices or edges whose loss cuts off the most.

mod budget;
mod carried;
mod cells;
mod document;
mod failures;
mod groups;
mod network;
mod packed;
mod priority;
mod source;
mod text;
mod tree;

use serde_json::{Value as Json, json};

use self::carried::Carried;
pub use self::cells::VertexCells;
use self::document::written_size;
use self::failures::WorstFailures;
use self::groups::Group;
pub use self::network::Positions;
pub use self::source::describe_source;
pub use self::text::shown;
use self::text::{LONGEST_NAME, fitted};
use self::tree::Tree;
use crate::failures::Fail;
use crate::graph::{Inducer, Sets};
use crate::input::{Input, ReadOptions};
use crate::job::{Job, Result};
use crate::models::Model;

/// The most bytes in a page, unless the options `x` and `y` give the vertices positions. The tree is written last, and
/// gets the room that is left.
const PAGE_BYTES: usize = 6_000_000;

/// The most bytes for the tree in a page with positions. Such a page carries the whole graph, so its total size has no
/// fixed limit.
const PLACED_TREE_BYTES: usize = 1_000_000;

/// The most components that a page lists, and the most bytes that they take.
const LISTED: usize = 2500;
const LISTED_BYTES: usize = 1_100_000;

/// The most vertices and edges in one drawing.
const DRAWN_VERTICES: usize = 1500;
const DRAWN_EDGES: usize = 150_000;

/// The most warnings shown, and the most bytes of each.
const WARNINGS: usize = 20;
const LONGEST_WARNING: usize = 2000;

const NO_FAILURES: &str =
    "the network is too large to draw whole, so the picture shows no failures; kvcc_failures lists them";

/// What a page is about. Of the title, a name or a label, no more than [`LONGEST_NAME`] bytes are shown.
pub struct Subject<'a> {
    pub input: &'a Input,
    /// The options by which `input` was read.
    pub reading: &'a ReadOptions,
    pub model: Model,
    pub k: usize,
    /// All the model's components at `k`, in the order of their ids.
    pub components: &'a Sets,
    pub focus: Option<u32>,
    pub title: Option<&'a str>,
    /// The result of [`describe_source`].
    pub source: &'a str,
    pub warnings: &'a [String],
    /// What is shown in place of the vertices' names.
    pub labels: Option<VertexCells>,
    pub colours: Option<VertexCells>,
    pub positions: Option<Positions>,
    pub fail: Fail,
}

impl Subject<'_> {
    /// Whether the page tries to carry the whole graph.
    fn is_drawn_whole(&self) -> bool {
        let graph = &self.input.graph;
        self.positions.is_some() || network::can_be_laid_out(graph) || fits(graph.order(), graph.size())
    }

    /// Whether the page is about this set. With a focus, only the sets that hold it are.
    fn concerns(&self, set: &[u32]) -> bool {
        self.focus.is_none_or(|focus| set.binary_search(&focus).is_ok())
    }
}

/// Whether one drawing can hold this many vertices and edges.
fn fits(vertices: usize, edges: usize) -> bool {
    vertices <= DRAWN_VERTICES && edges <= DRAWN_EDGES
}

/// The page. It depends on the subject alone, and without positions it never exceeds [`PAGE_BYTES`].
pub fn page(job: &Job<'_>, subject: &Subject<'_>) -> Result<String> {
    let Subject { input: Input { graph, .. }, components, focus, .. } = *subject;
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

    let mut data = totals(job, subject, &wanted, &memberships)?;
    data["focus"] = json!(focus.map(|v| carried.place(v)));
    data["components"] = listed_components(job, &groups, &wanted, &carried)?.into();
    let failures = carried.is_whole_graph().then(|| WorstFailures::find(job, subject)).transpose()?;
    data["warnings"] = warnings(job, subject, failures.as_ref())?;
    data["network"] =
        failures.map_or(Ok(Json::Null), |failures| network::to_json(job, subject, &failures))?;
    data["vertices"] = carried.to_json();
    let room = match subject.positions {
        Some(_) => PLACED_TREE_BYTES,
        // `data` already has the title, but it appears a second time in the HTML, where escaping may turn one byte into
        // six. Ten times its greatest length is kept free for that.
        None => PAGE_BYTES.saturating_sub(document::fixed_bytes() + 10 * LONGEST_NAME + written_size(&data)),
    };
    data["tree"] = tree.map_or(Ok(Json::Null), |tree| tree.to_json(job, &carried, room))?;
    let default_title = format!("Components at k = {}", subject.k);
    let page = document::assemble(data["title"].as_str().unwrap_or(&default_title), &data);
    job.charge(page.len())?;
    Ok(page)
}

/// The part of the page's JSON that refers to no particular vertex: settings, limits and counts. `wanted` has the
/// indices of the components that the page is about.
fn totals(job: &Job<'_>, subject: &Subject<'_>, wanted: &[usize], memberships: &[u32]) -> Result<Json> {
    let Subject { input: Input { graph, .. }, components, .. } = *subject;
    Ok(json!({
        "k": subject.k,
        "model": Model::NAMED.iter().find(|(_, model)| *model == subject.model).map(|(name, _)| name),
        "title": subject.title.map(|title| fitted(title, LONGEST_NAME)),
        "source": subject.source,
        "colourColumn": subject.colours.as_ref().map(|colours| fitted(&colours.column, LONGEST_NAME)),
        "focusDegree": subject.focus.map(|v| graph.degree(v)),
        "limits": { "vertices": DRAWN_VERTICES, "edges": DRAWN_EDGES },
        "graph": { "vertices": graph.order(), "edges": graph.size() },
        "totals": {
            "components": components.len(),
            "wanted": wanted.len(),
            "covered": memberships.iter().filter(|&&count| count > 0).count(),
            "shared": memberships.iter().filter(|&&count| count > 1).count(),
        },
        "sizes": size_classes(job, wanted.iter().map(|&i| components.get(i).len()))?,
    }))
}

fn warnings(job: &Job<'_>, subject: &Subject<'_>, failures: Option<&WorstFailures>) -> Result<Json> {
    let edges = failures.filter(|_| !subject.reading.quiet).into_iter().flat_map(WorstFailures::edges);
    let of_edges = subject.input.repeated_rows_warning(job, edges)?;
    let is_about_supply = subject.input.details.roots.is_some() || subject.input.details.weights.is_some();
    let no_failures = (is_about_supply && failures.is_none()).then_some(NO_FAILURES);
    let all = subject.warnings.iter().chain(&of_edges).map(String::as_str).chain(no_failures);
    Ok(all.take(WARNINGS).map(|text| fitted(text, LONGEST_WARNING)).collect())
}

/// As many of the components as there is room for, the largest first. `positions` has the index of each group among
/// all the subject's components.
fn listed_components(
    job: &Job<'_>,
    groups: &[Group<'_>],
    positions: &[usize],
    carried: &Carried<'_>,
) -> Result<Vec<Json>> {
    let (mut listed, mut room) = (Vec::new(), LISTED_BYTES);
    for (group, position) in groups.iter().zip(positions) {
        let shared = group.set.iter().filter(|&&v| carried.memberships[v as usize] > 1).count();
        let more = json!({ "id": position + 1, "shared": shared });
        let component = group.to_json(job, carried, carried.among(job, group.set)?, more)?;
        let Some(left) = room.checked_sub(written_size(&component) + 1) else { break };
        room = left;
        listed.push(component);
    }
    Ok(listed)
}

/// A histogram of the sizes. Entry `i` counts those that are at least 2^i and less than 2^(i + 1).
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
