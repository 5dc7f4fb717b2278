//! A scheme together with the checked programs that carry it out.

use crate::check::{self, CheckError, Phase};
use crate::program::Draft;
use crate::{Planner, Program, Scheme};

/// The integer steps that evaluate and interpolate for one [`Scheme`].
///
/// Every plan has passed the checker: each division is exact and the result is the product, for
/// all operands.
///
/// ```
/// let plan = interp::Plan::new(&"toom3".parse()?);
/// assert_eq!(plan.interpolation().cost().divisions, 1);
/// # Ok::<(), interp::SchemeError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    scheme: Scheme,
    evaluate_x: Program,
    evaluate_y: Program,
    interpolation: Program,
}

impl Plan {
    /// Derives a plan quickly, for the default cost model. [`Planner`] has the other choices.
    pub fn new(scheme: &Scheme) -> Self {
        Planner::new().plan(scheme)
    }

    /// The only way to a plan, whether derived or loaded.
    pub(crate) fn check(scheme: Scheme, drafts: [Draft; 3]) -> Result<Self, CheckError> {
        let [evaluate_x, evaluate_y, interpolation] = drafts;
        Ok(Self {
            evaluate_x: check::program(&scheme, Phase::EvaluateX, evaluate_x)?,
            evaluate_y: check::program(&scheme, Phase::EvaluateY, evaluate_y)?,
            interpolation: check::program(&scheme, Phase::Interpolation, interpolation)?,
            scheme,
        })
    }

    /// The scheme that this plan carries out.
    pub fn scheme(&self) -> &Scheme {
        &self.scheme
    }

    /// From the `kx` chunks of `x`, lowest first, to its value at each point.
    pub fn evaluate_x(&self) -> &Program {
        &self.evaluate_x
    }

    /// From the `ky` chunks of `y`, lowest first, to its value at each point.
    pub fn evaluate_y(&self) -> &Program {
        &self.evaluate_y
    }

    /// From the product at each point to the coefficients of the product, lowest first.
    pub fn interpolation(&self) -> &Program {
        &self.interpolation
    }

    pub(crate) fn programs(&self) -> [&Program; 3] {
        [&self.evaluate_x, &self.evaluate_y, &self.interpolation]
    }
}
