//! Residues of up to eight limbs in Montgomery's form. The routines for their length are chosen once,
//! so an operation is a call or two with no check.

use core::hint::select_unpredictable;
use core::mem::MaybeUninit;

use super::generic::montgomery::reduced;
use super::generic::operand_scanning::{MAX_WIDTH, Rows, Window};
use super::generic::{Product, Square};
use super::montgomery::on_rows;
use super::slices::{self, limb_inverse};
use super::small::Table;
use super::{Kernels, unroll};

/// The limbs of a residue. Those above the length of its modulus are zero.
#[derive(Clone, Copy, Default)]
#[repr(C, align(16))]
pub(crate) struct Limbs(pub(crate) Window);

impl Limbs {
    /// The first `N` limbs, stored two at a time. A caller moves them so, and a load of two stores
    /// would have to wait until both have reached the cache.
    #[inline(always)]
    fn of<const N: usize>(limbs: Window) -> Limbs {
        #[cfg(x86_64)]
        // SAFETY: every x86-64 CPU has SSE2, the block is empty, and both types are 64 plain bytes.
        unsafe {
            let mut pairs: [core::arch::x86_64::__m128i; 4] = core::mem::transmute(limbs);
            for pair in &mut pairs[..N.div_ceil(2)] {
                core::arch::asm!(
                    "/* {0} */",
                    inout(xmm_reg) * pair,
                    options(pure, nomem, nostack)
                );
            }
            core::mem::transmute(pairs)
        }
        #[cfg(not(x86_64))]
        Limbs(limbs)
    }
}

/// What two residues can be combined by.
#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Add,
    Sub,
    Mul,
}

/// # Safety
/// It must be one of the ring's own.
type Routine = unsafe fn(&ShortRing, &Limbs, &Limbs) -> Limbs;

/// An odd modulus of `len` limbs, and its routines. A residue is a number times `2^(64 len)`.
pub(crate) struct ShortRing {
    modulus: Window,
    inverse: u64,
    products: (Product, Square),
    /// By [`Operation`].
    routines: [Routine; 3],
}

impl ShortRing {
    /// The most limbs of a modulus.
    pub(crate) const LONGEST: usize = MAX_WIDTH;

    /// The ring of a trimmed modulus, if that is odd and short.
    pub(crate) fn new(kernels: Kernels, limbs: &[u64]) -> Option<ShortRing> {
        fn routines<R: Rows>(len: usize) -> Option<[Routine; 3]> {
            macro_rules! by_length {
                ($($len:literal)*) => {
                    match len {
                        $($len => Some([add::<$len>, sub::<$len>, mul::<R, $len>]),)*
                        _ => None,
                    }
                };
            }
            by_length!(1 2 3 4 5 6 7 8)
        }
        let (routines, mut modulus) = (on_rows!(kernels, routines(limbs.len()))?, [0; MAX_WIDTH]);
        slices::assign(&mut modulus, limbs);
        (limbs[0] % 2 == 1).then(|| ShortRing {
            modulus,
            inverse: limb_inverse(limbs[0]).wrapping_neg(),
            products: Table::of(kernels).balanced(limbs.len()),
            routines,
        })
    }

    /// The sum, the difference or the product. The same residue twice is squared.
    #[inline(always)]
    pub(crate) fn operate(&self, a: &Limbs, operation: Operation, b: &Limbs) -> Limbs {
        // SAFETY: it is this ring's.
        unsafe { self.routines[operation as usize](self, a, b) }
    }
}

/// # Safety
/// The CPU must have `R`, and the ring's products be for `N` limbs.
unsafe fn mul<R: Rows, const N: usize>(ring: &ShortRing, a: &Limbs, b: &Limbs) -> Limbs {
    let mut room = MaybeUninit::<[u64; 2 * MAX_WIDTH]>::uninit();
    let (product, (mul, square)) = (room.as_mut_ptr().cast(), ring.products);
    // SAFETY: either routine writes the `2 N` limbs that the reduction reads.
    unsafe {
        match core::ptr::eq(a, b) {
            true => square(product, &a.0[..N]),
            false => mul(product, &a.0[..N], &b.0[..N]),
        }
        Limbs::of::<N>(reduced::<R, N>(
            product,
            ring.modulus.as_ptr(),
            ring.inverse,
        ))
    }
}

/// The first `N` limbs of `a + b` or `a - b`, and the carry or the borrow.
#[inline(always)]
fn chain<const N: usize>(a: &Window, subtract: bool, b: &Window) -> (Window, bool) {
    let (mut out, mut carry) = ([0; MAX_WIDTH], false);
    for i in 0..N {
        (out[i], carry) = match subtract {
            false => a[i].carrying_add(b[i], carry),
            true => a[i].borrowing_sub(b[i], carry),
        };
    }
    (out, carry)
}

/// `a + b` is `a - (modulus - b)`.
fn add<const N: usize>(ring: &ShortRing, a: &Limbs, b: &Limbs) -> Limbs {
    sub::<N>(ring, a, &Limbs(chain::<N>(&ring.modulus, true, &b.0).0))
}

#[inline(always)]
fn sub<const N: usize>(ring: &ShortRing, a: &Limbs, b: &Limbs) -> Limbs {
    let (difference, borrow) = chain::<N>(&a.0, true, &b.0);
    let (raised, _) = chain::<N>(&difference, false, &ring.modulus);
    let mut result = [0; MAX_WIDTH];
    unroll!(i < const N => result[i] = select_unpredictable(borrow, raised[i], difference[i]));
    Limbs::of::<N>(result)
}
