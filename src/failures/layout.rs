//! Puts the vertices in one sequence, called the *row*. Its order is such that each part into which a failure breaks
//! the graph is a few *spans*, or ranges of positions.
//!
//! The blocks of a connected component form a tree, in which each block hangs from its head. A block with all that
//! hangs from it is a *branch* of its head. In the row, each vertex is followed by its branches, and a branch lists
//! its block's members in turn. If `a` heads the block `{a, b, c}`, and `b` heads `{b, d}`, the row is `a b d c`.
//!
//! A block may also hold nodes that are not vertices, which `nodes.rs` adds: a *midpoint* stands for a line that can
//! fail, and the *supply* is joined to every root. These take up no room in the row.
//!
//! The *load* of a span is the number of its vertices together with their total weight. It is the difference of two
//! running totals, so it takes constant time to find.

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::Sub;

use super::load::{Load, Scale};
use crate::graph::{Details, Sets, split_head};
use crate::job::{Buf, Job, Result};

/// The positions in the row from `start` up to `end`.
#[derive(Clone, Copy, Default)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn len(self) -> u32 {
        self.end - self.start
    }

    pub fn contains(self, position: u32) -> bool {
        (self.start..self.end).contains(&position)
    }

    /// What is left of the span once these holes are removed. There may be up to three. Each hole that is not empty
    /// must lie within the span, and after the holes before it.
    pub fn without<const HOLES: usize>(self, holes: [Span; HOLES]) -> Region {
        let (mut pieces, mut start) = ([Span::default(); 4], self.start);
        for (piece, hole) in pieces.iter_mut().zip(holes).filter(|(_, hole)| hole.len() > 0) {
            *piece = Span { start, end: hole.start };
            start = hole.end;
        }
        pieces[HOLES] = Span { start, end: self.end };
        Region(pieces)
    }
}

/// A set of vertices, as up to four spans. Those that are not empty are in ascending order.
#[derive(Clone, Copy)]
pub struct Region([Span; 4]);

impl Region {
    pub fn pieces(&self) -> impl Iterator<Item = Span> {
        self.0.iter().copied().filter(|piece| piece.len() > 0)
    }

    pub fn is_empty(&self) -> bool {
        self.pieces().next().is_none()
    }
}

impl From<Span> for Region {
    fn from(span: Span) -> Region {
        span.without([])
    }
}

/// What a failure does to its connected component: all of it is cut off, except what has failed and the part that is
/// *kept*. That is the part which the roots still reach, or the heaviest part if there are no roots.
#[derive(Clone, Copy)]
pub struct Outcome {
    pub component: Span,
    pub kept: Region,
    /// For each thing that fails, the span that holds just that vertex. It is empty if the thing is an edge, and the
    /// second is empty if only one thing fails.
    pub failed: [Span; 2],
}

impl Outcome {
    /// The outcome in which the whole component is cut off. It serves as an upper bound on any real outcome
    /// there.
    pub fn losing_all(component: Span) -> Outcome {
        Outcome { component, kept: Span::default().into(), failed: [Span::default(); 2] }
    }

    /// The sum of some measure over what is cut off.
    pub fn total<T: Sum + Sub<Output = T>>(&self, measure: impl Fn(Span) -> T) -> T {
        measure(self.component) - self.kept.pieces().chain(self.failed).map(&measure).sum()
    }

    /// The positions that are cut off.
    pub fn positions(&self) -> impl Iterator<Item = u32> {
        let starts = [self.component.start].into_iter().chain(self.kept.pieces().map(|piece| piece.end));
        let ends = self.kept.pieces().map(|piece| piece.start).chain([self.component.end]);
        let gaps = starts.zip(ends).flat_map(|(start, end)| start..end);
        gaps.filter(|&position| !self.failed.iter().any(|failed| failed.contains(position)))
    }
}

