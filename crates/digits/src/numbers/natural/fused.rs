//! A product added to a number, with no number made of the product.

use core::mem::MaybeUninit;

use super::Natural;
use super::add::BELOW_ZERO;
use super::mul::{mul_above_zeros, wide_product};
use crate::context::Multiply;
use crate::kernels::{Kernels, short_product, slices};
use crate::numbers::operand::Operand;
use crate::numbers::storage::Storage;

impl<M: Multiply> Natural<M> {
    /// `self += a * b`, in place. `b` is a `Natural` or an unsigned primitive, or a reference to one.
    ///
    /// ```
    /// use digits::Natural;
    ///
    /// let (mut sum, a) = (Natural::from(1u8), Natural::from(10u8).pow(40));
    /// sum.add_mul(&a, &a);
    /// sum.sub_mul(&a, 3u8);
    /// assert_eq!(sum, &a * &a - &a * 3u8 + 1u8);
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add_mul(&mut self, a: &Self, b: impl Operand<Self>) {
        self.accumulate_product(false, a, &b.number());
    }

    /// `self -= a * b`, in place. `b` is as in [`Self::add_mul`].
    ///
    /// # Panics
    /// If the result is below zero. `self` then keeps its value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub fn sub_mul(&mut self, a: &Self, b: impl Operand<Self>) {
        let b = b.number();
        if self.accumulate_product(true, a, &b) {
            self.accumulate_product(true, a, &b);
            panic!("{BELOW_ZERO}");
        }
    }

    /// [`Self::accumulate`] of `a * b`.
    #[inline(always)]
    pub(crate) fn accumulate_product(&mut self, subtract: bool, a: &Self, b: &Self) -> bool {
        let ([a_spare, b_spare], room) = (&mut [[0; 2]; 2], &mut MaybeUninit::uninit());
        let wide;
        let product = if let (Some(a), Some(b)) = (a.small(), b.small()) {
            wide = wide_product(a, b);
            if let [low, high, 0, 0] = wide {
                return self.accumulate(subtract, &slices::join(low, high).into());
            }
            &wide[..4 - usize::from(wide[3] == 0)]
        } else {
            let (a, b) = (a.limbs_in(a_spare), b.limbs_in(b_spare));
            if let &[factor] = b
                && let Some(flips) = self.in_place(
                    #[inline(always)]
                    |limbs| limbs.accumulate_multiple(subtract, a, factor),
                )
            {
                return flips;
            }
            match short_product(room, a, b) {
                Some(product) => product,
                None => return self.accumulate_long_product(subtract, a, b),
            }
        };
        self.accumulate_limbs(subtract, product)
    }

    #[inline(never)]
    fn accumulate_long_product(&mut self, subtract: bool, a: &[u64], b: &[u64]) -> bool {
        match ((a, b), &mut self.storage) {
            (([], _) | (_, []), _) => false,
            ((long, &[factor]) | (&[factor], long), Storage::Heap(limbs))
                if limbs.len() >= long.len() =>
            {
                let (flips, carry) = accumulate_multiple(limbs, subtract, long, factor);
                if carry != 0 || limbs.last() == Some(&0) {
                    self.settle(carry);
                }
                flips
            }
            _ => M::run(|cx| {
                let mut product = cx.take(a.len() + b.len())?;
                mul_above_zeros(cx, &mut product, a, b)?;
                Ok(self.accumulate_limbs(subtract, &product))
            }),
        }
    }
}

/// `acc = |acc ± a * factor|` in one pass, for an `a` that is no longer. Returns whether that was
/// below zero, and the limb above `acc`.
#[inline(always)]
fn accumulate_multiple(acc: &mut [u64], subtract: bool, a: &[u64], factor: u64) -> (bool, u64) {
    let (kernels, (low, high)) = (Kernels::active(), acc.split_at_mut(a.len()));
    if !subtract {
        return (
            false,
            slices::add_limb(high, kernels.add_mul_limb(low, a, factor)),
        );
    }
    match slices::sub_limb(high, kernels.sub_mul_limb(low, a, factor)) {
        0 => (false, 0),
        borrow => {
            slices::negate(acc);
            (true, borrow - u64::from(!slices::trim(acc).is_empty()))
        }
    }
}
