//! Edges from a JSON array of pairs, read as a stream so that no tree is built.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};

use super::collector::RowCollector;
use crate::input::fault::{Fault, Result};
use crate::input::values::{Value, text};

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

/// An upper bound on the length of one value: the longest stretch with no comma or space outside a string. It is 0 if
/// the whole text is too short to matter.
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

/// Whether an object in this JSON text has the same key twice. The parser keeps only the last of them, so the parsed
/// value, written out again, has fewer colons.
pub fn repeats_a_key(json: &[u8]) -> bool {
    let colons = |json: &[u8]| unquoted(json).filter(|&(_, byte)| byte == b':').count();
    let tree = serde_json::from_slice::<serde_json::Value>(text::trim(json));
    tree.is_ok_and(|tree| colons(tree.to_string().as_bytes()) < colons(json))
}

fn has_long_item(json: &[u8]) -> bool {
    longest_item(json) > LONGEST_ITEM
}

pub fn is_array(json: &[u8]) -> bool {
    text::trim(json).starts_with(b"[")
}

/// Checks that an `edge_table` which names no table can be read as a JSON array. `column_option` is an option that
/// is set and names a column, if there is one.
pub fn check_edge_table(edge_table: Value<'_>, column_option: Option<&str>) -> Result<()> {
    let message = match (edge_table, column_option) {
        // JSONB can start with a bracket too, so the last byte tells it apart.
        (Value::Blob(blob), _) if !text::trim(blob).ends_with(b"]") => {
            format!(
                "edge_table is {edge_table}, which is not a name or JSON text; if it is JSONB, wrap it in json()"
            )
        }
        (Value::Text(name) | Value::Blob(name), _) if !is_array(name) => {
            let literal = Value::Text(name).to_string();
            format!(
                "no such table or view: {} (a WITH name is not visible here; use a TEMP VIEW, or pass \
                 json_group_array(json_array(a, b)))",
                literal[1..literal.len() - 1].replace("''", "'")
            )
        }
        (_, Some(option)) => {
            format!(
                "a JSON edge_table has no columns for the option {option} to name; pass a table or a view"
            )
        }
        (_, None) => return Ok(()),
    };
    Err(Fault::Invalid(message))
}

pub fn read_pairs(json: &[u8], collector: &mut RowCollector<'_>) -> Result<()> {
    if has_long_item(json) {
        return Err(Fault::Invalid(format!(
            "a value in the JSON edge_table is longer than {LONGEST_ITEM} bytes; pass a table or a view \
             instead"
        )));
    }
    let malformed = |reason: &str| {
        format!(
            "edge_table is not a JSON array of pairs ({reason}); write '[[1, 2], [2, 3]]', or \
             json_group_array(json_array(a, b))"
        )
    };
    parse_items(json, "an array of pairs", malformed, |JsonPair(a, b)| {
        Ok(collector.push(a.get(), b.get()).map(drop)?)
    })
}

/// Passes each item of a JSON array to `take`. If the text is no array of such items, the error has the message
/// that `malformed` makes from the reason.
pub fn for_each_item<'de, T: Deserialize<'de>>(
    json: &'de [u8],
    malformed: impl Fn(&str) -> String,
    take: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    if has_long_item(json) {
        return Err(Fault::Invalid(malformed("it holds too long a value")));
    }
    parse_items(json, "an array", malformed, take)
}

/// As [`for_each_item`], for a text that is known to have no long item.
fn parse_items<'de, T: Deserialize<'de>>(
    json: &'de [u8],
    expected: &'static str,
    malformed: impl Fn(&str) -> String,
    take: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    let (mut parser, mut fault) = (serde_json::Deserializer::from_slice(text::trim(json)), None);
    let visitor = ArrayVisitor { expected, take, fault: &mut fault, item: PhantomData };
    let parsed = parser.deserialize_seq(visitor).and_then(|()| parser.end());
    parsed.map_err(|error| {
        fault.unwrap_or_else(|| Fault::Invalid(malformed(&format!("{:.200}", error.to_string()))))
    })
}

struct ArrayVisitor<'a, T, F> {
    expected: &'static str,
    take: F,
    /// Why `take` stopped. The parser's own errors cannot carry it.
    fault: &'a mut Option<Fault>,
    item: PhantomData<T>,
}

impl<'de, T: Deserialize<'de>, F: FnMut(T) -> Result<()>> Visitor<'de> for ArrayVisitor<'_, T, F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.expected)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> std::result::Result<(), A::Error> {
        while let Some(item) = items.next_element()? {
            if let Err(fault) = (self.take)(item) {
                *self.fault = Some(fault);
                return Err(de::Error::custom("stopped"));
            }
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

/// An item of an array that lists both vertices and edges.
pub enum VertexOrPair<'de> {
    Vertex(Endpoint<'de>),
    Pair(Endpoint<'de>, Endpoint<'de>),
}

impl<'de> Deserialize<'de> for VertexOrPair<'de> {
    fn deserialize<D: Deserializer<'de>>(parser: D) -> std::result::Result<Self, D::Error> {
        parser.deserialize_any(VertexOrPairVisitor)
    }
}

struct VertexOrPairVisitor;

impl<'de> Visitor<'de> for VertexOrPairVisitor {
    type Value = VertexOrPair<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number, a string or a pair")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, ends: A) -> std::result::Result<Self::Value, A::Error> {
        PairVisitor.visit_seq(ends).map(|JsonPair(a, b)| VertexOrPair::Pair(a, b))
    }

    fn visit_i64<E: de::Error>(self, integer: i64) -> std::result::Result<Self::Value, E> {
        EndpointVisitor.visit_i64(integer).map(VertexOrPair::Vertex)
    }

    fn visit_u64<E: de::Error>(self, integer: u64) -> std::result::Result<Self::Value, E> {
        EndpointVisitor.visit_u64(integer).map(VertexOrPair::Vertex)
    }

    fn visit_f64<E: de::Error>(self, real: f64) -> std::result::Result<Self::Value, E> {
        EndpointVisitor.visit_f64(real).map(VertexOrPair::Vertex)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> std::result::Result<Self::Value, E> {
        EndpointVisitor.visit_str(text).map(VertexOrPair::Vertex)
    }
}
