//! Helpers for text values: trimming their padding, reading numbers that are written as text, and converting UTF-16.
//!
//! *Padding* is ASCII white space, or any of the [`INVISIBLE`] characters, at either end of a text.

use super::{INVISIBLE, Value};
use crate::job::{Result, Stop};

/// The text without the padding that an import can leave around it.
#[inline]
pub fn trim(text: &[u8]) -> &[u8] {
    match text {
        [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] => text,
        // In UTF-8, every padding character outside ASCII starts with the byte 0xc2, 0xe2 or 0xef, and ends with 0x8b,
        // 0xa0 or 0xbf. This arm takes a text that has none of those bytes in those places, so most text that is not
        // ASCII skips `trim_slowly` too.
        [b'!'..=0xc1 | 0xc3..=0xe1 | 0xe3..=0xee | 0xf0..=0xff, .., last @ b'!'..=0xff]
            if !matches!(last, 0x8b | 0xa0 | 0xbf) =>
        {
            text
        }
        _ => trim_slowly(text),
    }
}

fn trim_slowly(mut text: &[u8]) -> &[u8] {
    loop {
        text = text.trim_ascii();
        let strip = |c: &char| {
            let mut room = [0; 4];
            let padding = c.encode_utf8(&mut room).as_bytes();
            text.strip_prefix(padding).or_else(|| text.strip_suffix(padding))
        };
        let Some(shorter) = INVISIBLE.iter().find_map(strip) else { return text };
        text = shorter;
    }
}

/// The text without its padding. In a CSV line such as `ann, "bob"`, the space makes the SQLite shell's `.import` keep
/// the quotes, so quotes that follow padding are removed too.
#[inline]
pub fn bare(text: &[u8]) -> &[u8] {
    match trim(text) {
        [b'"', inner @ .., b'"'] if text[0] != b'"' => trim(inner),
        trimmed => trimmed,
    }
}

/// The number that SQL would take this text for, with a whole one as an integer.
pub fn number(text: &[u8]) -> Option<Value<'static>> {
    if !matches!(text.last()?, b'0'..=b'9' | b'.') || !matches!(text[0], b'0'..=b'9' | b'.' | b'+' | b'-') {
        return None;
    }
    let text = std::str::from_utf8(text).ok()?;
    text.parse().map(Value::Integer).or_else(|_| text.parse().map(|real| Value::Real(real).simplified())).ok()
}

/// The number that this text stands for, but only if a program might print that number in this way. So `7`, `7.0`,
/// `2.5` and `1e+05` give numbers, while `007` and `2.50` give `None`.
#[inline]
pub fn spelled_number(text: &[u8]) -> Option<Value<'static>> {
    let digits = text.strip_suffix(b".0").unwrap_or(text);
    match number(text)? {
        // Plain digits are the usual case, and need no comparison with the formatted number.
        number @ Value::Integer(_) if text[0] != b'0' && text.iter().all(u8::is_ascii_digit) => Some(number),
        number => (scientific(text).is_some() || number.to_string().as_bytes() == digits).then_some(number),
    }
}

/// The value of the text, if it has the form in which R, Python and C's `%g` write a large number, such as `1e+05` or
/// `-1.25E+18`.
#[inline]
pub fn scientific(text: &[u8]) -> Option<f64> {
    let [mantissa @ .., b'e' | b'E', b'+', _, _] = text else { return None };
    let ([b'1'..=b'9'] | [b'1'..=b'9', b'.', ..]) = mantissa.strip_prefix(b"-").unwrap_or(mantissa) else {
        return None;
    };
    std::str::from_utf8(text).ok()?.parse().ok()
}

/// Whether the text has no padding, and is not a number written with a final `.0` or an exponent, such as `7.0` or
/// `1e+05`. Programs print those two forms for `7` and `100000`. The text `007` is plain, since [`spelled_number`] does
/// not take it for a number.
#[inline]
pub fn is_plain(text: &[u8]) -> bool {
    bare(text).len() == text.len()
        && !(text.ends_with(b".0") && spelled_number(text).is_some())
        && scientific(text).is_none()
}

/// Whether a cell counts as empty.
#[inline(always)]
pub fn is_blank(value: Value<'_>) -> bool {
    match value {
        Value::Null => true,
        Value::Text(text) => trim(text).is_empty(),
        _ => false,
    }
}

/// The text without the ends that a built-in collation or affinity may let SQLite ignore in a comparison, for use as a
/// key in lookups. Padding is dropped. So is everything from the first NUL, because NOCASE stops comparing there, and a
/// recent SQLite stops reading a number there. The case of letters is left for the caller to ignore.
pub fn significant(text: &[u8]) -> &[u8] {
    trim(&text[..text.iter().position(|&byte| byte == 0).unwrap_or(text.len())])
}

/// The text as a JSON string, fit to stand inside a SQL literal.
pub fn json_in_sql(text: &[u8]) -> String {
    serde_json::Value::from(String::from_utf8_lossy(text)).to_string().replace('\'', "''")
}

/// How the database stores text, which decides how it sorts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16Le,
    Utf16Be,
}

/// Overwrites `out` with the UTF-8 for these UTF-16 units. An unpaired surrogate is encoded in three bytes as if it
/// were an ordinary character, though that is not valid UTF-8, so that [`to_utf16`] restores any text exactly.
pub fn from_utf16(units: impl ExactSizeIterator<Item = u16>, out: &mut Vec<u8>) -> Result<()> {
    out.clear();
    out.try_reserve(3 * units.len()).map_err(|_| Stop::OutOfMemory)?;
    for decoded in char::decode_utf16(units) {
        match decoded.map_err(|error| error.unpaired_surrogate()) {
            Ok(c) => out.extend(c.encode_utf8(&mut [0; 4]).as_bytes()),
            Err(unit) => out.extend([0xed, 0x80 | (unit >> 6 & 0x3f) as u8, 0x80 | (unit & 0x3f) as u8]),
        }
    }
    Ok(())
}

/// The inverse of [`from_utf16`].
pub fn to_utf16(mut text: &[u8]) -> impl Iterator<Item = u16> {
    let points = std::iter::from_fn(move || {
        let ones = text.first()?.leading_ones();
        let (sequence, rest) = text.split_at((ones as usize).clamp(1, text.len().min(4)));
        text = rest;
        let first = u32::from(sequence[0]) & 0x7f >> ones;
        Some(sequence[1..].iter().fold(first, |point, &byte| point << 6 | u32::from(byte & 0x3f)))
    });
    points
        .flat_map(|point| match point.checked_sub(0x10000) {
            None => [Some(point as u16), None],
            Some(high) => [Some(0xd800 | (high >> 10) as u16), Some(0xdc00 | (high & 0x3ff) as u16)],
        })
        .flatten()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_padding_is_trimmed_from_either_end_of_any_text() {
        for (padding, text) in
            INVISIBLE.iter().chain(&[' ', '\r']).flat_map(|c| ["a", "éж", "图ы"].map(|text| (c, text)))
        {
            for padded in [format!("{padding}{text}"), format!("{text}{padding}")] {
                assert_eq!(trim(padded.as_bytes()), text.as_bytes(), "{padded:?}");
            }
        }
    }
}
