//! The same functions on `Integer`.

use crate::context::Multiply;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

macro_rules! from_natural {
    ($($name:ident($($argument:ident),*))*) => {$(
        #[doc = concat!("[`Natural::", stringify!($name), "`], as an integer.")]
        #[inline]
        #[track_caller]
        pub fn $name($($argument: u32),*) -> Self {
            Natural::$name($($argument),*).into()
        }
    )*};
}

impl<M: Multiply> Integer<M> {
    from_natural!(factorial(n) multifactorial(n, step) primorial(n) binomial(n, k) fibonacci(n) lucas(n));

    /// The binomial coefficient `self (self - 1) ... (self - k + 1) / k!`, for a number of any size
    /// and either sign.
    ///
    /// ```
    /// assert_eq!(digits::Integer::from(-4).choose(3), -4 * -5 * -6 / 6);
    /// ```
    pub fn choose(&self, k: u32) -> Self {
        match self.is_negative() {
            false => self.magnitude().choose(k).into(),
            true => Self::from_parts(k % 2 == 1, (self.magnitude() + k - 1u8).choose(k)),
        }
    }
}
