//! A [`Plan`] as the number and the text that SQLite carries from the planner to the cursor.
//!
//! The number has `columns` in its low 16 bits, and the key's column above them. The text has a
//! character for each value: the digit of its argument, or the letter of the key's kind, which is a capital if the
//! collation is not BINARY.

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

    /// Becomes the plan that was encoded. A join does this for each row, so it allocates at most once.
    pub fn decode(&mut self, number: c_int, text: &[u8]) {
        self.columns = number as u16;
        self.arguments.clear();
        self.arguments.extend(text.iter().take_while(|byte| byte.is_ascii_digit()).map(|digit| digit - b'0'));
        self.key = text.last().and_then(|letter| {
            let &(_, kind) = LETTERS.iter().find(|own| own.0 == letter.to_ascii_lowercase())?;
            Some(LookupKey { column: (number >> 16) as u8, kind, is_binary: letter.is_ascii_lowercase() })
        });
    }
}
