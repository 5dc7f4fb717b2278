//! `Multiplier`: a user's own scheme, its options and its errors.

use testkit::{Kind, Rng};
use toomcook::internal::{BUILTIN_ROUTINES, admit, estimate, mul_on, observe};
use toomcook::{Error, Integer, Multiplier, Plan};

use crate::support::*;

#[test]
fn random_schemes_on_limbs_are_exact() {
    fn property(Seed(seed): Seed) {
        let rng = &mut Rng::with_seed(seed);
        let plan = Plan::new(&any_scheme(rng));
        let lengths = [rng.usize(..250), rng.usize(..250), rng.usize(..20)];
        let operands = lengths.map(|len| any_integer(rng, len));
        let longest = operands
            .iter()
            .max_by_key(|operand| operand.bits())
            .unwrap();
        let multiplier = Multiplier::from_plan(plan).unwrap();
        let affordable = |depth: &usize| {
            estimate(&multiplier.clone().depth(*depth), longest, longest).products < 500.0
        };
        let depth = (1..20).take_while(affordable).last().unwrap();
        let multiplier = multiplier.depth(depth);
        for_each_setup(|setup| {
            for (x, y) in
                [(0, 1), (1, 1), (0, 2), (2, 1)].map(|(x, y)| (&operands[x], &operands[y]))
            {
                assert!(is_product(&mul_on(&multiplier, setup, x, y).unwrap(), x, y));
            }
        });
    }
    check_property(80, property as fn(Seed));
}

#[test]
fn named_schemes_are_exact_on_every_pair_of_lengths_down_to_theta() {
    let rng = &mut Rng::with_seed(1);
    for scheme in [
        "karatsuba",
        "toom2.5",
        "2,3",
        "toom3",
        "toom4",
        "cook3",
        "2,2:inf,5,-1/3",
    ] {
        let multiplier = multiplier(scheme);
        for (x_len, y_len) in (0..=24).flat_map(|x| (0..=24).map(move |y| (x, y))) {
            for kind in [Kind::Random, Kind::Ones, Kind::Runs] {
                let [x, y] = [x_len, y_len].map(|len| integer(rng.bool(), kind.limbs(rng, len)));
                assert!(
                    is_product(&multiplier.mul(&x, &y).unwrap(), &x, &y),
                    "{scheme}: {x} * {y}"
                );
            }
        }
    }
}

#[test]
fn equal_chunks_whose_evaluations_vanish_are_exact() {
    let chunk = Kind::Random.limbs(&mut Rng::with_seed(2), 10);
    for routine in BUILTIN_ROUTINES {
        let (kx, ky) = routine.split();
        let (x, y) = (
            integer(false, chunk.repeat(kx)),
            integer(true, chunk.repeat(ky)),
        );
        let multiplier = Multiplier::new(routine.scheme.parse().unwrap()).unwrap();
        let product = multiplier.depth(1).mul(&x, &y);
        assert!(is_product(&product.unwrap(), &x, &y));
    }
}

#[test]
fn the_largest_schemes_multiply() {
    let rng = &mut Rng::with_seed(3);
    let huge = format!("1{}7", "0".repeat(998));
    let (x, y) = (random_integer(rng, 700), random_integer(rng, 650));
    for scheme in ["cook32", &format!("3,3:0,{huge},-{huge},1/{huge},inf")] {
        for multiplier in [multiplier(scheme), multiplier(scheme).base(10).unwrap()] {
            assert!(is_product(
                &multiplier.depth(1).mul(&x, &y).unwrap(),
                &x,
                &y
            ));
        }
    }
}

#[test]
fn direct_products_go_to_the_automatic_multiplier() {
    let rng = &mut Rng::with_seed(4);
    let (x, y) = (random_integer(rng, 9000), random_integer(rng, 7001));
    let toom3 = || multiplier("toom3");
    let limited = [
        toom3().depth(0),
        toom3().depth(1),
        toom3().threshold(150).unwrap(),
    ];
    for_each_setup(|setup| {
        for multiplier in &limited {
            assert!(is_product(
                &mul_on(multiplier, setup, &x, &y).unwrap(),
                &x,
                &y
            ));
        }
    });
}

#[test]
fn threshold_and_depth_stop_the_splitting() {
    let x = Integer::from(10).pow(99);
    let levels = |multiplier: Multiplier| {
        let mut levels = 0;
        observe(&multiplier, &x, &x, |node| levels = node.level.max(levels)).unwrap();
        levels
    };
    let karatsuba = || multiplier("karatsuba").base(10).unwrap();
    assert_eq!(levels(karatsuba().threshold(100).unwrap()), 0);
    assert_eq!(levels(karatsuba().threshold(99).unwrap()), 1);
    assert_eq!(levels(karatsuba().depth(2)), 2);
    assert_eq!(levels(karatsuba()), 5);
}

