//! Reads JSON arrays of vertices and of pairs of vertices, such as `[[1, 2], [2, 3]]` given as the argument
//! `edge_table`. They are read as a stream, so that the parsed array is never held in memory.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, SeqAccess, Unexpected, Visitor};

use super::collector::RowCollector;
use crate::input::fault::Fault;
use crate::input::values::{Value, text};

/// The most bytes in one string or number. serde_json may copy such a value whole, into memory that it allocates
/// itself, and if that allocation failed it would abort the host.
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

/// Whether a value may be longer than [`LONGEST_ITEM`]: some stretch that long has no comma or space outside a string.
fn has_long_item(json: &[u8]) -> bool {
    let breaks = unquoted(json).filter(|&(_, byte)| byte == b',' || byte.is_ascii_whitespace());
    let mut start = 0;
    json.len() > LONGEST_ITEM
        && breaks.map(|(at, _)| at).chain([json.len()]).any(|end| {
            let length = end - start;
            start = end;
            length > LONGEST_ITEM + 1
        })
}

/// Whether an object in this JSON text has the same key twice. The parser keeps only the last of them, so the parsed
/// value, written out again, has fewer colons.
pub fn repeats_a_key(json: &[u8]) -> bool {
    let colons = |json: &[u8]| unquoted(json).filter(|&(_, byte)| byte == b':').count();
    let tree = serde_json::from_slice::<serde_json::Value>(text::trim(json));
    tree.is_ok_and(|tree| colons(tree.to_string().as_bytes()) < colons(json))
}

pub fn is_array(json: &[u8]) -> bool {
    text::trim(json).starts_with(b"[")
}

/// Checks that an `edge_table` which names no table can be read as a JSON array. `column_option` is an option that
/// is set and names a column, if there is one.
pub fn check_edge_table(edge_table: Value<'_>, column_option: Option<&str>) -> Result<(), Fault> {
    let message = match (edge_table, column_option) {
        // SQLite's binary JSONB can start with the byte `[` too, so it is the last byte that tells it from JSON text.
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

pub fn read_pairs(json: &[u8], collector: &mut RowCollector<'_>) -> Result<(), Fault> {
    let malformed = |reason: &str| {
        if has_long_item(json) {
            return format!(
                "a value in the JSON edge_table is longer than {LONGEST_ITEM} bytes; pass a table or a view instead"
            );
        }
        format!(
            "edge_table is not a JSON array of pairs ({reason}); write '[[1, 2], [2, 3]]', or \
             json_group_array(json_array(a, b))"
        )
    };
    for_each_item(json, PAIR, malformed, |a, b| Ok(collector.push(a, b.unwrap_or(Value::Null)).map(drop)?))
}

/// Passes each item of a JSON array to `take`: either a vertex and `None`, or the two ends of a pair. If the text is
/// no array of items of this kind, the error has the message that `malformed` makes from the reason.
pub fn for_each_item<const VERTICES: bool, const PAIRS: bool>(
    json: &[u8],
    kind: ItemKind<VERTICES, PAIRS>,
    malformed: impl Fn(&str) -> String,
    take: impl FnMut(Value<'_>, Option<Value<'_>>) -> Result<(), Fault>,
) -> Result<(), Fault> {
    if has_long_item(json) {
        return Err(Fault::Invalid(malformed("it holds too long a value")));
    }
    let (mut parser, mut fault) = (serde_json::Deserializer::from_slice(text::trim(json)), None);
    let parsed = parser.deserialize_seq(ArrayVisitor { kind, take, fault: &mut fault });
    parsed.and_then(|()| parser.end()).map_err(|error| {
        fault.unwrap_or_else(|| Fault::Invalid(malformed(&format!("{:.200}", error.to_string()))))
    })
}

struct ArrayVisitor<'a, F, const VERTICES: bool, const PAIRS: bool> {
    kind: ItemKind<VERTICES, PAIRS>,
    take: F,
    /// Why `take` stopped. The parser's own errors cannot carry it.
    fault: &'a mut Option<Fault>,
}

impl<'de, F, const VERTICES: bool, const PAIRS: bool> Visitor<'de> for ArrayVisitor<'_, F, VERTICES, PAIRS>
where
    F: FnMut(Value<'_>, Option<Value<'_>>) -> Result<(), Fault>,
{
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if VERTICES { "an array" } else { "an array of pairs" })
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        while let Some((a, b)) = items.next_element_seed(self.kind)? {
            if let Err(fault) = (self.take)(a.get(), b.as_ref().map(JsonVertex::get)) {
                *self.fault = Some(fault);
                return Err(de::Error::custom("stopped"));
            }
        }
        Ok(())
    }
}

