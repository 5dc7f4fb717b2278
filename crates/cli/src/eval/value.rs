//! What each operation is defined on, and its value there.

use toomcook::{Budget, Integer};
use toomcook_cli::expression::Operation::{self, *};

use crate::failure::{Failure, Result};

/// Refuses `arguments` outside the domain of `operation`, as far as they are known.
pub fn check(
    operation: Operation,
    arguments: &[Option<&Integer>],
) -> std::result::Result<(), &'static str> {
    let (x, y) = (arguments[0], arguments[arguments.len() - 1]);
    let negative = |number: Option<&Integer>| number.is_some_and(Integer::is_negative);
    let zero = |number: Option<&Integer>| number.is_some_and(Integer::is_zero);
    Err(match operation {
        Divide | Remainder if zero(y) => "division by zero",
        ModPow | ModInv if zero(y) => "the modulus is zero",
        Power if negative(y) && zero(x) => "division by zero",
        Power if negative(y) && x.is_some_and(|x| x.bits() > 1) => {
            "a negative exponent gives a fraction, but only whole numbers are computed"
        }
        Factorial if negative(x) => "a negative number has no factorial",
        Sqrt if negative(x) => "a negative number has no square root",
        Root if negative(y) || zero(y) => "the degree of a root must be positive",
        Root if negative(x) && y.is_some_and(|y| !y.bit(0)) => {
            "a negative number has no root of even degree"
        }
        _ => return Ok(()),
    })
}

/// The value for `arguments` that passed [`check`]. A product keeps within `room` bytes.
pub fn of(operation: Operation, mut arguments: Vec<Integer>, room: usize) -> Result<Integer> {
    let x = arguments.remove(0);
    let no_inverse =
        || Failure::bad_input("there is no inverse: the number and the modulus share a factor");
    Ok(match (operation, &arguments[..]) {
        (Add, [y]) => x + y,
        (Subtract, [y]) => x - y,
        // The same reference twice makes a square, which is quicker.
        (Multiply, [y]) => Budget::new(room).mul(&x, if x == *y { &x } else { y })?,
        (Divide, [y]) => x / y,
        (Remainder, [y]) => x % y,
        (Negate, []) => -x,
        (Power, [exponent]) => power(&x, exponent)?,
        (Factorial, []) => Integer::factorial(count(&x)?),
        (Gcd, [y]) => x.gcd(y),
        (Lcm, [y]) => x.lcm(y),
        (ModPow, [exponent, modulus]) if exponent.is_negative() => {
            let inverse = x.modinv(modulus).ok_or_else(no_inverse)?;
            inverse.modpow(&-exponent, modulus)
        }
        (ModPow, [exponent, modulus]) => x.modpow(exponent, modulus),
        (ModInv, [modulus]) => x.modinv(modulus).ok_or_else(no_inverse)?,
        (Sqrt, []) => x.sqrt(),
        (Root, [degree]) if *degree >= x.bits() => x.signum(),
        (Root, [degree]) => x.nth_root(count(degree)?),
        (Binomial, [k]) => match reduced_binomial(&x, k) {
            Some((n, fewer)) => negated_if(x.is_negative() && k.bit(0), n.choose(count(&fewer)?)),
            None => Integer::ZERO,
        },
        (Fibonacci, []) => negated_if(x.is_negative() && !x.bit(0), Integer::fibonacci(count(&x)?)),
        (IsPrime, []) => x.is_probable_prime().into(),
        (NextPrime, []) => x.next_prime(),
        (Digits, []) => x.digit_count(10).expect("ten is a radix").into(),
        (Bits, []) => x.bits().into(),
        _ => unreachable!("the parser counts the arguments"),
    })
}

/// The `n` and `k`, with `0 <= k <= n / 2`, of a coefficient that equals this one but for its sign.
/// `None` if that is zero.
pub fn reduced_binomial(n: &Integer, k: &Integer) -> Option<(Integer, Integer)> {
    let n = if n.is_negative() {
        k - n - 1
    } else {
        n.clone()
    };
    let rest = &n - k;
    (!k.is_negative() && !rest.is_negative()).then(|| (n, rest.min(k.clone())))
}

fn power(base: &Integer, exponent: &Integer) -> Result<Integer> {
    let pow = |base: &Integer, exponent| base.try_pow(exponent).map_err(Failure::other);
    if base.bits() <= 1 && !exponent.is_zero() {
        return pow(base, 2 - u32::from(exponent.bit(0)));
    }
    if let Ok(exponent) = u32::try_from(exponent) {
        return pow(base, exponent);
    }
    // The library's exponent has 32 bits.
    let square = pow(&power(base, &(exponent >> 1u32))?, 2)?;
    Ok(if exponent.bit(0) {
        square * base
    } else {
        square
    })
}

fn negated_if(odd: bool, number: Integer) -> Integer {
    if odd { -number } else { number }
}

/// The absolute value, as the library's counting functions take it.
fn count(number: &Integer) -> Result<u32> {
    (u32::try_from(number.magnitude()))
        .map_err(|_| Failure::bad_input("the argument is too large: expected less than 2^32"))
}
