//! Products so short that choosing a routine would cost as much as running it. Each shape has its
//! own routine in a table.

use core::hint::cold_path;
use core::mem::MaybeUninit;
use core::sync::atomic::{AtomicPtr, Ordering};
use core::{ptr, slice};

use super::generic::limb_product::mul_add;
use super::generic::{Product, Square};
use super::{KernelSet, Kernels};

/// The longest operand in a table: a power of two.
const SMALL: usize = 16;

/// The routines of one set, at `[a_len - 1][b_len - 1]` and `[len - 1]`.
pub struct Table {
    products: [[Product; SMALL]; SMALL],
    squares: [Square; SMALL],
}

macro_rules! tables {
    ($($(#[$only:meta])? $set:ident)*; $lens:tt) => {
        [$($(#[$only])? { tables!(@table $set $lens $lens) }),*]
    };
    (@table $set:ident [$($a:literal)*] $lens:tt) => {
        Table {
            products: [$(tables!(@row $set $a $lens)),*],
            squares: [$(super::$set::basecase::small_square::<$a>()),*],
        }
    };
    (@row $set:ident $a:literal [$($b:literal)*]) => {
        [$(super::$set::basecase::small::<$a, $b>()),*]
    };
}

static TABLES: [Table; KernelSet::ALL.len()] = tables!(
    portable
    #[cfg(neon)] neon
    #[cfg(simd128)] simd128
    avx2 avx512;
    [1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16]
);

/// The table of [`Kernels::active`]. It starts as one whose routines put the real one in its place,
/// so that no product has to ask whether a set has been chosen.
static ACTIVE: AtomicPtr<Table> = AtomicPtr::new((&raw const UNCHOSEN).cast_mut());

static UNCHOSEN: Table = Table {
    products: [[choose_and_mul; SMALL]; SMALL],
    squares: [choose_and_square; SMALL],
};

fn choose() -> &'static Table {
    let table = Table::of(Kernels::active());
    ACTIVE.store(ptr::from_ref(table).cast_mut(), Ordering::Relaxed);
    table
}

/// # Safety
/// That of [`Product`], and neither operand is longer than [`SMALL`].
unsafe fn choose_and_mul(out: *mut u64, a: &[u64], b: &[u64]) {
    // SAFETY: the routine is for these lengths, and the rest of the contract is the same.
    unsafe { choose().products[a.len() - 1][b.len() - 1](out, a, b) }
}

/// # Safety
/// That of [`Square`], and `a` is no longer than [`SMALL`].
unsafe fn choose_and_square(out: *mut u64, a: &[u64]) {
    // SAFETY: likewise.
    unsafe { choose().squares[a.len() - 1](out, a) }
}

/// `out = a * b` on the active kernels, if both operands are short and not empty, and `out` is as
/// long as both. Returns whether it did. The same slice twice is squared.
#[inline(always)]
pub fn mul_if_small(out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    if !is_small(out, a, b) {
        return false;
    }
    // SAFETY: neither operand is empty, and `b` has the limbs of `out` that `a` has not.
    unsafe {
        // These two are shorter than a call.
        if let [low, high] = out {
            (*low, *high) = mul_add(*a.get_unchecked(0), *b.get_unchecked(0), 0, 0);
            return true;
        }
        if let ([first, second, third, fourth], &[a_low, a_high]) = (&mut *out, a) {
            let (b_low, b_high) = (*b.get_unchecked(0), *b.get_unchecked(1));
            let (lowest, carry) = mul_add(a_low, b_low, 0, 0);
            let (middle, top) = mul_add(a_high, b_low, carry, 0);
            let (middle, carry) = mul_add(a_low, b_high, middle, 0);
            (*third, *fourth) = mul_add(a_high, b_high, carry, top);
            (*first, *second) = (lowest, middle);
            return true;
        }
        run_active(out.as_mut_ptr(), a, b);
    }
    true
}

/// `out = a * b` on the active kernels. The same slice twice is squared.
///
/// # Safety
/// [`has_routine`] must hold, and `out` have room for both operands.
#[inline(always)]
pub(super) unsafe fn run_active(out: *mut u64, a: &[u64], b: &[u64]) {
    // SAFETY: `ACTIVE` only ever points to a static whose routines the CPU can run.
    unsafe {
        let table = &*ACTIVE.load(Ordering::Relaxed);
        // Nested, these are two branches, which cost less than combining their conditions.
        if a.as_ptr() == b.as_ptr() {
            if a.len() == b.len() {
                return table.run_square(out, a);
            }
            cold_path();
        }
        table.run_product(out, a, b);
    }
}

/// `a * b`, in `room`, if both operands are short and not empty.
#[inline(always)]
pub(crate) fn short_product<'a>(
    room: &'a mut MaybeUninit<[u64; 2 * SMALL]>,
    a: &[u64],
    b: &[u64],
) -> Option<&'a [u64]> {
    if !has_routine(a, b) {
        return None;
    }
    // SAFETY: there is room for the product, and the routine writes all of it.
    unsafe {
        run_active(room.as_mut_ptr().cast(), a, b);
        Some(slice::from_raw_parts(
            room.as_ptr().cast(),
            a.len() + b.len(),
        ))
    }
}

/// Whether both operands are short and not empty.
#[inline(always)]
pub(super) fn has_routine(a: &[u64], b: &[u64]) -> bool {
    a.len().wrapping_sub(1) | b.len().wrapping_sub(1) < SMALL
}

/// Whether the tables have this shape, and `out` fits it.
#[inline(always)]
fn is_small(out: &[u64], a: &[u64], b: &[u64]) -> bool {
    if !has_routine(a, b) {
        return false;
    }
    if out.len() != a.len() + b.len() {
        cold_path();
        return false;
    }
    true
}

/// A reference to a table is had only by way of a [`Kernels`], so the CPU can run its routines.
impl Table {
    #[inline]
    pub fn of(kernels: Kernels) -> &'static Table {
        &TABLES[kernels.set() as usize]
    }

    /// The routines for two operands of `len` limbs, from 1 to 16.
    pub(super) fn balanced(&self, len: usize) -> (Product, Square) {
        (self.products[len - 1][len - 1], self.squares[len - 1])
    }

    /// `out = a * b`, if it has a routine for the shape and `out` fits. Returns whether it did.
    #[inline]
    pub fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
        // SAFETY: it runs only on a small shape.
        (is_small(out, a, b).then(|| unsafe { self.run_product(out.as_mut_ptr(), a, b) })).is_some()
    }

    /// The same for `out = a * a`.
    #[inline]
    pub fn square(&self, out: &mut [u64], a: &[u64]) -> bool {
        // SAFETY: it runs only on a small shape.
        (is_small(out, a, a).then(|| unsafe { self.run_square(out.as_mut_ptr(), a) })).is_some()
    }

    /// # Safety
    /// That of [`run_active`].
    #[inline(always)]
    unsafe fn run_product(&self, out: *mut u64, a: &[u64], b: &[u64]) {
        // SAFETY: there is a routine for these lengths, and `out` has room for their product.
        unsafe {
            let row = self.products.get_unchecked(a.len() - 1);
            row.get_unchecked(b.len() - 1)(out, a, b);
        }
    }

    /// # Safety
    /// That of [`run_active`], for `a` twice.
    #[inline(always)]
    unsafe fn run_square(&self, out: *mut u64, a: &[u64]) {
        // SAFETY: there is a routine for this length, and `out` has room for the square.
        unsafe { self.squares.get_unchecked(a.len() - 1)(out, a) }
    }
}
