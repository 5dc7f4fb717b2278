//! Polynomial multiplication by a plan.

use super::{ApplyError, Coefficient};
use crate::{Plan, Program};

/// Pieces up to this length are multiplied term by term. A step costs tens of operations for each
/// coefficient, so on shorter pieces it would not repay them.
const DIRECT_LEN: usize = 32;

impl Plan {
    /// The product of two polynomials, each given from its constant term up.
    ///
    /// The result has `x.len() + y.len() - 1` coefficients, or none if either has none. The plan
    /// is applied once, and again to the pieces for as long as that saves work.
    ///
    /// This is for studying a plan, and for coefficients of your own type. For integers,
    /// `toomcook::mul_polynomials` is far faster on long inputs: it uses Kronecker substitution.
    ///
    /// ```
    /// let plan = interp::Plan::new(&"toom3".parse()?);
    /// assert_eq!(plan.mul_polynomials(&[1i64, 2, 3], &[4, 5, 6])?, [4, 13, 28, 27, 18]);
    /// assert!(plan.mul_polynomials(&[i64::MAX, 1], &[2, 1]).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// When a value overflows `T`, or `T` cannot divide by one of the plan's divisors. Each
    /// application needs up to [`headroom_bits`](Program::headroom_bits) more than the result.
    pub fn mul_polynomials<T: Coefficient>(&self, x: &[T], y: &[T]) -> Result<Vec<T>, ApplyError> {
        self.mul_to_depth(x, y, u64::MAX)
    }

    /// Multiplies with at least 1 and at most `depth` levels of the plan.
    pub(super) fn mul_to_depth<T: Coefficient>(
        &self,
        x: &[T],
        y: &[T],
        depth: u64,
    ) -> Result<Vec<T>, ApplyError> {
        let (Some(any), Some(_)) = (x.first(), y.first()) else {
            return Ok(Vec::new());
        };
        let zero = any.minus(any).ok_or(ApplyError::Overflow)?;
        let (kx, ky) = (self.scheme().kx(), self.scheme().ky());
        // The longer operand goes to the larger split.
        let (x, y) = if (x.len() < y.len()) == (kx > ky) {
            (y, x)
        } else {
            (x, y)
        };
        let chunk_len = self.chunk_len(x.len(), y.len());
        let x_values = evaluate(self.evaluate_x(), x, chunk_len, &zero)?;
        let y_values = evaluate(self.evaluate_y(), y, chunk_len, &zero)?;

        let multiply = |(p, q): (&Vec<T>, &Vec<T>)| {
            if depth > 1 && self.saves_work(p.len(), q.len()) {
                self.mul_to_depth(p, q, depth - 1)
            } else {
                mul_directly(p, q, &zero).ok_or(ApplyError::Overflow)
            }
        };
        let products = x_values.iter().zip(&y_values).map(multiply);
        let products = products.collect::<Result<Vec<_>, _>>()?;

        let mut result = vec![zero; x.len() + y.len() - 1];
        for offset in 0..products[0].len() {
            let values: Vec<T> = products.iter().map(|w| w[offset].clone()).collect();
            let coefficients = self.interpolation().run(&values)?;
            // Whatever lies past the end of the result is zero.
            let sums = result.iter_mut().skip(offset).step_by(chunk_len);
            for (sum, coefficient) in sums.zip(&coefficients) {
                *sum = sum.plus(coefficient).ok_or(ApplyError::Overflow)?;
            }
        }
        Ok(result)
    }

    fn chunk_len(&self, x_len: usize, y_len: usize) -> usize {
        let scheme = self.scheme();
        x_len.div_ceil(scheme.kx()).max(y_len.div_ceil(scheme.ky()))
    }

    /// Whether a step leaves fewer products of coefficients. An uneven split may well leave more.
    fn saves_work(&self, x_len: usize, y_len: usize) -> bool {
        let (chunk_len, points) = (self.chunk_len(x_len, y_len), self.scheme().points().len());
        let pieces = (chunk_len as u128).pow(2).saturating_mul(points as u128);
        x_len.min(y_len) > DIRECT_LEN && pieces < x_len as u128 * y_len as u128
    }
}

/// The value at each point of `operand`, taken as a polynomial in chunks of `chunk_len` terms.
fn evaluate<T: Coefficient>(
    program: &Program,
    operand: &[T],
    chunk_len: usize,
    zero: &T,
) -> Result<Vec<Vec<T>>, ApplyError> {
    let mut values = vec![Vec::new(); program.outputs().len()];
    for offset in 0..chunk_len.min(operand.len()) {
        let terms = operand[offset..].iter().step_by(chunk_len);
        let mut inputs: Vec<T> = terms.cloned().collect();
        inputs.resize(program.inputs(), zero.clone());
        for (value, term) in values.iter_mut().zip(program.run(&inputs)?) {
            value.push(term);
        }
    }
    Ok(values)
}

fn mul_directly<T: Coefficient>(x: &[T], y: &[T], zero: &T) -> Option<Vec<T>> {
    let mut result = vec![zero.clone(); x.len() + y.len() - 1];
    for (offset, a) in x.iter().enumerate() {
        for (sum, b) in result[offset..].iter_mut().zip(y) {
            *sum = sum.plus(&a.times(b)?)?;
        }
    }
    Some(result)
}
