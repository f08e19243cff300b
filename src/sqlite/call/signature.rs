//! What a SQL function declares about how it is called: its parameters, and the options that it supports.

use crate::sqlite::ffi::Fault;

pub struct Signature {
    pub name: &'static str,
    /// In the order of the call. The first is always `edge_table`, and the last `options`.
    pub parameters: &'static [Parameter],
    /// Of the options that only some functions support, those that this one uses. Any such option that is in neither
    /// `used` nor `refused` is checked for a valid value and then ignored, so that people can pass one `options` text
    /// to all their calls.
    ///
    /// Two keys are special:
    ///
    /// - `"forward"` stands for the option `"direction": "forward"`. A function that does not list it refuses that.
    /// - `"parallel"` is listed if the answer depends on how many parallel lines an edge has. A function that does not
    ///   list it still reads the option, because it can decide whether an edge exists at all. For example, if the
    ///   option names a column of counts, a row with the count 0 makes no edge.
    pub used: &'static [&'static str],
    /// The options that would change the answer, but that this function cannot apply. Each comes with the function
    /// that the error tells the user to call instead.
    pub refused: &'static [(&'static str, &'static str)],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parameter {
    EdgeTable,
    K,
    A,
    B,
    /// `OptionalA` and `OptionalB` may be left out together, or both be NULL, to ask about the whole graph.
    OptionalA,
    OptionalB,
    Options,
}

impl Parameter {
    /// Its name in messages, and as a hidden column of a table function.
    pub fn name(self) -> &'static str {
        match self {
            Parameter::EdgeTable => "edge_table",
            Parameter::K => "k",
            Parameter::A | Parameter::OptionalA => "a",
            Parameter::B | Parameter::OptionalB => "b",
            Parameter::Options => "options",
        }
    }

    pub fn is_required(self) -> bool {
        matches!(self, Parameter::EdgeTable | Parameter::K | Parameter::A | Parameter::B)
    }

    fn example(self) -> Option<&'static str> {
        match self {
            Parameter::EdgeTable => Some("'edges'"),
            Parameter::K => Some("2"),
            Parameter::A | Parameter::OptionalA => Some("'ann'"),
            Parameter::B | Parameter::OptionalB => Some("'bob'"),
            Parameter::Options => None,
        }
    }
}

impl Signature {
    /// A call to show in messages, such as `kvcc('edges', 2)`.
    pub fn example(&self) -> String {
        let arguments: Vec<_> = self.parameters.iter().filter_map(|parameter| parameter.example()).collect();
        format!("{}({})", self.name, arguments.join(", "))
    }

    /// Fails if a call has more arguments than the function has parameters.
    pub fn check_count(&self, arguments: usize) -> Result<(), Fault> {
        if arguments <= self.parameters.len() {
            return Ok(());
        }
        let names: Vec<_> = self.parameters.iter().map(|parameter| parameter.name()).collect();
        Err(Fault::Invalid(format!("too many arguments; write {}({})", self.name, names.join(", "))))
    }
}