pub struct Layout<'a> {
    pub scale: Scale<'a>,
    /// Whether the network has roots. If so, the row holds just the vertices that they reach, as one component.
    pub has_roots: bool,
    /// The number of vertices in the graph. Higher nodes are midpoints, or the supply.
    order: usize,
    /// For each node, the span that holds it and its branches. The span is empty for a node that is in no block.
    spans: Buf<Span>,
    /// The position at which each connected component starts, and then the length of the row.
    components: Buf<u32>,
    /// For each position, the total load of all positions before it. This is `None` if vertices have no weights.
    totals: Option<Buf<Load>>,
    /// For each vertex, its two heaviest branches, the heavier first. This and `firsts` serve to choose the part that
    /// is kept, so they are empty if there are roots.
    heaviest: Buf<[Span; 2]>,
    /// A segment tree that finds the lowest-numbered vertex in a span. Its second half holds the vertex at
    /// each position of the row, and item `i` of its first half is the lesser of items `2i` and `2i + 1`.
    firsts: Buf<u32>,
}

impl<'a> Layout<'a> {
    /// Lays out a graph of `order` vertices and at most `nodes` nodes. Each list in `blocks` must have its head last,
    /// and must come after the blocks that hang from its other members.
    pub fn new(
        job: &Job<'_>,
        order: usize,
        nodes: usize,
        blocks: &Sets,
        details: &'a Details,
    ) -> Result<Self> {
        let mut layout = Layout {
            scale: Scale::new(details.weights.as_ref()),
            has_roots: details.roots.is_some(),
            order,
            spans: job.filled(nodes, Span::default())?,
            components: job.collect([0])?,
            totals: None,
            heaviest: job.buf(),
            firsts: job.buf(),
        };
        layout.place(job, blocks)?;
        if details.weights.is_some() {
            layout.sum_loads(job)?;
        }
        if !layout.has_roots {
            layout.find_firsts(job)?;
            layout.find_heaviest(job, blocks)?;
        }
        Ok(layout)
    }

    /// Finds how much room each node needs, from the leaves up, and then gives it that room, from the top down.
    fn place(&mut self, job: &Job<'_>, blocks: &Sets) -> Result<()> {
        const UNPLACED: u32 = u32::MAX;
        let own_width = |node: u32| u32::from((node as usize) < self.order);
        let mut widths = job.collect((0..self.spans.len() as u32).map(own_width))?;
        for (members, head) in blocks.iter().map(split_head) {
            job.tick(members.len())?;
            widths[head as usize] += members.iter().map(|&node| widths[node as usize]).sum::<u32>();
        }
        // Where the next branch of each node goes.
        let mut next = job.filled(self.spans.len(), UNPLACED)?;
        let mut put = |node: u32, start: u32, next: &mut [u32]| {
            let end = start + widths[node as usize];
            self.spans[node as usize] = Span { start, end };
            next[node as usize] = start + own_width(node);
            end
        };
        for (members, head) in (0..blocks.len()).rev().map(|block| split_head(blocks.get(block))) {
            job.tick(members.len())?;
            if next[head as usize] == UNPLACED {
                let start = self.components[self.components.len() - 1];
                self.components.push(put(head, start, &mut next))?;
            }
            let start = next[head as usize];
            next[head as usize] = members.iter().fold(start, |start, &node| put(node, start, &mut next));
        }
        Ok(())
    }

    /// Each vertex that is in the row, with its position.
    fn placed(&self) -> impl Iterator<Item = (usize, usize)> {
        let spans = self.spans[..self.order].iter().enumerate();
        spans.filter(|(_, span)| span.len() > 0).map(|(v, span)| (v, span.start as usize))
    }

    fn sum_loads(&mut self, job: &Job<'_>) -> Result<()> {
        let (loads, mut totals) = (self.scale.loads(job, self.order)?, job.filled(self.len() + 1, 0)?);
        for (v, position) in self.placed() {
            job.tick(1)?;
            totals[position + 1] = loads[v];
        }
        (1..totals.len()).for_each(|position| totals[position] += totals[position - 1]);
        self.totals = Some(totals);
        Ok(())
    }

