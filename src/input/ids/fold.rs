//! Unicode's canonical caseless match (The Unicode Standard, section 3.13).

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use caseless::Caseless;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;

use crate::job::{Buf, Result};

/// What each character below U+10000 folds to by itself, as up to four of them, the first in the low bits. It
/// is 0 until asked for. Looking it up here takes a small part of the time of the crates' searches.
static FOLDED: [AtomicU64; 1 << 16] = [const { AtomicU64::new(0) }; 1 << 16];

/// The entry of a character that cannot be folded apart from its neighbours, or whose result does not fit.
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

/// `stream_safe` bounds the run of accents that the crate holds in a vector of its own.
fn folded(text: &str) -> impl Iterator<Item = char> {
    text.stream_safe().nfd().default_case_fold().nfd()
}

/// Says whether every character could be folded by itself.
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

/// No accent is sorted past a character that opens with a base letter, so such a one folds by itself.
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
            // The neighbours end in accents that another could be sorted among.
            let text = format!("É{c}ᾷ{c}");
            out.clear();
            fold(text.as_bytes(), &mut out).unwrap();
            assert_eq!(*out, *folded(&text).collect::<String>().as_bytes(), "{c:?}");
        }
    }
}
