//! The options that decide which graph a table stands for.

use super::setting::Setting;
use crate::input::Ids;
use crate::sqlite::host::Result;

#[derive(Clone, PartialEq)]
pub struct Reading {
    pub source: Option<String>,
    pub target: Option<String>,
    pub ids: Ids,
}

impl Default for Reading {
    fn default() -> Self {
        Reading { source: None, target: None, ids: Ids::Refuse }
    }
}

impl Reading {
    pub const KEYS: &str = "source, target, ids";

    /// Takes a setting, and says whether it is one of these.
    pub fn set(&mut self, setting: &Setting<'_>) -> Result<bool> {
        match setting.key {
            "source" => self.source = setting.text("a column's name")?,
            "target" => self.target = setting.text("a column's name")?,
            "ids" => {
                self.ids =
                    setting.choice(&[("merge", Ids::Merge), ("exact", Ids::Exact)])?.unwrap_or(Ids::Refuse)
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}
