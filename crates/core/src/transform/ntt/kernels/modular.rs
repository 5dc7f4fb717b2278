//! The modular arithmetic that the transform is written in, and why no value leaves its range.
//!
//! Reduction is lazy, as in Harvey, "Faster arithmetic for number-theoretic transforms" (2014). A
//! residue modulo `p` is any integer of its class within `[-8p, 8p)`; as `p < 2^48`, that range
//! fits 52 bits. Sizes are counted in units of `1.001p`, so seven units are in range. Each set
//! shows that it brings a product, or a reduced value, within one unit. The rest follows:
//!
//! | stage | what it leaves | why |
//! |---|---|---|
//! | split | 2 units | a chunk's low 48 bits, plus a product |
//! | a forward level | 1 unit more | `x` plus or minus a product |
//! | a forward level that would pass 7 | 2 units | `grow` in `truncated.rs` has `x` reduced first |
//! | pointwise | `(-2p, 2p)` | its factors are reduced, and [`Modular::reduce_sum`] ends it |
//! | one or two inverse levels | `[-2p, 2p)` | a reduced value, a product, or two products |
//! | recombine | `0..p` | a product less at most three others, made canonical |
//!
//! Within the inverse no sum has more than four terms of `[-2p, 2p)`, so each is in range. The one
//! exception is `portable`, whose products reach `1.001p`: its inverse values reach `2.002p`, and
//! their sums `8.008p`. Its words are good for `16p`.
//!
//! `cargo xtask prove` checks each set's exact ranges, its *contract*, against the code.
//!
//! A set whose multiplier is unsigned takes its inputs *lifted*, that is with `8p` added. Adding a
//! plain value to a lifted one leaves it lifted, so the forward transform lifts once, at the start.

use digits::arch::{Vectors, unroll};

use crate::transform::ntt::layout::Layout;
use crate::transform::ntt::primes::Prime;
use crate::transform::ntt::source::WINDOW;

/// A constant factor in each lane, with whatever makes multiplying by it quick.
pub type Twiddle<V> = [V; 2];

/// Arithmetic on vectors of `L` residues, or of integers where a function says so.
pub trait Modular<const L: usize>: Vectors<L> {
    /// A prime's constants.
    type Modulus: Copy;
    /// An exact sum of products.
    type Sum: Copy;
    /// What [`Self::cut`] needs to know of a chunk width.
    type Cutter: Copy;
    /// What one call of [`Self::emit`] hands to the next.
    type Carry;

    /// [`Self::reduce_sum`] divides by two to this power.
    const SUM_SHIFT: i32;

    /// The columns of a square of words.
    #[inline(always)]
    fn load_columns(self, rows: &[[u64; L]; L]) -> [Self::Vector; L] {
        let mut vectors = [self.splat(0); L];
        unroll!(i < const L => vectors[i % L] = self.vector(rows[i % L]));
        self.transpose(vectors)
    }
    /// Writes the columns of a square of words.
    #[inline(always)]
    fn store_columns(self, columns: [Self::Vector; L], rows: &mut [[u64; L]; L]) {
        let vectors = self.transpose(columns);
        unroll!(i < const L => rows[i % L] = self.words(vectors[i % L]));
    }

    fn modulus(self, prime: &Prime) -> Self::Modulus;
    /// Integers below `2^48` as residues. Like all that are not negative, they count as lifted too.
    fn residues(self, integers: Self::Vector) -> Self::Vector;
    fn plus(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn minus(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    #[inline(always)]
    fn lift(self, _: Self::Modulus, a: Self::Vector) -> Self::Vector {
        a
    }
    /// A lifted value brought within a unit; not negative if the multiplier is unsigned.
    fn reduce(self, p: Self::Modulus, a: Self::Vector) -> Self::Vector;
    /// A lifted value brought within `0..p`.
    fn canonical(self, p: Self::Modulus, a: Self::Vector) -> Self::Vector;

    /// Canonical residues as a twiddle.
    fn twiddle(self, p: Self::Modulus, a: Self::Vector) -> Twiddle<Self::Vector>;
    /// The twiddle of `-w`.
    fn negate(self, p: Self::Modulus, w: Twiddle<Self::Vector>) -> Twiddle<Self::Vector>;
    /// The twiddle `w[0], -w[0], w[1], -w[1], ..` from the `L / 2` words of each of its parts.
    fn alternate(self, p: Self::Modulus, w: [&[u64]; 2]) -> Twiddle<Self::Vector>;
    /// A lifted value times `w`, within `[-p, p)` or as near as the range needs.
    fn mul(self, p: Self::Modulus, a: Self::Vector, w: Twiddle<Self::Vector>) -> Self::Vector;
    /// The same, as a factor for [`Self::mul_add`].
    #[inline(always)]
    fn mul_factor(
        self,
        p: Self::Modulus,
        a: Self::Vector,
        w: Twiddle<Self::Vector>,
    ) -> Self::Vector {
        self.mul(p, a, w)
    }

    /// The empty sum, for `L` products of a reduced value and a reduced value or factor.
    fn zero_sum(self) -> Self::Sum;
    /// `sum + a * b`.
    fn mul_add(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    /// The residue of `sum / 2^SUM_SHIFT`, within `(-2p, 2p)`.
    fn reduce_sum(self, p: Self::Modulus, sum: Self::Sum) -> Self::Vector;

    /// Integers below `2^width` as a factor for a wide sum; `width <= 48`.
    fn wide_factor(self, integers: Self::Vector, width: Self::Vector) -> Self::Vector;
    /// The empty sum, for four products of a canonical residue and a wide factor.
    fn zero_wide_sum(self, width: Self::Vector) -> Self::Sum;
    /// Integers `[low, high]` below `2^52` in size, with `sum = low + high * 2^width`.
    fn split_wide_sum(self, sum: Self::Sum, width: Self::Vector) -> [Self::Vector; 2];

    /// For chunks of 64 to 88 bits, a multiple of 4.
    fn cutter(self, bits: usize) -> Self::Cutter;
    /// The first `L` chunks of `bytes` as integers: their low 48 bits, and the rest.
    fn cut(self, cutter: Self::Cutter, bytes: &[u8; WINDOW]) -> [Self::Vector; 2];

    fn no_carry(self) -> Self::Carry;
    /// Carries along the two integer digits of each of `L` chunks, and writes the chunks' bytes to
    /// the start of `to`. It may overwrite the rest.
    fn emit(
        self,
        layout: &Layout,
        digits: [Self::Vector; 2],
        carry: &mut Self::Carry,
        to: &mut [u8; WINDOW],
    );

    /// The twiddle of `value`, below `p`, in every lane.
    #[inline(always)]
    fn constant(self, p: Self::Modulus, value: u64) -> Twiddle<Self::Vector> {
        self.twiddle(p, self.residues(self.splat(value)))
    }
}

/// [`Modular::emit`] on the scalar units, for four lanes of signed digits.
#[inline(always)]
pub fn emit_in_turn(
    layout: &Layout,
    digits: &[[u64; 4]; 2],
    carry: &mut i64,
    to: &mut [u8; WINDOW],
) {
    let mut offset = 0;
    for digit in 0..8 {
        // Each store covers the carry bytes of the one before.
        let (sum, width) = (
            *carry + digits[digit % 2][digit / 2] as i64,
            layout.widths[digit % 4],
        );
        to[offset..][..8].copy_from_slice(&sum.to_le_bytes());
        (*carry, offset) = (sum >> width, offset + width as usize % 64 / 8);
    }
}
