//! Looks in the text of the running queries for the little that a virtual table needs and SQLite does not tell it.
//!
//! It only looks for words, and does not parse the SQL. So it may match a word that belongs to another part
//! of the query. Such a false match causes a needless scan or an error, but never wrong rows.

use super::ffi::{Db, Fault, optional};
use super::source::collation::is_built_in;
use super::source::name::Name;

/// The running statements, and the definition of each table, view and trigger that they name, directly or not.
pub struct QueryText(Vec<Vec<u8>>);

impl QueryText {
    pub fn read(db: Db) -> Result<QueryText, Fault> {
        let mut not_named = Vec::new();
        for schema in optional(db.schemas())?.unwrap_or_default() {
            not_named.extend(definitions(db, schema.to_bytes())?);
        }
        let (mut waiting, mut texts) = (db.running_texts(), Vec::new());
        while let Some(sql) = waiting.pop() {
            let named = not_named.extract_if(.., |[table, _]| may_name(&sql, table));
            waiting.extend(named.map(|[_, definition]| definition));
            texts.push(sql);
        }
        Ok(QueryText(texts))
    }

    /// Whether a call of `function` has `name` among its arguments with no table before it, as `kvcc_cut('e', a, t.b)`
    /// has `a` but not `b`.
    pub fn passes_bare_name(&self, function: &str, name: &str) -> bool {
        self.0.iter().any(|sql| {
            let mut depth = 0;
            token_pairs(sql).any(|(previous, token)| {
                match token {
                    b"(" if depth > 0 || is(previous, function) => depth += 1,
                    b")" if depth > 0 => depth -= 1,
                    _ => {}
                }
                depth > 0 && is(token, name) && previous != b"."
            })
        })
    }

    /// Whether `COLLATE` names a collation that is not one of SQLite's own.
    pub fn names_custom_collation(&self) -> bool {
        let mut pairs = self.0.iter().flat_map(|sql| token_pairs(sql));
        pairs.any(|(word, name)| is(word, "COLLATE") && !is_built_in(name))
    }
}

/// Whether a running statement starts with `CREATE VIRTUAL`. kvcc gives SQLite one routine as both `xCreate` and
/// `xConnect`, so that routine asks this to learn whether it is creating a table or opening one that exists.
pub fn is_creating_virtual_table(db: Db) -> bool {
    let creates = |(first, second)| is(first, "CREATE") && is(second, "VIRTUAL");
    db.running_texts().iter().any(|sql| token_pairs(sql).next().is_some_and(creates))
}

/// Whether some temporary table may be STRICT and have a generated column. It only looks for a definition that has both
/// the words `STRICT` and `AS`.
pub fn has_strict_generated_column_in_temp(db: Db) -> Result<bool, Fault> {
    let has_both = |sql: &[u8]| ["STRICT", "AS"].iter().all(|word| tokens(sql).any(|token| is(token, word)));
    Ok(definitions(db, b"temp")?.iter().any(|[_, sql]| has_both(sql)))
}

/// A pair for each `CREATE` statement of a database: the name of the table or view that it is for, and its text. A
/// database that cannot be read has none.
fn definitions(db: Db, schema: &[u8]) -> Result<Vec<[Vec<u8>; 2]>, Fault> {
    let query = Name { schema: Some(schema), table: b"sqlite_master" }.query(b"tbl_name, sql", b"");
    Ok(optional(db.rows(&query, |row| [0, 1].map(|column| row.text(column).to_vec())))?.unwrap_or_default())
}

/// Whether `sql` may mention a name. Only the name's first word is looked for, since quoting can change the rest.
fn may_name(sql: &[u8], name: &[u8]) -> bool {
    let is_gap = |byte: &u8| !byte.is_ascii_alphanumeric() && *byte != b'_';
    let first = name.split(is_gap).find(|word| !word.is_empty());
    first.is_none_or(|first| sql.split(is_gap).any(|word| word.eq_ignore_ascii_case(first)))
}

fn token_pairs(sql: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    tokens(sql).zip(tokens(sql).skip(1))
}

/// The words and symbols of SQL text. A name loses its quotes, a string is one `'`, and comments are left out.
fn tokens(mut sql: &[u8]) -> impl Iterator<Item = &[u8]> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..);
    std::iter::from_fn(move || {
        loop {
            sql = sql.trim_ascii_start();
            // The text from `start` up to the next `end`, and what follows.
            let up_to = |start: usize, end: &[u8]| {
                let rest = &sql[start..];
                let at = rest.windows(end.len()).position(|window| window == end);
                at.map_or((rest, &[][..]), |at| (&rest[..at], &rest[at + end.len()..]))
            };
            let (token, rest) = match sql {
                [] => return None,
                [b'-', b'-', ..] => (None, up_to(2, b"\n").1),
                [b'/', b'*', ..] => (None, up_to(2, b"*/").1),
                [b'\'', ..] => (Some(&sql[..1]), up_to(1, b"'").1),
                &[open @ (b'"' | b'`' | b'['), ..] => {
                    let (name, rest) = up_to(1, &[if open == b'[' { b']' } else { open }]);
                    (Some(name), rest)
                }
                // Skip a parameter's name, so that `:options` is not taken for the column `options`.
                [b':' | b'@', name @ ..] => {
                    (Some(&sql[..1]), &name[name.iter().take_while(|b| is_word(b)).count()..])
                }
                _ => {
                    let (word, rest) = sql.split_at(sql.iter().take_while(|b| is_word(b)).count().max(1));
                    (Some(word), rest)
                }
            };
            sql = rest;
            if token.is_some() {
                return token;
            }
        }
    })
}

fn is(token: &[u8], word: &str) -> bool {
    token.eq_ignore_ascii_case(word.as_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_and_comments_hide_their_words() {
        let sql = b"SELECT c.\"a b\",[x]--k\n'it''s k'/* k */=:k+`y` 'open";
        let found: Vec<_> = tokens(sql).map(|token| str::from_utf8(token).unwrap()).collect();
        assert_eq!(found, ["SELECT", "c", ".", "a b", ",", "x", "'", "'", "=", ":", "+", "y", "'"]);
    }

    #[test]
    fn a_bare_name_counts_only_inside_the_call() {
        for (sql, expected) in [
            ("SELECT * FROM kvcc('e', 2, options)", true),
            ("SELECT * FROM KVCC('e', 2, coalesce((\"Options\"), ''))", true),
            ("SELECT options, typeof(options) FROM kvcc('e', 2) WHERE options IS NULL", false),
            ("SELECT b.options FROM kvcc('e', 2, s.options), kvcc('options', :options) b", false),
        ] {
            assert_eq!(QueryText(vec![sql.into()]).passes_bare_name("kvcc", "options"), expected, "{sql}");
        }
    }
}
