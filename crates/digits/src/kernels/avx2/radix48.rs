//! Radix `2^48`: exact products of digits in doubles, on fused multiply-adds.
//!
//! A chain is `[low, high]`. `high` starts at `2^100`, so adding a product rounds it to a multiple
//! of `2^48`. Under rounding to nearest the error is at most `2^47` either way; a second fused
//! multiply-add recovers it exactly, and `low` collects it.
//!
//! A rounded product is at most `2^96 - 2^48`, so after 16 `high` is still below `2^101`, and has
//! kept its unit. `low` starts at `1.5 * 2^52`, and so stays within `2^52..=2^53`. Sixteen ties reach
//! either end. At `2^53` the unit doubles, but that value is exact, and its bits follow those of
//! `2^53 - 1`. So the bits of each sum are those of its start plus an integer count.

use core::arch::asm;
use core::arch::x86_64::__m256d;
use core::hint::black_box;
use core::slice;

use crate::arch::avx2::{Avx2, with_features};
use crate::arch::{Fused, Vectors};
use crate::kernels::generic::reduced_radix::ReducedRadix;

/// How many products a chain sums exactly.
pub const DEPTH: usize = 16;

/// The bits of an empty chain.
pub const START: [u64; 2] = [
    ((3u64 << 51) as f64).to_bits(),
    ((1u128 << 100) as f64).to_bits(),
];

/// Products in one of the [`rounds`].
pub const ROUND: usize = 4;

/// Independent sums in flight, to cover the latency of the multiplier.
pub const CHAINS: usize = 2;

/// Eight digits as doubles, or eight integers.
pub type Digits = [__m256d; 2];

/// A chain for each half of the digits.
pub type Chain = [[__m256d; 2]; 2];

/// Sums of products as integers: `[low, high]`, where `high` weighs one digit more.
pub type Columns = [Digits; 2];

/// `[f(0), f(1)]`, with no closure that might lack the features.
#[rustfmt::skip]
macro_rules! halves {
    ($half:ident => $value:expr) => { [{ let $half = 0; $value }, { let $half = 1; $value }] };
}

impl ReducedRadix for Avx2 {
    const BYTES: usize = 48;

    type Digits = Digits;

    #[inline(always)]
    unsafe fn add_assign(self, acc: *mut u64, addend: *const u64, len: usize) -> u64 {
        // SAFETY: the contract is the same.
        unsafe { super::linear::add(acc, acc, addend, len) }
    }

    #[inline(always)]
    unsafe fn spread(self, from: *const u8, bytes: usize) -> Digits {
        // SAFETY: the caller gives that many bytes, and a vector of this radix is whole limbs.
        let limbs = unsafe { slice::from_raw_parts(from.cast::<u64>(), bytes / 8) };
        let (low, high) = limbs.split_at(limbs.len().min(3));
        let unit_one = self.splat(((1u64 << 52) as f64).to_bits());
        halves!(half => self.sub_f64(self.or(self.load_digits([low, high][half]), unit_one), unit_one))
    }
}

/// `digits` with zero in the lanes up to and including `lane`.
#[inline(always)]
pub fn above(v: Avx2, digits: Digits, lane: usize) -> Digits {
    let kept = |i: usize| u64::from(i > lane).wrapping_neg();
    halves!(half => {
        let i = 4 * half;
        v.and(digits[half], v.vector([kept(i), kept(i + 1), kept(i + 2), kept(i + 3)]))
    })
}

/// The low half of `digits` in the even lanes, and zero in the odd ones.
#[inline(always)]
pub fn interleave_zeros(v: Avx2, [low, _]: Digits) -> Digits {
    halves!(half => v.and(v.repeat_lanes(low)[half], v.vector([!0, 0, !0, 0])))
}

/// The empty sum.
#[inline(always)]
pub fn start(v: Avx2) -> Chain {
    [halves!(part => v.splat(START[part])); 2]
}

/// `chain + a * b`.
#[inline(always)]
pub fn step(v: Avx2, chain: Chain, a: Digits, b: Digits) -> Chain {
    halves!(half => v.add_mul_exactly(chain[half], a[half], b[half]))
}

/// Half a [`step`] in assembly.
#[rustfmt::skip]
macro_rules! half_step {
    ($j:literal, $sum:literal) => { concat!(
        "vmovapd {error}, {high", $sum, "}\n",
        "vfmadd231pd {high", $sum, "}, {held", $j, "}, {digit}\n",
        "vsubpd {error}, {error}, {high", $sum, "}\n",
        "vfmadd231pd {error}, {held", $j, "}, {digit}\n",
        "vaddpd {low", $sum, "}, {low", $sum, "}, {error}\n",
    )};
}

