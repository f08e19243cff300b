//! Tells collations apart by what they do. SQLite names none for a view's column, and does not say whether a
//! host has replaced one of its own.

use sqlite3ext_sys::SQLITE_ERROR;

use super::name::{Name, quoted};
use crate::sqlite::host::{Db, Result};

/// Texts that one collation or another takes for equal: by case, accent, width, padding, digits or punctuation,
/// or by what follows a NUL, which SQLite's own NOCASE alone ignores.
const SAMPLES: &str = "VALUES ('a'), ('A'), ('a '), (' a'), ('e'), ('é'), ('É'), ('e\u{301}'), ('ß'), ('ss'), \
    ('i'), ('ı'), ('ж'), ('Ж'), ('ａ'), ('1'), ('01'), ('ab'), ('a-b'), \
    (CAST(x'00006262' AS TEXT)), (CAST(x'00006363' AS TEXT))";

/// The samples that stay distinct under the collation of a query with no rows, in that collation's order.
/// A union takes its collation from its first query.
fn fingerprint(db: Db, empty: &[u8]) -> Result<Vec<Vec<u8>>> {
    let union = [empty, b" UNION SELECT * FROM (", SAMPLES.as_bytes(), b")"].concat();
    db.texts(&union, 0)
}

fn named(db: Db, collation: &str) -> Result<Vec<Vec<u8>>> {
    fingerprint(db, format!("SELECT '' COLLATE {collation} WHERE 0").as_bytes())
}

/// Whether a column compares as this connection's NOCASE does. One whose collation is missing does not.
pub fn is_nocase(db: Db, table: Name<'_>, column: &[u8]) -> Result<bool> {
    // The OFFSET keeps the subquery apart, so that it never starts and no view is materialized.
    let rows = table.query(&[&b"edge."[..], &quoted(column, b'"')].concat(), b" LIMIT 1 OFFSET 1");
    match fingerprint(db, &[b"SELECT * FROM (", &rows[..], b") WHERE 0"].concat()) {
        Err(error) if error.is(SQLITE_ERROR) && error.message("").contains("no such collation") => Ok(false),
        own => Ok(own? == named(db, "NOCASE")?),
    }
}
