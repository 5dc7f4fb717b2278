//! The processor's own division of two limbs by one.

/// The quotient and the remainder of `high * 2^64 + low`.
///
/// # Panics
/// Unless `high < divisor`, which makes the quotient fit.
#[inline(always)]
pub fn divide_wide(low: u64, high: u64, divisor: u64) -> (u64, u64) {
    assert!(high < divisor, "the quotient must fit a limb");
    #[cfg(target_arch = "x86_64")]
    {
        let (quotient, remainder);
        // SAFETY: the quotient fits, so the instruction does not trap.
        unsafe {
            core::arch::asm!(
                "div {divisor}",
                divisor = in(reg) divisor,
                inout("rax") low => quotient,
                inout("rdx") high => remainder,
                options(nomem, nostack),
            );
        }
        (quotient, remainder)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let quotient = (crate::kernels::slices::join(low, high) / u128::from(divisor)) as u64;
        (quotient, low.wrapping_sub(quotient.wrapping_mul(divisor)))
    }
}
