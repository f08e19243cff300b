//! Tests that a cached answer is not computed again. SQL cannot see that, so these tests count the runs of a
//! function.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::call::{Parameter, Role};
use super::*;

static SEARCHES: AtomicUsize = AtomicUsize::new(0);

static COUNTED: Function = Function::table(
    "counted",
    &[Parameter::EdgeTable, Parameter::Options],
    &[("vertex", Role::Vertex)],
    |call| {
        SEARCHES.fetch_add(1, Relaxed);
        Ok(call::Rows::none(call.job, 1))
    },
);

fn install_counted(db: ffi::Db) -> Result<(), ffi::Fault> {
    define(db, &[&COUNTED])
}

entry_point! {
    /// Defines only [`COUNTED`].
    counted_init => install_counted
}

#[test]
fn only_a_change_of_the_graph_costs_a_new_search() {
    assert_eq!(load_automatically(counted_init), 0);
    let db = rusqlite::Connection::open_in_memory().unwrap();
    for (write, searches) in [
        ("CREATE TABLE edges AS SELECT 1 AS a, 2 AS b; CREATE VIRTUAL TABLE named USING counted('edges')", 1),
        ("CREATE TABLE log(x)", 0),
        ("BEGIN; INSERT INTO log VALUES (1)", 0),
        ("INSERT INTO edges VALUES (2, 2); COMMIT", 0),
        // This edge exists already, as (1, 2). But some warnings depend on the directions in which rows give an edge,
        // so those directions count as part of the graph.
        ("INSERT INTO edges VALUES (2, 1)", 1),
        ("UPDATE edges SET a = a + 1, b = b + 1", 1),
        ("INSERT INTO edges VALUES (4, 4)", 1),
        ("INSERT INTO edges VALUES (3, 4)", 1),
        ("VACUUM", 0),
    ] {
        db.execute_batch(&format!("{write}; SELECT * FROM named")).unwrap();
        assert_eq!(SEARCHES.swap(0, Relaxed), searches, "{write}");
    }
}
