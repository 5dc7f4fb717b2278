//! From digits to limbs.

use alloc::vec::Vec;

use super::powers::{Power, powers, tree_shape};
use super::{Radix, binary, chunk};
use crate::context::{Multiply, join_if_large};
use crate::error::ParseError;
use crate::kernels::Kernels;
use crate::limbs::factor::Factor;
use crate::limbs::slices;
use crate::numbers::natural::Natural;

/// The number whose digits follow the first `sign_len` bytes of `text`.
#[inline]
pub(crate) fn parse<M: Multiply>(
    text: &str,
    sign_len: usize,
    radix: &Radix,
) -> Result<Natural<M>, ParseError> {
    match small(&text.as_bytes()[sign_len..], radix) {
        Some(value) => Ok(Natural::from_u128(value)),
        None => long(text, sign_len, radix),
    }
}

/// [`parse`] for what [`small`] leaves.
#[inline(never)]
fn long<M: Multiply>(text: &str, sign_len: usize, radix: &Radix) -> Result<Natural<M>, ParseError> {
    let digits = &text.as_bytes()[sign_len..];
    if digits.is_empty() || !chunk::all_digits(radix, digits) {
        return Err(error(text, sign_len, radix));
    }
    let digits = text[sign_len..].trim_start_matches('0').as_bytes();
    if let Some(value) = small(digits, radix) {
        return Ok(Natural::from_u128(value));
    }
    let limb_count = radix.max_limbs(digits.len());
    Ok(Natural::from_limbs(match radix.digit_bits() {
        Some(_) => binary::parse(digits, radix, limb_count),
        None if limb_count <= M::thresholds().parse_whole => horner(digits, radix),
        None => by_halves::<M>(digits, radix),
    }))
}

/// What is wrong with digits that are missing or not all valid.
#[cold]
fn error(text: &str, sign_len: usize, radix: &Radix) -> ParseError {
    let radix = radix.value as u32;
    let mut characters = text.char_indices().skip(sign_len);
    match characters.find(|(_, character)| !character.is_digit(radix)) {
        Some((offset, character)) => ParseError::InvalidDigit {
            character,
            offset,
            radix,
        },
        None => ParseError::Empty,
    }
}

/// The value of a few valid digits, if it is below `2^128`.
#[inline(never)]
fn small(digits: &[u8], radix: &Radix) -> Option<u128> {
    radix.specialised(
        #[inline(always)]
        |radix| {
            let few = (1..=radix.max_digits(128)).contains(&digits.len());
            if !few || !chunk::all_digits(radix, digits) {
                return None;
            }
            let mut value = u128::from(chunk::read_head(radix, digits));
            for &group in digits.as_rchunks().1 {
                value = (value.checked_mul(radix.value.pow(8).into())?)
                    .checked_add(chunk::read_group(radix, group).into())?;
            }
            Some(value)
        },
    )
}

/// Trimmed limbs, in quadratic time.
fn horner(digits: &[u8], radix: &Radix) -> Vec<u64> {
    let kernels = Kernels::active();
    let mut limbs = Vec::with_capacity(radix.max_limbs(digits.len()));
    radix.specialised(
        #[inline(always)]
        |radix| {
            let (first, rest) = digits.split_at(digits.len() % radix.chunk_len);
            limbs.extend(Some(chunk::read(radix, first)).filter(|&chunk| chunk != 0));
            for piece in rest.chunks_exact(radix.chunk_len) {
                let chunk = chunk::read(radix, piece);
                let high = kernels.mul_limb_assign(&mut limbs, radix.chunk_base, chunk);
                if high != 0 {
                    limbs.push(high);
                }
            }
        },
    );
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
