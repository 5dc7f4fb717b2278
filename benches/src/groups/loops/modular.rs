//! Loops of products modulo an odd number.

use std::mem::swap;

use rug::ops::RemRoundingAssign;
use rug::{Assign, Integer as Rug};
use toomcook::{Integer, Modulus, Natural};

use super::{NEW_FORMS, OPERATORS, RUG, answer, ours};
use crate::entrant::{Answer, Entrant};

const STEPS: u64 = 400;

fn entrants(
    modulus: Rug,
    operators: impl Fn(&Integer) -> Integer + Send + 'static,
    residues: fn(&Modulus) -> Natural,
    rug: fn(&Rug) -> Rug,
) -> Vec<Entrant> {
    let kept = Modulus::try_from(ours(&modulus)).expect("it is odd");
    vec![
        Entrant::of(OPERATORS, ours(&modulus), operators, answer),
        Entrant::of(NEW_FORMS, kept, residues, |x| Answer::limbs(x.limbs())),
        Entrant::of(RUG, modulus, rug, Answer::rug),
    ]
}

/// A prime, so that no value turns to zero. Its top limb is not full, as few are.
fn odd(len: usize) -> Rug {
    (testkit::to_gmp(&benches::operand(len, 1)) >> 3u32).next_prime()
}

/// Pollard's rho, with Floyd's two walks and the product of their differences.
pub fn rho(len: usize) -> Vec<Entrant> {
    let operators = |n: &Integer| {
        let [mut x, mut y, mut product] = [2, 2, 1].map(Integer::from);
        for _ in 0..STEPS {
            x = (&x * &x + 1) % n;
            y = (&y * &y + 1) % n;
            y = (&y * &y + 1) % n;
            product = product * (&x - &y) % n;
        }
        product.rem_euclid(n)
    };
    let residues = |n: &Modulus| {
        let [mut x, mut y, mut product, one] = [2, 2, 1, 1].map(|value| n.residue(value));
        for _ in 0..STEPS {
            x = x.square() + &one;
            y = y.square() + &one;
            y = y.square() + &one;
            product *= &x - &y;
        }
        product.value()
    };
    let rug = |n: &Rug| {
        let [mut x, mut y, mut product, mut wide, mut gap] = [2, 2, 1, 0, 0].map(Rug::from);
        let step = |x: &mut Rug, wide: &mut Rug| {
            wide.assign(x.square_ref());
            *wide += 1u32;
            x.assign(&*wide % n);
        };
        for _ in 0..STEPS {
            step(&mut x, &mut wide);
            step(&mut y, &mut wide);
            step(&mut y, &mut wide);
            gap.assign(&x - &y);
            wide.assign(&product * &gap);
            product.assign(&wide % n);
        }
        product.rem_euc_assign(n);
        product
    };
    entrants(odd(len), operators, residues, rug)
}

/// Whether the ladder swaps its two points before this step.
fn swaps(step: u64) -> bool {
    step.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 63 == 1
}

/// Montgomery's ladder, as in the elliptic-curve method: ten products and eight sums to a step. The
/// curve's constant and the `x` of the first point are as long as the modulus.
pub fn ladder(len: usize) -> Vec<Entrant> {
    let operators = |n: &Integer| {
        let (curve, first) = (n / 3, n / 7);
        let (mut low, mut high) = ([1, 0].map(Integer::from), [first.clone(), 1.into()]);
        for step in 0..STEPS {
            if swaps(step) {
                swap(&mut low, &mut high);
            }
            let (sum, difference) = (&low[0] + &low[1], &low[0] - &low[1]);
            let left = (&high[0] + &high[1]) * &difference % n;
            let right = (&high[0] - &high[1]) * &sum % n;
            let z = (&left - &right).square() % n;
            high = [(left + right).square() % n, z * &first % n];
            let (sum, difference) = (&sum * &sum % n, &difference * &difference % n);
            let gap = &sum - &difference;
            let z = (&curve * &gap % n + &difference) * gap % n;
            low = [sum * difference % n, z];
        }
        (&low[0] + &low[1]).rem_euclid(n)
    };
    let residues = |n: &Modulus| {
        let [curve, first] = [3u8, 7].map(|part| n.residue(n.value() / part));
        let mut low = [1, 0].map(|value| n.residue(value));
        let mut high = [first.clone(), n.residue(1)];
        for step in 0..STEPS {
            if swaps(step) {
                swap(&mut low, &mut high);
            }
            let (sum, difference) = (&low[0] + &low[1], &low[0] - &low[1]);
            let left = (&high[0] + &high[1]) * &difference;
            let right = (&high[0] - &high[1]) * &sum;
            let z = (&left - &right).square();
            high = [(left + right).square(), z * &first];
            let (sum, difference) = (sum.square(), difference.square());
            let gap = &sum - &difference;
            let z = (&curve * &gap + &difference) * gap;
            low = [sum * difference, z];
        }
        (&low[0] + &low[1]).value()
    };
    entrants(odd(len), operators, residues, ladder_on_rug)
}

