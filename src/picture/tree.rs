//! The k-VCC hierarchy, as it is written into the page's data. Each k-VCC is a *node* of this tree, and the nodes that
//! are written are said to be *listed*. If the hierarchy is large, its smallest nodes are left out.

use serde_json::{Value as Json, json};

use super::Subject;
use super::budget::within_budget;
use super::carried::Carried;
use super::document::written_size;
use super::groups::{self, Group};
use crate::enumerate::Hierarchy;
use crate::graph::{Inducer, SimpleGraph};
use crate::job::{Buf, Job, Result};
use crate::models::Model;

/// The most nodes that a page lists.
const LISTED: usize = 3000;

/// The hierarchy, or `None` if finding it takes too much work. A larger graph is allowed more work, up to a cap, since
/// reading it has taken longer too.
pub fn hierarchy(job: &Job<'_>, graph: &SimpleGraph) -> Result<Option<Hierarchy>> {
    within_budget(job, (3000 + graph.size() / 50).min(100_000), |job| Hierarchy::of(job, graph))
}

pub struct Tree<'a> {
    hierarchy: &'a Hierarchy,
    /// The nodes that are listed, in the hierarchy's order, which is largest first. A listed node's parent is listed.
    /// `groups` has the members and measures of the same nodes, in the same order.
    listed: Vec<Listed>,
    pub groups: Vec<Group<'a>>,
    /// For each k from 1, how many k-VCCs there are, and how many of them hold the focus. With no focus, the two
    /// numbers are equal.
    counts: Buf<[u32; 2]>,
}

struct Listed {
    /// Its index among the hierarchy's nodes.
    index: usize,
    /// Its `component_id`, if it is one of the components at the page's k.
    id: Option<usize>,
    children: u32,
    wanted: bool,
}

impl<'a> Tree<'a> {
    /// Chooses up to `LISTED` nodes. Those that hold the focus come first. If that leaves room for r more, every
    /// other node that is among the r largest of the whole hierarchy is chosen too.
    pub fn new(job: &Job<'_>, subject: &Subject<'_>, hierarchy: &'a Hierarchy) -> Result<Self> {
        let (graph, Hierarchy { components, nodes }) = (&subject.input.graph, hierarchy);
        let (mut children, mut counts, mut wanted) = (job.filled(nodes.len(), 0u32)?, job.buf(), 0);
        for (set, node) in components.iter().zip(nodes.iter()) {
            job.tick((node.k_max - node.k_min + 1) as usize)?;
            let concerned = subject.concerns(set);
            wanted += usize::from(concerned);
            counts.grow(job, node.k_max as usize, [0u32; 2])?;
            for count in &mut counts[node.k_min as usize - 1..node.k_max as usize] {
                *count = [count[0] + 1, count[1] + u32::from(concerned)];
            }
            node.parent.into_iter().for_each(|parent| children[parent as usize] += 1);
        }

        let (mut listed, mut groups, mut inducer) = (Vec::new(), Vec::new(), Inducer::new(job));
        let (mut id, others) = (0, LISTED.saturating_sub(wanted));
        for (index, (set, node)) in components.iter().zip(nodes.iter()).enumerate() {
            job.tick(1)?;
            let current = (node.k_min as usize..=node.k_max as usize).contains(&subject.k);
            id += usize::from(current);
            let (wanted, children) = (subject.concerns(set), children[index]);
            if listed.len() < LISTED && (wanted || index < others) {
                let id = (current && subject.model == Model::Vcc).then_some(id);
                listed.push(Listed { index, id, children, wanted });
                groups.push(Group::of_node(job, &mut inducer, graph, set, node.k_max, children == 0)?);
            }
        }
        groups::measure(job, graph, &mut groups)?;
        Ok(Tree { hierarchy, listed, groups, counts })
    }

    /// The JSON for the type `Tree` in `page/model/data.js`, with as many nodes as fit in `room` bytes. It is null if
    /// not even the counts fit.
    pub fn to_json(&self, job: &Job<'_>, carried: &Carried<'_>, room: usize) -> Result<Json> {
        let [counts, wanted] = [0, 1].map(|i| self.counts.iter().map(|count| count[i]).collect::<Json>());
        let mut tree = json!({ "total": self.hierarchy.nodes.len(), "counts": counts, "wanted": wanted });
        let Some(room) = room.checked_sub(written_size(&tree)) else { return Ok(Json::Null) };
        // While the nodes do not fit, drop the smallest fifth, but those that hold the focus last of all. A parent is
        // larger than its children, so it is never dropped before them.
        let mut kept: Vec<usize> = (0..self.listed.len()).collect();
        loop {
            kept.sort_unstable();
            if let Some(nodes) = self.nodes(job, carried, &kept, room)? {
                tree["nodes"] = nodes.into();
                return Ok(tree);
            }
            kept.sort_by_key(|&at| !self.listed[at].wanted);
            kept.truncate(kept.len() * 4 / 5);
        }
    }

