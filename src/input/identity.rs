//! Which values are one vertex: those equal in SQL, and, if the user says so, look-alikes.

use super::interner::Interner;
use super::value::Kind;
use super::{Fault, Result, Value, Values, text};
use crate::job::{Buf, Job};

/// What to do with look-alikes, such as `7` and `'7'`, or `'bob'` and `' bob'`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ids {
    Refuse,
    Merge,
    Exact,
}

#[derive(Clone, Copy)]
pub struct Identity {
    pub ids: Ids,
    /// Whether texts compare as under `COLLATE NOCASE`.
    pub nocase: bool,
}

impl Identity {
    pub fn equal(self, a: Value<'_>, b: Value<'_>) -> bool {
        match (a, b) {
            (Value::Text(a), Value::Text(b)) if self.nocase => a.eq_ignore_ascii_case(b),
            _ => a.simplified() == b.simplified(),
        }
    }

    /// Whether these are look-alikes that are not kept apart.
    pub fn resemble(self, a: Value<'_>, b: Value<'_>) -> bool {
        self.ids != Ids::Exact
            && match (a, b) {
                (Value::Text(a), Value::Text(b)) => {
                    self.equal(Value::Text(text::plain(a)), Value::Text(text::plain(b)))
                }
                (Value::Text(text), other) | (other, Value::Text(text)) => {
                    text::spelled_number(text::trim(text)) == Some(other.simplified())
                }
                _ => false,
            }
    }

    /// For each value, the one that stands for its vertex; `None` if each stands for itself.
    pub fn leaders(self, job: &Job<'_>, values: &Values) -> Result<Option<Buf<u32>>> {
        if !self.may_join(job, values)? {
            return Ok(None);
        }
        // Numbers go first, so that a text can tell whether the number it spells is a vertex.
        let is_text = |&i: &u32| matches!(values.get(i), Value::Text(_));
        let all = 0..values.len() as u32;
        let (mut keys, mut folded) = (Interner::new(job), job.buf());
        let mut classes = job.filled(values.len(), 0)?;
        let mut leaders: Buf<u32> = job.buf();
        for i in all.clone().filter(|i| !is_text(i)).chain(all.filter(is_text)) {
            job.tick(8)?;
            let value = values.get(i);
            let key = self.key(value, &keys, &mut folded)?;
            let class = keys.intern(job, key, keys.tag(key))? as usize;
            classes[i as usize] = class as u32;
            leaders.grow(job, class + 1, i)?;
            let leader = values.get(leaders[class]);
            if self.ids == Ids::Refuse && !self.equal(leader, value) {
                return Err(Fault::Invalid(format!(
                    "the ids {leader} and {value} look alike but differ; pass the option \
                     '{{\"ids\": \"merge\"}}' to make them one vertex, or '{{\"ids\": \"exact\"}}' to keep them apart"
                )));
            }
            if plainness(value) < plainness(leader) {
                leaders[class] = i;
            }
        }
        classes.iter_mut().for_each(|class| *class = leaders[*class as usize]);
        Ok(Some(classes))
    }

    /// A quick test that spares the usual table a second pass of hashing.
    fn may_join(self, job: &Job<'_>, values: &Values) -> Result<bool> {
        if values.has(Kind::Real) || (values.has(Kind::Text) && (self.nocase || values.has(Kind::Integer))) {
            return Ok(true);
        }
        for value in values.iter().take_while(|_| values.bytes() > 0) {
            job.tick(1)?;
            if matches!(value, Value::Text(text) if text::plain(text).len() < text.len()) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A value that is identical for all that are one vertex, or would be if look-alikes were merged.
    fn key<'a>(self, value: Value<'a>, keys: &Interner, folded: &'a mut Buf<u8>) -> Result<Value<'a>> {
        let Value::Text(mut text) = value else { return Ok(value.simplified()) };
        if self.ids != Ids::Exact {
            text = text::plain(text);
            if let Some(number) = text::spelled_number(text).filter(|&n| keys.find(n, keys.tag(n)).is_some())
            {
                return Ok(number);
            }
        }
        if !self.nocase {
            return Ok(Value::Text(text));
        }
        folded.clear();
        folded.extend(text)?;
        folded.make_ascii_lowercase();
        Ok(Value::Text(folded))
    }
}

/// The lowest of a vertex's values stands for it, whatever the order of the rows: an integer before a real
/// before a text, then the shortest, then the first in binary order.
fn plainness(value: Value<'_>) -> (u8, usize, &[u8]) {
    match value {
        Value::Null | Value::Integer(_) => (0, 0, &[]),
        Value::Real(real) => (1, usize::from(real.is_sign_negative()), &[]),
        Value::Text(bytes) | Value::Blob(bytes) => (2, bytes.len(), bytes),
    }
}
