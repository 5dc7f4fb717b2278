//! Showing a plan: as text, JSON, LaTeX or Rust.

#[cfg(feature = "json")]
mod json;
mod latex;
mod listing;
mod rust;
mod text;

use digits::Natural;

use crate::{Plan, SchemeError, Theta};

/// A plan with its derivation: the points, the matrix and its inverse, theta, the steps and their cost.
///
/// ```
/// let plan = interp::Plan::new(&"karatsuba".parse()?);
/// let report = interp::Report::new(&plan, &10u32.into())?;
/// assert!(report.text().contains("theta = C * kmin / (kmin - 1) = 2 * 2 / 1 = 4"));
/// # Ok::<(), interp::SchemeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Report<'a> {
    plan: &'a Plan,
    theta: Theta,
}

impl<'a> Report<'a> {
    /// The report on `plan`, with the threshold for digits in `base`.
    ///
    /// # Errors
    /// [`SchemeError::BaseTooSmall`] for a base below 2.
    pub fn new(plan: &'a Plan, base: &Natural) -> Result<Self, SchemeError> {
        let theta = plan.scheme().theta(base)?;
        Ok(Self { plan, theta })
    }

    /// The base in decimal, or as `power` writes it from its exponent if it is a large power of two.
    fn base(&self, power: fn(u64) -> String) -> String {
        let base = self.theta.base();
        match base.trailing_zeros() {
            Some(twos) if twos >= 16 && twos + 1 == base.bits() => power(twos),
            _ => base.to_string(),
        }
    }
}

/// Joins lines, and ends the last.
fn join_lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}
