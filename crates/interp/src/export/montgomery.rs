//! Steps modulo an odd 64-bit number, as calls that C and Rust write alike.
//!
//! A remainder of 128 bits would call a library routine that branches. So products are reduced as
//! in Peter Montgomery, "Modular Multiplication Without Trial Division" (1985): `redc(a, b)` is
//! `a * b / 2^64`. Values stay plain residues, and each constant carries the factor 2^64.

use digits::Integer;
use num_traits::One;

use crate::Formula;
use crate::formula::inverse;
use crate::listing::Notation;

pub(super) struct MontgomeryCalls<'a> {
    /// The prefix of the helper functions.
    pub name: &'a str,
    pub modulus: &'a Integer,
    /// What follows a literal.
    pub suffix: &'static str,
}

impl MontgomeryCalls<'_> {
    /// The literal for which `redc` multiplies by `factor`.
    pub fn constant(&self, factor: &Integer) -> String {
        format!("{}{}", (factor << 64u32) % self.modulus, self.suffix)
    }

    /// The literal that undoes the division in one `redc`.
    pub fn correction(&self) -> String {
        self.constant(&(Integer::one() << 64u32))
    }

    /// Whether the code of `formula` calls `add`. A helper that nothing calls draws a warning.
    pub fn adds_in(&self, formula: &Formula) -> bool {
        let (listings, call) = (formula.listings(), format!("{}_add(", self.name));
        let mut assignments = listings.iter().flat_map(|list| list.assignments(self));
        assignments.any(|(_, value)| value.contains(&call))
    }

    /// The inverse of the modulus, modulo 2^64.
    pub fn inverse(&self) -> Integer {
        inverse(self.modulus, &(Integer::one() << 64u32))
    }
}

impl Notation for MontgomeryCalls<'_> {
    fn product(&self, factor: &Integer, operand: &str) -> String {
        if *factor == 2 {
            return self.sum(operand, operand);
        }
        format!("{}_redc({operand}, {})", self.name, self.constant(factor))
    }

    fn sum(&self, left: &str, right: &str) -> String {
        format!("{}_add({left}, {right})", self.name)
    }

    fn difference(&self, left: &str, right: &str) -> String {
        format!("{}_sub({left}, {right})", self.name)
    }

    fn negation(&self, operand: &str) -> String {
        self.difference("0", operand)
    }
}
