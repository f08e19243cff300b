//! Patterns in SQL text. They go by words alone, and do not know which table a column is from.

use super::tokens::{is, tokens};

/// Only the name's first word is looked for, since quoting can change the rest.
pub fn may_name(sql: &[u8], name: &[u8]) -> bool {
    let is_gap = |byte: &u8| !byte.is_ascii_alphanumeric() && *byte != b'_';
    let first = name.split(is_gap).find(|word| !word.is_empty());
    first.is_none_or(|first| sql.split(is_gap).any(|word| word.eq_ignore_ascii_case(first)))
}

/// A column's name, and those that it may go by: after `AS`, or in the column list of a view or a `WITH` query.
pub fn names_of<'a>(texts: &'a [impl AsRef<[u8]>], column: &'a str) -> Vec<&'a [u8]> {
    let mut names = vec![column.as_bytes()];
    for sql in texts.iter().rev() {
        let all: Vec<&[u8]> = tokens(sql.as_ref()).collect();
        for (at, three) in all.windows(3).enumerate().filter(|(_, three)| is(three[1], "AS")) {
            let starts_query =
                ["(", "SELECT", "WITH", "NOT", "MATERIALIZED"].iter().any(|word| is(three[2], word));
            if three[0] == b")" && starts_query {
                names.extend(
                    all[..at]
                        .iter()
                        .rev()
                        .take_while(|&&token| token != b"(")
                        .filter(|&&token| token != b","),
                );
            } else if is_among(three[0], &names) {
                names.push(three[2]);
            }
        }
    }
    names
}

fn is_among(token: &[u8], names: &[&[u8]]) -> bool {
    names.iter().any(|name| name.eq_ignore_ascii_case(token))
}

/// Whether the bare name of an argument is among those of a call of the function.
pub fn passes(sql: &[u8], function: &str, argument: &str) -> bool {
    let mut depth = 0;
    tokens(sql).zip(tokens(sql).skip(1)).any(|(last, token)| {
        match token {
            b"(" if depth > 0 || is(last, function) => depth += 1,
            b")" if depth > 0 => depth -= 1,
            _ => {}
        }
        depth > 0 && is(token, argument) && last != b"."
    })
}

/// Whether one of the names is tested for being equal to something, other than by `IS NULL`.
pub fn compares(sql: &[u8], names: &[&[u8]]) -> bool {
    let all: Vec<&[u8]> = tokens(sql).filter(|&token| token != b"(" && token != b")").collect();
    (0..all.len()).filter(|&at| is_among(all[at], names)).any(|at| {
        let is_at = |at: usize, word| all.get(at).is_some_and(|token| is(token, word));
        let start = if is_at(at.wrapping_sub(1), ".") { at.wrapping_sub(2) } else { at };
        ["=", "IS"].iter().any(|word| is_at(start.wrapping_sub(1), word))
            || is_at(at + 1, "=")
            || is_at(at + 1, "IN")
            || (is_at(at + 1, "IS") && !is_at(at + 2, "NULL") && !is_at(at + 2, "NOT"))
    })
}

/// Whether one of the names is a field of a row value before `IN`, with no `+` before it.
pub fn in_row_value(sql: &[u8], names: &[&[u8]]) -> bool {
    /// After any other word, a parenthesis holds a function's arguments.
    const BEFORE_A_VALUE: [&[u8]; 12] = [
        b"WHERE", b"ON", b"AND", b"OR", b"NOT", b"HAVING", b"WHEN", b"THEN", b"ELSE", b"CASE", b"SELECT",
        b"BY",
    ];
    #[derive(Default)]
    struct Parenthesis {
        is_call: bool,
        has_comma: bool,
        has_name: bool,
    }
    let (mut open, mut is_after_row_value) = (Vec::<Parenthesis>::new(), false);
    let (mut last, mut has_plus) = (&b""[..], false);
    for token in tokens(sql) {
        if std::mem::take(&mut is_after_row_value) && is(token, "IN") {
            return true;
        }
        has_plus = last == b"+" || (has_plus && (last == b"." || token == b"."));
        match token {
            b"(" => {
                let is_call =
                    last.first().is_some_and(u8::is_ascii_alphabetic) && !is_among(last, &BEFORE_A_VALUE);
                open.push(Parenthesis { is_call, ..Parenthesis::default() });
            }
            b")" => {
                let closed = open.pop().filter(|closed| closed.has_name && !closed.is_call);
                is_after_row_value = closed.as_ref().is_some_and(|closed| closed.has_comma);
                open.last_mut().into_iter().for_each(|outer| outer.has_name |= closed.is_some());
            }
            _ => open.last_mut().into_iter().for_each(|inner| {
                inner.has_comma |= token == b",";
                inner.has_name |= is_among(token, names) && !has_plus;
            }),
        }
        last = token;
    }
    false
}

pub fn names_collation_beyond(sql: &[u8], known: &[&[u8]]) -> bool {
    tokens(sql).zip(tokens(sql).skip(1)).any(|(word, name)| is(word, "COLLATE") && !is_among(name, known))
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
            ("SELECT * FROM kvcc('e') c WHERE (c.options) IS (SELECT 1)", true),
            ("SELECT * FROM (SELECT options AS o FROM kvcc('e')) WHERE o = (SELECT 1)", true),
        ] {
            let gives = passes(sql.as_bytes(), "kvcc", "options")
                || compares(sql.as_bytes(), &names_of(&[sql], "options"));
            assert_eq!(gives, expected, "{sql}");
        }
    }

    #[test]
    fn a_row_value_has_a_comma_and_comes_before_in() {
        for (sql, expected) in [
            ("(c.vertex, 1) IN (SELECT 1, 2)", true),
            ("WHERE (1, (vertex)) in saved", true),
            ("SELECT vertex AS who) WHERE (who, 1) IN saved", true),
            ("WITH m(id, who) AS (SELECT 1, 2) SELECT 1 WHERE (who, 1) IN saved", true),
            ("WHERE (+c.vertex, 1) IN saved AND (+vertex, 1) IN saved", false),
            ("WHERE substr(vertex, 1, 1) IN (1, 2) AND (1, abs(vertex)) IN saved", false),
            ("(vertex) IN (1, 2) AND vertex IN (1, 2)", false),
            ("(a, b) IN (SELECT vertex, 1) AND (vertex, 1) = (1, 1)", false),
        ] {
            assert_eq!(in_row_value(sql.as_bytes(), &names_of(&[sql], "vertex")), expected, "{sql}");
        }
    }
}
