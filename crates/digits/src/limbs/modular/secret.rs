//! A modular power of secrets: no branch and no address depends on a limb, only on lengths.
//!
//! It is Montgomery's method with a fixed window, on the linear passes alone. With `n` limbs in the
//! modulus, `R` is `B^n`. Every choice is made by a mask, and every read of the table reads it all.

use core::hint::black_box;

use crate::context::{Context, Fallible};
use crate::kernels::{Kernels, slices, unroll};

/// `out = ±base^exponent` modulo an odd `modulus`, with the minus sign if `negative` and the exponent
/// is odd. Returns the trimmed length of `out`, which is as long as the modulus.
///
/// The exponent is not empty. Only the modulus must be trimmed.
pub fn secret_power(
    cx: &Context<'_>,
    out: &mut [u64],
    (negative, base): (bool, &[u64]),
    exponent: &[u64],
    modulus: &[u64],
) -> Fallible<usize> {
    let width = match exponent.len() {
        ..=1 => 3,
        2..=8 => 4,
        9..=48 => 5,
        _ => 6,
    };
    let mut room = cx.take((4 + (1 << width)) * modulus.len())?;
    let work = (cx.kernels, &mut *room, &mut *out, base, exponent, modulus);
    match modulus.len() {
        1 => raise::<1>(work, width),
        2 => raise::<2>(work, width),
        3 => raise::<3>(work, width),
        4 => raise::<4>(work, width),
        _ => raise::<0>(work, width),
    }
    let negated = &mut room[..out.len()];
    difference::<0>(cx.kernels, negated, modulus, out);
    let any = out.iter().fold(0, |any, limb| any | limb);
    let flips = mask(negative.into()) & mask(exponent[0] & 1) & nonzero_mask(any);
    select(out, negated, flips);
    room.fill(0);
    black_box(&mut room);
    let counted = (1..).zip(out);
    Ok(counted.fold(0, |len, (at, limb)| len ^ (len ^ at) & nonzero_mask(*limb)) as usize)
}

/// All ones for a `bit` of 1, and zero for 0. The compiler must not know that, or it might branch.
#[inline(always)]
fn mask(bit: u64) -> u64 {
    black_box(bit.wrapping_neg())
}

#[inline(always)]
fn nonzero_mask(limb: u64) -> u64 {
    mask((limb | limb.wrapping_neg()) >> 63)
}

/// `acc = other`, where the mask is set.
#[inline(always)]
fn select(acc: &mut [u64], other: &[u64], mask: u64) {
    for (limb, other) in acc.iter_mut().zip(other) {
        *limb ^= (*limb ^ other) & mask;
    }
}

/// The kernels, the scratch, the output, the base, the exponent and the modulus.
type Work<'a> = (
    Kernels,
    &'a mut [u64],
    &'a mut [u64],
    &'a [u64],
    &'a [u64],
    &'a [u64],
);

/// The power, for a modulus of `N` limbs, or of any length if `N` is 0.
fn raise<const N: usize>((kernels, room, out, base, exponent, modulus): Work<'_>, width: u64) {
    let len = if N == 0 { modulus.len() } else { N };
    let (product, room) = room.split_at_mut(2 * len);
    let (factor, room) = room.split_at_mut(len);
    let (square_of_r, table) = room.split_at_mut(len);
    let mut ring = Ring::<N> {
        kernels,
        modulus,
        inverse: slices::limb_inverse(modulus[0]).wrapping_neg(),
        product,
    };

    // Doubling takes `B^(n - 1)` to `R`, which stands for 1, and on to what stands for `2^n`. Six
    // squarings make that `R`.
    out.fill(0);
    out[len - 1] = 1;
    ring.lower(out, 0);
    for step in 0..64 + len {
        if step == 64 {
            table[..len].copy_from_slice(out);
        }
        factor.copy_from_slice(out);
        ring.add(out, factor);
    }
    (0..6).for_each(|_| ring.mul(out, None));
    square_of_r.copy_from_slice(out);

    // Horner's rule, on pieces of `n` limbs.
    out.fill(0);
    for piece in base.chunks(len).rev() {
        ring.mul(out, Some(square_of_r));
        slices::assign(factor, piece);
        ring.mul(factor, Some(square_of_r));
        ring.add(out, factor);
    }
    for index in 1..1 << width {
        let (lower, entry) = table[(index - 1) * len..][..2 * len].split_at_mut(len);
        entry.copy_from_slice(lower);
        ring.mul(entry, Some(out));
    }

    let look_up = |out: &mut [u64], window: u64| {
        let digit = slices::window(exponent, window * width) & ((1 << width) - 1);
        let out = &mut out[..len];
        out.fill(0);
        for (index, entry) in (0..).zip(table.chunks_exact(len)) {
            let is_wanted = mask((digit ^ index).wrapping_sub(1) >> 63);
            (out.iter_mut().zip(entry)).for_each(|(limb, entry)| *limb |= entry & is_wanted);
        }
    };
    let top = (64 * exponent.len() as u64 - 1) / width;
    look_up(out, top);
    for window in (0..top).rev() {
        (0..width).for_each(|_| ring.mul(out, None));
        look_up(factor, window);
        ring.mul(out, Some(factor));
    }
    slices::assign(factor, &[1]);
    ring.mul(out, Some(factor));
}

