//! Splits SQL into words and symbols.

/// Each word, name in quotes and symbol. A name loses its quotes, a string is one `'`, and comments are left out.
pub fn tokens(mut sql: &[u8]) -> impl Iterator<Item = &[u8]> {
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
                // A parameter's name is no word.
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

pub fn is(token: &[u8], word: &str) -> bool {
    token.eq_ignore_ascii_case(word.as_bytes())
}

#[cfg(test)]
mod tests {
    #[test]
    fn quotes_and_comments_hide_their_words() {
        let sql = b"SELECT c.\"a b\",[x]--k\n'it''s k'/* k */=:k+`y` 'open";
        let found: Vec<_> = super::tokens(sql).map(|token| str::from_utf8(token).unwrap()).collect();
        assert_eq!(found, ["SELECT", "c", ".", "a b", ",", "x", "'", "'", "=", ":", "+", "y", "'"]);
    }
}
