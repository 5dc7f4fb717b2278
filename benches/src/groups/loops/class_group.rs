//! Squaring the form `a x^2 + b x y + c y^2` in a class group, with plain reduction.
//!
//! With `b m = c` modulo `a`, the square is `(a^2, b - 2 a m, m^2 - (b m - c) / a)`. A step of
//! reduction takes `s = floor((c + b) / 2 c)`, and gives `(c, 2 s c - b, a + s (s c - b))`.

use std::mem::swap;

use num_integer::Integer as _;
use rug::ops::{DivRoundingAssign, NegAssign, RemRoundingAssign};
use rug::{Assign, Integer as Rug};
use toomcook::Integer;

use super::{NEW_FORMS, OPERATORS, RUG, answer, ours};
use crate::entrant::{Answer, Entrant};

const SQUARINGS: usize = 40;

/// The discriminant is minus a prime of `len` limbs, so `a` and `b` are coprime.
pub fn squarings(len: usize) -> Vec<Entrant> {
    let mut prime = testkit::to_gmp(&benches::operand(len, 1));
    while prime.mod_u(8) != 7 || prime.is_probably_prime(24) == rug::integer::IsPrime::No {
        prime.next_prime_mut();
    }
    // The first squares are short.
    let form = rug(&[2.into(), 1.into(), (prime + 1) / 8]);
    let our_form = || form.each_ref().map(ours);
    vec![
        Entrant::of(OPERATORS, our_form(), operators, |form| answer(&form[0])),
        Entrant::of(NEW_FORMS, our_form(), fused, |form| answer(&form[0])),
        Entrant::of(RUG, form, rug, |form| Answer::rug(&form[0])),
    ]
}

fn inverse(b: &Integer, a: &Integer) -> Integer {
    let inverse = b
        .magnitude()
        .modinv(a.magnitude())
        .expect("they are coprime");
    Integer::from_parts(b.is_negative(), inverse)
}

fn operators(form: &[Integer; 3]) -> [Integer; 3] {
    let [mut a, mut b, mut c] = form.clone();
    for _ in 0..SQUARINGS {
        let m = (inverse(&b, &a) * &c).rem_euclid(&a);
        c = &m * &m - (&b * &m - &c) / &a;
        b -= &a * &m * 2;
        a = &a * &a;
        while a > c || b.magnitude() > a.magnitude() {
            let s = (&c + &b).div_floor(&(&c * 2));
            let sc = &s * &c;
            let gap = &sc - &b;
            a += &s * &gap;
            b = sc + gap;
            swap(&mut a, &mut c);
        }
    }
    [a, b, c]
}

fn fused(form: &[Integer; 3]) -> [Integer; 3] {
    let [mut a, mut b, mut c] = form.clone();
    for _ in 0..SQUARINGS {
        let m = (inverse(&b, &a) * &c).rem_euclid(&a);
        c.sub_mul(&b, &m);
        c = c.div_exact(&a);
        c.add_mul(&m, &m);
        b.sub_mul(&a, m << 1);
        a = a.square();
        while a > c || b.magnitude() > a.magnitude() {
            let s = (&c + &b).div_floor(&(&c << 1));
            b = -b;
            b.add_mul(&c, &s);
            a.add_mul(&b, &s);
            b.add_mul(&c, &s);
            swap(&mut a, &mut c);
        }
    }
    [a, b, c]
}

fn rug(form: &[Rug; 3]) -> [Rug; 3] {
    let [mut a, mut b, mut c] = form.clone();
    let [mut m, mut s] = [Rug::new(), Rug::new()];
    for _ in 0..SQUARINGS {
        m.assign(b.invert_ref(&a).expect("they are coprime"));
        m *= &c;
        m.rem_euc_assign(&a);
        c -= &b * &m;
        c.div_exact_mut(&a);
        c += &m * &m;
        m <<= 1;
        b -= &a * &m;
        a.square_mut();
        while a > c || b.cmp_abs(&a).is_gt() {
            s.assign(&c + &b);
            m.assign(&c << 1);
            s.div_floor_assign(&m);
            b.neg_assign();
            b += &c * &s;
            a += &b * &s;
            b += &c * &s;
            swap(&mut a, &mut c);
        }
    }
    [a, b, c]
}
