//! From coefficients to limbs: scaling, rounding and carrying.
//!
//! Eight digits of `BITS` bits are `BITS` whole bytes. So each lane takes eight neighbouring
//! coefficients and carries along them; then one addition takes in the carry of the lane before.
//!
//! Adding a double just above `2^52` rounds a coefficient, and leaves the bits of that double plus
//! the coefficient. Those bits are chosen to be `K * (2^BITS - 1)`. Summed over the digits that
//! telescopes, to `K` more in the last carry and `K` less in the first, so no value is negative and
//! nothing has to be masked or subtracted.

use digits::arch::{Vectors, unroll};

use super::complex::{Stored, vectors};
use crate::transform::fft::bound::{COEFFICIENT_BITS, WIDEST};

/// Which parts of the coefficients: the low half of the digits, or the high half.
#[derive(Clone, Copy)]
pub enum Half {
    Real,
    Imaginary,
}

/// What the bytes of a tile of eight vectors take, with the excess of their last store.
const ROOM: usize = 8 * WIDEST + 8;

/// For each lane, three words of digits and the carry out of them.
type Carried<const L: usize> = [[u64; L]; 4];

/// `K`
const fn bias(bits: usize) -> u64 {
    (((1u64 << 52) as f64).to_bits() + (1 << COEFFICIENT_BITS)).div_ceil((1 << bits) - 1)
}

#[inline(always)]
fn carry_in_lanes<V: Vectors<L>, const L: usize, const BITS: usize>(
    v: V,
    tile: &[Stored<L>; 8],
    half: Half,
    scale: V::Vector,
) -> Carried<L> {
    let mask = (1 << BITS) - 1;
    let (rounder, mask) = (v.splat(const { bias(BITS) } * mask), v.splat(mask));
    let (mut words, mut carry) = ([v.splat(0); 4], v.splat(0));
    unroll!(square < const 8 / L => {
        let mut rows = [scale; L];
        unroll!(i < const L => {
            let values = v.vector(tile[(i * 8 / L + square) % 8][half as usize]);
            rows[i % L] = v.add_mul(rounder, values, scale);
        });
        let columns = v.transpose(rows);
        unroll!(i < const L => {
            let (sum, place) = (v.add(columns[i % L], carry), (square * L + i) * BITS);
            let (digit, word) = (v.and(sum, mask), place / 64 % 3);
            words[word] = v.add(words[word], v.shl(digit, place % 64));
            if place % 64 + BITS > 64 {
                words[word + 1] = v.shr(digit, 64 - place % 64);
            }
            carry = v.shr(sum, BITS);
        });
    });
    [
        v.words(words[0]),
        v.words(words[1]),
        v.words(words[2]),
        v.words(carry),
    ]
}

/// Writes the bytes of each lane in turn, and returns the carry out of the last.
#[inline(always)]
fn write<const L: usize, const BITS: usize>(
    [low, middle, high, carries]: &Carried<L>,
    mut carry: u64,
    to: &mut [u8; ROOM],
) -> u64 {
    unroll!(lane < const L => {
        let (lane, to) = (lane % L, &mut to[lane % L * BITS..]);
        let (first, overflow) = low[lane].overflowing_add(carry);
        let mut rest = u128::from(middle[lane]);
        if BITS > 16 {
            rest |= u128::from(high[lane]) << 64;
        }
        carry = carries[lane];
        if overflow {
            core::hint::cold_path();
            rest = core::hint::black_box(rest + 1);
            carry += (rest >> (8 * BITS - 64)) as u64;
        }
        to[..8].copy_from_slice(&first.to_le_bytes());
        to[8..16].copy_from_slice(&(rest as u64).to_le_bytes());
        if BITS > 16 {
            to[16..24].copy_from_slice(&((rest >> 64) as u64).to_le_bytes());
        }
    });
    carry
}

/// Writes `carry` plus the sum of `c[j] * 2^(j * BITS)` to `out`, as far as it has room, where `c`
/// is one half of `values`, divided by `2^levels` and rounded. If `out` has room for all the
/// digits, it returns the carry out of them.
#[inline(always)]
pub fn pack<V: Vectors<L>, const L: usize, const BITS: usize>(
    v: V,
    values: &[u64],
    half: Half,
    levels: u32,
    carry: i64,
    out: &mut [u8],
) -> i64 {
    let scale = v.splat(u64::from(1023 - levels) << 52);
    let mut carry = const { bias(BITS) }.wrapping_add_signed(carry);
    let tiles = &vectors::<L>(values).as_chunks::<8>().0[..out.len().div_ceil(L * BITS)];
    // The scalar units write one tile while the vector units work on the next.
    let mut ring = [[[0; L]; 4]; 2];
    for next in 0..=tiles.len() {
        if let Some(tile) = tiles.get(next) {
            ring[next % 2] = carry_in_lanes::<V, L, BITS>(v, tile, half, scale);
        }
        let Some(index) = next.checked_sub(1) else {
            continue;
        };
        let (carried, rest) = (&ring[index % 2], &mut out[index * L * BITS..]);
        carry = match rest.first_chunk_mut() {
            Some(room) => write::<L, BITS>(carried, carry, room),
            None => write_last::<L, BITS>(carried, carry, rest),
        };
    }
    carry.wrapping_sub(const { bias(BITS) }).cast_signed()
}

/// [`write()`] near the end of the output.
#[inline(never)]
fn write_last<const L: usize, const BITS: usize>(
    carried: &Carried<L>,
    carry: u64,
    to: &mut [u8],
) -> u64 {
    let (mut room, len) = ([0; ROOM], to.len().min(L * BITS));
    let carry = write::<L, BITS>(carried, carry, &mut room);
    to[..len].copy_from_slice(&room[..len]);
    carry
}
