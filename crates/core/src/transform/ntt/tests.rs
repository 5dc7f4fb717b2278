//! The transform against GMP, on every kernel set and the twin, and at the edges of its bound.

use digits::kernels::{KernelSet, Kernels};
use testkit::{Kind, Rng, any_limbs, dirty, from_gmp, gmp_product, to_gmp};

use super::convolve::{Convolution, Workers};
use super::geometry::{self, Geometry, MAX_LEN};
use super::kernels::twin_passes;
use super::layout::{LAYOUTS, Layout};
use super::primes::MODULI;
use std::prelude::rust_2024::*;
use std::vec;

use super::*;

fn machines() -> Vec<Workers> {
    Kernels::available()
        .map(|kernels| Workers::new(kernels, false, 0))
        .collect()
}

fn twin() -> Workers {
    Workers {
        kernels: Kernels::new(KernelSet::Portable).unwrap(),
        passes: twin_passes(),
        threads: 1,
    }
}

/// The product, and the square of `a` if that fits too, in one geometry.
#[track_caller]
fn check(machines: &[Workers], geometry: Geometry, a: &[u64], b: &[u64]) {
    let pairs = [(a, b), (b, b)];
    for (a, b) in pairs {
        let expected = gmp_product(a, b);
        for &workers in machines {
            let mut out = dirty(expected.len());
            once(Convolution { workers, geometry }, &mut out, a, b).unwrap();
            let (set, threads) = (workers.kernels.set(), workers.threads);
            assert!(
                out == expected,
                "{set} on {threads}: {} x {}, {geometry:?}",
                a.len(),
                b.len()
            );
        }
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
    let plan = |limbs| {
        let whole = whole(limbs, limbs, 1).unwrap();
        let overhang = Overhang::cheaper(whole, limbs, limbs, 1);
        let found = overhang.map_or(whole, |overhang| overhang.geometry);
        (found.layout.bits, found.len, overhang.is_some())
    };
    let changes = (3000..400_000).filter(|&limbs| plan(limbs) != plan(limbs + 1));
    for (index, last) in changes.enumerate() {
        // The lengths are many and alike, so the long ones take the kernel sets in turn.
        let some = if last < 20_000 {
            &machines
        } else {
            &machines[index % machines.len()..][..1]
        };
        for (limbs, kind) in [(last, Kind::Ones), (last + 1, Kind::Random)] {
            let (a, b) = (kind.limbs(rng, limbs), kind.limbs(rng, limbs));
            let (mut out, expected) = (dirty(2 * limbs), gmp_product(&a, &b));
            for &workers in some {
                mul_on(workers, &mut out, &a, &b).unwrap();
                assert!(out == expected, "{}: {limbs} limbs", workers.kernels.set());
            }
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
                    let expected = gmp_product(a, &b);
                    for &workers in &machines[..machines.len() - usize::from(span > 512)] {
                        let (workers, mut out) = (Workers { threads, ..workers }, dirty(n + limbs));
                        let overhang = Overhang { geometry, limbs };
                        overhang.mul(workers, &mut out, a, &b).unwrap();
                        assert!(out == expected, "{long} x {short}, {overhang:?}");
                    }
                }
            }
        }
    }
}

#[test]
fn a_square_just_past_a_whole_transform_overhangs_it() {
    let rng = &mut Rng::with_seed(8);
    for len in [705, 11_265, 90_110, 172_033] {
        let overhang = Overhang::cheaper(whole(len, len, 1).unwrap(), len, len, 1);
        assert!(overhang.is_some(), "{len} limbs");
        for kind in [Kind::Random, Kind::Ones] {
            let a = kind.limbs(rng, len);
            let expected = gmp_product(&a, &a);
            for workers in machines() {
                let mut out = dirty(2 * len);
                mul_on(workers, &mut out, &a, &a).unwrap();
                assert!(out == expected, "{}: {len} limbs", workers.kernels.set());
            }
        }
    }
}

