//! Runs a [`Plan`]: gets the function's answer for the plan's arguments, and walks through its rows. If the plan has a
//! *key*, which is a constraint such as `vertex = 5`, only the rows that may match the key are visited.

use std::cell::{OnceCell, RefCell};
use std::ffi::c_int;
use std::hash::BuildHasher;
use std::rc::Rc;

use super::lookup::Lookup;
use super::plan::Plan;
use super::position::Position;
use super::table::FunctionTable;
use crate::input::text::Encoding;
use crate::input::{Owned, Value, setting};
use crate::job::Stop;
use crate::sqlite::cache::{AnswerHandle, Request, Session};
use crate::sqlite::call::{Given, MAX_ARGUMENTS, Parameter};
use crate::sqlite::ffi::scalar::Context;
use crate::sqlite::ffi::vtab::VirtualCursor;
use crate::sqlite::ffi::{Fault, Raw};

pub struct FunctionCursor {
    table: Rc<FunctionTable>,
    /// The calling statement's session, which is its cache of graphs and answers. It is in a shared cell because an
    /// older cursor that this one replaces may put its own session there, as the `Drop` below explains.
    session: Rc<RefCell<Rc<Session>>>,
    encoding: Encoding,
    plan: Plan,
    answer: Option<AnswerHandle>,
    position: Position,
    /// The rowid of the answer's first row, worked out when first needed.
    first_rowid: OnceCell<i64>,
}

impl FunctionCursor {
    pub fn new(table: Rc<FunctionTable>) -> FunctionCursor {
        let session = Rc::new(RefCell::new(table.sessions.current()));
        table.newest_cursor.replace(Rc::downgrade(&session));
        let (plan, answer, position, first_rowid) = Default::default();
        FunctionCursor { table, session, encoding: Encoding::Utf8, plan, answer, position, first_rowid }
    }

    /// Reads the call's arguments from the values that SQLite passes for the plan. An argument can have two values, as
    /// in `kvcc('edges', 4) WHERE k = 5`. If they differ, no row can match, and the result is `None`.
    fn arguments<'a>(
        &self,
        values: &'a [Raw],
        buffers: &'a mut [Vec<u8>; MAX_ARGUMENTS],
    ) -> Result<Option<Given<'a>>, Fault> {
        let (mut given, mut buffers): (Given<'a>, _) = ([None; MAX_ARGUMENTS], buffers.iter_mut());
        let as_number = |value| setting::number(value).unwrap_or(value);
        for (&argument, value) in self.plan.arguments.iter().zip(values) {
            match &mut given[usize::from(argument)] {
                Some(first) => {
                    let mut buffer = Vec::new();
                    let rival = value.read(self.encoding, &mut buffer)?;
                    if as_number(*first) != setting::number(rival).unwrap_or(rival) {
                        return Ok(None);
                    }
                }
                slot => *slot = Some(value.read(self.encoding, buffers.next().ok_or(Stop::Bug)?)?),
            }
        }
        if self.table.function.signature.parameters[1] == Parameter::K {
            // As in any INTEGER column, `'4'` and `4.0` are stored as 4.
            given[1] = given[1].map(as_number);
        }
        Ok(Some(given))
    }

    /// Fails or warns if the query reads the hidden column of an argument for which SQLite passed no value.
    ///
    /// It is an error if the argument is required, or if the call itself names that column. For example, in the
    /// subquery `(SELECT count(*) FROM kvcc_cut('edges', a, b))`, SQLite takes `a` and `b` for the function's own
    /// hidden columns, not for the outer query's. The rows would then be those of `kvcc_cut('edges')`.
    ///
    /// In any other case the column is NULL. That may be what was meant, but the user may also have given the argument
    /// in a `WHERE` term that SQLite did not pass on, so there is a warning.
    fn check_absent_arguments(&self, session: &Session, given: &Given<'_>) -> Result<(), Fault> {
        let (function, connection) = (self.table.function, &session.connection);
        let read = self.plan.columns >> function.columns().len();
        for (i, parameter) in function.signature.parameters.iter().enumerate() {
            if read & 1 << i == 0 || given[i].is_some() {
                continue;
            }
            let (name, example) = (parameter.name(), function.signature.example());
            if parameter.is_required() || session.query_text()?.passes_bare_name(function.name(), name) {
                return Err(Fault::Invalid(format!(
                    "{name} is missing; put the arguments in the call, as in {example}, and qualify an outer query's \
                     column of that name, as in t.{name}"
                )));
            }
            let warning = format!(
                "the query reads {name}, but that argument did not reach the call, so it is NULL; to give it, put it \
                 in the call's parentheses, not in WHERE"
            );
            connection.warnings.give(connection.db, function.name(), &warning);
        }
        Ok(())
    }

    #[inline]
    fn answer(&self) -> Result<&AnswerHandle, Fault> {
        self.answer.as_ref().ok_or(Fault::Stop(Stop::Bug))
    }
}

