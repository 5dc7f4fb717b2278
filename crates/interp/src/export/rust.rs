//! A formula as one self-contained Rust function, for any number type.

use digits::Integer;

use super::{check_width, indented, names};
use crate::formula::CoefficientRing;
use crate::listing::{Notation, join_lines};
use crate::{Formula, FormulaError, Plan};

/// A number type `T`, and the primitive type that its constants are converted from.
struct AnyType {
    primitive: &'static str,
    /// What follows the digits of a literal.
    suffix: &'static str,
    /// So many decimal digits always fit the primitive type exactly.
    group_digits: usize,
}

const EXACT: AnyType = AnyType {
    primitive: "i32",
    suffix: "",
    group_digits: 9,
};

/// A filter's divisions leave remainders. No integer type converts from `f32`, so none is accepted.
const REAL: AnyType = AnyType {
    primitive: "f32",
    suffix: ".0",
    group_digits: 7,
};

impl AnyType {
    fn constant(&self, value: &Integer) -> String {
        let digits = value.to_string();
        let groups = digits
            .as_bytes()
            .rchunks(self.group_digits)
            .rev()
            .map(|group| {
                let digits = group.iter().map(|digit| u32::from(digit - b'0'));
                digits.fold(0, |high, digit| 10 * high + digit).to_string() + self.suffix
            });
        match &groups.collect::<Vec<_>>()[..] {
            [small] => format!("T::from({small})"),
            groups => format!("large(&[{}])", groups.join(", ")),
        }
    }

    fn large_constants(&self) -> [String; 6] {
        let Self {
            primitive,
            suffix,
            group_digits,
        } = self;
        let base = 10u32.pow(*group_digits as u32);
        [
            format!("// A constant from its digits in base 10^{group_digits}, highest first."),
            format!("let large = |digits: &[{primitive}]| {{"),
            format!(
                "    let append = |high: T, &digit: &{primitive}| high * T::from({base}{suffix}) + T::from(digit);"
            ),
            format!("    digits.iter().fold(T::from(0{suffix}), append)"),
            "};".to_owned(),
            String::new(),
        ]
    }
}

impl Notation for AnyType {
    fn read(&self, name: String, is_replaced: bool) -> String {
        if is_replaced { name } else { name + ".clone()" }
    }

    fn product(&self, factor: &Integer, operand: &str) -> String {
        format!("{} * {operand}", self.constant(factor))
    }

    fn quotient(&self, operand: &str, divisor: &Integer) -> String {
        format!("{operand} / {}", self.constant(divisor))
    }

    fn negation(&self, operand: &str) -> String {
        format!("T::from(0{}) - {operand}", self.suffix)
    }
}

impl Plan {
    /// The source of a function `toom_cook` that carries out this plan, for any number type.
    ///
    /// It depends on nothing but `core`. It takes the chunks of two operands, and returns the
    /// coefficients of their product.
    pub fn to_rust(&self) -> String {
        Formula::plain(self).generic_rust("toom_cook", &EXACT)
    }
}

impl Formula {
    /// The source of a Rust function `name`, which depends on nothing but `core`.
    ///
    /// It takes the operands as arrays, and returns one. With a modulus they hold `u64`, and each
    /// stage has a function too. Without, they hold any type that has the four operators and
    /// converts from `i32` or, for a filter, from `f32`.
    ///
    /// # Errors
    /// When `name` is no identifier, or the values do not fit those types.
    pub fn to_rust(&self, name: &str) -> Result<String, FormulaError> {
        names::check(name, false)?;
        let code = match self.ring {
            CoefficientRing::Integers => self.generic_rust(name, &EXACT),
            CoefficientRing::Rationals => {
                check_width("constants", self.constant_bits(), 127)?;
                self.generic_rust(name, &REAL)
            }
            CoefficientRing::Odd(_) | CoefficientRing::PowerOfTwo { .. } => {
                self.modular_rust(name)?
            }
        };
        let is_snake_case = name == name.to_lowercase() && !name.split('_').any(str::is_empty);
        Ok(join_lines(code.lines().map(|line| {
            match !is_snake_case && line.trim_start_matches("pub ").starts_with("fn ") {
                true => format!("#[allow(non_snake_case)]\n{line}"),
                false => line.to_owned(),
            }
        })))
    }

    fn generic_rust(&self, name: &str, notation: &AnyType) -> String {
        let mut body = self.generic_body(notation);
        if body.iter().any(|line| line.contains("large(")) {
            body.splice(..0, notation.large_constants());
        }
        let mut lines = Vec::from_iter(
            self.heading()
                .iter()
                .map(|sentence| format!("/// {sentence}")),
        );
        if let Some([.., headroom]) = self.headroom_bits {
            let primes = crate::primes::of(self.programs.each_ref());
            lines.extend([
                "///".to_owned(),
                format!("/// Every division is exact. Primes divided by: {primes}."),
                format!("/// Values reach up to 2^{headroom} times the largest product of two coefficients."),
            ]);
        }
        let operands = self.operands().0.iter().zip(self.inputs());
        let parameters =
            Vec::from_iter(operands.map(|(letter, len)| format!("{letter}: [T; {len}]")));
        lines.push(format!(
            "\
pub fn {name}<T>({}) -> [T; {}]
where
    T: Clone + From<{}>,
    T: core::ops::Add<Output = T> + core::ops::Sub<Output = T>,
    T: core::ops::Mul<Output = T> + core::ops::Div<Output = T>,
{{",
            parameters.join(", "),
            self.programs[2].outputs.len(),
            notation.primitive,
        ));
        lines.extend(indented(body));
        lines.push("}".to_owned());
        join_lines(lines)
    }

    fn generic_body(&self, notation: &AnyType) -> Vec<String> {
        let (mut lines, mut factors) = (Vec::new(), Vec::<Vec<String>>::new());
        for listing in self.listings() {
            let (inputs, outputs) = (listing.inputs(notation), listing.outputs(notation));
            if listing.is_last() {
                lines.push("// The product at each point.".to_owned());
                for (j, product) in inputs.iter().enumerate() {
                    let p = &factors[0][j];
                    lines.push(match factors.get(1) {
                        Some(second) => format!("let {product} = {p} * {};", second[j]),
                        None => format!("let {product} = {p}.clone() * {p};"),
                    });
                }
                lines.extend([String::new(), format!("// {}", listing.summary())]);
            } else {
                lines.push(format!("// {}", listing.summary()));
                lines.push(format!(
                    "let [{}] = {};",
                    listing.pattern(notation),
                    listing.input_letter
                ));
            }
            let assignments = listing.assignments(notation).into_iter();
            lines.extend(assignments.map(|(target, value)| format!("let {target} = {value};")));
            lines.push(match listing.is_last() {
                true => format!("[{}]", outputs.join(", ")),
                false => String::new(),
            });
            factors.push(outputs);
        }
        lines
    }
}
