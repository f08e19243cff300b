//! The options that decide how rows become a graph.

use super::ids::{Identity, Ids};
use super::values::{Owned, text};

/// How the rows become a graph.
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
    pub fn identity(&self, end: usize) -> Identity {
        Identity { ids: self.ids, nocase: self.nocase[end] }
    }
}

/// When two members are joined.
#[derive(Clone, Copy, PartialEq)]
pub struct Sharing {
    pub min_shared: usize,
    pub max_group: usize,
}
