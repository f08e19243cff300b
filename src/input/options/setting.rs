//! Reads the value of one key of the `options` argument, and says what was expected if it does not fit.

use std::num::NonZeroUsize;

use serde_json::Value as Json;

use crate::input::fault::Fault;
use crate::input::values::{Owned, Value, text};

/// A key with its value. JSON's `null` asks for the option's default, so a method that returns an `Option` gives `None`
/// for it.
pub struct Setting<'a> {
    pub key: &'a str,
    pub value: &'a Json,
}

impl<'a> Setting<'a> {
    /// The value as `convert` reads it. If it cannot, the error says that the option must be `allowed`.
    pub fn read<T>(
        &self,
        allowed: &str,
        convert: impl Fn(&'a Json) -> Option<T>,
    ) -> Result<Option<T>, Fault> {
        match convert(self.value) {
            _ if self.value.is_null() => Ok(None),
            None => Err(Fault::Invalid(format!(
                "the option {} must be {allowed}, not {:.100}",
                self.key,
                self.value.to_string()
            ))),
            found => Ok(found),
        }
    }

    /// The choice whose name is the value.
    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<Option<T>, Fault> {
        let names: Vec<String> = choices.iter().map(|(name, _)| format!("\"{name}\"")).collect();
        self.read(&format!("one of {}", names.join(", ")), |json| {
            choices.iter().find(|(name, _)| json == name).map(|choice| choice.1)
        })
    }

    pub fn count(&self) -> Result<Option<NonZeroUsize>, Fault> {
        self.read("a whole number of at least 1", |json| NonZeroUsize::new(count(sql_value(json)?)?))
    }

    /// `true` or `false`. 1 and 0 count too, since that is how SQLite's `json_object` writes TRUE and FALSE.
    pub fn flag(&self) -> Result<Option<bool>, Fault> {
        self.read("true or false", |json| {
            json.as_bool().or_else(|| json.as_u64().filter(|&n| n < 2).map(|n| n == 1))
        })
    }

    /// Reads an option that is either a flag or the name of a column. A name gives `(true, Some(name))`, a flag gives
    /// `(flag, None)`, and `null` gives `(false, None)`.
    pub fn flag_or_column(&self) -> Result<(bool, Option<String>), Fault> {
        let read = |json: &Json| match json {
            Json::String(column) => Some((true, Some(column.clone()))),
            _ => Some((self.flag().ok()??, None)),
        };
        Ok(self.read("true, false or a column's name", read)?.unwrap_or_default())
    }

    /// A string. `allowed` says in an error what kind of string is expected, such as "a column's name".
    pub fn text(&self, allowed: &str) -> Result<Option<String>, Fault> {
        self.read(allowed, |json| json.as_str().map(str::to_owned))
    }
}

/// The value as the simplest number that it stands for: `' 7'` and `7.0` both give 7. A text that spells no number
/// gives `None`, and NULL or a BLOB stays as it is.
pub fn number(value: Value<'_>) -> Option<Value<'_>> {
    match value {
        Value::Text(digits) => text::number(text::trim(digits)),
        other => Some(other.simplified()),
    }
}

/// The value as a whole number of at least 1, whether it is an integer, a real or a text. A number that is too large
/// for `usize` gives `usize::MAX`.
pub fn count(value: Value<'_>) -> Option<usize> {
    match number(value)? {
        Value::Integer(integer @ 1..) => Some(usize::try_from(integer).unwrap_or(usize::MAX)),
        Value::Real(real) if real >= 1.0 && real.fract() == 0.0 => Some(usize::MAX),
        _ => None,
    }
}

/// A JSON number, string or null, typed as SQLite's own JSON functions would type it.
pub fn sql_value(json: &Json) -> Option<Value<'_>> {
    match json {
        Json::Null => Some(Value::Null),
        Json::String(text) => Some(Value::Text(text.as_bytes())),
        other => other.as_i64().map(Value::Integer).or(other.as_f64().map(Value::Real)),
    }
}

/// A copy of the [`sql_value`]. Here `true` and `false` count too, and are 1 and 0 as in SQLite.
pub fn scalar(json: &Json) -> Option<Owned> {
    Owned::new(json.as_bool().map(|flag| Value::Integer(flag.into())).or(sql_value(json))?).ok()
}
