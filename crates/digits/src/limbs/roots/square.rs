//! Perfect squares. All but one in 2,000 other numbers show it in their low bits or in small residues.

use super::{small_sqrt, sqrt, sqrt_rem};
use crate::arch::Vectors;
use crate::context::{Context, Fallible};
use crate::kernels::slices::{self, split};
use crate::kernels::{Kernels, unroll};
use crate::limbs::bits::run_len;
use crate::limbs::pass::Pass;

/// Whether the trimmed `a` is a square.
pub fn is_square(cx: &Context<'_>, a: &[u64]) -> Fallible<bool> {
    quick_is_square(a).map_or_else(|| has_whole_root(cx, a), Ok)
}

/// [`is_square`], if that takes no long root.
#[inline]
pub fn quick_is_square(a: &[u64]) -> Option<bool> {
    let a = above_zeros(a);
    if let Some(value) = slices::to_u128(a) {
        return Some(is_small_square(value));
    }
    let residue = || {
        if a.len() < 32 {
            fold(a)
        } else {
            Fold(a).run(Kernels::active())
        }
    };
    let passes = ends_as_square(a[0], a[1]) && are_squares::<{ MODULI.len() }>(residue());
    (!passes).then_some(false)
}

/// [`is_square`] for two limbs.
#[inline]
pub fn is_small_square(value: u128) -> bool {
    if value == 0 {
        return true;
    }
    let limbs @ [low, high] = split(value);
    let passes = ends_as_square(low, high) && are_squares::<2>(fold(&limbs));
    passes && u128::from(small_sqrt(value)).pow(2) == value
}

/// Whether the two lowest limbs can be those of a square, whose odd part is 1 modulo 8.
#[inline(always)]
fn ends_as_square(low: u64, high: u64) -> bool {
    let limb = if low == 0 { high } else { low };
    let twos = limb.trailing_zeros();
    limb.wrapping_shr(twos) & 6 | u64::from(twos % 2) == 0
}

/// The limbs without an even count of low zeros.
#[inline]
fn above_zeros(a: &[u64]) -> &[u64] {
    match a {
        [0, 0, ..] => &a[run_len(a, 0) & !1..],
        _ => a,
    }
}

/// [`is_square`] for what [`quick_is_square`] leaves.
pub(crate) fn has_whole_root(cx: &Context<'_>, a: &[u64]) -> Fallible<bool> {
    let a = above_zeros(a);
    let len = a.len().div_ceil(2);
    // A root of two limbs is made in registers, and its square costs less than the remainder does.
    if let (2, mut root, mut square) = (len, [0; 2], [0; 4]) {
        sqrt(cx, &mut root, a)?;
        cx.mul(&mut square, &root, &root)?;
        return Ok(slices::compare(slices::trim(&square), a).is_eq());
    }
    let mut room = cx.take(2 * len + 1)?;
    let (root, remainder) = room.split_at_mut(len);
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

/// Whether `residue` is a square modulo the first `COUNT` moduli.
#[inline(always)]
fn are_squares<const COUNT: usize>(residue: u64) -> bool {
    unroll!(index < const COUNT => {
        let index = index % MODULI.len();
        let rest = residue % MODULI[index];
        if SQUARES[index][rest as usize / 64] >> (rest % 64) & 1 == 0 {
            return false;
        }
    });
    true
}

/// A number below `2^49` that is congruent to `limb * B^index` modulo `2^48 - 1`.
#[inline(always)]
fn weigh(limb: u64, index: usize) -> u64 {
    let shift = 16 * (index % 3);
    (limb << shift) % (1 << 48) + (limb >> (48 - shift))
}

/// A number that is congruent to fewer than `2^15` limbs.
#[inline(always)]
fn fold(limbs: &[u64]) -> u64 {
    let (groups, rest) = limbs.as_chunks();
    let limb = |index| rest.get(index).map_or(0, |&limb| weigh(limb, index));
    let group = |&[a, b, c]: &[u64; 3]| weigh(a, 0) + weigh(b, 1) + weigh(c, 2);
    groups.iter().map(group).sum::<u64>() + limb(0) + limb(1)
}

/// [`fold`] for any length. Three vectors of sums wrap, and the sums of the high halves tell by how
/// much.
struct Fold<'a>(&'a [u64]);

impl Pass for Fold<'_> {
    #[inline(always)]
    fn on<V: Vectors<L>, const L: usize>(self, v: V) -> u64 {
        let groups = self.0.as_chunks::<L>().0.as_chunks::<3>().0;
        let mut residue = fold(&self.0[3 * L * groups.len()..]);
        for block in groups.chunks(1 << 24) {
            let [mut sums, mut highs] = [[v.splat(0); 3]; 2];
            for group in block {
                unroll!(index < const 3 => {
                    let (limbs, index) = (v.vector(group[index % 3]), index % 3);
                    sums[index] = v.add(sums[index], limbs);
                    highs[index] = v.add(highs[index], v.shr(limbs, 32));
                });
            }
            // A high half has the weight of the limb two further up.
            let mut columns = [0; 3];
            unroll!(index < const 3 => {
                let (sums, highs) = (sums[index % 3], highs[index % 3]);
                let (lows, highs) = (v.words(v.sub(sums, v.shl(highs, 32))), v.words(highs));
                for lane in 0..L {
                    columns[(L * index + lane) % 3] += lows[lane];
                    columns[(L * index + lane + 2) % 3] += highs[lane];
                }
            });
            residue = weigh(residue, 0) + fold(&columns);
        }
        residue
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kernel_set_folds_to_the_residue() {
        const MODULUS: u64 = (1 << 48) - 1;
        let mut rng = testkit::Rng::with_seed(1);
        for kernels in Kernels::available() {
            for (len, kind) in (0..100).flat_map(|len| testkit::Kind::ALL.map(|kind| (len, kind))) {
                let limbs = kind.limbs(&mut rng, len);
                let expected = testkit::to_gmp(&limbs) % MODULUS;
                assert_eq!(
                    Fold(&limbs).run(kernels) % MODULUS,
                    expected,
                    "{len} {kind:?}"
                );
            }
        }
    }
}
