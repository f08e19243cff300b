//! Signs that an import went wrong in a way that would silently change the graph.

use super::{Fault, Owned, Reading, Result, Value, columns, text};

/// Headers and comments come within this many rows of the top.
const FIRST_ROWS: usize = 32;

impl Reading {
    /// Fails if no row is an edge, because each holds a whole line in its first column.
    pub fn check_separator(&self) -> Result<()> {
        match self.half_row.as_ref().map(Owned::get) {
            Some(line @ Value::Text(text))
                if self.edges.is_empty() && text::trim(text).iter().any(|byte| b",;|\t ".contains(byte)) =>
            {
                Err(Fault::Invalid(format!(
                    "no row has two endpoints, and one holds {line}; the separator was probably wrong: \
                     import again with the right .separator"
                )))
            }
            _ => Ok(()),
        }
    }

    /// Fails if an early row is a header or a comment, and is not tied to the rest of the graph.
    pub fn check_strays(&self, columns: [&[u8]; 2]) -> Result<()> {
        let alone = |edge: &&[u32; 2]| {
            edge.iter().all(|&v| self.occurrences[v as usize] == 1) && self.edges.len() > 1
        };
        for &[a, b] in
            self.leading_comment().into_iter().chain(self.edges.iter().take(FIRST_ROWS).filter(alone))
        {
            let (first, second) = (self.values.get(a), self.values.get(b));
            let Value::Text(start) = first else { continue };
            let is_comment = matches!(text::trim(start), [b'#' | b'%'] | [b'#' | b'%', b' ', ..]);
            if is_comment || matches!(second, Value::Text(end) if self.is_header([start, end], columns)) {
                return Err(Fault::Invalid(format!(
                    "the row ({first}, {second}) looks like a header or comment line, not an edge; delete it or \
                     import with --skip, or pass the option '{{\"ids\": \"exact\"}}' to keep it"
                )));
            }
        }
        Ok(())
    }

    /// The first row, if it opens a run of comments that were split at a space. Their mark then occurs once
    /// in each, and nowhere else.
    fn leading_comment(&self) -> Option<&[u32; 2]> {
        let first @ &[mark, _] = self.edges.first()?;
        let run = self.edges.iter().take(FIRST_ROWS).take_while(|edge| edge[0] == mark).count();
        let is_mark = matches!(self.values.get(mark), Value::Text(b"#" | b"%"));
        (is_mark && self.occurrences[mark as usize] as usize == run).then_some(first)
    }

    fn is_header(&self, row: [&[u8]; 2], columns: [&[u8]; 2]) -> bool {
        let row = row.map(text::trim);
        // `a` and `b` are likelier to be vertices, and so are `user1` and `user2` beside `user3`.
        let is_series = |stem: &str| {
            let in_series = |value: &Value<'_>| match value {
                Value::Text(text) => {
                    text.get(..stem.len()).is_some_and(|start| start.eq_ignore_ascii_case(stem.as_bytes()))
                }
                _ => false,
            };
            !stem.is_empty() && self.values.iter().filter(in_series).nth(2).is_some()
        };
        let repeats_columns = row.iter().zip(columns).all(|(cell, column)| cell.eq_ignore_ascii_case(column));
        row.iter().all(|cell| (3..100).contains(&cell.len()) || cell.eq_ignore_ascii_case(b"to"))
            && (repeats_columns
                || columns::conventional(row[0], row[1])
                    .is_some_and(|stem| columns::names_vertices(&stem) && !is_series(&stem))
                || self.only_words_before_numbers())
    }

    /// Whether the first row is all the text there is, above a few rows of numbers or more.
    fn only_words_before_numbers(&self) -> bool {
        self.edges.len() > 2 && self.values.iter().skip(2).all(|value| matches!(value, Value::Integer(_)))
    }

    /// Whether the columns' names look like the file's first edge, which `.import` takes for a header.
    pub fn names_are_an_edge(&self, columns: [&[u8]; 2]) -> bool {
        let columns = columns.map(text::trim);
        let is_vertex = |name: &[u8]| self.values.iter().any(|value| value == Value::Text(name));
        let like_data = columns.iter().filter(|name| text::number(name).is_some() || is_vertex(name)).count();
        like_data == 2 || (like_data == 1 && columns::conventional(columns[0], columns[1]).is_none())
    }
}
