//! A plan as a self-contained Rust function.

use digits::Integer;
use num_traits::ToPrimitive;

use super::join_lines;
use super::listing::{Listing, Notation};
use crate::Plan;

/// Nine decimal digits always fit an `i32`.
const GROUP_DIGITS: usize = 9;

struct Rust;

impl Notation for Rust {
    fn read(&self, name: String, is_replaced: bool) -> String {
        if is_replaced { name } else { name + ".clone()" }
    }

    fn product(&self, factor: &Integer, operand: &str) -> String {
        format!("{} * {operand}", constant(factor))
    }

    fn quotient(&self, operand: &str, divisor: &Integer) -> String {
        format!("{operand} / {}", constant(divisor))
    }

    fn negation(&self, operand: &str) -> String {
        format!("T::from(0) - {operand}")
    }
}

fn constant(value: &Integer) -> String {
    if let Some(small) = value.to_i32() {
        return format!("T::from({small})");
    }
    let digits = value.to_string();
    let groups = digits.as_bytes().rchunks(GROUP_DIGITS).rev().map(|group| {
        let digits = group.iter().map(|digit| u32::from(digit - b'0'));
        digits.fold(0, |high, digit| 10 * high + digit).to_string()
    });
    format!("large(&[{}])", groups.collect::<Vec<_>>().join(", "))
}

impl Plan {
    /// The source of a function `toom_cook` that carries out this plan, for any number type.
    ///
    /// It depends on nothing but `core`. It takes the chunks of two operands, and returns the
    /// coefficients of their product.
    pub fn to_rust(&self) -> String {
        let scheme = self.scheme();
        let (kx, ky, n) = (scheme.kx(), scheme.ky(), scheme.points().len());
        let mut body = self.rust_body();
        if body.contains("large(") {
            body.insert_str(0, LARGE_CONSTANTS);
        }
        let primes = self.divisor_primes();
        let headroom = self.interpolation().headroom_bits();
        format!(
            "\
// Generated from the Toom-Cook scheme {scheme}.

/// Multiplies polynomials of {kx} and {ky} coefficients, lowest first, with {n} products.
///
/// Every division is exact. Primes divided by: {primes}.
/// Values reach up to 2^{headroom} times the largest product of two coefficients.
pub fn toom_cook<T>(x: [T; {kx}], y: [T; {ky}]) -> [T; {n}]
where
    T: Clone + From<i32>,
    T: core::ops::Add<Output = T> + core::ops::Sub<Output = T>,
    T: core::ops::Mul<Output = T> + core::ops::Div<Output = T>,
{{
{body}}}
"
        )
    }

    fn rust_body(&self) -> String {
        let [x, y, interpolation] = Listing::all(self);
        let heading =
            |listing: &Listing| format!("// {}: {}.", listing.title, listing.program.cost());
        let steps = |listing: &Listing| {
            let assignments = listing.assignments(&Rust).into_iter();
            assignments.map(|(target, value)| format!("let {target} = {value};"))
        };

        let mut lines = Vec::new();
        for (listing, operand) in [(&x, 'x'), (&y, 'y')] {
            lines.push(heading(listing));
            lines.push(format!(
                "let [{}] = {operand};",
                listing.inputs(&Rust).join(", ")
            ));
            lines.extend(steps(listing));
            lines.push(String::new());
        }
        lines.push("// The product at each point.".to_owned());
        let factors = x.outputs(&Rust).into_iter().zip(y.outputs(&Rust));
        for (product, (p, q)) in interpolation.inputs(&Rust).into_iter().zip(factors) {
            lines.push(format!("let {product} = {p} * {q};"));
        }
        lines.extend([String::new(), heading(&interpolation)]);
        lines.extend(steps(&interpolation));
        lines.push(format!("[{}]", interpolation.outputs(&Rust).join(", ")));
        let indent = |line: String| format!("    {line}").trim_end().to_owned();
        join_lines(lines.into_iter().map(indent))
    }
}

const LARGE_CONSTANTS: &str = "    // A constant from its digits in base 10^9, highest first.
    let large = |digits: &[i32]| {
        let append = |high: T, &digit: &i32| high * T::from(1_000_000_000) + T::from(digit);
        digits.iter().fold(T::from(0), append)
    };

";
