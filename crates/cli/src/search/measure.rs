//! Timing plans against one another on this machine.

use std::hint::black_box;
use std::time::{Duration, Instant};

use toomcook::{Integer, Multiplier, Plan};

use crate::failure::{Failure, Result};

/// The length of a chunk: long enough for the steps to outweigh their set-up, and short enough
/// for the pointwise products, which all plans share, not to hide them.
pub const CHUNK_LIMBS: usize = 64;

pub const ROUNDS: usize = 25;
const TURN: Duration = Duration::from_millis(2);

/// The time in which each plan does one level of a product. All are for the same split.
///
/// A machine's speed drifts, so the plans take short turns, and each gets its median.
pub fn times(plans: &[&Plan], mut after_round: impl FnMut()) -> Result<Vec<Duration>> {
    let Some(scheme) = plans.first().map(|plan| plan.scheme()) else {
        return Ok(Vec::new());
    };
    let (x, y) = (operand(3, scheme.kx()), operand(5, scheme.ky()));
    let product = &x * &y;
    let mut contestants = Vec::new();
    for &plan in plans {
        let multiplier = Multiplier::from_plan(plan.clone()).map_err(Failure::other)?;
        let multiplier = multiplier.depth(1);
        if multiplier.mul(&x, &y).map_err(Failure::other)? != product {
            let scheme = plan.scheme();
            return Err(Failure::other(format!("{scheme} gave a wrong product")));
        }
        contestants.push((multiplier, Vec::new()));
    }

    for _ in 0..ROUNDS {
        for (multiplier, samples) in &mut contestants {
            let (start, mut products) = (Instant::now(), 0);
            while products == 0 || start.elapsed() < TURN {
                black_box(multiplier.mul(&x, &y)).map_err(Failure::other)?;
                products += 1;
            }
            samples.push(start.elapsed() / products);
        }
        after_round();
    }
    let median = |(_, mut samples): (_, Vec<Duration>)| {
        samples.sort();
        samples[ROUNDS / 2]
    };
    Ok(contestants.into_iter().map(median).collect())
}

/// The largest power of `base` that fits `chunks` chunks. Its limbs are as good as random.
fn operand(base: u8, chunks: usize) -> Integer {
    let bits = (64 * CHUNK_LIMBS * chunks) as f64;
    Integer::from(base).pow((bits / f64::from(base).log2()) as u32)
}
