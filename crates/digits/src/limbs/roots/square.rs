//! Perfect squares. All but one in 2,000 other numbers show it in their low bits or in small residues.

use super::{small_sqrt, sqrt_rem};
use crate::context::{Context, Fallible};
use crate::kernels::slices::{self, split};
use crate::limbs::bits::run_len;

/// Whether the trimmed `a` is a square.
pub fn is_square(cx: &Context<'_>, a: &[u64]) -> Fallible<bool> {
    quick_is_square(a).map_or_else(|| leaves_no_remainder(cx, a), Ok)
}

/// [`is_square`], if that takes no long root.
#[inline]
pub fn quick_is_square(a: &[u64]) -> Option<bool> {
    let a = above_zeros(a);
    let Some(&(mut low)) = a.first() else {
        return Some(true);
    };
    if low == 0 {
        low = a[1];
    }
    // The odd part of a square is 1 modulo 8. At the top of a limb, some of those bits are not seen.
    let twos = low.trailing_zeros();
    if (twos % 2 != 0) | (low >> twos & 7 != 1) {
        return Some(false);
    }
    match slices::to_u128(a) {
        Some(value) => Some(is_small_square(value)),
        None => (!has_residues_of_square(a)).then_some(false),
    }
}

/// The limbs without an even count of low zeros.
#[inline]
fn above_zeros(a: &[u64]) -> &[u64] {
    match a {
        [0, 0, ..] => &a[run_len(a, 0) & !1..],
        _ => a,
    }
}

#[inline]
fn is_small_square(value: u128) -> bool {
    are_squares(fold(value), 2) && u128::from(small_sqrt(value)).pow(2) == value
}

fn leaves_no_remainder(cx: &Context<'_>, a: &[u64]) -> Fallible<bool> {
    let a = above_zeros(a);
    let mut room = cx.take(2 * a.len().div_ceil(2) + 1)?;
    let (root, remainder) = room.split_at_mut(a.len().div_ceil(2));
    sqrt_rem(cx, root, remainder, a)?;
    Ok(run_len(remainder, 0) == remainder.len())
}

/// Coprime factors of `2^48 - 1`, those with the fewest squares first.
const MODULI: [u64; 7] = [63, 65, 17, 97, 241, 257, 673];

/// For each modulus, a bit for each residue, which is set for the squares.
static SQUARES: [[u64; 11]; MODULI.len()] = {
    let (mut table, mut index) = ([[0; 11]; MODULI.len()], 0);
    while index < MODULI.len() {
        let mut root = 0;
        while root < MODULI[index] {
            let square = root * root % MODULI[index];
            table[index][square as usize / 64] |= 1 << (square % 64);
            root += 1;
        }
        index += 1;
    }
    table
};

/// Whether `residue` is a square modulo the first `count` moduli.
#[inline(always)]
fn are_squares(residue: u64, count: usize) -> bool {
    let is_square = |index: usize| {
        let rest = residue % MODULI[index];
        SQUARES[index][rest as usize / 64] >> (rest % 64) & 1 == 1
    };
    (0..count).all(is_square)
}

/// A number below `2^50` that is congruent modulo `2^48 - 1`.
#[inline]
fn fold(value: u128) -> u64 {
    let piece = |start: u32| split(value >> start)[0] % (1 << 48);
    piece(0) + piece(48) + piece(96)
}

fn has_residues_of_square(a: &[u64]) -> bool {
    // Modulo 2^48 - 1, limbs have the weights 1, 2^16 and 2^32 in turn. No count of limbs that fits
    // in memory overflows a sum.
    let ((groups, rest), mut sums) = (a.as_chunks::<3>(), [0u128; 3]);
    let mut add = |group: &[u64]| {
        let terms = sums.iter_mut().zip(group);
        terms.for_each(|(sum, &limb)| *sum += u128::from(limb));
    };
    groups.iter().for_each(|group| add(group));
    add(rest);
    let [low, middle, high] = sums.map(|sum| u128::from(fold(sum)));
    are_squares(fold(low + (middle << 16) + (high << 32)), MODULI.len())
}
