//! Encodes a [`Plan`] as `idx_num` and `idx_str`, which SQLite carries from the planner to the cursor.
//!
//! A plan's *key* is the constraint that rows are looked up by, if there is one. `idx_num` has [`Plan::columns`], the
//! mask of the columns that the query reads, in its low 16 bits, and the key's column above them.
//!
//! `idx_str` has a character for each value that the cursor gets. For an argument of the call, that is a digit: the
//! argument's position, from 0. For the key, it is a letter from `LETTERS`, which is a capital if the collation is not
//! BINARY. So `kvcc('edges', 4) WHERE vertex = 5` gives `01v`.

use std::ffi::c_int;

use super::{KeyKind, LookupKey, Plan};

const LETTERS: [(u8, KeyKind); 3] = [(b'v', KeyKind::Vertex), (b'l', KeyKind::Vertices), (b'i', KeyKind::Id)];

impl Plan {
    pub(super) fn encode(&self) -> (c_int, String) {
        let letter = self.key.map(|key| {
            let letter = LETTERS[key.kind as usize].0;
            if key.is_binary { letter } else { letter.to_ascii_uppercase() }
        });
        let column = c_int::from(self.key.map_or(0, |key| key.column));
        let text =
            self.arguments.iter().map(|argument| b'0' + argument).chain(letter).map(char::from).collect();
        (c_int::from(self.columns) | column << 16, text)
    }

    /// Overwrites `self` with the plan that was encoded. A join does this for each row of its outer loop, so the memory
    /// of `arguments` is reused.
    pub fn decode(&mut self, idx_num: c_int, idx_str: &[u8]) {
        self.columns = idx_num as u16;
        self.arguments.clear();
        self.arguments
            .extend(idx_str.iter().take_while(|byte| byte.is_ascii_digit()).map(|digit| digit - b'0'));
        self.key = idx_str.last().and_then(|letter| {
            let &(_, kind) = LETTERS.iter().find(|own| own.0 == letter.to_ascii_lowercase())?;
            Some(LookupKey { column: (idx_num >> 16) as u8, kind, is_binary: letter.is_ascii_lowercase() })
        });
    }
}
