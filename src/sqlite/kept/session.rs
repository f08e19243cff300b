//! Keeps graphs and answers for the length of one statement.
//!
//! SQLite asks for a table function's rows again for each outer row of a `LEFT JOIN`, and may open a new
//! cursor for each run of a subquery. It never says which statement is asking. So a session is known by the
//! statements that were running when it began, and lives only while a cursor or a scalar call of theirs
//! holds it.

use std::cell::{Cell, RefCell};
use std::ffi::c_int;
use std::rc::{Rc, Weak};

use once_cell::unsync::OnceCell;

use crate::connect::Pair;
use crate::input::text::Encoding;
use crate::input::{Input, Owned, Value};
use crate::job::Job;
use crate::platform::Instant;
use crate::sqlite::call::{Answer, Arguments, Body, Call, Function, Given, MAX_ARGUMENTS, Options};
use crate::sqlite::guest::{Limits, Warnings, Watch};
use crate::sqlite::host::{Db, Result, Run};
use crate::sqlite::source::{self, Reading};

/// The most answers and graphs that a session keeps. It also keeps them within half the memory limit.
const KEPT_ANSWERS: usize = 256;
const KEPT_GRAPHS: usize = 16;

/// What all the functions on one connection share.
pub struct Connection {
    pub db: Db,
    warnings: Warnings,
    sessions: RefCell<Vec<Weak<Session>>>,
}

impl Connection {
    pub fn new(db: Db) -> Rc<Connection> {
        Rc::new(Connection { db, warnings: Warnings::default(), sessions: RefCell::default() })
    }

    /// The session of the statement that is calling. A write since it began, by an earlier step of a
    /// trigger for one, starts a new session.
    pub fn session(self: &Rc<Self>) -> Rc<Session> {
        let (running, changes) = (self.db.running(), self.db.total_changes());
        let mut sessions = self.sessions.borrow_mut();
        sessions.retain(|session| session.strong_count() > 0);
        let mut live = sessions.iter().filter_map(Weak::upgrade);
        live.find(|session| session.running == running && session.changes == changes).unwrap_or_else(|| {
            let (encoding, limits, graphs, answers) = Default::default();
            let session = Rc::new(Session {
                connection: self.clone(),
                running,
                changes,
                polled: Instant::now().into(),
                encoding,
                limits,
                graphs,
                answers,
            });
            sessions.push(Rc::downgrade(&session));
            session
        })
    }
}

pub struct Session {
    pub connection: Rc<Connection>,
    running: Vec<Run>,
    changes: c_int,
    /// When a call last looked for an interrupt. It is shared, so that a run of short calls looks too.
    polled: Cell<Instant>,
    encoding: OnceCell<Encoding>,
    limits: OnceCell<Limits>,
    /// Both have the most recently used last.
    graphs: RefCell<Vec<Rc<Loaded>>>,
    answers: RefCell<Vec<Rc<Answered>>>,
}

pub struct Loaded {
    edge_table: Owned,
    options: Reading,
    pub input: Input,
    flows: RefCell<Option<Pair>>,
    bytes: usize,
}

pub struct Answered {
    function: &'static Function,
    pub arguments: [Option<Owned>; MAX_ARGUMENTS],
    pub loaded: Rc<Loaded>,
    pub answer: Answer,
    bytes: usize,
}

impl Answered {
    /// The bytes of the answer and of its graph.
    pub fn memory(&self) -> usize {
        self.bytes + self.loaded.bytes
    }

    pub fn fits(&self, function: &Function, given: &Given<'_>, columns: u64) -> bool {
        // In reverse, since the first argument can be a long JSON text.
        let same = |i: usize| self.arguments[i].as_ref().map(Owned::get) == given[i];
        std::ptr::eq(self.function, function)
            && (0..MAX_ARGUMENTS).rev().all(same)
            && !matches!(&self.answer, Answer::Rows(rows) if !rows.has(columns))
    }
}

impl Session {
    pub fn same_statement(&self, other: &Session) -> bool {
        // The count of runs is left out, since each firing of a trigger adds to it.
        let statement = |&(address, _, text): &Run| (address, text);
        self.running.iter().map(statement).eq(other.running.iter().map(statement))
    }

    pub fn encoding(&self) -> Result<Encoding> {
        // Unlike a pragma, this gets past most authorizers.
        let sql = b"SELECT CASE CAST('a' AS BLOB) WHEN x'6100' THEN 1 WHEN x'0061' THEN 2 ELSE 0 END";
        let ask = || {
            self.connection.db.integers(sql).map(|rows| match rows[..] {
                [1] => Encoding::Utf16Le,
                [2] => Encoding::Utf16Be,
                _ => Encoding::Utf8,
            })
        };
        self.encoding.get_or_try_init(ask).copied()
    }

