//! Division by one limb, by folding: what stands at `B^k` comes down to the bottom as a multiple of
//! `B^k` modulo the divisor. A step then waits on one product, where one of long division waits on
//! two. See Möller and Granlund, "Improved division by invariant integers" (2011), for the last step.

use core::hint::{cold_path, select_unpredictable};

use super::LimbDivisor;
use super::narrow_limb::remainder_by_narrow_limb;
use crate::kernels::slices::{self, join, split, wide};
use crate::kernels::{Kernels, divide_wide};

/// Up to this length, the processor's divisions take no longer than preparing the divisor does.
const UNPREPARED: usize = 4;

/// The lengths from which 3 limbs, and 8, are folded at once. Each needs a power of `B`, and that
/// costs as much as folding two limbs singly.
const BLOCKS: [usize; 2] = [14, 100];

/// `quotient = a / divisor`, in as many limbs; returns the remainder.
#[inline]
pub fn divide(kernels: Kernels, quotient: &mut [u64], a: &[u64], divisor: u64) -> u64 {
    if a.len() <= UNPREPARED {
        return quotient
            .iter_mut()
            .zip(a)
            .rfold(0, |mut rest, (digit, &limb)| {
                (*digit, rest) = divide_wide(limb, rest, divisor);
                rest
            });
    }
    if divisor.is_power_of_two() {
        slices::shr(kernels, quotient, a, divisor.trailing_zeros());
        return a[0] & (divisor - 1);
    }
    let divisor = LimbDivisor::new(divisor);
    let spill = slices::shl(kernels, quotient, a, divisor.shift);
    divisor.divide_shifted(kernels, quotient, spill)
}

/// [`divide`] in place.
#[inline]
pub fn divide_by_limb(kernels: Kernels, limbs: &mut [u64], divisor: u64) -> u64 {
    if limbs.len() <= UNPREPARED {
        return limbs.iter_mut().rfold(0, |mut rest, limb| {
            (*limb, rest) = divide_wide(*limb, rest, divisor);
            rest
        });
    }
    let divisor = LimbDivisor::new(divisor);
    let spill = match divisor.shift {
        0 => 0,
        shift => kernels.shl_assign(limbs, shift),
    };
    divisor.divide_shifted(kernels, limbs, spill)
}

/// `a % divisor`.
#[inline(never)]
pub fn remainder_by_limb(a: &[u64], divisor: u64) -> u64 {
    if divisor.is_power_of_two() {
        return a.first().map_or(0, |low| low & (divisor - 1));
    }
    remainder_by_narrow_limb(a, divisor).unwrap_or_else(|| LimbDivisor::new(divisor).remainder(a))
}

impl LimbDivisor {
    /// `B^2 - (B + inverse) * normalized`, which is from 1 to `normalized`.
    #[inline(always)]
    fn square_of_base(self) -> u64 {
        self.inverse.wrapping_mul(self.normalized).wrapping_neg()
    }

    /// Two limbs for `state * B + limb`, and whether they overflowed. They are that number less
    /// `normalized` times: the top of `state` times `B + inverse`, and `B` more on overflow.
    #[inline(always)]
    fn fold(self, [low, high]: [u64; 2], limb: u64) -> ([u64; 2], bool) {
        let (sum, overflow) = join(limb, low).overflowing_add(wide(high, self.square_of_base()));
        let [low, high] = split(sum);
        let reduced = high.wrapping_sub(self.normalized);
        let high = select_unpredictable(overflow, reduced, high);
        ([low, high], overflow)
    }

    /// The quotient and the remainder of two limbs by the normalized divisor.
    #[inline(always)]
    fn finish(self, [low, high]: [u64; 2]) -> (u128, u64) {
        let excess = high >= self.normalized;
        let high = high - select_unpredictable(excess, self.normalized, 0);
        let (quotient, remainder) = self.divide_pair(low, high);
        (join(quotient, excess.into()), remainder)
    }

