//! Reads the arguments `a` and `b`, each of which is a vertex or a JSON array of vertices.

use super::Input;
use crate::flows::{Failing, Terminal, clash};
use crate::input::fault::Fault;
use crate::input::rows::json;
use crate::input::values::{Owned, Value};
use crate::job::{Job, sort_by};

/// What an argument stands for, or else the first value in it that is no vertex of the graph.
type TerminalOrAbsent = Result<Terminal, Owned>;

impl Input {
    /// Reads `a` and `b` as the two ends of a cut or of some paths. It is an error if either names a vertex that is not
    /// in the graph, or if they share a vertex in such a way that no cut could part them; see [`clash`].
    pub fn terminals(
        &self,
        job: &Job<'_>,
        [a, b]: [Value<'_>; 2],
        failing: Failing,
    ) -> Result<[Terminal; 2], Fault> {
        let end = |name, value| {
            self.terminal(job, name, value)?.map_err(|absent| self.absent_vertex(name, absent.get()))
        };
        let ends = [end("a", a)?, end("b", b)?];
        let Some(shared) = clash(failing, &ends).map(|v| self.vertices.get(v)) else { return Ok(ends) };
        Err(Fault::Invalid(match (ends, failing) {
            ([Terminal::Lone(_), Terminal::Lone(_)], _) => {
                format!("a and b are both {a}; give two different vertices")
            }
            (_, Failing::Edges) => {
                format!("{shared} is in both a and b, so no loss of edges can part them; leave it out of one")
            }
            _ => format!(
                "{shared} is one of a and b, and a member of the other; leave it out of the array, or give two arrays"
            ),
        }))
    }

    /// Reads the argument `name`. A text that is a vertex counts as that vertex, even if it looks like an array.
    pub fn terminal(&self, job: &Job<'_>, name: &str, value: Value<'_>) -> Result<TerminalOrAbsent, Fault> {
        let array = match (self.find(job, value)?, value) {
            (Some(v), _) => return Ok(Ok(Terminal::Lone(v))),
            (None, Value::Text(text)) if json::is_array(text) => text,
            (None, _) => return Ok(Err(Owned::new(value)?)),
        };
        let message = |problem: &str| {
            format!(
                "{name} is {value}, which is not in the graph and {problem}; write a vertex, or an array of them \
                 such as '[\"ann\", \"bob\"]'"
            )
        };
        let malformed = |reason: &str| message(&format!("is no JSON array of vertices ({reason})"));
        let (mut members, mut absent) = (job.buf(), None);
        json::for_each_item(array, json::VERTEX, malformed, |member, _| {
            job.tick(16)?;
            match self.find(job, member)? {
                Some(v) => members.push(v)?,
                None if absent.is_none() => absent = Some(Owned::new(member)?),
                None => {}
            }
            Ok(())
        })?;
        if let Some(absent) = absent {
            return Ok(Err(absent));
        }
        if members.is_empty() {
            return Err(Fault::Invalid(message("is an empty array")));
        }
        sort_by(job, &mut members, u32::cmp)?;
        members.dedup();
        Ok(Ok(Terminal::Group(members)))
    }
}
