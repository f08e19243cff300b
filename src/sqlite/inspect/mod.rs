//! Looks in the text of a query for what SQLite does not tell a virtual table.
//!
//! It reads the running statements, and the views, triggers and tables that they name. So it can see a sign that
//! belongs to another part of the query. A sign only ever leads to a slower plan or to an error, never to other
//! rows, and is looked for only where the plan leaves a doubt.

mod patterns;
mod tokens;

use std::cell::RefCell;

use patterns::{compares, in_row_value, may_name, names_collation_beyond, names_of, passes};
use tokens::{is, tokens};

use super::ffi::{Db, Result, optional};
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
        let any = |texts: &[Vec<u8>], test: &dyn Fn(&[u8]) -> bool| texts.iter().any(|sql| test(sql));
        let found = match sign {
            Sign::Gives { function, argument } => {
                let texts = texts(db)?;
                let names = names_of(&texts, argument);
                any(&texts, &|sql| passes(sql, function, argument) || compares(sql, &names))
            }
            Sign::InRowValue { column, in_views: true } => {
                let texts = texts(db)?;
                let names = names_of(&texts, column);
                any(&texts, &|sql| in_row_value(sql, &names))
            }
            Sign::InRowValue { column, .. } => db.any_running_text(|sql| {
                tokens(sql).any(|token| is(token, "IN")) && in_row_value(sql, &names_of(&[sql], column))
            }),
            Sign::Collation => any(&texts(db)?, &|sql| names_collation_beyond(sql, &[b"BINARY"])),
            Sign::CustomCollation => match optional(collation::custom(db))? {
                Some(custom) if custom.is_empty() => false,
                _ => any(&texts(db)?, &|sql| names_collation_beyond(sql, &collation::BUILT_IN)),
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

/// The running statements, and the definition of everything that they name, directly or not.
fn texts(db: Db) -> Result<Vec<Vec<u8>>> {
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
    let (mut waiting, mut texts) = (Vec::new(), Vec::new());
    db.any_running_text(|sql| {
        waiting.push(sql.to_vec());
        false
    });
    while let Some(sql) = waiting.pop() {
        waiting.extend(
            unnamed.extract_if(.., |[name, _]| may_name(&sql, name)).map(|[_, definition]| definition),
        );
        texts.push(sql);
    }
    Ok(texts)
}
