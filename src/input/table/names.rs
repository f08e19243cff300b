//! What the name of a column says about its contents.

use crate::input::values::text;

/// Kinds of thing that belong to groups.
const MEMBERS: &str = "user person people member author actor director customer client student employee \
    account player voter reviewer developer patient gene protein";

/// Kinds of group.
const GROUPS: &str = "thread post topic forum paper publication article book movie film song playlist \
    product item order basket device ip address card phone group team club board company course class \
    project repo repository event meeting session channel tag category pathway complex disease";

/// The name in lower case, with nothing but its letters and digits: `From-Id` gives `fromid`.
pub fn squash(name: &[u8]) -> String {
    String::from_utf8_lossy(name).to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}

/// Whether `word` is in a list of words with spaces between them.
pub fn is_one_of(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

/// Whether this is the name that the SQLite shell's `.import` gives to an empty header cell: `?`, or `?_2` and so on.
pub fn is_unnamed(name: &[u8]) -> bool {
    name == b"?" || name.starts_with(b"?_")
}

/// Whether pandas, R or a database gives this name to the row numbers that it writes beside the data.
pub fn is_counter(name: &[u8]) -> bool {
    is_one_of(&squash(name), "index level0 unnamed0 rownames rowid rownum rownumber")
}

/// Which of two columns holds members, if their names say that the other holds groups of them. For `paper_id` and
/// `authors`, that is the second.
pub fn member_end(names: [&[u8]; 2]) -> Option<usize> {
    let is_among = |name: &[u8], nouns: &str| {
        let name = squash(name);
        let noun = ["id", "name", "key"].iter().find_map(|end| name.strip_suffix(end)).unwrap_or(&name);
        is_one_of(noun, nouns) || noun.strip_suffix('s').is_some_and(|singular| is_one_of(singular, nouns))
    };
    (0..2).find(|&end| is_among(names[end], MEMBERS) && is_among(names[1 - end], GROUPS))
}

/// Two options that name columns, as a SQL literal that the user can paste: `'{"source": "a", "target": "b"}'`.
pub fn options_literal(keys: [&str; 2], names: [&[u8]; 2]) -> String {
    let [a, b] = names.map(text::json_in_sql);
    format!("'{{\"{}\": {a}, \"{}\": {b}}}'", keys[0], keys[1])
}
