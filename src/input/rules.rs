//! What decides how the collected rows become a graph: some of the options, and some facts about the table.

use super::ids::{Identity, Ids};
use super::values::{Owned, text};

pub struct Rules<'a> {
    pub ids: Ids,
    /// Whether the vertices, and the groups, compare as under `COLLATE NOCASE`.
    pub nocase: [bool; 2],
    pub missing: &'a [Owned],
    /// It applies only to a membership table.
    pub sharing: Sharing,
    pub warnings: bool,
    pub encoding: text::Encoding,
}

impl Rules<'_> {
    /// The rule for the ids of the vertices (0), or of the groups (1).
    pub fn identity(&self, end: usize) -> Identity {
        Identity { ids: self.ids, nocase: self.nocase[end] }
    }
}

/// When two members of a membership table are joined: the options `min_shared` and `max_group`.
#[derive(Clone, Copy, PartialEq)]
pub struct Sharing {
    pub min_shared: usize,
    pub max_group: usize,
}
