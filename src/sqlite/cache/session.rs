//! A [`Session`] caches graphs and answers for the length of one statement.
//!
//! The connection has a cache too, which outlives statements. Here a *kept* graph or answer is one in the connection's
//! cache. It is *current* if it may still be served, as `version.rs` decides.

use std::cell::Cell;
use std::rc::Rc;

use once_cell::unsync::OnceCell;

use super::caller::Caller;
use super::compute::Computation;
use super::connection::Connection;
use super::graph::{AnswerHandle, CachedGraph, GraphKey, Request};
use super::graph_cache::GraphCache;
use crate::input::text::Encoding;
use crate::job::Job;
use crate::platform::{Instant, ProcessLimits};
use crate::sqlite::call::{Arguments, Options};
use crate::sqlite::ffi::{Fault, optional};
use crate::sqlite::process::{Nesting, Watch};
use crate::sqlite::query_text::QueryText;
use crate::sqlite::source::{Tables, collation};

/// The most graphs in a session's own cache.
const MOST_GRAPHS: usize = 16;

pub struct Session {
    pub connection: Rc<Connection>,
    pub caller: Caller,
    graphs: GraphCache,
    /// When a call last looked for an interrupt. The statement's calls share this time, so that an interrupt
    /// is noticed even if each call is too short to look for one itself.
    polled: OnceCell<Cell<Instant>>,
    has_read_a_graph: Cell<bool>,
    // The rest is worked out when first needed.
    encoding: OnceCell<Encoding>,
    query_text: OnceCell<QueryText>,
    names_custom_collation: OnceCell<bool>,
}

impl Session {
    pub(super) fn new(connection: Rc<Connection>, caller: Caller) -> Session {
        let (graphs, polled, has_read_a_graph, encoding, query_text, names_custom_collation) =
            Default::default();
        Session {
            connection,
            caller,
            graphs,
            polled,
            has_read_a_graph,
            encoding,
            query_text,
            names_custom_collation,
        }
    }

    pub fn encoding(&self) -> Result<Encoding, Fault> {
        self.encoding.get_or_try_init(|| self.connection.encoding()).copied()
    }

    pub fn query_text(&self) -> Result<&QueryText, Fault> {
        let connection = &self.connection;
        self.query_text.get_or_try_init(|| connection.guard_against_reload(|| QueryText::read(connection.db)))
    }

    /// Whether the statement may compare texts under a collation that the host has added.
    pub fn names_custom_collation(&self) -> Result<bool, Fault> {
        let look = || match optional(collation::custom(self.connection.db))? {
            Some(custom) if custom.is_empty() => Ok(false),
            _ => Ok(self.query_text()?.names_custom_collation()),
        };
        self.names_custom_collation.get_or_try_init(look).copied()
    }

    /// The answer to a call: this statement's own, or else one that the connection has kept, or else a new one.
    pub fn answer(&self, request: &Request<'_>) -> Result<AnswerHandle, Fault> {
        if let Some(answer) = self.graphs.answer(request) {
            return Ok(answer);
        }
        self.connection.guard_against_reload(|| match self.kept_answer(request)? {
            Some(answer) => Ok(answer),
            None => self.new_answer(request),
        })
    }

    /// An answer that the connection has kept, if it is current. Each lookup in a named table comes through here, so it
    /// must be fast: it compares the arguments as SQLite passed them, without parsing the options.
    fn kept_answer(&self, request: &Request<'_>) -> Result<Option<AnswerHandle>, Fault> {
        let Some(AnswerHandle { graph, .. }) = self.connection.kept.answer(request) else { return Ok(None) };
        // If this statement has already read the table, it must go on using that graph, so that its calls
        // agree.
        let is_usable = self.graphs.graph(&graph.key).is_none() && self.adopt(&graph)?;
        Ok(if is_usable { graph.recall(request) } else { None })
    }

