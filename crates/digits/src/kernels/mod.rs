//! Kernels on slices of limbs, least significant first. Shared with `toomcook`; not a stable API.
//!
//! Slices of one call have equal lengths (zero too) unless it says otherwise; a mismatch panics.

mod detect;

pub use detect::{KernelSet, Kernels};

fn chain(out: &mut [u64], mut step: impl FnMut(usize, u64, u64) -> u128) -> u64 {
    let mut carry = 0;
    for (i, limb) in out.iter_mut().enumerate() {
        let wide = step(i, *limb, carry);
        (*limb, carry) = (wide as u64, (wide >> 64) as u64);
    }
    carry
}

impl Kernels {
    /// `out = a + b`; returns the carry, 0 or 1.
    pub fn add(self, out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
        out.copy_from_slice(a);
        self.add_assign(out, b)
    }
    /// `acc += b`; returns the carry.
    pub fn add_assign(self, acc: &mut [u64], b: &[u64]) -> u64 {
        self.add_mul_limb(acc, b, 1)
    }
    /// `out = a - b`; returns the borrow, 0 or 1.
    pub fn sub(self, out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
        out.copy_from_slice(a);
        self.sub_assign(out, b)
    }
    /// `acc -= b`; returns the borrow.
    pub fn sub_assign(self, acc: &mut [u64], b: &[u64]) -> u64 {
        self.sub_mul_limb(acc, b, 1)
    }
    /// `acc = a - acc`; returns the borrow.
    pub fn sub_from(self, acc: &mut [u64], a: &[u64]) -> u64 {
        let b = acc.to_vec();
        self.sub(acc, a, &b)
    }
    /// `out = a * factor`; returns the high limb.
    pub fn mul_limb(self, out: &mut [u64], a: &[u64], factor: u64) -> u64 {
        out.copy_from_slice(a);
        self.mul_limb_assign(out, factor, 0)
    }
    /// `acc = acc * factor + addend`; returns the high limb.
    pub fn mul_limb_assign(self, acc: &mut [u64], factor: u64, addend: u64) -> u64 {
        if acc.is_empty() {
            return addend;
        }
        chain(acc, |i, x, c| {
            x as u128 * factor as u128 + if i == 0 { addend } else { c } as u128
        })
    }
    /// `acc += a * factor`; returns the high limb.
    pub fn add_mul_limb(self, acc: &mut [u64], a: &[u64], factor: u64) -> u64 {
        assert_eq!(acc.len(), a.len());
        chain(acc, |i, x, c| {
            a[i] as u128 * factor as u128 + x as u128 + c as u128
        })
    }
    /// `acc -= a * factor`; returns the limb to borrow.
    pub fn sub_mul_limb(self, acc: &mut [u64], a: &[u64], factor: u64) -> u64 {
        assert_eq!(acc.len(), a.len());
        chain(acc, |i, x, c| {
            (a[i] as u128 * factor as u128 + !x as u128 + c as u128) ^ u64::MAX as u128
        })
    }
    /// `out = a << bits`, for `bits` in `1..64`; returns the bits shifted out, in the low end.
    pub fn shl(self, out: &mut [u64], a: &[u64], bits: u32) -> u64 {
        self.mul_limb(out, a, 1 << bits)
    }
    /// [`Self::shl`] in place.
    pub fn shl_assign(self, acc: &mut [u64], bits: u32) -> u64 {
        self.mul_limb_assign(acc, 1 << bits, 0)
    }
    /// `out = a >> bits`, for `bits` in `1..64`; returns the bits shifted out, in the high end.
    pub fn shr(self, out: &mut [u64], a: &[u64], bits: u32) -> u64 {
        out.copy_from_slice(a);
        self.shr_assign(out, bits)
    }
    /// [`Self::shr`] in place.
    pub fn shr_assign(self, acc: &mut [u64], bits: u32) -> u64 {
        let mut above = 0;
        for limb in acc.iter_mut().rev() {
            (*limb, above) = (*limb >> bits | above, *limb << (64 - bits));
        }
        above
    }
    /// Divides `acc` by an odd `divisor` modulo `2^(64 * len)`: the quotient, in two's complement
    /// too, whenever the division is exact.
    pub fn div_exact_assign(self, acc: &mut [u64], divisor: u64) {
        let inverse = (0..5).fold(divisor, |x, _| {
            x.wrapping_mul(2u64.wrapping_sub(divisor.wrapping_mul(x)))
        });
        chain(acc, |_, x, c| {
            let (rest, borrow) = x.overflowing_sub(c);
            let q = rest.wrapping_mul(inverse);
            (((q as u128 * divisor as u128 >> 64) + borrow as u128) << 64) | q as u128
        });
    }
    /// `out = a * b` by the base case, for any lengths with `out.len() == a.len() + b.len()`.
    /// It never allocates.
    pub fn mul(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        assert_eq!(out.len(), a.len() + b.len());
        out.fill(0);
        for (i, &factor) in b.iter().enumerate() {
            out[i + a.len()] = self.add_mul_limb(&mut out[i..i + a.len()], a, factor);
        }
    }
    /// `out = a * a` by the base case, with `out.len() == 2 * a.len()`. It never allocates.
    pub fn square(self, out: &mut [u64], a: &[u64]) {
        self.mul(out, a, a);
    }
}
