//! Deriving a plan from a scheme.
//!
//! An interpolation is a sequence of row operations that solves the Vandermonde `system`. A
//! `strategy` finds one outright, the `beam` search improves on it in the manner of Bodrato and
//! Zanoni, and `signs` turns it so that it needs no negations. Nothing here is trusted: the result
//! goes through the checker like any other.

mod beam;
mod entry;
mod evaluation;
mod mirror;
mod signs;
mod strategy;
mod system;

use digits::Integer;

use crate::program::Draft;
use crate::{CostModel, Plan, Point, Scheme, Step, Term};
use beam::Budget;
pub(crate) use entry::Entry;
use system::{Move, System};

/// The work allowed for trying strategies, in operations on `i64` entries.
const STRATEGY_WORK: u64 = 1 << 25;

/// The work allowed for each search. More effort runs more of them, so it never finds a dearer plan.
const SEARCH_WORK: [u64; 3] = [1 << 22, 1 << 24, 1 << 26];

/// How long the [`Planner`] looks for cheaper steps. All are deterministic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// No search, only the best of a few fixed orders of elimination: for sifting many schemes.
    Minimal,
    /// Milliseconds, for schemes that are given at run time.
    #[default]
    Quick,
    /// A fraction of a second, for plans that are kept.
    Thorough,
}

/// Derives plans, under a cost model.
///
/// ```
/// use interp::{CostModel, Effort, Planner};
///
/// let planner = Planner::new()
///     .cost_model(CostModel::default().with_division(1000))
///     .effort(Effort::Thorough);
/// let plan = planner.plan(&"3,3:0,1,-1,-2,inf".parse()?);
/// assert_eq!(plan.interpolation().cost().divisions, 1);
/// # Ok::<(), interp::SchemeError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Planner {
    pub(crate) model: CostModel,
    effort: Effort,
}

impl Planner {
    /// A quick planner with the default cost model.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the prices to minimise.
    #[must_use]
    pub fn cost_model(self, model: CostModel) -> Self {
        Self { model, ..self }
    }

    /// Sets how long to look.
    #[must_use]
    pub fn effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// The cheapest plan found for `scheme`.
    pub fn plan(&self, scheme: &Scheme) -> Plan {
        let evaluate = |slots| evaluation::derive(scheme.points(), slots, self.model);
        let evaluate_x = evaluate(scheme.kx());
        let evaluate_y = if scheme.ky() == scheme.kx() {
            evaluate_x.clone()
        } else {
            evaluate(scheme.ky())
        };
        let interpolation = (self.interpolation::<i64>(scheme, 1))
            .or_else(|| self.interpolation::<Integer>(scheme, slowdown(scheme)))
            .expect("integers of any size cannot overflow");
        Plan::check(scheme.clone(), [evaluate_x, evaluate_y, interpolation])
            .unwrap_or_else(|error| panic!("the planner is wrong about {scheme}: {error}"))
    }

    /// Searches with entries of type `E`, whose arithmetic is `slowdown` times slower than `i64`'s.
    fn interpolation<E: Entry>(&self, scheme: &Scheme, slowdown: u64) -> Option<Draft> {
        let size = scheme.points().len() as u64;
        // Solving a system once takes about size^2 moves, each a pass over a row and some gcds.
        let solution_work = (size + 1).pow(2) * (size + 14) * slowdown;
        let search_count = match self.effort {
            Effort::Minimal => 0,
            Effort::Quick => 1,
            Effort::Thorough => SEARCH_WORK.len(),
        };
        let searches = SEARCH_WORK[..search_count].iter();
        let budget = Budget {
            strategies: (STRATEGY_WORK / solution_work).max(1) as usize,
            searches: searches
                .map(|work| (work / solution_work) as usize)
                .collect(),
        };
        beam::solve(&System::<E>::new(scheme, self.model)?, budget).map(into_draft)
    }
}

/// About how much slower `Integer` is than `i64` on the entries of this scheme's system.
fn slowdown(scheme: &Scheme) -> u64 {
    let point_bits = scheme.points().iter().map(Point::bits).max().unwrap_or(0);
    let limbs = point_bits * scheme.points().len() as u64 / 64;
    8 + 8 * limbs + limbs * limbs / 8
}

fn into_draft<E: Entry>(solution: System<E>) -> Draft {
    let mut outputs: Vec<usize> = (0..solution.rows.len()).collect();
    outputs.sort_by_key(|&register| solution.rows[register].support);
    let step = |next: Move<E>| match next {
        Move::Combine {
            target,
            keep,
            source,
            take,
        } => Step::Combine {
            target,
            left: Term::new(keep, target),
            right: Term::new(take, source),
        },
        Move::Divide { target, divisor } => Step::Divide {
            target,
            source: target,
            divisor: divisor.into(),
        },
    };
    Draft {
        registers: outputs.len(),
        steps: solution.moves.into_iter().map(step).collect(),
        outputs,
    }
}
