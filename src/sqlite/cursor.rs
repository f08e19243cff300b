//! A position in a table function's rows.

use std::cell::RefCell;
use std::hash::BuildHasher;
use std::rc::Rc;

use super::arguments::Given;
use super::error::{Error, Result};
use super::function::{Answer, Function};
use super::options::Options;
use super::plan::{Key, Plan};
use super::rows::Rows;
use super::session::{Answered, Session};
use crate::input::{Owned, Value};
use crate::job::Stop;

pub struct Cursor {
    function: &'static Function,
    pub session: Rc<RefCell<Rc<Session>>>,
    answered: Option<Rc<Answered>>,
    key: Key,
    /// The rows left are `row..end`, or under [`Key::Vertex`] the chain from `row`.
    row: usize,
    end: usize,
    /// The group that holds `row`, and where it ends.
    group: usize,
    group_end: usize,
    /// The id of the first row, worked out when first needed.
    first_rowid: std::cell::OnceCell<i64>,
}

impl Cursor {
    pub fn new(function: &'static Function, session: Rc<Session>) -> Self {
        let session = Rc::new(RefCell::new(session));
        Cursor {
            function,
            session,
            answered: None,
            key: Key::None,
            row: 0,
            end: 0,
            group: 0,
            group_end: 0,
            first_rowid: Default::default(),
        }
    }

    /// Moves to the first row for these arguments that may match `key`.
    pub fn start(&mut self, plan: Plan, given: Given<'_>, key: Value<'_>) -> Result<()> {
        let previous = self.answered.take();
        self.end = 0;
        let session = self.session.borrow().clone();
        let answered = session.answer(self.function, given, plan.columns.into())?;
        if !previous.is_some_and(|previous| Rc::ptr_eq(&previous, &answered)) {
            self.first_rowid.take();
        }
        let rows = rows(&answered)?;
        let all = rows.groups.members().len();
        let span = match plan.key {
            Key::None => 0..all,
            Key::Group => super::arguments::count(key)
                .filter(|&id| id <= rows.groups.len())
                .map_or(0..0, |id| rows.groups.span(id - 1)),
            Key::Vertex => {
                let vertices = &answered.loaded.input.vertices;
                let build = || {
                    session.supervise(self.function, &Options::parse(Value::Null)?, |job, _| {
                        Ok(rows.index(job, vertices)?)
                    })
                };
                rows.by_vertex().map_or_else(build, Ok)?.first(key).unwrap_or(all)..all
            }
        };
        (self.key, self.row, self.end, self.answered) = (plan.key, span.start, span.end, Some(answered));
        self.locate()
    }

    #[inline]
    pub fn advance(&mut self) -> Result<()> {
        if self.key == Key::Vertex {
            self.row = self.rows()?.by_vertex().and_then(|index| index.next(self.row)).unwrap_or(self.end);
            return self.locate();
        }
        self.row += 1;
        if self.row == self.group_end && !self.is_done() {
            self.group += 1;
            self.group_end = self.rows()?.groups.span(self.group).end;
        }
        Ok(())
    }

    fn locate(&mut self) -> Result<()> {
        if !self.is_done() {
            self.group = self.rows()?.groups.holder(self.row);
            self.group_end = self.rows()?.groups.span(self.group).end;
        }
        Ok(())
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.row >= self.end
    }

    /// A column of the current row. The hidden ones after the last hold the arguments.
    #[inline]
    pub fn value(&self, column: usize) -> Result<Value<'_>> {
        let answered = self.answered()?;
        Ok(match column.checked_sub(self.function.columns().len()) {
            None => rows(answered)?.value(&answered.loaded.input.vertices, self.group, self.row, column),
            Some(argument) => answered.arguments[argument].as_ref().map_or(Value::Null, Owned::get),
        })
    }

    /// SQLite tells the rows of an OR's branches apart by this, so it depends on the arguments too.
    pub fn rowid(&self) -> Result<i64> {
        let arguments = &self.answered()?.arguments;
        let hash = || {
            let hasher = foldhash::quality::FixedState::default();
            arguments.iter().fold(0, |hash: u64, argument| {
                match argument.as_ref().map_or(Value::Null, Owned::get).simplified() {
                    Value::Text(bytes) | Value::Blob(bytes) => hasher.hash_one((hash, bytes)),
                    other => hasher.hash_one((hash, 0, other.to_string())),
                }
            }) as i64
        };
        Ok(self.first_rowid.get_or_init(hash).wrapping_add(self.row as i64))
    }

    #[inline]
    fn answered(&self) -> Result<&Answered> {
        self.answered.as_deref().ok_or(Error::Stop(Stop::Bug))
    }

    #[inline]
    fn rows(&self) -> Result<&Rows> {
        rows(self.answered()?)
    }
}

#[inline]
fn rows(answered: &Answered) -> Result<&Rows> {
    if let Answer::Rows(rows) = &answered.answer { Ok(rows) } else { Err(Stop::Bug.into()) }
}