fn ladder_on_rug(n: &Rug) -> Rug {
    let (curve, first) = (Rug::from(n / 3), Rug::from(n / 7));
    let (mut low, mut high) = ([1, 0].map(Rug::from), [first.clone(), 1.into()]);
    let [
        mut wide,
        mut sum,
        mut difference,
        mut left,
        mut right,
        mut term,
    ] = [Rug::ZERO; 6];
    let mut mul = |out: &mut Rug, a: &Rug, b: &Rug| {
        wide.assign(a * b);
        out.assign(&wide % n);
    };
    for step in 0..STEPS {
        if swaps(step) {
            swap(&mut low, &mut high);
        }
        sum.assign(&low[0] + &low[1]);
        difference.assign(&low[0] - &low[1]);
        term.assign(&high[0] + &high[1]);
        mul(&mut left, &term, &difference);
        term.assign(&high[0] - &high[1]);
        mul(&mut right, &term, &sum);
        term.assign(&left + &right);
        mul(&mut high[0], &term, &term);
        left -= &right;
        mul(&mut term, &left, &left);
        mul(&mut high[1], &term, &first);
        mul(&mut left, &sum, &sum);
        mul(&mut right, &difference, &difference);
        mul(&mut low[0], &left, &right);
        left -= &right;
        mul(&mut term, &curve, &left);
        term += &right;
        mul(&mut low[1], &term, &left);
    }
    let mut result = Rug::from(&low[0] + &low[1]);
    result.rem_euc_assign(n);
    result
}

/// Squares modulo `FACTOR * 2^n + 1`. Without a `Modulus`, both libraries fold by hand.
pub fn proth(len: usize) -> Vec<Entrant> {
    const FACTOR: u32 = 10_223;
    let bits = 64 * len as u32 - 27;
    let mask = (Integer::ONE << bits) - 1;
    let operators = move |n: &Integer| {
        let mut x = n / 3;
        for _ in 0..STEPS {
            let square = x.square();
            let (quotient, rest) = (&square >> bits).div_rem(&FACTOR.into());
            x = (rest << bits) + (square & &mask) - quotient;
        }
        x.rem_euclid(n)
    };
    let residues = |n: &Modulus| {
        let start = n.residue(n.value() / 3u8);
        (0..STEPS).fold(start, |x, _| x.square()).value()
    };
    let rug = |n: &Rug| {
        let (bits, factor) = (n.find_one(1).expect("it is long"), Rug::from(FACTOR));
        let [mut x, mut square, mut quotient] = [Rug::from(n / 3), Rug::ZERO, Rug::ZERO];
        for _ in 0..STEPS {
            square.assign(x.square_ref());
            quotient.assign(&square >> bits);
            square.keep_bits_mut(bits);
            x.assign(&factor);
            quotient.div_rem_mut(&mut x);
            x <<= bits;
            x += &square;
            x -= &quotient;
        }
        x.rem_euc_assign(n);
        x
    };
    entrants((Rug::from(FACTOR) << bits) + 1, operators, residues, rug)
}