impl VirtualCursor for FunctionCursor {
    fn filter(&mut self, idx_num: c_int, idx_str: &[u8], values: &[Raw]) -> Result<(), Fault> {
        let (table, session) = (self.table.clone(), self.session.borrow().clone());
        table.newest_cursor.take();
        self.position.clear();
        self.plan.decode(idx_num, idx_str);
        self.encoding = session.encoding()?;
        let (named, mut buffers) = (table.named.as_ref(), Default::default());
        let given = match named {
            Some(named) => named.given(),
            None => match self.arguments(values, &mut buffers)? {
                Some(given) => given,
                None => return Ok(()),
            },
        };
        let home = named.map(|named| &named.schema[..]);
        let request = Request { function: table.function, given, columns: self.plan.columns.into(), home };
        // The cursor holds its last answer itself, since a join may use more graphs than the session's cache has room
        // for.
        let answer = match self.answer.take().filter(|last| last.fits(&request)) {
            Some(last) => last,
            None => {
                self.first_rowid.take();
                match named {
                    Some(named) => named.answer(&session, &request)?,
                    None => self
                        .check_absent_arguments(&session, &given)
                        .and_then(|()| session.answer(&request))?,
                }
            }
        };
        match self.plan.key.zip(values.last()) {
            Some((key, value)) => {
                Lookup { session: &session, request: &request, answer: &answer, key, named }
                    .run(value, &mut self.position)?
            }
            None => self.position.walk_all(answer.rows()?),
        }
        self.answer = Some(answer);
        Ok(())
    }

    #[inline]
    fn next(&mut self) -> Result<(), Fault> {
        Ok(self.position.advance(self.answer.as_ref().ok_or(Stop::Bug)?.rows()?)?)
    }

    #[inline]
    fn eof(&self) -> bool {
        self.position.is_done()
    }

    /// The hidden columns, which follow the visible ones, hold the arguments.
    #[inline]
    fn column(&self, column: usize, context: &Context) -> Result<(), Fault> {
        let (answer, Position { group, row, .. }) = (self.answer()?, &self.position);
        let value = match column.checked_sub(self.table.function.columns().len()) {
            None => answer.rows()?.value(&answer.graph.input.vertices, *group, *row, column),
            Some(argument) => answer.cached.arguments[argument].as_ref().map_or(Value::Null, Owned::get),
        };
        context.result(value, self.encoding);
        Ok(())
    }

    /// SQLite drops a row from the second branch of an OR if the first gave the same rowid. In `k = 2 OR k = 3` the
    /// branches are different calls, so a function's rowids start at a hash of its arguments. A named table always has
    /// the same arguments, so its rowids start at 1.
    fn rowid(&self) -> Result<i64, Fault> {
        let arguments = &self.answer()?.cached.arguments;
        let hash = || {
            let hasher = foldhash::quality::FixedState::default();
            arguments.iter().fold(0, |hash: u64, argument| {
                match argument.as_ref().map_or(Value::Null, Owned::get).simplified() {
                    Value::Text(bytes) | Value::Blob(bytes) => hasher.hash_one((hash, bytes)),
                    other => hasher.hash_one((hash, 0, other.to_string())),
                }
            }) as i64
        };
        let first = if self.table.named.is_some() { 1 } else { *self.first_rowid.get_or_init(hash) };
        Ok(first.wrapping_add(self.position.row as i64))
    }
}

/// To run a subquery again, SQLite may open a new cursor and at once close the old one. The new cursor then takes over
/// the old one's session, so that the graph is not read again even if the statement's own triggers have written since.
impl Drop for FunctionCursor {
    fn drop(&mut self) {
        let session = self.session.borrow().clone();
        if let Some(next) = self.table.newest_cursor.take().upgrade() {
            let is_successor = session.caller.is_same_statement(&next.borrow().caller);
            if is_successor {
                next.replace(session);
            }
        }
    }
}