/// A JSON number, string or null, typed as SQLite's own JSON functions would type it.
pub enum JsonVertex<'de> {
    Plain(Value<'static>),
    Text(Cow<'de, str>),
}

impl JsonVertex<'_> {
    fn get(&self) -> Value<'_> {
        match self {
            JsonVertex::Plain(value) => *value,
            JsonVertex::Text(text) => Value::Text(text.as_bytes()),
        }
    }
}

/// A vertex alone, or the two ends of a pair.
type Item<'de> = (JsonVertex<'de>, Option<JsonVertex<'de>>);

/// Whether the items of an array may be vertices, and whether they may be pairs. To serde, this is the visitor that
/// reads one item. The flags are constants, so that the compiler makes a separate parser for each kind, and they are
/// not tested again for each value.
#[derive(Clone, Copy)]
pub struct ItemKind<const VERTICES: bool, const PAIRS: bool>;

pub const VERTEX: ItemKind<true, false> = ItemKind;
const PAIR: ItemKind<false, true> = ItemKind;
pub const VERTEX_OR_PAIR: ItemKind<true, true> = ItemKind;

impl<'de, const VERTICES: bool, const PAIRS: bool> DeserializeSeed<'de> for ItemKind<VERTICES, PAIRS> {
    type Value = Item<'de>;

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<Item<'de>, D::Error> {
        if VERTICES { parser.deserialize_any(self) } else { parser.deserialize_seq(self) }
    }
}

impl<'de, const VERTICES: bool, const PAIRS: bool> Visitor<'de> for ItemKind<VERTICES, PAIRS> {
    type Value = Item<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match (VERTICES, PAIRS) {
            (true, false) => "a number, a string or null",
            (false, _) => "a pair",
            (true, true) => "a number, a string or a pair",
        })
    }

    /// The ends of a pair must be vertices, so arrays nest no deeper than this.
    fn visit_seq<A: SeqAccess<'de>>(self, mut ends: A) -> Result<Item<'de>, A::Error> {
        if !PAIRS {
            return Err(de::Error::invalid_type(Unexpected::Seq, &self));
        }
        let too_short = |len| de::Error::invalid_length(len, &PAIR);
        let (a, _) = ends.next_element_seed(VERTEX)?.ok_or_else(|| too_short(0))?;
        let (b, _) = ends.next_element_seed(VERTEX)?.ok_or_else(|| too_short(1))?;
        match ends.next_element_seed(VERTEX)? {
            None => Ok((a, Some(b))),
            Some(_) => Err(de::Error::custom("a pair has more than two items")),
        }
    }

    fn visit_unit<E: de::Error>(self) -> Result<Item<'de>, E> {
        match PAIRS {
            true => Err(de::Error::invalid_type(Unexpected::Unit, &self)),
            false => Ok((JsonVertex::Plain(Value::Null), None)),
        }
    }

    fn visit_i64<E>(self, integer: i64) -> Result<Item<'de>, E> {
        Ok((JsonVertex::Plain(Value::Integer(integer)), None))
    }

    fn visit_u64<E: de::Error>(self, integer: u64) -> Result<Item<'de>, E> {
        i64::try_from(integer).map_or_else(|_| self.visit_f64(integer as f64), |fits| self.visit_i64(fits))
    }

    fn visit_f64<E>(self, real: f64) -> Result<Item<'de>, E> {
        Ok((JsonVertex::Plain(Value::Real(real)), None))
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<Item<'de>, E> {
        Ok((JsonVertex::Text(Cow::Borrowed(text)), None))
    }

    fn visit_str<E>(self, text: &str) -> Result<Item<'de>, E> {
        Ok((JsonVertex::Text(Cow::Owned(text.to_owned())), None))
    }
}
