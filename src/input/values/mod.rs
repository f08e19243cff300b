//! SQL values. Nothing here knows of graphs.
//!
//! A [`Value`] borrows one value, an [`Owned`] keeps one, and [`Values`] stores many. `text` trims the padding around a
//! text and reads numbers that are written as text. `order` sorts values as SQLite does. A [`ValueIndex`] is a hash
//! index over a list of values, which finds those that may equal a given value.

mod index;
pub mod order;
pub mod text;
mod value;

pub use index::ValueIndex;
pub use value::{INVISIBLE, Owned, StorageClass, Value, Values};
