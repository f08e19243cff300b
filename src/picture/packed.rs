//! Sets of numbers as short text, which `unpack` in `page/model/data.js` reads.

const BASE: u32 = 26;

/// Sorts distinct numbers, and writes how many numbers are skipped before each. Each count is in base 26, with
/// letters for digits and the least significant first. Its last digit is in lower case and any others are capitals.
/// So 0, 1 and 30 skip 0, 0 and 28 numbers, and are written `aaCb`.
pub fn pack(mut numbers: Vec<u32>) -> String {
    numbers.sort_unstable();
    let (mut text, mut next) = (String::new(), 0);
    for number in numbers {
        let mut gap = number - next;
        while gap >= BASE {
            text.push(char::from(b'A' + (gap % BASE) as u8));
            gap /= BASE;
        }
        text.push(char::from(b'a' + gap as u8));
        next = number + 1;
    }
    text
}
