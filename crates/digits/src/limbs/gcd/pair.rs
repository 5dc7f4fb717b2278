//! The two numbers that Euclid's algorithm works on, in place.

use core::cmp::Ordering;
use core::hint::select_unpredictable;
use core::mem;

use super::Tally;
use super::lehmer::Steps;
use crate::context::{Context, Fallible};
use crate::kernels::scratch::Buffer;
use crate::kernels::{Kernels, slices};
use crate::limbs::division;

/// Two slices of one length, whose top limbs are not both zero.
pub(super) struct Pair<'a> {
    pub(super) a: &'a mut [u64],
    pub(super) b: &'a mut [u64],
}

impl<'a> Pair<'a> {
    /// Copies of `a` and `b`, in slices as long as `b`. A longer `a` gives way to its remainder, and
    /// `b` must then be trimmed.
    #[inline]
    pub(super) fn of(
        cx: &Context<'_>,
        (first, second): (&'a mut [u64], &'a mut [u64]),
        a: &[u64],
        b: &[u64],
    ) -> Fallible<Pair<'a>> {
        match a.len() > b.len() {
            true => division::remainder(cx, first, a, b)?,
            false => slices::assign(first, a),
        }
        second.copy_from_slice(b);
        Ok(Pair {
            a: first,
            b: second,
        })
    }

    /// Takes values that are no longer.
    #[inline]
    pub(super) fn assign(&mut self, a: &[u64], b: &[u64]) {
        self.truncate(self.len().min(a.len().max(b.len())));
        slices::assign(self.a, a);
        slices::assign(self.b, b);
        self.trim();
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.a.len()
    }

    #[inline]
    fn truncate(&mut self, len: usize) {
        self.a = &mut mem::take(&mut self.a)[..len];
        self.b = &mut mem::take(&mut self.b)[..len];
    }

    /// Divides both numbers by `2^(64 * count)`, which leaves the greater above zero.
    #[inline]
    pub(super) fn drop_low(&mut self, count: usize) {
        self.a = &mut mem::take(&mut self.a)[count..];
        self.b = &mut mem::take(&mut self.b)[count..];
    }

    #[inline]
    fn trim(&mut self) {
        while let (Some(0), Some(0)) = (self.a.last(), self.b.last()) {
            self.truncate(self.len() - 1);
        }
    }

    /// Swaps the numbers if `a < b`, and says how they compared before.
    #[inline]
    pub(super) fn order<T: Tally>(&mut self, tally: &mut T) -> Ordering {
        let order = slices::compare(self.a, self.b);
        if order.is_lt() {
            mem::swap(&mut self.a, &mut self.b);
            *tally = tally.after(0);
        }
        order
    }

    /// Takes the steps that the top 128 bits decide, if there are any. They leave both numbers above
    /// `2^(bits - 64)`, where `a` had `bits`. Needs `a >= b`, and two limbs or more.
    #[inline(always)]
    pub(super) fn lehmer<T: Tally>(&mut self, kernels: Kernels, tally: &mut T) -> Option<Steps> {
        let len = self.len();
        let zeros = self.a[len - 1].leading_zeros() % 64;
        let top = |limbs: &[u64]| {
            let third = if len > 2 { limbs[len - 3] } else { 0 };
            slices::join(limbs[len - 2], limbs[len - 1]) << zeros
                | u128::from(third >> 1 >> (63 - zeros))
        };
        let steps = Steps::find(top(self.a), top(self.b), tally)?;

        // The inverse of the matrix is its adjugate, negated if the steps are odd in number.
        let ([[p, q], [r, s]], odd) = (steps.rows, steps.odd);
        let swapped = |x, y| {
            [
                select_unpredictable(odd, y, x),
                select_unpredictable(odd, x, y),
            ]
        };
        let mut both = [mem::take(&mut self.a), mem::take(&mut self.b)];
        self.a = mem::take(&mut both[usize::from(odd)]);
        self.b = mem::take(&mut both[usize::from(!odd)]);
        kernels.cancel(self.a, self.b, [swapped(s, q), swapped(r, p)]);
        self.trim();
        Some(steps)
    }

    /// Takes one step by division and returns its quotient, unless the remainder would have fewer
    /// than `least_bits`. Needs `a >= b > 0`.
    pub(super) fn divide<'s, T: Tally>(
        &mut self,
        cx: &Context<'s>,
        least_bits: u64,
        tally: &mut T,
    ) -> Fallible<Option<Buffer<'s>>> {
        let divisor = slices::trim(self.b);
        let mut quotient = cx.take(self.len() - divisor.len() + 1)?;
        let mut remainder = cx.take(divisor.len())?;
        // Numbers that are too near for Lehmer's method differ by less than either.
        if self.a[self.len() - 1] / 2 < self.b[self.len() - 1] {
            quotient[0] = 1;
            cx.kernels.sub(&mut remainder, self.a, divisor);
        } else {
            division::div_rem(cx, &mut quotient, &mut remainder, self.a, divisor)?;
        }
        if slices::bits(slices::trim(&remainder)) < least_bits {
            return Ok(None);
        }
        slices::assign(self.a, &remainder);
        mem::swap(&mut self.a, &mut self.b);
        self.trim();
        *tally = tally.after(quotient[0]);
        quotient.truncate(slices::trim(&quotient).len());
        Ok(Some(quotient))
    }
}
