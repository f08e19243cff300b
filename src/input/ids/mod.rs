//! Which values stand for the same vertex.
//!
//! [`ValueNumbers`] numbers the values that differ in type or bytes, and the result is a [`Distinct`]. Some of those
//! may still be one vertex, such as `7` and `7.0`. An [`Identity`] is the rule that decides this, and [`Leaders`]
//! is its result: for each value, the value that stands for its vertex. [`Missing`] holds the values that stand
//! for no vertex at all.

mod distinct;
mod fold;
mod identity;
mod interner;
mod missing;
mod survey;
mod value_numbers;

pub use distinct::Distinct;
pub use identity::{Identity, Ids, Leaders, plainness, roundings};
pub use missing::Missing;
pub use value_numbers::ValueNumbers;
