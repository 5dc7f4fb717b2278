//! Loops of sums, and of remainders by a word.

use std::ops::{AddAssign, SubAssign};

use rug::Integer as Rug;
use toomcook::Integer;

use super::{OPERATORS, RUG, answer, ours};
use crate::entrant::{Answer, Entrant};

/// The count of partitions of 30,000, by Euler's pentagonal numbers.
pub fn partitions(_: usize) -> Vec<Entrant> {
    fn count<N: From<u8> + for<'a> AddAssign<&'a N> + for<'a> SubAssign<&'a N>>(
        &last: &usize,
    ) -> N {
        let mut counts = vec![N::from(1)];
        for n in 1..=last {
            let mut sum = N::from(0);
            for k in (1..).take_while(|k| k * (3 * k - 1) / 2 <= n) {
                for step in [k * (3 * k - 1) / 2, k * (3 * k + 1) / 2] {
                    match n.checked_sub(step) {
                        Some(at) if k % 2 == 1 => sum += &counts[at],
                        Some(at) => sum -= &counts[at],
                        None => {}
                    }
                }
            }
            counts.push(sum);
        }
        counts.swap_remove(last)
    }
    vec![
        Entrant::of(OPERATORS, 30_000, count::<Integer>, answer),
        Entrant::of(RUG, 30_000, count::<Rug>, Answer::rug),
    ]
}

/// The sum of the odd divisors below 20,000.
pub fn trial_division(len: usize) -> Vec<Entrant> {
    fn divisors(divides: impl Fn(u32) -> bool) -> u64 {
        (3..20_000)
            .step_by(2)
            .filter(|&d| divides(d))
            .map(u64::from)
            .sum()
    }
    let number = testkit::to_gmp(&benches::operand(len, 1)) / 4099u32 * 4099u32;
    let answer = |&sum: &u64| Answer::limbs(&[sum]);
    vec![
        Entrant::of(
            OPERATORS,
            ours(&number),
            |n| divisors(|d| n % d == 0),
            answer,
        ),
        Entrant::of(RUG, number, |n| divisors(|d| n.is_divisible_u(d)), answer),
    ]
}
