//! Digits as values rather than characters, in any radix from 2 to 256, the highest first.
//!
//! Up to radix 36 this translates to the characters of the other files. Past that, a number is
//! halved at the squares of squares of a chunk's base.

use super::{Radix, chunk, parse, print};
use crate::context::{Context, Fallible};
use crate::kernels::slices;
use crate::limbs::division::{self, LimbDivisor};

/// The most limbs that are converted in quadratic time.
const LEAF: usize = 24;

/// `2^64 / log2(radix)`, rounded up, and right to 55 bits. That of 2 saturates.
static DIGITS_PER_BIT: [u64; 257] = {
    let (mut table, mut radix) = ([u64::MAX; 257], 3);
    while radix < table.len() {
        let log = super::log2(radix as u64, 60);
        (table[radix], radix) = ((1u128 << 124).div_ceil(log as u128) as u64, radix + 1);
    }
    table
};

/// `bits / log2(radix)`, rounded down from a little above.
#[inline]
pub fn digits_in(bits: u64, radix: u32) -> u64 {
    match radix {
        2 => bits,
        _ => slices::split(slices::wide(bits, DIGITS_PER_BIT[radix as usize]))[1],
    }
}

/// How many digits trimmed limbs have, or one more. In a power of two it is just as many.
#[inline]
pub fn digits_for(limbs: &[u64], radix: u32) -> usize {
    let bits = slices::bits(limbs).saturating_sub(radix.is_power_of_two().into());
    digits_in(bits, radix) as usize + 1
}

/// At least as many limbs as a number of `digit_count` digits has.
#[inline]
pub fn limbs_for(digit_count: usize, radix: u32) -> usize {
    match Radix::new(radix) {
        Ok(radix) => radix.max_limbs(digit_count),
        Err(_) => digit_count.div_ceil(Chunk::of(radix).len),
    }
}

/// Fills `out` with the digits of trimmed limbs, after as many zeros as that takes.
pub fn print_values(cx: &Context<'_>, out: &mut [u8], limbs: &[u64], radix: u32) -> Fallible {
    if let Ok(radix) = Radix::new(radix) {
        print(cx, out, limbs, radix)?;
        out.iter_mut().for_each(|it| *it = chunk::digit_value(*it));
        return Ok(());
    }
    if radix.is_power_of_two() {
        for (index, digit) in (0..).zip(out.iter_mut().rev()) {
            let window = slices::window(limbs, index * u64::from(radix.ilog2()));
            *digit = (window % u64::from(radix)) as u8;
        }
        return Ok(());
    }
    let (chunk, count) = (Chunk::of(radix), out.len());
    chunk.with_powers(cx, count, &mut |top| chunk.print(cx, out, limbs, top))
}

/// Fills `out`, of [`limbs_for`] limbs, with the value of one or more digits, which it uses up.
pub fn parse_values(cx: &Context<'_>, out: &mut [u64], digits: &mut [u8], radix: u32) -> Fallible {
    if let Ok(radix) = Radix::new(radix) {
        (digits.iter_mut()).for_each(|it| *it += if *it < 10 { b'0' } else { b'a' - 10 });
        return parse(cx, out, digits, radix);
    }
    if radix.is_power_of_two() {
        out.fill(0);
        for (index, &digit) in digits.iter().rev().enumerate() {
            let start = index * radix.ilog2() as usize;
            let parts = slices::split(u128::from(digit) << (start % 64));
            (out[start / 64..].iter_mut().zip(parts)).for_each(|(limb, part)| *limb |= part);
        }
        return Ok(());
    }
    let chunk = Chunk::of(radix);
    chunk.with_powers(cx, digits.len(), &mut |top| {
        chunk.parse(cx, out, digits, top)
    })
}

/// The most digits that fit a limb.
#[derive(Clone, Copy)]
struct Chunk {
    radix: u64,
    len: usize,
    /// `radix^len`.
    base: u64,
}

