//! What a function's body works with.

use std::cell::{RefCell, RefMut};

use super::arguments::Arguments;
use super::options::Options;
use crate::connect::Pair;
use crate::graph::Graph;
use crate::input::{Input, Value};
use crate::job::Job;
use crate::sqlite::host::{Error, Result};

pub struct Call<'a> {
    pub job: &'a Job<'a>,
    pub input: &'a Input,
    pub(in crate::sqlite) arguments: &'a Arguments<'a>,
    /// A bit for each column that the query reads.
    pub(in crate::sqlite) columns: u64,
    pub(in crate::sqlite) flows: &'a RefCell<Option<Pair>>,
}

impl Call<'_> {
    pub fn graph(&self) -> &Graph {
        &self.input.graph
    }

    pub fn k(&self) -> usize {
        self.arguments.k
    }

    pub fn options(&self) -> &Options {
        &self.arguments.options
    }

    pub fn wants(&self, column: usize) -> bool {
        self.columns & 1 << column != 0
    }

    /// The vertex that the argument or option `name` holds.
    pub fn vertex(&self, name: &str, value: Value<'_>) -> Result<u32> {
        self.input.find(self.job, value)?.ok_or_else(|| {
            Error::Invalid(format!(
                "the vertex {value} is not in the graph; give {name} as it is written in the edge table"
            ))
        })
    }

    /// The vertices a and b, unless the call is about the whole graph.
    pub fn pair(&self) -> Result<Option<[u32; 2]>> {
        let Some([a, b]) = self.arguments.pair else { return Ok(None) };
        match [self.vertex("a", a)?, self.vertex("b", b)?] {
            [first, second] if first == second => {
                Err(Error::Invalid(format!("a and b are both {a}; give two different vertices")))
            }
            pair => Ok(Some(pair)),
        }
    }

    /// Working arrays for flows between two vertices. They stay with the graph, so that each further pair
    /// costs only what it explores.
    pub fn flows(&self) -> RefMut<'_, Pair> {
        RefMut::map(self.flows.borrow_mut(), |flows| flows.get_or_insert_with(|| Pair::new(self.job)))
    }
}
