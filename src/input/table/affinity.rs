//! What a column's declared type says about the values in it.

/// The type that SQLite converts a value to when it is stored in a column, or compared with one.
#[derive(Clone, Copy, PartialEq)]
pub enum Affinity {
    Integer,
    Real,
    /// Integer or real, whichever fits. Types that SQLite does not know, such as `DATE`, have this affinity.
    Numeric,
    Text,
    /// Values are not converted, as far as the declared type shows. The column is declared BLOB or ANY, has no type, or
    /// is an expression in a view.
    None,
}

impl Affinity {
    /// Follows SQLite's rules for a declared type, except that `ANY` has no affinity, as in a STRICT table.
    pub fn of(declared_type: &[u8]) -> Affinity {
        let declared = String::from_utf8_lossy(declared_type).to_ascii_uppercase();
        let has = |parts: &[&str]| parts.iter().any(|part| declared.contains(part));
        match declared.as_str() {
            _ if has(&["INT"]) => Affinity::Integer,
            _ if has(&["CHAR", "CLOB", "TEXT"]) => Affinity::Text,
            "" | "ANY" => Affinity::None,
            _ if has(&["BLOB"]) => Affinity::None,
            _ if has(&["REAL", "FLOA", "DOUB"]) => Affinity::Real,
            _ => Affinity::Numeric,
        }
    }

    /// A declared type that gives a column this affinity.
    pub fn declared_type(self) -> &'static str {
        match self {
            Affinity::Integer => "INTEGER",
            Affinity::Real => "REAL",
            Affinity::Numeric => "NUMERIC",
            Affinity::Text => "TEXT",
            Affinity::None => "",
        }
    }
}
