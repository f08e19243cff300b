//! Reads a list of vertices and edges that have failed, such as `["ann", ["bob", "cat"]]`.

use super::Input;
use crate::failures::lines_between;
use crate::input::fault::Fault;
use crate::input::options::Direction;
use crate::input::rows::json;
use crate::input::values::Value;
use crate::job::{Buf, Job, sort_by};

/// Vertices and lines that fail together. All of them are in the graph.
pub struct Outage {
    /// In ascending order, with no repeats.
    pub vertices: Buf<u32>,
    /// Each edge once, in ascending order, with how many of its lines fail. An edge has its lower end first, unless
    /// edges have a direction, in which case it leads from its first end to its second.
    pub lines: Buf<([u32; 2], u32)>,
}

impl Input {
    /// Reads `value`, which is a vertex or a JSON array of vertices and pairs. `name` is what messages call the
    /// argument. A text that is a vertex counts as that vertex, even if it looks like an array.
    pub fn outage(&self, job: &Job<'_>, name: &str, value: Value<'_>) -> Result<Outage, Fault> {
        match (self.find(job, value)?, value) {
            (_, Value::Null) => Err(Fault::Invalid(format!(
                "{name} is NULL; give the vertex that fails, or an array of vertices and edges such as \
                 '[\"ann\", [\"bob\", \"cat\"]]'"
            ))),
            (Some(v), _) => Ok(Outage { vertices: job.collect([v])?, lines: job.buf() }),
            (None, Value::Text(array)) if json::is_array(array) => self.outage_in_array(job, name, array),
            (None, _) => Err(self.absent_vertex(name, value)),
        }
    }

    pub(super) fn outage_in_array(&self, job: &Job<'_>, name: &str, array: &[u8]) -> Result<Outage, Fault> {
        let (mut vertices, mut edges) = (job.buf(), job.buf());
        let malformed = |reason: &str| {
            format!(
                "{name} is not a JSON array of vertices and pairs ({reason}); write [\"ann\", [\"bob\", \"cat\"]] \
                 for the vertex ann and the edge between bob and cat"
            )
        };
        json::for_each_item(array, json::VERTEX_OR_PAIR, malformed, |a, b| {
            job.tick(16)?;
            Ok(match (self.vertex(job, name, a)?, b.map(|b| self.vertex(job, name, b)).transpose()?) {
                (v, None) => vertices.push(v),
                (a, Some(b)) => edges.push(if self.details.forward { [a, b] } else { [a.min(b), a.max(b)] }),
            }?)
        })?;
        sort_by(job, &mut vertices, u32::cmp)?;
        vertices.dedup();
        sort_by(job, &mut edges, Ord::cmp)?;
        let mut lines = job.buf();
        for repeats in edges.chunk_by(|a, b| a == b) {
            job.tick(8)?;
            // With the option `parallel`, each mention of an edge fails one more of its lines. Without that option an
            // edge has one line, and a second mention adds nothing.
            let count = if self.is_parallel { repeats.len() } else { 1 };
            lines.push((repeats[0], self.check_lines(name, repeats[0], count)?))?;
        }
        Ok(Outage { vertices, lines })
    }

    /// Returns `count`, if the edge has that many lines.
    fn check_lines(&self, name: &str, edge: [u32; 2], count: usize) -> Result<u32, Fault> {
        let lines = |[from, to]: [u32; 2]| lines_between(&self.graph, &self.details, from, to);
        let present = lines(edge);
        if count <= present as usize {
            return Ok(count as u32);
        }
        let ([a, b], after) = (edge.map(|v| self.vertices.get(v)), self.after_outage());
        let ends =
            if self.details.forward { format!("from {a} to {b}") } else { format!("between {a} and {b}") };
        let advice = match self.direction {
            Direction::Forward if lines([edge[1], edge[0]]) > 0 => {
                "to name the one that leads the other way, swap its ends"
            }
            Direction::Mutual => "under the direction \"mutual\", an edge needs a row in each direction",
            _ => "a pair stands for an edge, so to name two vertices, write them without the inner brackets",
        };
        Err(Fault::Invalid(match present {
            0 => format!("{name} names an edge {ends}, which is not in the graph{after}; {advice}"),
            _ => format!("{name} names {count} lines {ends}, but the graph{after} has only {present}"),
        }))
    }
}
