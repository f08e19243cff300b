//! The facts that the picture gives about a *group*, which is a component or a node of the hierarchy: its size,
//! clustering, diameter, connectivity and worst cuts. A measure that would take too long is left out.

use std::cmp::Reverse;

use serde_json::{Value as Json, json};

use super::budget::within_budget;
use super::carried::Carried;
use super::packed::pack;
use super::{DRAWN_VERTICES, fits};
use crate::enumerate::connectivity;
use crate::graph::{Inducer, SimpleGraph};
use crate::job::{Job, Result};
use crate::models::{clustering, diameter};
use crate::weak::worst_cuts;

/// The budget of each costly measure, for all groups together; see [`within_budget`]. Its unit is the fixed amount of
/// work that a job does between two checks for an interrupt, so it limits work and not time.
const CHECKS: usize = 2500;

/// The page names a group after this many of its members, which are called its leaders.
const LEADERS: usize = 4;

/// How many members are drawn of a group that is too large to draw whole.
pub const EXCERPT: usize = 60;

/// How many cuts are listed for a group, and the work after which the search stops and lists the worst that it has
/// seen.
const CUTS: usize = 3;
const CUT_WORK: u64 = 20_000_000;

#[derive(Default)]
pub struct Group<'a> {
    pub set: &'a [u32],
    /// The members with the most neighbours in the group. Ties go to those with the most in the whole graph. For a large
    /// node that is not a leaf, only the latter count; see [`Group::of_node`].
    pub leaders: Vec<u32>,
    /// The members to draw if the group is too large to draw whole. It is empty for any other group, and for a node
    /// that is not a leaf.
    pub excerpt: Vec<u32>,
    pub cuts: Option<Cuts>,
    edges: Option<usize>,
    clustering: Option<f64>,
    diameter: Option<usize>,
    connectivity: Option<usize>,
}

pub struct Cuts {
    /// Each cut, and how many vertices it cuts off.
    pub worst: Vec<(Vec<u32>, u32)>,
    /// How many minimum cuts there are, if all were seen.
    total: Option<usize>,
}

impl<'a> Group<'a> {
    /// Counts the group's edges, and chooses its leaders and its excerpt.
    pub fn new(
        job: &Job<'_>,
        inducer: &mut Inducer,
        graph: &SimpleGraph,
        set: &'a [u32],
        focus: Option<u32>,
    ) -> Result<Self> {
        let inner = inducer.induce(job, graph, set)?;
        let rank = |i: u32| Reverse((inner.degree(i), graph.degree(set[i as usize])));
        let leaders = first_by(job, inner.vertices(), LEADERS, rank)?;
        let mut excerpt = Vec::new();
        if !fits(inner.order(), inner.size()) {
            let focus = focus.and_then(|focus| set.binary_search(&focus).ok());
            // The excerpt is the start of a breadth-first search from the first leader. If the group holds the focus,
            // the excerpt is just the focus and some of its neighbours.
            excerpt.push(focus.map_or(leaders[0], |at| at as u32));
            for at in 0..if focus.is_some() { 1 } else { EXCERPT } {
                let Some(&from) = excerpt.get(at).filter(|_| excerpt.len() < EXCERPT) else { break };
                let new = inner.neighbours(from).iter().copied().filter(|w| !excerpt.contains(w));
                excerpt.extend(first_by(job, new, EXCERPT - excerpt.len(), rank)?);
            }
        }
        let [leaders, excerpt] = [leaders, excerpt].map(|list| in_graph(set, &list));
        Ok(Group { set, leaders, excerpt, edges: Some(inner.size()), ..Group::default() })
    }

    /// The group for a node of the hierarchy. A giant component is a new node at almost every k, each a little smaller
    /// than the last, and making the subgraph of each would be slow. So a node with too many vertices to draw gets its
    /// subgraph here only if it is a leaf. Otherwise it has no count of edges, and its leaders are chosen by their
    /// degree in the whole graph. Only a leaf gets an excerpt.
    pub fn of_node(
        job: &Job<'_>,
        inducer: &mut Inducer,
        graph: &SimpleGraph,
        set: &'a [u32],
        k_max: u32,
        is_leaf: bool,
    ) -> Result<Self> {
        let group = if is_leaf || set.len() <= DRAWN_VERTICES {
            Group::new(job, inducer, graph, set, None)?
        } else {
            let leaders = first_by(job, set.iter().copied(), LEADERS, |v| Reverse(graph.degree(v)))?;
            Group { set, leaders, ..Group::default() }
        };
        let excerpt = if is_leaf { group.excerpt } else { Vec::new() };
        Ok(Group { connectivity: Some(k_max as usize), excerpt, ..group })
    }

