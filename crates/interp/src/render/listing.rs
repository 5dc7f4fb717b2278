//! A program as a list of assignments, in any notation.

use digits::Integer;
use num_traits::One;

use crate::program::positive_first;
use crate::{Plan, Program, Step, Term};

/// How one language writes the parts of a step.
pub(super) trait Notation {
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

    fn negation(&self, operand: &str) -> String {
        format!("-{operand}")
    }
}

/// A program with names for its registers.
pub(super) struct Listing<'a> {
    pub program: &'a Program,
    pub title: &'static str,
    /// The letter of the polynomial evaluated, or `None` for the interpolation.
    pub polynomial: Option<char>,
    input_letter: char,
    other_letter: char,
}

impl<'a> Listing<'a> {
    /// The three programs, in the order in which they run.
    pub fn all(plan: &'a Plan) -> [Self; 3] {
        let [x, y, interpolation] = plan.programs();
        let listing = |program, title, polynomial, input_letter, other_letter| Self {
            program,
            title,
            polynomial,
            input_letter,
            other_letter,
        };
        [
            listing(x, "Evaluation of x", Some('p'), 'x', 'a'),
            listing(y, "Evaluation of y", Some('q'), 'y', 'b'),
            listing(interpolation, "Interpolation", None, 'w', 't'),
        ]
    }

    pub fn name(&self, register: usize, notation: &impl Notation) -> String {
        match register.checked_sub(self.program.inputs()) {
            None => notation.name(self.input_letter, register),
            Some(index) => notation.name(self.other_letter, index),
        }
    }

    pub fn inputs(&self, notation: &impl Notation) -> Vec<String> {
        let registers = 0..self.program.inputs();
        registers.map(|index| self.name(index, notation)).collect()
    }

    pub fn outputs(&self, notation: &impl Notation) -> Vec<String> {
        let registers = self.program.outputs().iter();
        registers.map(|&index| self.name(index, notation)).collect()
    }

    /// The target and the right-hand side of each step.
    pub fn assignments(&self, notation: &impl Notation) -> Vec<(String, String)> {
        let assignment = |step: &Step| {
            let target = self.name(step.target(), notation);
            (target, self.expression(step, notation))
        };
        self.program.steps().iter().map(assignment).collect()
    }

    fn expression(&self, step: &Step, notation: &impl Notation) -> String {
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
                let operator = if second.factor.is_negative() {
                    '-'
                } else {
                    '+'
                };
                format!("{} {operator} {}", signed(first), magnitude(second))
            }
            Step::Scale { source, .. } => signed(source),
            Step::Divide {
                source, divisor, ..
            } => notation.quotient(&read(*source), divisor),
        }
    }
}
