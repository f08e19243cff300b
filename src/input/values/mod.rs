//! SQL values, apart from any graph.
//!
//! A [`Value`] borrows one value, an [`Owned`] keeps one, and [`Values`] stores many. `text` deals with padding
//! and with numbers that are written as text, `order` sorts values as SQLite does, and a [`ValueIndex`] finds the
//! items that may equal a value.

mod index;
pub mod order;
pub mod text;
mod value;

pub use index::ValueIndex;
pub use value::{INVISIBLE, Owned, StorageClass, Value, Values};
