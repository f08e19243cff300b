//! Looks in the text of a query for what SQLite does not tell a virtual table.
//!
//! It reads the running statements, and the views, triggers and tables that they name. So it can see a sign that
//! belongs to another part of the query. A sign only ever leads to a slower plan or to an error, never to other
//! rows, and is looked for only where the plan leaves a doubt.

mod tokens;

use std::cell::RefCell;

use tokens::{is, tokens};

use super::host::{Db, Result, optional};
use super::source::collation;
use super::source::name::Name;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    /// The query means to give this argument: it compares the hidden column with something, or passes the bare
    /// name to the function.
    Gives { function: &'static str, argument: &'static str },
    /// The column is in a row value before `IN`: in a running statement, or with `in_views` anywhere.
    InRowValue { column: &'static str, in_views: bool },
    /// Texts may be compared under a collation other than BINARY.
    Collation,
    /// Texts may be compared under a collation of the host's own.
    CustomCollation,
}

/// What has been found for one statement.
#[derive(Default)]
pub struct Signs(RefCell<Vec<(Sign, bool)>>);

impl Signs {
    pub fn has(&self, db: Db, sign: Sign) -> Result<bool> {
        if let Some(&(_, found)) = self.0.borrow().iter().find(|known| known.0 == sign) {
            return Ok(found);
        }
        let found = match sign {
            Sign::Gives { function, argument } => in_any_text(db, |sql| gives(sql, function, argument))?,
            Sign::InRowValue { column, in_views: true } => in_any_text(db, |sql| in_row_value(sql, column))?,
            Sign::InRowValue { column, .. } => db.any_running_text(|sql| in_row_value(sql, column)),
            Sign::Collation => in_any_text(db, |sql| names_collation_beyond(sql, &[b"BINARY"]))?,
            Sign::CustomCollation => match optional(collation::custom(db))? {
                Some(custom) if custom.is_empty() => false,
                _ => in_any_text(db, |sql| names_collation_beyond(sql, &collation::BUILT_IN))?,
            },
        };
        self.0.borrow_mut().push((sign, found));
        Ok(found)
    }
}

/// Whether SQLite is running a `CREATE VIRTUAL TABLE`.
pub fn is_creating(db: Db) -> bool {
    let creates =
        |sql: &[u8]| tokens(sql).take(2).zip(["CREATE", "VIRTUAL"]).filter(|&(a, b)| is(a, b)).count() == 2;
    db.any_running_text(creates)
}

/// Looks in the running statements, and in the definition of everything that they name, directly or not.
fn in_any_text(db: Db, has_sign: impl Fn(&[u8]) -> bool) -> Result<bool> {
    let mut unnamed = Vec::new();
    for schema in optional(db.schemas())?.unwrap_or_default() {
        let catalog = Name { schema: Some(schema.to_bytes()), table: b"sqlite_master" };
        optional(db.prepare(&catalog.query(b"tbl_name, sql", b"")).and_then(|mut rows| {
            while rows.step()? {
                unnamed.push([0, 1].map(|column| rows.text(column).to_vec()));
            }
            Ok(())
        }))?;
    }
    let mut waiting = Vec::new();
    db.any_running_text(|sql| {
        waiting.push(sql.to_vec());
        false
    });
    while let Some(sql) = waiting.pop() {
        if has_sign(&sql) {
            return Ok(true);
        }
        waiting.extend(
            unnamed.extract_if(.., |[name, _]| may_name(&sql, name)).map(|[_, definition]| definition),
        );
    }
    Ok(false)
}

/// Only the name's first word is looked for, since quoting can change the rest.
fn may_name(sql: &[u8], name: &[u8]) -> bool {
    let is_gap = |byte: &u8| !byte.is_ascii_alphanumeric() && *byte != b'_';
    let first = name.split(is_gap).find(|word| !word.is_empty());
    first.is_none_or(|first| sql.split(is_gap).any(|word| word.eq_ignore_ascii_case(first)))
}

fn gives(sql: &[u8], function: &str, argument: &str) -> bool {
    // The depth of parentheses inside the function's call, the last token, and what came before a name's qualifiers.
    let (mut depth, mut last, mut before_name) = (0, &b""[..], &b""[..]);
    let (mut is_called, mut is_compared) = (false, false);
    for token in tokens(sql) {
        if token != b"." && last != b"." {
            before_name = last;
        }
        match token {
            b"(" if depth > 0 || is(last, function) => depth += 1,
            b")" if depth > 0 => depth -= 1,
            _ if is(token, argument) && depth > 0 && last != b"." => return true,
            _ => {}
        }
        is_called |= is(token, function);
        is_compared |= is(token, argument) && before_name == b"=";
        is_compared |= is(last, argument) && (token == b"=" || is(token, "IN"));
        last = token;
    }
    is_called && is_compared
}

fn in_row_value(sql: &[u8], column: &str) -> bool {
    // For each open parenthesis: whether it directly holds a comma, and whether it holds the column.
    let (mut open, mut closed) = (Vec::<[bool; 2]>::new(), None);
    for token in tokens(sql) {
        if closed.take() == Some([true; 2]) && is(token, "IN") {
            return true;
        }
        match (token, open.last_mut()) {
            (b"(", _) => open.push([false; 2]),
            (b")", _) => closed = open.pop(),
            (b",", Some([comma, _])) => *comma = true,
            (_, Some([_, named])) => *named |= is(token, column),
            _ => {}
        }
    }
    false
}

fn names_collation_beyond(sql: &[u8], known: &[&[u8]]) -> bool {
    let is_known = |name: &[u8]| known.iter().any(|own| own.eq_ignore_ascii_case(name));
    tokens(sql).zip(tokens(sql).skip(1)).any(|(word, name)| is(word, "COLLATE") && !is_known(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_argument_is_given_by_a_bare_name_or_a_comparison() {
        for (sql, expected) in [
            ("SELECT * FROM kvcc('e', 2, options)", true),
            ("SELECT * FROM KVCC('e', 2, coalesce((\"Options\"), ''))", true),
            ("SELECT * FROM kvcc('e') c WHERE c.options = (SELECT 1)", true),
            ("SELECT * FROM kvcc('e') c WHERE (SELECT 1) == c.options", true),
            ("SELECT * FROM kvcc('e') WHERE options IN (SELECT 1)", true),
            ("SELECT options, typeof(options) FROM kvcc('e', 2) WHERE options IS NULL", false),
            ("SELECT b.options FROM kvcc('e', 2, s.options), kvcc('options', :options) b", false),
            ("UPDATE settings SET options = 1", false),
        ] {
            assert_eq!(gives(sql.as_bytes(), "kvcc", "options"), expected, "{sql}");
        }
    }

    #[test]
    fn a_row_value_has_a_comma_and_comes_before_in() {
        for (sql, expected) in [
            ("(c.vertex, 1) IN (SELECT 1, 2)", true),
            ("((1), vertex) in saved", true),
            ("(vertex) IN (1, 2) AND vertex IN (1, 2)", false),
            ("(a, b) IN (SELECT vertex, 1) AND (vertex, 1) = (1, 1)", false),
        ] {
            assert_eq!(in_row_value(sql.as_bytes(), "vertex"), expected, "{sql}");
        }
    }
}
