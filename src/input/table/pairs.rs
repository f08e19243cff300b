//! Recognises two column names that belong together as the ends of an edge, such as `from_id` and `to_id`.
//!
//! Such names consist of a word for each end (`from`, `to`) and a part that they share, their *stem* (`id`). The stem
//! says what the columns hold: `user1` and `user2` surely hold vertices, and `valid_from` and `valid_to` surely do not.
//! Names are compared after [`squash`] has removed their case and separators.

use super::names::{is_one_of, squash};

/// A set of conventions for naming the two ends of an edge. In each pair, the source comes first.
pub struct Conventions {
    /// Words that come before or after the stem, as in `from_id` and `id_from`.
    words: &'static [(&'static str, &'static str)],
    /// Single characters that tell the two ends apart. They count only at the end of a name, as in `user_a`, or before
    /// `id`, as in `user1_id`.
    marks: &'static [(&'static str, &'static str)],
    /// Stems that surely stand for vertices, in addition to [`ENTITIES`]. This and `measures` are lists of words with
    /// spaces between them.
    entities: &'static str,
    /// Stems that surely do not stand for vertices, such as `x` in `x0` and `x1`, in addition to those that end in one
    /// of the [`ATTRIBUTES`].
    measures: &'static str,
}

pub const COMMON: Conventions = Conventions {
    words: &[
        ("src", "dst"),
        ("src", "dest"),
        ("src", "tgt"),
        ("src", "trg"),
        ("source", "target"),
        ("source", "dest"),
        ("source", "destination"),
        ("origin", "dest"),
        ("origin", "destination"),
        ("from", "to"),
        ("head", "tail"),
        ("left", "right"),
        ("parent", "child"),
        ("sender", "receiver"),
        ("sender", "recipient"),
        ("caller", "callee"),
        ("follower", "followee"),
        ("startnode", "endnode"),
    ],
    marks: &[("u", "v"), ("a", "b"), ("i", "j"), ("1", "2")],
    entities: "",
    measures: "",
};

/// The conventions of particular fields: power grids, pipes, neurons, citations and record linkage. They are weaker
/// evidence, since `pre` and `post` may be two test scores, so they count only when nothing else gives a pair.
pub const SPECIALIST: Conventions = Conventions {
    words: &[
        ("from", "to"),
        ("pre", "post"),
        ("presynaptic", "postsynaptic"),
        ("upstream", "downstream"),
        ("citing", "cited"),
    ],
    marks: &[("0", "1"), ("l", "r")],
    entities: "bus junction neuron body root ptroot record unique",
    measures: "t x y z lat lon lng",
};

/// Stems that surely stand for vertices, alone or followed by `id` or `name`.
const ENTITIES: &str = "node vertex user person member author account entity item page paper protein gene";

/// Endings of stems that describe the edge itself, as in `valid_from` and `valid_to`. A stem in [`ENTITIES`] is exempt,
/// so `account` stands for vertices although it ends in `count`.
const ATTRIBUTES: &str = "valid active effective date time timestamp year weight score amount count type";

/// Stems that only say more about the endpoints, as in `src_port` and `dst_port`.
const DETAILS: &str = "port bytes packets currency country city lat lon lng latitude longitude";

/// Two columns whose names follow a convention.
#[derive(Clone, Copy, PartialEq)]
pub struct ColumnPair {
    /// The positions of the source and the target.
    pub columns: [usize; 2],
    /// Whether the stem leaves no doubt that the columns hold vertices.
    pub holds_vertices: bool,
}

impl Conventions {
    /// Every pair among these columns.
    pub fn pairs(&self, names: &[Vec<u8>]) -> Vec<ColumnPair> {
        let names: Vec<String> = names.iter().map(|name| squash(name)).collect();
        let pair = |columns: [usize; 2]| {
            let [source, target] = columns.map(|column| &*names[column]);
            let stem = self.stem(source, target).filter(|stem| !is_in_series(source, stem, &names))?;
            Some(ColumnPair { columns, holds_vertices: self.names_vertices(stem) })
        };
        (0..names.len()).flat_map(|a| (0..names.len()).map(move |b| [a, b])).filter_map(pair).collect()
    }

