//! Does the work for a call that the caches cannot answer: reading a graph, and running a function on it.

use std::cell::Cell;
use std::rc::Rc;

use super::connection::Connection;
use super::graph::{AnswerHandle, CachedAnswer, CachedGraph, GraphKey, Request};
use super::snapshot::Snapshot;
use super::version::Version;
use crate::input::{Owned, Value, json};
use crate::job::Stop;
use crate::sqlite::call::{Answer, Arguments, Body, Call, Function, Rows};
use crate::sqlite::ffi::Fault;
use crate::sqlite::process::Watch;
use crate::sqlite::source::{self, Tables};

/// What one call needs in order to read a graph and search it.
#[derive(Clone, Copy)]
pub struct Computation<'a> {
    pub connection: &'a Connection,
    pub tables: Tables<'a>,
    pub watch: &'a Watch<'a>,
}

impl Computation<'_> {
    /// Reads a graph. If the connection is to keep the graph, this also returns its [`Version`], by which a later
    /// statement can tell whether it is still current. A graph that must not be reused, such as one that may hold
    /// uncommitted rows, gets no version.
    pub fn read(
        self,
        function: &Function,
        key: GraphKey,
    ) -> Result<(Rc<CachedGraph>, Option<Version>), Fault> {
        let Computation { connection, tables: tables @ Tables { db, job, home, .. }, watch } = self;
        let edge_table = key.edge_table.get();
        job.charge(edge_table.bytes().len())?;
        let names: Vec<&[u8]> = key.reading.tables(edge_table).collect();
        let needs_snapshot = key.max_age.is_some() || names.iter().any(|name| !json::is_array(name));
        let snapshot = needs_snapshot.then(|| Snapshot::open(db, home, &names)).transpose()?;
        let version = match snapshot.as_ref().zip(key.max_age) {
            Some((snapshot, max_age)) => Version::of(db, snapshot, max_age)?,
            None => None,
        };
        let input = source::load(tables, watch, edge_table, &key.reading)?;
        input.warnings.iter().for_each(|warning| connection.warnings.give(db, function.name(), warning));
        let version = version.map(Version::read_just_now);
        Ok((Rc::new(CachedGraph::new(key, input, job.memory_used())), version))
    }

    /// Finds an answer on a graph, unless the graph holds it already.
    pub fn search(
        self,
        graph: &Rc<CachedGraph>,
        request: &Request<'_>,
        arguments: &Arguments<'_>,
    ) -> Result<AnswerHandle, Fault> {
        if let Some(answer) = graph.recall(request) {
            return Ok(answer);
        }
        let (connection, job) = (self.connection, self.tables.job);
        self.watch.enter("searching");
        // The answer's size is the memory in use afterwards, less `others_bytes`. That starts as what is in use now,
        // and grows by whatever `base_rows` allocates, since those rows are cached as an answer of their own.
        let others_bytes = Cell::new(job.memory_used());
        let base = |column| {
            let before = job.memory_used();
            let rows = self.base_rows(graph, request, column)?;
            others_bytes.set(others_bytes.get() + job.memory_used().saturating_sub(before));
            Ok(rows)
        };
        let call = Call {
            job,
            input: &graph.input,
            tables: self.tables,
            arguments,
            columns: request.columns,
            flows: &graph.flows,
            base: &base,
            warn: &|warning| connection.warnings.give(connection.db, request.function.name(), warning),
        };
        let answer = match request.function.body {
            Body::Table { rows, .. } => rows(&call).map(|rows| Answer::Rows(Rc::new(rows))),
            Body::Scalar(scalar) => scalar(&call),
        };
        // The working arrays for flows stay with the graph, but not those of a call that has failed.
        let answer = answer.inspect_err(|_| drop(graph.flows.take()))?;
        // The answers share one copy of `edge_table`, which can be a long JSON text.
        let mut given = [Some(graph.key.edge_table.clone()), None, None, None];
        for (slot, value) in given.iter_mut().zip(request.given).skip(1) {
            *slot = value.map(Owned::new).transpose()?;
        }
        Ok(graph.add(CachedAnswer {
            function: request.function,
            arguments: given,
            names_vertices: arguments.vertices[0] != Value::Null,
            answer,
            bytes: job.memory_used().saturating_sub(others_bytes.get()).into(),
        }))
    }

    /// Some functions select from the rows of another, their *base*, as `kvcc_around` does from `kvcc_hierarchy`. This
    /// gives all the rows of the requested function's base, with an index on `column`, which must hold vertices.
    fn base_rows(
        self,
        graph: &Rc<CachedGraph>,
        request: &Request<'_>,
        column: usize,
    ) -> Result<Rc<Rows>, Fault> {
        let function = request.function.base.ok_or(Stop::Bug)?;
        let options = request.given[request.function.signature.parameters.len() - 1];
        let whole =
            Request { function, given: [request.given[0], options, None, None], columns: !0, ..*request };
        let answer = self.search(graph, &whole, &Arguments::parse(&function.signature, whole.given)?)?;
        answer.build_index(self.tables.job, column)?;
        Ok(answer.rows()?.clone())
    }
}
