//! From digits to limbs.

use alloc::vec::Vec;

use super::powers::{Power, powers, tree_shape};
use super::{Radix, binary, chunk};
use crate::error::ParseError;
use crate::factor::Factor;
use crate::kernels::Kernels;
use crate::multiplier::{Multiply, join_if_large};
use crate::natural::Natural;
use crate::slices;

/// The number whose digits follow the first `sign_len` bytes of `text`.
pub(crate) fn parse<M: Multiply>(
    text: &str,
    sign_len: usize,
    radix: &Radix,
) -> Result<Natural<M>, ParseError> {
    check(text, sign_len, radix)?;
    let digits = text[sign_len..].trim_start_matches('0').as_bytes();
    if let Some(value) = small(digits, radix) {
        return Ok(Natural::from_u128(value));
    }
    let limb_count = radix.max_limbs(digits.len());
    Ok(Natural::from_limbs(match radix.digit_bits() {
        Some(digit_bits) => binary::parse(digits, digit_bits, limb_count),
        None if limb_count <= M::thresholds().parse_whole => horner(digits, radix),
        None => by_halves::<M>(digits, radix),
    }))
}

fn check(text: &str, sign_len: usize, radix: &Radix) -> Result<(), ParseError> {
    let digits = &text.as_bytes()[sign_len..];
    // The largest value is found without a branch, so good text is checked in vectors.
    let largest = digits
        .iter()
        .map(|&byte| chunk::digit_value(byte))
        .fold(0, u8::max);
    if digits.is_empty() {
        return Err(ParseError::Empty);
    }
    if u64::from(largest) < radix.value {
        return Ok(());
    }
    let radix = radix.value as u32;
    match text
        .char_indices()
        .skip(sign_len)
        .find(|(_, character)| !character.is_digit(radix))
    {
        Some((offset, character)) => Err(ParseError::InvalidDigit {
            character,
            offset,
            radix,
        }),
        None => Ok(()),
    }
}

/// The chunks, most significant first. Only the first may be short.
fn chunks<'a>(digits: &'a [u8], radix: &'a Radix) -> impl Iterator<Item = u64> + 'a {
    let (first, rest) = digits.split_at(digits.len() % radix.chunk_len);
    let pieces = core::iter::once(first).chain(rest.chunks_exact(radix.chunk_len));
    pieces.map(|piece| chunk::read(radix, piece))
}

/// The value, if it is below `2^128`.
fn small(digits: &[u8], radix: &Radix) -> Option<u128> {
    if digits.len() > radix.max_digits(128) {
        return None;
    }
    chunks(digits, radix).try_fold(0u128, |value, chunk| {
        value
            .checked_mul(radix.chunk_base.into())?
            .checked_add(chunk.into())
    })
}

/// Trimmed limbs, in quadratic time.
fn horner(digits: &[u8], radix: &Radix) -> Vec<u64> {
    let kernels = Kernels::active();
    let mut limbs = Vec::with_capacity(radix.max_limbs(digits.len()));
    chunks(digits, radix).for_each(|chunk| {
        let high = kernels.mul_limb_assign(&mut limbs, radix.chunk_base, chunk);
        if high != 0 {
            limbs.push(high);
        }
    });
    limbs
}

fn by_halves<M: Multiply>(digits: &[u8], radix: &Radix) -> Vec<u64> {
    let powers = powers::<M>(
        radix,
        tree_shape(radix, digits.len(), M::thresholds().parse_leaf),
    );
    let levels: Vec<_> = (powers.iter().rev().enumerate())
        .map(|(depth, power)| {
            (
                power,
                Factor::<M>::whole(&power.limbs[..], power.len(), 1 << depth),
            )
        })
        .collect();
    combine(digits, radix, &levels)
}

/// Trimmed limbs: the high half times the first level's power, plus the low half.
fn combine<M: Multiply>(
    digits: &[u8],
    radix: &Radix,
    levels: &[(&Power, Factor<'_, M>)],
) -> Vec<u64> {
    let [(power, factor), lower @ ..] = levels else {
        return horner(digits, radix);
    };
    let (high, low) = digits.split_at(digits.len().saturating_sub(power.digit_count));
    let (high, low) = join_if_large::<M, _, _>(
        2 * power.len(),
        || combine(high, radix, lower),
        || combine(low, radix, lower),
    );
    if high.is_empty() {
        return low;
    }
    let mut limbs = slices::zeroed(power.len() + high.len());
    factor.mul_into(&mut limbs[power.zeros..], &high);
    slices::add(Kernels::active(), &mut limbs, &low);
    limbs.truncate(slices::trim(&limbs).len());
    limbs
}
