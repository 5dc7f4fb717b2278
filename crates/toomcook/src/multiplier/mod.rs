//! The recursion of Nanniyur and Jayanti, "Machine-Verifying Toom-Cook Multiplication with Integer
//! Evaluation Points", with one scheme of the user's choice.

mod base;
mod matrices;
mod on_limbs;
mod reference;
pub mod trace;
mod work;

use std::sync::OnceLock;

use digits::kernels::to_nearest;
use interp::{Plan, Scheme};
use toomcook_core::internal::{Routine, Setup, Shape};

use base::Base;
use matrices::Matrices;
use reference::Reference;
pub use reference::{Node, Split};
pub use work::Estimate;

use crate::error::out_of_memory;
use crate::routine::lower;
use crate::signed::signed_product;
use crate::{Budget, Error, Integer};

/// A depth of at most this ends a recursion whatever its threshold. Any more is out of reach.
pub(crate) const MOST_FIXED_DEPTH: usize = 64;

/// Multiplies by one Toom-Cook scheme, applied again at every level.
///
/// By default the digits are 64-bit limbs and the recursion goes down to the scheme's theta. In
/// that base it runs the scheme's plan by the same code as the automatic multiplier, in parallel
/// when large. In any other it runs the reference recursion, which is plain and far slower.
///
/// ```
/// use toomcook::{Integer, Multiplier};
///
/// let x = Integer::from(3).pow(10_000);
/// let toom3 = Multiplier::new("3,3:0,1,-1,2,inf".parse()?)?;
/// assert_eq!(toom3.mul(&x, &x)?, &x * &x);
///
/// // One decimal step, and the automatic multiplier for its five products.
/// let one_step = toom3.base(10)?.depth(1);
/// assert_eq!(one_step.mul(&x, &x)?, &x * &x);
/// # Ok::<(), toomcook::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Multiplier {
    scheme: Scheme,
    base: Base,
    /// `None` for theta.
    threshold: Option<usize>,
    depth: usize,
    budget: Option<Budget>,
    /// What runs on limbs, and what the reference does: each made when first needed.
    routine: OnceLock<Routine>,
    matrices: OnceLock<Matrices>,
}

impl Multiplier {
    /// The multiplier of `scheme`. Its plan is derived for the first product that needs it.
    ///
    /// # Errors
    /// None for any scheme that can be made today: the limits on size are those of [`Scheme`].
    pub fn new(scheme: Scheme) -> Result<Multiplier, Error> {
        Ok(Multiplier {
            base: Base::limb(&scheme)?,
            scheme,
            threshold: None,
            depth: usize::MAX,
            budget: None,
            routine: OnceLock::new(),
            matrices: OnceLock::new(),
        })
    }

    /// The multiplier that runs this very plan, such as a thoroughly optimised or a loaded one.
    /// In a base other than `2^64` only the plan's scheme matters.
    ///
    /// # Errors
    /// As [`Self::new`].
    pub fn from_plan(plan: Plan) -> Result<Multiplier, Error> {
        Ok(Multiplier {
            routine: lower(&plan).into(),
            ..Multiplier::new(plan.scheme().clone())?
        })
    }

    /// Counts and cuts digits in `base`, rather than in `2^64`.
    ///
    /// # Errors
    /// [`Error::BaseTooSmall`] below 2, or [`Error::ThresholdBelowTheta`] if a threshold is set
    /// that is too low for this base.
    pub fn base(mut self, base: impl Into<Integer>) -> Result<Multiplier, Error> {
        self.base = Base::new(&self.scheme, base.into())?;
        match self.threshold {
            Some(threshold) => self.threshold(threshold),
            None => Ok(self),
        }
    }

    /// Leaves problems of up to `digits` digits to the automatic multiplier. Theta depends on the
    /// base, so set that first. To go below theta, first set a depth of at most 64; under any greater
    /// depth the recursion stops at theta.
    ///
    /// # Errors
    /// [`Error::ThresholdBelowTheta`].
    pub fn threshold(mut self, digits: usize) -> Result<Multiplier, Error> {
        if (digits as u64) < self.base.theta.ceil() && self.depth > MOST_FIXED_DEPTH {
            return Err(Error::ThresholdBelowTheta {
                threshold: digits,
                theta: Box::new(self.base.theta),
            });
        }
        self.threshold = Some(digits);
        Ok(self)
    }

