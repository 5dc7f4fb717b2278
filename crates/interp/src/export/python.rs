//! A formula in Python, with type annotations.

use digits::Integer;
use num_traits::One;

use super::{indented, names};
use crate::formula::CoefficientRing;
use crate::listing::{Notation, join_lines};
use crate::{Formula, FormulaError};

/// Python refuses a decimal literal of more than 4,300 digits.
const MAX_DECIMAL_BITS: u64 = 14_000;

struct Python {
    has_fractions: bool,
}

fn literal(value: &Integer) -> String {
    match value.bits() {
        ..=MAX_DECIMAL_BITS => value.to_string(),
        _ => format!("{value:#x}"),
    }
}

impl Notation for Python {
    fn product(&self, factor: &Integer, operand: &str) -> String {
        format!("{} * {operand}", literal(factor))
    }

    // Over a `Fraction`, a float stays a float and an integer stays exact.
    fn quotient(&self, operand: &str, divisor: &Integer) -> String {
        match self.has_fractions {
            true => format!("{operand} / Fraction({})", literal(divisor)),
            false => format!("{operand} // {}", literal(divisor)),
        }
    }
}

impl Formula {
    /// The source of a Python function `name`, and of one for each of its stages.
    ///
    /// It is `name(x, y)`, without `y` for a square. It takes lists of coefficients, lowest first,
    /// and returns one. It needs Python 3.9, and nothing outside the standard library.
    ///
    /// # Errors
    /// When `name` is no identifier.
    pub fn to_python(&self, name: &str) -> Result<String, FormulaError> {
        names::check(name, name == "annotations")?;
        let has_fractions = self.ring == CoefficientRing::Rationals;
        let (notation, number) = (
            Python { has_fractions },
            if has_fractions {
                "float | Fraction"
            } else {
                "int"
            },
        );
        let mut lines = vec![format!(
            "\"\"\"{}\n\"\"\"\n",
            self.heading().join("\n").replacen('\n', "\n\n", 1)
        )];
        lines.push("from __future__ import annotations\n".to_owned());
        lines.push("from collections.abc import Sequence".to_owned());
        lines.extend(has_fractions.then(|| "from fractions import Fraction".to_owned()));

        let modulus = self.ring.work_modulus();
        let constant = format!("_{}_MODULUS", name.to_uppercase());
        let reduced = |value: String| match modulus {
            Some(_) => format!("({value}) % {constant}"),
            None => value,
        };
        let mask = match self.ring {
            CoefficientRing::PowerOfTwo { bits, .. } => {
                Some((Integer::one() << bits) - Integer::one())
            }
            _ => None,
        };
        if let Some(modulus) = &modulus {
            let note = mask
                .as_ref()
                .map(|_| "# With room at the top, as halving loses top bits.\n");
            lines.push(format!(
                "\n{}{constant} = {}",
                note.unwrap_or(""),
                literal(modulus)
            ));
        }

        let mut calls = Vec::new();
        for listing in self.listings() {
            let (function, from) = (listing.function, listing.input_letter);
            let inputs = match listing.pattern(&notation) {
                one if !one.contains(',') => format!("({one},)"),
                several => several,
            };
            let mut body = vec![
                format!("\"\"\"{}\"\"\"", listing.summary()),
                format!("{inputs} = {from}"),
            ];
            let assignments = listing.assignments(&notation).into_iter();
            body.extend(
                assignments.map(|(target, value)| format!("{target} = {}", reduced(value))),
            );
            let outputs = listing
                .outputs(&notation)
                .into_iter()
                .map(|output| match &mask {
                    Some(mask) if listing.is_last() => format!("{output} & {mask:#x}"),
                    _ => output,
                });
            body.push(format!("return [{}]", Vec::from_iter(outputs).join(", ")));
            lines.push(format!(
                "\n\ndef {name}_{function}({from}: Sequence[{number}]) -> list[{number}]:"
            ));
            lines.extend(indented(body));
            calls.push(match listing.is_last() {
                true => format!("return {name}_{function}({from})"),
                false => format!("{} = {name}_{function}({from})", listing.output_letter),
            });
        }

        let (operands, second) = self.operands();
        let products =
            (0..self.products()).map(|j| reduced(format!("p[{j}] * {second}[{j}]")) + ",");
        let products = ["w = [".to_owned()]
            .into_iter()
            .chain(indented(products))
            .chain(["]".to_owned()]);
        calls.splice(operands.len()..operands.len(), products);
        let parameters = Vec::from_iter(
            operands
                .iter()
                .map(|letter| format!("{letter}: Sequence[{number}]")),
        );
        lines.push(format!(
            "\n\ndef {name}({}) -> list[{number}]:",
            parameters.join(", ")
        ));
        lines.push("    \"\"\"The whole formula.\"\"\"".to_owned());
        lines.extend(indented(calls));
        Ok(join_lines(lines))
    }
}
