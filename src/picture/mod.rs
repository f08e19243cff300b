//! A result as one self-contained web page.
//!
//! This side chooses what the page carries, within fixed limits, and writes it as JSON. The scripts in
//! `page/` lay it out, since only the browser knows how wide a label is. `page/data.js` describes the JSON.

mod cast;
mod document;
mod measures;
mod names;
mod overlaps;
mod ration;
mod tree;

use serde_json::{Value as Json, json};

use self::cast::Cast;
use crate::graph::{Graph, Sets};
use crate::job::{Job, Result};
use crate::models::Model;

/// The most components that a page lists.
const LISTED: usize = 2500;

/// The most vertices, edges and regions in one drawing.
const DRAWN_VERTICES: usize = 1500;
const DRAWN_EDGES: usize = 20_000;
const DRAWN_REGIONS: usize = 400;

/// The most entries in the member lists of the components, and again in those of the tree.
const MEMBERSHIPS: usize = 120_000;

/// What a page is about.
pub struct Subject<'a> {
    pub graph: &'a Graph,
    pub model: Model,
    pub k: usize,
    /// All the model's components at `k`, in the order of their ids.
    pub components: &'a Sets,
    pub focus: Option<u32>,
    /// A vertex's text, of which no more than [`LONGEST_NAME`] bytes are shown.
    pub name: &'a dyn Fn(u32) -> String,
}

pub use names::LONGEST_NAME;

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
    let Subject { graph, components, .. } = *subject;
    let memberships = components.memberships(job, graph.order())?;
    let mut wanted = job.buf();
    for (i, set) in components.iter().enumerate() {
        job.tick(1)?;
        if subject.concerns(set) {
            wanted.push(i)?;
        }
    }
    let sets: Vec<&[u32]> = wanted.iter().take(LISTED).map(|&i| components.get(i)).collect();
    let measures = measures::of(job, graph, &sets)?;

    let mut cast = Cast::new(job, subject)?;
    let mut excerpts = Vec::new();
    for (set, measures) in sets.iter().zip(&measures) {
        excerpts.push(if fits(set.len(), measures.edges) {
            cast.admit(job, set)?;
            None
        } else {
            Some(cast.admit_excerpt(job, set, subject.focus, &memberships)?)
        });
    }

    let (mut listed, mut room) = (Vec::new(), MEMBERSHIPS);
    for (i, set) in sets.iter().enumerate() {
        let members = cast.among(job, set)?;
        let Some(left) = room.checked_sub(members.len()) else { break };
        room = left;
        listed.push(json!({
            "id": wanted[i] + 1,
            "size": set.len(),
            "shared": set.iter().filter(|&&v| memberships[v as usize] > 1).count(),
            "measures": measures[i].to_json(),
            "members": members,
            "excerpt": excerpts[i],
        }));
    }

    let data = json!({
        "k": subject.k,
        "noun": noun(subject.model),
        "focus": subject.focus.map(|v| cast.place(v)),
        "limits": { "vertices": DRAWN_VERTICES, "edges": DRAWN_EDGES, "regions": DRAWN_REGIONS },
        "graph": { "vertices": graph.order(), "edges": graph.size() },
        "totals": {
            "components": components.len(),
            "wanted": wanted.len(),
            "covered": memberships.iter().filter(|&&count| count > 0).count(),
            "shared": memberships.iter().filter(|&&count| count > 1).count(),
        },
        "sizes": size_classes(job, wanted.iter().map(|&i| components.get(i).len()))?,
        "names": names::of(job, cast.vertices(), subject.name)?,
        "memberships": cast.vertices().iter().map(|&v| memberships[v as usize]).collect::<Json>(),
        "earlier": cast.earlier_neighbours(),
        "overlaps": overlaps::of(job, graph.order(), &sets[..listed.len()])?,
        "components": listed,
        "tree": tree::of(job, subject, &cast)?,
    });
    let page = document::assemble(&format!("{}-{}s", subject.k, noun(subject.model)), &data);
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
