//! What the FFT and the NTT both offer.

use digits::internal::Fallible;

use crate::pool::Workers;

/// A transform of one length on one kernel set. Its products are modulo `B^n - 1` or `B^n + 1`,
/// where `B = 2^64`.
pub trait Transform: Sync {
    /// `n`.
    fn limbs(&self) -> usize;

    /// Whether the modulus is `B^n + 1`.
    fn is_negacyclic(&self) -> bool;

    /// The scratch of [`Self::run`].
    fn scratch_len(&self, threads: usize, second: Second) -> usize;

    /// Writes `a * b` to `out`, which is as long as the product, or else has `n` limbs and takes
    /// its residue. Returns whether that is `B^n`, for which it writes zero.
    fn run(
        &self,
        workers: Workers,
        out: &mut [u64],
        a: &[u64],
        b: Other,
        scratch: &mut [u64],
    ) -> Fallible<bool>;

    /// The words of a prepared factor: whole cache lines.
    fn prepared_len(&self) -> usize;

    /// Writes the transform of `a`, in the scratch of a product with it on any count of threads.
    fn prepare(
        &self,
        workers: Workers,
        out: &mut [u64],
        a: &[u64],
        scratch: &mut [u64],
    ) -> Fallible;
}

/// The second factor.
#[derive(Clone, Copy)]
pub enum Other<'a> {
    /// The first again.
    Same,
    Limbs(&'a [u64]),
    /// What [`Transform::prepare`] made of so many limbs.
    Prepared(&'a [u64], usize),
}

/// The kind of an [`Other`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Second {
    Same,
    Distinct,
    Prepared,
}

impl<'a> Other<'a> {
    /// `b` as the second factor of `a * b`.
    #[inline]
    pub fn of(a: &[u64], b: &'a [u64]) -> Other<'a> {
        match core::ptr::eq(a, b) {
            true => Other::Same,
            false => Other::Limbs(b),
        }
    }

    /// Its limbs, when the first factor is `a`.
    #[inline]
    pub fn len(self, a: &[u64]) -> usize {
        match self {
            Other::Same => a.len(),
            Other::Limbs(b) => b.len(),
            Other::Prepared(_, len) => len,
        }
    }

    #[inline]
    pub fn kind(self) -> Second {
        match self {
            Other::Same => Second::Same,
            Other::Limbs(_) => Second::Distinct,
            Other::Prepared(..) => Second::Prepared,
        }
    }
}

/// How a whole product is made of transforms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// One that holds the product.
    Whole,
    /// One that is a little too short. That fills the steps between lengths.
    Overhang,
    /// The short operand's, once, against that of each piece of the long one, of this many limbs.
    Pieces(usize),
}
