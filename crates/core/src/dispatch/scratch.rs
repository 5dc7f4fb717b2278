//! How much memory each method takes.

use super::unbalanced::Iterated;
use super::{Dispatcher, Method};
use crate::memory::LIMB_BYTES;
use crate::shape::Shape;
use crate::toom::{ToomStep, vectors};
use crate::transform::{fft, ntt};

/// Scratch for all the levels of a serial product, per limb of its longer operand. A split `k,k`
/// takes under `8 - 8/k` of these and leaves a `k`-th of the length to the next level; the rest is
/// for temporaries and headroom.
pub(super) const SCRATCH_PER_LIMB: usize = 10;

/// Scratch for any method but the FFT on one thread, per limb of the product. With the operands and the result,
/// that makes a peak of eight times the result.
pub(super) const MOST_SCRATCH_PER_LIMB: usize = 6;

/// Scratch for the FFT, per limb of the product or of its longest transform, and beside that for
/// its blocks of leaves.
pub(super) const MOST_FFT_SCRATCH: (usize, usize) = (13, 3 << 10);

/// Products up to this length are far short of the longest transform, on any target.
pub(super) const SURELY_TRANSFORMED: usize = 1 << 22;

impl Dispatcher<'_> {
    /// The scratch that a serial [`Self::product`] takes. A transform allocates its own instead.
    pub fn scratch_len(&self, shape: Shape) -> usize {
        let shape = shape.longer_first();
        match self.tuning.method(shape) {
            Method::Vectors if vectors::suits(self.kernels, shape) => vectors::scratch_len(shape),
            Method::Basecase | Method::Vectors | Method::Fft | Method::Ntt => 0,
            Method::Split(routine) => {
                step_scratch_len(&ToomStep::new(self.kernels, routine, shape, false), shape)
            }
            Method::Iterate(routine) => Iterated::new(&self.serial(), routine, shape).scratch_len(),
        }
    }

    /// The bytes that a serial [`Self::product`] allocates, unless it is past the longest transform.
    pub fn serial_bytes(&self, shape: Shape) -> Option<usize> {
        match self.tuning.method(shape.longer_first()) {
            Method::Fft | Method::Ntt => self.serial().transform_bytes(shape),
            _ => self.scratch_len(shape).checked_mul(LIMB_BYTES),
        }
    }

    /// The bytes that [`Self::product`] allocates, if it is one transform after another.
    pub fn transform_bytes(&self, shape: Shape) -> Option<usize> {
        match self.tuning.method(shape.longer_first()) {
            Method::Fft if let Some(way) = self.fft_way(shape) => {
                let parallel = self.forks_way(way, shape);
                // The short product of an overhang runs first, and takes less.
                let words = fft::peak_len(way, shape.square, parallel);
                (parallel || !self.forks_fft(shape.out_len())).then_some(words * LIMB_BYTES)
            }
            Method::Fft | Method::Ntt => ntt_bytes(shape, self.forks_ntt(shape.out_len())),
            _ => None,
        }
    }

    /// A bound on what a factor holds that is prepared for this shape, or for a smaller one. The FFT
    /// takes two words for each 28 bits or more, and a block.
    pub fn most_prepared_bytes(&self, shape: Shape) -> usize {
        if shape.out_len() < self.tuning.prepared_from.min(self.tuning.wrapped_from) {
            return 0;
        }
        let limbs = shape.out_len().saturating_mul(MOST_SCRATCH_PER_LIMB);
        limbs.saturating_add(1 << 10).saturating_mul(LIMB_BYTES)
    }

    /// A bound on what [`Self::product`] allocates for this shape, or for a smaller one.
    pub fn most_bytes(&self, shape: Shape) -> usize {
        let (per_limb, blocks) = MOST_FFT_SCRATCH;
        let fft = per_limb * shape.out_len().min(self.fft_workers(0).longest()) + blocks;
        let fft = if shape.out_len() < super::ALWAYS_BASE_BELOW {
            0
        } else {
            fft
        };
        let serial = shape
            .out_len()
            .saturating_mul(MOST_SCRATCH_PER_LIMB)
            .max(fft);
        (serial.saturating_mul(LIMB_BYTES)).max(self.transform_bytes(shape).unwrap_or(0))
    }
}

/// The scratch for a step and all the levels below it.
#[inline]
pub(super) fn step_scratch_len(step: &ToomStep<'_>, shape: Shape) -> usize {
    let below = step.subproblem().longer_first().x_len;
    step.scratch_len(shape.out_len(), below.saturating_mul(SCRATCH_PER_LIMB))
}

/// Whether this shape is within the longest transform.
#[inline]
pub fn has_ntt(shape: Shape) -> bool {
    shape.out_len() <= SURELY_TRANSFORMED || ntt_bytes(shape, false).is_some()
}

fn ntt_bytes(shape: Shape, parallel: bool) -> Option<usize> {
    ntt::scratch_bytes(shape.x_len, shape.y_len, shape.square, parallel)
}
