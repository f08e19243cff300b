//! SQLite's binary order: numbers by value, then texts, then blobs, each by their bytes.

use super::text::{self, Encoding};
use super::{Value, Values};
use crate::job::{Buf, Job, Result, sort_by};

/// A sort key that settles most comparisons, and the index of its value.
type Keyed = (u64, u32);

/// Sorts `indices` by the items of `values` that they point to. No two of those items may be equal.
pub fn sorted(
    job: &Job<'_>,
    values: &Values,
    indices: impl Iterator<Item = u32> + Clone,
    encoding: Encoding,
) -> Result<Buf<u32>> {
    if let Some(placed) = place_integers(job, values, indices.clone())? {
        return Ok(placed);
    }
    let (mut numbers, mut texts, mut blobs) = (job.buf(), job.buf(), job.buf());
    for i in indices {
        job.tick(1)?;
        match values.get(i) {
            Value::Text(_) => texts.push((0, i))?,
            Value::Blob(_) => blobs.push((0, i))?,
            number => numbers.push((number_key(number), i))?,
        }
    }
    // Two numbers have the same key only if they are large whole numbers, which are then compared exactly.
    let whole = |i: u32| match values.get(i) {
        Value::Integer(integer) => i128::from(integer),
        Value::Real(real) => real as i128,
        _ => 0,
    };
    sort_by(job, &mut numbers, |a: &Keyed, b| a.0.cmp(&b.0).then_with(|| whole(a.1).cmp(&whole(b.1))))?;
    match encoding {
        Encoding::Utf8 => sort_bytes(job, values, &mut texts)?,
        _ => sort_bytes(job, &as_stored(job, values, encoding)?, &mut texts)?,
    }
    sort_bytes(job, values, &mut blobs)?;
    job.collect(numbers.iter().chain(texts.iter()).chain(blobs.iter()).map(|keyed| keyed.1))
}

/// Sorts with no comparisons, by giving each integer its own slot in an array. Returns `None` unless the values are all
/// integers, and fill at least a quarter of the range from the least to the greatest.
fn place_integers(
    job: &Job<'_>,
    values: &Values,
    indices: impl Iterator<Item = u32>,
) -> Result<Option<Buf<u32>>> {
    let integer = |value| if let Value::Integer(integer) = value { Some(integer) } else { None };
    let widen = |(low, high): (i64, i64), value| integer(value).map(|i| (low.min(i), high.max(i)));
    let Some((low, high)) = values.iter().try_fold((i64::MAX, i64::MIN), widen) else { return Ok(None) };
    if high.abs_diff(low) >= 4 * values.len() as u64 {
        return Ok(None);
    }
    let mut places = job.filled(high.abs_diff(low) as usize + 1, u32::MAX)?;
    for i in indices {
        job.tick(1)?;
        places[integer(values.get(i)).unwrap_or(low).abs_diff(low) as usize] = i;
    }
    places.retain(|&i| i != u32::MAX);
    Ok(Some(places))
}

/// The number as the nearest `f64`, with its bits changed so that the keys sort in the order of the numbers.
fn number_key(number: Value<'_>) -> u64 {
    let bits = number.real().map_or(0, f64::to_bits);
    if bits >> 63 == 0 { bits | 1 << 63 } else { !bits }
}

/// Sorts by seven bytes at a time, so that a long shared prefix is read once and not in each comparison.
fn sort_bytes(job: &Job<'_>, values: &Values, items: &mut [Keyed]) -> Result<()> {
    // Each run is a span of items that are tied on all their bytes before `depth`.
    let (mut runs, mut depth) = (job.collect([(0, items.len())])?, 0);
    while !runs.is_empty() {
        // The keys of all the runs are fetched before any run is sorted, so that the cache misses overlap.
        for &(start, end) in runs.iter() {
            for (key, i) in &mut items[start..end] {
                job.tick(4)?;
                *key = text_key(&values.get(*i).bytes()[depth..]);
            }
        }
        for &(mut start, end) in std::mem::replace(&mut runs, job.buf()).iter() {
            let run = &mut items[start..end];
            sort_by(job, run, |a, b| a.0.cmp(&b.0))?;
            for tied in run.chunk_by(|a, b| a.0 == b.0) {
                if tied.len() > 1 {
                    runs.push((start, start + tied.len()))?;
                }
                start += tied.len();
            }
        }
        depth += 7;
    }
    Ok(())
}

/// The first seven bytes, followed by how many bytes there are, up to 8. So a text sorts before a longer text that
/// starts with it.
#[inline]
fn text_key(text: &[u8]) -> u64 {
    let mut word =
        text.first_chunk().copied().unwrap_or_else(|| std::array::from_fn(|i| *text.get(i).unwrap_or(&0)));
    word[7] = text.len().min(8) as u8;
    u64::from_be_bytes(word)
}

/// A copy of `values` in which each text is a BLOB of the bytes that a UTF-16 database stores for it, since SQLite
/// sorts by those bytes. Every other value becomes an empty BLOB.
fn as_stored(job: &Job<'_>, values: &Values, encoding: Encoding) -> Result<Values> {
    let store = if encoding == Encoding::Utf16Le { u16::to_le_bytes } else { u16::to_be_bytes };
    let (mut stored, mut bytes) = (Values::new(job), job.buf());
    for value in values.iter() {
        bytes.clear();
        if let Value::Text(text) = value {
            text::to_utf16(text).try_for_each(|unit| bytes.extend(&store(unit)))?;
        }
        job.tick(1 + bytes.len())?;
        stored.push(Value::Blob(&bytes))?;
    }
    Ok(stored)
}
