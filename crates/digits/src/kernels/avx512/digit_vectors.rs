//! Numbers as slices of vectors of 52-bit digits, for methods that stay in that radix throughout.
//!
//! A *digit* is the low 52 bits of its lane; the rest of the lane is arbitrary. A *column* is a
//! whole lane in two's complement. Either weighs `2^52` times as much as the one before.

use super::product_scanning::Scanner;
use super::radix52::Packer;
use super::unrolled::for_each;
use crate::arch::Ifma;
use crate::kernels::generic::reduced_radix::{ReducedRadix, Spread};

/// Eight digits or columns.
pub type Lanes = [u64; 8];

/// The bytes of a number that a vector stands for.
pub const VECTOR_BYTES: usize = 52;

/// The longest operands, in vectors, whose product is unrolled.
pub const UNROLLED_PRODUCT: usize = 7;

/// The longest operand, in vectors, whose square is unrolled.
pub const UNROLLED_SQUARE: usize = 8;

/// The vectors that hold `len` limbs.
#[inline]
pub const fn vectors_of(len: usize) -> usize {
    (8 * len).div_ceil(VECTOR_BYTES)
}

/// Fills `digits` with the vectors of `limbs` from the one at `start` on.
///
/// # Panics
/// If `limbs` has too few.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn spread<E: Ifma>(e: E, digits: &mut [Lanes], limbs: &[u64], start: usize) {
    assert!(start.saturating_add(digits.len()) <= vectors_of(limbs.len()));
    for (lanes, index) in digits.iter_mut().zip(start..) {
        let done = VECTOR_BYTES * index;
        // SAFETY: this vector starts within `limbs`.
        *lanes = e.words(unsafe {
            let from = limbs.as_ptr().cast::<u8>().add(done);
            match size_of_val(limbs) - done {
                64.. => e.spread(from, 64),
                bytes => e.spread(from, bytes),
            }
        });
    }
}

/// Writes limbs from signed columns, lowest first. Each column gains `2^63`, which makes it
/// positive, and the next loses the `2^11` that this is worth there. A column of at most
/// `2^63 - 2^52` in size leaves room for both.
pub struct Writer<'a, E: Ifma> {
    e: E,
    bias: E::Vector,
    packer: Packer<E>,
    out: &'a mut [u64],
    done: usize,
}

impl<'a, E: Ifma> Writer<'a, E> {
    const BIAS: u64 = (1 << 63) - (1 << 11);

    /// A writer of all of `out`.
    #[inline(always)]
    pub fn new(e: E, out: &'a mut [u64]) -> Self {
        let mut bias = [Self::BIAS; 8];
        bias[0] = 1 << 63;
        Writer {
            e,
            bias: e.vector(bias),
            packer: Packer::new(e),
            out,
            done: 0,
        }
    }

    /// Takes the next eight columns. It drops what is past the end of the limbs.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn push(&mut self, columns: E::Vector) {
        let columns = self.e.add(columns, self.bias);
        self.bias = self.e.splat(Self::BIAS);
        if let Some(room @ 1..) = size_of_val(self.out).checked_sub(self.done) {
            // SAFETY: these are the last `room` bytes of `out`.
            unsafe {
                let to = self.out.as_mut_ptr().cast::<u8>().add(self.done);
                self.packer.pack(columns, to, room);
            }
            self.done += VECTOR_BYTES;
        }
    }
}

#[inline(always)]
fn whole(digits: &[Lanes]) -> Spread {
    Spread(digits.as_ptr().cast(), 8 * digits.len())
}

/// The columns of `long * short`, by the schoolbook method, or those of a square if the operands
/// are the same slice. Each is a sum of at most `16 * short.len()` numbers below `2^52`.
///
/// # Panics
/// Unless `columns` is as long as both operands.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn schoolbook<E: Ifma>(e: E, columns: &mut [Lanes], long: &[Lanes], short: &[Lanes]) {
    assert!(columns.len() == long.len() + short.len());
    let routine = match (core::ptr::eq(long, short), long.len(), short.len()) {
        (false, 4, 4) => scan::<E, false, 4>,
        (false, 5, 5) => scan::<E, false, 5>,
        (false, 6, 6) => scan::<E, false, 6>,
        (false, 7, 7) => scan::<E, false, 7>,
        (false, ..) => scan::<E, false, 0>,
        (true, 4, _) => scan::<E, true, 4>,
        (true, 5, _) => scan::<E, true, 5>,
        (true, 6, _) => scan::<E, true, 6>,
        (true, 7, _) => scan::<E, true, 7>,
        (true, 8, _) => scan::<E, true, 8>,
        (true, ..) => scan::<E, true, 0>,
    };
    // SAFETY: the routine is for these lengths, and `columns` has room.
    unsafe { routine(e, columns.as_mut_ptr(), whole(long), whole(short)) }
}

/// `LEN` is the count of vectors in each operand, or else 0.
///
/// # Safety
/// The operands must be whole vectors, and `columns` must have room for as many as both.
unsafe fn scan<E: Ifma, const SQUARE: bool, const LEN: usize>(
    e: E,
    columns: *mut Lanes,
    a: Spread,
    b: Spread,
) {
    e.enter(
        #[inline(always)]
        move || {
            let sized =
                |Spread(digits, len)| Spread(digits, 8 * if LEN > 0 { LEN } else { len / 8 });
            let (a, b, mut scanner) = (sized(a), sized(b), Scanner::new(e));
            for_each_of::<LEN>(
                (a.1 + b.1) / 8,
                #[inline(always)]
                // SAFETY: the caller's promise.
                |index| unsafe {
                    *columns.add(index) = e.words(match SQUARE {
                        true => scanner.square(a, index),
                        false => scanner.product(a, b, index),
                    });
                },
            );
        },
    );
}

/// Calls `each` for every index below `len`, with no loop unless `LEN` is 0.
#[cfg_attr(not(unoptimized), inline(always))]
fn for_each_of<const LEN: usize>(len: usize, mut each: impl FnMut(usize)) {
    if LEN > 0 {
        return for_each(2 * LEN, each);
    }
    for index in 0..len {
        each(index);
    }
}