    /// Divides three limbs or more, which are shifted as the divisor is, with `spill` above them.
    fn divide_shifted(self, kernels: Kernels, limbs: &mut [u64], spill: u64) -> u64 {
        kernels.with_mulx(
            #[inline(always)]
            || self.fold_into_quotient(limbs, spill),
        )
    }

    #[inline(always)]
    fn fold_into_quotient(self, limbs: &mut [u64], spill: u64) -> u64 {
        let len = limbs.len();
        let mut state = [limbs[len - 1], spill];
        // The quotient's two lowest limbs so far. The first step cannot carry out of them.
        let [mut lower, mut upper] = split(wide(spill, self.inverse));
        let overflow;
        (state, overflow) = self.fold(state, limbs[len - 2]);
        upper += spill + u64::from(overflow);
        for index in (0..len - 2).rev() {
            let [low, high] = split(wide(state[1], self.inverse));
            let (folded, overflow) = self.fold(state, limbs[index]);
            let gain = u128::from(high) + u128::from(state[1]) + u128::from(overflow);
            let (sum, carry) = join(lower, upper).overflowing_add(gain);
            let [sum, done] = split(sum);
            limbs[index + 2] = done;
            if carry {
                cold_path();
                slices::add_limb(&mut limbs[index + 3..], 1);
            }
            (state, lower, upper) = (folded, low, sum);
        }
        let (last, remainder) = self.finish(state);
        let (bottom, carry) = join(lower, upper).overflowing_add(last);
        limbs[..2].copy_from_slice(&split(bottom));
        slices::add_limb(&mut limbs[2..], carry.into());
        remainder >> self.shift
    }

    /// The remainder of `limbs`.
    #[inline(always)]
    pub fn remainder(self, limbs: &[u64]) -> u64 {
        let Some((lower, &top)) = limbs.split_last_chunk::<2>() else {
            return self.step(0, limbs.first().copied().unwrap_or(0)).1 >> self.shift;
        };
        let state = match limbs.len() {
            len if len < BLOCKS[0] => self.fold_singly(top, lower),
            len if len < BLOCKS[1] => self.fold_blocks::<3, 4>(top, lower),
            _ => self.fold_blocks::<8, 9>(top, lower),
        };
        let divisor = self.normalized >> self.shift;
        divide_wide(state[0], state[1] % divisor, divisor).1
    }

    /// Two limbs that are congruent to `limbs` with `state` above them.
    #[inline(always)]
    fn fold_singly(self, state: [u64; 2], limbs: &[u64]) -> [u64; 2] {
        (limbs.iter()).rfold(state, |state, &limb| self.fold(state, limb).0)
    }

    /// [`Self::fold_singly`], `BLOCK` limbs at a time. `POWERS` is one more.
    #[inline(never)]
    fn fold_blocks<const BLOCK: usize, const POWERS: usize>(
        self,
        state: [u64; 2],
        limbs: &[u64],
    ) -> [u64; 2] {
        let (blocks, singles) = limbs.as_chunks::<BLOCK>();
        let state = self.fold_singly(state, singles);
        // `powers[k]` is congruent to B^(k + 2).
        let mut powers = [0; POWERS];
        let mut power = self.square_of_base();
        if power == self.normalized {
            power = 0;
        }
        for slot in &mut powers {
            *slot = power;
            power = self.divide_pair(0, power).1;
        }
        // The halves of the products are summed apart, and the total's third limb is tiny.
        let start = [state[0], state[1], 0];
        let [low, high, top] = blocks.iter().rfold(start, |state, block| {
            let [mut lows, mut highs] = [block[0], block[1]].map(u128::from);
            for (&limb, &power) in block[2..].iter().chain(&state).zip(&powers) {
                let [low, high] = split(wide(limb, power)).map(u128::from);
                (lows, highs) = (lows + low, highs + high);
            }
            let [middle, top] = split(highs + (lows >> 64));
            [lows as u64, middle, top]
        });
        self.fold([high, top], low).0
    }
}
