//! What a root of degree 3 or more leaves.

use super::root;
use crate::context::{Context, Fallible};
use crate::kernels::slices;
use crate::limbs::power;

/// [`root`], on its terms, and `remainder = a - root^degree`, in as many limbs as `a`.
pub fn root_rem(
    cx: &Context<'_>,
    out: &mut [u64],
    remainder: &mut [u64],
    a: &[u64],
    degree: u32,
) -> Fallible {
    root(cx, out, a, degree)?;
    let (base, exponent) = (slices::trim(out), degree.into());
    let mut whole = cx.take(power::power_len(base, exponent)?)?;
    power::power(cx, &mut whole, base, exponent)?;
    remainder.copy_from_slice(a);
    slices::sub(cx.kernels, remainder, slices::trim(&whole));
    Ok(())
}
