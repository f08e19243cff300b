//! The k-VCC hierarchy, pruned to fit beside the picture.

use serde_json::{Value as Json, json};

use super::cast::Cast;
use super::ration::rationed;
use super::{MEMBERSHIPS, Subject, fits, measures};
use crate::enumerate::Hierarchy;
use crate::job::{Job, Result};
use crate::models::Model;

/// The ration of the search through every k. It grows with the graph, as the time to read the graph does.
fn checks(edges: usize) -> usize {
    (3000 + edges / 70).min(60_000)
}

/// The most nodes of a tree that is kept whole, and of one that is pruned.
const WHOLE: usize = 1200;
const PRUNED: usize = 400;

/// The most children of one node in a pruned tree. The page's own components get more.
const CHILDREN: usize = 3;
const CURRENT_CHILDREN: usize = 4;

struct Kept {
    /// Its place in the hierarchy.
    index: usize,
    /// Its parent's place among those kept.
    parent: Option<usize>,
    /// The component that it is at the page's k.
    id: Option<usize>,
    children: usize,
    omitted: usize,
}

/// The tree, or null if it takes too long to find.
pub fn of(job: &Job<'_>, subject: &Subject<'_>, cast: &Cast<'_>) -> Result<Json> {
    let graph = subject.graph;
    let Some(Hierarchy { components, nodes }) =
        rationed(job, checks(graph.size()), |job| Hierarchy::of(job, graph))?
    else {
        return Ok(Json::Null);
    };
    // With all of the graph and all of the tree, the page can draw any k by itself.
    let whole = nodes.len() <= if fits(graph.order(), graph.size()) { WHOLE } else { PRUNED };
    let browsable = whole
        && fits(graph.order(), graph.size())
        && subject.model == Model::Vcc
        && components.members().len() <= MEMBERSHIPS;

    let (mut kept, mut wanted, mut id, mut roots) = (Vec::<Kept>::new(), 0, 0, 0);
    let mut counts = job.buf();
    for (i, (set, node)) in components.iter().zip(nodes.iter()).enumerate() {
        let levels = node.k_min as usize - 1..node.k_max as usize;
        job.tick(levels.len())?;
        let current = levels.contains(&(subject.k - 1));
        id += usize::from(current);
        let concerned = subject.concerns(set);
        if concerned {
            wanted += 1;
            counts.grow(job, levels.end, 0u32)?;
            counts[levels].iter_mut().for_each(|count| *count += 1);
        } else if !browsable {
            continue;
        }
        // A parent comes before its children, so what is kept stays a tree.
        let parent = node.parent.map(|parent| kept.binary_search_by_key(&(parent as usize), |k| k.index));
        let Ok(parent) = parent.transpose() else { continue };
        let has_room = kept.len() < PRUNED;
        let siblings = parent.map_or(&mut roots, |parent| &mut kept[parent].children);
        let few = subject.focus.is_some() || *siblings < if current { CURRENT_CHILDREN } else { CHILDREN };
        if whole || has_room && few {
            *siblings += 1;
            let id = (current && subject.model == Model::Vcc).then_some(id);
            kept.push(Kept { index: i, parent, id, children: 0, omitted: 0 });
        } else if let Some(parent) = parent {
            kept[parent].omitted += 1;
        }
    }

    let sets: Vec<&[u32]> = kept.iter().map(|node| components.get(node.index)).collect();
    let measures = if browsable { measures::of(job, graph, &sets)? } else { Vec::new() };
    let (mut listed, mut room) = (Vec::new(), MEMBERSHIPS);
    // Smallest first, since the members of a few giants would take all the room.
    for (at, node) in kept.iter().enumerate().rev() {
        let members = Some(cast.among(job, sets[at])?).filter(|members| members.len() <= room);
        room -= members.as_ref().map_or(0, Vec::len);
        listed.push(json!({
            "parent": node.parent,
            "omitted": node.omitted,
            "kMin": nodes[node.index].k_min,
            "kMax": nodes[node.index].k_max,
            "size": sets[at].len(),
            "id": node.id,
            "members": members,
            "measures": measures.get(at).map(measures::Measures::to_json),
        }));
    }
    listed.reverse();
    Ok(json!({ "nodes": listed, "wanted": wanted, "counts": &counts[..], "browsable": browsable }))
}
