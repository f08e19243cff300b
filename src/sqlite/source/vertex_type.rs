//! The affinity and collation of the columns that a graph's vertices come from.

use super::collation::{self, BUILT_IN, Fingerprint};
use super::name::quoted;
use super::table::Tables;
use crate::input::{Affinity, ReadOptions, TableInfo, columns};
use crate::sqlite::ffi::{Fault, optional};

/// The type and collation that both endpoint columns share, as the end of a column's definition, such as
/// ` TEXT COLLATE "NOCASE"`. It is empty if they share neither, and `None` if `text` names no table. BINARY is left
/// out, since it is the default. In a membership table only the members are vertices, so only their column counts.
pub fn vertex_type(tables: Tables<'_>, text: &[u8], options: &ReadOptions) -> Result<Option<String>, Fault> {
    let Some(table) = tables.find(text, &options.needed_columns())? else { return Ok(None) };
    let [first, second] = columns::plan_scan(&table, options)?.ends;
    let second = if options.is_membership() { first } else { second };
    let affinity = table.affinity(first)?;
    let mut declared = String::new();
    if affinity != Affinity::None && affinity == table.affinity(second)? {
        declared = format!(" {}", affinity.declared_type());
    }
    let own = table.collation(first)?;
    if !own.is_missing() && own == table.collation(second)? {
        let custom = optional(collation::custom(tables.db))?.unwrap_or_default();
        for collation in BUILT_IN.into_iter().chain(custom.iter().map(Vec::as_slice)) {
            if own == Fingerprint::of_collation(tables.db, collation)? {
                declared += &format!(" COLLATE {}", String::from_utf8_lossy(&quoted(collation, b'"')));
                break;
            }
        }
    }
    Ok(Some(declared.replace(" COLLATE \"BINARY\"", "")))
}
