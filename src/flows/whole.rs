//! The connectivity and a minimum cut of a whole graph. With direction, a cut is a set whose loss leaves some vertex
//! unable to reach some other.
//!
//! `enumerate` has faster methods for a graph with no direction and no capacities, and such a graph is passed on to it.
//!
//! In any other graph, the vertices join a growing set one at a time. Before it joins, each is tested by a
//! flow from the set, which stops at the size of the best cut so far.
//!
//! No smaller cut is missed. The set starts on one side of any such cut, so the first vertex to come from the other
//! side fails its test: the flow to it is blocked before it reaches that size, which shows the cut. With direction, a
//! cut blocks only one way, so a second pass tests the flows towards the set.

use super::between::cut_vertices;
use super::edge_cut::{EdgeCut, FlowValue};
use super::links::Links;
use super::max_flow::MaxFlow;
use super::network::{Quantity, Way};
use super::space::FlowSpace;
use super::terminal::Terminal;
use super::vertex_network::VertexNetwork;
use crate::enumerate;
use crate::graph::{Amounts, SimpleGraph};
use crate::job::{Buf, Job, Result};

/// The size of a minimum vertex cut, or n − 1 if the graph is complete.
pub fn vertex_connectivity(job: &Job<'_>, links: Links<'_>) -> Result<usize> {
    if !links.forward {
        return enumerate::connectivity(job, links.graph);
    }
    Ok(vertex_cut(job, links)?.map_or_else(|| links.graph.order() - 1, |cut| cut.len()))
}

/// A minimum vertex cut, ascending, or `None` if every vertex has an edge to every other.
pub fn vertex_cut(job: &Job<'_>, links: Links<'_>) -> Result<Option<Buf<u32>>> {
    if !links.forward {
        return enumerate::minimum_cut(job, links.graph);
    }
    let mut space = FlowSpace::new(job);
    let mut flows = space.on(job, links)?;
    let links = flows.links;
    let Some((v, way)) = weakest_vertex(job, links, |v, way| links.neighbours(v, way).count())? else {
        return Ok(Some(job.buf()));
    };
    let mut best = job.collect(links.neighbours(v, way))?;
    if best.len() == links.graph.order() - 1 {
        return Ok(None);
    }
    let order = scattered_order(job, links.graph)?;
    // A flow from a small set could be blocked by removing the set's own members, which need not split the graph. So
    // until the set has as many members as the best cut so far, a new vertex is tested against each member alone, in
    // both directions.
    let mut joined = 0;
    while joined < best.len() {
        for [a, b] in order[..joined].iter().flat_map(|&w| Way::BOTH.map(|way| way.arc(w, order[joined]))) {
            job.tick(8)?;
            if !links.leads(a, b) {
                seek_smaller_cut(job, &mut flows.vertex_flow(&[a, b].map(Terminal::Lone))?, &mut best)?;
            }
        }
        joined += 1;
    }
    for way in Way::BOTH {
        let set = Terminal::Group(job.collect(order[..joined].iter().copied())?);
        let mut flow = flows.vertex_flow(&way.arc(set, Terminal::Group(job.buf())))?;
        for &v in &order[joined..] {
            if best.is_empty() {
                break;
            }
            flow.network.restart(way.arc(None, Some(v)));
            flow.add_root(way.opposite(), v)?;
            seek_smaller_cut(job, &mut flow, &mut best)?;
            flow.remove_roots(way.opposite());
            flow.add_root(way, v)?;
        }
    }
    Ok(Some(best))
}

/// The capacity of [`edge_cut`].
pub fn edge_connectivity(job: &Job<'_>, links: Links<'_>) -> Result<FlowValue> {
    if links.forward || links.capacities.is_some() {
        edge_cut(job, links)?.value(job, links)
    } else {
        enumerate::edge_connectivity(job, links.graph, links.lines).map(FlowValue::Whole)
    }
}

