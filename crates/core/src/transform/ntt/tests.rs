//! The transform against GMP, on every kernel set and the twin, and at the edges of its bound.

use digits::kernels::{KernelSet, Kernels};
use testkit::{Kind, Rng, any_limbs, dirty, from_gmp, gmp_product, to_gmp};

use super::geometry::{self, Geometry, MAX_LEN};
use super::kernels::{KeptRoots, On, Passes, passes};
use super::layout::{LAYOUTS, Layout};
use super::primes::MODULI;
use std::prelude::rust_2024::*;
use std::vec;

use super::schedule::Schedule;
use super::*;
use crate::setup::Setup;
use crate::transform::{Convolver, Kept, Other, Second, Strategy};

/// A kernel set, and the passes to run beside it.
#[derive(Clone, Copy)]
struct Machine(Kernels, &'static dyn Passes);

fn machines() -> Vec<Machine> {
    Vec::from_iter(Kernels::available().map(|kernels| Machine(kernels, passes(kernels))))
}

fn twin() -> Machine {
    static KEPT: KeptRoots = [const { Kept::new() }; _];
    let passes = &On::<_, _, 8>(digits::arch::Twin, || &KEPT);
    Machine(Kernels::new(KernelSet::Portable).unwrap(), passes)
}

type Plan = (Geometry, Strategy, usize);

/// The cheapest for these lengths on so many threads.
fn plan(long: usize, short: usize, threads: usize) -> Plan {
    let (ntt, strategy) = Ntt::cheapest(Kernels::active(), long, short, threads).unwrap();
    (ntt.geometry, strategy, threads)
}

impl Machine {
    fn product(self, (geometry, strategy, threads): Plan, a: &[u64], b: &[u64]) -> Vec<u64> {
        let transform = &Ntt {
            passes: self.1,
            geometry,
        };
        Convolver { transform, threads }.product(self.0, strategy, a, b)
    }
}

#[track_caller]
fn check_plan(machines: &[Machine], plan: Plan, a: &[u64], b: &[u64]) {
    let (expected, lens) = (gmp_product(a, b), [a.len(), b.len()]);
    for machine in machines {
        let product = machine.product(plan, a, b);
        assert!(
            product == expected,
            "{}: {lens:?}, {plan:?}",
            machine.0.set()
        );
    }
}

/// The product, and the square of `a` if that fits too, in one geometry.
#[track_caller]
fn check(machines: &[Machine], geometry: Geometry, a: &[u64], b: &[u64]) {
    for a in [a, b] {
        check_plan(machines, (geometry, Strategy::Whole, 1), a, b);
    }
}

/// Each balanced size up to `limit` that is the last of its length, in this layout.
fn last_sizes(layout: &'static Layout, limit: usize) -> impl Iterator<Item = usize> {
    let len = move |limbs| Geometry::with_layout(layout, limbs, limbs).map(|found| found.len);
    (1..limit).filter(move |&limbs| len(limbs).is_some() && len(limbs) != len(limbs + 1))
}

#[test]
fn each_side_of_every_short_length_matches_gmp_in_every_layout() {
    let (machines, rng) = (machines(), &mut Rng::with_seed(1));
    for layout in &LAYOUTS {
        for limbs in last_sizes(layout, 3000).flat_map(|last| [last, last + 1]) {
            let geometry = Geometry::with_layout(layout, limbs, limbs).unwrap();
            for kind in [
                Kind::Random,
                Kind::Ones,
                Kind::ALL[rng.usize(2..Kind::ALL.len())],
            ] {
                check(
                    &machines,
                    geometry,
                    &kind.limbs(rng, limbs),
                    &kind.limbs(rng, limbs),
                );
            }
        }
    }
}

#[test]
fn each_side_of_every_change_of_plan_matches_gmp() {
    let (machines, rng) = (machines(), &mut Rng::with_seed(2));
    let key = |limbs| {
        let (found, strategy, _) = plan(limbs, limbs, 1);
        (found.layout.bits, found.len, strategy)
    };
    let changes = (3000..400_000).filter(|&limbs| key(limbs) != key(limbs + 1));
    for (index, last) in changes.enumerate() {
        // The lengths are many and alike, so the long ones take the kernel sets in turn.
        let some = if last < 20_000 {
            &machines
        } else {
            &machines[index % machines.len()..][..1]
        };
        for (limbs, kind) in [(last, Kind::Ones), (last + 1, Kind::Random)] {
            let (a, b) = (kind.limbs(rng, limbs), kind.limbs(rng, limbs));
            check_plan(some, plan(limbs, limbs, 1), &a, &b);
        }
    }
}

#[test]
fn an_overhang_of_any_length_matches_gmp() {
    let (mut machines, rng) = (machines(), &mut Rng::with_seed(7));
    machines.push(twin());
    for layout in &LAYOUTS {
        for span in [64, 128, 512, 4096, 16_384] {
            let n = layout.limbs(span);
            for round in 0..Kind::ALL.len() {
                let limbs = [1, 2, n / 2, rng.usize(1..n / 2)][round % 4];
                let long = [
                    n,
                    (n + limbs).div_ceil(2),
                    rng.usize((n + limbs).div_ceil(2)..n),
                ];
                let (long, threads) = (long[round % 3], [1, 2, 8][rng.usize(..3)]);
                let short = n + limbs - long;
                let geometry = Geometry::cyclic_below(layout, long, short).unwrap();
                assert_eq!(geometry.span, span);
                let a = Kind::ALL[round].limbs(rng, long);
                // All ones of length `n` are the modulus, so the wrapped product is a form of zero.
                let ones = vec![u64::MAX; long];
                let pairs = [
                    (&a, any_limbs(rng, short)),
                    (&a, vec![0; short]),
                    (&ones, vec![u64::MAX; short]),
                ];
                for (a, b) in pairs {
                    let some = &machines[..machines.len() - usize::from(span > 512)];
                    check_plan(some, (geometry, Strategy::Overhang, threads), a, &b);
                }
            }
        }
    }
}

#[test]
fn a_square_just_past_a_whole_transform_overhangs_it() {
    let rng = &mut Rng::with_seed(8);
    for len in [705, 11_265, 90_110, 172_033] {
        let plan = plan(len, len, 1);
        assert_eq!(plan.1, Strategy::Overhang, "{len} limbs");
        for kind in [Kind::Random, Kind::Ones] {
            let a = kind.limbs(rng, len);
            check_plan(&machines(), plan, &a, &a);
        }
    }
}

/// Uneven, truncated within the third quarter and within the fourth, whole, and squared.
#[test]
fn a_transform_that_borrows_the_output_matches_gmp() {
    let (rng, span) = (&mut Rng::with_seed(9), 1 << 19);
    for (round, layout) in [1, 2, 2, 2, 3]
        .map(|index| &LAYOUTS[index])
        .into_iter()
        .enumerate()
    {
        let len = layout.limbs([17, 17, 27, 32, 24][round] * span / 32) - 1;
        let short = layout.limbs(layout.max_terms.min(span)).min(len / 2);
        let geometry = Geometry::with_layout(layout, len - short, short).unwrap();
        assert!(Schedule::new(geometry, 1).borrows_output(Second::Distinct));
        let kind = [Kind::Ones, Kind::Random][round % 2];
        let (a, b) = (kind.limbs(rng, len - short), kind.limbs(rng, short));
        let (b, threads) = (if round == 4 { &a[..short] } else { &b }, 1 + round % 3);
        let a = if round == 4 { b } else { &a };
        check_plan(&machines(), (geometry, Strategy::Whole, threads), b, a);
    }
}

#[test]
fn avx512_logic_holds_on_the_plain_twin() {
    let rng = &mut Rng::with_seed(3);
    for layout in &LAYOUTS {
        for limbs in last_sizes(layout, 800).chain([9000]) {
            let geometry = Geometry::with_layout(layout, limbs, limbs).unwrap();
            for kind in [Kind::Random, Kind::Ones] {
                check(
                    &[twin()],
                    geometry,
                    &kind.limbs(rng, limbs),
                    &kind.limbs(rng, limbs),
                );
            }
        }
    }
}

#[test]
fn any_shape_on_any_count_of_threads_matches_gmp() {
    let (machines, rng) = (machines(), &mut Rng::with_seed(4));
    for round in 0..400 {
        let [a, b] = [(); 2].map(|()| {
            let bits = rng.u32(1..if round % 20 == 0 { 19 } else { 15 });
            let len = rng.usize(1..1 << bits);
            any_limbs(rng, len)
        });
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let expected = gmp_product(&long, &short);
        for machine in &machines {
            let plan = plan(long.len(), short.len(), [1, 2, 3, 8, 64][rng.usize(..5)]);
            assert!(machine.product(plan, &long, &short) == expected, "{plan:?}");
        }
    }
}

#[test]
fn a_prepared_factor_takes_others_of_any_length() {
    let rng = &mut Rng::with_seed(5);
    for kernels in Kernels::available() {
        for (len, other_len) in [
            (1, 1),
            (300, 200),
            (200, 3000),
            (5000, 5000),
            (200_000, 200_000),
        ] {
            let a = Kind::Random.limbs(rng, len);
            let threads = if len % 200 == 0 { 2 } else { 1 };
            let (ref transform, piece_len) =
                Ntt::for_factor(kernels, len, other_len, threads).unwrap();
            let prepared = Convolver { transform, threads }.prepared(kernels, &a);
            for b_len in [0, 1, other_len, other_len + 1, 9 * other_len.min(5000) + 5] {
                let (b, mut out) = (any_limbs(rng, b_len), dirty(len + b_len));
                let on = Convolver {
                    transform,
                    threads: rng.usize(1..=2),
                };
                Setup::new(kernels)
                    .run(|cx| on.mul_pieces(cx, &mut out, (&b, piece_len), &prepared))
                    .unwrap();
                assert!(out == gmp_product(&a, &b), "{len} x {b_len}");
            }
        }
    }
}

#[test]
fn wrapped_products_match_gmp() {
    let rng = &mut Rng::with_seed(6);
    let wrapped_len = |min_len| Geometry::cyclic(min_len).unwrap().limbs();
    let mut len = 0;
    while len < 400_000 {
        len = wrapped_len(len + 1);
        assert_eq!(wrapped_len(len), len);
        let modulus = to_gmp(&vec![u64::MAX; len]);
        let reduced = |limbs: &[u64]| from_gmp(&(to_gmp(limbs) % &modulus), len);
        let mut almost = vec![u64::MAX; len];
        almost[0] -= 1;
        let short_len = rng.usize(1..=len);
        let pairs = [
            (almost.clone(), almost),
            (Kind::Random.limbs(rng, len), any_limbs(rng, short_len)),
        ];
        for (a, b) in &pairs {
            let expected = reduced(&gmp_product(a, b));
            for kernels in Kernels::available() {
                let transform = &Ntt::cyclic(kernels, len).unwrap();
                let mut on = || Convolver {
                    transform,
                    threads: rng.usize(1..=2),
                };
                let fresh = on().residue(kernels, a, Other::Limbs(b));
                let prepared = on().prepared(kernels, a);
                let again = on().residue(kernels, b, Other::Prepared(&prepared, a.len()));
                assert!(
                    reduced(&fresh) == expected && reduced(&again) == expected,
                    "{len} limbs"
                );
            }
        }
    }
}

#[test]
fn the_moduli_are_prime_and_exceed_every_coefficient() {
    for modulus in MODULI {
        assert_ne!(
            rug::Integer::from(modulus).is_probably_prime(30),
            rug::integer::IsPrime::No
        );
    }
    for layout in &LAYOUTS {
        let product: rug::Integer = MODULI[..layout.primes].iter().product();
        assert_eq!(product >> (2 * layout.bits), layout.max_terms);
    }
}

/// Squares the longest all-ones operand that `layout` admits: `2^(2n) - 2^(n + 1) + 1`.
fn check_longest(layout: &'static Layout, machines: &[Machine]) {
    let limbs = layout.limbs(layout.max_terms.min(MAX_LEN / 2));
    assert!(Geometry::with_layout(layout, limbs + 1, limbs + 1).is_none());
    let (geometry, a) = (
        Geometry::with_layout(layout, limbs, limbs).unwrap(),
        vec![u64::MAX; limbs],
    );
    for machine in machines {
        let out = machine.product((geometry, Strategy::Whole, 2), &a, &a);
        let (low, high) = out.split_at(limbs);
        assert!(low[0] == 1 && low[1..].iter().all(|&limb| limb == 0));
        assert!(high[0] == u64::MAX - 1 && high[1..].iter().all(|&limb| limb == u64::MAX));
    }
}

#[test]
fn all_ones_at_the_bound_of_each_layout_is_exact() {
    for layout in &LAYOUTS[..3] {
        check_longest(layout, &machines());
    }
}

#[test]
#[ignore = "takes 14 GiB of memory"]
fn all_ones_at_the_longest_transform_is_exact() {
    check_longest(&LAYOUTS[3], &machines());
}

#[test]
fn lengths_past_the_longest_transform_have_none() {
    let exists = |len| Ntt::cheapest(Kernels::active(), len, len, 1).is_some();
    assert!(exists(1 << 27));
    for len in [1 << 28, usize::MAX / 16, usize::MAX / 2, usize::MAX] {
        assert!(!exists(len));
    }
    // A short operand still has pieces to go by.
    assert!(geometry::pieces(1 << 31, 1000).is_some());
}
