//! Identifies a collation by how it compares some sample texts. There is no other way: SQLite does not name the
//! collation of a view's column, and does not say whether the host has replaced a built-in collation such as NOCASE.

use super::name::{Name, column_sql, quoted};
use crate::sqlite::ffi::{Db, Fault};

/// Texts that all differ under SQLite's own collations. Some of them are equal under a collation that knows more about
/// letter case, accents, width, digits or punctuation.
const DISTINCT: [&str; 16] =
    ["e", "é", "É", "e\u{301}", "ß", "ss", "i", "ı", "ж", "Ж", "b", "ｂ", "n1", "n01", "cd", "c-d"];

/// Texts that tell BINARY, NOCASE and RTRIM apart. The last two start with a NUL in every encoding. SQLite's own NOCASE
/// stops at a NUL and finds them equal, which a replacement is unlikely to do.
const ALIKE: &str = "('a'), ('A'), ('a '), (' a'), (CAST(x'00006262' AS TEXT)), (CAST(x'00006363' AS TEXT))";

pub const BUILT_IN: [&[u8]; 3] = [b"BINARY", b"NOCASE", b"RTRIM"];

/// The sample texts that stay distinct under a collation, in its order. Two collations with the same fingerprint are
/// taken to be the same. It holds `None` if the connection lacks the collation.
#[derive(PartialEq)]
pub struct Fingerprint(Option<Vec<Vec<u8>>>);

impl Fingerprint {
    /// The fingerprint of the one column of `empty`, a query with no rows. The sample texts are added to it by a UNION,
    /// which removes duplicates under the collation of its first query.
    fn of_query(db: Db, empty: &[u8]) -> Result<Fingerprint, Fault> {
        let samples = format!(" UNION SELECT * FROM (VALUES ('{}'), {ALIKE})", DISTINCT.join("'), ('"));
        match db.texts(&[empty, samples.as_bytes()].concat(), 0) {
            Err(error) if error.message("").contains("no such collation") => Ok(Fingerprint(None)),
            texts => Ok(Fingerprint(Some(texts?))),
        }
    }

    pub fn of_collation(db: Db, name: &[u8]) -> Result<Fingerprint, Fault> {
        Fingerprint::of_query(db, &[b"SELECT '' COLLATE ", &quoted(name, b'"')[..], b" WHERE 0"].concat())
    }

    pub fn of_column(db: Db, table: Name<'_>, column: &[u8]) -> Result<Fingerprint, Fault> {
        // The OFFSET stops SQLite from merging the subquery into the outer query. `WHERE 0` then skips it, so that
        // no view is evaluated.
        let rows = table.query(&column_sql(column), b" LIMIT 1 OFFSET 1");
        Fingerprint::of_query(db, &[b"SELECT * FROM (", &rows[..], b") WHERE 0"].concat())
    }

    pub fn is_missing(&self) -> bool {
        self.0.is_none()
    }
}

/// Whether the host has replaced one of SQLite's own collations by one under which more texts are equal. For example,
/// if the host's NOCASE knows Unicode, `vertex = 'Éva' COLLATE NOCASE` must find `'éva'`. Our index of vertices would
/// miss that, since it ignores the case of ASCII letters only.
pub fn is_any_replaced(db: Db) -> Result<bool, Fault> {
    for name in BUILT_IN {
        let kept = Fingerprint::of_collation(db, name)?.0.unwrap_or_default();
        if !DISTINCT.iter().all(|text| kept.iter().any(|kept| kept == text.as_bytes())) {
            return Ok(true);
        }
    }
    Ok(false)
}

pub fn is_built_in(name: &[u8]) -> bool {
    BUILT_IN.iter().any(|own| own.eq_ignore_ascii_case(name))
}

/// The names of the connection's collations that are not built in.
pub fn custom(db: Db) -> Result<Vec<Vec<u8>>, Fault> {
    let mut names = db.texts(b"PRAGMA collation_list", 1)?;
    names.retain(|name| !is_built_in(name));
    Ok(names)
}
