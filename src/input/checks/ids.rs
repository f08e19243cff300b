//! Checks for ids that are probably meant as one vertex, or as no vertex at all.

use super::{CheckResult, CheckedIds, Complaint};
use crate::input::ids::{Distinct, Identity, Ids, plainness, roundings};
use crate::input::{Fault, Value, text};

/// What R, pandas, spreadsheets and database dumps write for a missing value, and some of the same in another letter
/// case. `Na` and `Nan` are left out, since they are likelier to be names.
const PLACEHOLDERS: &str =
    "NA na N/A n/a #N/A #n/a <NA> NaN nan NAN NULL Null null NONE None none \\N - -- ? undefined";

const KEEP_APART: &str = "or pass '{\"ids\": \"exact\"}' to keep them apart";

impl CheckedIds<'_> {
    /// Counts these pairs of values, and chooses one pair to show in a message. The choice does not depend on the order
    /// of the rows.
    fn example(
        &self,
        pairs: impl Iterator<Item = [u32; 2]>,
    ) -> Result<Option<(usize, [Value<'_>; 2])>, Fault> {
        let mut found: Option<(usize, [Value<'_>; 2])> = None;
        for pair in pairs {
            self.job.tick(4)?;
            let pair = pair.map(|v| self.distinct.values.get(v));
            let (count, shown) = found.get_or_insert((0, pair));
            *count += 1;
            if pair.map(plainness) < shown.map(plainness) {
                *shown = pair;
            }
        }
        Ok(found)
    }
}

/// Refuses ids such as `7` and `'7'`, or `'bob'` and `'bob '`, unless the option `ids` says what to do with them.
pub fn look_alikes(ids: &CheckedIds<'_>) -> CheckResult {
    let values = &ids.distinct.values;
    let differ = |&[a, b]: &[u32; 2]| !ids.leaders.identity.equal(values.get(a), values.get(b));
    Ok(ids.example(ids.leaders.followers().filter(differ))?.map(|(_, [a, b])| {
        let why = if matches!(b, Value::Blob(_)) {
            " (numpy binds an integer as such a BLOB, unless it is wrapped in int())"
        } else {
            ""
        };
        Complaint::Refusal(format!(
            "the ids {a} and {b} look alike but differ{why}; pass the option '{{\"ids\": \"merge\"}}' to \
             make them one vertex, {KEEP_APART}"
        ))
    }))
}

/// Warns of a large integer beside the real that it rounds to. pandas turns a column of 64-bit ids into reals as soon
/// as one of its cells is empty.
pub fn rounded(ids: &CheckedIds<'_>) -> CheckResult {
    let pairs = roundings(ids.job, ids.distinct, ids.leaders)?;
    let cure = match ids.leaders.identity.ids {
        Ids::Refuse => "pass '{\"ids\": \"merge\"}' to make them one vertex",
        _ => "another integer rounds to it too, so load the ids again as integers or text",
    };
    Ok(ids.example(pairs.iter().copied())?.map(|(_, [real, whole])| {
        Complaint::Warning(format!(
            "the ids {whole} and {real} look alike, since a REAL rounds the first to the second, but are two \
             vertices; {cure}, {KEEP_APART}"
        ))
    }))
}

/// Warns of ids such as `'ash'` and `'ASH'`, which `"ids": "fold"` would merge.
pub fn spellings(ids: &CheckedIds<'_>) -> CheckResult {
    if ids.leaders.identity.ids == Ids::Fold || !ids.distinct.survey.may_fold {
        return Ok(None);
    }
    let folded = Identity { ids: Ids::Fold, ..ids.leaders.identity }.classes(ids.job, ids.distinct)?;
    let are_apart = |&[a, b]: &[u32; 2]| ids.leaders.of(a) != ids.leaders.of(b);
    Ok(ids.example(folded.followers().filter(are_apart))?.map(|(count, [a, b])| {
        let more = if count > 1 { format!(" (one of {count} such pairs)") } else { String::new() };
        Complaint::Warning(format!(
            "the ids {a} and {b} differ only in letter case or in how an accent is composed{more}; pass the \
             option '{{\"ids\": \"fold\"}}' to make them one vertex, {KEEP_APART}"
        ))
    }))
}

/// Warns of an id that is not UTF-8. The graph is right if the whole table has one encoding, but such an id will not
/// match an argument or print as it should.
pub fn not_utf8(ids: &CheckedIds<'_>) -> CheckResult {
    let values = ids.distinct.values.iter().take_while(|_| ids.distinct.survey.may_be_invalid);
    let invalid = values.filter(|value| matches!(value, Value::Text(text) if str::from_utf8(text).is_err()));
    Ok(invalid.min_by_key(|&value| plainness(value)).map(|value| {
        Complaint::Warning(format!(
            "the id {value} is not UTF-8, so the file seems to be in another encoding: save it as UTF-8 \
             and import it again, or pass the option '{{\"ids\": \"exact\"}}' to keep the bytes"
        ))
    }))
}

/// Warns of an id such as `NA`, which would become a hub that joins all the rows with a missing value.
pub fn placeholders(ids: &CheckedIds<'_>) -> CheckResult {
    let Distinct { values, survey, .. } = ids.distinct;
    let known = PLACEHOLDERS.split(' ').map(str::as_bytes);
    let mut possible: Vec<_> = known.filter(|text| survey.may_hold(text)).map(|text| (text, false)).collect();
    if possible.is_empty() {
        return Ok(None);
    }
    for value in values.iter() {
        ids.job.tick(1)?;
        let Value::Text(text) = value else { continue };
        let text = text::trim(text);
        possible.iter_mut().for_each(|(known, is_found)| *is_found |= *known == text);
    }
    let found = || possible.iter().filter_map(|&(text, is_found)| is_found.then_some(text));
    let shown: Vec<String> = found().map(|text| Value::Text(text).to_string()).collect();
    Ok((!shown.is_empty()).then(|| {
        Complaint::Warning(format!(
            "{} may stand for a missing value, but is read as an id; pass the option '{{\"missing\": \
             [{}]}}' to skip such rows, or '{{\"ids\": \"exact\"}}' to keep them",
            shown.join(" or "),
            found().map(text::json_in_sql).collect::<Vec<_>>().join(", "),
        ))
    }))
}
