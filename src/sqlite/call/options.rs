//! The `options` argument.

use std::num::NonZeroUsize;
use std::time::Duration;

use serde_json::{Map, Value as Json};

use super::signature::Signature;
use crate::enumerate::Algorithm;
use crate::failures::Fail;
use crate::flows::PathChoice;
use crate::input::setting::{Setting, sql_value};
use crate::input::{Direction, Owned, ReadOptions, Value, text};
use crate::models::Model;
use crate::sqlite::ffi::Fault;

/// The keys that are not those of [`ReadOptions`], as error messages list them.
const KEYS: &str = "algorithm, model, focus, title, labels, label, color, x, y, max_cuts, fail, top, distinct, max_paths, \
    shortest, keep, max_age, threads, max_memory_mb and progress";

/// The most bytes that the argument may have. It is parsed into a tree of JSON values, and an allocation that failed
/// there would abort the process.
const LONGEST: usize = 1 << 18;

#[derive(Default)]
pub struct Options {
    /// The keys and values as the user wrote them.
    pub written: Map<String, Json>,
    pub reading: ReadOptions,
    pub algorithm: Algorithm,
    pub model: Model,
    pub focus: Option<Owned>,
    pub title: Option<String>,
    /// The name of the table that has a label for each vertex.
    pub labels: Option<String>,
    /// This and the next three name columns of the table of vertices.
    pub label: Option<String>,
    pub color: Option<String>,
    pub x: Option<String>,
    pub y: Option<String>,
    max_cuts: Option<NonZeroUsize>,
    pub fail: Fail,
    pub top: Option<usize>,
    pub distinct: bool,
    /// The options `max_paths` and `shortest`. If `shortest` names a column of lengths, that name is in
    /// `reading`.
    pub paths: PathChoice,
    pub keep: bool,
    pub max_age: Option<Duration>,
    pub threads: Option<NonZeroUsize>,
    pub max_memory_mb: Option<NonZeroUsize>,
    pub progress: bool,
}

impl Options {
    /// The options that the function supports, as `argument` sets them. The others keep their defaults.
    pub fn parse(signature: &Signature, argument: Value<'_>) -> Result<Options, Fault> {
        let (mut options, mut ignored) = (Options::default(), Options::default());
        let written = object(argument)?;
        for (key, value) in &written {
            let asks_for_nothing = matches!(value, Json::Null | Json::Bool(false)) || *value == 0;
            let refusal = signature.refused.iter().find(|(refused, _)| refused == key);
            if let Some((_, instead)) = refusal.filter(|_| !asks_for_nothing) {
                return Err(Fault::Invalid(format!(
                    "the option {key} would change the answer, and this function does not support it; use {instead}"
                )));
            }
            let setting = Setting { key, value };
            let owner = if signature.used.contains(&key.as_str()) { &mut options } else { &mut ignored };
            if !owner.set_optional(&setting)? {
                options.set_common(&setting)?;
            }
        }
        options.fit_network_to(signature)?;
        options.reading.validate(argument)?;
        Ok(Options { written, ..options })
    }

    pub fn max_cuts(&self) -> usize {
        self.max_cuts.map_or(1_000_000, usize::from)
    }

    /// Refuses the direction `"forward"` if the function cannot follow it. Also turns `parallel` off if it
    /// cannot affect this function's answer, so that the plain graph is built.
    fn fit_network_to(&mut self, signature: &Signature) -> Result<(), Fault> {
        let (reading, uses) = (&mut self.reading, |key| signature.used.contains(&key));
        if reading.direction == Direction::Forward && !uses("forward") {
            return Err(Fault::invalid(
                "this function cannot follow the direction \"forward\"; use \"mutual\" or \"ignore\", or a function \
                 that can: kvcc_connectivity, kvcc_cut, kvcc_paths, their kecc_ twins, kvcc_cut_off or kvcc_failures",
            ));
        }
        // A function that does not count lines still needs `parallel` where it decides which edges exist. If that
        // option names a column of counts (`reading.lines`), a row with the count 0 makes no edge. And if the option
        // `without` removes lines, an edge stays until its last line is gone.
        reading.parallel &= uses("parallel") || reading.lines.is_some() || reading.without.is_some();
        Ok(())
    }

