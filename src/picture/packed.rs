//! Sets of numbers as short text, which `unpack` in `page/model/data.js` reads.

const BASE: u32 = 26;

/// Sorts distinct numbers, and writes how many are skipped before each. The digits are letters, least
/// significant first, and a number's last one is in lower case.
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
