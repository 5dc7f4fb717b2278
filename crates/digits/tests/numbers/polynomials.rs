//! Products of polynomials against their definition, on GMP.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use digits::generic::{self, Schoolbook};
use digits::internal::{Context, Fallible, Multiplier, Multiply, Scratch, mul_polynomials};
use rug::Integer as Rug;
use testkit::{Rng, gmp_product};

use crate::support::{ours, signed};

#[track_caller]
fn check<M: Multiply>(p: &[Rug], q: &[Rug]) {
    let len = match p.len().min(q.len()) {
        0 => 0,
        _ => p.len() + q.len() - 1,
    };
    let mut expected = vec![Rug::new(); len];
    for (i, a) in p.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        for (sum, b) in expected.iter_mut().skip(i).zip(q) {
            *sum += a * b;
        }
    }
    let [p, q, expected] = [p, q, &expected].map(|p| Vec::from_iter(p.iter().map(ours::<M>)));
    assert!(mul_polynomials(&p, &q) == expected);
}

#[test]
fn products_of_any_lengths_signs_and_sizes_are_right() {
    let mut rng = Rng::with_seed(1);
    for case in 0..400 {
        let [p, q] = [[3, 20, 70][case % 3], 20].map(|most| {
            let (limbs, shift, zeros) = (rng.usize(1..4), rng.u32(..64), rng.u8(..5));
            let terms = (0..rng.usize(..most)).map(|_| match rng.u8(..40) {
                0 if case % 4 == 0 => signed(&mut rng, 60),
                draw if draw % 8 < zeros => Rug::new(),
                _ => signed(&mut rng, limbs) >> shift,
            });
            Vec::from_iter(terms)
        });
        check::<Schoolbook>(&p, &q);
        check::<Schoolbook>(&q, &q);
    }
}

#[test]
fn the_greatest_coefficients_fit_their_digits() {
    for bits in (1..=3u32).chain(27..=33).chain(60..=66).chain(93..=97) {
        let greatest = (Rug::from(1) << bits) - 1u8;
        let signs: [fn(usize) -> i8; 3] = [|_| 1, |_| -1, |i| [1, -1][i % 2]];
        for (len, sign) in [16, 17].into_iter().flat_map(|len| signs.map(|s| (len, s))) {
            let p = Vec::from_iter((0..len).map(|i| greatest.clone() * sign(i)));
            check::<Schoolbook>(&p, &p);
            check::<Schoolbook>(&p, &vec![greatest.clone() * 2 + 1; len]);
        }
    }
}

/// Counts the limbs of its products, and of those that are squares.
struct Counting;

static LIMBS: [AtomicUsize; 2] = [const { AtomicUsize::new(0) }; 2];

impl Multiply for Counting {
    fn context<'a>(scratch: &'a Scratch<'a>) -> Context<'a> {
        Context {
            multiplier: &Counting,
            ..Schoolbook::context(scratch)
        }
    }
}

impl Multiplier for Counting {
    fn mul(&self, _: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        LIMBS[usize::from(std::ptr::eq(a, b))].fetch_add(out.len(), Relaxed);
        out.copy_from_slice(&gmp_product(a, b));
        Ok(())
    }
}

#[test]
fn the_work_is_in_proportion_to_the_product() {
    type Integer = generic::Integer<Counting>;
    let work = |p: &[Integer], q: &[Integer]| {
        let product = mul_polynomials(p, q);
        let size = product.iter().map(|c| c.magnitude().limbs().len()).sum();
        (LIMBS.each_ref().map(|limbs| limbs.swap(0, Relaxed)), size)
    };
    let mut p = vec![Integer::from(-1_000_003); 4000];
    let ([products, squares], size) = work(&p, &p.clone());
    assert!(products == 0 && (1..size).contains(&squares));

    // One long coefficient, which must not widen all the others.
    let q = p[..40].to_vec();
    p[1234] = (Integer::ONE << 64_000) - 1;
    let ([products, _], size) = work(&p, &q);
    assert!((1..4 * size).contains(&products), "{products} for {size}");

    // Two terms, far apart.
    p.fill(Integer::ZERO);
    (p[0], p[3999]) = ((Integer::ONE << 6400) - 1, (Integer::ONE << 6400) - 3);
    let ([products, squares], size) = work(&p, &p);
    assert!(products + squares < 2 * size);
}
