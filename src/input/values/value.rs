//! SQL values: borrowed, owned, and in bulk.

use std::fmt;
use std::rc::Rc;

use crate::job::{Buf, Job, Result, Stop, prefetch};

/// A borrowed SQL value. A text is meant to be UTF-8, but may hold any bytes, since SQLite does not check it. `==`
/// compares the type as well as the contents, so `Integer(7)` differs from `Real(7.0)`, although SQL finds them equal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value<'a> {
    Null,
    Integer(i64),
    Real(f64),
    Text(&'a [u8]),
    Blob(&'a [u8]),
}

impl<'a> Value<'a> {
    /// The contents of a text or a BLOB. Any other value has none.
    pub fn bytes(self) -> &'a [u8] {
        if let Value::Text(bytes) | Value::Blob(bytes) = self { bytes } else { &[] }
    }

    /// The nearest real, if the value is a number.
    pub fn real(self) -> Option<f64> {
        match self {
            Value::Integer(integer) => Some(integer as f64),
            Value::Real(real) => Some(real),
            _ => None,
        }
    }

    /// Turns a real that equals an integer into that integer: `7.0` gives `7`.
    pub fn simplified(self) -> Self {
        const LIMIT: f64 = -(i64::MIN as f64);
        match self {
            Value::Real(real) if real.fract() == 0.0 && (-LIMIT..LIMIT).contains(&real) => {
                Value::Integer(real as i64)
            }
            other => other,
        }
    }

    /// Does what [`Value::simplified`] does, and also reads a BLOB of eight bytes as a little-endian integer. Python's
    /// `sqlite3` passes a 64-bit integer of numpy to SQLite as such a BLOB.
    pub fn unpacked(self) -> Self {
        match self {
            Value::Blob(bytes) => {
                bytes.try_into().map_or(self, |bytes| Value::Integer(i64::from_le_bytes(bytes)))
            }
            other => other.simplified(),
        }
    }

    /// The whole value as text for people to read, with no quotes.
    pub fn label(self) -> String {
        match self {
            Value::Text(text) => String::from_utf8_lossy(text).into_owned(),
            other => other.to_string(),
        }
    }
}

/// As a SQL literal for a message: cut short if long, and with invisible characters spelled out.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST: usize = 120;
        let more = |bytes: &[u8]| if bytes.len() > LONGEST { "…" } else { "" };
        match *self {
            Value::Null => write!(f, "NULL"),
            Value::Integer(integer) => write!(f, "{integer}"),
            Value::Real(real) => write!(f, "{real:?}"),
            Value::Text(text) => {
                write!(f, "'{}{}'", visible(&text[..text.len().min(LONGEST)]).replace('\'', "''"), more(text))
            }
            Value::Blob(blob) => {
                let hex: String = blob.iter().take(LONGEST).map(|byte| format!("{byte:02x}")).collect();
                write!(f, "x'{hex}{}'", more(blob))
            }
        }
    }
}

/// The characters that count as padding around a text, in addition to Rust's ASCII white space: a byte-order mark, a
/// no-break space, a zero-width space, and the vertical tab, which SQLite allows around a number.
pub const INVISIBLE: [char; 4] = ['\u{feff}', '\u{a0}', '\u{200b}', '\u{b}'];

/// The text for a message, with its invisible characters and invalid bytes written as escapes.
fn visible(text: &[u8]) -> String {
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        for c in chunk.valid().chars() {
            if c.is_control() || INVISIBLE.contains(&c) {
                shown.extend(c.escape_default())
            } else {
                shown.push(c)
            }
        }
        shown.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    shown
}

/// A value that outlives the call that passed it. Cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub enum Owned {
    Plain(Value<'static>),
    Text(Rc<Vec<u8>>),
    Blob(Rc<Vec<u8>>),
}

impl Owned {
    pub fn new(value: Value<'_>) -> Result<Owned> {
        let copy = |bytes: &[u8]| {
            let mut copy = Vec::new();
            copy.try_reserve_exact(bytes.len()).map_err(|_| Stop::OutOfMemory)?;
            copy.extend_from_slice(bytes);
            Ok(Rc::new(copy))
        };
        Ok(match value {
            Value::Null => Owned::Plain(Value::Null),
            Value::Integer(integer) => Owned::Plain(Value::Integer(integer)),
            Value::Real(real) => Owned::Plain(Value::Real(real)),
            Value::Text(text) => Owned::Text(copy(text)?),
            Value::Blob(blob) => Owned::Blob(copy(blob)?),
        })
    }

