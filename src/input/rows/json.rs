//! Edges from a JSON array of pairs, read as a stream so that no tree is built.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};

use super::collector::RowCollector;
use crate::input::fault::{Fault, Result};
use crate::input::values::{Value, text};
use crate::job::Stop;

/// The parser copies an item whole, and an allocation of its own that fails would abort the host.
const LONGEST_ITEM: usize = 1 << 20;

/// The bytes that are outside strings, with their positions.
fn unquoted(json: &[u8]) -> impl Iterator<Item = (usize, u8)> {
    let (mut quoted, mut escaped) = (false, false);
    json.iter().copied().enumerate().filter(move |&(_, byte)| {
        quoted ^= byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        !quoted
    })
}

/// The longest stretch with no comma or space outside a string, or 0 if all of the text is short.
fn longest_item(json: &[u8]) -> usize {
    if json.len() <= LONGEST_ITEM {
        return 0;
    }
    let breaks = unquoted(json).filter(|&(_, byte)| byte == b',' || byte.is_ascii_whitespace());
    let (mut longest, mut start) = (0, 0);
    for end in breaks.map(|(at, _)| at).chain([json.len()]) {
        longest = longest.max(end.saturating_sub(start + 1));
        start = end;
    }
    longest
}

/// Whether an object in this short text has a key twice. Parsing keeps only the last, and so loses a colon.
pub fn repeats_a_key(json: &[u8]) -> bool {
    let colons = |json: &[u8]| unquoted(json).filter(|&(_, byte)| byte == b':').count();
    let tree = serde_json::from_slice::<serde_json::Value>(text::trim(json));
    tree.is_ok_and(|tree| colons(tree.to_string().as_bytes()) < colons(json))
}

pub fn has_long_item(json: &[u8]) -> bool {
    longest_item(json) > LONGEST_ITEM
}

pub fn is_array(json: &[u8]) -> bool {
    text::trim(json).starts_with(b"[")
}

pub fn read_pairs(json: &[u8], reader: &mut RowCollector<'_>) -> Result<()> {
    if has_long_item(json) {
        return Err(Fault::Invalid(format!(
            "a value in the JSON edge_table is longer than {LONGEST_ITEM} bytes; pass a table or a view \
             instead"
        )));
    }
    let mut parser = serde_json::Deserializer::from_slice(text::trim(json));
    let mut stop = None;
    let parsed = parser.deserialize_seq(Pairs(reader, &mut stop)).and_then(|()| parser.end());
    match (parsed, stop) {
        (Ok(()), _) => Ok(()),
        (_, Some(stop)) => Err(stop.into()),
        (Err(error), None) => Err(Fault::Invalid(format!(
            "edge_table is not a JSON array of pairs ({:.200}); write '[[1, 2], [2, 3]]', or \
             json_group_array(json_array(a, b))",
            error.to_string()
        ))),
    }
}

/// Feeds the reader, and keeps the reason if it stops.
struct Pairs<'r, 'a>(&'r mut RowCollector<'a>, &'r mut Option<Stop>);

impl<'de> Visitor<'de> for Pairs<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array of pairs")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut pairs: A) -> std::result::Result<Self::Value, A::Error> {
        while let Some(JsonPair(a, b)) = pairs.next_element()? {
            self.0.push(a.get(), b.get()).map_err(|stop| de::Error::custom(self.1.insert(stop)))?;
        }
        Ok(())
    }
}

struct JsonPair<'de>(Endpoint<'de>, Endpoint<'de>);

impl<'de> Deserialize<'de> for JsonPair<'de> {
    fn deserialize<D: Deserializer<'de>>(parser: D) -> std::result::Result<Self, D::Error> {
        parser.deserialize_seq(PairVisitor)
    }
}

struct PairVisitor;

impl<'de> Visitor<'de> for PairVisitor {
    type Value = JsonPair<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a pair")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut ends: A) -> std::result::Result<Self::Value, A::Error> {
        let Some(a) = ends.next_element()? else { return Err(de::Error::invalid_length(0, &self)) };
        let Some(b) = ends.next_element()? else { return Err(de::Error::invalid_length(1, &self)) };
        match ends.next_element::<Endpoint<'_>>()? {
            None => Ok(JsonPair(a, b)),
            Some(_) => Err(de::Error::custom("a pair has more than two items")),
        }
    }
}

/// A JSON number, string or null, typed as SQLite's own JSON functions would type it.
pub enum Endpoint<'de> {
    Plain(Value<'static>),
    Text(Cow<'de, str>),
}

impl Endpoint<'_> {
    pub fn get(&self) -> Value<'_> {
        match self {
            Endpoint::Plain(value) => *value,
            Endpoint::Text(text) => Value::Text(text.as_bytes()),
        }
    }
}

impl<'de> Deserialize<'de> for Endpoint<'de> {
    fn deserialize<D: Deserializer<'de>>(parser: D) -> std::result::Result<Self, D::Error> {
        parser.deserialize_any(EndpointVisitor)
    }
}

struct EndpointVisitor;

type Visited<'de, E> = std::result::Result<Endpoint<'de>, E>;

impl<'de> Visitor<'de> for EndpointVisitor {
    type Value = Endpoint<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number, a string or null")
    }

    fn visit_unit<E>(self) -> Visited<'de, E> {
        Ok(Endpoint::Plain(Value::Null))
    }

    fn visit_i64<E>(self, integer: i64) -> Visited<'de, E> {
        Ok(Endpoint::Plain(Value::Integer(integer)))
    }

    fn visit_u64<E>(self, integer: u64) -> Visited<'de, E> {
        Ok(Endpoint::Plain(i64::try_from(integer).map_or(Value::Real(integer as f64), Value::Integer)))
    }

    fn visit_f64<E>(self, real: f64) -> Visited<'de, E> {
        Ok(Endpoint::Plain(Value::Real(real)))
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Visited<'de, E> {
        Ok(Endpoint::Text(Cow::Borrowed(text)))
    }

    fn visit_str<E>(self, text: &str) -> Visited<'de, E> {
        Ok(Endpoint::Text(Cow::Owned(text.to_owned())))
    }
}
