//! Prepares the user's text for the page: replaces control characters and the like, and cuts the text to length.

use crate::input::Value;

/// The most bytes of the page that a name, a label or the title takes, apart from the `…` that marks a cut.
pub const LONGEST_NAME: usize = 240;

/// A value as text for the page. A text may be a gigabyte long, so only its start is copied. That start is longer than
/// [`LONGEST_NAME`], so that [`fitted`] will still cut it and add the `…`.
pub fn shown(value: Value<'_>) -> String {
    match value {
        Value::Text(text) => Value::Text(&text[..text.len().min(2 * LONGEST_NAME)]).label(),
        other => other.label(),
    }
}

/// As much of `text` as fits in `room` bytes of the page's JSON, followed by `…` if it was cut.
pub fn fitted(text: &str, mut room: usize) -> String {
    let mut shown = String::new();
    for c in text.chars().map(visible) {
        let Some(left) = room.checked_sub(written_len(c)) else { return shown + "…" };
        room = left;
        shown.push(c);
    }
    shown
}

/// A stand-in for `c` if it is a control character, breaks a line, or may not appear in an SVG file. Otherwise `c`
/// itself, even if it is invisible, as a zero-width space is.
fn visible(c: char) -> char {
    const CONTROL_PICTURES: u32 = '␀' as u32;
    match c {
        '\0'..' ' => char::from_u32(CONTROL_PICTURES + c as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\u{2028}' | '\u{2029}' => '␤',
        '\u{7f}'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

/// The bytes that `c` takes in the page's JSON.
fn written_len(c: char) -> usize {
    match c {
        '<' => super::document::LESS_THAN.len(),
        '"' | '\\' => 2,
        _ => c.len_utf8(),
    }
}
