//! Finding a common factor, and taking it out.
//!
//! The short cases are inlined, and their calls return primitives: a number that is copied just after
//! a call has written it costs as much as a short division.

use alloc::borrow::Cow;

use crate::context::{Fallible, Multiply};
use crate::kernels::slices::{join, limb_inverse, split};
use crate::kernels::{Kernels, divide_wide};
use crate::limbs::{division, gcd};
use crate::numbers::natural::Natural;

/// [`Natural::gcd`] with an error for want of memory, and with no work for an operand of 1.
#[inline(always)]
pub(super) fn gcd<M: Multiply>(a: &Natural<M>, b: &Natural<M>) -> Fallible<Natural<M>> {
    Ok(Natural::from_u128(match (a.small(), b.small()) {
        (Some(1), _) | (_, Some(1)) => 1,
        (Some(x), Some(y)) => pair_gcd(x, y),
        (Some(short @ 1..), None) => pair_gcd(short, remainder(b, short)?),
        (None, Some(short @ 1..)) => pair_gcd(short, remainder(a, short)?),
        _ => return long_gcd(a.limbs(), b.limbs()),
    }))
}

#[inline(never)]
fn pair_gcd(a: u128, b: u128) -> u128 {
    gcd::binary::gcd(Kernels::active(), a, b)
}

#[inline(always)]
fn remainder<M: Multiply>(long: &Natural<M>, divisor: u128) -> Fallible<u128> {
    #[inline(never)]
    fn by_pair<M: Multiply>(out: &mut [u64; 2], long: &[u64], divisor: [u64; 2]) -> Fallible {
        M::with_context(|cx| division::remainder(cx, out, long, &divisor))
    }
    let mut out = [0; 2];
    match split(divisor) {
        [limb, 0] => out[0] = division::remainder_by_limb(long.limbs(), limb),
        pair => by_pair::<M>(&mut out, long.limbs(), pair)?,
    }
    Ok(join(out[0], out[1]))
}

#[inline(never)]
fn long_gcd<M: Multiply>(a: &[u64], b: &[u64]) -> Fallible<Natural<M>> {
    if let (number, []) | ([], number) = (a, b) {
        return Natural::try_from_slice(number);
    }
    M::with_context(|cx| {
        let mut out = cx.take(a.len().min(b.len()))?;
        let len = gcd::gcd(cx, &mut out, a, b)?;
        Natural::try_from_slice(&out[..len])
    })
}

/// `a` without its `factor`.
#[inline(always)]
pub(super) fn cancelled<'a, M: Multiply>(
    a: &'a Natural<M>,
    factor: &Natural<M>,
) -> Fallible<Cow<'a, Natural<M>>> {
    Ok(match (a.small(), factor.small()) {
        (_, Some(1)) | (Some(0), _) => Cow::Borrowed(a),
        (Some(a), Some(factor)) => Cow::Owned(pair_quotient(a, factor).into()),
        _ => Cow::Owned(long_quotient(a.limbs(), factor.limbs())?),
    })
}

/// An exact quotient. One of a single limb is the low limb of `a` over that of the odd factor.
#[inline(never)]
fn pair_quotient(a: u128, factor: u128) -> u128 {
    match (split(a), split(factor)) {
        ([a, 0], [factor, _]) => (a / factor).into(),
        ([low, high], [factor, 0]) => {
            join(divide_wide(low, high % factor, factor).0, high / factor)
        }
        (_, [low @ (1..), _]) => {
            let twos = low.trailing_zeros();
            ((a >> twos) as u64)
                .wrapping_mul(limb_inverse((factor >> twos) as u64))
                .into()
        }
        _ => a / factor,
    }
}

#[inline(never)]
fn long_quotient<M: Multiply>(a: &[u64], factor: &[u64]) -> Fallible<Natural<M>> {
    if let (&[limb], 8..) = (factor, a.len()) {
        return Natural::try_filled(a.len(), |out| {
            division::exact_quotient_by_limb(Kernels::active(), out, a, limb);
            Ok(())
        });
    }
    Natural::computed(a.len() - factor.len() + 1, |cx, out| {
        division::exact_quotient(cx, out, a, factor)
    })
}

#[inline(always)]
pub(super) fn into_cancelled<M: Multiply>(
    a: Natural<M>,
    factor: &Natural<M>,
) -> Fallible<Natural<M>> {
    Ok(match cancelled(&a, factor)? {
        Cow::Owned(quotient) => quotient,
        Cow::Borrowed(_) => a,
    })
}