    pub fn fits(&self) -> bool {
        self.edges.is_some_and(|edges| fits(self.set.len(), edges))
    }

    pub fn is_complete(&self) -> bool {
        let order = self.set.len() as u64;
        self.edges.is_some_and(|edges| 2 * edges as u64 == order * (order - 1))
    }

    /// The group as a `Facts` of `page/model/data.js`, with the fields of `more` added. `members` are the members to
    /// list, each given by its *place*, which is its index among the vertices that the page carries.
    pub fn to_json(
        &self,
        job: &Job<'_>,
        carried: &Carried<'_>,
        members: Vec<u32>,
        more: Json,
    ) -> Result<Json> {
        let mut worst = Vec::new();
        for (cut, cut_off) in self.cuts.iter().flat_map(|cuts| &cuts.worst) {
            worst.push(
                json!({ "size": cut.len(), "cutOff": cut_off, "members": pack(carried.among(job, cut)?) }),
            );
        }
        let excerpt = Some(carried.among(job, &self.excerpt)?).filter(|places| !places.is_empty());
        let fields = json!({
            "size": self.set.len(),
            "members": pack(members),
            "leaders": carried.among(job, &self.leaders)?,
            "excerpt": excerpt,
            "edges": self.edges,
            "clustering": self.clustering.map(|share| (share * 1000.0).round() / 1000.0),
            "diameter": self.diameter,
            "connectivity": self.connectivity,
            "cuts": Some(worst).filter(|worst| !worst.is_empty()),
            "cutCount": self.cuts.as_ref().and_then(|cuts| cuts.total),
        });
        let all = [&fields, &more].into_iter().filter_map(Json::as_object).flatten();
        Ok(all.filter(|(_, value)| !value.is_null()).map(|(key, value)| (key, value.clone())).collect())
    }
}

/// Takes the costly measures of `groups`, which come largest first.
pub fn measure(job: &Job<'_>, graph: &SimpleGraph, groups: &mut [Group<'_>]) -> Result<()> {
    while_cheap(job, graph, groups, |job, inner, group| {
        clustering(job, inner).map(|share| group.clustering = Some(share))
    })?;
    while_cheap(job, graph, groups, |job, inner, group| {
        diameter(job, inner).map(|length| group.diameter = Some(length))
    })?;
    while_cheap(job, graph, groups, |job, inner, group| {
        if group.connectivity.is_none() {
            group.connectivity = Some(connectivity(job, inner)?);
        }
        Ok(())
    })?;
    while_cheap(job, graph, groups, |job, inner, group| {
        let Some(connectivity) = group.connectivity else { return Ok(()) };
        let found = worst_cuts(job, inner, connectivity, CUTS, CUT_WORK)?;
        let cuts = found.sets.iter().map(|cut| in_graph(group.set, cut));
        group.cuts =
            Some(Cuts { worst: cuts.zip(found.cut_off.iter().copied()).collect(), total: found.total });
        Ok(())
    })
}

/// Calls `measure` on each group's subgraph, until the budget [`CHECKS`] runs out. It takes the smallest group first,
/// so that a giant cannot use up the budget of the rest.
fn while_cheap(
    job: &Job<'_>,
    graph: &SimpleGraph,
    groups: &mut [Group<'_>],
    measure: fn(&Job<'_>, &SimpleGraph, &mut Group<'_>) -> Result<()>,
) -> Result<()> {
    within_budget(job, CHECKS, |job| {
        let mut inducer = Inducer::new(job);
        let mut smallest_first = groups.iter_mut().rev();
        smallest_first.try_for_each(|group| measure(job, &inducer.induce(job, graph, group.set)?, group))
    })
    .map(drop)
}

/// The `count` vertices of least key, in order. Ties go to the lower vertex.
fn first_by<K: Copy + Ord>(
    job: &Job<'_>,
    vertices: impl Iterator<Item = u32>,
    count: usize,
    key: impl Fn(u32) -> K,
) -> Result<Vec<u32>> {
    let mut first: Vec<(K, u32)> = Vec::new();
    for v in vertices {
        job.tick(1)?;
        let entry = (key(v), v);
        first.insert(first.partition_point(|other| *other < entry), entry);
        first.truncate(count);
    }
    Ok(first.into_iter().map(|(_, v)| v).collect())
}

/// From the numbers of the subgraph on `set` to those of the graph.
fn in_graph(set: &[u32], vertices: &[u32]) -> Vec<u32> {
    vertices.iter().map(|&i| set[i as usize]).collect()
}
