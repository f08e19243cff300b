//! Keeps calls that nest through views from overflowing the stack.

use std::cell::Cell;

use crate::sqlite::ffi::{Error, Result};

/// SQLite itself does not notice a view that names itself through these functions.
const MAX_DEPTH: usize = 8;

thread_local!(static DEPTH: Cell<usize> = const { Cell::new(0) });

/// One level of nesting, which lasts until it is dropped.
pub struct Nesting(());

impl Nesting {
    pub fn enter() -> Result<Nesting> {
        if DEPTH.get() == MAX_DEPTH {
            return Err(Error::Invalid(format!(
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
