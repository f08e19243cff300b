//! Keeps graphs and answers for the length of one statement.

use std::cell::Cell;
use std::ffi::c_int;
use std::rc::Rc;

use once_cell::unsync::OnceCell;

use super::connection::Connection;
use super::graphs::Cache;
use super::loaded::{Answered, Found, Key, Loaded, Request};
use super::reload::check_for_reload;
use super::snapshot::Snapshot;
use super::version::Version;
use crate::input::text::Encoding;
use crate::input::{Owned, Value, json};
use crate::job::{Job, Stop};
use crate::platform::Instant;
use crate::sqlite::call::{Answer, Arguments, Body, Call, Function, Options};
use crate::sqlite::ffi::{Result, Run};
use crate::sqlite::inspect::{Sign, Signs};
use crate::sqlite::process::{Limits, Nesting, Watch};
use crate::sqlite::source;

/// The most graphs that a session keeps.
const MOST_GRAPHS: usize = 16;

pub struct Session {
    pub connection: Rc<Connection>,
    pub(super) running: Vec<Run>,
    pub(super) changes: c_int,
    /// When a call last looked for an interrupt. It is shared, so that a run of short calls looks too.
    polled: OnceCell<Cell<Instant>>,
    encoding: OnceCell<Encoding>,
    has_read: Cell<bool>,
    graphs: Cache,
    signs: Signs,
}

impl Session {
    pub(super) fn new(connection: Rc<Connection>, running: Vec<Run>, changes: c_int) -> Session {
        let (polled, encoding, has_read, graphs, signs) = Default::default();
        Session { connection, running, changes, polled, encoding, has_read, graphs, signs }
    }

    pub fn is_same_statement(&self, other: &Session) -> bool {
        self.running.len() == other.running.len()
            && self.running.iter().zip(&other.running).all(|(a, b)| a.is_same_statement(b))
    }

    /// The database's encoding. Every call asks for it before all else, so the first also checks for a reload.
    pub fn begin(&self) -> Result<Encoding> {
        let first = || check_for_reload(self.connection.db).and_then(|()| self.connection.encoding());
        self.encoding.get_or_try_init(first).copied()
    }

    pub fn has(&self, sign: Sign) -> Result<bool> {
        self.signs.has(self.connection.db, sign)
    }

    pub fn answer(&self, request: &Request<'_>) -> Result<Found> {
        if let Some(found) = self.graphs.answer(request) {
            return Ok(found);
        }
        // A kept answer is found by the call's text, with nothing parsed.
        if let Some(found) = self.connection.kept.answer(request)
            && self.graphs.graph(&found.graph.key).is_none()
            && self.adopt(&found.graph)?
            && let Some(found) = found.graph.recall(request)
        {
            return Ok(found);
        }
        let arguments = Arguments::parse(&request.function.signature, request.given)?;
        let options = &arguments.options;
        let key = Key {
            home: request.home.map(<[u8]>::to_vec),
            keep: options.keep || request.home.is_some(),
            reading: options.reading.clone(),
            edge_table: Owned::new(arguments.edge_table)?,
        };
        let mut graph = self.graphs.graph(&key);
        let kept = self.connection.kept.graph(&key).filter(|_| graph.is_none());
        if let Some(kept) = &kept
            && self.adopt(kept)?
        {
            graph = Some(kept.clone());
        }
        let limits = self.connection.limits(graph.is_none() && !self.has_read.replace(true));
        let room = limits.memory(options.max_memory_mb) / 2;
        self.graphs.trim(MOST_GRAPHS - usize::from(graph.is_none()), room, &key);
        let found = self.supervise(request.function, options, limits, |job, watch| match graph {
            Some(graph) => {
                job.charge(graph.bytes)?;
                watch.count_rows(graph.input.rows_read);
                self.search(job, watch, &graph, request, &arguments)
            }
            None => {
                let (graph, version) = self.read(job, watch, request.function, key)?;
                kept.inspect(|earlier| graph.inherit_answers(earlier));
                self.graphs.put(&graph);
                let found = self.search(job, watch, &graph, request, &arguments)?;
                if graph.key.keep {
                    self.connection.keep(&graph, version)?;
                }
                Ok(found)
            }
        })?;
        if found.graph.key.keep {
            self.connection.trim(room, &found.graph);
        }
        Ok(found)
    }

    /// Builds the index of an answer's rows by a column of vertices.
    pub fn index(&self, request: &Request<'_>, found: &Found, column: usize) -> Result<()> {
        let options = Arguments::parse(&request.function.signature, request.given)?.options;
        let limits = self.connection.limits(false);
        self.supervise(request.function, &options, limits, |job, watch| {
            watch.enter("indexing");
            job.charge(found.graph.bytes + found.answered.bytes.get())?;
            found.build_index(job, column)
        })?;
        if found.graph.key.keep {
            self.connection.trim(limits.memory(options.max_memory_mb) / 2, &found.graph);
        }
        Ok(())
    }

