//! Decides which vertices a page *carries*, which means that they are written into its data, when it has no room for
//! all.

use std::cmp::Reverse;

use super::Subject;
use super::carried::Carried;
use super::groups::{EXCERPT, Group};
use crate::job::{Job, Result, sort_by};

/// Adds vertices to `carried`, the most useful first, for as long as the page has room:
///
/// - First come the vertices that are to be drawn, with their edges: the whole graph if it is drawn whole, the focus
///   and some of its neighbours, and the members of each group. Of a group that is too large to draw, only its
///   [`Group::excerpt`] is added. A node whose members are all adjacent adds nothing here, if it is small enough to
///   draw.
/// - Next come, by name only, the vertices that the page's text mentions: each group's best-connected members, whose
///   names label the group, the vertices of each group's worst cuts, and any members still missing from the components
///   that are small enough to draw.
/// - Last come all other vertices, also by name only.
///
/// The groups are the `components` at the chosen k and the `nodes` of the hierarchy. Both lists must have the largest
/// group first.
pub fn fill(
    job: &Job<'_>,
    subject: &Subject<'_>,
    components: &[Group<'_>],
    nodes: &[Group<'_>],
    carried: &mut Carried<'_>,
) -> Result<()> {
    let graph = &subject.input.graph;
    if subject.is_drawn_whole() {
        carried.add_with_edges(job, &job.collect(graph.vertices())?)?;
    }
    if let Some(focus) = subject.focus {
        carried.add_with_edges(job, &[focus])?;
        // These neighbours are always added, but matter most if the focus is in no component. There is then nothing
        // else to show.
        carried.add_with_edges(job, &graph.neighbours(focus)[..graph.degree(focus).min(EXCERPT)])?;
    }
    for group in components {
        carried.add_with_edges(job, if group.fits() { group.set } else { &group.excerpt })?;
    }
    for group in nodes {
        // If every two members are adjacent, the page can draw the group without being told its edges.
        let is_drawn = group.fits() && !group.is_complete();
        carried.add_with_edges(job, if is_drawn { group.set } else { &group.excerpt })?;
    }

    let all = || components.iter().chain(nodes);
    all().try_for_each(|group| carried.add_names(job, &group.leaders[..1]))?;
    all().try_for_each(|group| carried.add_names(job, &group.leaders))?;
    for (cut, _) in all().flat_map(|group| &group.cuts).flat_map(|cuts| &cuts.worst) {
        carried.add_names(job, cut)?;
    }
    components.iter().filter(|group| group.fits()).try_for_each(|group| carried.add_names(job, group.set))?;

    // The page can count the overlap of two components only among the vertices that it carries. So vertices that are
    // in several components come first.
    let mut listings = job.filled(graph.order(), 0u8)?;
    for &v in components.iter().flat_map(|group| group.set) {
        job.tick(1)?;
        listings[v as usize] = (listings[v as usize] + 1).min(2);
    }
    let rank = |v: u32| {
        let cohesion = carried.cohesion.map_or(0, |cohesion| cohesion[v as usize]);
        Reverse((listings[v as usize], carried.memberships[v as usize] > 0, cohesion, graph.degree(v) as u32))
    };
    let mut rest = job.collect(graph.vertices().map(|v| (rank(v), v)))?;
    sort_by(job, &mut rest, Ord::cmp)?;
    rest.iter().try_for_each(|&(_, v)| carried.add_names(job, &[v]))
}
