//! Which constraints of a query reach the cursor, and at what cost.

use std::ffi::c_int;

use crate::sqlite::call::Function;
use crate::sqlite::host::vtab::{Choice, Constraint, Taken, Test};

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

/// `None` if an argument is given but cannot be known yet in this join order.
pub fn choose(function: &Function, constraints: &[Constraint], columns_read: u64) -> Option<Choice> {
    let on = |column: usize| {
        (0..constraints.len())
            .filter(move |&i| constraints[i].test != Test::Other && constraints[i].column == Some(column))
    };
    let usable = |&i: &usize| constraints[i].is_usable;
    let mut taken = Vec::new();
    let (columns, names) = (function.columns(), function.shape.names());
    let mut plan = Plan { arguments: 0, shadowed: None, key: Key::None, columns: columns_read as u16 };
    for argument in 0..names.len() {
        if let Some(constraint) = on(columns.len() + argument).find(usable) {
            taken.push(Taken { constraint, omit: true, whole_list: false });
            plan.arguments |= 1 << argument;
        } else if on(columns.len() + argument).next().is_some() {
            return None;
        }
    }
    let indexed = |&i: &usize| [&b"BINARY"[..], b"NOCASE", b"RTRIM"].contains(&&constraints[i].collation[..]);
    let vertex = columns.iter().position(|&column| column == "vertex");
    let group = columns[0].contains("_id ").then_some(0);
    let mut rows = 100_000;
    for (key, column, expected) in [(Key::Vertex, vertex, 2), (Key::Group, group, 20)] {
        if let Some(constraint) = column.and_then(|column| on(column).filter(usable).find(indexed)) {
            let whole_list = key == Key::Vertex && constraints[constraint].test == Test::In;
            taken.push(Taken { constraint, omit: false, whole_list });
            (plan.key, rows) = if whole_list { (Key::Vertices, 25 * expected) } else { (key, expected) };
            break;
        }
    }
    // A missing argument is named by `xFilter`. Such a plan costs so much that any other wins, as when
    // the argument is in each branch of an OR. An older SQLite prices those branches without the
    // `edge_table` that they share, and adds it when it runs them.
    let mentioned = (plan.columns >> columns.len()) as u8;
    let is_set = |argument: usize| constraints.iter().any(|c| c.column == Some(columns.len() + argument));
    plan.shadowed =
        (1..names.len() - 1).find(|&argument| mentioned & 1 << argument != 0 && !is_set(argument));
    let cost = match plan.arguments.trailing_ones() {
        // An optional argument that the query reads but does not give may be in such branches too.
        given if given >= function.shape.required() && mentioned & !plan.arguments != 0 => 1e12 * rows as f64,
        given if given >= function.shape.required() => rows as f64,
        0 if plan.arguments != 0 => 1e15,
        _ => 1e18,
    };
    Some(Choice { taken, number: plan.encode(), text: String::new(), rows, cost })
}
