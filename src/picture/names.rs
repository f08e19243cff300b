//! Vertex names, made visible and cut to their share of the page.

use crate::job::{Job, Result};

/// The most bytes of the page that one name takes.
pub const LONGEST_NAME: usize = 240;

/// The most that all names take.
const BYTES: usize = 1_500_000;

pub fn of(job: &Job<'_>, vertices: &[u32], name: &dyn Fn(u32) -> String) -> Result<Vec<String>> {
    let share = (BYTES / vertices.len().max(1)).min(LONGEST_NAME);
    vertices.iter().map(|&v| job.tick(share).map(|()| fitted(&name(v), share))).collect()
}

fn fitted(name: &str, mut room: usize) -> String {
    let mut shown = String::new();
    for c in name.chars().map(visible) {
        let Some(left) = room.checked_sub(written_len(c)) else { return shown + "…" };
        room = left;
        shown.push(c);
    }
    shown
}

/// A stand-in for a character that shows as nothing, breaks a line, or may not appear in an SVG file.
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
