//! From limbs to digits, by division.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::powers::{Power, powers, tree_shape};
use super::{Radix, binary, chunk, fractions};
use crate::context::{Multiply, join_if_large};
use crate::limbs::slices;

/// A sign if `negative`, and the digits of trimmed limbs.
pub(crate) fn print<M: Multiply>(negative: bool, limbs: &[u64], radix: &Radix) -> String {
    if let (10, &[limb]) = (radix.value, limbs) {
        let mut digits = chunk::decimal(limb);
        let (digits, first) = (digits.as_flattened_mut(), 23 - limb.ilog10() as usize);
        digits[first - 1] = b'-';
        return ascii(digits[first - usize::from(negative)..].to_vec());
    }
    let (thresholds, bits) = (M::thresholds(), slices::bits(limbs));
    if let Some(digit_bits) = radix.digit_bits() {
        let digit_count = usize::try_from(bits.max(1).div_ceil(digit_bits.into()));
        return text(negative, digit_count.unwrap_or(usize::MAX), |out| {
            binary::print(out, limbs, digit_bits)
        });
    }
    let digit_count = radix.max_digits(bits);
    if limbs.len() <= thresholds.print_whole {
        return text(negative, digit_count, |out| by_chunks(out, limbs, radix));
    }

    let use_fractions = limbs.len() >= thresholds.print_fractions;
    let leaf_limbs = if use_fractions {
        thresholds.fraction_leaf
    } else {
        thresholds.print_leaf
    };
    let (levels, leaf_digits) = tree_shape(radix, digit_count, leaf_limbs);
    let powers = powers::<M>(radix, (levels, leaf_digits));
    text(negative, leaf_digits << levels, |out| {
        if use_fractions {
            fractions::print::<M>(out, limbs, radix, &powers);
        } else {
            by_halves::<M>(out, limbs, radix, &powers);
        }
    })
}

/// Has `fill` write over `width` zero digits, then trades the leading zeros for the sign.
fn text(negative: bool, width: usize, fill: impl FnOnce(&mut [u8])) -> String {
    let sign_len = usize::from(negative);
    let mut bytes = vec![b'0'; sign_len + width];
    fill(&mut bytes[sign_len..]);

    let first = bytes
        .iter()
        .position(|&digit| digit != b'0')
        .unwrap_or(bytes.len() - 1);
    if first > sign_len {
        bytes.drain(sign_len..first);
    }
    if negative {
        bytes[0] = b'-';
    }
    ascii(bytes)
}

#[inline]
fn ascii(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).expect("digits are ASCII")
}

/// Writes a number that fits over the zero digits in `out`, in quadratic time.
fn by_chunks(out: &mut [u8], limbs: &[u64], radix: &Radix) {
    const AT_ONCE: usize = 3;
    slices::with_scratch(limbs.len(), |rest| {
        rest.copy_from_slice(limbs);
        radix.specialised(
            #[inline(always)]
            |radix| {
                let mut len = rest.len();
                let mut pieces = out.rchunks_mut(radix.chunk_len);
                while len > 0 {
                    let chunks = radix.chunk_divisor.divide::<AT_ONCE>(&mut rest[..len]);
                    for (chunk, digits) in chunks.into_iter().zip(&mut pieces) {
                        chunk::write(radix, digits, chunk);
                    }
                    len = slices::trim(&rest[..len]).len();
                }
            },
        );
    });
}

/// Writes a number below the square of the last power over the zero digits in `out`.
fn by_halves<M: Multiply>(out: &mut [u8], limbs: &[u64], radix: &Radix, powers: &[Power]) {
    let [lower @ .., power] = powers else {
        return by_chunks(out, limbs, radix);
    };
    let (high, low) = halves(limbs, power, |upper| {
        slices::div_rem::<M>(upper, &power.limbs)
    });
    let (high_out, low_out) = out.split_at_mut(power.digit_count);
    join_if_large::<M, _, _>(
        limbs.len(),
        || by_halves::<M>(high_out, &high, radix, lower),
        || by_halves::<M>(low_out, &low, radix, lower),
    );
}

/// The trimmed quotient and remainder of `limbs` by `power`, given a division by its `limbs`.
pub(super) fn halves(
    limbs: &[u64],
    power: &Power,
    div_rem: impl FnOnce(&[u64]) -> (Vec<u64>, Vec<u64>),
) -> (Vec<u64>, Vec<u64>) {
    if limbs.len() < power.len() {
        return (Vec::new(), limbs.to_vec());
    }
    let (bottom, upper) = limbs.split_at(power.zeros);
    let (mut high, middle) = div_rem(upper);
    let mut low = [bottom, &middle].concat();
    high.truncate(slices::trim(&high).len());
    low.truncate(slices::trim(&low).len());
    (high, low)
}
