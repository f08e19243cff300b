//! The k-VCCs of every k, as a tree in which each component's parent is the one that holds it at the level
//! below. A *level* is a value of k.
//!
//! [`Hierarchy::of`] starts the search, and puts the results of all threads in order. The search itself is
//! [`Levels`], which goes from each component to those inside it, and puts them in its thread's [`Findings`].
//! [`cohesion`] runs the same search, but keeps only one number for each vertex. The search has three helpers:
//!
//! | File | What it finds |
//! |---|---|
//! | `blocks.rs` | Levels 1 and 2, by one pass over the graph |
//! | `chain.rs` | Many levels of one giant component at once |
//! | `second_start.rs` | The upper levels, on another thread, if there are too few levels for `chain.rs` |

mod blocks;
mod chain;
mod findings;
mod levels;
mod second_start;

use std::sync::Mutex;
use std::sync::atomic::AtomicU32;

use super::framework::SetKind;
use super::piece::Piece;
use super::tasks;
use crate::graph::{Sets, SimpleGraph};
use crate::job::{Buf, Job, Result, Stop};
use findings::Findings;
use levels::{Levels, Step};
use second_start::{FOR_EVEN_WORK, FOR_LITTLE_MEMORY};

/// Each thread needs memory of its own, and any further threads would only wait for the threads that search the largest
/// pieces.
const MOST_THREADS: usize = 8;

pub struct Hierarchy {
    /// Every distinct k-VCC, largest first, in the order of [`Sets::ranked`]. So a parent comes before its children.
    pub components: Sets,
    /// One for each component.
    pub nodes: Buf<Node>,
}

/// A component's place in the tree. It is a k-VCC for each k from `k_min` to `k_max`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Node {
    /// The index of the component that holds this one at level `k_min - 1`. It is `None` if `k_min` is 1.
    pub parent: Option<u32>,
    pub k_min: u32,
    pub k_max: u32,
}

/// Searches every level, and returns what each thread has found. The upper levels may be given to a second search,
/// which runs beside the first. In that case the level at which it started is returned too. A larger `second_lead`
/// makes it start at a higher level; see [`second_start::level`].
fn search<'a>(
    job: &Job<'_>,
    graph: &SimpleGraph,
    second_lead: usize,
    tickets: &'a AtomicU32,
    findings: impl Fn(&Job<'_>) -> Findings<'a> + Sync,
) -> Result<(Vec<Findings<'a>>, Option<usize>)> {
    // `Piece::first` may make a renumbered copy of the graph, in which neighbours lie close together in memory. It
    // judges for one k whether that pays. This search covers every k, so it passes the k that is likely to take the
    // most work. For a graph whose degrees are all alike, that is where it breaks up, at about 0.6 times its mean
    // degree.
    let costliest = (6 * graph.size() as u64 / (5 * graph.order() as u64 + 1)) as usize + 1;
    let first = Piece::first(job, graph, costliest, 0)?;
    let second = second_start::level(job, &first, second_lead);
    let lower =
        Step { kind: SetKind::Component, k: 0, within: None, last: second.map_or(usize::MAX, |k| k - 1) };
    let upper = second.map(|k| Step { kind: SetKind::Part, k, within: None, last: usize::MAX });
    let steps: Vec<Step> = [lower].into_iter().chain(upper).collect();
    let threads = job.threads_for(graph.size()).min(MOST_THREADS);
    let start = |job: &Job<'_>| Levels::new(job, tickets, findings(job));
    let shares = tasks::run(job, threads, first, &steps, start, Levels::serve)?;
    Ok((shares.into_iter().map(|share| share.findings).collect(), second))
}

/// For each vertex, the largest k at which it is in a k-VCC, or 0. This equals [`Hierarchy::cohesion`], but takes
/// less memory, since it never lists the members of the components.
pub fn cohesion(job: &Job<'_>, graph: &SimpleGraph) -> Result<Buf<u32>> {
    let (cohesion, tickets) = (Mutex::new(job.filled(graph.order(), 0)?), AtomicU32::new(0));
    search(job, graph, FOR_LITTLE_MEMORY, &tickets, |_| Findings::Cohesion(&cohesion))?;
    cohesion.into_inner().map_err(|_| Stop::Bug)
}

impl Hierarchy {
    pub fn of(job: &Job<'_>, graph: &SimpleGraph) -> Result<Hierarchy> {
        let tickets = AtomicU32::new(0);
        let (shares, second) =
            search(job, graph, FOR_EVEN_WORK, &tickets, |job| Findings::Tree(Sets::new(job), job.buf()))?;
        let mut hierarchy = Hierarchy::merged(job, shares)?;
        if let Some(level) = second {
            second_start::find_parents(job, &mut hierarchy, graph.order(), level as u32)?;
        }
        Ok(hierarchy)
    }

    /// Puts the components that the threads found in their final order. During the search, a node names its parent by a
    /// *ticket*, which is a provisional number from a counter that the threads share. Here each ticket is replaced by
    /// the parent's index in the final order.
    fn merged(job: &Job<'_>, shares: Vec<Findings<'_>>) -> Result<Hierarchy> {
        let (mut sets, mut found) = (Vec::new(), Vec::new());
        for share in shares {
            let Findings::Tree(components, nodes) = share else { return Err(Stop::Bug) };
            sets.push(components);
            found.push(nodes);
        }
        let (components, places) = Sets::ranked(job, &sets)?;

        let mut by_ticket = job.filled(places.len(), 0)?;
        let found = || found.iter().flat_map(|nodes| nodes.iter()).zip(places.iter());
        found().for_each(|(&(ticket, _), &place)| by_ticket[ticket as usize] = place);
        let mut nodes = job.filled(components.len(), Node { parent: None, k_min: u32::MAX, k_max: 0 })?;
        for (&(_, node), &place) in found() {
            job.tick(1)?;
            // A component may have been recorded twice, for its lower and for its upper levels. That happens, for
            // example, if the second search started within its range of levels. The two records are merged. If the
            // upper record names the lower as its parent, that link is dropped, since the component would be its own
            // parent.
            let parent =
                node.parent.map(|ticket| by_ticket[ticket as usize]).filter(|&parent| parent != place);
            let merged = &mut nodes[place as usize];
            merged.parent = merged.parent.or(parent);
            merged.k_min = merged.k_min.min(node.k_min);
            merged.k_max = merged.k_max.max(node.k_max);
        }
        Ok(Hierarchy { components, nodes })
    }

    /// For each vertex below `order`, the largest k at which it is in a k-VCC, or 0.
    pub fn cohesion(&self, job: &Job<'_>, order: usize) -> Result<Buf<u32>> {
        let mut cohesion = job.filled(order, 0)?;
        for (members, node) in self.components.iter().zip(self.nodes.iter()) {
            job.tick(members.len())?;
            members.iter().for_each(|&v| cohesion[v as usize] = node.k_max.max(cohesion[v as usize]));
        }
        Ok(cohesion)
    }
}
