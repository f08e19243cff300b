//! A summary of the distinct ids in a table, made in one pass. In a clean table it rules out most of the problems that
//! `input::checks` looks for, so that those checks need no pass of their own.
//!
//! The *padding* of a text is any white space or invisible characters at its start and end.

use crate::input::values::{StorageClass, Value, Values, text};
use crate::job::{Job, Result};

pub struct Survey {
    /// Whether two values that are not identical may be equal in SQL, or look alike.
    pub may_resemble: bool,
    /// Whether two texts may differ only in letter case, or in how an accent is composed.
    pub may_fold: bool,
    /// Whether some text may not be UTF-8.
    pub may_be_invalid: bool,
    /// Bit n of `lengths[b]` is set if some text, without its padding, starts with the byte b and has n bytes.
    lengths: [u32; 256],
}

/// A text's place in [`Survey::lengths`]: its first byte, and the bit for its length. All texts of 31 bytes or more
/// share the last bit.
#[inline]
fn outline(text: &[u8]) -> (usize, u32) {
    let text = text::trim(text);
    (text.first().map_or(0, |&first| usize::from(first)), 1 << text.len().min(31))
}

impl Survey {
    pub fn of(job: &Job<'_>, values: &Values) -> Result<Survey> {
        let [integers, texts, blobs] =
            [StorageClass::Integer, StorageClass::Text, StorageClass::Blob].map(|kind| values.has(kind));
        let mut may_resemble =
            values.has(StorageClass::Real) || (texts && (integers || blobs)) || (integers && blobs);
        let (mut lengths, mut upper, mut lower) = ([0; 256], false, false);
        let mut may_be_invalid = false;
        for v in 0..if texts { values.len() as u32 } else { 0 } {
            job.tick(1)?;
            let Value::Text(text) = values.get(v) else { continue };
            let (first, length) = outline(text);
            lengths[first] |= length;
            may_resemble |= !text::is_plain(text);
            may_be_invalid |= !text.is_ascii() && str::from_utf8(text).is_err();
            if !(upper && lower) {
                for byte in text {
                    upper |= byte.is_ascii_uppercase() | !byte.is_ascii();
                    lower |= byte.is_ascii_lowercase() | !byte.is_ascii();
                }
            }
        }
        Ok(Survey { may_resemble, may_fold: upper && lower, may_be_invalid, lengths })
    }

    /// Whether some value may be this text, ignoring padding. False is certain, but true means only that some text has
    /// the same first byte and the same bit for its length.
    pub fn may_hold(&self, text: &[u8]) -> bool {
        let (first, length) = outline(text);
        self.lengths[first] & length != 0
    }

    /// False only if no text starts with this byte, after any padding.
    pub fn may_start_with(&self, first: u8) -> bool {
        self.lengths[usize::from(first)] != 0
    }
}
