#![doc = include_str!("../README.md")]

mod apply;
mod check;
mod cost;
mod export;
#[cfg(feature = "json")]
mod file;
mod filter;
mod formula;
mod interpolate;
mod listing;
mod matrix;
mod plan;
mod planner;
mod point;
mod primes;
mod program;
mod random;
mod ratio;
mod render;
mod scheme;
mod search;
mod theta;

pub use apply::{ApplyError, Coefficient};
pub use check::{CheckError, Flaw};
pub use cost::{Cost, CostModel};
pub use digits::{Integer, Natural};
#[cfg(feature = "json")]
pub use file::LoadError;
pub use filter::{Filter, Float};
pub use formula::{Formula, FormulaError, Monic, Variant};
pub use interpolate::{RepeatedSample, interpolate};
pub use matrix::{Matrix, MatrixError, Rational};
pub use plan::Plan;
pub use planner::{Effort, Planner};
pub use point::Point;
pub use primes::DivisorPrimes;
pub use program::{Program, Step, Term};
pub use ratio::{from_ratio, to_ratio};
pub use render::Report;
pub use scheme::{Scheme, SchemeError};
pub use search::Search;
pub use theta::Theta;

/// For the other crates of this workspace and their tests. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::program::Draft;
    use crate::{CheckError, Plan, Scheme};

    /// The evaluation of `x`, the evaluation of `y` and the interpolation, open to change.
    pub fn drafts(plan: &Plan) -> [Draft; 3] {
        plan.programs().map(|program| program.code.clone())
    }

    /// The plan with these programs, if the checker accepts them.
    pub fn check(scheme: Scheme, drafts: [Draft; 3]) -> Result<Plan, CheckError> {
        Plan::check(scheme, drafts)
    }
}