/// Uneven, truncated within the third quarter and within the fourth, whole, and squared.
#[test]
fn a_lean_transform_matches_gmp() {
    let (rng, span) = (&mut Rng::with_seed(9), 1 << 19);
    for (round, layout) in [1, 2, 2, 2, 3]
        .map(|index| &LAYOUTS[index])
        .into_iter()
        .enumerate()
    {
        let len = layout.limbs([17, 17, 27, 32, 24][round] * span / 32) - 1;
        let short = layout.limbs(layout.max_terms.min(span)).min(len / 2);
        let geometry = Geometry::with_layout(layout, len - short, short).unwrap();
        assert!(Schedule::new(geometry, 1).is_lean(Second::Distinct));
        let kind = [Kind::Ones, Kind::Random][round % 2];
        let (a, b) = (kind.limbs(rng, len - short), kind.limbs(rng, short));
        let (b, threads) = (if round == 4 { &a[..short] } else { &b }, 1 + round % 3);
        let expected = gmp_product(&a[..if round == 4 { short } else { a.len() }], b);
        for workers in machines() {
            let (workers, mut out) = (Workers { threads, ..workers }, dirty(expected.len()));
            let a = if round == 4 { b } else { &a };
            once(Convolution { workers, geometry }, &mut out, b, a).unwrap();
            assert!(out == expected, "{}: {geometry:?}", workers.kernels.set());
        }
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
        let expected = gmp_product(&a, &b);
        for &workers in &machines {
            let threads = [1, 2, 3, 8, 64][rng.usize(..5)];
            let mut out = dirty(expected.len());
            mul_on(Workers { threads, ..workers }, &mut out, &a, &b).unwrap();
            assert!(
                out == expected,
                "{} x {} on {threads} threads",
                a.len(),
                b.len()
            );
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
            let prepared = Residues::new(kernels, &a, other_len, len % 200 == 0).unwrap();
            for b_len in [0, 1, other_len, other_len + 1, 9 * other_len.min(5000) + 5] {
                let (b, mut out) = (any_limbs(rng, b_len), dirty(len + b_len));
                prepared.mul(&mut out, &b, rng.bool()).unwrap();
                assert!(out == gmp_product(&a, &b), "{len} x {b_len}");
            }
        }
    }
}

#[test]
fn wrapped_products_match_gmp() {
    let rng = &mut Rng::with_seed(6);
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
                let (mut fresh, mut again) = (dirty(len), dirty(len));
                mul_wrapped(kernels, &mut fresh, a, b, rng.bool()).unwrap();
                let prepared = Residues::new_wrapped(kernels, a, len, rng.bool()).unwrap();
                prepared.mul_wrapped(&mut again, b, rng.bool()).unwrap();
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
fn check_longest(layout: &'static Layout, machines: &[Workers]) {
    let limbs = layout.limbs(layout.max_terms.min(MAX_LEN / 2));
    assert!(Geometry::with_layout(layout, limbs + 1, limbs + 1).is_none());
    let (geometry, a) = (
        Geometry::with_layout(layout, limbs, limbs).unwrap(),
        vec![u64::MAX; limbs],
    );
    for &workers in machines {
        let mut out = dirty(2 * limbs);
        once(
            Convolution {
                workers: Workers {
                    threads: 2,
                    ..workers
                },
                geometry,
            },
            &mut out,
            &a,
            &a,
        )
        .unwrap();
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
fn lengths_past_the_longest_transform_have_no_scratch() {
    assert!(scratch_bytes(1 << 27, 1 << 27, false, false).is_some());
    for len in [1 << 28, usize::MAX / 16, usize::MAX / 2, usize::MAX] {
        assert_eq!(scratch_bytes(len, len, false, false), None);
    }
    // A short operand still has pieces to go by.
    assert!(geometry::pieces(1 << 31, 1000).is_some());
}
