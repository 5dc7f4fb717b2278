//! For the command, the development tasks and the tests. It may change in any release.

use digits::kernels::KernelSet;
use interp::Plan;

use crate::engine::Shape;
pub use crate::engine::{Code, Factor, Op, Place, Routine};
pub use crate::generated::routines::ALL as BUILTIN_ROUTINES;
pub use crate::ladder::{Ladder, Method, RATIOS_IN_EIGHTHS, Rung, Tuning};
pub use crate::multiplier::{Estimate, Node, Split};
pub use crate::pool::threads;
pub use crate::prepared::Transformed;
use crate::{Error, Integer, Multiplier};

/// The built-in plans, read back from the tables that the engine runs, one step to an operation.
pub fn builtin_plans() -> Vec<Plan> {
    let plans = BUILTIN_ROUTINES.iter().map(|routine| routine.to_plan());
    plans
        .map(|plan| plan.expect("the built-in tables pass the checker"))
        .collect()
}

/// The table that the automatic multiplier reads on this kernel set.
pub fn tuning(set: KernelSet) -> &'static Tuning<'static> {
    Tuning::of(set)
}

/// `x * y` by the reference recursion, in base `2^64` too, showing `observer` each product made.
pub fn observe(
    multiplier: &Multiplier,
    x: &Integer,
    y: &Integer,
    mut observer: impl FnMut(&Node<'_>),
) -> Result<Integer, Error> {
    multiplier.observe(x, y, &mut observer)
}

/// The [`Error::TooMuchWork`] that [`Multiplier::mul`] would give for so many full limbs, if any.
pub fn admit(multiplier: &Multiplier, x_limbs: usize, y_limbs: usize) -> Result<(), Error> {
    multiplier.admit(Shape::product(x_limbs, y_limbs))
}

/// What [`observe`] would take.
pub fn estimate(multiplier: &Multiplier, x: &Integer, y: &Integer) -> Estimate {
    multiplier.estimate(x, y)
}

/// [`Multiplier::mul`] on the kernels and table of `ladder`.
pub fn mul_on(
    multiplier: &Multiplier,
    ladder: &Ladder<'_>,
    x: &Integer,
    y: &Integer,
) -> Result<Integer, Error> {
    multiplier.mul_on(ladder, x, y)
}
