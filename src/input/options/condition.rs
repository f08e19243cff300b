//! The tests that an option such as `where` asks for, parsed from its JSON.

use serde_json::Value as Json;

use super::setting::{Setting, scalar};
use crate::input::fault::Fault;
use crate::input::values::{Owned, Value};

/// The comparisons that put values in order.
const ORDERINGS: [&str; 4] = ["<", "<=", ">", ">="];

/// The tests of one column, all of which must hold.
#[derive(Clone, Default, PartialEq)]
pub struct Condition {
    /// The option that asked for the tests, such as `where`. Messages name it.
    pub option: String,
    pub column: String,
    /// The values that pass, if they are listed. NULL among them stands for a blank cell.
    pub allowed: Option<Vec<Owned>>,
    /// Each operator is `!=` or one of [`ORDERINGS`], and each value is a number or a text.
    pub comparisons: Vec<(&'static str, Owned)>,
    /// Whether the tests include `"!=": null`.
    pub excludes_blanks: bool,
}

pub fn is_number(value: &Owned) -> bool {
    matches!(value.get(), Value::Integer(_) | Value::Real(_))
}

pub fn is_text(value: &Owned) -> bool {
    matches!(value, Owned::Text(_))
}

impl Condition {
    /// Parses an object from columns to tests, such as `{"kind": "tank", "score": {">=": 700}}`.
    pub fn parse_all(setting: &Setting<'_>) -> Result<Vec<Condition>, Fault> {
        let expected =
            "an object from columns to tests, such as {\"score\": {\">=\": 700}} (wrap JSON text in json())";
        let parse = |(column, test): (&String, &Json)| {
            let mut condition =
                Condition { option: setting.key.to_owned(), column: column.clone(), ..Condition::default() };
            match test {
                Json::Object(tests) => tests.iter().try_for_each(|(sign, json)| condition.add(sign, json))?,
                values => condition.add("=", values)?,
            }
            Ok(condition)
        };
        setting.read(expected, Json::as_object)?.into_iter().flatten().map(parse).collect()
    }

    fn add(&mut self, operator: &str, json: &Json) -> Result<(), Fault> {
        match (operator, ORDERINGS.iter().find(|&&ordering| ordering == operator)) {
            ("=", _) => {
                let values = json.as_array().map_or(std::slice::from_ref(json), Vec::as_slice);
                self.allowed = Some(values.iter().map(|json| self.value(json)).collect::<Result<_, _>>()?);
            }
            ("!=", _) if json.is_null() => self.excludes_blanks = true,
            ("!=", _) => self.comparisons.push(("!=", self.value(json)?)),
            (_, Some(ordering)) if json.is_number() || json.is_string() => {
                self.comparisons.push((ordering, self.value(json)?))
            }
            (_, Some(_)) => {
                let json = json.to_string();
                return Err(
                    self.fault(format!("needs a number or a string after {operator}, not {json:.100}"))
                );
            }
            (_, None) => {
                let operator = Value::Text(operator.as_bytes());
                return Err(self.fault(format!("has {operator}; the comparisons are =, !=, <, <=, > and >=")));
            }
        }
        Ok(())
    }

    fn value(&self, json: &Json) -> Result<Owned, Fault> {
        scalar(json).ok_or_else(|| {
            self.fault(format!("needs a number, a string or null, not {:.100}", json.to_string()))
        })
    }

    fn fault(&self, problem: String) -> Fault {
        Fault::Invalid(format!("in the option {}, the test of {} {problem}", self.option, self.column_name()))
    }

    /// The column's name, for a message.
    pub fn column_name(&self) -> Value<'_> {
        Value::Text(self.column.as_bytes())
    }

    pub fn listed(&self) -> impl Iterator<Item = &Owned> + Clone {
        self.allowed.iter().flatten()
    }

    pub fn lists_null(&self) -> bool {
        self.listed().any(|value| value.get() == Value::Null)
    }

    /// Whether blank cells pass, if the tests say so by their use of `null`. `{"!=": null}` gives `Some(false)`, and a
    /// list with `null` and no comparison gives `Some(true)`. Any other tests give `None`.
    pub fn blanks_pass(&self) -> Option<bool> {
        if self.excludes_blanks {
            Some(false)
        } else {
            (self.lists_null() && self.comparisons.is_empty()).then_some(true)
        }
    }

    /// Whether the allowed values include numbers and no text, as in `[1, 2]` or `[0, null]`. It is false for a list
    /// such as `[0, "unknown"]`, which shows that the column is meant to hold words too.
    pub fn lists_numbers(&self) -> bool {
        self.listed().any(is_number) && !self.listed().any(is_text)
    }

    /// Whether the tests are for a column of numbers, so that a cell that is no number is an error.
    pub fn wants_numbers(&self) -> bool {
        self.lists_numbers() || self.comparisons.iter().any(|(_, value)| is_number(value))
    }

    /// The comparisons with a text by `<`, `<=`, `>` or `>=`.
    pub fn text_bounds(&self) -> impl Iterator<Item = &(&'static str, Owned)> {
        self.comparisons.iter().filter(|(operator, value)| *operator != "!=" && is_text(value))
    }
}
