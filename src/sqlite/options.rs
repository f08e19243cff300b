//! The `options` argument.

use std::num::NonZeroUsize;

use serde::Deserialize;
use serde_json::{Map, Value as Json};

use super::error::{Error, Result};
use crate::enumerate::Algorithm;
use crate::input::json::Endpoint;
use crate::input::{Ids, Owned, Value, text};
use crate::models::Model;

const KEYS: &str = "source, target, ids, algorithm, model, focus, threads, max_memory_mb and progress";

/// Options are parsed into a tree, whose allocations cannot fail gracefully.
const LONGEST: usize = 1 << 18;

/// The options that decide which graph a table stands for.
#[derive(Clone, PartialEq)]
pub struct Reading {
    pub source: Option<String>,
    pub target: Option<String>,
    pub ids: Ids,
}

pub struct Options {
    pub reading: Reading,
    pub algorithm: Algorithm,
    pub model: Model,
    pub focus: Option<Owned>,
    pub threads: Option<NonZeroUsize>,
    pub max_memory_mb: Option<NonZeroUsize>,
    pub progress: bool,
}

impl Options {
    pub fn parse(argument: Value<'_>) -> Result<Options> {
        let mut options = Options {
            reading: Reading { source: None, target: None, ids: Ids::Refuse },
            algorithm: Algorithm::Anchor,
            model: Model::Vcc,
            focus: None,
            threads: None,
            max_memory_mb: None,
            progress: false,
        };
        object(argument)?.iter().try_for_each(|(key, value)| options.set(Setting { key, value }))?;
        Ok(options)
    }

    fn set(&mut self, setting: Setting<'_>) -> Result<()> {
        match setting.key {
            "source" => {
                self.reading.source =
                    setting.read("a column's name", |json| json.as_str().map(str::to_owned))?
            }
            "target" => {
                self.reading.target =
                    setting.read("a column's name", |json| json.as_str().map(str::to_owned))?
            }
            "ids" => {
                self.reading.ids =
                    setting.choice(&[("merge", Ids::Merge), ("exact", Ids::Exact)])?.unwrap_or(Ids::Refuse)
            }
            "algorithm" => self.algorithm = setting.choice(&Algorithm::NAMED)?.unwrap_or(Algorithm::Anchor),
            "model" => self.model = setting.choice(&Model::NAMED)?.unwrap_or(Model::Vcc),
            "focus" => {
                let vertex = setting
                    .read("a vertex: a number or a string", |json| Endpoint::deserialize(json).ok())?;
                self.focus = vertex.map(|vertex| Owned::new(vertex.get())).transpose()?;
            }
            "threads" => self.threads = setting.count()?,
            "max_memory_mb" => self.max_memory_mb = setting.count()?,
            // SQLite's json_object writes TRUE as 1.
            "progress" => {
                let flag =
                    |json: &Json| json.as_bool().or_else(|| json.as_u64().filter(|&n| n < 2).map(|n| n == 1));
                self.progress = setting.read("true or false", flag)?.unwrap_or(false);
            }
            key => {
                return Err(Error::Invalid(format!(
                    "unknown option {}; the options are {KEYS}",
                    Value::Text(key.as_bytes())
                )));
            }
        }
        Ok(())
    }
}

/// Whether an argument in a vertex's place is really the options.
pub fn is_object(argument: Value<'_>) -> bool {
    matches!(argument, Value::Text(json) if text::trim(json).starts_with(b"{"))
}

fn object(argument: Value<'_>) -> Result<Map<String, Json>> {
    let refuse = |why: &str| {
        Error::Invalid(format!(
            "options must be a JSON object, such as '{{\"threads\": 1}}', with keys among {KEYS}; {argument} {why:.200}"
        ))
    };
    match argument {
        Value::Null => Ok(Map::new()),
        Value::Text(json) if json.len() > LONGEST => Err(refuse(&format!("is longer than {LONGEST} bytes"))),
        // A web form sends an empty field as empty text.
        Value::Text(json) if text::trim(json).is_empty() => Ok(Map::new()),
        Value::Text(json) => {
            serde_json::from_slice(text::trim(json)).map_err(|error| refuse(&format!("is not one: {error}")))
        }
        _ => Err(refuse("is not text")),
    }
}

struct Setting<'a> {
    key: &'a str,
    value: &'a Json,
}

impl<'a> Setting<'a> {
    /// `None` for null, which leaves the default.
    fn read<T>(&self, allowed: &str, convert: impl Fn(&'a Json) -> Option<T>) -> Result<Option<T>> {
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

    fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<Option<T>> {
        let names: Vec<String> = choices.iter().map(|(name, _)| format!("\"{name}\"")).collect();
        self.read(&format!("one of {}", names.join(", ")), |json| {
            choices.iter().find(|(name, _)| json == name).map(|choice| choice.1)
        })
    }

    fn count(&self) -> Result<Option<NonZeroUsize>> {
        self.read("a whole number of at least 1", |json| {
            super::arguments::count(Endpoint::deserialize(json).ok()?.get()).and_then(NonZeroUsize::new)
        })
    }
}

/// The name by which an option's value is chosen.
pub fn name_of<T: PartialEq>(choices: &[(&'static str, T)], chosen: T) -> &'static str {
    choices.iter().find(|choice| choice.1 == chosen).map_or("", |choice| choice.0)
}
