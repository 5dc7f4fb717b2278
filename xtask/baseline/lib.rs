//! The examples of a release, which run as doctests, and the signatures of the crate `toomcook`,
//! many of whose own tests reach into hidden modules and so cannot be run.
#![doc = include_str!("examples.md")]

use std::collections::TryReserveError;
use std::fmt::Debug;
use std::hash::Hash;

use toomcook::{Automatic, Budget, Integer, Multiplier, Natural, Plan, Prepared, Scheme};
pub use toomcook::{CapacityError, Error, ParseError, Point, RadixError, RangeError, SchemeError};

type Made<T = ()> = Result<T, Error>;

const _: fn(&mut [u64], &[u64], &[u64]) = toomcook::mul_limbs;
const _: fn(&mut [u64], &[u64], &[u64]) -> Made = toomcook::try_mul_limbs;
const _: fn(digits::generic::Natural<Automatic>) -> Natural = |same| same;
const _: fn(digits::generic::Integer<Automatic>) -> Integer = |same| same;

const _: usize = Budget::new(1).bytes();
const _: fn(usize, usize) -> Made<Budget> = Budget::least_for;
const _: fn(Budget, &Integer, &Integer) -> Made<Integer> = Budget::mul;
const _: fn(Budget, &mut [u64], &[u64], &[u64]) -> Made = Budget::mul_limbs;

const _: fn(Integer, usize) -> Made<Prepared> = Prepared::new;
const _: fn(&Prepared) -> &Integer = Prepared::factor;
const _: fn(&Prepared, &Integer) -> Made<Integer> = Prepared::mul;

const _: fn(Scheme) -> Made<Multiplier> = Multiplier::new;
const _: fn(Plan) -> Made<Multiplier> = Multiplier::from_plan;
const _: fn(Multiplier, u8) -> Made<Multiplier> = Multiplier::base;
const _: fn(Multiplier, usize) -> Made<Multiplier> = Multiplier::threshold;
const _: fn(Multiplier, usize) -> Multiplier = Multiplier::depth;
const _: fn(Multiplier, usize) -> Multiplier = Multiplier::max_memory;
const _: fn(&Multiplier) -> &Scheme = Multiplier::scheme;
const _: fn(&Multiplier, &Integer, &Integer) -> Made<Integer> = Multiplier::mul;

const _: fn(SchemeError) -> [Error; 2] = |error| [Error::Scheme(error.clone()), error.into()];
const _: fn(TryReserveError) -> [Error; 2] =
    |error| [Error::OutOfMemory(error.clone()), error.into()];
const _: fn(Integer) -> Error = |base| Error::BaseTooSmall { base };
const _: fn(usize, Box<toomcook::interp::Theta>) -> Error =
    |threshold, theta| Error::ThresholdBelowTheta { threshold, theta };
const _: fn(u32) -> Error = |exponent| Error::TooMuchWork { exponent };
const _: fn(usize, usize) -> Error = |needed, budget| Error::BudgetTooSmall { needed, budget };
const _: Error = Error::TooLarge;

const fn has_traits<B, M, P, E>()
where
    B: Copy + Debug + Ord + Hash + Send + Sync,
    M: Clone + Debug + Send + Sync,
    P: Debug + Send + Sync,
    E: Clone + Eq + std::error::Error + Send + Sync,
{
}
const _: () = has_traits::<Budget, Multiplier, Prepared, Error>();