    /// Splits at most `levels` deep, and leaves the rest to the automatic multiplier.
    #[must_use]
    pub fn depth(mut self, levels: usize) -> Multiplier {
        self.depth = levels;
        self
    }

    /// Holds each product to so many bytes, counted as a [`Budget`] counts them.
    #[must_use]
    pub fn max_memory(mut self, bytes: usize) -> Multiplier {
        self.budget = Some(Budget::new(bytes));
        self
    }

    /// The scheme that it applies.
    pub fn scheme(&self) -> &Scheme {
        &self.scheme
    }

    /// `x * y`.
    ///
    /// # Errors
    /// [`Error::TooMuchWork`] or [`Error::BudgetTooSmall`] before any work is done, or
    /// [`Error::OutOfMemory`].
    pub fn mul(&self, x: &Integer, y: &Integer) -> Result<Integer, Error> {
        self.mul_on(&Setup::active(), x, y)
    }

    /// [`Self::mul`] on the kernels and table of `setup`.
    pub(crate) fn mul_on(
        &self,
        setup: &Setup<'_>,
        x: &Integer,
        y: &Integer,
    ) -> Result<Integer, Error> {
        if !self.base.is_limb {
            return self.observe(x, y, &mut |_| {});
        }
        let shape = Shape::of(x.magnitude().limbs(), y.magnitude().limbs());
        self.admit(shape)?;
        setup.run(|cx| {
            let run = on_limbs::Run::new(self, &setup.dispatcher, cx, self.routine(), shape)?;
            signed_product(x, y, |out, a, b| {
                run.mul(cx, out, a, b).map_err(out_of_memory)
            })
        })
    }

    /// `x * y` by the reference recursion in any base, showing `observer` each product made.
    pub(crate) fn observe(
        &self,
        x: &Integer,
        y: &Integer,
        observer: &mut dyn FnMut(&Node<'_>),
    ) -> Result<Integer, Error> {
        to_nearest(|| work::admit(self, work::Runner::Reference, self.digits(x, y)))?;
        let reference = Reference {
            multiplier: self,
            matrices: self.matrices.get_or_init(|| Matrices::new(&self.scheme)),
        };
        let shape = Shape::of(x.magnitude().limbs(), y.magnitude().limbs());
        reference.reserve(shape)?;
        Ok(reference.mul(x, y, 0, observer))
    }

    /// Refuses operands of this shape, in limbs, if the work on them is out of reach.
    pub(crate) fn admit(&self, shape: Shape) -> Result<(), Error> {
        let runner = match self.base.is_limb {
            true => work::Runner::Routine(self.routine()),
            false => work::Runner::Reference,
        };
        to_nearest(|| work::admit(self, runner, self.base.most_digits(shape)))
    }

    /// What [`Self::observe`] would take.
    pub(crate) fn estimate(&self, x: &Integer, y: &Integer) -> Estimate {
        to_nearest(|| work::estimate(self, work::Runner::Reference, self.digits(x, y)))
    }

    fn routine(&self) -> &Routine {
        (self.routine).get_or_init(|| lower(&Plan::new(&self.scheme)))
    }

    fn digits(&self, x: &Integer, y: &Integer) -> Shape {
        Shape::product(self.base.len(x), self.base.len(y))
    }

    /// `i` for operands of these lengths in digits.
    fn chunk_len(&self, shape: Shape) -> usize {
        let x_chunk_len = shape.x_len.div_ceil(self.scheme.kx());
        x_chunk_len.max(shape.y_len.div_ceil(self.scheme.ky()))
    }

    /// For each level that can split, the most digits that its subproblems can have.
    fn longest_values(&self, mut shape: Shape) -> impl Iterator<Item = usize> {
        let growth = self.base.growth.iter().copied().max().unwrap_or(0);
        (0..).map_while(move |level| {
            if self.is_direct(shape.longer_first().x_len, level) {
                return None;
            }
            let len = self.chunk_len(shape) + growth;
            shape = Shape::product(len, len);
            Some(len)
        })
    }

    /// Whether a problem of this size, this many levels down, is multiplied directly.
    #[inline]
    fn is_direct(&self, size: usize, level: usize) -> bool {
        let theta = self.base.theta_floor;
        size <= self.threshold.unwrap_or(theta)
            || level >= self.depth
            || (self.depth > MOST_FIXED_DEPTH && size <= theta)
    }
}
