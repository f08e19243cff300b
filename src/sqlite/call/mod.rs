//! What a SQL function is.
//!
//! A [`Function`] declares its [`signature::Signature`] and its columns, and has a body. When it is called, the values
//! that SQLite passes ([`Given`]) are checked and become [`Arguments`], which include the [`Options`]. The body then
//! gets a [`Call`], which holds the arguments and the graph, and returns an [`Answer`]: one value, or [`Rows`].

mod arguments;
mod context;
mod function;
mod options;
mod signature;

pub use crate::output::{Field, Rows};
pub use arguments::{Arguments, Given, MAX_ARGUMENTS};
pub use context::Call;
pub use function::{Answer, Body, Column, Dependence, Function, Role};
pub use options::{Options, name_of};
pub use signature::Parameter;