    /// Stores the setting and returns `true`, if it is one of the options that only some functions support.
    fn set_optional(&mut self, setting: &Setting<'_>) -> Result<bool, Fault> {
        match setting.key {
            "algorithm" => self.algorithm = setting.choice(&Algorithm::NAMED)?.unwrap_or_default(),
            "model" => self.model = setting.choice(&Model::NAMED)?.unwrap_or_default(),
            "focus" => {
                let vertex = setting.read("a vertex: a number or a string", sql_value)?;
                self.focus = vertex.map(Owned::new).transpose()?;
            }
            "title" => self.title = setting.text("a string")?,
            "labels" => self.labels = setting.text("the name of a table or view")?,
            "fail" => self.fail = setting.choice(&Fail::NAMED)?.unwrap_or_default(),
            "top" => self.top = setting.count()?.map(usize::from),
            "distinct" => self.distinct = setting.flag()?.unwrap_or(false),
            "label" => self.label = setting.text("a column's name")?,
            "color" => self.color = setting.text("a column's name")?,
            "x" => self.x = setting.text("a column's name")?,
            "y" => self.y = setting.text("a column's name")?,
            "max_cuts" => self.max_cuts = setting.count()?,
            "max_paths" => self.paths.max_paths = setting.count()?.map(|count| count.get() as u64),
            "shortest" => (self.paths.shortest, self.reading.length) = setting.flag_or_column()?,
            "vertex_weight" | "roots" | "capacity" => return self.reading.set(setting),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Stores one of the options that apply to every function.
    fn set_common(&mut self, setting: &Setting<'_>) -> Result<(), Fault> {
        match setting.key {
            "keep" => self.keep = setting.flag()?.unwrap_or(false),
            "max_age" => self.max_age = setting.read("a number of seconds, 0 or more", seconds)?,
            "threads" => self.threads = setting.count()?,
            "max_memory_mb" => self.max_memory_mb = setting.count()?,
            "progress" => self.progress = setting.flag()?.unwrap_or(false),
            _ if self.reading.set(setting)? => {}
            key => {
                return Err(Fault::Invalid(format!(
                    "unknown option {}; the options are {}, {KEYS}",
                    Value::Text(key.as_bytes()),
                    ReadOptions::KEYS
                )));
            }
        }
        Ok(())
    }
}

/// A number of seconds, which may be written as a string. A number that is too large gives `Duration::MAX`.
fn seconds(json: &Json) -> Option<Duration> {
    let seconds =
        json.as_f64().or_else(|| json.as_str()?.trim().parse().ok()).filter(|&seconds| seconds >= 0.0)?;
    Some(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// Whether the argument is a text that starts like a JSON object. In `kvcc_cut('edges', '{"threads": 1}')`, this shows
/// that the second argument is the options and not a vertex.
pub fn is_object(argument: Value<'_>) -> bool {
    matches!(argument, Value::Text(json) if text::trim(json).starts_with(b"{"))
}

/// The keys and values of the argument.
fn object(argument: Value<'_>) -> Result<Map<String, Json>, Fault> {
    let refuse = |why: &str| {
        Fault::Invalid(format!(
            "options must be a JSON object, such as '{{\"threads\": 1}}', with keys among {}, {KEYS}; {argument} {why:.200}",
            ReadOptions::KEYS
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

/// The text that a user writes to select `chosen`, from a list of choices such as [`Model::NAMED`].
pub fn name_of<T: PartialEq>(choices: &[(&'static str, T)], chosen: T) -> &'static str {
    choices.iter().find(|choice| choice.1 == chosen).map_or("", |choice| choice.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_option_is_used_refused_or_ignored_as_the_function_declares() {
        let signature =
            Signature { name: "own", parameters: &[], used: &["title"], refused: &[("focus", "other")] };
        let parse = |json: &str| Options::parse(&signature, Value::Text(json.as_bytes()));
        let error = |json| parse(json).err().unwrap().message("own");

        let parsed = parse(r#"{"title": "t", "labels": "l", "keep": true, "focus": null}"#).unwrap();
        assert_eq!((parsed.title.as_deref(), parsed.labels, parsed.keep), (Some("t"), None, true));
        assert!(error(r#"{"focus": 1}"#).ends_with("does not support it; use other"));
        assert!(error(r#"{"labels": 1}"#).contains("the option labels must be"));
    }
}
