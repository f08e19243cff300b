//! Tells collations apart by what they do. SQLite names none for a view's column, and does not say whether a
//! host has replaced one of its own.

use super::name::{Name, column_sql, quoted};
use crate::sqlite::ffi::{Db, Result};

/// Texts that differ under SQLite's own collations, but not under one that knows more of case, accents, width,
/// digits or punctuation.
const DISTINCT: [&str; 16] =
    ["e", "é", "É", "e\u{301}", "ß", "ss", "i", "ı", "ж", "Ж", "b", "ｂ", "n1", "n01", "cd", "c-d"];

/// Texts that tell SQLite's own apart. The last two start with a NUL in every encoding, and its NOCASE stops there.
const ALIKE: &str = "('a'), ('A'), ('a '), (' a'), (CAST(x'00006262' AS TEXT)), (CAST(x'00006363' AS TEXT))";

pub const BUILT_IN: [&[u8]; 3] = [b"BINARY", b"NOCASE", b"RTRIM"];

/// The sample texts that stay distinct under a collation, in its order. `None` if the connection lacks it.
#[derive(PartialEq)]
pub struct Fingerprint(Option<Vec<Vec<u8>>>);

impl Fingerprint {
    /// A union takes its collation from its first query, here one with no rows.
    fn of_query(db: Db, empty: &[u8]) -> Result<Fingerprint> {
        let samples = format!(" UNION SELECT * FROM (VALUES ('{}'), {ALIKE})", DISTINCT.join("'), ('"));
        match db.texts(&[empty, samples.as_bytes()].concat(), 0) {
            Err(error) if error.message("").contains("no such collation") => Ok(Fingerprint(None)),
            texts => Ok(Fingerprint(Some(texts?))),
        }
    }

    pub fn of_collation(db: Db, name: &[u8]) -> Result<Fingerprint> {
        Fingerprint::of_query(db, &[b"SELECT '' COLLATE ", &quoted(name, b'"')[..], b" WHERE 0"].concat())
    }

    pub fn of_column(db: Db, table: Name<'_>, column: &[u8]) -> Result<Fingerprint> {
        // The OFFSET keeps the subquery apart, so that it never starts and no view is materialized.
        let rows = table.query(&column_sql(column), b" LIMIT 1 OFFSET 1");
        Fingerprint::of_query(db, &[b"SELECT * FROM (", &rows[..], b") WHERE 0"].concat())
    }

    pub fn is_missing(&self) -> bool {
        self.0.is_none()
    }
}

/// Whether the host has replaced one of SQLite's own collations by one that takes more texts for equal.
pub fn is_any_replaced(db: Db) -> Result<bool> {
    for name in BUILT_IN {
        let kept = Fingerprint::of_collation(db, name)?.0.unwrap_or_default();
        if !DISTINCT.iter().all(|text| kept.iter().any(|kept| kept == text.as_bytes())) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The connection's other collations.
pub fn custom(db: Db) -> Result<Vec<Vec<u8>>> {
    let mut names = db.texts(b"PRAGMA collation_list", 1)?;
    names.retain(|name| !BUILT_IN.iter().any(|own| own.eq_ignore_ascii_case(name)));
    Ok(names)
}