    /// The answer to a call, with at least the columns whose bits are set.
    pub fn answer(
        &self,
        function: &'static Function,
        given: Given<'_>,
        columns: u64,
    ) -> Result<Rc<Answered>> {
        if let Some(answered) = recall(&self.answers, |answered| answered.fits(function, &given, columns)) {
            return Ok(answered);
        }
        let arguments = Arguments::parse(function.name, function.shape, given)?;
        self.supervise(function, &arguments.options, |job, watch| {
            self.forget(self.limits().memory(arguments.options.max_memory_mb) / 2, arguments.edge_table);
            let loaded = self.load(function, job, watch, &arguments)?;
            watch.enter("searching");
            let before = job.memory_used();
            let call = Call {
                db: self.connection.db,
                encoding: self.encoding()?,
                job,
                input: &loaded.input,
                arguments: &arguments,
                columns,
                flows: &loaded.flows,
            };
            let answer = match function.body {
                Body::Table { rows, .. } => rows(&call).map(Answer::Rows),
                Body::Scalar(scalar) => scalar(&call),
            };
            // A flow that was cut short leaves its arrays in disorder.
            let answer = answer.inspect_err(|_| drop(loaded.flows.take()))?;
            let mut kept = [Some(loaded.edge_table.clone()), None, None, None];
            for (slot, value) in kept.iter_mut().zip(given).skip(1) {
                *slot = value.map(Owned::new).transpose()?;
            }
            let bytes = job.memory_used().saturating_sub(before);
            let answered = Rc::new(Answered { function, arguments: kept, loaded, answer, bytes });
            self.answers.borrow_mut().push(answered.clone());
            Ok(answered)
        })
    }

    /// Runs `work` within the limits that the options set, watching for interrupts.
    pub fn supervise<T>(
        &self,
        function: &Function,
        options: &Options,
        work: impl FnOnce(&Job<'_>, &Watch<'_>) -> Result<T>,
    ) -> Result<T> {
        let watch = Watch::new(self.connection.db, &self.polled, options.progress.then_some(function.name));
        let watcher = |job: &Job<'_>| watch.go_on(job);
        let job = Job::new(
            self.limits().memory(options.max_memory_mb),
            self.limits().threads(options.threads),
            Some(&watcher),
        );
        work(&job, &watch).map_err(|error| watch.explain(error))
    }

    fn limits(&self) -> &Limits {
        self.limits.get_or_init(Limits::of_this_process)
    }

    fn load(
        &self,
        function: &Function,
        job: &Job<'_>,
        watch: &Watch<'_>,
        arguments: &Arguments<'_>,
    ) -> Result<Rc<Loaded>> {
        let (source, options) = (arguments.edge_table, &arguments.options.reading);
        if let Some(loaded) =
            recall(&self.graphs, |loaded| loaded.options == *options && loaded.edge_table.get() == source)
        {
            job.charge(loaded.bytes)?;
            watch.count_rows(loaded.input.rows_read);
            return Ok(loaded);
        }
        if let Value::Text(bytes) | Value::Blob(bytes) = source {
            job.charge(bytes.len())?;
        }
        let input = source::load(self.connection.db, self.encoding()?, job, watch, None, source, options)?;
        for warning in &input.warnings {
            self.connection.warnings.give(self.connection.db, function.name, warning);
        }
        let (edge_table, bytes) = (Owned::new(source)?, job.memory_used());
        let loaded =
            Rc::new(Loaded { edge_table, options: options.clone(), input, flows: None.into(), bytes });
        self.graphs.borrow_mut().push(loaded.clone());
        Ok(loaded)
    }

    /// Drops the least recently used answers and graphs, but not the graph about to be used, until the rest
    /// fit in `room` bytes.
    fn forget(&self, room: usize, needed: Value<'_>) {
        let (mut answers, mut graphs) = (self.answers.borrow_mut(), self.graphs.borrow_mut());
        loop {
            let bytes = answers
                .iter()
                .map(|kept| kept.bytes)
                .chain(graphs.iter().map(|kept| kept.bytes))
                .sum::<usize>();
            let spare = || graphs.iter().position(|loaded| loaded.edge_table.get() != needed);
            if (bytes > room || graphs.len() >= KEPT_GRAPHS)
                && let Some(oldest) = spare()
            {
                let loaded = graphs.remove(oldest);
                answers.retain(|answered| !Rc::ptr_eq(&answered.loaded, &loaded));
            } else if answers.len() >= KEPT_ANSWERS || (bytes > room && !answers.is_empty()) {
                answers.remove(0);
            } else {
                return;
            }
        }
    }
}

/// Finds an item, and marks it as the most recently used.
fn recall<T>(kept: &RefCell<Vec<Rc<T>>>, wanted: impl Fn(&T) -> bool) -> Option<Rc<T>> {
    let mut kept = kept.borrow_mut();
    let at = kept.iter().rposition(|item| wanted(item))?;
    kept[at..].rotate_left(1);
    kept.last().cloned()
}
