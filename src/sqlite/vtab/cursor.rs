//! Runs a [`Plan`]: gets the answer for its arguments, and finds the rows for its key.

use std::cell::{OnceCell, RefCell};
use std::ffi::c_int;
use std::hash::BuildHasher;
use std::rc::{Rc, Weak};

use super::named::Named;
use super::plan::Plan;
use super::position::Position;
use super::seek::Seek;
use crate::input::text::Encoding;
use crate::input::{Owned, Value};
use crate::job::Stop;
use crate::sqlite::cache::{Found, Loaded, Request, Session};
use crate::sqlite::call::{Function, Given, MAX_ARGUMENTS, Parameter};
use crate::sqlite::ffi::scalar::Context;
use crate::sqlite::ffi::{Error, Raw, Result, vtab};
use crate::sqlite::inspect::Sign;
use crate::sqlite::source::setting;

/// What the cursors of one table share.
pub struct Shared {
    function: &'static Function,
    pub named: Option<Named>,
    /// The session of the cursor opened last, until any cursor is used or closed.
    newest: RefCell<Weak<RefCell<Rc<Session>>>>,
    /// The graph on which a named table last checked its columns' type.
    checked: RefCell<Weak<Loaded>>,
}

impl Shared {
    pub fn new(function: &'static Function, named: Option<Named>) -> Rc<Shared> {
        Rc::new(Shared { function, named, newest: RefCell::default(), checked: RefCell::default() })
    }
}

pub struct Cursor {
    shared: Rc<Shared>,
    session: Rc<RefCell<Rc<Session>>>,
    encoding: Encoding,
    plan: Plan,
    found: Option<Found>,
    position: Position,
    /// The id of the first row, worked out when first needed.
    first_rowid: OnceCell<i64>,
}

impl Cursor {
    pub fn new(shared: Rc<Shared>, session: Rc<Session>) -> Cursor {
        let session = Rc::new(RefCell::new(session));
        shared.newest.replace(Rc::downgrade(&session));
        let (plan, found, position, first_rowid) = Default::default();
        Cursor { shared, session, encoding: Encoding::Utf8, plan, found, position, first_rowid }
    }

    /// The arguments among the plan's values. `None` if two values for one argument cannot be equal.
    fn arguments<'a>(
        &self,
        values: &'a [Raw],
        buffers: &'a mut [Vec<u8>; MAX_ARGUMENTS],
    ) -> Result<Option<Given<'a>>> {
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
        if self.shared.function.signature.parameters[1] == Parameter::K {
            // As in any INTEGER column, `'4'` and `4.0` are stored as 4.
            given[1] = given[1].map(as_number);
        }
        Ok(Some(given))
    }

    /// Fails if the query means to give an argument that did not arrive. An outer query's column may have bound to the
    /// hidden one of its name, or SQLite may have held a term back, as it does after LEFT JOIN or for an OR.
    fn check_arrival(&self, session: &Session, given: &Given<'_>) -> Result<()> {
        let signature = &self.shared.function.signature;
        let (function, read) = (signature.name, self.plan.columns >> self.shared.function.columns().len());
        for (i, &parameter) in
            signature.parameters.iter().enumerate().filter(|&(i, _)| read & 1 << i != 0 && given[i].is_none())
        {
            let argument = parameter.name();
            // It is harmless to select `options`, or to filter on an argument that is not given.
            let may_be_harmless = !parameter.is_required()
                && (parameter == Parameter::Options || self.plan.constrained & 1 << i != 0);
            if !may_be_harmless || session.has(Sign::Gives { function, argument })? {
                return Err(Error::Invalid(format!(
                    "{argument} is missing; put the arguments in the call, as in {}, and qualify an outer query's \
                     column of that name, as in t.{argument}",
                    signature.example()
                )));
            }
        }
        Ok(())
    }

    #[inline]
    fn found(&self) -> Result<&Found> {
        self.found.as_ref().ok_or(Error::Stop(Stop::Bug))
    }
}

impl vtab::Cursor for Cursor {
    fn start(&mut self, number: c_int, text: &[u8], values: &[Raw]) -> Result<()> {
        let (shared, session) = (self.shared.clone(), self.session.borrow().clone());
        shared.newest.take();
        self.position.clear();
        self.plan.decode(number, text);
        self.encoding = session.begin()?;
        let mut buffers = Default::default();
        let given = match &shared.named {
            Some(named) => named.given(),
            None => {
                let Some(given) = self.arguments(values, &mut buffers)? else { return Ok(()) };
                self.check_arrival(&session, &given)?;
                given
            }
        };
        let home = shared.named.as_ref().map(|named| &named.schema[..]);
        let request = Request { function: shared.function, given, columns: self.plan.columns.into(), home };
        // The session may have let go of the last answer, in a join of more graphs than it keeps.
        let found = match self.found.take().filter(|last| last.fits(&request)) {
            Some(last) => last,
            None => {
                self.first_rowid.take();
                session.answer(&request)?
            }
        };
        if let Some(named) = &shared.named
            && shared.checked.borrow().as_ptr() != Rc::as_ptr(&found.graph)
        {
            shared.checked.replace(Rc::downgrade(&found.graph));
            named.check_type(&session.connection)?;
        }
        match self.plan.key.zip(values.last()) {
            Some((key, value)) => {
                let seek = Seek {
                    session: &session,
                    request: &request,
                    found: &found,
                    key,
                    encoding: self.encoding,
                    named: shared.named.as_ref(),
                };
                seek.run(value, &mut self.position)?;
            }
            None => self.position.walk_groups(found.rows()?, 0..found.rows()?.groups().len()),
        }
        self.found = Some(found);
        Ok(())
    }

    #[inline]
    fn advance(&mut self) -> Result<()> {
        Ok(self.position.advance(self.found.as_ref().ok_or(Stop::Bug)?.rows()?)?)
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.position.is_done()
    }

    /// The hidden columns after the last hold the arguments.
    #[inline]
    fn column(&self, column: usize, context: &Context) -> Result<()> {
        let (found, Position { group, row, .. }) = (self.found()?, &self.position);
        let value = match column.checked_sub(self.shared.function.columns().len()) {
            None => found.rows()?.value(&found.graph.input.vertices, *group, *row, column),
            Some(argument) => found.answered.arguments[argument].as_ref().map_or(Value::Null, Owned::get),
        };
        context.result(value, self.encoding);
        Ok(())
    }

    /// SQLite tells the rows of an OR's branches apart by this, so in a function it depends on the arguments too.
    fn rowid(&self) -> Result<i64> {
        let arguments = &self.found()?.answered.arguments;
        let hash = || {
            let hasher = foldhash::quality::FixedState::default();
            arguments.iter().fold(0, |hash: u64, argument| {
                match argument.as_ref().map_or(Value::Null, Owned::get).simplified() {
                    Value::Text(bytes) | Value::Blob(bytes) => hasher.hash_one((hash, bytes)),
                    other => hasher.hash_one((hash, 0, other.to_string())),
                }
            }) as i64
        };
        let first = if self.shared.named.is_some() { 1 } else { *self.first_rowid.get_or_init(hash) };
        Ok(first.wrapping_add(self.position.row as i64))
    }
}

/// To run a subquery again, SQLite may open a new cursor and at once close the old. The new one then takes over the
/// old one's session, even if the statement's own triggers have written in between.
impl Drop for Cursor {
    fn drop(&mut self) {
        let session = self.session.borrow().clone();
        if let Some(next) =
            self.shared.newest.take().upgrade().filter(|next| next.borrow().is_same_statement(&session))
        {
            next.replace(session);
        }
    }
}
