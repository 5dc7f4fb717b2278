//! Why a formula cannot be derived or exported.

use crate::Variant;
use crate::scheme::excerpt;

/// Why a formula could not be derived or exported.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormulaError {
    /// The modulus is below 2, or is even without being a power of two.
    #[error(
        "the modulus {} is not served: expected an odd number from 3 up, or a power of two from 2 up",
        excerpt(.modulus)
    )]
    UnservedModulus {
        /// The modulus, in decimal.
        modulus: String,
    },
    /// The modulus is past [`Variant::MAX_MODULUS_BITS`].
    #[error(
        "the modulus is past the size limit: expected at most {} bits",
        Variant::MAX_MODULUS_BITS
    )]
    ModulusTooLarge,
    /// Two points are equal modulo the modulus or, if it is odd, modulo a factor of it.
    #[error(
        "the points {} and {} collide modulo {}{}: expected points that stay distinct",
        excerpt(.first),
        excerpt(.second),
        excerpt(.factor),
        if *.is_whole_modulus { "" } else { ", a factor of the modulus" }
    )]
    Collision {
        /// The earlier point.
        first: String,
        /// The later point.
        second: String,
        /// The number modulo which they are equal, in decimal.
        factor: String,
        /// Whether that is the modulus itself.
        is_whole_modulus: bool,
    },
    /// The text is not a polynomial within the limits.
    #[error(
        "`{text}` is not a polynomial to reduce by: expected one such as t^6-5 or t^3+2*t+1, \
         of degree 1 to 63, whose coefficients are integers of at most 2,500 digits"
    )]
    NotAPolynomial {
        /// The text, shortened if it is long.
        text: String,
    },
    /// The polynomial's leading coefficient is not 1.
    #[error("`{text}` is not monic: expected the leading coefficient 1")]
    NotMonic {
        /// The text, shortened if it is long.
        text: String,
    },
    /// The polynomial's degree is above the product's.
    #[error(
        "a polynomial of degree {degree} leaves this scheme's product as it is: \
         expected a degree of at most {product}, or a larger split"
    )]
    NothingToReduce {
        /// The degree of the polynomial.
        degree: usize,
        /// The degree of the product.
        product: usize,
    },
    /// A square was asked of an uneven split.
    #[error("split {kx},{ky} cannot square: expected two equal counts")]
    UnevenSquare {
        /// The split of `x`.
        kx: usize,
        /// The split of `y`.
        ky: usize,
    },
    /// A transpose was asked for together with a square or a reduction.
    #[error("a transposed scheme is a filter, which can be neither squared nor reduced")]
    TransposedWithOthers,
    /// The formula is too large to check.
    #[error("past the checker's limits: expected constants small enough to check in seconds")]
    TooLarge,
    /// The checker refused the formula, which is a fault in this library.
    #[error("the derived formula fails its check, which is a fault in toomcook")]
    FailedCheck,
    /// The name is not an identifier in all of C, Python and Rust, or the language has taken it.
    #[error(
        "`{name}` cannot name a function: expected a letter and then letters, digits or _, \
         and no keyword of C, Python or Rust, nor a name that the language or its library defines"
    )]
    BadName {
        /// The name, shortened if it is long.
        name: String,
    },
    /// The language's machine types cannot hold the values.
    #[error(
        "the {what} would take {needed} bits, but the exported code has {most}: \
         export Python, or Rust without a modulus, whose number type is yours to choose"
    )]
    TooWide {
        /// What does not fit.
        what: &'static str,
        /// The bits that it takes.
        needed: u64,
        /// The bits that there are.
        most: u64,
    },
}