#[test]
fn threshold_below_theta_is_refused_and_theta_is_given() {
    let limb = "18446744073709551616";
    for (base, scheme, theta, least) in [
        ("10", "2,2:0,1,inf", "4", 4),
        ("10", "3,2:0,1,-1,inf", "4", 4),
        ("10", "3,3:0,1,-1,2,inf", "3", 3),
        ("10", "3,3:0,1,2,3,4", "9/2", 5),
        ("10", "3,3:0,1,-1,1000000,-1000000", "21", 21),
        ("10", "4,4:0,1,-1,2,-2,1/2,inf", "4", 4),
        ("10", "2,2:0,1,1000", "10", 10),
        ("2", "3,3:0,1,-1,2,inf", "6", 6),
        (limb, "3,3:0,1,-1,2,inf", "3", 3),
        (limb, &format!("2,2:0,1,1{}", "0".repeat(40)), "8", 8),
    ] {
        let multiplier = multiplier(scheme)
            .base(base.parse::<Integer>().unwrap())
            .unwrap();
        assert!(multiplier.clone().threshold(least).is_ok());
        let message = multiplier.threshold(least - 1).unwrap_err().to_string();
        assert!(message.contains(&format!("theta = {theta},")), "{message}");
    }
}

#[test]
fn a_fixed_depth_allows_any_threshold() {
    let rng = &mut Rng::with_seed(9);
    for scheme in ["karatsuba", "toom2.5", "toom4", "2,2:0,1,10^40"] {
        for (base, threshold) in [(1u128 << 64, 0), (1 << 64, 1), (10, 1)] {
            let fixed = multiplier(scheme).base(base).unwrap().depth(2);
            let fixed = fixed.threshold(threshold).unwrap();
            // Without the depth, theta ends the recursion again.
            for multiplier in [fixed.clone().depth(usize::MAX), fixed] {
                for (x_len, y_len) in [(0, 1), (1, 1), (2, 1), (1, 3), (2, 2), (5, 4)] {
                    let [x, y] =
                        [x_len, y_len].map(|len| integer(true, Kind::Ones.limbs(rng, len)));
                    assert!(is_product(&multiplier.mul(&x, &y).unwrap(), &x, &y));
                }
            }
        }
    }
}

#[test]
fn a_base_that_raises_theta_above_the_threshold_is_refused() {
    let refusal = multiplier("toom3").threshold(3).unwrap().base(2);
    assert!(matches!(
        refusal,
        Err(Error::ThresholdBelowTheta { threshold: 3, .. })
    ));
}

#[test]
fn a_base_below_two_is_refused_and_named() {
    for base in [1, 0, -10] {
        let message = multiplier("toom3").base(base).unwrap_err().to_string();
        assert_eq!(
            message,
            format!("the base must be at least 2, but is {base}")
        );
    }
}

#[test]
fn work_out_of_reach_is_refused_until_a_depth_or_threshold_limits_it() {
    let x = random_integer(&mut Rng::with_seed(5), 6000);
    for uneven in [multiplier("8,2"), multiplier("8,2").base(10).unwrap()] {
        assert!(matches!(
            uneven.mul(&x, &x),
            Err(Error::TooMuchWork { exponent: 13.. })
        ));
        for limited in [uneven.clone().depth(1), uneven.threshold(100_000).unwrap()] {
            assert!(is_product(&limited.mul(&x, &x).unwrap(), &x, &x));
        }
    }
}

#[test]
fn one_huge_point_does_not_count_as_all_of_them() {
    // Near theta the huge point's value shrinks by little at each level; the other values are done.
    let scheme = format!("3,2:0,1,1{},inf", "0".repeat(1000));
    let x = Integer::from(7).pow(6000);
    let decimal = multiplier(&scheme).base(10).unwrap();
    assert!(is_product(&decimal.mul(&x, &x).unwrap(), &x, &x));
}

#[test]
fn toom3_down_to_theta_is_admitted_on_100_000_limbs_but_not_on_any_length() {
    let (toom3, decimal) = (multiplier("toom3"), multiplier("toom3").base(10).unwrap());
    assert_eq!(admit(&toom3, 100_000, 100_000), Ok(()));
    assert_eq!(admit(&decimal, 1000, 1000), Ok(()));
    for (multiplier, limbs) in [
        (&decimal, 1_000_000),
        (&toom3, 100_000_000),
        (&decimal, usize::MAX),
    ] {
        assert!(matches!(
            admit(multiplier, limbs, limbs),
            Err(Error::TooMuchWork { .. })
        ));
    }
}
