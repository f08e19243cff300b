//! `xBestIndex`: which constraints of a query reach `xFilter`, and at what cost.

use std::ffi::c_int;

use sqlite3ext_sys::{SQLITE_INDEX_CONSTRAINT_EQ, SQLITE_INDEX_CONSTRAINT_IS, sqlite3_index_info};

use super::ffi::{c_bytes, slice};
use super::function::Function;

/// The first SQLite with `sqlite3_vtab_in` and its companions.
const HAS_VTAB_IN: c_int = 3_038_000;

/// What `xFilter` is given: the arguments whose bits are set, in order, and then the key, if there is one.
#[derive(Clone, Copy)]
pub struct Plan {
    pub arguments: u8,
    /// An argument that the query reads but never sets. That is how `kvcc_cut('edges', a, b)` looks from
    /// here when it is meant to take `a` and `b` from an outer query: they bind to the hidden columns.
    pub shadowed: Option<usize>,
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
    /// The whole list of `vertex IN (…)`. Given one value at a time, SQLite would check the rows again
    /// without the list's affinity and collation, and lose some.
    Vertices,
}

impl Plan {
    pub fn decode(number: c_int) -> Plan {
        let key = [Key::None, Key::Vertex, Key::Group, Key::Vertices][(number >> 8 & 3) as usize];
        let shadowed = Some((number >> 4 & 3) as usize).filter(|&argument| argument > 0);
        Plan { arguments: number as u8 & 15, shadowed, key, columns: (number >> 10) as u16 }
    }

    fn encode(self) -> c_int {
        c_int::from(self.arguments)
            | (self.shadowed.unwrap_or(0) as c_int) << 4
            | (self.key as c_int) << 8
            | c_int::from(self.columns) << 10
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
        let mut plan = Plan { arguments: 0, shadowed: None, key: Key::None, columns: (*info).colUsed as u16 };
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
                let is_list = key == Key::Vertex
                    && sqlite!(libversion_number()) >= HAS_VTAB_IN
                    && sqlite!(vtab_in(info, i as c_int, 1)) != 0;
                (plan.key, rows) = if is_list { (Key::Vertices, 25 * expected) } else { (key, expected) };
                break;
            }
        }

        // A missing argument is named by `xFilter`. Such a plan costs so much that any other wins, as when
        // the argument is in each branch of an OR. An older SQLite prices those branches without the
        // `edge_table` that they share, and adds it when it runs them.
        let mentioned = (plan.columns >> columns.len()) as u8;
        let is_set =
            |argument: usize| constraints.iter().any(|c| c.iColumn as usize == columns.len() + argument);
        plan.shadowed =
            (1..names.len() - 1).find(|&argument| mentioned & 1 << argument != 0 && !is_set(argument));
        let cost = match plan.arguments.trailing_ones() {
            // An optional argument that the query reads but does not give may be in such branches too.
            given if given >= function.shape.required() && mentioned & !plan.arguments != 0 => {
                1e12 * rows as f64
            }
            given if given >= function.shape.required() => rows as f64,
            0 if plan.arguments != 0 => 1e15,
            _ => 1e18,
        };
        (*info).idxNum = plan.encode();
        (*info).estimatedRows = rows;
        (*info).estimatedCost = cost;
        true
    }
}
