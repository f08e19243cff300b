//! Exact sums of weights.
//!
//! What a failure cuts off is found by subtracting what it leaves from the whole. In floating point that would give
//! 1e-13 where the answer is 0, and would rank equal losses by their rounding errors. So each weight is stored as an
//! integer count of a small unit, which is a power of ten. Then 0.1 + 0.2 is exactly 0.3.

use std::fmt::Write;

use crate::graph::Amounts;
use crate::job::{Buf, Job, Result, Stop};

/// The total weight and the size of a set of vertices, in one number. The upper 96 bits hold the weight, in the units
/// of a [`Scale`], and the lower 32 hold the number of vertices. So the sum of two loads is the load of the union of
/// two disjoint sets, and loads compare by weight and then by size.
pub type Load = u128;

/// For weights that are not whole, the unit is chosen to give the total weight this many digits, which fit in the upper
/// 96 bits of a [`Load`].
const DIGITS: i32 = 27;

/// The number of vertices in a load.
pub fn size_of_load(load: Load) -> u32 {
    load as u32
}

/// Converts between the weights of vertices and loads. If all weights are whole numbers, the unit is 1.
#[derive(Clone, Copy)]
pub enum Scale<'a> {
    /// There are no weights, so a load is just a size.
    Unweighted,
    Whole(&'a [u64]),
    /// The unit is 10 to the power of `exponent`.
    Decimal {
        weights: &'a [f64],
        exponent: i32,
    },
}

impl<'a> Scale<'a> {
    pub fn new(weights: Option<&'a Amounts>) -> Self {
        match weights {
            None => Scale::Unweighted,
            Some(Amounts::Whole(weights)) => Scale::Whole(weights),
            Some(Amounts::Real(weights)) => {
                let total = weights.iter().sum::<f64>().clamp(f64::MIN_POSITIVE, f64::MAX);
                Scale::Decimal { weights, exponent: total.log10().floor() as i32 + 1 - DIGITS }
            }
        }
    }

    /// The load of each vertex.
    pub fn loads(self, job: &Job<'_>, order: usize) -> Result<Buf<Load>> {
        let (mut loads, mut text) = (job.with_capacity(order)?, String::new());
        for v in 0..order {
            job.tick(8)?;
            let units = match self {
                Scale::Unweighted => 0,
                Scale::Whole(weights) => weights[v].into(),
                Scale::Decimal { weights, exponent } => {
                    units(weights[v], exponent, &mut text).ok_or(Stop::Bug)?
                }
            };
            loads.put(units << 32 | 1);
        }
        Ok(loads)
    }

    /// The weight of each load. If there are no weights, each vertex counts as 1, so this is the load's size.
    pub fn weights(self, job: &Job<'_>, loads: &[Load]) -> Result<Amounts> {
        Ok(match self {
            Scale::Unweighted => {
                Amounts::Whole(job.collect(loads.iter().map(|&load| size_of_load(load).into()))?)
            }
            Scale::Whole(_) => Amounts::Whole(job.collect(loads.iter().map(|&load| (load >> 32) as u64))?),
            Scale::Decimal { exponent, .. } => {
                let mut weights = job.with_capacity(loads.len())?;
                for load in loads {
                    job.tick(32)?;
                    weights.put(format!("{}e{exponent}", load >> 32).parse().map_err(|_| Stop::Bug)?);
                }
                Amounts::Real(weights)
            }
        })
    }
}

/// How many whole units of 10^`exponent` there are in `weight`. The weight is read as the shortest decimal that rounds
/// to the same `f64`, so 0.1 is exactly one tenth. `text` is working space.
fn units(weight: f64, exponent: i32, text: &mut String) -> Option<u128> {
    if weight == 0.0 {
        return Some(0);
    }
    let (digits, power) = as_millionths(weight).or_else(|| shortest_decimal(weight, text))?;
    match 10u128.checked_pow((power - exponent).unsigned_abs()) {
        Some(factor) if power >= exponent => u128::from(digits).checked_mul(factor),
        Some(divisor) => Some(u128::from(digits) / divisor),
        None => Some(0),
    }
}

/// The digits of the shortest decimal that stands for `weight`, and the power of ten to multiply them by.
fn shortest_decimal(weight: f64, text: &mut String) -> Option<(u64, i32)> {
    text.clear();
    write!(text, "{weight:e}").ok()?;
    // For example, 846.6 is written as 8.466e2, which is 8466 times 10 to the power of 2 - 3.
    let (digits, power) = text.split_once('e')?;
    let decimals = digits.len().saturating_sub(2) as i32;
    let number =
        digits.bytes().filter(u8::is_ascii_digit).fold(0, |sum, digit| 10 * sum + u64::from(digit - b'0'));
    Some((number, power.parse::<i32>().ok()? - decimals))
}

/// A shortcut for [`shortest_decimal`] that writes no text. It returns `(millionths, -6)` if the weight is below a
/// billion and has at most six decimals. No two decimals of up to 15 digits round to the same `f64`, so if `millionths
/// / 1e6` rounds to `weight`, it equals the shortest.
fn as_millionths(weight: f64) -> Option<(u64, i32)> {
    let millionths = (weight * 1e6 + 0.5) as u64;
    (millionths < 10u64.pow(15) && millionths as f64 / 1e6 == weight).then_some((millionths, -6))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn millionths_agree_with_the_shortest_decimal() {
        let (mut rng, mut text, mut compared) = (fastrand::Rng::with_seed(1), String::new(), 0);
        for _ in 0..20_000 {
            let below = 10u64.pow(rng.u32(1..19));
            let weight: f64 = format!("{}e-{}", rng.u64(1..below), rng.u32(..10)).parse().unwrap();
            if let Some((millionths, _)) = as_millionths(weight) {
                let (digits, power) = shortest_decimal(weight, &mut text).unwrap();
                assert_eq!(millionths, digits * 10u64.pow((power + 6) as u32), "{weight}");
                compared += 1;
            }
        }
        assert!(compared > 5000);
    }
}