    pub fn get(&self) -> Value<'_> {
        match self {
            Owned::Plain(value) => *value,
            Owned::Text(text) => Value::Text(text),
            Owned::Blob(blob) => Value::Blob(blob),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StorageClass {
    Integer,
    Real,
    Text,
    Blob,
}

/// A list of values, none of them NULL.
pub struct Values {
    kinds: Buf<StorageClass>,
    /// Each value's *word*: the bits of a number, or the offset in `bytes` at which a text or BLOB is stored.
    words: Buf<u64>,
    /// Each text or blob, after its length in four bytes.
    bytes: Buf<u8>,
}

impl Values {
    pub fn new(job: &Job<'_>) -> Self {
        Values { kinds: job.buf(), words: job.buf(), bytes: job.buf() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.words.len()
    }

    /// The number of bytes that the texts and BLOBs take. It is 0 if all the values are numbers.
    #[inline]
    pub fn byte_count(&self) -> usize {
        self.bytes.len()
    }

    pub fn has(&self, kind: StorageClass) -> bool {
        self.kinds.contains(&kind)
    }

    pub fn clear(&mut self) {
        self.kinds.clear();
        self.words.clear();
        self.bytes.clear();
    }

    /// Appends a value, and returns the word from which [`Values::unpack`] restores it.
    #[inline(always)]
    pub fn push(&mut self, value: Value<'_>) -> Result<u64> {
        let (kind, word) = match value {
            Value::Null => return Err(Stop::Bug),
            Value::Integer(integer) => (StorageClass::Integer, integer as u64),
            Value::Real(real) => (StorageClass::Real, real.to_bits()),
            Value::Text(text) => (StorageClass::Text, self.store(text)?),
            Value::Blob(blob) => (StorageClass::Blob, self.store(blob)?),
        };
        self.kinds.push(kind)?;
        self.words.push(word)?;
        Ok(word)
    }

    /// Appends a table's cell. The list cannot hold NULL, so that is stored as an empty text. Nothing is lost, since
    /// the code that reads cells treats both as blank.
    #[inline]
    pub fn push_cell(&mut self, cell: Value<'_>) -> Result<()> {
        self.push(if cell == Value::Null { Value::Text(b"") } else { cell }).map(drop)
    }

    /// Appends two integers, at half the cost of two calls of `push`. Most rows of most tables are two integers.
    #[inline(always)]
    pub fn push_integers(&mut self, integers: [i64; 2]) -> Result<()> {
        self.kinds.extend(&[StorageClass::Integer; 2])?;
        self.words.extend(&integers.map(|integer| integer as u64))
    }

    #[inline]
    fn store(&mut self, bytes: &[u8]) -> Result<u64> {
        let start = self.bytes.len();
        let len = u32::try_from(bytes.len()).map_err(|_| Stop::TooMany("bytes in one value"))?;
        self.bytes.extend(&len.to_ne_bytes())?;
        self.bytes.extend(bytes)?;
        Ok(start as u64)
    }

    #[inline(always)]
    pub fn get(&self, i: u32) -> Value<'_> {
        self.unpack(self.kinds[i as usize], self.words[i as usize])
    }

    #[inline(always)]
    pub fn unpack(&self, kind: StorageClass, word: u64) -> Value<'_> {
        let bytes = || {
            let (len, rest) = self.bytes[word as usize..].split_first_chunk().unwrap_or((&[0; 4], &[]));
            &rest[..u32::from_ne_bytes(*len) as usize]
        };
        match kind {
            StorageClass::Integer => Value::Integer(word as i64),
            StorageClass::Real => Value::Real(f64::from_bits(word)),
            StorageClass::Text => Value::Text(bytes()),
            StorageClass::Blob => Value::Blob(bytes()),
        }
    }

    /// Asks the processor to fetch the text or BLOB that has this word into its cache. It is harmless to pass the word
    /// of a number.
    #[inline]
    pub fn prefetch_bytes(&self, word: u64) {
        prefetch(&self.bytes, word as usize);
        prefetch(&self.bytes, (word as usize).wrapping_add(48));
    }

    /// Reads the list as consecutive pairs, and gives the first value of each pair if `end` is 0, or the second if it
    /// is 1. A value that is not an integer gives `None`.
    #[inline]
    pub fn integers_at_end(&self, end: usize) -> impl Iterator<Item = Option<i64>> {
        let pairs = self.kinds.as_chunks::<2>().0.iter().zip(self.words.as_chunks::<2>().0);
        pairs.map(move |(kinds, words)| (kinds[end] == StorageClass::Integer).then_some(words[end] as i64))
    }

    pub fn iter(&self) -> impl Iterator<Item = Value<'_>> {
        (0..self.len() as u32).map(|i| self.get(i))
    }

    /// Keeps only the values at these indices, in this order.
    pub fn select(&mut self, job: &Job<'_>, indices: &[u32]) -> Result<()> {
        (self.kinds, self.words) = (job.gather(&self.kinds, indices)?, job.gather(&self.words, indices)?);
        self.bytes.shrink();
        Ok(())
    }
}
