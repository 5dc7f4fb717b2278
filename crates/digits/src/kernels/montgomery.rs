//! The checked kernels of Montgomery's method: on whole limbs for every set, and on vectors.

use super::avx512::montgomery::{MAX_LEN, Montgomery, table_len};
pub(crate) use super::avx512::montgomery::{to_digits, to_limbs};
use super::generic::montgomery::{long, short};
use super::generic::operand_scanning::MAX_WIDTH;
use super::scratch::Buffer;
use crate::arch::{Avx512, KernelSet, Kernels};
use crate::kernels::slices;

/// Calls a function that is generic over the rows of a set.
macro_rules! on_rows {
    ($kernels:expr, $function:ident $arguments:tt) => {
        match $kernels.set() {
            #[cfg(x86_64)]
            super::KernelSet::Avx2 | super::KernelSet::Avx512 => $function::<super::avx2::mulx_rows::Mulx> $arguments,
            #[cfg(neon)]
            super::KernelSet::Neon => $function::<super::neon::rows::Flags> $arguments,
            _ => $function::<super::portable::basecase::Plain> $arguments,
        }
    };
}
pub(super) use on_rows;

impl Kernels {
    /// `out = product / 2^(64 n)` modulo an odd `modulus` of `n` limbs, whose low limb times
    /// `inverse` is -1. The high half of `product` is below the modulus; all of it is clobbered.
    pub(crate) fn montgomery_reduce(
        self,
        out: &mut [u64],
        product: &mut [u64],
        modulus: &[u64],
        inverse: u64,
    ) {
        let len = modulus.len();
        assert!(len > 0 && out.len() == len && product.len() == 2 * len);
        // SAFETY: the lengths were just checked, and the token shows that the CPU has the set.
        unsafe {
            if len <= MAX_WIDTH {
                let (out, modulus) = (out.as_mut_ptr(), modulus.as_ptr());
                return on_rows!(self, short(len))(out, product.as_ptr(), modulus, inverse);
            }
            on_rows!(self, long(product.as_mut_ptr(), modulus, inverse));
        }
        let (low, high) = product.split_at(len);
        if self.add(out, low, high) == 1 || slices::compare(out, modulus).is_ge() {
            self.sub_assign(out, modulus);
        }
    }
}

/// [`Montgomery`] on the CPU's own vectors. As it is not generic, it is compiled once.
pub(crate) struct VectorMontgomery<'a>(Montgomery<'a, Avx512>);

impl<'a> VectorMontgomery<'a> {
    /// The limbs of the table, if the set has such a kernel for this length.
    pub(crate) fn table_len(kernels: Kernels, modulus: &[u64]) -> Option<usize> {
        (kernels.set() == KernelSet::Avx512 && modulus.len() <= MAX_LEN).then(|| table_len(modulus))
    }

    /// [`Montgomery::new`], where [`Self::table_len`] gives a length.
    pub(crate) fn new(kernels: Kernels, modulus: &[u64], inverse: u64, table: Buffer<'a>) -> Self {
        let e = kernels.avx512().expect("only that set has the kernel");
        VectorMontgomery(Montgomery::new(e, modulus, inverse, table))
    }

    pub(crate) fn shift(&self) -> u64 {
        self.0.shift()
    }

    pub(crate) fn width(&self) -> usize {
        self.0.width()
    }

    pub(crate) fn mul(&self, acc: &mut [u64], factor: Option<&[u64]>, scratch: &mut [u64]) {
        self.0.mul(acc, factor, scratch);
    }

    pub(crate) fn add(&self, acc: &mut [u64], addend: Option<&[u64]>) {
        self.0.add(acc, addend);
    }
}
