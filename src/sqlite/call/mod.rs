//! What a function is: a name, its arguments and columns, and a body that turns a [`Call`] into an [`Answer`].

mod arguments;
mod context;
mod function;
mod options;
mod rows;
mod terminal;

pub use arguments::{Arguments, Given, MAX_ARGUMENTS, Shape};
pub use context::Call;
pub use function::{Answer, Body, Function, Role};
pub use options::{Options, name_of};
pub use rows::{Field, Rows};
