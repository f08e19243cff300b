//! Cuts, flows and paths with direction, parallel lines, capacities and lengths.
//!
//! `model` makes random tables, and says what network each stands for. `cuts` and `paths` compare the functions with
//! brute force on small networks, and check that their answers prove each other on larger ones. `cases` has the
//! behaviour that random tables would not show: types, rounding, errors and limits.

mod cases;
mod cuts;
mod model;
mod paths;
