//! Lets a second thread search the upper levels, while the first searches the lower ones.
//!
//! A *level* is a value of k. If a giant component lasts through many levels, `chain.rs` finds them all at once, as a
//! *chain* of nested components. With too few levels for that, the giant is searched level by level. Each level needs
//! the result of the one before, so this would keep only one thread busy. Instead, the first search stops just below
//! some level, and a second search starts from the whole graph at that level.
//!
//! The components that the second search finds at its first level lack their parents, since those are found by the
//! first search. [`find_parents`] links them up at the end.

use super::Hierarchy;
use super::chain::FEWEST_LEVELS;
use crate::enumerate::piece::Piece;
use crate::job::{Job, Result, Stop, sort_by};

/// A `lead` for [`level`] that gives the two searches about the same work. The upper levels are the costlier.
pub const FOR_EVEN_WORK: usize = 2;

/// A `lead` for [`level`] that leaves the second search a smaller part of the graph, so that it adds less memory.
pub const FOR_LITTLE_MEMORY: usize = 3;

/// Roughly how many bytes a search needs for each vertex of its piece.
const SEARCH_BYTES: u64 = 70;

/// The level at which to start the second search. It is `None` if there is only one thread, if there seem to be enough
/// levels for a chain, or if two searches would pass the hierarchy's aim for memory, which is 32 bytes an edge plus 64
/// a vertex.
///
/// If an edge's ends have the degrees 8 and 20, it is in no component above level 8. So most of the work is over by the
/// level that is the median of that lower degree, over all edges. Half of that level is taken as the middle of the
/// work, and the second search starts `lead` levels above the middle, but never below level 3.
pub fn level(job: &Job<'_>, first: &Piece<'_>, lead: usize) -> Option<usize> {
    let graph = first.graph();
    let middle = graph.typical_weaker_degree() / 2;
    let level = (middle + lead).max(3);
    let (order, arcs) = graph.measure_from(level);
    let [n, m, order, arcs] = [graph.order(), graph.size(), order, arcs].map(|count| count as u64);
    // The bytes for the graph, for its renumbered copy if there is one, and for the subgraph that the second search may
    // copy out. A subgraph is copied only if it has at most five eighths of the arcs.
    let graphs = (8 * m + 8 * n) * (1 + u64::from(first.is_copy())) + (4 * arcs).min(5 * m);
    let has_room = graphs + SEARCH_BYTES * (n + order) <= 32 * m + 64 * n;
    (job.threads_for(graph.size()) > 1 && middle <= FEWEST_LEVELS && has_room).then_some(level)
}

/// Finds the parent of each component that starts at `level`. It takes a pass over the components of the level below,
/// and a sort of the vertices that are in several of them.
pub fn find_parents(job: &Job<'_>, hierarchy: &mut Hierarchy, order: usize, level: u32) -> Result<()> {
    job.mark("second start");
    let Hierarchy { components, nodes } = hierarchy;
    // For each vertex, `firsts` has the first component that holds it at the level below, and how many do.
    // `others` lists the further ones, as pairs of a vertex and a component.
    let (mut firsts, mut others) = (job.filled(order, (0, 0u32))?, job.buf());
    for (parent, members) in
        (0..).zip(components.iter()).filter(|&(i, _)| nodes[i as usize].k_max + 1 == level)
    {
        job.tick(members.len())?;
        for &v in members {
            match &mut firsts[v as usize] {
                first @ (_, 0) => *first = (parent, 1),
                (_, count) => {
                    *count += 1;
                    others.push((v, parent))?;
                }
            }
        }
    }
    sort_by(job, &mut others, Ord::cmp)?;
    for (members, node) in components.iter().zip(nodes.iter_mut()).filter(|(_, node)| node.k_min == level) {
        // The parent holds every member. So take the member that is in the fewest components of the level below, and
        // try only those components.
        let rarest = members.iter().copied().min_by_key(|&v| firsts[v as usize].1).ok_or(Stop::Bug)?;
        let (first, count) = firsts[rarest as usize];
        job.tick(members.len() + count as usize * level as usize)?;
        let more = others[others.partition_point(|other| other.0 < rarest)..].iter().take(count as usize - 1);
        // Two components of the level below share fewer than `level` vertices, so only the parent can hold
        // this many members.
        let holds = |&parent: &u32| {
            members[..level as usize].iter().all(|v| components.get(parent as usize).binary_search(v).is_ok())
        };
        node.parent =
            Some([first].into_iter().chain(more.map(|other| other.1)).find(holds).ok_or(Stop::Bug)?);
    }
    Ok(())
}
