//! Unicode's canonical caseless match (The Unicode Standard, section 3.13).

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use caseless::Caseless;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;

use crate::job::{Buf, Result};

/// A cache of what each character below U+10000 folds to. An entry packs up to four characters of 16 bits, the first in
/// the low bits, and is 0 until it is first needed. Reading it is much faster than the searches in the Unicode crates.
static FOLDED: [AtomicU64; 1 << 16] = [const { AtomicU64::new(0) }; 1 << 16];

/// The entry of a character that the cache cannot serve. Either its result depends on the characters beside it, or its
/// result does not fit in an entry.
const NOT_ALONE: u64 = u64::MAX;

/// Appends bytes that are the same for texts that differ only in letter case, or in how their accents are
/// composed. Bytes that are not UTF-8 stay as they are.
#[inline]
pub fn fold(text: &[u8], out: &mut Buf<u8>) -> Result<()> {
    if text.is_ascii() {
        return fold_ascii(text, out);
    }
    let start = out.len();
    if str::from_utf8(text).map_or(Ok(false), |text| fold_one_by_one(text, out))? {
        return Ok(());
    }
    out.truncate(start);
    for chunk in text.utf8_chunks() {
        folded(chunk.valid()).try_for_each(|c| push(c, out))?;
        out.extend(chunk.invalid())?;
    }
    Ok(())
}

#[inline]
pub fn fold_ascii(text: &[u8], out: &mut Buf<u8>) -> Result<()> {
    let start = out.len();
    out.extend(text)?;
    out[start..].make_ascii_lowercase();
    Ok(())
}

/// The folded text, straight from the Unicode crates. They buffer each run of accents in a vector that the memory limit
/// does not count, so `stream_safe` limits the length of a run.
fn folded(text: &str) -> impl Iterator<Item = char> {
    text.stream_safe().nfd().default_case_fold().nfd()
}

/// Folds the text with the cache. Returns `false` if a character has no usable entry, and `out` is then incomplete.
fn fold_one_by_one(text: &str, out: &mut Buf<u8>) -> Result<bool> {
    for c in text.chars() {
        let Some(slot) = FOLDED.get(c as usize) else { return Ok(false) };
        let mut entry = slot.load(Relaxed);
        if entry == 0 {
            entry = new_entry(c).unwrap_or(NOT_ALONE);
            slot.store(entry, Relaxed);
        }
        if entry == NOT_ALONE {
            return Ok(false);
        }
        while entry != 0 {
            push(char::from_u32(entry as u32 & 0xffff).unwrap_or_default(), out)?;
            entry >>= 16;
        }
    }
    Ok(true)
}

/// The cache entry for a character, or `None` if it is an accent or its result does not fit. Normalization reorders the
/// accents that follow a letter, but never moves an accent past the next letter. So a character whose decomposition
/// does not start with an accent folds in the same way wherever it stands.
#[cold]
fn new_entry(c: char) -> Option<u64> {
    if canonical_combining_class(c.nfd().next()?) != 0 {
        return None;
    }
    let add = |entry: u64, (i, c): (u32, char)| {
        Some(entry | u64::from(u16::try_from(c).ok().filter(|&unit| unit != 0)?).checked_shl(16 * i)?)
    };
    (0..).zip(folded(c.encode_utf8(&mut [0; 4]))).try_fold(0, add)
}

#[inline(always)]
fn push(c: char, out: &mut Buf<u8>) -> Result<()> {
    // Four bytes are quicker to copy than a varying number.
    let (mut bytes, start) = ([0; 4], out.len());
    let len = c.encode_utf8(&mut bytes).len();
    out.extend(&bytes)?;
    out.truncate(start + len);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::Job;

    #[test]
    fn the_table_gives_what_the_crates_give() {
        let mut out = Job::new(1 << 20, 1, None).buf();
        for c in '\0'..'\u{10500}' {
            // `É` and `ᾷ` decompose into a letter and accents. If `c` is an accent, it may be reordered among those.
            let text = format!("É{c}ᾷ{c}");
            out.clear();
            fold(text.as_bytes(), &mut out).unwrap();
            assert_eq!(*out, *folded(&text).collect::<String>().as_bytes(), "{c:?}");
        }
    }
}