/// Residues in Montgomery's form. With an `N` that is not 0, its loops unroll.
struct Ring<'a, const N: usize> {
    kernels: Kernels,
    modulus: &'a [u64],
    /// `-1 / modulus` modulo `B`.
    inverse: u64,
    product: &'a mut [u64],
}

impl<const N: usize> Ring<'_, N> {
    #[inline(always)]
    fn len(&self) -> usize {
        if N == 0 { self.modulus.len() } else { N }
    }

    /// `acc += b` modulo the modulus, for a sum below twice that.
    #[inline(always)]
    fn add(&mut self, acc: &mut [u64], b: &[u64]) {
        let len = self.len();
        let carry = add::<N>(self.kernels, &mut acc[..len], &b[..len]);
        self.lower(acc, carry);
    }

    /// Reduces `acc + carry R`, which is below twice the modulus.
    #[inline(always)]
    fn lower(&mut self, acc: &mut [u64], carry: u64) {
        let len = self.len();
        let (acc, lowered) = (&mut acc[..len], &mut self.product[..len]);
        let borrow = difference::<N>(self.kernels, lowered, acc, self.modulus);
        select(acc, lowered, mask(carry | borrow ^ 1));
    }

    /// `acc = acc * factor / R`, or its square over `R`. One of the two is below the modulus.
    #[inline(never)]
    fn mul(&mut self, acc: &mut [u64], factor: Option<&[u64]>) {
        let (kernels, len) = (self.kernels, self.len());
        let (acc, modulus) = (&mut acc[..len], &self.modulus[..len]);
        // An array of its own stays in registers.
        let own = &mut [[0; 2]; N];
        let product = match N {
            0 => &mut self.product[..2 * len],
            _ => own.as_flattened_mut(),
        };
        product[..len].fill(0);
        if N == 0 && factor.is_none() {
            square(kernels, product, acc);
        } else {
            let factor = &factor.unwrap_or(acc)[..len];
            each_row::<N>(
                len,
                #[inline(always)]
                |at| {
                    product[at + len] =
                        row::<N>(kernels, &mut product[at..][..len], acc, factor[at]);
                },
            );
        }
        // The carry of each row waits in the limb that the row has cleared.
        each_row::<N>(
            len,
            #[inline(always)]
            |at| {
                let digit = product[at].wrapping_mul(self.inverse);
                product[at] = row::<N>(kernels, &mut product[at..][..len], modulus, digit);
            },
        );
        let (low, high) = product.split_at_mut(len);
        let carry = add::<N>(kernels, high, low);
        let borrow = difference::<N>(kernels, acc, high, modulus);
        select(acc, high, mask(borrow & !carry));
    }
}

/// `out = a * a`, where the low half of `out` is zero.
fn square(kernels: Kernels, out: &mut [u64], a: &[u64]) {
    let len = a.len();
    for (index, &limb) in a.iter().enumerate() {
        let row = &mut out[2 * index + 1..index + len];
        out[index + len] = kernels.add_mul_limb(row, &a[index + 1..], limb);
    }
    kernels.shl_assign(out, 1);
    let mut carry = false;
    for ([low, high], &limb) in out.as_chunks_mut().0.iter_mut().zip(a) {
        let [square_low, square_high] = slices::split(slices::wide(limb, limb));
        (*low, carry) = low.carrying_add(square_low, carry);
        (*high, carry) = high.carrying_add(square_high, carry);
    }
}

/// A loop that is unrolled if `N` is not 0.
#[inline(always)]
fn each_row<const N: usize>(len: usize, mut work: impl FnMut(usize)) {
    match N {
        0 => (0..len).for_each(work),
        _ => unroll!(index < N => work(index)),
    }
}

/// [`Kernels::add_mul_limb`].
#[inline(always)]
fn row<const N: usize>(kernels: Kernels, acc: &mut [u64], a: &[u64], factor: u64) -> u64 {
    match N {
        0 => kernels.add_mul_limb(acc, a, factor),
        _ => {
            let mut carry = 0;
            unroll!(at < N => (acc[at], carry) = a[at].carrying_mul_add(factor, acc[at], carry));
            carry
        }
    }
}

/// [`Kernels::add_assign`]. On vectors that one may branch on its carries, and a row does not.
#[inline(always)]
fn add<const N: usize>(kernels: Kernels, acc: &mut [u64], b: &[u64]) -> u64 {
    row::<N>(kernels, acc, b, 1)
}

/// [`Kernels::sub`], likewise.
#[inline(always)]
fn difference<const N: usize>(kernels: Kernels, out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
    if N == 0 {
        out.copy_from_slice(a);
        return kernels.sub_mul_limb(out, b, 1);
    }
    u64::from((0..N).fold(false, |mut borrow, index| {
        (out[index], borrow) = a[index].borrowing_sub(b[index], borrow);
        borrow
    }))
}
