//! Whole programs, each written once for both number types.

use std::ops::{Add, Div, Mul, MulAssign, Neg, Range};

/// What the programs need of a number.
pub trait Number:
    From<u64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Mul<Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + MulAssign<u64>
    + Div<Output = Self>
    + ToString
{
    fn power(self, exponent: u32) -> Self;
    fn square_root(self) -> Self;
}

impl Number for toomcook::Integer {
    fn power(self, exponent: u32) -> Self {
        self.pow(exponent)
    }

    fn square_root(self) -> Self {
        self.sqrt()
    }
}

impl Number for rug::Integer {
    fn power(self, exponent: u32) -> Self {
        rug::ops::Pow::pow(self, exponent)
    }

    fn square_root(self) -> Self {
        self.sqrt()
    }
}

/// The product of a range of numbers below `2^21`, as a balanced tree.
pub fn product<N: Number>(range: Range<u64>) -> N {
    if range.end - range.start > 72 {
        let middle = range.start.midpoint(range.end);
        return product::<N>(range.start..middle) * product::<N>(middle..range.end);
    }
    // Three factors fit a limb.
    let mut leaf = N::from(1);
    for first in range.clone().step_by(3) {
        leaf *= (first..range.end.min(first + 3)).product::<u64>();
    }
    leaf
}

/// A 3 and then `decimals` decimals of pi, by binary splitting of the Chudnovskys' series. The last
/// may be 1 too low.
pub fn pi<N: Number>(decimals: u32) -> String {
    let [_, q, t] = series::<N>(0..u64::from(decimals) / 14 + 2, false);
    let root = (N::from(100).power(decimals) * N::from(10_005)).square_root();
    (q * N::from(426_880) * root / t).to_string()
}

/// `[p, q, t]` for a range of terms, whose sum is `t / q`. No range at the right end needs its `p`.
fn series<N: Number>(terms: Range<u64>, needs_p: bool) -> [N; 3] {
    let k = terms.start;
    if terms.end - k > 1 {
        let middle = k.midpoint(terms.end);
        let [p, q, t] = series::<N>(k..middle, true);
        let [next_p, next_q, next_t] = series::<N>(middle..terms.end, needs_p);
        let t = t * &next_q + next_t * &p;
        return [if needs_p { p * next_p } else { next_p }, q * next_q, t];
    }
    let [mut p, mut q, mut t] = [1, 1, 13_591_409 + 545_140_134 * k].map(N::from);
    if k > 0 {
        p *= (6 * k - 5) * (2 * k - 1);
        p *= 6 * k - 1;
        p = -p;
        q *= k * k * k;
        q *= 640_320u64.pow(3) / 24;
        t = t * &p;
    }
    [p, q, t]
}

#[cfg(test)]
mod tests {
    use rug::Complete;

    use super::*;

    #[test]
    fn the_programs_compute_what_they_are_named_for() {
        assert_eq!(
            product::<rug::Integer>(1..1001),
            rug::Integer::factorial(1000).complete()
        );
        let digits = pi::<toomcook::Integer>(770);
        assert_eq!((&digits[..9], &digits[762..768]), ("314159265", "999999"));
    }
}
