//! Arbitrary numbers for property tests.

use alloc::boxed::Box;

use quickcheck::{Arbitrary, Gen};

use crate::context::Multiply;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

/// Up to [`Gen::size`] limbs, short lengths the most often, and rich in limbs of zeros and of ones.
impl<M: Multiply> Arbitrary for Natural<M> {
    fn arbitrary(generator: &mut Gen) -> Self {
        let longest = generator.size() >> (u8::arbitrary(generator) % 6);
        let len = u32::arbitrary(generator) as usize % longest.saturating_add(1);
        let limb = |_| match u8::arbitrary(generator) % 8 {
            1 => 0,
            2 => u64::MAX,
            _ => u64::arbitrary(generator),
        };
        Self::from_limbs((0..len).map(limb).collect()) >> (u8::arbitrary(generator) % 64)
    }

    /// First ever fewer bits are shifted out, then ever less is subtracted, down to 1.
    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let (shifted, reduced) = (self.clone(), self.clone());
        let shifts = core::iter::successors(Some(self.bits()), |shift| Some(shift / 2));
        let shorter = shifts
            .take_while(|&shift| shift > 0)
            .map(move |shift| &shifted >> shift);
        let smaller = (1..self.bits()).map(move |shift| &reduced - (&reduced >> shift));
        Box::new(shorter.chain(smaller))
    }
}

/// An arbitrary [`Natural`] with either sign.
impl<M: Multiply> Arbitrary for Integer<M> {
    fn arbitrary(generator: &mut Gen) -> Self {
        Self::from_parts(bool::arbitrary(generator), Natural::arbitrary(generator))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let negative = self.is_negative();
        let smaller = self
            .magnitude()
            .shrink()
            .map(move |smaller| Self::from_parts(negative, smaller));
        Box::new(negative.then(|| self.abs()).into_iter().chain(smaller))
    }
}
