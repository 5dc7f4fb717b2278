//! The first stage of Lenstra's elliptic-curve method of factoring:
//! `cargo run --release --example ecm -- 340282366920938463463374607431768211457 50000`.

use std::process::ExitCode;

use toomcook::{Modulus, Natural, Residue};

/// A point `x / z` on a curve `y^2 = x^3 + a x^2 + x`, without its `y`.
#[derive(Clone)]
struct Point<'m> {
    x: Residue<'m>,
    z: Residue<'m>,
}

impl<'m> Point<'m> {
    /// Twice the point, where `curve` is `(a + 2) / 4`.
    fn double(&self, curve: &Residue<'m>) -> Self {
        let (sum, difference) = ((&self.x + &self.z).square(), (&self.x - &self.z).square());
        let gap = &sum - &difference;
        Point {
            z: (curve * &gap + &difference) * gap,
            x: sum * difference,
        }
    }

    /// The sum of two points that are `apart` from one another.
    fn add(&self, other: &Self, apart: &Self) -> Self {
        let left = (&self.x - &self.z) * (&other.x + &other.z);
        let right = (&self.x + &self.z) * (&other.x - &other.z);
        Point {
            x: (&left + &right).square() * &apart.z,
            z: (left - right).square() * &apart.x,
        }
    }

    /// A multiple of the point, by Montgomery's ladder.
    fn times(&self, count: u32, curve: &Residue<'m>) -> Self {
        let (mut low, mut high) = (self.clone(), self.double(curve));
        for bit in (0..count.ilog2()).rev() {
            let sum = low.add(&high, self);
            (low, high) = match count >> bit & 1 {
                0 => (low.double(curve), sum),
                _ => (sum, high.double(curve)),
            };
        }
        low
    }
}

/// A divisor of the modulus, from Suyama's curve for `sigma`. It has each prime modulo which the
/// order of the curve has no prime power above `bound`.
fn first_stage(modulus: &Modulus, sigma: u64, bound: u32) -> Natural {
    let number = |value| modulus.residue(value);
    let (u, v) = (number(sigma * sigma - 5), number(4 * sigma));
    let (x, z) = (u.pow(3u8), v.pow(3u8));
    let denominator = number(16) * &x * &v;
    let Some(inverse) = denominator.inverse() else {
        return denominator.value().gcd(modulus.value());
    };
    let curve = (&v - &u).pow(3u8) * (number(3) * u + v) * inverse;
    let mut point = Point { x, z };
    for prime in (2..=bound).filter(|&n| Natural::from(n).is_probable_prime()) {
        point = point.times(prime.pow(bound.ilog(prime)), &curve);
    }
    point.z.value().gcd(modulus.value())
}

/// A proper factor of `n`, if one of so many `curves` finds it.
pub fn factor(n: &Natural, bound: u32, curves: u64) -> Option<Natural> {
    let modulus = Modulus::new(n.clone()).ok()?;
    let mut divisors = (6..6 + curves).map(|sigma| first_stage(&modulus, sigma, bound));
    divisors.find(|divisor| *divisor != 1u8 && divisor != n)
}

fn main() -> ExitCode {
    const CURVES: u64 = 1000;
    let argument = |index| std::env::args().nth(index).unwrap_or_default();
    let (Ok(n), Ok(bound)) = (argument(1).parse::<Natural>(), argument(2).parse()) else {
        eprintln!("usage: ecm NUMBER BOUND");
        return ExitCode::from(2);
    };
    if n.is_probable_prime() {
        println!("{n} is probably prime");
    } else if let Some(factor) = factor(&n, bound, CURVES) {
        println!("{n} = {factor} * {}", &n / &factor);
    } else {
        println!("{CURVES} curves found no factor; try another bound");
    }
    ExitCode::SUCCESS
}
