//! The worst single and double failures, for a page that has room for every vertex and edge of the graph.

use serde_json::{Value as Json, json};

use super::Subject;
use super::budget::within_budget;
use crate::failures::{Element, Fail, RankedFailures, Selection, failures};
use crate::graph::Amounts;
use crate::job::{Job, Result};

/// How many failures of each size are listed.
const LISTED: usize = 10;

/// How much work may go into finding each list. [`within_budget`] measures work by how often the job checks for an
/// interruption, which [`Job::tick`] does after a fixed amount of work.
const CHECKS: usize = 20_000;

/// The single failures and then the double ones. A list is `None` if it took too long to find.
pub struct WorstFailures([Option<RankedFailures>; 2]);

impl WorstFailures {
    pub fn find(job: &Job<'_>, subject: &Subject<'_>) -> Result<WorstFailures> {
        let worst = |pairs| {
            let selection = Selection { pairs, fail: subject.fail, distinct: true, top: LISTED };
            within_budget(job, CHECKS, |job| {
                failures(job, &subject.input.graph, &subject.input.details, selection)
            })
        };
        Ok(WorstFailures([worst(false)?, worst(true)?]))
    }

    /// The edges that fail in either list.
    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> {
        self.0.iter().flatten().flat_map(|list| list.members.iter()).filter_map(|member| member.ends())
    }

    /// The two lists as JSON. Their items have the type `ListedFailure` in `page/model/data.js`.
    pub fn to_json(&self) -> Json {
        let lists = self.0.iter().zip(1..);
        lists.map(|(list, size)| list.as_ref().map(|list| listed(list, size))).collect()
    }
}

/// What may fail, in the words that the page uses.
pub fn in_words(fail: Fail) -> &'static str {
    match fail {
        Fail::Vertices => "vertices",
        Fail::Edges => "edges",
        Fail::Any => "vertices and edges",
    }
}

fn listed(list: &RankedFailures, size: usize) -> Json {
    let failure = |(i, members): (usize, &[Element])| {
        let vertex = |member: &Element| if let Element::Vertex(v) = *member { Some(v) } else { None };
        json!({
            "vertices": members.iter().filter_map(vertex).collect::<Vec<_>>(),
            "edges": members.iter().filter_map(|member| member.ends()).collect::<Vec<_>>(),
            "cutOff": list.cut_off[i],
            "weight": match &list.weights {
                Amounts::Whole(weights) => json!(weights[i]),
                Amounts::Real(weights) => json!(weights[i]),
            },
        })
    };
    list.members.chunks(size).enumerate().map(failure).collect()
}
