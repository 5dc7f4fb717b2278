//! From limbs to balanced digits, on their way into the first butterflies.
//!
//! A digit is a field of `bits` bits, read as signed, plus the top bit of the field under it (Booth,
//! "A signed binary multiplication technique", 1951). That takes no carry, and leaves each digit
//! within `2^(bits - 1)` of zero. Of `2N` digits, the low half are the real parts of the `N`
//! coefficients, and the high half their imaginary parts.

use digits::arch::{Cut, WINDOW, unroll};

use super::butterflies::{equal_parts, forward, twiddles};
use super::complex::Complex;
use crate::transform::fft::roots::{ROOT_NODE, Roots};

/// An operand that is ready to be cut into digits.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    /// A zero limb, the operand, and [`WINDOW`] zero bytes. Digits past those are zero.
    pub bytes: &'a [u8],
    pub bits: usize,
    /// What to add to the lowest digit: -1, 0 or 1.
    pub carry: i8,
    /// `N`, the count of coefficients.
    pub points: usize,
}

/// Writes the `R` descendants of the root, each from its coefficient `first` on, to `parts`.
#[inline(always)]
pub fn unpack<V: Cut<L>, const L: usize, const R: usize>(
    v: V,
    roots: Roots,
    source: &Source,
    first: usize,
    parts: &mut [&mut [u64]],
) {
    let Source {
        bytes,
        bits,
        points,
        ..
    } = *source;
    let (w, cutter) = (twiddles::<V, L, R>(v, roots, ROOT_NODE), v.cutter(bits));
    let (parts, len) = equal_parts::<L, R>(parts);
    let mut carry = [0; L];
    if first == 0 {
        carry[0] = f64::from(source.carry).to_bits();
    }
    let mut carry = v.vector(carry);
    // A part is a multiple of eight coefficients, and so of whole bytes.
    let (part_bytes, last_start) = (points / R * bits / 8, bytes.len().strict_sub(WINDOW));
    #[allow(clippy::needless_range_loop, reason = "one index serves all the parts")]
    for j in 0..len {
        let below = 63 + (first + j * L) * bits;
        macro_rules! digits {
            ($part:expr) => {
                match below / 8 + $part * part_bytes {
                    start if start <= last_start => {
                        // SAFETY: a whole window lies from `start` on.
                        let window = unsafe { &*bytes.as_ptr().add(start).cast() };
                        v.cut(&cutter, window, below % 8)
                    }
                    _ => v.splat(0),
                }
            };
        }
        let mut x = w;
        unroll!(i < const R => x[i % R] = Complex::new(v, digits!(i), digits!(R + i)));
        x[0].re = v.add_f64(x[0].re, core::mem::replace(&mut carry, v.splat(0)));
        forward(&mut x, &w);
        unroll!(i < const R => x[i % R].store(&mut parts[i % R][j]));
    }
}
