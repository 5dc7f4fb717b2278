//! Runs the steps of an expression, and admits each before it starts.
//!
//! A rehearsal comes first. It computes only what is cheap, and bounds the size of the rest. So
//! `9^9^9^9` is refused without waiting for `9^9^9`. It refuses only what the run would refuse.

use toomcook::Integer;
use toomcook_cli::expression::{Operation, Step, point_at};

use super::magnitude::Magnitude;
use super::{cost, value};
use crate::failure::{Failure, Result};
use crate::job::{Job, convert};
use crate::memory;

/// A rehearsal computes with numbers of up to so many bits,
const CHEAP_BITS: f64 = 4096.0;
/// in up to so many operations.
const CHEAP_WORK: f64 = 1e6;

/// What is known of a number. After the rehearsal, that is its value.
struct Term {
    magnitude: Magnitude,
    value: Option<Integer>,
}

impl Term {
    fn known(value: Integer) -> Term {
        Term {
            magnitude: Magnitude::of(&value),
            value: Some(value),
        }
    }

    fn rehearsed(value: &Integer) -> Term {
        let magnitude = Magnitude::of(value);
        let value = (magnitude.high <= CHEAP_BITS).then(|| value.clone());
        Term { magnitude, value }
    }

    fn bytes(&self) -> usize {
        self.value.as_ref().map_or(0, memory::bytes)
    }
}

/// The value of the expression `text`, from its `steps` and `operands`. It fits to be printed.
pub fn evaluate(
    job: &Job<'_>,
    text: &str,
    steps: &[Step],
    operands: Vec<Integer>,
) -> Result<Integer> {
    let machine = |rehearsing| Machine {
        job,
        text,
        rehearsing,
    };
    job.progress.step("Estimating");
    let rehearsed = machine(true).run(steps, operands.iter().map(Term::rehearsed).collect())?;
    if let Some(value) = rehearsed {
        return Ok(value);
    }
    let computed = machine(false).run(steps, operands.into_iter().map(Term::known).collect())?;
    Ok(computed.expect("only a rehearsal leaves a step undone"))
}

struct Machine<'a> {
    job: &'a Job<'a>,
    text: &'a str,
    rehearsing: bool,
}

impl Machine<'_> {
    fn run(&self, steps: &[Step], operands: Vec<Term>) -> Result<Option<Integer>> {
        let mut held: usize = operands.iter().map(Term::bytes).sum();
        let (mut operands, mut stack) = (operands.into_iter(), Vec::new());
        for &Step { operation, at } in steps {
            let Some(operation) = operation else {
                stack.extend(operands.next());
                continue;
            };
            let arguments = stack.split_off(stack.len() - operation.arity());
            held -= arguments.iter().map(Term::bytes).sum::<usize>();
            let term = (self.step(operation, at, arguments, held))
                .map_err(|failure| failure.reworded(|cause| point_at(self.text, at, &cause)))?;
            held += term.bytes();
            stack.push(term);
        }
        let result = stack.pop().expect("the steps leave one value");
        let limbs = cost::limbs(result.magnitude.low);
        let printing = convert::least_to_print(limbs, self.job.options.radix);
        (self.job.allowance.admit(printing))
            .map_err(|failure| failure.reworded(|cause| format!("to print the value, {cause}")))?;
        Ok(result.value)
    }

    /// One step, while other numbers hold so many bytes.
    fn step(&self, operation: Operation, at: usize, terms: Vec<Term>, held: usize) -> Result<Term> {
        let known: Vec<_> = terms.iter().map(|term| term.value.as_ref()).collect();
        value::check(operation, &known).map_err(Failure::bad_input)?;
        let values: Option<Vec<_>> = known.into_iter().collect();
        let magnitudes: Vec<_> = terms.iter().map(|term| term.magnitude).collect();
        let magnitude = Magnitude::after(operation, &magnitudes, values.as_deref());
        let undone = Ok(Term {
            magnitude,
            value: None,
        });

        let bound: fn(&Magnitude) -> f64 = match values {
            Some(_) => |magnitude| magnitude.high,
            None => |magnitude| magnitude.low,
        };
        let bits: Vec<_> = magnitudes.iter().map(bound).collect();
        let needed = cost::memory(operation, &bits, bound(&magnitude))?;
        self.job.allowance.admit(needed.saturating_add(held))?;
        let Some(values) = values else {
            return undone;
        };
        let work = cost::work(operation, &values)?;
        if magnitude.high > CHEAP_BITS || work > CHEAP_WORK {
            if self.rehearsing {
                return undone;
            }
            let (name, place) = (operation.name(), self.text[..at].chars().count() + 1);
            (self.job.progress).step(format_args!("Computing `{name}` at character {place}"));
        }
        let values = terms.into_iter().flat_map(|term| term.value).collect();
        value::of(operation, values, self.job.allowance.beside(held)).map(Term::known)
    }
}
