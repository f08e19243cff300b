//! Finds *blocks*, by the depth-first search of Hopcroft and Tarjan (1973), in O(n + m). A block is a maximal
//! subgraph that the loss of one vertex cannot split. It may be a single edge.
//!
//! A vertex is *open* from when the search enters it until its block has been reported, and the open vertices
//! are kept on a stack.

use super::Graph;
use crate::job::{Buf, Job, Result, prefetch};

/// A vertex on the search's path.
#[derive(Clone, Copy)]
struct Frame {
    /// Its position in the stack of open vertices.
    position: u32,
    /// The next of its arcs to follow. They end at `end`.
    arc: u32,
    end: u32,
    /// The lowest label of a vertex next to it, or next to one of its descendants.
    low: u32,
}

/// The labels of vertices that are not open. A `LEAF` has one neighbour, and has not been seen yet.
const UNSEEN: u32 = 0;
const LEAF: u32 = u32::MAX - 1;
const CLOSED: u32 = u32::MAX;

/// Calls `found` on each block of three or more vertices: these are the 2-VCCs.
pub fn blocks(job: &Job<'_>, graph: &Graph, mut found: impl FnMut(&[u32]) -> Result<()>) -> Result<()> {
    all_blocks(job, graph, |_, block| if block.len() > 2 { found(block) } else { Ok(()) })
}

/// Calls `found` on each block, single edges too, with the root of its connected component. A block's last
/// vertex is its head, the one nearest the root, and the others are in the order in which the search met them.
/// A block comes after the blocks that its other vertices head.
pub fn all_blocks(job: &Job<'_>, graph: &Graph, found: impl FnMut(u32, &[u32]) -> Result<()>) -> Result<()> {
    blocks_from(job, graph, graph.vertices(), found)
}

/// As [`all_blocks`], for the connected components that hold one of `roots`. The first of them in a component is
/// its root.
pub fn blocks_from(
    job: &Job<'_>,
    graph: &Graph,
    roots: impl IntoIterator<Item = u32>,
    mut found: impl FnMut(u32, &[u32]) -> Result<()>,
) -> Result<()> {
    // An open vertex's label is its position plus one, which orders ancestors before descendants. The search
    // need not enter a leaf, unless it is the root.
    let unseen = |v| if graph.degree(v) == 1 { LEAF } else { UNSEEN };
    let mut labels = job.collect(graph.vertices().map(unseen))?;
    let mut open: Buf<u32> = job.with_capacity(graph.order() + 1)?;
    let mut path: Buf<Frame> = job.with_capacity(graph.order())?;
    let enter = |v: u32, labels: &mut [u32], open: &mut Buf<u32>| {
        let (position, arcs) = (open.len() as u32, graph.arcs(v));
        open.put(v);
        labels[v as usize] = position + 1;
        // Start loading the first few neighbours' data, or the search would wait for each in turn.
        graph.neighbours(v).iter().take(8).for_each(|&w| {
            prefetch(labels, w as usize);
            graph.prefetch_list(w);
        });
        Frame { position, arc: arcs.start as u32, end: arcs.end as u32, low: position + 1 }
    };
    for root in roots {
        if !matches!(labels[root as usize], UNSEEN | LEAF) {
            continue;
        }
        job.tick(1)?;
        open.clear();
        let mut top = enter(root, &mut labels, &mut open);
        loop {
            while top.arc < top.end {
                let w = graph.targets[top.arc as usize];
                top.arc += 1;
                match labels[w as usize] {
                    UNSEEN => {
                        job.tick(graph.degree(w))?;
                        path.put(top);
                        top = enter(w, &mut labels, &mut open);
                    }
                    LEAF => {
                        job.tick(4)?;
                        labels[w as usize] = CLOSED;
                        found(root, &[w, open[top.position as usize]])?;
                    }
                    label => top.low = top.low.min(label),
                }
            }
            let Some(parent) = path.pop() else { break };
            job.tick(4)?;
            if top.low > parent.position {
                // No edge leads from this subtree to above the parent. So its open vertices, with the parent,
                // are a block.
                let first = top.position as usize;
                open[first..].iter().for_each(|&v| labels[v as usize] = CLOSED);
                open.put(open[parent.position as usize]);
                found(root, &open[first..])?;
                open.truncate(first);
            }
            top = Frame { low: parent.low.min(top.low), ..parent };
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_edge_of_a_star_reports_work_so_that_it_can_be_interrupted() {
        let job = Job::new(usize::MAX, 1, None);
        for size in [2, 10, 1000] {
            let edges = job.collect((0..1000).map(|v| [v, v / size * size])).unwrap();
            let (graph, mut reports) = (Graph::from_edges(&job, 1000, edges).unwrap(), Vec::new());
            all_blocks(&job, &graph, |_, _| {
                reports.push(job.work_done());
                Ok(())
            })
            .unwrap();
            reports.dedup();
            assert_eq!(reports.len(), graph.size(), "stars of {size}");
        }
    }
}
