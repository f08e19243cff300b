//! Keeps calls that nest through views from overflowing the stack.

use std::cell::Cell;

use crate::sqlite::ffi::Fault;

/// The deepest that calls may nest. A view that passes its own name to one of our functions would recurse for
/// ever, and SQLite's own check for circular views cannot see that.
const MAX_DEPTH: usize = 8;

thread_local!(static DEPTH: Cell<usize> = const { Cell::new(0) });

/// One level of nesting, which lasts until it is dropped.
pub struct Nesting(());

impl Nesting {
    pub fn enter() -> Result<Nesting, Fault> {
        if DEPTH.get() == MAX_DEPTH {
            return Err(Fault::Invalid(format!(
                "views over kvcc functions nest more than {MAX_DEPTH} deep; a view probably passes its own name as edge_table"
            )));
        }
        DEPTH.set(DEPTH.get() + 1);
        Ok(Nesting(()))
    }
}

impl Drop for Nesting {
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get() - 1);
    }
}
