//! A power modulo a number: at once, by a few products, or in a ring.

use super::even::Even;
use super::ring::{Home, Ring};
use super::word::{low_pair, pair_power};
use super::{KeptModulus, folding, limb_power, remainder, sliding_window};
use crate::context::{Context, Fallible};
use crate::kernels::slices;
use crate::limbs::power as whole;

/// A modulus in a form that costs something to enter and to leave, but less for each product.
pub(super) enum Powers<'a> {
    Odd(Ring<'a>),
    Even(Even<'a>),
}

impl<'a> Powers<'a> {
    /// The form for about so many `products`, if one beats [`Ring::plain`].
    #[inline]
    pub(super) fn new(
        cx: &Context<'_>,
        home: Home<'a>,
        modulus: &[u64],
        products: u64,
    ) -> Fallible<Option<Self>> {
        Ok(match *modulus {
            [_] => None,
            [low, ..] if low % 2 == 1 => {
                Ring::montgomery(cx, home, modulus, products)?.map(Powers::Odd)
            }
            [_, _] => None,
            // Splitting off less than a limb only serves to reach Montgomery's method.
            [low, ..] if low != 0 && modulus.len() >= cx.thresholds.barrett_power => None,
            _ => Some(Powers::Even(Even::new(cx, home, modulus, products)?)),
        })
    }

    fn power(&self, cx: &Context<'_>, out: &mut [u64], base: &[u64], exponent: &[u64]) -> Fallible {
        match self {
            Powers::Odd(ring) => ring.power(cx, out, base, exponent),
            Powers::Even(even) => even.power(cx, out, base, exponent),
        }
    }
}

/// The fewest limbs that [`power`] can write to. A short power needs fewer than a long modulus has.
#[inline]
pub fn power_len(base: &[u64], exponent: &[u64], modulus: &[u64]) -> usize {
    let bits = match (base, exponent) {
        ([] | [1], _) | (_, []) => 1,
        (_, &[exponent]) => slices::bits(base).saturating_mul(exponent),
        _ => u64::MAX,
    };
    bits.div_ceil(64).min(modulus.len() as u64) as usize
}

/// `out = base^exponent` modulo `modulus`, where zero to the power zero is one. `out` has at least
/// [`power_len`] limbs, and no more than the modulus.
#[inline]
pub fn power(
    cx: &Context<'_>,
    out: &mut [u64],
    base: &[u64],
    exponent: &[u64],
    modulus: &[u64],
) -> Fallible {
    raise(cx, out, base, exponent, modulus, None)
}

/// [`power`], with the work on the modulus if that has been done.
pub(super) fn raise(
    cx: &Context<'_>,
    out: &mut [u64],
    base: &[u64],
    exponent: &[u64],
    modulus: &[u64],
    kept: Option<&KeptModulus>,
) -> Fallible {
    if let [modulus] = *modulus {
        out[0] = limb_power(base, exponent, modulus);
        return Ok(());
    }
    let mut reduced;
    let base = match exponent {
        [] => &[1],
        _ if slices::compare(base, modulus).is_lt() => base,
        _ => {
            reduced = cx.take(modulus.len())?;
            remainder(cx, &mut reduced, base, modulus)?;
            slices::trim(&reduced)
        }
    };
    if matches!(base, [] | [1]) || is_one_below(base, modulus) {
        let stays = base.is_empty() || slices::window(exponent, 0) % 2 == 1;
        slices::assign(out, if stays { base } else { &[1] });
        return Ok(());
    }
    if base[0].is_multiple_of(2) && folding::is_power_of_two(modulus) {
        let zeros = slices::low_zeros(base);
        let twos = 64 * zeros as u64 + u64::from(base[zeros].trailing_zeros());
        if exponent.len() > 1 || twos.saturating_mul(exponent[0]) >= slices::bits(modulus) - 1 {
            out.fill(0);
            return Ok(());
        }
    }
    if let [low, high] = *modulus {
        let power = pair_power(cx, low_pair(base), exponent, slices::join(low, high))?;
        slices::assign(out, &slices::split(power));
        return Ok(());
    }
    if let [exponent] = *exponent
        && let Some(steps) = few_steps(base, exponent, modulus)
    {
        return by_steps(cx, out, base, (exponent, steps), modulus, kept);
    }
    match kept.map(|kept| (&kept.powers, &kept.plain)) {
        Some((Some(powers), _)) => powers.power(cx, out, base, exponent),
        Some((None, plain)) => plain.power(cx, out, base, exponent),
        None => in_new_ring(cx, out, base, exponent, modulus),
    }
}

/// Whether `a + 1 == modulus`, where that sum does not lengthen `a`.
fn is_one_below(a: &[u64], modulus: &[u64]) -> bool {
    let mut carry = true;
    let matches = |(&limb, &sum): (&u64, &u64)| {
        let next;
        (next, carry) = limb.overflowing_add(carry.into());
        next == sum
    };
    a.len() == modulus.len() && a.iter().zip(modulus).all(matches)
}

/// The top bits of the exponent raise a short base to the length of the modulus, at little cost.
/// This is the count of its other bits, if they are too few to pay for a ring.
fn few_steps(base: &[u64], exponent: u64, modulus: &[u64]) -> Option<u32> {
    let fits = slices::bits(modulus) / slices::bits(base);
    let steps = exponent.ilog2().saturating_sub(fits.ilog2());
    let steps = steps + u32::from(exponent >> steps > fits);
    let products = steps + (exponent % (1 << steps)).count_ones();
    // A product here may cost three of a ring's. The ring makes whole products for the top bits too,
    // and entering and leaving it costs about as much as two more of these.
    (2 * products <= exponent.ilog2() - steps + 4).then_some(steps)
}

/// A whole power for all but the low `steps` bits of the exponent, then one bit at a time.
fn by_steps(
    cx: &Context<'_>,
    out: &mut [u64],
    base: &[u64],
    (exponent, steps): (u64, u32),
    modulus: &[u64],
    kept: Option<&KeptModulus>,
) -> Fallible {
    let (len, top) = (out.len(), exponent >> steps);
    let whole_len = whole::power_len(base, top)?;
    let reduction = if steps > 0 {
        Ring::entry_len(cx, len)
    } else {
        0
    };
    cx.reserve(
        3 * whole_len.max(len) + reduction + cx.mul_scratch(len, len),
        |cx| {
            let mut spare = cx.take(whole_len.max(len))?;
            if top == 1 {
                slices::assign(out, base);
            } else {
                whole::power(cx, &mut spare[..whole_len], base, top)?;
                remainder(cx, out, &spare[..whole_len], modulus)?;
            }
            let mut multiply = |factor: Option<&[u64]>| {
                spare[..len].copy_from_slice(out);
                let a = slices::trim(&spare[..len]);
                match (kept, factor.unwrap_or(a)) {
                    (Some(kept), b) => kept.plain.product(cx, out, a, b),
                    (None, b) => remainder(cx, out, &cx.product(a, b)?, modulus),
                }
            };
            for step in (0..steps).rev() {
                multiply(None)?;
                if exponent >> step & 1 == 1 {
                    multiply(Some(base))?;
                }
            }
            Ok(())
        },
    )
}

/// Does only the work on the modulus that this one power needs, all in scratch.
fn in_new_ring(
    cx: &Context<'_>,
    out: &mut [u64],
    base: &[u64],
    exponent: &[u64],
    modulus: &[u64],
) -> Fallible {
    let products = slices::bits(exponent);
    let residues = sliding_window::residues(base, exponent, modulus.len());
    let mut len = Ring::scratch_len(
        cx,
        &modulus[slices::low_zeros(modulus)..],
        products,
        residues,
    );
    if modulus[0].is_multiple_of(2) {
        len += Even::scratch_len(cx, modulus, residues);
    }
    cx.reserve(len, |cx| {
        let home = Home::Scratch(cx);
        match &Powers::new(cx, home, modulus, products)? {
            Some(powers) => powers.power(cx, out, base, exponent),
            None => Ring::plain(cx, home, modulus)?.power(cx, out, base, exponent),
        }
    })
}
