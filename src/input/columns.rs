//! Which two columns of a table are the endpoints.

use super::{Fault, Result, Value, text};

/// Words for the two ends of an edge. They may share a prefix or a suffix, as in `from_id` and `to_id`.
const WORDS: [(&str, &str); 18] = [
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
];

/// Marks that end a name or make all of it, as in `user_a` and `user_b`, or stand before `id`.
const MARKS: [(&str, &str); 4] = [("u", "v"), ("a", "b"), ("i", "j"), ("1", "2")];

/// A pair whose shared part ends in one of these describes the edge, as `valid_from` and `valid_to` do.
const ATTRIBUTES: [&str; 12] = [
    "valid",
    "active",
    "effective",
    "date",
    "time",
    "timestamp",
    "year",
    "weight",
    "score",
    "amount",
    "count",
    "type",
];

/// A pair whose shared part is one of these, with or without `id` or `name` after it, holds vertices.
const ENTITIES: &str = "node vertex user person member author account entity item page paper protein gene";

/// Whether the part that two names share leaves no doubt that they are the endpoints.
pub fn names_vertices(stem: &str) -> bool {
    let noun = stem.strip_suffix("id").or_else(|| stem.strip_suffix("name")).unwrap_or(stem);
    noun.is_empty() || ENTITIES.split(' ').any(|entity| entity == noun)
}

/// The name in lower case, with nothing but its letters and digits.
fn squash(name: &[u8]) -> String {
    String::from_utf8_lossy(name).to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}

/// What two squashed names share, if the rest of them names the two ends of an edge.
fn stem<'a>(first: &'a str, second: &str) -> Option<&'a str> {
    let after = |first: &'a str, second: &str, (a, b): (&str, &str)| {
        first.strip_suffix(a).filter(|&stem| second.strip_suffix(b) == Some(stem))
    };
    let before =
        |(a, b): (&str, &str)| first.strip_prefix(a).filter(|&stem| second.strip_prefix(b) == Some(stem));
    let by_word = WORDS.iter().find_map(|&pair| before(pair).or_else(|| after(first, second, pair)));
    let by_mark = || {
        let (first, second) =
            first.strip_suffix("id").zip(second.strip_suffix("id")).unwrap_or((first, second));
        let stem = MARKS.iter().find_map(|&pair| after(first, second, pair));
        // Numbers alone are data, not names.
        stem.filter(|_| first.contains(|c: char| !c.is_ascii_digit()))
    };
    by_word
        .or_else(by_mark)
        .filter(|stem| names_vertices(stem) || !ATTRIBUTES.iter().any(|word| stem.ends_with(word)))
}

/// What the names share, if they are a conventional pair in either order.
pub fn conventional(a: &[u8], b: &[u8]) -> Option<String> {
    let (a, b) = (squash(a), squash(b));
    stem(&a, &b).or_else(|| stem(&b, &a)).map(str::to_owned)
}

/// Whether this is the name that `.import` gives to an empty header cell: `?`, or `?_2` and so on.
pub fn is_unnamed(name: &[u8]) -> bool {
    name == b"?" || name.starts_with(b"?_")
}

/// The columns of a table, by name.
pub struct Columns<'a> {
    pub table: Value<'a>,
    pub names: &'a [Vec<u8>],
}