    /// The JSON of the nodes whose indices in `self.listed` are `kept`, or `None` if it takes more than `room` bytes.
    /// To save room, a node omits the members that it shares with a kept child.
    fn nodes(
        &self,
        job: &Job<'_>,
        carried: &Carried<'_>,
        kept: &[usize],
        mut room: usize,
    ) -> Result<Option<Vec<Json>>> {
        let (mut nodes, mut children) = (Vec::new(), vec![Vec::<usize>::new(); kept.len()]);
        // The *carried* vertices are those whose names are in the page, and a vertex's *place* is its index among them.
        // The loop takes children before their parents. It sets `covered_in[place]` to `i` if a child of node `i` has
        // that vertex, so that node `i` can omit it.
        let mut covered_in = job.filled(carried.len(), usize::MAX)?;
        for (i, &at) in kept.iter().enumerate().rev() {
            let (listed, group) = (&self.listed[at], &self.groups[at]);
            for &child in &children[i] {
                let places = carried.among(job, self.groups[child].set)?;
                places.into_iter().for_each(|place| covered_in[place as usize] = i);
            }
            let mut members = carried.among(job, group.set)?;
            members.retain(|&place| covered_in[place as usize] != i);
            let node = self.hierarchy.nodes[listed.index];
            let find =
                |parent| kept.binary_search_by_key(&(parent as usize), |&at| self.listed[at].index).ok();
            let parent = node.parent.and_then(find);
            parent.into_iter().for_each(|parent| children[parent].push(at));
            let more = json!({
                "parent": parent,
                "kMin": node.k_min,
                "kMax": node.k_max,
                "id": listed.id,
                "omitted": Some(listed.children as usize - children[i].len()).filter(|&count| count > 0),
                "afterGap": (listed.index != i).then_some(true),
            });
            let json = group.to_json(job, carried, members, more)?;
            let Some(left) = room.checked_sub(written_size(&json) + 1) else { return Ok(None) };
            room = left;
            nodes.push(json);
        }
        nodes.reverse();
        Ok(Some(nodes))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::text::Encoding;
    use crate::input::{Input, ReadOptions, RowCollector, Value};

    #[test]
    fn a_tree_that_lacks_room_loses_its_smallest_nodes_but_not_those_of_the_focus() {
        // 30 cliques of 32 vertices down to 3, which all hold the vertex 0.
        let job = Job::new(usize::MAX, 1, None);
        let clique = |size: u32| (40 * size + 1..41 * size).chain([0]);
        let pairs =
            (3..33).flat_map(|size| clique(size).flat_map(move |a| clique(size).map(move |b| [a, b])));
        let (mut collector, reading) = (RowCollector::new(&job, false, &drop), &ReadOptions::default());
        for [a, b] in pairs.map(|pair| pair.map(|v| Value::Integer(v.into()))) {
            collector.push(a, b).unwrap();
        }
        let rows = collector.finish().unwrap();
        let input = &Input::build(&job, rows, None, None, reading, Encoding::Utf8).unwrap();
        let graph = &input.graph;
        let hierarchy = Hierarchy::of(&job, graph).unwrap();
        let subject = Subject {
            input,
            reading,
            model: Model::Vcc,
            k: 2,
            components: &hierarchy.components,
            focus: input.find(&job, Value::Integer(40 * 3 + 1)).unwrap(),
            title: None,
            warnings: &[],
            labels: None,
            source: "",
            colours: None,
            positions: None,
            fail: Default::default(),
        };
        let memberships = vec![0; graph.order()];
        let mut carried = Carried::new(&job, &subject, &memberships, None).unwrap();
        carried.add_names(&job, hierarchy.components.get(0)).unwrap();
        let tree = Tree::new(&job, &subject, &hierarchy).unwrap().to_json(&job, &carried, 2000).unwrap();

        let nodes = tree["nodes"].as_array().unwrap();
        let sizes: Vec<_> = nodes[1..].iter().map(|node| node["size"].as_u64().unwrap()).collect();
        let largest = (0..sizes.len() as u64 - 1).map(|i| 32 - i);
        assert!(written_size(&tree) <= 2000 && sizes.len() > 3);
        assert_eq!(sizes, largest.chain([3]).collect::<Vec<_>>());
        assert_eq!(nodes[0]["omitted"], 30 - sizes.len());
        assert_eq!(nodes[sizes.len()]["afterGap"], true);
    }
}
