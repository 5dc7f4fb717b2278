//! A product a little longer than a whole cyclic transform.
//!
//! Just past a power of two, a truncated transform passes over twice the memory for a few more
//! outputs. It is cheaper to let the product wrap around, and to undo that with a short product.
//!
//! With `B = 2^64`, let the product `P` have `n + e` limbs, and neither operand more than `n`. The
//! cyclic transform gives `W` with `P = W + k * (B^n - 1)`, where `0 <= k < B^e`. Modulo `B^e` that
//! says `k = W - P`, and `P` modulo `B^e` takes only the low `e` limbs of each operand.

use digits::internal::slices;

use super::convolve::{Convolution, Workers};
use super::geometry::{Geometry, LONGEST_CACHED};
use super::layout::LAYOUTS;
use super::schedule::{Schedule, Second};
use super::{LEAST_SHARED, mul_on, once, peak_len};
use crate::memory::Allocated;

/// Past this share of the transform, an overhang measures no faster than truncating. Truncating
/// costs a long transform more, as its passes over the whole span go to memory.
const fn most_share(span: usize) -> usize {
    if span < LONGEST_CACHED { 16 } else { 4 }
}

/// A cyclic transform, and the limbs of the product that it lacks.
#[derive(Clone, Copy, Debug)]
pub struct Overhang {
    pub geometry: Geometry,
    pub limbs: usize,
}

impl Overhang {
    /// The cheapest for operands of these lengths, if any costs less than `whole`.
    #[inline]
    pub fn cheaper(whole: Geometry, long: usize, short: usize, threads: usize) -> Option<Overhang> {
        let (mut least, mut best) = (whole.cost(3), None);
        for layout in &LAYOUTS {
            let Some(geometry) = Geometry::cyclic_below(layout, long, short) else {
                continue;
            };
            let limbs = long + short - geometry.limbs();
            let uneven_halves = layout.primes % 2 == 1 && Schedule::new(geometry, threads).halves;
            if limbs > geometry.limbs() / most_share(geometry.span) || uneven_halves {
                continue;
            }
            let overhang = Overhang { geometry, limbs };
            let cost = overhang.cost();
            if cost < least {
                (least, best) = (cost, Some(overhang));
            }
        }
        best
    }

    /// In the units of [`Geometry::cost`].
    fn cost(&self) -> u64 {
        self.geometry.cost(3) + self.base_cost().min(self.transform_cost())
    }

    /// The cost of the short product by the base case.
    fn base_cost(&self) -> u64 {
        2 * (self.limbs as u64).pow(2)
    }

    /// The cost of the short product by a transform.
    fn transform_cost(&self) -> u64 {
        Geometry::product(self.limbs, self.limbs, false).map_or(u64::MAX, |low| low.cost(3))
    }

    /// `out = a * b`, for the lengths that it was chosen for.
    pub fn mul(&self, workers: Workers, out: &mut [u64], a: &[u64], b: &[u64]) -> Allocated {
        let Overhang { geometry, limbs } = *self;
        let (wrapped, top) = out.split_at_mut(geometry.limbs());
        assert_eq!(top.len(), limbs);

        let low = &mut wrapped[..2 * limbs];
        if self.base_cost() < self.transform_cost() {
            workers.kernels.mul_or_square(low, &a[..limbs], &b[..limbs]);
        } else {
            let threads = self.low_threads(workers.threads);
            let workers = Workers { threads, ..workers };
            mul_on(workers, low, &a[..limbs], &b[..limbs])?;
        }
        top.copy_from_slice(&low[..limbs]);

        // `W` may be the modulus in place of zero, but not when `P` is zero, so `k` is not negative.
        once(Convolution { workers, geometry }, wrapped, a, b)?;
        workers.kernels.sub_from(top, &wrapped[..limbs]);
        let borrow = workers.kernels.sub_assign(&mut wrapped[..limbs], top);
        let borrow = slices::sub_limb(&mut out[limbs..], borrow);
        assert_eq!(borrow, 0, "the product is not negative");
        Ok(())
    }

    /// The threads for the short product.
    fn low_threads(&self, threads: usize) -> usize {
        if 2 * self.limbs < LEAST_SHARED {
            1
        } else {
            threads
        }
    }

    /// A bound on the words that [`Self::mul`] allocates. Its two products run in turn.
    pub fn peak_len(&self, square: bool, threads: usize) -> Option<usize> {
        let low = peak_len(self.limbs, self.limbs, square, self.low_threads(threads))?;
        Some(low.max(Schedule::new(self.geometry, threads).peak_len(Second::of(square))))
    }
}
