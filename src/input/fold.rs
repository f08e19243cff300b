//! Unicode's canonical caseless match (The Unicode Standard, section 3.13).

use caseless::Caseless;
use unicode_normalization::UnicodeNormalization;

use crate::job::{Buf, Result};

/// Appends bytes that are the same for texts that differ only in letter case, or in how their accents are
/// composed. Bytes that are not UTF-8 stay as they are.
#[inline]
pub fn fold(text: &[u8], out: &mut Buf<u8>) -> Result<()> {
    if text.is_ascii() {
        return fold_ascii(text, out);
    }
    for chunk in text.utf8_chunks() {
        // No accent moves past an ASCII character, so the runs between them fold one by one.
        let mut rest = chunk.valid();
        while !rest.is_empty() {
            let (ascii, other) = rest.split_at(rest.find(|c: char| !c.is_ascii()).unwrap_or(rest.len()));
            let (run, after) = other.split_at(other.find(|c: char| c.is_ascii()).unwrap_or(other.len()));
            fold_ascii(ascii.as_bytes(), out)?;
            // `stream_safe` bounds the run of accents that the crate holds in a vector of its own.
            for c in run.stream_safe().nfd().default_case_fold().nfd() {
                out.extend(c.encode_utf8(&mut [0; 4]).as_bytes())?;
            }
            rest = after;
        }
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