/// The lines that Coq finds equal to [`Fused::add_mul_exactly`].
#[cfg(feature = "internal")]
pub const ASSEMBLY: &str = half_step!("", "");

with_features! {
    /// For each `j` in `1..=ROUND * count`, adds the digits at `window + j` times the digit at
    /// `factor - j` to each of `chains` in turn.
    ///
    /// It is in assembly, since the compiler's order of these instructions is 5% slower on Zen 3.
    /// The low half of each window is the high half of a round before, so it is not loaded.
    ///
    /// # Safety
    /// The CPU must have the kernel set, `count` must not be zero, and all those digits must lie
    /// within an operand or its padding.
    #[inline]
    pub unsafe fn rounds(
        chains: &mut [Chain; CHAINS],
        window: *const u64,
        factor: *const u64,
        count: usize,
    ) {
        let [[[low0, high0], [low1, high1]], [[low2, high2], [low3, high3]]] = chains;
        #[rustfmt::skip]
        macro_rules! step {
            ($j:literal, $first:literal, $second:literal) => { concat!(
                "vbroadcastsd {digit}, [{factor} - 8 * ", $j, "]\n",
                half_step!($j, $first),
                "vmovupd {held", $j, "}, [{window} + 32 + 8 * ", $j, "]\n",
                half_step!($j, $second),
            )};
        }
        // SAFETY: it reads the windows and digits that the caller gives, who has the set.
        unsafe {
            asm!(
                "vmovupd {held1}, [{window} + 8]",
                "vmovupd {held2}, [{window} + 16]",
                "vmovupd {held3}, [{window} + 24]",
                "vmovupd {held4}, [{window} + 32]",
                ".p2align 5",
                "2:",
                step!(1, 0, 1),
                step!(2, 2, 3),
                step!(3, 0, 1),
                step!(4, 2, 3),
                "add {window}, 32",
                "sub {factor}, 32",
                "dec {count}",
                "jnz 2b",
                low0 = inout(ymm_reg) *low0, high0 = inout(ymm_reg) *high0,
                low1 = inout(ymm_reg) *low1, high1 = inout(ymm_reg) *high1,
                low2 = inout(ymm_reg) *low2, high2 = inout(ymm_reg) *high2,
                low3 = inout(ymm_reg) *low3, high3 = inout(ymm_reg) *high3,
                held1 = out(ymm_reg) _, held2 = out(ymm_reg) _,
                held3 = out(ymm_reg) _, held4 = out(ymm_reg) _,
                digit = out(ymm_reg) _,
                error = out(ymm_reg) _,
                window = inout(reg) window => _,
                factor = inout(reg) factor => _,
                count = inout(reg) count => _,
                options(pure, readonly, nostack),
            );
        }
    }
}

/// The sum of `chains`.
#[inline(always)]
pub fn total(v: Avx2, chains: &[Chain]) -> Columns {
    halves!(part => halves!(half => {
        let mut sum = v.splat(START[part].wrapping_mul(chains.len() as u64).wrapping_neg());
        for chain in chains {
            sum = v.add(sum, chain[half][part]);
        }
        sum
    }))
}

#[inline(always)]
pub fn add(v: Avx2, a: Columns, b: Columns) -> Columns {
    halves!(part => halves!(half => v.add(a[part][half], b[part][half])))
}

/// Carries along `columns` and writes their 48 bytes to `to`, or only `room` if that is less. It
/// may overwrite anything within `room`.
///
/// # Safety
/// `to` must have room for `room` bytes, and they must end where the limbs end.
#[inline(always)]
pub unsafe fn pack(columns: Columns, carry: &mut i64, to: *mut u8, room: usize) {
    // SAFETY: any bits are integers, and the stores stay within `room` or within `last`.
    unsafe {
        // The scalar units are idle, so they move the carries. Opaque, so that the lanes go
        // through memory: extracting them would busy the vector units.
        let [lows, highs] = black_box(&*(&raw const columns).cast::<[[i64; 8]; 2]>());
        let mut last = core::mem::MaybeUninit::<[u64; 7]>::uninit();
        let place = if room >= 56 {
            to
        } else {
            last.as_mut_ptr().cast()
        };
        for i in 0..8 {
            // Each store covers the two carry bytes of the one before.
            let sum = *carry + lows[i];
            place.add(6 * i).cast::<i64>().write_unaligned(sum);
            *carry = (sum >> 48) + highs[i];
        }
        if room < 56 {
            to.copy_from_nonoverlapping(place, room);
        }
    }
}
