//! A second search, from the whole graph at a level on the way, for another thread.
//!
//! A giant component with too few levels for a chain is searched level by level, which one thread must do. So
//! the first search stops short of some level, and the second starts there. Its first components then need
//! their parents, which takes a pass over those of the level below and a sort of their overlaps.

use super::Hierarchy;
use super::chain::FEWEST_LEVELS;
use crate::enumerate::piece::Piece;
use crate::job::{Job, Result, Stop, sort_by};

/// About what a search holds for each vertex of its piece.
const SEARCH_BYTES: u64 = 70;

/// The level of the second search, if one pays and there is room for it.
pub fn level(job: &Job<'_>, first: &Piece<'_>) -> Option<usize> {
    let graph = first.graph();
    // An edge lasts at most up to the degree of its weaker end, so about half the work lies below this.
    let level = (graph.typical_weaker_degree() / 2 + 1).max(3);
    let (order, arcs) = graph.measure_from(level);
    let [n, m, order, arcs] = [graph.order(), graph.size(), order, arcs].map(|count| count as u64);
    // A search copies at most five eighths of its piece.
    let graphs = (8 * m + 8 * n) * (1 + u64::from(first.is_copy())) + (4 * arcs).min(5 * m);
    let has_room = graphs + SEARCH_BYTES * (n + order) <= 32 * m + 64 * n;
    (job.threads_for(graph.size()) > 1 && level <= FEWEST_LEVELS + 1 && has_room).then_some(level)
}

/// Gives the components that start at that level their parents.
pub fn find_parents(job: &Job<'_>, hierarchy: &mut Hierarchy, order: usize, level: u32) -> Result<()> {
    job.mark("second start");
    let Hierarchy { components, nodes } = hierarchy;
    // Each vertex's first component of the level below and their number; and its further ones.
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
        let rarest = members.iter().copied().min_by_key(|&v| firsts[v as usize].1).ok_or(Stop::Bug)?;
        let (first, count) = firsts[rarest as usize];
        job.tick(members.len() + count as usize * level as usize)?;
        let more = others[others.partition_point(|other| other.0 < rarest)..].iter().take(count as usize - 1);
        // Two components of one level share fewer vertices than this.
        let holds = |&parent: &u32| {
            members[..level as usize].iter().all(|v| components.get(parent as usize).binary_search(v).is_ok())
        };
        node.parent =
            Some([first].into_iter().chain(more.map(|other| other.1)).find(holds).ok_or(Stop::Bug)?);
    }
    Ok(())
}
