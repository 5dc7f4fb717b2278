//! Dropping what a formula's result does not need.
//!
//! A reduction may leave whole products unused, and a modulus may turn a constant into 0 or 1.

use num_traits::One;

use super::Formula;
use crate::program::Draft;
use crate::{Step, Term};

impl Formula {
    /// Keeps only the points and steps on which the result depends.
    pub(super) fn prune(&mut self) {
        let [x, y, last] = &mut self.programs;
        let is_needed = last.prune();
        let count = self.points.len();
        let (kept, others): (Vec<_>, Vec<_>) =
            (0..last.registers).partition(|&register| register < count && is_needed[register]);

        self.points = kept.iter().map(|&j| self.points[j].clone()).collect();
        for program in [x, y] {
            program.outputs = kept.iter().map(|&j| program.outputs[j]).collect();
            program.prune();
        }
        last.renumber(kept.into_iter().chain(others));
    }
}

impl Draft {
    /// Drops each step that has no effect on an output, and tells which registers are needed at
    /// the start.
    fn prune(&mut self) -> Vec<bool> {
        self.drop_zero_terms();
        let mut is_needed = vec![false; self.registers];
        for &output in &self.outputs {
            is_needed[output] = true;
        }
        for step in std::mem::take(&mut self.steps).into_iter().rev() {
            let is_idle = matches!(&step, Step::Scale { target, source }
                if source.register == *target && source.factor.is_one());
            if !is_idle && std::mem::take(&mut is_needed[step.target()]) {
                step.sources().for_each(|source| is_needed[source] = true);
                self.steps.push(step);
            }
        }
        self.steps.reverse();
        is_needed
    }

    fn drop_zero_terms(&mut self) {
        let mut holds_zero = vec![false; self.registers];
        for step in &mut self.steps {
            let is_zero = |term: &Term| term.factor.is_zero() || holds_zero[term.register];
            let target = step.target();
            if let Step::Combine { left, right, .. } = step
                && (is_zero(left) || is_zero(right))
            {
                let source = if is_zero(left) { right } else { left }.clone();
                *step = Step::Scale { target, source };
            }
            holds_zero[target] = matches!(step, Step::Scale { source, .. } if is_zero(source));
        }
    }

    /// Numbers the registers in this order, which has each of them once.
    fn renumber(&mut self, order: impl Iterator<Item = usize>) {
        let mut places = vec![0; self.registers];
        for (place, register) in order.enumerate() {
            places[register] = place;
        }
        let registers = self.steps.iter_mut().flat_map(|step| match step {
            Step::Combine {
                target,
                left,
                right,
            } => vec![target, &mut left.register, &mut right.register],
            Step::Scale { target, source } => vec![target, &mut source.register],
            Step::Divide { target, source, .. } => vec![target, source],
        });
        for register in registers.chain(&mut self.outputs) {
            *register = places[*register];
        }
    }
}