    /// The stem of two squashed names, if they name a source and a target, in this order. It is `None` if the stem
    /// surely does not stand for vertices, as in `valid_from` and `valid_to`.
    fn stem<'a>(&self, source: &'a str, target: &str) -> Option<&'a str> {
        let by_word = self.words.iter().find_map(|&words| {
            stem_after(words, source, target).or_else(|| stem_before(words, source, target))
        });
        let by_mark = || {
            let (source, target) =
                source.strip_suffix("id").zip(target.strip_suffix("id")).unwrap_or((source, target));
            let stem = self.marks.iter().find_map(|&marks| stem_before(marks, source, target));
            // Names that are only digits, such as 1 and 2, are more likely to be a row of data that an import took for
            // the header.
            stem.filter(|_| source.contains(|c: char| !c.is_ascii_digit()))
        };
        let is_attribute = |stem: &str| {
            ATTRIBUTES.split(' ').any(|word| stem.ends_with(word)) || is_one_of(stem, self.measures)
        };
        by_word.or_else(by_mark).filter(|stem| self.names_vertices(stem) || !is_attribute(stem))
    }

    /// Whether a stem leaves no doubt that its columns hold vertices. That is also true of an empty stem, as in `src`
    /// and `dst`.
    pub fn names_vertices(&self, stem: &str) -> bool {
        let noun = stem.strip_suffix("id").or_else(|| stem.strip_suffix("name")).unwrap_or(stem);
        noun.is_empty() || is_one_of(noun, ENTITIES) || is_one_of(noun, self.entities)
    }
}

/// The stem of names such as `fromid` and `toid`.
fn stem_after<'a>(words: (&str, &str), source: &'a str, target: &str) -> Option<&'a str> {
    source.strip_prefix(words.0).filter(|&stem| target.strip_prefix(words.1) == Some(stem))
}

/// The stem of names such as `idfrom` and `idto`.
fn stem_before<'a>(words: (&str, &str), source: &'a str, target: &str) -> Option<&'a str> {
    source.strip_suffix(words.0).filter(|&stem| target.strip_suffix(words.1) == Some(stem))
}

/// Whether a seeming pair is only part of a longer series of numbered columns. For example, `c1` and `c2` are no pair
/// if the table also has `c0` or `c3`.
fn is_in_series(source: &str, stem: &str, names: &[String]) -> bool {
    let neighbours: &[char] = match source.chars().last() {
        Some('0') => &['2'],
        Some('1') => &['0', '3'],
        _ => &[],
    };
    neighbours.iter().any(|digit| names.contains(&format!("{stem}{digit}")))
}

/// The stem of two names, if they follow a [`COMMON`] convention in either order.
pub fn common_stem(a: &[u8], b: &[u8]) -> Option<String> {
    let (a, b) = (squash(a), squash(b));
    COMMON.stem(&a, &b).or_else(|| COMMON.stem(&b, &a)).map(str::to_owned)
}

/// Whether the first name is a target's and the second a source's, as in a table with the columns `dst` and `src`.
pub fn are_reversed(first: &[u8], second: &[u8]) -> bool {
    [COMMON, SPECIALIST].iter().any(|conventions| conventions.stem(&squash(second), &squash(first)).is_some())
}

/// Whether the names contain [`COMMON`] words for the two ends of an edge, and not only marks such as `a` and `b`.
pub fn have_end_words(source: &[u8], target: &[u8]) -> bool {
    let (source, target) = (squash(source), squash(target));
    COMMON.words.iter().any(|words| source.contains(words.0) && target.contains(words.1))
}

/// Whether the names are a pair that only says more about the endpoints, as `src_port` and `dst_port` do.
pub fn are_details(a: &[u8], b: &[u8]) -> bool {
    common_stem(a, b).is_some_and(|stem| is_one_of(&stem, DETAILS))
}

/// Whether a cell's text could be one of a [`COMMON`] pair of column names whose stem stands for vertices. This is a
/// quick first test in the search for header lines among the data, and rules out most ordinary ids. Such a name has no
/// digit but 1 or 2, and no letter beyond ASCII.
pub fn may_name_vertices(name: &[u8]) -> bool {
    name.iter().all(|byte| !matches!(byte, b'0' | b'3'..=b'9' | 0x80..))
}
