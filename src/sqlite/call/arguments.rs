//! Checks a call's arguments, before any table is read.

use super::options::{self, Options};
use crate::input::Value;
use crate::sqlite::ffi::{Error, Result};
use crate::sqlite::source::setting::count;

/// The most arguments of any function.
pub const MAX_ARGUMENTS: usize = 4;

/// The arguments in the order of [`Shape::names`]; `None` where one was not given.
pub type Given<'a> = [Option<Value<'a>>; MAX_ARGUMENTS];

/// The arguments between `edge_table` and `options`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Whole,
    Level,
    Vertex,
    Pair,
    OptionalPair,
}

impl Shape {
    /// How many arguments, from the first, must be given.
    pub fn required(self) -> usize {
        match self {
            Shape::Whole | Shape::OptionalPair => 1,
            Shape::Level | Shape::Vertex => 2,
            Shape::Pair => 3,
        }
    }

    pub fn names(self) -> &'static [&'static str] {
        match self {
            Shape::Whole => &["edge_table", "options"],
            Shape::Level => &["edge_table", "k", "options"],
            Shape::Vertex => &["edge_table", "a", "options"],
            Shape::Pair | Shape::OptionalPair => &["edge_table", "a", "b", "options"],
        }
    }

    /// A call to show in messages.
    pub fn example(self, function: &str) -> String {
        let rest = match self {
            Shape::Whole => "",
            Shape::Level => ", 4",
            Shape::Vertex => ", 'ann'",
            Shape::Pair | Shape::OptionalPair => ", 'ann', 'bob'",
        };
        format!("{function}('edges'{rest})")
    }
}

pub struct Arguments<'a> {
    pub edge_table: Value<'a>,
    /// 0 for a function that takes none.
    pub k: usize,
    /// The arguments a and b. NULL where there are none.
    pub vertices: [Value<'a>; 2],
    pub options: Options,
}

impl<'a> Arguments<'a> {
    pub fn parse(name: &str, shape: Shape, mut given: Given<'a>) -> Result<Self> {
        let names = shape.names();
        let missing =
            |i: usize| Error::Invalid(format!("{} is missing; write {}", names[i], shape.example(name)));
        let edge_table = given[0].ok_or_else(|| missing(0))?;
        if shape == Shape::OptionalPair && matches!(given, [_, Some(a), None, None] if options::is_object(a))
        {
            given.swap(1, 3);
        }
        let (mut k, mut vertices) = (0, [Value::Null; 2]);
        match (shape, given[1], given[2]) {
            (Shape::Whole, ..)
            | (Shape::OptionalPair, None | Some(Value::Null), None | Some(Value::Null)) => {}
            (_, None, _) => return Err(missing(1)),
            (Shape::Level, Some(value), _) => {
                k = count(value).ok_or_else(|| {
                    Error::Invalid(format!(
                        "k must be a whole number of at least 1, not {value}{}; write {}",
                        if matches!(value, Value::Blob(_)) {
                            " (numpy binds its integers as BLOBs: pass int(k))"
                        } else {
                            ""
                        },
                        shape.example(name)
                    ))
                })?;
            }
            (Shape::Vertex, Some(a), _) => vertices[0] = a,
            (_, _, None) => return Err(missing(2)),
            (_, Some(a), Some(b)) if a == Value::Null || b == Value::Null => {
                let null = if a == Value::Null { "a" } else { "b" };
                return Err(Error::Invalid(format!(
                    "{null} is NULL; give two vertices, as in {}",
                    shape.example(name)
                )));
            }
            (_, Some(a), Some(b)) => vertices = [a, b],
        }
        let options = Options::parse(given[names.len() - 1].unwrap_or(Value::Null))?;
        Ok(Arguments { edge_table, k, vertices, options })
    }
}
