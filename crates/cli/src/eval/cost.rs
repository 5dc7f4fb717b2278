//! The memory and the work that a step takes.

use toomcook::{Budget, Integer, Natural};
use toomcook_cli::expression::Operation::{self, *};

use crate::failure::{Failure, Result};

/// The address space cannot hold the work on a longer number. Up to here, its length fits a `usize`
/// in any radix.
const MOST_BITS: f64 = isize::MAX as f64;
/// The limit on one step, in operations of about a nanosecond, as for a product by one scheme.
const MOST_WORK: f64 = 1e12;
/// Up to this many bytes a product may take the FFT, whose scratch is the largest for its size.
const FFT_BYTES: usize = 2 << 20;
/// The most bytes in the table of a modular power, or of the primes that a search sieves by.
const TABLE_BYTES: usize = 32 << 20;
/// The test for primes tries all factors up to here before anything else.
const SMALL_FACTORS: u32 = 4096;

/// The limbs of a number with this logarithm.
pub fn limbs(bits: f64) -> usize {
    (bits / 64.0) as usize + 1
}

/// The most bytes that a step holds, for `arguments` and a `result` with these logarithms.
///
/// Only the product has a bound from the library. The factors of the others are measured peaks,
/// rounded up.
pub fn memory(operation: Operation, arguments: &[f64], result: f64) -> Result<usize> {
    if result > MOST_BITS {
        return Err(Failure::bad_input(
            "the result is too large to hold in memory",
        ));
    }
    let (x, y) = (arguments[0], arguments[arguments.len() - 1]);
    let bytes = |bits| limbs(bits) * size_of::<u64>();
    // Whole copies of the longest number, and those of the length at which products are made.
    let (copies, factor, length) = match operation {
        Multiply => return Ok(Budget::least_for(limbs(x), limbs(y))?.bytes()),
        Negate | Bits => (0, 0, 0.0),
        Add | Subtract => (1, 0, 0.0),
        Divide | Remainder => (4, 9, x.min(y)),
        Power | Factorial | Fibonacci | Digits => (1, 6, result.max(x)),
        Binomial => (1, 8, result),
        Sqrt | Root => (1, 8, x),
        Gcd | Lcm => (3, 14, x.min(y)),
        ModInv => (3, 18, y),
        ModPow | IsPrime | NextPrime => (3, 40, y),
    };
    let longest = bytes(arguments.iter().copied().fold(result, f64::max));
    let length = bytes(length);
    let scratch = (length + 2 * length.min(FFT_BYTES)).saturating_mul(factor);
    let table = match (operation, arguments) {
        (ModPow, &[_, exponent, _]) => bytes(exponent).saturating_mul(length).min(TABLE_BYTES),
        (NextPrime, _) => ((x / 32.0).powi(3) as usize).min(TABLE_BYTES),
        _ => 0,
    };
    let held = arguments.iter().map(|&bits| bytes(bits));
    let parts = held.chain([longest.saturating_mul(copies), scratch, table]);
    Ok(parts.fold(0, usize::saturating_add))
}

/// The operations of a step, if they are within reach. It counts only where they grow faster than
/// a few products of its numbers do: memory bounds the rest.
pub fn work(operation: Operation, values: &[&Integer]) -> Result<f64> {
    // A modular square for each bit of the exponent, each about two products.
    let power = |exponent: &Integer, modulus: &Integer| {
        let len = modulus.magnitude().limbs().len().max(1) as f64;
        exponent.bits() as f64 * 2.0 * len * len.min(4.0 * len.log2() + 1.0)
    };
    let work = match (operation, values) {
        (ModPow, [x, exponent, modulus]) if x.bits() > 1 => power(exponent, modulus),
        // A prime passes two tests, and the second costs twice the first.
        (IsPrime, [x]) if !x.is_negative() => 3.0 * power(x, x),
        // The gap is about ln x, and the sieve leaves one number of it in 22.
        (NextPrime, [x]) if !x.is_negative() => (3.0 + x.bits() as f64 / 32.0) * power(x, x),
        _ => 0.0,
    };
    if work <= MOST_WORK || (operation == IsPrime && has_small_factor(values[0].magnitude())) {
        return Ok(work);
    }
    Err(Failure::bad_input(format!(
        "this would take about 10^{:.0} operations, and the limit is 10^{:.0}",
        work.log10().ceil(),
        MOST_WORK.log10()
    )))
}

fn has_small_factor(number: &Natural) -> bool {
    number.gcd(&Natural::factorial(SMALL_FACTORS)) != 1
}
