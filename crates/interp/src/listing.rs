//! A program as a list of assignments, in any notation.

use digits::Integer;
use num_traits::One;

use crate::formula::CoefficientRing;
use crate::program::{Draft, positive_first};
use crate::{Cost, Formula, Step, Term};

/// How one language writes the parts of a step.
pub(crate) trait Notation {
    /// A register where it is written.
    fn name(&self, letter: char, index: usize) -> String {
        format!("{letter}{index}")
    }

    /// A register where it is read. The step may consume it if it `is_replaced`.
    fn read(&self, name: String, _is_replaced: bool) -> String {
        name
    }

    fn product(&self, factor: &Integer, operand: &str) -> String;

    fn quotient(&self, operand: &str, divisor: &Integer) -> String {
        format!("{operand} / {divisor}")
    }

    fn sum(&self, left: &str, right: &str) -> String {
        format!("{left} + {right}")
    }

    fn difference(&self, left: &str, right: &str) -> String {
        format!("{left} - {right}")
    }

    fn negation(&self, operand: &str) -> String {
        format!("-{operand}")
    }
}

/// A program with names for itself and its registers.
pub(crate) struct Listing<'a> {
    program: &'a Draft,
    inputs: usize,
    pub title: &'static str,
    /// Its name in code.
    pub function: &'static str,
    pub headroom_bits: Option<u64>,
    pub input_letter: char,
    other_letter: char,
    pub output_letter: char,
}

impl Formula {
    /// The programs, in the order in which they run.
    pub(crate) fn listings(&self) -> Vec<Listing<'_>> {
        let names = match (&self.filter, &self.variant.reduction) {
            (Some(_), _) => [
                ("Transform of the input x", "transform_input"),
                ("Transform of the taps y", "transform_taps"),
                ("Transform to the output", "transform_output"),
            ],
            (None, reduction) => [
                ("Evaluation of x", "evaluate_x"),
                ("Evaluation of y", "evaluate_y"),
                (
                    reduction
                        .as_ref()
                        .map_or("Interpolation", |_| "Interpolation and reduction"),
                    "interpolate",
                ),
            ],
        };
        let listing = |index: usize| {
            let [input_letter, other_letter, output_letter] =
                [['x', 'a', 'p'], ['y', 'b', 'q'], ['w', 't', 'r']][index];
            Listing {
                program: &self.programs[index],
                inputs: self.inputs()[index],
                title: names[index].0,
                function: names[index].1,
                headroom_bits: self.headroom_bits.map(|bits| bits[index]),
                input_letter,
                other_letter,
                output_letter,
            }
        };
        let indices = (0..3).filter(|&index| index != 1 || !self.variant.is_square);
        indices.map(listing).collect()
    }

    /// Its products and its other operations, as a phrase.
    pub(crate) fn counts(&self) -> String {
        let ending = if self.products() == 1 { "" } else { "s" };
        format!("{} product{ending}, {}", self.products(), self.cost())
    }

    /// What it computes, as a phrase.
    pub(crate) fn purpose(&self) -> String {
        let (kx, ky) = (self.plan.scheme().kx(), self.plan.scheme().ky());
        let mut text = if self.filter.is_some() {
            format!("the filter r[i] = sum of y[j] * x[i + j], with {kx} outputs and {ky} taps")
        } else if self.variant.is_square {
            format!("the square of a polynomial of {kx} coefficients, lowest first")
        } else {
            format!("the product of polynomials of {kx} and {ky} coefficients, lowest first")
        };
        let polynomial = self.variant.reduction.as_ref().map(ToString::to_string);
        let number = match &self.ring {
            CoefficientRing::Odd(modulus) => Some(modulus.to_string()),
            CoefficientRing::PowerOfTwo { bits, .. } => Some(format!("2^{bits}")),
            CoefficientRing::Integers | CoefficientRing::Rationals => None,
        };
        for (modulus, joint) in polynomial
            .into_iter()
            .chain(number)
            .zip([", modulo", " and"])
        {
            text += &format!("{joint} {modulus}");
        }
        text
    }
}

impl Listing<'_> {
    /// Whether it is the program on the products.
    pub fn is_last(&self) -> bool {
        self.input_letter == 'w'
    }

    pub fn cost(&self) -> Cost {
        Cost::of_steps(&self.program.steps)
    }

    pub fn name(&self, register: usize, notation: &dyn Notation) -> String {
        match register.checked_sub(self.inputs) {
            None => notation.name(self.input_letter, register),
            Some(index) => notation.name(self.other_letter, index),
        }
    }

    pub fn inputs(&self, notation: &dyn Notation) -> Vec<String> {
        let registers = 0..self.inputs;
        registers.map(|index| self.name(index, notation)).collect()
    }

    /// Whether a step or an output takes this register.
    pub fn reads(&self, register: usize) -> bool {
        let mut sources = self.program.steps.iter().flat_map(Step::sources);
        self.program.outputs.contains(&register) || sources.any(|source| source == register)
    }

    pub fn outputs(&self, notation: &dyn Notation) -> Vec<String> {
        let registers = self.program.outputs.iter();
        registers.map(|&index| self.name(index, notation)).collect()
    }

    /// The target and the right-hand side of each step.
    pub fn assignments(&self, notation: &dyn Notation) -> Vec<(String, String)> {
        let assignment = |step: &Step| {
            let target = self.name(step.target(), notation);
            (target, self.expression(step, notation))
        };
        self.program.steps.iter().map(assignment).collect()
    }

    fn expression(&self, step: &Step, notation: &dyn Notation) -> String {
        let read_twice =
            matches!(step, Step::Combine { left, right, .. } if left.register == right.register);
        let read = |register: usize| {
            let is_replaced = register == step.target() && !read_twice;
            notation.read(self.name(register, notation), is_replaced)
        };
        let magnitude = |term: &Term| match term.factor.abs() {
            unit if unit.is_one() => read(term.register),
            factor => notation.product(&factor, &read(term.register)),
        };
        let signed = |term: &Term| {
            if term.factor.is_negative() {
                notation.negation(&magnitude(term))
            } else {
                magnitude(term)
            }
        };
        match step {
            Step::Combine { left, right, .. } => {
                let (first, second) = positive_first(left, right);
                if second.factor.is_negative() {
                    notation.difference(&signed(first), &magnitude(second))
                } else {
                    notation.sum(&signed(first), &magnitude(second))
                }
            }
            Step::Scale { source, .. } => signed(source),
            Step::Divide {
                source, divisor, ..
            } => notation.quotient(&read(*source), divisor),
        }
    }
}

/// Joins lines, and ends the last.
pub(crate) fn join_lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}
