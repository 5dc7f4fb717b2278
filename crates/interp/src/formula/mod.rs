//! Formulas: a plan turned to a use other than multiplying integers, checked, and ready to export.
//!
//! A formula has three programs, as a plan has: two linear maps, whose results are multiplied pair
//! by pair, and a third on the products. `monic` and `transpose` build them from the plan's,
//! `anneal` makes them cheaper, `ring` takes them modulo a number, and `prune` drops what is left
//! idle. None of that is trusted: `check` has the last word.

mod anneal;
mod assemble;
mod check;
mod circuit;
mod error;
mod monic;
mod prune;
mod ring;
mod transpose;

use digits::Natural;

pub use error::FormulaError;
pub use monic::Monic;
pub(crate) use ring::{CoefficientRing, inverse};

use crate::program::Draft;
use crate::{Cost, Filter, Plan, Planner, Point, Program};
use circuit::Divisions;

/// What a [`Formula`] is to compute. With nothing set, it is the product of two polynomials.
///
/// ```
/// use interp::{Plan, Variant};
///
/// // Complex numbers modulo a prime, with three products.
/// let variant = Variant::new().modulus(65_519u32).reduce("t^2+1".parse()?);
/// let formula = variant.derive(&Plan::new(&"karatsuba".parse()?))?;
/// assert_eq!((formula.products(), formula.cost().add_sub), (3, 5));
/// assert!(formula.to_c("mul")?.contains("void mul(uint64_t r[], const uint64_t x[], "));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Variant {
    pub(crate) modulus: Option<Natural>,
    pub(crate) reduction: Option<Monic>,
    pub(crate) is_square: bool,
    pub(crate) is_transposed: bool,
    planner: Planner,
}

/// Straight-line code for one [`Variant`] of a [`Plan`].
///
/// Every formula has passed a checker: its result is right for all operands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    pub(crate) plan: Plan,
    pub(crate) variant: Variant,
    pub(crate) ring: CoefficientRing,
    /// The point of each product: those of the scheme that the result needs.
    pub(crate) points: Vec<Point>,
    /// The programs on `x`, on `y` and on the products. A square has the first one twice.
    pub(crate) programs: [Draft; 3],
    /// That of each program, over the integers.
    pub(crate) headroom_bits: Option<[u64; 3]>,
    pub(crate) filter: Option<Filter>,
}

impl Variant {
    /// The most bits that a modulus may have.
    pub const MAX_MODULUS_BITS: u64 = 8192;

    /// The plain product.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the coefficients modulo an odd number, or a power of two.
    #[must_use]
    pub fn modulus(mut self, modulus: impl Into<Natural>) -> Self {
        self.modulus = Some(modulus.into());
        self
    }

    /// Takes the product modulo a polynomial, as in an extension field.
    #[must_use]
    pub fn reduce(mut self, polynomial: Monic) -> Self {
        self.reduction = Some(polynomial);
        self
    }

    /// Squares one operand, which is evaluated once.
    #[must_use]
    pub fn square(mut self) -> Self {
        self.is_square = true;
        self
    }

    /// Computes the [`Filter`]: `x` is the input, and `y` the taps.
    #[must_use]
    pub fn transpose(mut self) -> Self {
        self.is_transposed = true;
        self
    }

    /// Sets the prices and the effort with which a reduction or a transpose is optimised.
    #[must_use]
    pub fn planner(mut self, planner: Planner) -> Self {
        self.planner = planner;
        self
    }

    /// The formula for this variant of `plan`.
    ///
    /// # Errors
    /// When the options do not go together or with the scheme, the modulus is not of a kind that
    /// is served, or two points collide modulo it.
    pub fn derive(&self, plan: &Plan) -> Result<Formula, FormulaError> {
        self.admit(plan)?;
        let mut formula = Formula::plain(plan);
        formula.variant = self.clone();
        if formula.is_plain() {
            return Ok(formula);
        }
        if self.is_transposed {
            formula.ring = CoefficientRing::Rationals;
        }
        if let Some(modulus) = &self.modulus {
            formula.ring = CoefficientRing::modulo(modulus, plan.scheme())?;
        }
        if self.is_square {
            formula.programs[1] = formula.programs[0].clone();
        }

        let (scheme, ring) = (plan.scheme(), &formula.ring);
        let is_rebuilt = ring.replace_undefined(&mut formula.programs, scheme);
        if self.is_transposed {
            let filter = Filter::new(scheme);
            formula.programs = transpose::programs(&formula.programs, &filter, self.planner);
            check::matrices(&formula.programs, &filter)?;
            ring.defer_halvings(&mut formula.programs, &filter);
            formula.filter = Some(filter);
        } else if self.reduction.is_some() || is_rebuilt {
            let interpolation = &mut formula.programs[2];
            if let Some(polynomial) = &self.reduction {
                polynomial.append_reduction(interpolation, ring);
            }
            let values = assemble::weights(scheme, scheme.points().len());
            anneal::improve(interpolation, &values, self.planner, Divisions::In(ring));
        }
        formula.ring.lower(&mut formula.programs);
        formula.prune();
        formula.headroom_bits = check::formula(&formula)?;
        Ok(formula)
    }

    fn admit(&self, plan: &Plan) -> Result<(), FormulaError> {
        let (kx, ky) = (plan.scheme().kx(), plan.scheme().ky());
        if self.is_transposed && (self.is_square || self.reduction.is_some()) {
            return Err(FormulaError::TransposedWithOthers);
        }
        if self.is_square && kx != ky {
            return Err(FormulaError::UnevenSquare { kx, ky });
        }
        let product = kx + ky - 2;
        match self.reduction.as_ref().map(Monic::degree) {
            Some(degree) if degree > product => {
                Err(FormulaError::NothingToReduce { degree, product })
            }
            _ => Ok(()),
        }
    }
}

impl Formula {
    /// The plan as it is, which its own checker has passed.
    pub(crate) fn plain(plan: &Plan) -> Self {
        Self {
            plan: plan.clone(),
            variant: Variant::new(),
            ring: CoefficientRing::Integers,
            points: plan.scheme().points().to_vec(),
            programs: plan.programs().map(|program| program.code.clone()),
            headroom_bits: Some(plan.programs().map(Program::headroom_bits)),
            filter: None,
        }
    }

    /// The count of products of two variables: one for each point that the result needs.
    pub fn products(&self) -> usize {
        self.points.len()
    }

    /// Whether the result does without some of the scheme's points.
    pub(crate) fn drops_points(&self) -> bool {
        self.products() < self.plan.scheme().points().len()
    }

    /// All the other operations. Modulo a number, a product by an inverse is a multiplication.
    pub fn cost(&self) -> Cost {
        let [x, y, last] = self.programs.each_ref().map(|p| Cost::of_steps(&p.steps));
        if self.variant.is_square {
            x + last
        } else {
            x + y + last
        }
    }

    /// The count of inputs of each program.
    pub(crate) fn inputs(&self) -> [usize; 3] {
        let (scheme, n) = (self.plan.scheme(), self.products());
        let x_len = if self.filter.is_some() {
            n
        } else {
            scheme.kx()
        };
        [x_len, scheme.ky(), n]
    }

    /// Whether it computes what the plan itself does.
    pub(crate) fn is_plain(&self) -> bool {
        self.variant.clone().planner(Planner::new()) == Variant::new()
    }
}
