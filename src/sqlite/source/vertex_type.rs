//! The affinity and collation of the columns that a graph's vertices come from.

use super::collation::{self, BUILT_IN, Fingerprint};
use super::name::quoted;
use super::read_options::ReadOptions;
use super::table::SourceTable;
use crate::input::TableInfo as _;
use crate::input::text::Encoding;
use crate::job::Job;
use crate::sqlite::ffi::{Db, Result, optional};

/// As in a column's definition, such as ` TEXT COLLATE "NOCASE"`, with only what both endpoints agree on. `None`
/// if the text names no table.
pub fn vertex_type(
    db: Db,
    encoding: Encoding,
    job: &Job<'_>,
    home: &[u8],
    text: &[u8],
    options: &ReadOptions,
) -> Result<Option<String>> {
    let Some(table) = SourceTable::find(db, encoding, Some(home), text, &options.needed_columns())? else {
        return Ok(None);
    };
    let [first, second] = options.find_ends(job, &table)?;
    let second = if options.member.is_some() { first } else { second };
    let (name, [a, b]) = (table.name, [first, second].map(|end| &table.columns()[end]));
    let other = affinity(&table.declared_type(second)?);
    let agreed = affinity(&table.declared_type(first)?).filter(|&own| Some(own) == other);
    let mut declared = agreed.map_or(String::new(), |own| format!(" {own}"));
    let own = Fingerprint::of_column(db, name, a)?;
    if !own.is_missing() && own == Fingerprint::of_column(db, name, b)? {
        let custom = optional(collation::custom(db))?.unwrap_or_default();
        for collation in BUILT_IN.into_iter().chain(custom.iter().map(Vec::as_slice)) {
            if own == Fingerprint::of_collation(db, collation)? {
                declared += &format!(" COLLATE {}", String::from_utf8_lossy(&quoted(collation, b'"')));
                break;
            }
        }
    }
    Ok(Some(declared.replace(" COLLATE \"BINARY\"", "")))
}

/// By SQLite's rules for a declared type, but that `ANY` has none, as in a STRICT table.
fn affinity(declared: &[u8]) -> Option<&'static str> {
    let declared = String::from_utf8_lossy(declared).to_ascii_uppercase();
    let has = |parts: &[&str]| parts.iter().any(|part| declared.contains(part));
    match declared.as_str() {
        _ if has(&["INT"]) => Some("INTEGER"),
        _ if has(&["CHAR", "CLOB", "TEXT"]) => Some("TEXT"),
        "" | "ANY" => None,
        _ if has(&["BLOB"]) => None,
        _ if has(&["REAL", "FLOA", "DOUB"]) => Some("REAL"),
        _ => Some("NUMERIC"),
    }
}
