//! Finds the rows of a result that may match a [`LookupKey`], which is a constraint such as `vertex = 5`,
//! `vertex IN (5, 6)` or `component_id = 2`. SQLite tests each row again, so finding too many is harmless, but none may
//! be missed.

use super::named::NamedTable;
use super::plan::{KeyKind, LookupKey};
use super::position::Position;
use crate::input::{Value, setting, text};
use crate::job::Stop;
use crate::sqlite::cache::{AnswerHandle, Request, Session};
use crate::sqlite::ffi::{Fault, Raw};
use crate::sqlite::source::collation;

pub struct Lookup<'a> {
    pub session: &'a Session,
    pub request: &'a Request<'a>,
    pub answer: &'a AnswerHandle,
    pub key: LookupKey,
    pub named: Option<&'a NamedTable>,
}

impl Lookup<'_> {
    /// Sets `position`, which must have been cleared, to walk through the rows that may match `value`.
    pub fn run(&self, value: &Raw, position: &mut Position) -> Result<(), Fault> {
        let (rows, column) = (self.answer.rows()?, usize::from(self.key.column));
        let (encoding, mut buffer) = (self.session.encoding()?, Vec::new());
        if self.key.kind == KeyKind::Id {
            let id = match value.read(encoding, &mut buffer)? {
                Value::Text(id) => Value::Text(text::significant(id)),
                other => other,
            };
            position.walk_groups(rows, setting::count(id).map_or(0..0, |id| rows.with_id(column, id)));
            return Ok(());
        }
        if rows.index(column).is_none() {
            self.session.build_index(self.request, self.answer, column)?;
        }
        let (index, mut has_text) = (rows.index(column).ok_or(Stop::Bug)?, false);
        let vertex_at = |row| rows.vertex(&self.answer.graph.input.vertices, row, column);
        let mut add_matches = |value: Value<'_>| {
            has_text |= matches!(value, Value::Text(_));
            // A named table that was opened before its edge table existed has no declared type on its vertex columns.
            // For `vertex = '5'`, the index finds the vertex 5, but SQLite's own test would then drop that row,
            // although the same test on the edge table's typed columns would keep it. Raise an error in that case, so
            // that no row is lost silently.
            if let Some(named) = self.named.filter(|named| named.lacks_type.get())
                && index.matches(value).map(vertex_at).any(|vertex| is_alike(vertex, value))
            {
                return Err(Fault::Invalid(named.outdated_message()));
            }
            Ok(index.first(value).map_or(Ok(()), |row| position.add_chain(row))?)
        };
        match self.key.kind {
            KeyKind::Vertices => value.read_list(encoding, add_matches)?,
            _ => add_matches(value.read(encoding, &mut buffer)?)?,
        }
        if has_text && self.may_use_other_collation()? {
            position.clear();
            position.walk_all(rows);
            return Ok(());
        }
        Ok(position.walk_chains(rows, column)?)
    }

    /// Whether SQLite may compare texts under a collation that the index does not know. The index could then miss a
    /// row, so the caller must walk through all rows of the result.
    fn may_use_other_collation(&self) -> Result<bool, Fault> {
        // A plain `=` under BINARY is safe. An `IN` may not be, even with `is_binary`, since SQLite does not report the
        // collation of a subquery. So for any `IN`, and for `=` under another collation, the index can miss rows if the
        // host has redefined one of SQLite's own collations. For `IN`, it can also if the query names a custom one.
        let (db, is_list) = (self.session.connection.db, self.key.kind == KeyKind::Vertices);
        if self.key.is_binary && !is_list {
            return Ok(false);
        }
        let is_replaced =
            self.answer.graph.has_replaced_collation.get_or_try_init(|| collation::is_any_replaced(db));
        Ok(*is_replaced? || (is_list && self.session.names_custom_collation()?))
    }
}

/// Whether two values differ, but could be equal after a conversion or under one of SQLite's own collations.
fn is_alike(a: Value<'_>, b: Value<'_>) -> bool {
    match (a, b) {
        (Value::Text(a), Value::Text(b)) => a != b && text::trim(a).eq_ignore_ascii_case(text::trim(b)),
        (Value::Text(_), other) | (other, Value::Text(_)) => {
            other != Value::Null && setting::number(a) == setting::number(b)
        }
        _ => false,
    }
}
