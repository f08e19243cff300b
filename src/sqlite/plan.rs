//! `xBestIndex`: which constraints of a query reach `xFilter`, and at what cost.

use std::ffi::c_int;

use sqlite3ext_sys::{SQLITE_INDEX_CONSTRAINT_EQ, SQLITE_INDEX_CONSTRAINT_IS, sqlite3_index_info};

use super::ffi::{c_bytes, slice};
use super::function::Function;

/// What `xFilter` is given: the arguments whose bits are set, in order, and then the key, if there is one.
#[derive(Clone, Copy)]
pub struct Plan {
    pub arguments: u8,
    pub key: Key,
    /// A bit for each column that the query reads.
    pub columns: u16,
}

/// The column whose value narrows the rows. SQLite checks each row again, by its own rules of comparison.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    None,
    Vertex,
    Group,
}

impl Plan {
    pub fn decode(number: c_int) -> Plan {
        let key = [Key::None, Key::Vertex, Key::Group, Key::None][(number >> 8 & 3) as usize];
        Plan { arguments: number as u8, key, columns: (number >> 10) as u16 }
    }

    fn encode(self) -> c_int {
        c_int::from(self.arguments) | (self.key as c_int) << 8 | c_int::from(self.columns) << 10
    }
}

/// Fills in the plan. Returns false if an argument is given but cannot be known yet in this join order.
///
/// # Safety
/// `info` must be what SQLite passed to the running `xBestIndex`.
pub unsafe fn choose(function: &Function, info: *mut sqlite3_index_info) -> bool {
    // SAFETY: by the contract. `aConstraintUsage` is as long as `aConstraint`.
    unsafe {
        let constraints = slice((*info).aConstraint, (*info).nConstraint);
        let on = |column: usize| {
            (0..constraints.len()).filter(move |&i| {
                let is_equality = matches!(
                    constraints[i].op.into(),
                    SQLITE_INDEX_CONSTRAINT_EQ | SQLITE_INDEX_CONSTRAINT_IS
                );
                is_equality && constraints[i].iColumn == column as c_int
            })
        };
        let usable = |&i: &usize| constraints[i].usable != 0;
        let mut passed = 0;
        let mut pass = |i: usize, omit: bool| {
            passed += 1;
            let usage = &mut *(*info).aConstraintUsage.add(i);
            (usage.argvIndex, usage.omit) = (passed, omit.into());
        };

        let (columns, names) = (function.columns(), function.shape.names());
        let mut plan = Plan { arguments: 0, key: Key::None, columns: (*info).colUsed as u16 };
        for argument in 0..names.len() {
            if let Some(i) = on(columns.len() + argument).find(usable) {
                pass(i, true);
                plan.arguments |= 1 << argument;
            } else if on(columns.len() + argument).next().is_some() {
                return false;
            }
        }

        let indexed = |&i: &usize| {
            let collation = c_bytes(sqlite!(vtab_collation(info, i as c_int)));
            [&b"BINARY"[..], b"NOCASE", b"RTRIM"].iter().any(|known| collation.eq_ignore_ascii_case(known))
        };
        let vertex = columns.iter().position(|&column| column == "vertex");
        let group = columns[0].contains("_id ").then_some(0);
        let mut rows = 100_000;
        for (key, column, expected) in [(Key::Vertex, vertex, 2), (Key::Group, group, 20)] {
            if let Some(i) = column.and_then(|column| on(column).filter(usable).find(indexed)) {
                pass(i, false);
                (plan.key, rows) = (key, expected);
                break;
            }
        }

        // A missing argument is named by `xFilter`. Such a plan costs so much that any other wins, as when
        // the argument is in each branch of an OR.
        let complete = plan.arguments.trailing_ones() >= function.shape.required();
        (*info).idxNum = plan.encode();
        (*info).estimatedRows = rows;
        (*info).estimatedCost = if complete { rows as f64 } else { 1e18 };
        true
    }
}
