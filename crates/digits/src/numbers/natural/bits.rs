//! Single bits, counts of bits, and the bitwise operators.

use super::Natural;
use crate::context::expect_memory;
use crate::kernels::vector::by_words;
use crate::kernels::{Kernels, slices, unroll};
use crate::limbs::bits;
use crate::numbers::storage::Storage;

impl<M> Natural<M> {
    /// The number of bits up to the highest one. Zero has none.
    #[inline]
    pub fn bits(&self) -> u64 {
        slices::bits(self.limbs_in(&mut [0; 2]))
    }

    /// Whether the bit of weight `2^index` is set.
    #[inline]
    pub fn bit(&self, index: u64) -> bool {
        match &self.storage {
            &Storage::Inline([low, high]) => {
                index < 128 && slices::join(low, high) >> index & 1 == 1
            }
            Storage::Heap(limbs) => {
                let limb = usize::try_from(index / 64)
                    .ok()
                    .and_then(|at| limbs.get(at));
                limb.is_some_and(|limb| limb >> (index % 64) & 1 == 1)
            }
        }
    }

    /// Sets or clears the bit of weight `2^index`.
    ///
    /// # Panics
    /// If the result cannot be allocated.
    #[inline]
    pub fn set_bit(&mut self, index: u64, value: bool) {
        if self.bit(index) != value {
            self.flip_bit(index);
        }
    }

    #[inline]
    pub(crate) fn flip_bit(&mut self, index: u64) {
        match &mut self.storage {
            Storage::Inline(limbs) if index < 128 => {
                limbs[index as usize / 64] ^= 1 << (index % 64)
            }
            Storage::Heap(limbs) if index / 64 + 1 < limbs.len() as u64 => {
                limbs[(index / 64) as usize] ^= 1 << (index % 64);
            }
            _ => self.flip_top_bit(index),
        }
    }

    /// [`Self::flip_bit`] where the length may change.
    fn flip_top_bit(&mut self, index: u64) {
        let at = usize::try_from(index / 64).unwrap_or(usize::MAX);
        let flipped = self.edit(0, |limbs| {
            if at >= limbs.len() {
                // The vector doubles if it can, so bits that are set in rising order cost little each.
                let more = (at - limbs.len()).saturating_add(1);
                (limbs.try_reserve(more)).or_else(|_| limbs.try_reserve_exact(more))?;
                limbs.resize(at + 1, 0);
            }
            limbs[at] ^= 1 << (index % 64);
            Ok(())
        });
        expect_memory(flipped);
    }

    /// Whether a bit below that of weight `2^index` is set.
    #[inline]
    pub(crate) fn has_one_below(&self, index: u64) -> bool {
        match &self.storage {
            &Storage::Inline([low, high]) => {
                let value = slices::join(low, high);
                value != 0 && u64::from(value.trailing_zeros()) < index
            }
            Storage::Heap(limbs) => bits::has_one_below(limbs, index),
        }
    }

    /// The number of zero bits below the lowest one, or `None` for zero.
    #[inline]
    pub fn trailing_zeros(&self) -> Option<u64> {
        match &self.storage {
            Storage::Inline([0, 0]) => None,
            &Storage::Inline([low, high]) => Some(slices::join(low, high).trailing_zeros().into()),
            Storage::Heap(limbs) => {
                let index = slices::low_zeros(limbs);
                Some(64 * index as u64 + u64::from(limbs[index].trailing_zeros()))
            }
        }
    }

    /// The index of the first set bit from `start` up, if there is one.
    #[inline]
    pub fn find_one(&self, start: u64) -> Option<u64> {
        let Some(value) = self.small() else {
            return bits::find((false, self.limbs()), start, true);
        };
        let above = if start < 128 { value >> start } else { 0 };
        (above != 0).then(|| start + u64::from(above.trailing_zeros()))
    }

    /// The index of the first clear bit from `start` up.
    #[inline]
    pub fn find_zero(&self, start: u64) -> u64 {
        bits::find((false, self.limbs()), start, false).expect("there are zeros above the top")
    }

    /// The number of bits that are set.
    #[inline]
    pub fn count_ones(&self) -> u64 {
        self.hamming_distance(&Self::ZERO)
    }

    /// The number of places in which the bits of two numbers differ.
    #[inline]
    pub fn hamming_distance(&self, other: &Self) -> u64 {
        match (self.small(), other.small()) {
            (Some(a), Some(b)) => match slices::split(a ^ b) {
                [0, 0] => 0,
                [low, 0] => low.count_ones().into(),
                _ => (a ^ b).count_ones().into(),
            },
            _ => bits::distance(Kernels::active(), self.limbs(), other.limbs()),
        }
    }

