//! What the names of columns say about what they hold.

use crate::input::values::text;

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

/// A quick test, which few ids pass, of whether this could be one of a pair that [`names_vertices`]. Such a
/// name is made of the words above and at most one digit, so it has no other digit and no letter beyond
/// ASCII.
pub fn may_name_vertices(name: &[u8]) -> bool {
    name.iter().all(|byte| !matches!(byte, b'0' | b'3'..=b'9' | 0x80..))
}

/// The name in lower case, with nothing but its letters and digits.
pub fn squash(name: &[u8]) -> String {
    String::from_utf8_lossy(name).to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}

/// What two squashed names share, if the rest of them names the two ends of an edge.
pub fn stem<'a>(first: &'a str, second: &str) -> Option<&'a str> {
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

/// Whether the names use words for the two ends of an edge, and not just marks such as `a` and `b`.
pub fn are_end_words(a: &[u8], b: &[u8]) -> bool {
    let (a, b) = (squash(a), squash(b));
    WORDS.iter().any(|(first, second)| a.contains(first) && b.contains(second))
}

/// Whether a pair that comes after the endpoints only says more about them, as `src_port` and `dst_port` do.
pub fn are_details(a: &[u8], b: &[u8]) -> bool {
    const DETAILS: &str = "port bytes packets currency country city lat lon lng latitude longitude";
    conventional(a, b).is_some_and(|stem| DETAILS.split(' ').any(|detail| detail == stem))
}

/// Whether pandas, R or a database gives this name to the row numbers that it writes beside the data.
pub fn is_counter(name: &[u8]) -> bool {
    ["index", "level0", "unnamed0", "rownames", "rowid", "rownum", "rownumber"].contains(&&*squash(name))
}

/// Kinds of thing that belong to groups, and kinds of group.
const MEMBERS: &str = "user person people member author actor director customer client student employee \
    account player voter reviewer developer patient gene protein";
const GROUPS: &str = "thread post topic forum paper publication article book movie film song playlist \
    product item order basket device ip address card phone group team club board company course class \
    project repo repository event meeting session channel tag category pathway complex disease";

/// Which of two columns holds members, if their names say that the other holds groups of them.
pub fn member_end(names: [&[u8]; 2]) -> Option<usize> {
    let is_among = |name: &[u8], nouns: &str| {
        let name = squash(name);
        let noun = ["id", "name", "key"].iter().find_map(|end| name.strip_suffix(end)).unwrap_or(&name);
        nouns.split(' ').any(|known| known == noun || Some(known) == noun.strip_suffix('s'))
    };
    (0..2).find(|&end| is_among(names[end], MEMBERS) && is_among(names[1 - end], GROUPS))
}

/// Each pair of columns with conventional names, and whether those leave no doubt that it holds vertices.
pub fn conventional_pairs(names: &[Vec<u8>]) -> Vec<([usize; 2], bool)> {
    let names: Vec<String> = names.iter().map(|name| squash(name)).collect();
    // With a third in the series, `c1` and `c2` are just the first two columns.
    let in_series = |first: &str, stem: &str| {
        first.ends_with('1') && ["0", "3"].iter().any(|n| names.contains(&format!("{stem}{n}")))
    };
    let pair = |[a, b]: [usize; 2]| {
        let stem = stem(&names[a], &names[b]).filter(|stem| !in_series(&names[a], stem))?;
        Some(([a, b], names_vertices(stem)))
    };
    (0..names.len()).flat_map(|a| (0..names.len()).map(move |b| [a, b])).filter_map(pair).collect()
}

/// Two options that name columns, as a SQL literal to paste.
pub fn options(keys: [&str; 2], names: [&[u8]; 2]) -> String {
    let [a, b] = names.map(text::json_in_sql);
    format!("'{{\"{}\": {a}, \"{}\": {b}}}'", keys[0], keys[1])
}
