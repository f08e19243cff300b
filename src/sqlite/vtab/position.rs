//! [`Position`]: the row of a result that a cursor is at, and the rows that it has still to visit.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use crate::job::{Result, Stop};
use crate::sqlite::call::Rows;

/// A result is a list of *groups* of vertices, such as components or paths, with one row for each member of each group.
/// A position walks through those rows in one of two ways, and in both the rows come in order:
///
/// - A read of the whole result, or a lookup by `component_id`, walks through a range of groups.
/// - A lookup by `vertex` uses an index, in which the rows of each vertex are linked into a *chain*. For `vertex IN (5,
///   6)`, it merges the chain of 5 with the chain of 6.
#[derive(Default)]
pub struct Position {
    pub row: usize,
    pub group: usize,
    /// `rows_end` is one past the last row of the current group, and `groups_end` is one past the last group to visit.
    rows_end: usize,
    groups_end: usize,
    /// The column whose index is being walked, and the next row of each chain.
    indexed: Option<usize>,
    chains: BinaryHeap<Reverse<usize>>,
}

impl Position {
    #[inline]
    pub fn is_done(&self) -> bool {
        self.group >= self.groups_end
    }

    pub fn clear(&mut self) {
        (self.groups_end, self.indexed) = (0, None);
        self.chains.clear();
    }

    pub fn walk_all(&mut self, rows: &Rows) {
        self.walk_groups(rows, 0..rows.groups().len());
    }

    /// Moves to the first row of a range of groups.
    pub fn walk_groups(&mut self, rows: &Rows, groups: Range<usize>) {
        self.groups_end = groups.end;
        self.group = rows.group_from(groups.start).unwrap_or(groups.end);
        if !self.is_done() {
            Range { start: self.row, end: self.rows_end } = rows.groups().span(self.group);
        }
    }

    /// Adds the chain that starts at this row, for [`Position::walk_chains`].
    pub fn add_chain(&mut self, row: usize) -> Result<()> {
        self.chains.try_reserve(1).map_err(|_| Stop::OutOfMemory)?;
        self.chains.push(Reverse(row));
        Ok(())
    }

    /// Moves to the lowest row that is left in any chain. A result may be a selection from the groups of a larger one,
    /// as when it has only those components of the hierarchy that hold a given vertex. It then shares the larger
    /// result's index, so the rows of the groups that were not selected are skipped here.
    pub fn walk_chains(&mut self, rows: &Rows, column: usize) -> Result<()> {
        (self.indexed, self.groups_end) = (Some(column), 0);
        while let Some(Reverse(row)) = self.chains.pop() {
            // Two of the values that were looked up may have named the same vertex, and so added its chain twice.
            if self.chains.peek() == Some(&Reverse(row)) {
                continue;
            }
            rows.index(column)
                .and_then(|index| index.next(row))
                .map_or(Ok(()), |next| self.add_chain(next))?;
            let group = rows.groups().holder(row);
            if rows.group_from(group) == Some(group) {
                (self.row, self.group, self.groups_end) = (row, group, group + 1);
                break;
            }
        }
        Ok(())
    }

    #[inline]
    pub fn advance(&mut self, rows: &Rows) -> Result<()> {
        if let Some(column) = self.indexed {
            return self.walk_chains(rows, column);
        }
        self.row += 1;
        if self.row == self.rows_end {
            self.walk_groups(rows, self.group + 1..self.groups_end);
        }
        Ok(())
    }
}
