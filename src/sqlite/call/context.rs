//! A [`Call`] is what the Rust code of a SQL function is given: the graph, the arguments, and a way to warn.

use std::cell::{RefCell, RefMut};
use std::rc::Rc;

use super::arguments::Arguments;
use super::options::Options;
use crate::flows::{Failing, FlowSpace, Links, Terminal};
use crate::graph::{Sets, SimpleGraph};
use crate::input::{Input, Value};
use crate::job::{self, Job};
use crate::models::Model;
use crate::output::{Field, Rows};
use crate::sqlite::ffi::Fault;
use crate::sqlite::source::Tables;

pub struct Call<'a> {
    pub job: &'a Job<'a>,
    pub input: &'a Input,
    pub tables: Tables<'a>,
    pub arguments: &'a Arguments<'a>,
    /// A bit for each column that the query reads.
    pub columns: u64,
    pub flows: &'a RefCell<Option<FlowSpace>>,
    pub base: &'a dyn Fn(usize) -> Result<Rc<Rows>, Fault>,
    pub warn: &'a dyn Fn(&str),
}

impl Call<'_> {
    pub fn graph(&self) -> &SimpleGraph {
        &self.input.graph
    }

    /// The graph with the direction, lines, capacities and lengths that the options ask for.
    pub fn links(&self) -> Links<'_> {
        Links::new(&self.input.graph, &self.input.details)
    }

    /// The number of lines along each arc, or `None` if the options give every arc exactly one.
    pub fn lines(&self) -> Option<&[u32]> {
        self.input.details.lines.as_deref()
    }

    /// Gives the warning that `check` finds, if any. The check is skipped if the option `warnings` is `false`.
    pub fn warn(&self, check: impl FnOnce() -> job::Result<Option<String>>) -> Result<(), Fault> {
        if !self.options().reading.quiet
            && let Some(warning) = check()?
        {
            (self.warn)(&warning);
        }
        Ok(())
    }

    pub fn k(&self) -> usize {
        self.arguments.k
    }

    pub fn options(&self) -> &Options {
        &self.arguments.options
    }

    /// Whether the query reads this column. A function need not compute a costly column that is not read.
    pub fn wants(&self, column: usize) -> bool {
        self.columns & 1 << column != 0
    }

    /// The terminals that the SQL arguments `a` and `b` name, or `None` if the call is about the whole graph.
    pub fn terminals(&self, failing: Failing) -> Result<Option<[Terminal; 2]>, Fault> {
        match self.arguments.vertices {
            [Value::Null, _] => Ok(None),
            pair => Ok(Some(self.input.terminals(self.job, pair, failing)?)),
        }
    }

    /// A result with one row for each of these vertices.
    pub fn vertex_rows(
        &self,
        vertices: impl Iterator<Item = u32>,
        fields: impl Into<Vec<Field>>,
    ) -> Result<Rows, Fault> {
        Ok(Rows::new(Sets::singletons(self.job, self.job.collect(vertices)?)?, fields))
    }

    /// The model's components at the argument k.
    pub fn components(&self, model: Model) -> Result<Sets, Fault> {
        Ok(model.components(self.job, self.graph(), self.lines(), self.k(), self.options().algorithm)?)
    }

    /// The rows of this function's *base*: another function whose result it selects from, as `kvcc_around` selects from
    /// the result of `kvcc_hierarchy`. The rows have an index on `indexed_column`, which holds vertices. They are
    /// computed once, and cached with the graph.
    pub fn base_rows(&self, indexed_column: usize) -> Result<Rc<Rows>, Fault> {
        (self.base)(indexed_column)
    }

    /// Working arrays for flows between two vertices. They are cached with the graph, so that each further pair costs
    /// only what it explores.
    pub fn flows(&self) -> RefMut<'_, FlowSpace> {
        RefMut::map(self.flows.borrow_mut(), |flows| flows.get_or_insert_with(|| FlowSpace::new(self.job)))
    }
}
