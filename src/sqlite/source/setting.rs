//! One key of the `options` argument, with its value.

use std::num::NonZeroUsize;

use serde::Deserialize;
use serde_json::Value as Json;

use crate::input::json::Endpoint;
use crate::input::{Owned, Value, text};
use crate::sqlite::ffi::{Error, Result};

pub struct Setting<'a> {
    pub key: &'a str,
    pub value: &'a Json,
}

impl<'a> Setting<'a> {
    /// `None` for null, which leaves the default.
    pub fn read<T>(&self, allowed: &str, convert: impl Fn(&'a Json) -> Option<T>) -> Result<Option<T>> {
        match convert(self.value) {
            _ if self.value.is_null() => Ok(None),
            None => Err(Error::Invalid(format!(
                "the option {} must be {allowed}, not {:.100}",
                self.key,
                self.value.to_string()
            ))),
            found => Ok(found),
        }
    }

    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<Option<T>> {
        let names: Vec<String> = choices.iter().map(|(name, _)| format!("\"{name}\"")).collect();
        self.read(&format!("one of {}", names.join(", ")), |json| {
            choices.iter().find(|(name, _)| json == name).map(|choice| choice.1)
        })
    }

    pub fn count(&self) -> Result<Option<NonZeroUsize>> {
        self.read("a whole number of at least 1", |json| {
            count(Endpoint::deserialize(json).ok()?.get()).and_then(NonZeroUsize::new)
        })
    }

    /// SQLite's json_object writes TRUE as 1.
    pub fn flag(&self) -> Result<Option<bool>> {
        self.read("true or false", |json| {
            json.as_bool().or_else(|| json.as_u64().filter(|&n| n < 2).map(|n| n == 1))
        })
    }

    /// A string, where `allowed` says what it stands for.
    pub fn text(&self, allowed: &str) -> Result<Option<String>> {
        self.read(allowed, |json| json.as_str().map(str::to_owned))
    }
}

/// The value with a number in it unwrapped: from text, or from a whole real. `None` for any other text.
pub fn number(value: Value<'_>) -> Option<Value<'_>> {
    match value {
        Value::Text(digits) => text::number(text::trim(digits)),
        other => Some(other.simplified()),
    }
}

/// A whole number of at least 1, however it is typed. One too large to hold is as good as the largest.
pub fn count(value: Value<'_>) -> Option<usize> {
    match number(value)? {
        Value::Integer(integer @ 1..) => Some(usize::try_from(integer).unwrap_or(usize::MAX)),
        Value::Real(real) if real >= 1.0 && real.fract() == 0.0 => Some(usize::MAX),
        _ => None,
    }
}

/// A number, a string or null, with `true` and `false` as SQLite has them.
pub fn scalar(json: &Json) -> Option<Owned> {
    match json {
        Json::Bool(flag) => Some(Owned::Plain(Value::Integer(i64::from(*flag)))),
        other => Owned::new(Endpoint::deserialize(other).ok()?.get()).ok(),
    }
}
