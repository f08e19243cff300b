//! A graph that has been read, and the answers found on it.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use once_cell::unsync::OnceCell;

use super::version::Version;
use crate::connect::PairFlow;
use crate::input::{Input, Owned};
use crate::job::{Job, Stop};
use crate::sqlite::call::{Answer, Dependence, Function, Given, MAX_ARGUMENTS, Rows};
use crate::sqlite::ffi::Result;
use crate::sqlite::source::ReadOptions;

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
pub struct Key {
    pub home: Option<Vec<u8>>,
    pub keep: bool,
    pub reading: ReadOptions,
    pub edge_table: Owned,
}

pub struct Loaded {
    pub key: Key,
    pub input: Input,
    pub flows: RefCell<Option<PairFlow>>,
    /// Set only while the connection keeps the graph, and it may be current.
    pub(super) version: Cell<Option<Version>>,
    /// Whether the host had replaced one of SQLite's collations, once a lookup has asked.
    pub has_replaced_collation: OnceCell<bool>,
    /// Those of the input alone.
    pub(super) bytes: usize,
    /// The most recently used last.
    answers: RefCell<Vec<Rc<Answered>>>,
}

pub struct Answered {
    pub(super) function: &'static Function,
    pub arguments: [Option<Owned>; MAX_ARGUMENTS],
    /// Whether the call named vertices. Such answers are many, and quick to find again.
    pub(super) names_vertices: bool,
    pub answer: Answer,
    pub(super) bytes: Cell<usize>,
}

/// An answer, with its graph.
#[derive(Clone)]
pub struct Found {
    pub graph: Rc<Loaded>,
    pub answered: Rc<Answered>,
}

impl Answered {
    /// Whether it answers a request that is known to be for its `edge_table`.
    fn fits(&self, request: &Request<'_>) -> bool {
        std::ptr::eq(self.function, request.function)
            && (1..MAX_ARGUMENTS).all(|i| self.arguments[i].as_ref().map(Owned::get) == request.given[i])
            && !matches!(&self.answer, Answer::Rows(rows) if !rows.has(request.columns))
    }

    fn depends_on_graph_alone(&self) -> bool {
        self.function.depends_on == Dependence::Graph
    }
}

impl Found {
    pub fn fits(&self, request: &Request<'_>) -> bool {
        self.answered.fits(request) && self.graph.is_named_by(request)
    }

    #[inline]
    pub fn rows(&self) -> Result<&Rc<Rows>> {
        if let Answer::Rows(rows) = &self.answered.answer { Ok(rows) } else { Err(Stop::Bug.into()) }
    }

    pub(super) fn build_index(&self, job: &Job<'_>, column: usize) -> Result<()> {
        let (before, bytes) = (job.memory_used(), &self.answered.bytes);
        self.rows()?.build_index(job, &self.graph.input.vertices, column)?;
        bytes.set(bytes.get() + job.memory_used().saturating_sub(before));
        Ok(())
    }
}

impl Loaded {
    pub(super) fn new(key: Key, input: Input, bytes: usize) -> Loaded {
        let (flows, version, has_replaced_collation, answers) = Default::default();
        Loaded { key, input, flows, version, has_replaced_collation, bytes, answers }
    }

    fn is_named_by(&self, request: &Request<'_>) -> bool {
        self.key.home.as_deref() == request.home && Some(self.key.edge_table.get()) == request.given[0]
    }

    /// The answer to a request, which becomes the most recently used.
    pub(super) fn recall(self: &Rc<Self>, request: &Request<'_>) -> Option<Found> {
        let mut answers = self.answers.borrow_mut();
        // The name goes second, since it can be a long JSON text.
        let at = answers
            .iter()
            .rposition(|answered| answered.fits(request))
            .filter(|_| self.is_named_by(request))?;
        answers[at..].rotate_left(1);
        Some(Found { graph: self.clone(), answered: answers.last()?.clone() })
    }

    pub(super) fn add(self: &Rc<Self>, answered: Answered) -> Found {
        let (mut answers, answered) = (self.answers.borrow_mut(), Rc::new(answered));
        if answers.len() == MOST_ANSWERS {
            let cheapest = answers.iter().position(|answered| answered.names_vertices);
            answers.remove(cheapest.unwrap_or(0));
        }
        answers.push(answered.clone());
        Found { graph: self.clone(), answered }
    }

    /// The bytes of the graph and its answers.
    pub(super) fn memory(&self) -> usize {
        self.bytes + self.answers.borrow().iter().map(|answered| answered.bytes.get()).sum::<usize>()
    }

    /// Drops the least recently used answer, unless it is the only one.
    pub(super) fn forget_an_answer(&self) -> bool {
        let mut answers = self.answers.borrow_mut();
        (answers.len() > 1).then(|| answers.remove(0)).is_some()
    }

    /// Readies a kept graph for another statement.
    pub(super) fn forget_passing_answers(&self) {
        self.answers.borrow_mut().retain(|answered| answered.depends_on_graph_alone());
    }

    /// Takes over the answers on an earlier reading, if that gave the same graph. Which vertex an argument names may
    /// have changed with a collation, so those that name one are left.
    pub(super) fn inherit_answers(&self, earlier: &Loaded) {
        if self.input.has_same_graph(&earlier.input) {
            let mut answers = earlier.answers.borrow().clone();
            answers.retain(|answered| answered.depends_on_graph_alone() && !answered.names_vertices);
            self.answers.replace(answers);
        }
    }
}
