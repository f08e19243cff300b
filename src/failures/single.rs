//! Ranks the failures of one vertex or one line by what they cut off. It takes linear time, apart from a sort.
//!
//! The blocks of the graph form a tree, in which each block hangs from one of its vertices, its *head*. A *branch* of a
//! vertex is a block that it heads, with all that hangs from that block. Losing a vertex separates its branches from
//! each other and from the rest. Losing an edge that is a whole block separates the other end from the head.
//!
//! If edges have a direction, the tree of dominators takes the place of the tree of blocks, and takes O(m log n) to
//! find. A vertex *dominates* another if every path from a root to the other passes through it. Each vertex and its
//! nearest dominator are then treated as a block of two, with the dominator as its head.
//!
//! A [`Layout`] puts the vertices in a row, in which a vertex and all that hangs from it are side by side. That stretch
//! of the row is the vertex's *span*.

use std::cmp::Reverse;

use super::dominators::dominators;
use super::layout::{Layout, Outcome, Span};
use super::nodes::NodeGraph;
use super::ranking::Ranking;
use super::{Element, Fail, RankedFailures, Selection, lines_between};
use crate::graph::{Details, SimpleGraph};
use crate::job::{Job, Result, sort_by};

pub fn ranked(
    job: &Job<'_>,
    graph: &SimpleGraph,
    details: &Details,
    selection: Selection,
) -> Result<RankedFailures> {
    let blocks = match &details.roots {
        Some(roots) if details.forward => dominators(job, graph, details, roots)?,
        _ => NodeGraph::new(job, graph, details)?.blocks(job)?,
    };
    let layout = Layout::new(job, graph.order(), graph.order() + 1, &blocks, details)?;

    let mut found = job.buf();
    let mut consider = |element| match layout.loss(&outcome(&layout, element)) {
        0 => Ok(()),
        loss => found.push((Reverse(loss), element)),
    };
    if selection.fail != Fail::Edges {
        for v in graph.vertices() {
            job.tick(2)?;
            if layout.span(v).len() > 1 {
                consider(Element::Vertex(v))?;
            }
        }
    }
    if selection.fail != Fail::Vertices {
        for block in blocks.iter() {
            job.tick(8)?;
            if let &[v, head] = block
                && (head as usize) < graph.order()
                && hangs_by_one_line(job, graph, details, &layout, v, head)?
            {
                let (source, target) = if details.forward { (head, v) } else { (head.min(v), head.max(v)) };
                consider(Element::Edge(source, target))?;
            }
        }
    }
    sort_by(job, &mut found, Ord::cmp)?;

    let mut ranking = Ranking::new(job, &layout, selection)?;
    for &(Reverse(loss), element) in found.iter() {
        if ranking.is_full() {
            break;
        }
        ranking.offer(job, &[element], loss, || Ok(outcome(&layout, element)))?;
    }
    ranking.finish(job)
}

/// Whether a single line from `head` is the only way into `v`, so that losing it cuts off `v` and all that
/// hangs from `v`.
fn hangs_by_one_line(
    job: &Job<'_>,
    graph: &SimpleGraph,
    details: &Details,
    layout: &Layout<'_>,
    v: u32,
    head: u32,
) -> Result<bool> {
    // `details.lines` is always present if edges have a direction or parallel lines. Without it, a block of two
    // vertices is a single undirected line, and so a bridge.
    if details.lines.is_none() {
        return Ok(true);
    }
    let is_single = lines_between(graph, details, head, v) == 1;
    if !is_single || !details.forward {
        return Ok(is_single);
    }
    // Every path to `v` passes through `head`, but it may go on from there to `v` through other vertices. So
    // look for another line into `v`, from a vertex that the roots reach without passing `v`.
    job.tick(4 * graph.degree(v))?;
    let avoids_v = |w: u32| layout.span(w).len() > 0 && !layout.span(v).contains(layout.span(w).start);
    Ok(!graph
        .neighbours(v)
        .iter()
        .any(|&w| w != head && avoids_v(w) && lines_between(graph, details, w, v) > 0))
}

fn outcome(layout: &Layout<'_>, element: Element) -> Outcome {
    // `v` is the failed vertex, or the end of the failed edge that hangs from the other end.
    let (v, failed, heaviest_below) = match element {
        Element::Vertex(v) => (v, layout.own_span(v), layout.heaviest_branches(v)[0]),
        Element::Edge(a, b) => {
            let v = if layout.span(a).start > layout.span(b).start { a } else { b };
            (v, Span::default(), layout.span(v))
        }
    };
    let component = layout.component(v);
    let above = component.without([layout.span(v)]);
    let kept = if layout.has_roots { above } else { layout.heavier(above, heaviest_below.into()) };
    Outcome { component, kept, failed: [failed, Span::default()] }
}
