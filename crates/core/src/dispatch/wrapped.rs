//! Wrapped products: modulo `B^len - 1`, where `B = 2^64`.
//!
//! The NTT is cyclic, and makes them as they are. The FFT works modulo `B^n + 1`, so it goes by
//! `B^2n - 1 = (B^n + 1) * (B^n - 1)`: one transform, and a wrapped product of half the length.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use digits::internal::slices::{add_limb, fold, sub_limb};
use digits::kernels::GUARDS_FLOATS;

use super::{Dispatcher, Method, has_ntt};
use crate::memory::{Allocated, with_scratch, zeros};
use crate::shape::Shape;
use crate::transform::{fft, ntt};

/// A factor of wrapped products, transformed for each halving.
pub struct Halvings {
    spectra: Vec<fft::Spectrum>,
    /// The factor, folded to the length that is left.
    rest: Vec<u64>,
}

impl Dispatcher<'_> {
    /// A length of at least `min_len` at which a wrapped product beats the whole one, if any.
    pub fn wrapped_len(&self, min_len: usize) -> Option<usize> {
        if min_len < self.tuning.wrapped_from {
            return None;
        }
        if !self.prefers_ntt(min_len)
            && let Some(half) = self.fft_workers(0).negacyclic(min_len.div_ceil(2))
        {
            return Some(2 * half.limbs());
        }
        // Its transform is no longer than that of the whole product.
        has_ntt(Shape::product(min_len, min_len)).then(|| ntt::wrapped_len(min_len))
    }

    /// `out = a * b` modulo `B^out.len() - 1`, for operands no longer than `out`. Zero may come out
    /// as all ones. It is quick for a length from [`Self::wrapped_len`].
    pub fn mul_wrapped(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Allocated {
        if self.wraps_by_ntt(out.len()) {
            return ntt::mul_wrapped(self.kernels, out, a, b, self.forks_ntt(out.len()));
        }
        let Some(geometry) = self.halving(out.len()) else {
            return with_scratch(&mut [], a.len() + b.len(), |product| {
                self.mul(product, a, b)
                    .map(|()| fold(self.kernels, out, product))
            });
        };
        let (low, high) = out.split_at_mut(geometry.limbs());
        let top = fft::mul_negacyclic(self.fft_workers(low.len()), geometry, low, a, b)?;
        with_scratch(&mut [], 2 * high.len(), |room| {
            let (a_room, b_room) = room.split_at_mut(high.len());
            let a_folded = folded(a, a_room);
            let square = core::ptr::eq(a, b);
            self.mul_wrapped(
                high,
                a_folded,
                if square { a_folded } else { folded(b, b_room) },
            )
        })?;
        self.join_halves(out, top);
        Ok(())
    }

    /// `out = a * b` modulo `B^out.len() + 1`, if the FFT has just that length. Returns whether it
    /// is `B^out.len()`, for which it writes zero.
    pub fn mul_negacyclic(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
    ) -> Result<Option<bool>, TryReserveError> {
        let geometry = self.halving(2 * out.len());
        let workers = self.fft_workers(out.len());
        let product = |geometry| fft::mul_negacyclic(workers, geometry, out, a, b);
        geometry.map(product).transpose()
    }

    /// Whether the NTT is the faster for a wrapped product of about this length.
    fn prefers_ntt(&self, len: usize) -> bool {
        !GUARDS_FLOATS || self.tuning.method(Shape::product(len / 2, len / 2)) == Method::Ntt
    }

    /// Whether a wrapped product of just this length is one NTT.
    pub(super) fn wraps_by_ntt(&self, len: usize) -> bool {
        (self.prefers_ntt(len) || len / 2 > self.fft_workers(0).longest())
            && has_ntt(Shape::product(len, len))
            && ntt::wrapped_len(len) == len
    }

    /// The FFT for half of this length, if it has one and that pays.
    fn halving(&self, len: usize) -> Option<fft::Geometry> {
        let pays = GUARDS_FLOATS && len >= self.tuning.wrapped_from && len.is_multiple_of(2);
        pays.then(|| self.fft_workers(0).negacyclic_of(len / 2))?
    }

    /// From `W = low + top * B^n` modulo `B^n + 1`, and `high` modulo `B^n - 1`, the number
    /// `W + h * (B^n + 1)` that is both. Modulo `B^n - 1`, `h` is `(high - W) / 2`, and halving is
    /// a rotation.
    fn join_halves(&self, out: &mut [u64], top: bool) {
        let (low, high) = out.split_at_mut(out.len() / 2);
        let borrow = self.kernels.sub_assign(high, low) + u64::from(top);
        let borrow = sub_limb(high, borrow);
        sub_limb(high, borrow);
        let lowest_bit = self.kernels.shr_assign(high, 1);
        high[low.len() - 1] |= lowest_bit;
        let carry = self.kernels.add_assign(low, high) + u64::from(top);
        let carry = add_limb(high, carry);
        add_limb(out, carry);
    }
}

impl Halvings {
    /// `a`, for wrapped products of `len` limbs.
    pub fn new(
        on: &Dispatcher<'_>,
        a: &[u64],
        mut len: usize,
    ) -> Result<Halvings, TryReserveError> {
        let (mut spectra, mut rest) = (Vec::new(), zeros(a.len())?);
        rest.copy_from_slice(a);
        while let Some(geometry) = on.halving(len) {
            len /= 2;
            spectra.try_reserve(1)?;
            spectra.push(fft::Spectrum::new(on.fft_workers(len), geometry, &rest)?);
            if rest.len() > len {
                let mut half = zeros(len)?;
                fold(on.kernels, &mut half, &rest);
                rest = half;
            }
        }
        Ok(Halvings { spectra, rest })
    }

    /// [`Dispatcher::mul_wrapped`] with this factor, after `depth` halvings.
    pub fn mul(&self, on: &Dispatcher<'_>, depth: usize, out: &mut [u64], b: &[u64]) -> Allocated {
        let Some(spectrum) = self.spectra.get(depth) else {
            return on.mul_wrapped(out, &self.rest, b);
        };
        let (low, high) = out.split_at_mut(out.len() / 2);
        let top = spectrum.mul_negacyclic(low, b, on.forks_fft(low.len()))?;
        with_scratch(&mut [], high.len(), |room| {
            self.mul(on, depth + 1, high, folded(b, room))
        })?;
        on.join_halves(out, top);
        Ok(())
    }
}

/// `a` modulo `B^room.len() - 1`: itself if it is short enough, or else in `room`.
fn folded<'a>(a: &'a [u64], room: &'a mut [u64]) -> &'a [u64] {
    if a.len() <= room.len() {
        return a;
    }
    fold(digits::kernels::Kernels::active(), room, a);
    room
}
