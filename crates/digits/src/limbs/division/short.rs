//! Long division by a few limbs, with the whole remainder in registers.
//!
//! Each limb of the quotient comes from a division of three limbs by two, after Möller and
//! Granlund, "Improved division by invariant integers" (2011). It is right or, rarely, 1 too large.

use core::array::from_fn;
use core::hint::{cold_path, select_unpredictable};

use super::schoolbook::TopLimbs;
use crate::kernels::Kernels;
use crate::kernels::slices::{join, split, wide};

/// The longest divisor here.
pub const LONGEST: usize = 8;

/// Calls `$function` for a length from 2 to [`LONGEST`].
macro_rules! for_length {
    ($kernels:expr, $len:expr, $function:ident $arguments:tt) => {
        $kernels.with_mulx(#[inline(always)] || match $len {
            2 => $function::<2> $arguments,
            3 => $function::<3> $arguments,
            4 => $function::<4> $arguments,
            5 => $function::<5> $arguments,
            6 => $function::<6> $arguments,
            7 => $function::<7> $arguments,
            _ => $function::<{ $crate::limbs::division::short::LONGEST }> $arguments,
        })
    };
}
pub(super) use for_length;

/// [`super::div_rem`] for a short divisor.
pub fn div_rem(
    kernels: Kernels,
    quotient: &mut [u64],
    remainder: &mut [u64],
    a: &[u64],
    divisor: &[u64],
) {
    for_length!(
        kernels,
        divisor.len(),
        shifting(quotient, remainder, a, divisor)
    );
}

/// [`super::schoolbook::divide`] for a short divisor.
pub(super) fn divide(
    kernels: Kernels,
    quotient: &mut [u64],
    rest: &mut [u64],
    divisor: &[u64],
    top: TopLimbs,
) {
    for_length!(
        kernels,
        divisor.len(),
        normalized(quotient, rest, divisor, top)
    );
}

/// Shifts the operands as it reads them, so that the divisor's top bit is set.
#[cfg_attr(not(unoptimized), inline(always))]
fn shifting<const N: usize>(quotient: &mut [u64], remainder: &mut [u64], a: &[u64], by: &[u64]) {
    let (by, remainder) = (&by[..N], &mut remainder[..N]);
    let shift = by[N - 1].leading_zeros() % 64;
    let shifted = |limbs: &[u64], index: usize| {
        let limb = |index| limbs.get(index).copied().unwrap_or(0);
        split(join(limb(index.wrapping_sub(1)), limb(index)) << shift)[1]
    };
    let divisor: [u64; N] = from_fn(|index| shifted(by, index));
    let mut len = a.len() - N + 1;
    if a[a.len() - 1] < by[N - 1] {
        len -= 1;
        quotient[len] = 0;
    }
    let rest = from_fn(|index| shifted(a, len + index));
    let (top, next) = (TopLimbs::of(&divisor), |index| shifted(a, index));
    let rest = rows(&mut quotient[..len], rest, next, divisor, top);
    for index in 0..N {
        let above = rest.get(index + 1).copied().unwrap_or(0);
        remainder[index] = (join(rest[index], above) >> shift) as u64;
    }
}

#[cfg_attr(not(unoptimized), inline(always))]
fn normalized<const N: usize>(quotient: &mut [u64], rest: &mut [u64], by: &[u64], top: TopLimbs) {
    let (lower, &upper) = rest.split_last_chunk().expect("a remainder has its limbs");
    let (lower, by) = (&lower[..quotient.len()], &by[..N]);
    let remainder = rows::<N>(quotient, upper, |at| lower[at], from_fn(|at| by[at]), top);
    rest[..N].copy_from_slice(&remainder);
}

/// Brings down the limb `next` of each position in turn, under a `rest` that is below the divisor.
#[inline(always)]
fn rows<const N: usize>(
    quotient: &mut [u64],
    mut rest: [u64; N],
    next: impl Fn(usize) -> u64,
    divisor: [u64; N],
    top: TopLimbs,
) -> [u64; N] {
    for (position, digit) in quotient.iter_mut().enumerate().rev() {
        let upper = join(rest[N - 2], rest[N - 1]);
        rest = from_fn(|index| {
            index
                .checked_sub(1)
                .map_or_else(|| next(position), |at| rest[at])
        });
        if N > 2 && upper == top.value {
            // The quotient's limb is then exactly the largest.
            cold_path();
            *digit = u64::MAX;
            subtract_multiple(&mut rest, &divisor, u64::MAX);
            continue;
        }
        let (mut guess, head) = top.divide(rest[N - 2], upper);
        let borrow = subtract_multiple(&mut rest[..N - 2], &divisor, guess);
        let (head, underflow) = head.overflowing_sub(borrow.into());
        [rest[N - 2], rest[N - 1]] = split(head);
        if underflow {
            cold_path();
            let mut carry = false;
            for index in 0..N {
                (rest[index], carry) = rest[index].carrying_add(divisor[index], carry);
            }
            guess -= 1;
        }
        *digit = guess;
    }
    rest
}

/// `acc -= factor *` as many limbs of `a`, at most [`LONGEST`]; returns the limb to borrow.
#[inline(always)]
pub(super) fn subtract_multiple(acc: &mut [u64], a: &[u64], factor: u64) -> u64 {
    // The product first and then the difference, so that each has the carry flag to itself.
    let (mut product, mut high, mut carry) = ([0; LONGEST], 0, false);
    for index in 0..acc.len() {
        let [low, next] = split(wide(a[index], factor));
        (product[index], carry) = low.carrying_add(high, carry);
        high = next;
    }
    let (high, mut borrow) = (high + u64::from(carry), false);
    for index in 0..acc.len() {
        (acc[index], borrow) = acc[index].borrowing_sub(product[index], borrow);
    }
    high + u64::from(borrow)
}

impl TopLimbs {
    /// The quotient and the remainder of `upper * B + low`, where `upper` is below these limbs.
    #[inline(always)]
    fn divide(self, low: u64, upper: u128) -> (u64, u128) {
        let ([middle, high], [top_low, top_high]) = (split(upper), split(self.value));
        let [fraction, estimate] = split(wide(high, self.inverse[1]).wrapping_add(upper));
        let rest = join(low, middle.wrapping_sub(estimate.wrapping_mul(top_high)));
        let rest = rest.wrapping_sub(wide(estimate, top_low));

        // One more than the estimate is right, or one too many, or very rarely one too few.
        let less = rest.wrapping_sub(self.value);
        let (quotient, rest) = select_unpredictable(
            split(less)[1] >= fraction,
            (estimate, rest),
            (estimate.wrapping_add(1), less),
        );
        if rest >= self.value {
            cold_path();
            return (quotient + 1, rest - self.value);
        }
        (quotient, rest)
    }
}