    fn find_firsts(&mut self, job: &Job<'_>) -> Result<()> {
        let mut firsts = job.filled(2 * self.len(), 0)?;
        for (v, position) in self.placed() {
            job.tick(1)?;
            firsts[self.len() + position] = v as u32;
        }
        (1..self.len()).rev().for_each(|i| firsts[i] = firsts[2 * i].min(firsts[2 * i + 1]));
        self.firsts = firsts;
        Ok(())
    }

    fn find_heaviest(&mut self, job: &Job<'_>, blocks: &Sets) -> Result<()> {
        let mut heaviest = job.filled(self.order, [Span::default(); 2])?;
        for (members, head) in blocks.iter().map(split_head) {
            job.tick(8)?;
            let (branch, Some(best)) = (self.span_of_all(members), heaviest.get_mut(head as usize)) else {
                continue;
            };
            if self.compare(&branch.into(), &best[0].into()).is_gt() {
                *best = [branch, best[0]];
            } else if self.compare(&branch.into(), &best[1].into()).is_gt() {
                best[1] = branch;
            }
        }
        self.heaviest = heaviest;
        Ok(())
    }

    /// The length of the row.
    pub fn len(&self) -> usize {
        self.components[self.components.len() - 1] as usize
    }

    /// The span of a node together with its branches.
    pub fn span(&self, node: u32) -> Span {
        self.spans[node as usize]
    }

    /// A node without its branches: one position for a vertex, and none for any other node.
    pub fn own_span(&self, node: u32) -> Span {
        let start = self.span(node).start;
        Span { start, end: start + u32::from((node as usize) < self.order) }
    }

    /// The span of some consecutive members of one block, together with their branches.
    pub fn span_of_all(&self, members: &[u32]) -> Span {
        match members.first().zip(members.last()) {
            Some((&first, &last)) => Span { start: self.span(first).start, end: self.span(last).end },
            None => Span::default(),
        }
    }

    /// The connected component that holds this vertex.
    pub fn component(&self, v: u32) -> Span {
        let position = self.span(v).start;
        let next = self.components.partition_point(|&start| start <= position);
        Span { start: self.components[next - 1], end: self.components[next] }
    }

    /// The two heaviest branches of a node, the heavier first. A span is empty where there is no such branch.
    pub fn heaviest_branches(&self, node: u32) -> [Span; 2] {
        self.heaviest.get(node as usize).copied().unwrap_or_default()
    }

    pub fn load(&self, span: Span) -> Load {
        match &self.totals {
            Some(totals) => totals[span.end as usize] - totals[span.start as usize],
            None => span.len().into(),
        }
    }

    /// The load that is cut off.
    pub fn loss(&self, outcome: &Outcome) -> Load {
        outcome.total(|span| self.load(span))
    }

    /// Of two parts, the one that is kept if there are no roots.
    pub fn heavier(&self, a: Region, b: Region) -> Region {
        if self.compare(&a, &b).is_ge() { a } else { b }
    }

    /// Compares two parts by weight, and then by their number of vertices. If both tie, the part that holds
    /// the lowest-numbered vertex is the greater.
    fn compare(&self, a: &Region, b: &Region) -> Ordering {
        let load = |part: &Region| part.pieces().map(|piece| self.load(piece)).sum::<Load>();
        let first = |part: &Region| part.pieces().map(|piece| self.first_vertex(piece)).min();
        load(a).cmp(&load(b)).then_with(|| first(b).cmp(&first(a)))
    }

    /// The lowest-numbered vertex in a span, in logarithmic time.
    fn first_vertex(&self, span: Span) -> u32 {
        let (mut start, mut end) = (self.len() + span.start as usize, self.len() + span.end as usize);
        let mut first = u32::MAX;
        while start < end {
            first = first.min(self.firsts[start]).min(self.firsts[end - 1]);
            (start, end) = (start.div_ceil(2), end / 2);
        }
        first
    }
}