/// The base to the power `chunks`, and its square root.
struct Power<'a> {
    limbs: &'a [u64],
    chunks: usize,
    root: Option<&'a Power<'a>>,
}

type Work<'a> = dyn FnMut(&Power<'_>) -> Fallible + 'a;

impl Power<'_> {
    /// The greatest power on the way down that splits so many chunks, if they are more than a leaf.
    fn splitting(&self, chunks: usize) -> Option<&Self> {
        let mut powers = core::iter::successors(Some(self), |power| power.root);
        powers.find(|power| chunks > power.chunks.max(LEAF))
    }
}

impl Chunk {
    fn of(radix: u32) -> Chunk {
        let (radix, len) = (u64::from(radix), digits_in(63, radix) as u32);
        let (len, base) = match radix.checked_pow(len + 1) {
            Some(base) => (len as usize + 1, base),
            None => (len as usize, radix.pow(len)),
        };
        Chunk { radix, len, base }
    }

    /// Runs `work` on a power that has at least half of `digit_count` digits, if they need halving.
    fn with_powers(self, cx: &Context<'_>, digit_count: usize, work: &mut Work<'_>) -> Fallible {
        fn rise(cx: &Context<'_>, root: &Power, chunks: usize, work: &mut Work<'_>) -> Fallible {
            if chunks <= LEAF.max(2 * root.chunks) {
                return work(root);
            }
            let square = cx.product(root.limbs, root.limbs)?;
            let power = Power {
                limbs: slices::trim(&square),
                chunks: 2 * root.chunks,
                root: Some(root),
            };
            rise(cx, &power, chunks, work)
        }
        let base = Power {
            limbs: &[self.base],
            chunks: 1,
            root: None,
        };
        rise(cx, &base, digit_count.div_ceil(self.len), work)
    }

    fn print(self, cx: &Context<'_>, out: &mut [u8], limbs: &[u64], top: &Power) -> Fallible {
        let Some(power) = top.splitting(out.len().div_ceil(self.len)) else {
            let mut rest = cx.take(limbs.len())?;
            rest.copy_from_slice(limbs);
            let (divisor, mut len) = (LimbDivisor::new(self.base), limbs.len());
            for digits in out.rchunks_mut(self.len) {
                let [mut value] = divisor.divide(&mut rest[..len]);
                len = slices::trim(&rest[..len]).len();
                for digit in digits.iter_mut().rev() {
                    (*digit, value) = ((value % self.radix) as u8, value / self.radix);
                }
            }
            return Ok(());
        };
        let (high_out, low_out) = out.split_at_mut(out.len() - power.chunks * self.len);
        if limbs.len() < power.limbs.len() {
            high_out.fill(0);
            return self.print(cx, low_out, limbs, power);
        }
        let mut parts = cx.take(limbs.len() + 1)?;
        let (low, high) = parts.split_at_mut(power.limbs.len());
        division::div_rem(cx, high, low, limbs, power.limbs)?;
        self.print(cx, high_out, slices::trim(high), power)?;
        self.print(cx, low_out, slices::trim(low), power)
    }

    /// `out` has a limb for each chunk.
    fn parse(self, cx: &Context<'_>, out: &mut [u64], digits: &[u8], top: &Power) -> Fallible {
        let Some(power) = top.splitting(out.len()) else {
            for (len, piece) in digits.rchunks(self.len).rev().enumerate() {
                let value = (piece.iter()).fold(0, |sum, &it| sum * self.radix + u64::from(it));
                out[len] = (cx.kernels).mul_limb_assign(&mut out[..len], self.base, value);
            }
            return Ok(());
        };
        let (high, low) = digits.split_at(digits.len() - power.chunks * self.len);
        let (low_out, high_out) = out.split_at_mut(power.chunks);
        self.parse(cx, low_out, low, power)?;
        self.parse(cx, high_out, high, power)?;
        let product = cx.product(slices::trim(high_out), power.limbs)?;
        high_out.fill(0);
        slices::add(cx.kernels, out, &product);
        Ok(())
    }
}