impl Columns<'_> {
    /// The endpoint columns. `key` is the position of the table's INTEGER PRIMARY KEY, if it has one.
    pub fn endpoints(
        &self,
        source: Option<&str>,
        target: Option<&str>,
        key: Option<usize>,
    ) -> Result<[usize; 2]> {
        let all = 0..self.names.len();
        if let [only] = self.names {
            return Err(self.one_column(only));
        }
        let (source, target) = (self.named("source", source)?, self.named("target", target)?);
        let plain: Vec<usize> = all.filter(|&i| Some(i) != key || self.names.len() == 2).collect();
        let mut readings = if self.names.len() == 2 { Vec::new() } else { self.conventional_pairs(key) };
        if let ([], &[a, b]) = (&readings[..], &plain[..]) {
            readings.push([a, b]);
        }
        match (source, target) {
            (Some(a), Some(b)) if a == b => Err(self.fault("source and target name the same column")),
            (Some(a), Some(b)) => Ok([a, b]),
            _ => {
                readings.retain(|pair| source.or(target).is_none_or(|given| pair.contains(&given)));
                match readings[..] {
                    [only] => Ok(only),
                    _ => Err(self.fault("cannot tell which two columns are the endpoints")),
                }
            }
        }
    }

    fn named(&self, option: &str, name: Option<&str>) -> Result<Option<usize>> {
        let Some(name) = name.map(str::as_bytes) else { return Ok(None) };
        let exact = self.names.iter().position(|column| column.eq_ignore_ascii_case(name));
        // A header can come through an import padded, or behind a byte-order mark.
        let padded = || self.names.iter().position(|column| text::trim(column).eq_ignore_ascii_case(name));
        let missing = || self.fault(&format!("the option {option} names no column: {}", Value::Text(name)));
        exact.or_else(padded).map(Some).ok_or_else(missing)
    }

    fn conventional_pairs(&self, key: Option<usize>) -> Vec<[usize; 2]> {
        let names: Vec<String> = self.names.iter().map(|name| squash(name)).collect();
        // With a third in the series, `c1` and `c2` are just the first two columns.
        let in_series = |first: &str, stem: &str| {
            first.ends_with('1') && ["0", "3"].iter().any(|n| names.contains(&format!("{stem}{n}")))
        };
        let pairs = (0..names.len()).flat_map(|a| (0..names.len()).map(move |b| [a, b]));
        // After `payer` and `payee`, `from_currency` and `to_currency` are a second reading at best.
        let leads = |first: usize| (0..first).filter(|&i| Some(i) != key).count() < 2;
        let fits = |[a, b]: [usize; 2], stem: &str| {
            !in_series(&names[a], stem) && (names_vertices(stem) || leads(a.min(b)))
        };
        pairs.filter(|&[a, b]| stem(&names[a], &names[b]).is_some_and(|stem| fits([a, b], stem))).collect()
    }

    fn fault(&self, problem: &str) -> Fault {
        let listed: Vec<String> =
            self.names.iter().take(40).map(|name| Value::Text(name).to_string()).collect();
        // An index column often comes first.
        let first = usize::from(
            self.names.len() > 2 && (is_unnamed(&self.names[0]) || squash(&self.names[0]) == "id"),
        );
        let [source, target] =
            self.conventional_pairs(None).first().copied().unwrap_or([first, first + 1]).map(|i| {
                serde_json::Value::from(String::from_utf8_lossy(&self.names[i]))
                    .to_string()
                    .replace('\'', "''")
            });
        Fault::Invalid(format!(
            "{problem}; {} has the columns {}{}; name two in the options, as in \
             '{{\"source\": {source}, \"target\": {target}}}'{}",
            self.table,
            listed.join(", "),
            if self.names.len() > listed.len() { ", …" } else { "" },
            self.damage().map_or(String::new(), |advice| format!("; but {advice}")),
        ))
    }

    /// What the names show to have gone wrong in an import, and the cure.
    pub fn damage(&self) -> Option<&'static str> {
        let has_bare_return =
            |name: &Vec<u8>| name.windows(2).any(|pair| pair[0] == b'\r' && pair[1] != b'\n');
        let (first, rest) = self.names.split_first()?;
        match text::trim(first) {
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => {
                Some("the file seems to be UTF-16: save it as UTF-8, and import it again")
            }
            _ if self.names.iter().any(has_bare_return) => Some(
                "the file's lines seem to end in a bare carriage return: save it with other line ends, and \
                 import it again",
            ),
            [b'#' | b'%', ..] => Some(
                "the first line seems to be a comment: import again with --skip and the right .separator",
            ),
            _ if rest.last().is_some_and(|name| is_unnamed(name)) => Some(
                "the first line has an empty cell, as a title would: import again with --skip for each \
                     title line, or name the columns with the options source and target",
            ),
            _ => None,
        }
    }

    fn one_column(&self, name: &[u8]) -> Fault {
        let advice = self.damage().unwrap_or(
            "if it was imported, the separator was probably wrong, or a title line came first: import \
             again with the right .separator, and --skip for each title line",
        );
        Fault::Invalid(format!(
            "{} has only one column, {}, and an edge needs two; {advice}",
            self.table,
            Value::Text(name)
        ))
    }
}