    /// Computes an answer. It uses the graph that this statement already has, or else a kept graph that is current, or
    /// else reads the table.
    fn new_answer(&self, request: &Request<'_>) -> Result<AnswerHandle, Fault> {
        let arguments = Arguments::parse(&request.function.signature, request.given)?;
        let key = GraphKey::new(request, &arguments)?;
        let (graph, outdated) = match (self.graphs.graph(&key), self.connection.kept.graph(&key)) {
            (Some(own), _) => (Some(own), None),
            (None, Some(kept)) if self.adopt(&kept)? => (Some(kept), None),
            (None, outdated) => (None, outdated),
        };

        let is_first_read = graph.is_none() && !self.has_read_a_graph.replace(true);
        let limits = self.connection.limits(is_first_read);
        let room = room_for_caches(limits, &arguments.options);
        self.graphs.trim(MOST_GRAPHS - usize::from(graph.is_none()), room, &key);

        let answer = self.supervise(request, &arguments.options, limits, |computation| {
            if let Some(graph) = graph {
                // Although this call did not read the graph, the graph counts against its memory limit, and the graph's
                // rows show in its reports of progress.
                computation.tables.job.charge(graph.bytes)?;
                computation.watch.count_rows(graph.input.report.rows_read);
                return computation.search(&graph, request, &arguments);
            }
            let (graph, version) = computation.read(request.function, key)?;
            outdated.inspect(|outdated| graph.inherit_answers(outdated));
            self.graphs.put(&graph);
            let answer = computation.search(&graph, request, &arguments)?;
            self.connection.keep(&graph, version)?;
            Ok(answer)
        })?;
        self.connection.trim(room, &answer.graph);
        Ok(answer)
    }

    /// Builds the index of an answer's rows by a column of vertices.
    pub fn build_index(
        &self,
        request: &Request<'_>,
        answer: &AnswerHandle,
        column: usize,
    ) -> Result<(), Fault> {
        let options = Arguments::parse(&request.function.signature, request.given)?.options;
        let limits = self.connection.limits(false);
        self.supervise(
            request,
            &options,
            limits,
            |Computation { tables: Tables { job, .. }, watch, .. }| {
                watch.enter("indexing");
                job.charge(answer.graph.bytes + answer.cached.bytes.get())?;
                answer.build_index(job, column)
            },
        )?;
        self.connection.trim(room_for_caches(limits, &options), &answer.graph);
        Ok(())
    }

    /// Takes a kept graph for this statement if it is current, and says whether it is.
    fn adopt(&self, graph: &Rc<CachedGraph>) -> Result<bool, Fault> {
        let is_current = self.connection.is_current(graph)?;
        if is_current {
            graph.forget_answers_of_last_statement();
            self.graphs.put(graph);
        }
        Ok(is_current)
    }

    /// Runs `work` under the call's limits on memory and threads, while watching for interrupts.
    fn supervise<T>(
        &self,
        request: &Request<'_>,
        options: &Options,
        limits: ProcessLimits,
        work: impl FnOnce(Computation<'_>) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let _nesting = Nesting::enter()?;
        let (connection, encoding) = (&*self.connection, self.encoding()?);
        let polled = self.polled.get_or_init(|| Instant::now().into());
        let watch = Watch::new(connection.db, polled, options.progress.then_some(request.function.name()));
        let watcher = |job: &Job<'_>| watch.go_on(job);
        let job =
            Job::new(limits.memory(options.max_memory_mb), limits.threads(options.threads), Some(&watcher));
        let tables = Tables { db: connection.db, encoding, job: &job, home: request.home };
        work(Computation { connection, tables, watch: &watch }).map_err(|error| watch.explain(error))
    }
}

/// The bytes that a cache may hold, which is half of the call's memory limit. The rest is left for the call's work.
fn room_for_caches(limits: ProcessLimits, options: &Options) -> usize {
    limits.memory(options.max_memory_mb) / 2
}
