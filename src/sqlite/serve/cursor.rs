//! A position in a table function's rows.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;
use std::rc::Rc;

use super::plan::{Key, Plan};
use crate::input::{Owned, Value, text};
use crate::job::Stop;
use crate::sqlite::call::{Answer, Arguments, Function, Given, Rows, Shape};
use crate::sqlite::host::{Error, Result};
use crate::sqlite::kept::{Answered, Session};
use crate::sqlite::source::setting;

pub struct Cursor {
    function: &'static Function,
    pub session: Rc<RefCell<Rc<Session>>>,
    answered: Option<Rc<Answered>>,
    key: Key,
    /// The rows left are `row..end`, or in a search by vertex the index's chains from `row` and from each
    /// of `candidates`.
    row: usize,
    end: usize,
    candidates: BinaryHeap<Reverse<usize>>,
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
            candidates: BinaryHeap::new(),
            group: 0,
            group_end: 0,
            first_rowid: Default::default(),
        }
    }

    /// Moves to the first row for these arguments that may match one of the values that `keys` passes on.
    pub fn start(
        &mut self,
        plan: Plan,
        mut given: Given<'_>,
        keys: impl FnOnce(&mut dyn FnMut(Value<'_>) -> Result<()>) -> Result<()>,
    ) -> Result<()> {
        if let Some(name) = plan.shadowed.map(|argument| self.function.shape.names()[argument]) {
            return Err(Error::Invalid(format!(
                "{name} is missing; write {}, and qualify an outer query's column of that name, as in t.{name}",
                self.function.shape.example(self.function.name)
            )));
        }
        if self.function.shape == Shape::Level {
            // As in any INTEGER column, `'4'` and `4.0` are stored as 4.
            given[1] = given[1].map(|k| setting::number(k).unwrap_or(k));
        }
        let previous = self.answered.take();
        self.end = 0;
        let session = self.session.borrow().clone();
        // The session may have let go of the last answer, in a join of more graphs than it keeps.
        let answered = match &previous {
            Some(previous) if previous.fits(self.function, &given, plan.columns.into()) => previous.clone(),
            _ => session.answer(self.function, given, plan.columns.into())?,
        };
        if !previous.is_some_and(|previous| Rc::ptr_eq(&previous, &answered)) {
            self.first_rowid.take();
        }
        let rows = rows(&answered)?;
        let mut span = 0..rows.groups.members().len();
        self.candidates.clear();
        match plan.key {
            Key::None => {}
            Key::Group => keys(&mut |key| {
                let key = if let Value::Text(id) = key { Value::Text(text::significant(id)) } else { key };
                let id = setting::count(key).filter(|&id| id <= rows.groups.len());
                span = id.map_or(0..0, |id| rows.groups.span(id - 1));
                Ok(())
            })?,
            Key::Vertex | Key::Vertices => {
                let build = || {
                    let options = Arguments::parse(self.function.name, self.function.shape, given)?.options;
                    session.supervise(self.function, &options, |job, watch| {
                        watch.enter("indexing");
                        job.charge(answered.memory())?;
                        Ok(rows.index(job, &answered.loaded.input.vertices)?)
                    })
                };
                let index = rows.by_vertex().map_or_else(build, Ok)?;
                keys(&mut |key| index.first(key).map_or(Ok(()), |row| add(&mut self.candidates, row)))?;
                span.start = self.candidates.pop().map_or(span.end, |first| first.0);
            }
        }
        (self.key, self.row, self.end, self.answered) = (plan.key, span.start, span.end, Some(answered));
        self.locate()
    }

    #[inline]
    pub fn advance(&mut self) -> Result<()> {
        if matches!(self.key, Key::Vertex | Key::Vertices) {
            // Two keys may have led to the same chain.
            while self.candidates.peek() == Some(&Reverse(self.row)) {
                self.candidates.pop();
            }
            if let Some(next) = self.rows()?.by_vertex().and_then(|index| index.next(self.row)) {
                add(&mut self.candidates, next)?;
            }
            self.row = self.candidates.pop().map_or(self.end, |next| next.0);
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

fn add(candidates: &mut BinaryHeap<Reverse<usize>>, row: usize) -> Result<()> {
    candidates.try_reserve(1).map_err(|_| Stop::OutOfMemory)?;
    candidates.push(Reverse(row));
    Ok(())
}
