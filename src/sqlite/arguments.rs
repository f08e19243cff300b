//! Checks a call's arguments, before any table is read.

use super::error::{Error, Result};
use super::function::{Function, Shape};
use super::options::{self, Options};
use crate::input::{Value, text};

/// The most arguments of any function.
pub const MAX: usize = 4;

/// The arguments in the order of [`Shape::names`]; `None` where one was not given.
pub type Given<'a> = [Option<Value<'a>>; MAX];

pub struct Arguments<'a> {
    pub edge_table: Value<'a>,
    /// 0 for a function that takes none.
    pub k: usize,
    pub pair: Option<[Value<'a>; 2]>,
    pub options: Options,
}

impl<'a> Arguments<'a> {
    pub fn parse(function: &Function, mut given: Given<'a>) -> Result<Self> {
        let names = function.shape.names();
        let missing =
            |i: usize| Error::Invalid(format!("{} is missing; write {}", names[i], function.example()));
        let edge_table = given[0].ok_or_else(|| missing(0))?;
        if function.shape == Shape::OptionalPair
            && matches!(given, [_, Some(a), None, None] if options::is_object(a))
        {
            given.swap(1, 3);
        }
        let (mut k, mut pair) = (0, None);
        match (function.shape, given[1], given[2]) {
            (Shape::Whole, ..)
            | (Shape::OptionalPair, None | Some(Value::Null), None | Some(Value::Null)) => {}
            (_, None, _) => return Err(missing(1)),
            (Shape::Level, Some(value), _) => {
                k = count(value).ok_or_else(|| {
                    Error::Invalid(format!(
                        "k must be a whole number of at least 1, not {value}; write {}",
                        function.example()
                    ))
                })?;
            }
            (_, _, None) => return Err(missing(2)),
            (_, Some(a), Some(b)) if a == Value::Null || b == Value::Null => {
                let name = if a == Value::Null { "a" } else { "b" };
                return Err(Error::Invalid(format!(
                    "{name} is NULL; give two vertices, as in {}",
                    function.example()
                )));
            }
            (_, Some(a), Some(b)) => pair = Some([a, b]),
        }
        let options = Options::parse(given[names.len() - 1].unwrap_or(Value::Null))?;
        Ok(Arguments { edge_table, k, pair, options })
    }
}

/// The value with a number in it unwrapped: from text, or from a whole real. `None` for any other text.
pub fn number(value: Value<'_>) -> Option<Value<'_>> {
    match value {
        Value::Text(digits) => text::number(text::trim(digits)),
        other => Some(other.simplified()),
    }
}

/// A whole number of at least 1, however it is typed. One too large to hold is as good as the largest.
pub fn count(value: Value<'_>) -> Option<usize> {
    match number(value)? {
        Value::Integer(integer @ 1..) => Some(usize::try_from(integer).unwrap_or(usize::MAX)),
        Value::Real(real) if real >= 1.0 && real.fract() == 0.0 => Some(usize::MAX),
        _ => None,
    }
}
