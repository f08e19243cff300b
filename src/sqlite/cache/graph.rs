//! A graph that has been read, and the answers found on it.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use once_cell::unsync::OnceCell;

use super::version::Version;
use crate::flows::FlowSpace;
use crate::input::{Input, Owned, ReadOptions};
use crate::job::{Job, Stop};
use crate::sqlite::call::{Answer, Arguments, Dependence, Function, Given, MAX_ARGUMENTS, Rows};
use crate::sqlite::ffi::Fault;

/// The most answers that one graph holds.
const MOST_ANSWERS: usize = 256;

/// A call, as it came from SQLite.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub function: &'static Function,
    pub given: Given<'a>,
    /// A bit for each column that the query reads.
    pub columns: u64,
    /// The schema of the named table that is asking, if one is.
    pub home: Option<&'a [u8]>,
}

/// What decides whether two calls share a graph.
#[derive(PartialEq)]
pub struct GraphKey {
    pub home: Option<Vec<u8>>,
    /// How long after it was read the graph may be reused with no check for changed rows. It is `None` if the
    /// connection is not to keep the graph, and zero if the graph is kept but the option `max_age` is not given.
    pub max_age: Option<Duration>,
    pub reading: ReadOptions,
    pub edge_table: Owned,
}

impl GraphKey {
    pub(super) fn new(request: &Request<'_>, arguments: &Arguments<'_>) -> Result<GraphKey, Fault> {
        let options = &arguments.options;
        let is_kept = options.keep || request.home.is_some();
        Ok(GraphKey {
            home: request.home.map(<[u8]>::to_vec),
            max_age: options.max_age.or(is_kept.then_some(Duration::ZERO)),
            reading: options.reading.clone(),
            edge_table: Owned::new(arguments.edge_table)?,
        })
    }
}

pub struct CachedGraph {
    pub key: GraphKey,
    pub input: Input,
    pub flows: RefCell<Option<FlowSpace>>,
    /// The state of the databases when the graph was read. It is `None` if the connection does not keep the
    /// graph, or the graph is known to be out of date.
    pub(super) version: Cell<Option<Version>>,
    /// Whether the host has replaced one of SQLite's built-in collations, such as NOCASE, with its own. This is found
    /// out when a lookup by vertex first needs to know, and is not checked again.
    pub has_replaced_collation: OnceCell<bool>,
    /// The memory that `input` takes.
    pub(super) bytes: usize,
    /// The most recently used answer is last.
    answers: RefCell<Vec<Rc<CachedAnswer>>>,
}

pub struct CachedAnswer {
    pub(super) function: &'static Function,
    pub arguments: [Option<Owned>; MAX_ARGUMENTS],
    /// Whether the call named vertices, as the arguments `a` and `b` do. Such answers are many and quick to compute, so
    /// they are the first to be dropped when a graph has [`MOST_ANSWERS`]. When memory is short, they are dropped like
    /// any other answer, least recently used first.
    pub(super) names_vertices: bool,
    pub answer: Answer,
    pub(super) bytes: Cell<usize>,
}

/// An answer, with the graph whose vertices it refers to. Both stay alive while it is held, even if no cache has them.
#[derive(Clone)]
pub struct AnswerHandle {
    pub graph: Rc<CachedGraph>,
    pub cached: Rc<CachedAnswer>,
}

impl CachedAnswer {
    /// Whether this is the answer to `request`: it is for the same function and arguments, and has every column that
    /// the query reads. The caller must compare `edge_table`, which is not compared here.
    fn fits(&self, request: &Request<'_>) -> bool {
        std::ptr::eq(self.function, request.function)
            && (1..MAX_ARGUMENTS).all(|i| self.arguments[i].as_ref().map(Owned::get) == request.given[i])
            && !matches!(&self.answer, Answer::Rows(rows) if !rows.has(request.columns))
    }

    fn depends_on_graph_alone(&self) -> bool {
        self.function.depends_on == Dependence::Graph
    }
}

impl AnswerHandle {
    pub fn fits(&self, request: &Request<'_>) -> bool {
        self.cached.fits(request) && self.graph.is_named_by(request)
    }

    #[inline]
    pub fn rows(&self) -> Result<&Rc<Rows>, Fault> {
        if let Answer::Rows(rows) = &self.cached.answer { Ok(rows) } else { Err(Stop::Bug.into()) }
    }

    pub(super) fn build_index(&self, job: &Job<'_>, column: usize) -> Result<(), Fault> {
        let (before, bytes) = (job.memory_used(), &self.cached.bytes);
        self.rows()?.build_index(job, &self.graph.input.vertices, column)?;
        bytes.set(bytes.get() + job.memory_used().saturating_sub(before));
        Ok(())
    }
}

impl CachedGraph {
    pub(super) fn new(key: GraphKey, input: Input, bytes: usize) -> CachedGraph {
        let (flows, version, has_replaced_collation, answers) = Default::default();
        CachedGraph { key, input, flows, version, has_replaced_collation, bytes, answers }
    }

    fn is_named_by(&self, request: &Request<'_>) -> bool {
        self.key.home.as_deref() == request.home && Some(self.key.edge_table.get()) == request.given[0]
    }

    /// The answer to a request, which becomes the most recently used.
    pub(super) fn recall(self: &Rc<Self>, request: &Request<'_>) -> Option<AnswerHandle> {
        let mut answers = self.answers.borrow_mut();
        // `edge_table` is compared last, since it can be a long JSON text.
        let at =
            answers.iter().rposition(|cached| cached.fits(request)).filter(|_| self.is_named_by(request))?;
        answers[at..].rotate_left(1);
        Some(AnswerHandle { graph: self.clone(), cached: answers.last()?.clone() })
    }

    pub(super) fn add(self: &Rc<Self>, cached: CachedAnswer) -> AnswerHandle {
        let (mut answers, cached) = (self.answers.borrow_mut(), Rc::new(cached));
        if answers.len() == MOST_ANSWERS {
            let cheapest = answers.iter().position(|cached| cached.names_vertices);
            answers.remove(cheapest.unwrap_or(0));
        }
        answers.push(cached.clone());
        AnswerHandle { graph: self.clone(), cached }
    }

    /// The bytes of the graph and its answers.
    pub(super) fn memory(&self) -> usize {
        self.bytes + self.answers.borrow().iter().map(|cached| cached.bytes.get()).sum::<usize>()
    }

    /// Drops the least recently used answer, unless it is the only one.
    pub(super) fn forget_an_answer(&self) -> bool {
        let mut answers = self.answers.borrow_mut();
        (answers.len() > 1).then(|| answers.remove(0)).is_some()
    }

    /// Drops the answers that depend on more than the graph, before another statement uses it.
    pub(super) fn forget_answers_of_last_statement(&self) {
        self.answers.borrow_mut().retain(|cached| cached.depends_on_graph_alone());
    }

    /// Takes over the answers from an earlier reading of the table, if that gave the same graph. Answers to calls that
    /// name a vertex are left behind, since a changed collation could make the name mean another vertex.
    pub(super) fn inherit_answers(&self, earlier: &CachedGraph) {
        if self.input.has_same_graph(&earlier.input) {
            let mut answers = earlier.answers.borrow().clone();
            answers.retain(|cached| cached.depends_on_graph_alone() && !cached.names_vertices);
            self.answers.replace(answers);
        }
    }
}
