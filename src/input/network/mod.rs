//! Builds the graph from numbered rows.

pub mod membership;
