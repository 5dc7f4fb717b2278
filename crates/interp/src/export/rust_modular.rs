//! A formula with a modulus in Rust, on arrays of `u64`.

use digits::Integer;

use super::indented;
use super::montgomery::MontgomeryCalls;
use crate::formula::CoefficientRing;
use crate::listing::{Notation, join_lines};
use crate::{Formula, FormulaError};

/// The operators of `core::num::Wrapping`.
struct LowBits;

impl Notation for LowBits {
    fn product(&self, factor: &Integer, operand: &str) -> String {
        format!("Wrapping({factor}) * {operand}")
    }

    fn quotient(&self, operand: &str, divisor: &Integer) -> String {
        format!("{operand} >> {}", divisor.bits() - 1)
    }

    fn negation(&self, operand: &str) -> String {
        format!("Wrapping(0) - {operand}")
    }
}

impl Formula {
    pub(super) fn modular_rust(&self, name: &str) -> Result<String, FormulaError> {
        let (word_bits, n) = (self.word_bits()?, self.products());
        let word = format!("u{word_bits}");
        let mut lines = Vec::from_iter(
            self.heading()
                .iter()
                .map(|sentence| format!("// {sentence}")),
        );
        let montgomery;
        let (notation, product, mask): (&dyn Notation, _, _) = match &self.ring {
            CoefficientRing::Odd(modulus) => {
                montgomery = MontgomeryCalls {
                    name,
                    modulus,
                    suffix: "",
                };
                lines.push(helpers(&montgomery, montgomery.adds_in(self)));
                let correction = montgomery.correction();
                (
                    &montgomery,
                    format!("{name}_redc({name}_redc(a, b), {correction})"),
                    None,
                )
            }
            CoefficientRing::PowerOfTwo { bits, .. } => (
                &LowBits,
                "a.wrapping_mul(b)".to_owned(),
                Some(u64::MAX >> (64 - bits)),
            ),
            CoefficientRing::Integers | CoefficientRing::Rationals => {
                unreachable!("these are written for any type")
            }
        };
        lines.push(format!(
            "\n/// The product of two values.\npub fn {name}_mul(a: {word}, b: {word}) -> {word} {{\n    {product}\n}}\n"
        ));

        let cast = |to: &str| {
            if word_bits == 64 {
                String::new()
            } else {
                format!(" as {to}")
            }
        };
        let (mut calls, mut result_len) = (Vec::new(), 0);
        for listing in self.listings() {
            let (function, from) = (listing.function, listing.input_letter);
            let (inputs, outputs) = (listing.inputs(notation), listing.outputs(notation));
            let (load, store) = match (mask, listing.is_last()) {
                (None, _) => (String::new(), String::new()),
                (Some(_), false) => (
                    format!(".map(|c| Wrapping(c{}))", cast(&word)),
                    ".map(|v| v.0)".to_owned(),
                ),
                (Some(mask), true) => (
                    ".map(Wrapping)".to_owned(),
                    format!(".map(|v| v.0{} & {mask:#x})", cast("u64")),
                ),
            };
            let (from_type, to_type) = if listing.is_last() {
                (&*word, "u64")
            } else {
                ("u64", &*word)
            };
            result_len = outputs.len();
            lines.push(format!("/// {}", listing.summary()));
            lines.push(format!(
                "pub fn {name}_{function}({from}: [{from_type}; {}]) -> [{to_type}; {result_len}] {{",
                inputs.len()
            ));
            let mut body = Vec::from_iter(mask.map(|_| "use core::num::Wrapping;".to_owned()));
            body.push(format!(
                "let [{}] = {from}{load};",
                listing.pattern(notation)
            ));
            let assignments = listing.assignments(notation).into_iter();
            body.extend(assignments.map(|(target, value)| format!("let {target} = {value};")));
            body.push(format!("[{}]{store}", outputs.join(", ")));
            lines.extend(indented(body));
            lines.push("}\n".to_owned());
            calls.push(match listing.is_last() {
                true => format!("{name}_{function}({from})"),
                false => format!("let {} = {name}_{function}({from});", listing.output_letter),
            });
        }

        let (operands, second) = self.operands();
        let products = (0..n).map(|j| format!("{name}_mul(p[{j}], {second}[{j}]),"));
        let products = ["let w = [".to_owned()]
            .into_iter()
            .chain(indented(products))
            .chain(["];".to_owned()]);
        calls.splice(operands.len()..operands.len(), products);
        let parameters = operands
            .iter()
            .zip(self.inputs())
            .map(|(letter, len)| format!("{letter}: [u64; {len}]"));
        lines.push("/// The whole formula. The coefficients must be below the modulus.".to_owned());
        lines.push(format!(
            "pub fn {name}({}) -> [u64; {result_len}] {{",
            Vec::from_iter(parameters).join(", ")
        ));
        lines.extend(indented(calls));
        lines.push("}".to_owned());
        Ok(join_lines(lines))
    }
}

fn helpers(montgomery: &MontgomeryCalls, adds: bool) -> String {
    let (MontgomeryCalls { name, modulus, .. }, inverse) = (montgomery, montgomery.inverse());
    let add = format!(
        "
fn {name}_add(a: u64, b: u64) -> u64 {{
    {name}_sub(a, {modulus}_u64.wrapping_sub(b))
}}
"
    );
    let add = if adds { &add } else { "" };
    format!(
        "
// A borrow fills the high word, which then selects the modulus.
fn {name}_sub(a: u64, b: u64) -> u64 {{
    let difference = u128::from(a).wrapping_sub(u128::from(b));
    (difference as u64).wrapping_add((difference >> 64) as u64 & {modulus})
}}
{add}
// Montgomery's product, a * b / 2^64. So each constant below is multiplied by 2^64.
fn {name}_redc(a: u64, b: u64) -> u64 {{
    let product = u128::from(a).wrapping_mul(u128::from(b));
    let quotient = (product as u64).wrapping_mul({inverse});
    let multiple = u128::from(quotient).wrapping_mul({modulus});
    {name}_sub((product >> 64) as u64, (multiple >> 64) as u64)
}}"
    )
}
