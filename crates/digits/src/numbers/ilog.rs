//! Logarithms rounded down, and counts of digits.

use super::integer::Integer;
use super::natural::Natural;
use crate::context::Multiply;
use crate::error::RadixError;
use crate::limbs::ilog;
use crate::limbs::radix::Radix;

const NO_LOGARITHM: &str = "a logarithm needs a number above zero and a base of at least 2";

impl<M: Multiply> Natural<M> {
    /// The greatest `e` for which `base^e` is at most `self`. The leading bits decide it, unless
    /// `self` is next to a power of the base; then it costs that power.
    ///
    /// ```
    /// use digits::Natural;
    ///
    /// let (googol, ten) = (Natural::from(10u32).pow(100), Natural::from(10u32));
    /// assert_eq!((googol.ilog(&ten), (googol - 1u8).ilog(&ten)), (100, 99));
    /// ```
    ///
    /// # Panics
    /// If `self` is zero, or `base` is below 2.
    #[track_caller]
    pub fn ilog(&self, base: &Self) -> u64 {
        assert!(!self.is_zero() && *base >= 2u8, "{NO_LOGARITHM}");
        M::run(|cx| ilog::ilog(cx, self.limbs(), base.limbs()))
    }

    /// [`Self::ilog`], or `None` where that would panic or memory runs out.
    pub fn checked_ilog(&self, base: &Self) -> Option<u64> {
        let log = || M::with_context(|cx| ilog::ilog(cx, self.limbs(), base.limbs())).ok();
        (!self.is_zero() && *base >= 2u8).then(log)?
    }

    /// Just how many digits this has in `radix`, at the cost of [`Self::ilog`]. Zero has one.
    ///
    /// ```
    /// let mersenne = (digits::Natural::ONE << 136_279_841) - 1u8;
    /// assert_eq!(mersenne.digit_count(10), Ok(41_024_320));
    /// ```
    ///
    /// # Errors
    /// If the radix is not one from 2 to 36.
    pub fn digit_count(&self, radix: u32) -> Result<u64, RadixError> {
        let radix = Radix::new(radix)?;
        Ok(M::run(|cx| ilog::digit_count(cx, self.limbs(), radix)))
    }
}

impl<M: Multiply> Integer<M> {
    /// [`Natural::ilog`].
    ///
    /// # Panics
    /// If `self` is not above zero, or `base` is below 2.
    #[track_caller]
    pub fn ilog(&self, base: &Self) -> u64 {
        assert!(self.is_positive() && base.is_positive(), "{NO_LOGARITHM}");
        self.magnitude().ilog(base.magnitude())
    }

    /// [`Self::ilog`], or `None` where that would panic or memory runs out.
    pub fn checked_ilog(&self, base: &Self) -> Option<u64> {
        let log = || self.magnitude().checked_ilog(base.magnitude());
        (self.is_positive() && base.is_positive()).then(log)?
    }

    /// [`Natural::digit_count`] of the magnitude, so a sign does not count.
    ///
    /// # Errors
    /// If the radix is not one from 2 to 36.
    pub fn digit_count(&self, radix: u32) -> Result<u64, RadixError> {
        self.magnitude().digit_count(radix)
    }
}
