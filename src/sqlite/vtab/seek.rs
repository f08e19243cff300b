//! Finds the rows that may match a plan's key.

use super::named::Named;
use super::plan::{Key, KeyKind};
use super::position::Position;
use crate::input::Value;
use crate::input::text::{self, Encoding};
use crate::job::Stop;
use crate::sqlite::cache::{Found, Request, Session};
use crate::sqlite::ffi::{Error, Raw, Result};
use crate::sqlite::inspect::Sign;
use crate::sqlite::source::{collation, setting};

pub struct Seek<'a> {
    pub session: &'a Session,
    pub request: &'a Request<'a>,
    pub found: &'a Found,
    pub key: Key,
    pub encoding: Encoding,
    pub named: Option<&'a Named>,
}

impl Seek<'_> {
    /// Moves a cleared position to the first of the rows.
    pub fn run(&self, value: &Raw, position: &mut Position) -> Result<()> {
        let (rows, column, mut buffer) = (self.found.rows()?, usize::from(self.key.column), Vec::new());
        if self.key.kind == KeyKind::Id {
            let id = match value.read(self.encoding, &mut buffer)? {
                Value::Text(id) => Value::Text(text::significant(id)),
                other => other,
            };
            position.walk_groups(rows, setting::count(id).map_or(0..0, |id| rows.with_id(column, id)));
            return Ok(());
        }
        if rows.index(column).is_none() {
            self.session.index(self.request, self.found, column)?;
        }
        let (index, mut has_text) = (rows.index(column).ok_or(Stop::Bug)?, false);
        let at = |row| rows.vertex(&self.found.graph.input.vertices, row, column);
        let mut add = |value: Value<'_>| {
            has_text |= matches!(value, Value::Text(_));
            if let Some(named) = self.named.filter(|named| named.lacks_type.get())
                && index.matches(value).map(at).any(|vertex| is_alike(vertex, value))
            {
                return Err(Error::Invalid(named.outdated()));
            }
            Ok(index.first(value).map_or(Ok(()), |row| position.add_chain(row))?)
        };
        if self.key.kind == KeyKind::Vertices {
            value.read_list(self.encoding, add)?;
        } else {
            let value = value.read(self.encoding, &mut buffer)?;
            add(value)?;
            if self.key.kind == KeyKind::VertexOrRowValue {
                self.check_row_value(value, index.matches(value).map(at))?;
            }
        }
        if has_text && !self.index_knows_collation()? {
            position.clear();
            position.walk_groups(rows, 0..rows.groups().len());
            return Ok(());
        }
        Ok(position.walk_chains(rows, column)?)
    }

    /// Whether the index, which knows SQLite's own collations, finds every text that equals a key. SQLite does not
    /// report the collation of a subquery after IN.
    fn index_knows_collation(&self) -> Result<bool> {
        let is_list = self.key.kind == KeyKind::Vertices;
        Ok((self.key.is_binary && !is_list)
            || !(self.has_replaced_collation()? || is_list && self.session.has(Sign::CustomCollation)?))
    }

    fn has_replaced_collation(&self) -> Result<bool> {
        let ask = || collation::is_any_replaced(self.session.connection.db);
        self.found.graph.has_replaced_collation.get_or_try_init(ask).copied()
    }

    /// Fails if the key is from a row value, and SQLite might lose a row that equals it only after a conversion or under
    /// a collation.
    fn check_row_value<'a>(
        &self,
        value: Value<'_>,
        candidates: impl Iterator<Item = Value<'a>>,
    ) -> Result<()> {
        let (column, has) =
            (self.request.function.columns()[usize::from(self.key.column)].0, |sign| self.session.has(sign));
        let mut alike =
            candidates.filter(|&vertex| matches!(vertex, Value::Text(_)) && is_alike(vertex, value));
        let is_at_risk = match value {
            Value::Integer(_) | Value::Real(_) => {
                let is_text = self.named.is_some_and(|named| named.vertex_type.starts_with(" TEXT"));
                alike.any(|vertex| !is_text || vertex != Value::Text(value.to_string().as_bytes()))
                    && has(Sign::InRowValue { column, in_views: true })?
            }
            // This is every lookup of a text, so the schema is not read for it.
            Value::Text(_) if has(Sign::InRowValue { column, in_views: false })? => {
                has(Sign::CustomCollation)?
                    || ((alike.next().is_some() || self.has_replaced_collation()?) && has(Sign::Collation)?)
            }
            _ => false,
        };
        if is_at_risk {
            return Err(Error::Invalid(format!(
                "SQLite may not compare {column} with {value} as it does in a table; write +{column} in the row value \
                 before IN"
            )));
        }
        Ok(())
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
