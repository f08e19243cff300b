//! The single vertices and edges whose loss splits a connected component. Finding them takes linear time, and they are
//! then sorted.

use std::cmp::Reverse;

use super::Parts;
use crate::graph::{SimpleGraph, all_blocks, split_head};
use crate::job::{Buf, Job, Result, sort_by};

/// A vertex whose loss splits its connected component.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Articulation {
    /// The vertex.
    pub vertex: u32,
    /// How many parts its loss leaves: at least 2.
    pub parts: usize,
    /// How many vertices are in all those parts but the largest.
    pub cut_off: usize,
}

/// An edge whose loss splits its connected component.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bridge {
    /// The end with the lower vertex number.
    pub source: u32,
    /// The end with the higher vertex number.
    pub target: u32,
    /// How many vertices are in the smaller of the two parts that its loss leaves.
    pub cut_off: usize,
}

/// Every articulation. Those that cut off the most vertices come first, and ties go by vertex number.
pub fn articulations(job: &Job<'_>, graph: &SimpleGraph) -> Result<Buf<Articulation>> {
    let tree = BlockTree::of(job, graph, |_| Ok(()))?;
    let mut found = job.collect(graph.vertices().filter_map(|vertex| {
        let (below, left) = (tree.below[vertex as usize], tree.component_size(vertex) - 1);
        let parts = below.count as usize + usize::from(below.vertices < left);
        (parts > 1).then(|| Articulation { vertex, parts, cut_off: below.cut_off(left) as usize })
    }))?;
    let rank = |one: &Articulation| (Reverse(one.cut_off), one.vertex);
    sort_by(job, &mut found, |a, b| rank(a).cmp(&rank(b)))?;
    Ok(found)
}

/// Every bridge. Those that cut off the most vertices come first, and ties go by the numbers of the ends. `lines` gives
/// the number of parallel lines along each arc, if the network has any. An edge of several lines is no bridge, since
/// its lines fail one at a time.
pub fn bridges(job: &Job<'_>, graph: &SimpleGraph, lines: Option<&[u32]>) -> Result<Buf<Bridge>> {
    let mut edges = job.buf();
    let is_single =
        |[a, b]: [u32; 2]| lines.is_none_or(|lines| graph.arc(a, b).is_some_and(|arc| lines[arc] == 1));
    let tree = BlockTree::of(job, graph, |edge| if is_single(edge) { edges.push(edge) } else { Ok(()) })?;
    let mut found = job.collect(edges.iter().map(|&[child, head]| {
        let side = 1 + tree.below[child as usize].vertices;
        let cut_off = side.min(tree.component_size(head) - side) as usize;
        Bridge { source: child.min(head), target: child.max(head), cut_off }
    }))?;
    let rank = |one: &Bridge| (Reverse(one.cut_off), one.source, one.target);
    sort_by(job, &mut found, |a, b| rank(a).cmp(&rank(b)))?;
    Ok(found)
}

/// Each connected component as a rooted tree of blocks. A block hangs from its *head*, which is its vertex
/// nearest the root.
struct BlockTree {
    /// For each vertex, the parts that would be cut off from the root if it were lost. There is one for each
    /// block that it heads, which consists of that block and all that hangs from it.
    below: Buf<Parts>,
    /// For each vertex, the root of its connected component.
    roots: Buf<u32>,
}

impl BlockTree {
    /// Builds the tree. On the way, it calls `bridge` with each block that is a single edge, as `[child, head]`.
    fn of(
        job: &Job<'_>,
        graph: &SimpleGraph,
        mut bridge: impl FnMut([u32; 2]) -> Result<()>,
    ) -> Result<Self> {
        let mut below = job.filled(graph.order(), Parts::default())?;
        let mut roots = job.collect(graph.vertices())?;
        all_blocks(job, graph, |root, block| {
            let (members, head) = split_head(block);
            let size = members.iter().map(|&v| 1 + below[v as usize].vertices).sum();
            below[head as usize].add(size);
            members.iter().for_each(|&v| roots[v as usize] = root);
            block.try_into().map_or(Ok(()), &mut bridge)
        })?;
        Ok(BlockTree { below, roots })
    }

    fn component_size(&self, v: u32) -> u32 {
        1 + self.below[self.roots[v as usize] as usize].vertices
    }
}
