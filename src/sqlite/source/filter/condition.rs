//! The tests that the option `where` asks for.

use serde_json::Value as Json;

use crate::input::{Owned, Value};
use crate::sqlite::ffi::{Error, Result};
use crate::sqlite::source::setting::{Setting, scalar};

const ORDERS: [&str; 4] = ["<", "<=", ">", ">="];

/// The tests of one column, all of which must hold.
#[derive(Clone, Default, PartialEq)]
pub struct Condition {
    /// The option that asked for the tests, such as `where`. Messages name it.
    pub option: String,
    pub column: String,
    /// The values that pass, if they are listed.
    pub allowed: Option<Vec<Owned>>,
    /// Each sign is `!=` or one of [`ORDERS`]. Only `!=` has NULL after it.
    pub comparisons: Vec<(&'static str, Owned)>,
}

pub fn is_number(value: &Owned) -> bool {
    matches!(value.get(), Value::Integer(_) | Value::Real(_))
}

pub fn is_text(value: &Owned) -> bool {
    matches!(value, Owned::Text(_))
}

impl Condition {
    /// Whether the allowed values show that the column is one of numbers. A string among them shows
    /// otherwise.
    pub fn lists_numbers(&self) -> bool {
        self.allowed
            .as_ref()
            .is_some_and(|values| values.iter().any(is_number) && !values.iter().any(is_text))
    }

    /// Whether a cell that is no number is an error.
    pub fn wants_numbers(&self) -> bool {
        self.lists_numbers() || self.comparisons.iter().any(|(_, value)| is_number(value))
    }

    /// The comparisons that put texts in order.
    pub fn text_bounds(&self) -> impl Iterator<Item = &(&'static str, Owned)> + Clone {
        self.comparisons.iter().filter(|(sign, value)| *sign != "!=" && is_text(value))
    }
}

pub fn parse(setting: &Setting<'_>) -> Result<Vec<Condition>> {
    let allowed =
        "an object from columns to tests, such as {\"score\": {\">=\": 700}} (wrap JSON text in json())";
    let columns = setting.read(allowed, Json::as_object)?;
    columns.into_iter().flatten().map(|(column, test)| parse_one(setting.key, column, test)).collect()
}

fn parse_one(option: &str, column: &str, test: &Json) -> Result<Condition> {
    let refuse = |fault: String| {
        Error::Invalid(format!(
            "in the option {option}, the test of {} {fault}",
            Value::Text(column.as_bytes())
        ))
    };
    let value = |json: &Json| {
        scalar(json)
            .ok_or_else(|| refuse(format!("needs a number, a string or null, not {:.100}", json.to_string())))
    };
    let mut condition =
        Condition { option: option.to_owned(), column: column.to_owned(), ..Condition::default() };
    match test {
        Json::Array(values) => condition.allowed = Some(values.iter().map(value).collect::<Result<_>>()?),
        Json::Object(comparisons) => {
            for (sign, json) in comparisons {
                match (&**sign, ORDERS.iter().find(|&order| order == sign)) {
                    ("=", _) => condition.allowed = Some(vec![value(json)?]),
                    ("!=", _) => condition.comparisons.push(("!=", value(json)?)),
                    (_, Some(order)) if json.is_number() || json.is_string() => {
                        condition.comparisons.push((order, value(json)?))
                    }
                    (_, Some(order)) => {
                        return Err(refuse(format!(
                            "needs a number or a string after {order}, not {:.100}",
                            json.to_string()
                        )));
                    }
                    _ => {
                        let sign = Value::Text(sign.as_bytes());
                        return Err(refuse(format!(
                            "has {sign}; the comparisons are =, !=, <, <=, > and >="
                        )));
                    }
                }
            }
        }
        single => condition.allowed = Some(vec![value(single)?]),
    }
    Ok(condition)
}