    /// Takes a kept graph for this statement, if it is current.
    fn adopt(&self, graph: &Rc<Loaded>) -> Result<bool> {
        let is_current = self.connection.is_current(graph)?;
        if is_current {
            graph.forget_passing_answers();
            self.graphs.put(graph);
        }
        Ok(is_current)
    }

    /// Runs `work` within the limits, watching for interrupts.
    fn supervise<T>(
        &self,
        function: &Function,
        options: &Options,
        limits: Limits,
        work: impl FnOnce(&Job<'_>, &Watch<'_>) -> Result<T>,
    ) -> Result<T> {
        let _nesting = Nesting::enter()?;
        let polled = self.polled.get_or_init(|| Instant::now().into());
        let watch = Watch::new(self.connection.db, polled, options.progress.then_some(function.name()));
        let watcher = |job: &Job<'_>| watch.go_on(job);
        let job =
            Job::new(limits.memory(options.max_memory_mb), limits.threads(options.threads), Some(&watcher));
        work(&job, &watch).map_err(|error| watch.explain(error))
    }

    /// Reads a graph, with its version if it is to be kept.
    fn read(
        &self,
        job: &Job<'_>,
        watch: &Watch<'_>,
        function: &Function,
        key: Key,
    ) -> Result<(Rc<Loaded>, Option<Version>)> {
        let (db, home, edge_table) = (self.connection.db, key.home.as_deref(), key.edge_table.get());
        let text = if let Value::Text(text) | Value::Blob(text) = edge_table { text } else { &[] };
        job.charge(text.len())?;
        let is_json = json::is_array(text);
        let snapshot = (key.keep || !is_json || key.reading.other_tables().count() > 0)
            .then(|| Snapshot::open(db, home, text, key.reading.other_tables()))
            .transpose()?;
        let mut version = None;
        if let Some(snapshot) = snapshot.as_ref().filter(|_| key.keep) {
            self.connection.watch_for_closing()?;
            version = Version::of(db, snapshot, is_json)?;
        }
        let input = source::load(db, self.begin()?, job, watch, home, edge_table, &key.reading)?;
        input.warnings.iter().for_each(|warning| self.connection.warnings.give(db, function.name(), warning));
        Ok((Rc::new(Loaded::new(key, input, job.memory_used())), version))
    }

    /// Finds an answer on a graph, unless the graph has it.
    fn search(
        &self,
        job: &Job<'_>,
        watch: &Watch<'_>,
        graph: &Rc<Loaded>,
        request: &Request<'_>,
        arguments: &Arguments<'_>,
    ) -> Result<Found> {
        if let Some(found) = graph.recall(request) {
            return Ok(found);
        }
        watch.enter("searching");
        // What a shared answer takes is its own, and not this one's.
        let before = Cell::new(job.memory_used());
        let base = |column| {
            let function = request.function.base.ok_or(Stop::Bug)?;
            let options = request.given[request.function.signature.parameters.len() - 1];
            let whole =
                Request { function, given: [request.given[0], options, None, None], columns: !0, ..*request };
            let (used, arguments) = (job.memory_used(), Arguments::parse(&function.signature, whole.given)?);
            let found = self.search(job, watch, graph, &whole, &arguments)?;
            found.build_index(job, column)?;
            before.set(before.get() + job.memory_used().saturating_sub(used));
            Ok(found.rows()?.clone())
        };
        let call = Call {
            job,
            input: &graph.input,
            db: self.connection.db,
            encoding: self.begin()?,
            arguments,
            columns: request.columns,
            flows: &graph.flows,
            base: &base,
            warn: &|warning| {
                self.connection.warnings.give(self.connection.db, request.function.name(), warning)
            },
        };
        let answer = match request.function.body {
            Body::Table { rows, .. } => rows(&call).map(|rows| Answer::Rows(Rc::new(rows))),
            Body::Scalar(scalar) => scalar(&call),
        };
        // A flow that was cut short leaves its arrays in disorder.
        let answer = answer.inspect_err(|_| drop(graph.flows.take()))?;
        let mut kept = [Some(graph.key.edge_table.clone()), None, None, None];
        for (slot, value) in kept.iter_mut().zip(request.given).skip(1) {
            *slot = value.map(Owned::new).transpose()?;
        }
        Ok(graph.add(Answered {
            function: request.function,
            arguments: kept,
            names_vertices: arguments.vertices[0] != Value::Null,
            answer,
            bytes: job.memory_used().saturating_sub(before.get()).into(),
        }))
    }
}
