//! Finds the vertex that a value names.

use std::cmp::Ordering;

use super::Input;
use crate::input::fault::Fault;
use crate::input::ids::Ids;
use crate::input::values::{Value, ValueIndex, Values, text};
use crate::job::Job;

impl Input {
    /// The vertex that an argument or an option names. Web forms send numbers as text, so a look-alike will do: `'7'`
    /// finds `7`, unless the option `ids` is `"exact"`.
    pub fn find(&self, job: &Job<'_>, wanted: Value<'_>) -> Result<Option<u32>, Fault> {
        if self.lookup.get().is_none()
            && let Some(v) = self.bisect(wanted)
        {
            return Ok(Some(v));
        }
        let lookup = self.lookup.get_or_try_init(|| self.index(job))?;
        let (mut scratch, mut other) = (job.buf(), job.buf());
        let key = self.identity.key(wanted, &mut scratch)?;
        for v in lookup.matches(unwrapped(key)) {
            if self.identity.key(self.vertices.get(v as u32), &mut other)? == key {
                return Ok(Some(v as u32));
            }
        }
        Ok(None)
    }

    /// Does what [`Input::find`] does, but fails if there is no such vertex.
    pub fn vertex(&self, job: &Job<'_>, name: &str, id: Value<'_>) -> Result<u32, Fault> {
        self.find(job, id)?.ok_or_else(|| self.absent_vertex(name, id))
    }

    /// The error for when [`Input::find`] finds nothing. `name` is the argument or option that holds the value.
    pub(super) fn absent_vertex(&self, name: &str, id: Value<'_>) -> Fault {
        // A text that starts with `{"` is probably the options, in the wrong place. A brace alone is no such
        // sign, since GIS tools write their ids in braces.
        if matches!(id, Value::Text(text) if text::trim(text).starts_with(b"{\"")) {
            return Fault::Invalid(format!(
                "the vertex {id} is not in the graph; if that is meant as the options, put them last, after {name}"
            ));
        }
        let after = self.after_outage();
        Fault::Invalid(format!(
            "the vertex {id} is not in the graph{after}; give it in {name} as it is written in the edge table. If it has no \
             rows there, or the option where left them all out, list it in the table that the option vertices names"
        ))
    }

    /// The words that follow "the graph" in an error about something that the graph lacks. If the option `without`
    /// removed any vertices or edges, which is called an *outage*, they remind the user of that.
    pub(super) fn after_outage(&self) -> &'static str {
        if self.has_outage { " that the option without leaves" } else { "" }
    }

    /// Looks for exactly this value by a binary search of the sorted vertices, which spares most calls the cost of
    /// building an index. A vertex that it finds is the right one. But it may miss a vertex that is there: it compares
    /// only integers with integers and texts with texts, and a UTF-16 database sorts texts in another order.
    fn bisect(&self, wanted: Value<'_>) -> Option<u32> {
        let mut range = self.graph.vertices();
        while !range.is_empty() {
            let middle = range.start.midpoint(range.end);
            let order = match (self.vertices.get(middle), wanted) {
                (Value::Integer(own), Value::Integer(wanted)) => own.cmp(&wanted),
                (Value::Text(own), Value::Text(wanted)) => own.cmp(wanted),
                _ => return None,
            };
            match order {
                Ordering::Less => range.start = middle + 1,
                Ordering::Equal => return Some(middle),
                Ordering::Greater => range.end = middle,
            }
        }
        None
    }

    /// Builds the index for [`Input::find`], in which all spellings of one vertex must have the same hash. A
    /// [`ValueIndex`] already ignores type, padding and ASCII case, so it is usually enough to index each value
    /// [`unwrapped`]. But if the option `ids` is `"fold"`, the case of letters beyond ASCII must be ignored too. Each
    /// value is then case-folded before it is indexed.
    fn index(&self, job: &Job<'_>) -> Result<ValueIndex, Fault> {
        let (mut keys, mut scratch, folds) = (Values::new(job), job.buf(), self.identity.ids == Ids::Fold);
        for value in self.vertices.iter().take_while(|_| folds) {
            job.tick(4)?;
            keys.push(self.identity.key(value, &mut scratch)?)?;
        }
        let values = if folds { &keys } else { &self.vertices };
        Ok(ValueIndex::new(job, values.len(), |v| unwrapped(values.get(v as u32)))?)
    }
}

/// Removes from a text the padding and quotes that an import can leave. Turns a BLOB of eight bytes into an integer,
/// since Python's `sqlite3` binds numpy's integers in that form.
fn unwrapped(value: Value<'_>) -> Value<'_> {
    match value {
        Value::Text(text) => Value::Text(text::bare(text)),
        other => other.unpacked(),
    }
}