    /// The lowest `count` bits: the remainder by `2^count`.
    ///
    /// ```
    /// use digits::Natural;
    ///
    /// let x = (Natural::ONE << 300) - 2u8;
    /// assert_eq!(u64::try_from(x.low_bits(64)), Ok(u64::MAX - 1));
    /// ```
    #[inline]
    pub fn low_bits(&self, count: u64) -> Self {
        let low = |limbs: &[u64]| slices::join(slices::window(limbs, 0), slices::window(limbs, 64));
        match count {
            ..128 => Self::from_u128(low(self.limbs()) % (1 << count)),
            _ if count >= self.bits() => self.clone(),
            _ => Self::filled_to(count, |out| out.copy_from_slice(&self.limbs()[..out.len()])),
        }
    }

    /// The lowest `count` bits of the limbs that `fill` writes.
    #[inline]
    pub(crate) fn filled_to(count: u64, fill: impl FnOnce(&mut [u64])) -> Self {
        let len = usize::try_from(count.div_ceil(64)).unwrap_or(usize::MAX);
        Self::filled(len, |out| {
            fill(out);
            if let Some(top) = out.last_mut() {
                *top &= u64::MAX >> (count.wrapping_neg() % 64);
            }
        })
    }

    /// Whether exactly one bit is set.
    pub fn is_power_of_two(&self) -> bool {
        !self.is_zero() && !self.has_one_below(self.bits() - 1)
    }

    #[inline(always)]
    pub(crate) fn and(&self, other: &Self) -> Self {
        self.operate(
            other,
            |a, b| Some(a & b),
            |a, b| Self::combined(a, b, |a, b| a & b),
        )
    }

    #[inline(always)]
    pub(crate) fn and_assign(&mut self, other: &Self) {
        self.operate_in_place(other, |a, b| Some(a & b), |a, b| a.combine(b, |a, b| a & b));
    }

    #[inline(always)]
    pub(crate) fn or(&self, other: &Self) -> Self {
        self.operate(
            other,
            |a, b| Some(a | b),
            |a, b| Self::combined(a, b, |a, b| a | b),
        )
    }

    #[inline(always)]
    pub(crate) fn or_assign(&mut self, other: &Self) {
        self.operate_in_place(other, |a, b| Some(a | b), |a, b| a.combine(b, |a, b| a | b));
    }

    #[inline(always)]
    pub(crate) fn xor(&self, other: &Self) -> Self {
        self.operate(
            other,
            |a, b| Some(a ^ b),
            |a, b| Self::combined(a, b, |a, b| a ^ b),
        )
    }

    #[inline(always)]
    pub(crate) fn xor_assign(&mut self, other: &Self) {
        self.operate_in_place(other, |a, b| Some(a ^ b), |a, b| a.combine(b, |a, b| a ^ b));
    }

    /// A bitwise `op` of two numbers, where `op(0, 0)` is 0.
    #[inline(never)]
    fn combined(a: &[u64], b: &[u64], op: impl Fn(u64, u64) -> u64) -> Self {
        let tail = kept_tail(a, b, &op);
        let len = a.len().min(b.len()) + tail.len();
        if len <= 2 {
            let limb = |start| op(slices::window(a, start), slices::window(b, start));
            return Self::from_u128(slices::join(limb(0), limb(64)));
        }
        Self::filled(len, |out| {
            let (low, high) = out.split_at_mut(len - tail.len());
            (low.iter_mut().zip(a).zip(b)).for_each(|((out, &a), &b)| *out = op(a, b));
            // A few limbs are not worth a call.
            match tail.len() {
                ..=3 => unroll!(index < tail.len() => high[index] = tail[index]),
                _ => high.copy_from_slice(tail),
            }
        })
    }

    /// [`Self::combined`] in place.
    #[inline(never)]
    fn combine(&mut self, other: &[u64], op: impl Fn(u64, u64) -> u64) {
        if self.small().is_some() {
            *self = by_words(Self::combined(self.limbs(), other, op));
            return;
        }
        self.edit(0, |limbs| {
            limbs
                .iter_mut()
                .zip(other)
                .for_each(|(a, &b)| *a = op(*a, b));
            if op(1, 0) == 0 {
                limbs.truncate(other.len());
            }
            if other.len() > limbs.len() && op(0, 1) == 1 {
                limbs.extend_from_slice(&other[limbs.len()..]);
            }
        });
    }
}

/// The limbs by which one operand is longer, if `op` keeps them, and otherwise none.
#[inline(always)]
fn kept_tail<'a>(a: &'a [u64], b: &'a [u64], op: impl Fn(u64, u64) -> u64) -> &'a [u64] {
    match a.len() > b.len() {
        true if op(1, 0) == 1 => &a[b.len()..],
        false if op(0, 1) == 1 => &b[a.len()..],
        _ => &[],
    }
}
