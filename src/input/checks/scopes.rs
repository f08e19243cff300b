//! Finds ids that are unique only within a scope, such as a dataset, which another column names.
//!
//! Record linkage gives rows such as `(source_dataset_l, unique_id_l, source_dataset_r, unique_id_r)`. Record 1 of one
//! dataset is not record 1 of another, but with the two ids as endpoints they become one vertex.

use super::{CheckResult, CheckedRows, Complaint};
use crate::input::table::names::squash;
use crate::input::values::{Value, ValueIndex, text};

/// Words in the name of a column that may hold scopes.
const SCOPE_WORDS: &str = "dataset database table source system namespace tenant type kind";

/// How many rows are searched. If two scopes each have ten million ids that count from 1, this many rows in random
/// order show about forty ids in both.
const SEARCHED_ROWS: usize = 20_000;

/// Warns if each endpoint has a column of scopes, and the first rows show one id in two different scopes.
pub fn ids_in_two_scopes(rows: &CheckedRows<'_>) -> CheckResult {
    let (job, table, ends) = (rows.job, rows.scan.table, rows.scan.ends);
    for scopes in scope_columns(table.columns(), ends) {
        // Each row gives two records, one for each end, and a record is an id followed by its scope.
        let cells = table.first_rows(&[ends[0], scopes[0], ends[1], scopes[1]], SEARCHED_ROWS)?;
        let record = |i: usize| (cells.get(2 * i as u32), cells.get(2 * i as u32 + 1));
        let is_complete =
            |&(id, scope): &(Value<'_>, Value<'_>)| !text::is_blank(id) && !text::is_blank(scope);
        let records = job.collect((0..cells.len() / 2).filter(|&i| is_complete(&record(i))))?;
        let by_id = ValueIndex::new(job, records.len(), |i| record(records[i]).0)?;
        for (id, scope) in records.iter().map(|&i| record(i)) {
            job.tick(8)?;
            let first_with_id = by_id.matches(id).map(|i| record(records[i])).find(|other| other.0 == id);
            if let Some((_, first_scope)) = first_with_id.filter(|other| other.1 != scope) {
                let [a, b] = scopes.map(|column| Value::Text(&table.columns()[column]));
                return Ok(Some(Complaint::Warning(format!(
                    "the id {id} occurs with both {first_scope} and {scope} in the columns {a} and {b}, but is read \
                     as one vertex; if an id counts only within those, join the two in a view as the recipe \
                     sql/linked-records.sql does, or else pass '{{\"ids\": \"exact\"}}'"
                ))));
            }
        }
    }
    Ok(None)
}

/// The pairs of columns that may hold the scopes of the two endpoints. Their names differ in the same way as the
/// endpoints' names, and share one of the [`SCOPE_WORDS`]. For the endpoints `id_l` and `id_r`, the columns `dataset_l`
/// and `dataset_r` are such a pair.
fn scope_columns(names: &[Vec<u8>], ends: [usize; 2]) -> Vec<[usize; 2]> {
    let names: Vec<String> = names.iter().map(|name| squash(name)).collect();
    let has_scope_word = |name: &str| SCOPE_WORDS.split(' ').any(|word| name.contains(word));
    let candidates: Vec<usize> =
        (0..names.len()).filter(|column| !ends.contains(column) && has_scope_word(&names[*column])).collect();
    let (_, end_difference) = compare(&names[ends[0]], &names[ends[1]]);
    let is_scope = |&[a, b]: &[usize; 2]| {
        let (shared, difference) = compare(&names[a], &names[b]);
        a != b && difference == end_difference && has_scope_word(&shared)
    };
    candidates.iter().flat_map(|&a| candidates.iter().map(move |&b| [a, b])).filter(is_scope).collect()
}

/// What two names share at their start and end, and the parts in between. `user1id` and `user2id` give `userid`, and
/// `1` and `2`.
fn compare<'a>(a: &'a str, b: &'a str) -> (String, [&'a str; 2]) {
    fn shared_bytes(a: impl Iterator<Item = char>, b: impl Iterator<Item = char>) -> usize {
        a.zip(b).take_while(|(a, b)| a == b).map(|(c, _)| c.len_utf8()).sum()
    }
    let start = shared_bytes(a.chars(), b.chars());
    let end = shared_bytes(a[start..].chars().rev(), b[start..].chars().rev());
    ([&a[..start], &a[a.len() - end..]].concat(), [&a[start..a.len() - end], &b[start..b.len() - end]])
}
