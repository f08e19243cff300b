//! The arguments `a` and `b`: a vertex, or a JSON array of them.

use std::fmt;

use serde::de::{self, Deserializer, SeqAccess, Visitor};

use crate::flows::Terminal;
use crate::input::json::{self, Endpoint};
use crate::input::{Input, Owned, Value, text};
use crate::job::{Job, sort_by};
use crate::sqlite::ffi::{Error, Result};

/// What the argument `name` stands for, or else the first value in it that is no vertex. A text is an array
/// unless it is a vertex.
pub fn find(
    job: &Job<'_>,
    input: &Input,
    name: &str,
    value: Value<'_>,
) -> Result<std::result::Result<Terminal, Owned>> {
    let array = match (input.find(job, value)?, value) {
        (Some(v), _) => return Ok(Ok(Terminal::Lone(v))),
        (None, Value::Text(text)) if json::is_array(text) => text,
        (None, _) => return Ok(Err(Owned::new(value)?)),
    };
    let refuse = |fault: &str| {
        Error::Invalid(format!(
            "{name} is {value}, which is not in the graph and {fault:.200}; write a vertex, or an array of them \
                 such as '[\"ann\", \"bob\"]'"
        ))
    };
    if json::has_long_item(array) {
        return Err(refuse("holds too long a value"));
    }
    let (mut members, mut absent, mut failure) = (job.buf(), None, None);
    let mut take = |member: Value<'_>| -> Result<()> {
        job.tick(16)?;
        match input.find(job, member)? {
            Some(v) => members.push(v)?,
            None if absent.is_none() => absent = Some(Owned::new(member)?),
            None => {}
        }
        Ok(())
    };
    let mut parser = serde_json::Deserializer::from_slice(text::trim(array));
    let each = Each(|member: Value<'_>| take(member).map_err(|error| failure = Some(error)).is_ok());
    if let Err(error) = parser.deserialize_seq(each).and_then(|()| parser.end()) {
        return Err(failure.unwrap_or_else(|| refuse(&format!("is no JSON array of vertices ({error})"))));
    }
    if let Some(absent) = absent {
        return Ok(Err(absent));
    }
    if members.is_empty() {
        return Err(refuse("is an empty array"));
    }
    sort_by(job, &mut members, u32::cmp)?;
    let mut previous = None;
    members.retain(|&v| previous.replace(v) != Some(v));
    Ok(Ok(Terminal::Group(members)))
}

/// Passes on each item of an array, until told to stop, with no tree built.
struct Each<F>(F);

impl<'de, F: FnMut(Value<'_>) -> bool> Visitor<'de> for Each<F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> std::result::Result<(), A::Error> {
        while let Some(item) = items.next_element::<Endpoint<'_>>()? {
            if !self.0(item.get()) {
                return Err(de::Error::custom("stopped"));
            }
        }
        Ok(())
    }
}
