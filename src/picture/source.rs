//! Says in words where a page's graph came from, so that a picture can be understood without the query that made it.

use serde_json::{Map, Value as Json};

use super::text::{LONGEST_NAME, fitted};

/// The most bytes of the page that the description takes.
const LONGEST_SOURCE: usize = 3000;

/// A list in the options is shown up to so many items.
const LISTED: usize = 8;

/// Describes the table, which is `None` for a JSON array of pairs, and the options that decide how it is read.
pub fn describe_source(table: Option<&str>, options: &Map<String, Json>) -> String {
    let given = |key: &str| options.get(key).filter(|value| !value.is_null());
    let text = |key: &str| given(key).map(shown);
    let table = table.map_or("a list of pairs".into(), |name| format!("“{}”", fitted(name, LONGEST_NAME)));
    let origin = match (text("member").zip(text("group")), text("source").zip(text("target"))) {
        (Some((member, group)), _) => {
            let count = text("min_shared").map_or("a value".into(), |count| format!("{count} or more"));
            format!("Two values of {member} in {table} are joined if they share {count} of {group}")
        }
        (_, Some((source, target))) => {
            format!("Each row of {table} is an edge between {source} and {target}")
        }
        _ => format!("The edges are the rows of {table}"),
    };
    let filter = given("where").map(tests).filter(|tests| !tests.is_empty());
    let origin = filter.map_or(origin.clone(), |tests| format!("{origin}, where {tests}"));
    let sentences = [
        Some(origin),
        text("max_group").map(|count| format!("Groups of more than {count} are left out")),
        text("missing").map(|values| format!("Read as missing: {values}")),
        (given("ids").is_some_and(|ids| ids == "fold")).then(|| "Letter case is ignored".into()),
        (given("direction").is_some_and(|direction| direction == "mutual"))
            .then(|| "An edge needs a row in each direction".into()),
        given("parallel").and_then(|parallel| match parallel {
            Json::String(_) => Some(format!("{} counts parallel lines", shown(parallel))),
            _ => (*parallel == true || *parallel == 1).then(|| "Repeated rows are parallel lines".into()),
        }),
        given("roots").map(|roots| match roots {
            Json::Object(_) => format!("Supply comes from the vertices where {}", tests(roots)),
            _ => format!("Supply comes from {}", shown(roots)),
        }),
        text("without").map(|failed| format!("Already failed: {failed}")),
    ];
    fitted(&(sentences.into_iter().flatten().collect::<Vec<_>>().join(". ") + "."), LONGEST_SOURCE)
}

/// Words for an object of tests, as the option `where` has them: `“score” ≥ 700 and “kind” is “pipe”`.
fn tests(columns: &Json) -> String {
    let mut phrases = Vec::new();
    for (column, test) in columns.as_object().into_iter().flatten() {
        let mut add = |sign: &str, value: &Json| {
            let relation = match sign {
                "=" if value.as_array().is_some_and(|values| values.len() > 1) => "is one of",
                "=" => "is",
                "!=" => "is not",
                ">=" => "≥",
                "<=" => "≤",
                other => other,
            };
            phrases.push(format!("“{column}” {relation} {}", shown(value)));
        };
        match test {
            Json::Object(comparisons) => comparisons.iter().for_each(|(sign, value)| add(sign, value)),
            value => add("=", value),
        }
    }
    phrases.join(" and ")
}

/// A value of an option, without the punctuation of JSON. An array within an array is an edge.
fn shown(value: &Json) -> String {
    match value {
        Json::Null => "blank".into(),
        Json::String(text) => format!("“{}”", fitted(text, LONGEST_NAME)),
        Json::Array(items) => {
            let item = |item: &Json| match item.as_array().map(Vec::as_slice) {
                Some([a, b]) => format!("{} – {}", shown(a), shown(b)),
                _ => shown(item),
            };
            let more = (items.len() > LISTED).then(|| format!("and {} more", items.len() - LISTED));
            let listed: Vec<_> = items.iter().take(LISTED).map(item).chain(more).collect();
            if listed.is_empty() { "nothing".into() } else { listed.join(", ") }
        }
        other => other.to_string(),
    }
}
