//! Checks a call's arguments, before any table is read.

use super::options::{self, Options};
use super::signature::{Parameter, Signature};
use crate::input::Value;
use crate::input::setting::count;
use crate::sqlite::ffi::Fault;

/// The most arguments of any function.
pub const MAX_ARGUMENTS: usize = 4;

/// The arguments as they were passed, in the order of the function's parameters. `None` marks one that was left out.
pub type Given<'a> = [Option<Value<'a>>; MAX_ARGUMENTS];

pub struct Arguments<'a> {
    pub edge_table: Value<'a>,
    /// This is 0 for a function that has no parameter k.
    pub k: usize,
    /// The arguments a and b. Each is NULL if the function has no such parameter, or is asked about the whole graph.
    pub vertices: [Value<'a>; 2],
    pub options: Options,
}

impl<'a> Arguments<'a> {
    pub fn parse(signature: &Signature, mut given: Given<'a>) -> Result<Self, Fault> {
        let has_optional_pair = signature.parameters.contains(&Parameter::OptionalA);
        // In `kvcc_cut('edges', '{"threads": 1}')` the second argument is the options, and not the vertex a.
        if has_optional_pair && matches!(given, [_, Some(a), None, None] if options::is_object(a)) {
            given.swap(1, 3);
        }
        let is_whole_graph =
            has_optional_pair && given[1..3].iter().all(|vertex| matches!(vertex, None | Some(Value::Null)));

        let (mut k, mut vertices, mut options) = (0, [Value::Null; 2], Value::Null);
        for (&parameter, argument) in signature.parameters.iter().zip(given) {
            let missing = || format!("{} is missing; write {}", parameter.name(), signature.example());
            let required = || argument.ok_or_else(|| Fault::Invalid(missing()));
            match parameter {
                Parameter::EdgeTable => drop(required()?),
                Parameter::K => k = parse_k(signature, required()?)?,
                Parameter::OptionalA | Parameter::OptionalB if is_whole_graph => {}
                Parameter::A | Parameter::OptionalA => vertices[0] = required()?,
                Parameter::B | Parameter::OptionalB => {
                    vertices[1] = required()?;
                    check_pair(signature, vertices)?;
                }
                Parameter::Options => options = argument.unwrap_or(Value::Null),
            }
        }
        let edge_table = given[0].unwrap_or(Value::Null);
        Ok(Arguments { edge_table, k, vertices, options: Options::parse(signature, options)? })
    }
}

fn parse_k(signature: &Signature, value: Value<'_>) -> Result<usize, Fault> {
    let is_blob = matches!(value, Value::Blob(_));
    let hint = if is_blob { " (numpy binds its integers as BLOBs: pass int(k))" } else { "" };
    count(value).ok_or_else(|| {
        let example = signature.example();
        Fault::Invalid(format!("k must be a whole number of at least 1, not {value}{hint}; write {example}"))
    })
}

fn check_pair(signature: &Signature, vertices: [Value<'_>; 2]) -> Result<(), Fault> {
    let name = match vertices {
        [Value::Null, _] => "a",
        [_, Value::Null] => "b",
        _ => return Ok(()),
    };
    Err(Fault::Invalid(format!("{name} is NULL; give two vertices, as in {}", signature.example())))
}
