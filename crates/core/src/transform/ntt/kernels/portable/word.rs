//! Modular arithmetic on one signed word. It has no casts or branches, so that it runs on terms too.

use core::ops::{Add, BitAnd, Div, Mul, Shl, Shr, Sub};

/// The operators of a signed integer.
pub trait Signed:
    Copy
    + From<i64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + BitAnd<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
}

/// One of 64 bits.
pub trait Word: Signed {
    /// One of 128 bits.
    type Wide: Signed + From<Self>;

    fn low(wide: Self::Wide) -> Self;
    fn wrapping_mul(self, other: Self) -> Self;
    fn wrapping_sub(self, other: Self) -> Self;

    #[inline(always)]
    fn wide(self) -> Self::Wide {
        self.into()
    }
}

impl Signed for i64 {}
impl Signed for i128 {}

#[rustfmt::skip]
impl Word for i64 {
    type Wide = i128;

    #[inline(always)] fn low(wide: i128) -> i64 { wide as i64 }
    #[inline(always)] fn wrapping_mul(self, other: i64) -> i64 { i64::wrapping_mul(self, other) }
    #[inline(always)] fn wrapping_sub(self, other: i64) -> i64 { i64::wrapping_sub(self, other) }
}

#[inline(always)]
fn high<W: Word>(a: W, b: W) -> W {
    W::low((a.wide() * b.wide()) >> 64)
}

#[inline(always)]
pub fn reduce<W: Word>(p: W, a: W) -> W {
    // Adding a half rounds the quotient to the nearest.
    a - ((a + W::from(1 << 47)) >> 48) * p
}

#[inline(always)]
pub fn canonical<W: Word>(p: W, a: W) -> W {
    let near = reduce(p, a);
    near + (near >> 63 & p)
}

/// The residue nearest zero, and that times `2^64 / p`.
#[inline(always)]
pub fn twiddle<W: Word>(p: W, a: W) -> [W; 2] {
    let centred = a - (((p >> 1) - a) >> 63 & p);
    [centred, W::low((centred.wide() << 64) / p.wide())]
}

#[inline(always)]
pub fn mul<W: Word>(p: W, a: W, [w, quotient]: [W; 2]) -> W {
    // `quotient` is off by under 1 and `|a| < 2^52`, so the multiple is the floor of a number
    // within `2^-12` of `a * w / p`: the result is above `-0.001p` and within a unit.
    a.wrapping_mul(w)
        .wrapping_sub(high(a, quotient).wrapping_mul(p))
}

#[inline(always)]
pub fn mul_add<W: Word>(sum: W::Wide, a: W, b: W) -> W::Wide {
    sum + a.wide() * b.wide()
}

#[inline(always)]
pub fn reduce_sum<W: Word>(p: W, inverse: W, sum: W::Wide) -> W {
    // Montgomery: take off the multiple of `p` with the same low word.
    W::low(sum >> 64) - high(W::low(sum).wrapping_mul(inverse), p)
}