/// An edge cut of least capacity. It is empty if the graph has fewer than two vertices.
pub fn edge_cut(job: &Job<'_>, links: Links<'_>) -> Result<EdgeCut> {
    match links.capacities {
        None if links.forward => edge_cut_by::<u64>(job, links, None),
        None => Ok(EdgeCut { edges: enumerate::minimum_edge_cut(job, links.graph, links.lines)? }),
        Some(Amounts::Whole(capacities)) => edge_cut_by(job, links, Some(capacities)),
        Some(Amounts::Real(capacities)) => edge_cut_by(job, links, Some(capacities)),
    }
}

/// Sends up to as many units of flow as `best` has vertices. If the flow is blocked before that, the smaller cut that
/// blocks it replaces `best`.
fn seek_smaller_cut(
    job: &Job<'_>,
    flow: &mut MaxFlow<'_, VertexNetwork<'_>>,
    best: &mut Buf<u32>,
) -> Result<()> {
    flow.send(Some(best.len() as u64))?;
    if flow.is_blocked() {
        *best = cut_vertices(job, flow)?;
    }
    Ok(())
}

fn edge_cut_by<A: Quantity>(job: &Job<'_>, links: Links<'_>, capacities: Option<&[A]>) -> Result<EdgeCut> {
    let mut space = FlowSpace::new(job);
    let mut flows = space.on(job, links)?;
    let (links, graph) = (flows.links, links.graph);
    let capacity_at = |v, way| {
        A::total(graph.arcs(v).map(|arc| links.capacity_along(links.travelled(arc, way), capacities)))
    };
    let Some((v, way)) = weakest_vertex(job, links, capacity_at)? else {
        return Ok(EdgeCut { edges: job.buf() });
    };
    let mut least = capacity_at(v, way);
    let mut best = EdgeCut { edges: job.collect(links.neighbours(v, way).map(|w| way.arc(v, w)))? };

    let order = scattered_order(job, graph)?;
    for &way in links.ways() {
        let mut flow = flows.edge_flow(capacities, [&[], &[]])?;
        // The flow is not cleared between tests, because after each clearing the working arrays of a vertex with many
        // neighbours would have to be rebuilt. The old flow does no harm: it starts and ends inside the set, so it adds
        // up to zero across any cut around the set.
        for step in order.windows(2) {
            flow.add_root(way, step[0])?;
            flow.add_root(way.opposite(), step[1])?;
            loop {
                flow.send(Some(least))?;
                if !flow.is_blocked() {
                    break;
                }
                let cut = EdgeCut { edges: flow.cut()? };
                let capacity = A::total(cut.each(job, links, capacities)?.iter().copied());
                if capacity >= least {
                    break;
                }
                (best, least) = (cut, capacity);
                // If capacities are real numbers, earlier flows that were far larger than this cut have left
                // rounding errors, which could hide a still smaller cut. So clear the flow, and repeat the
                // test.
                flow.network.restart();
            }
            if !least.is_positive() {
                return Ok(best);
            }
            flow.remove_roots(way.opposite());
        }
    }
    Ok(best)
}

/// The vertex and the way for which `strength` is least, or `None` if the graph is empty. The way says whether the
/// edges that leave the vertex are measured (`Ahead`), or those that enter it (`Behind`).
fn weakest_vertex<S: PartialOrd>(
    job: &Job<'_>,
    links: Links<'_>,
    strength: impl Fn(u32, Way) -> S,
) -> Result<Option<(u32, Way)>> {
    let mut weakest = None;
    for v in links.graph.vertices() {
        job.tick(1 + links.graph.degree(v))?;
        for &way in links.ways() {
            let own = strength(v, way);
            if weakest.as_ref().is_none_or(|(least, _)| own < *least) {
                weakest = Some((own, (v, way)));
            }
        }
    }
    Ok(weakest.map(|(_, place)| place))
}

/// The vertices in an order that looks random, but is always the same. The growing set then lies all over the graph, so
/// each test finds members nearby. If the set grew in one place, each test on a ring would have to go all the way
/// round.
fn scattered_order(job: &Job<'_>, graph: &SimpleGraph) -> Result<Buf<u32>> {
    let (mut order, mut state) = (job.collect(graph.vertices())?, 1u64);
    for last in 1..order.len() {
        job.tick(4)?;
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        order.swap(last, (((state >> 32) * (last as u64 + 1)) >> 32) as usize);
    }
    Ok(order)
}
