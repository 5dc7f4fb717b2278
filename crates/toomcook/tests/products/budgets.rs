//! Results and errors under a memory budget. The test `memory` measures what is really allocated.

use digits::kernels::Kernels;
use testkit::{Rng, any_limbs, dirty, gmp_product};
use toomcook::internal::{Setup, mul_on};
use toomcook::{Budget, Error, Multiplier};

use crate::support::*;

#[track_caller]
fn needed<T: std::fmt::Debug>(outcome: Result<T, Error>) -> usize {
    match outcome {
        Err(Error::BudgetTooSmall { needed, .. }) => needed,
        other => panic!("expected too small a budget, found {other:?}"),
    }
}

#[test]
fn every_budget_from_the_least_up_gives_the_exact_product() {
    let shapes = [
        (1, 1),
        (90, 0),
        (70, 70),
        (333, 200),
        (3000, 2999),
        (3500, 7000),
        (20_000, 600),
    ];
    for_each_setup(|setup| {
        let rng = &mut Rng::with_seed(1);
        for (a_len, b_len) in shapes {
            let mut out = dirty(a_len + b_len);
            let result_bytes = 8 * out.len();
            for thirds in [0, 1, 2, 4, 6, 9] {
                let (a, b) = (any_limbs(rng, a_len), any_limbs(rng, b_len));
                let least = needed(toomcook::internal::mul_within(
                    setup,
                    Budget::new(0),
                    &mut out,
                    &a,
                    &b,
                ));
                let budget = Budget::new(least + thirds * result_bytes / 3);
                toomcook::internal::mul_within(setup, budget, &mut out, &a, &b).unwrap();
                assert!(
                    out == gmp_product(&a, &b),
                    "{a_len} x {b_len} in {budget:?}"
                );
            }
        }
    });
}

#[test]
fn the_error_names_the_least_budget_and_leaves_the_output_alone() {
    let rng = &mut Rng::with_seed(2);
    let (x, y) = (random_integer(rng, 5000), random_integer(rng, 4000));
    let least = Budget::least_for(5000, 4000).unwrap();
    assert!(is_product(&least.mul(&x, &y).unwrap(), &x, &y));

    let (short, mut out) = (Budget::new(least.bytes() - 1), dirty(9000));
    let refusal = short.mul_limbs(&mut out, x.magnitude().limbs(), y.magnitude().limbs());
    assert!(
        refusal
            .unwrap_err()
            .to_string()
            .contains(&format!("needs {} bytes", least.bytes()))
    );
    assert_eq!(needed(short.mul(&x, &y)), least.bytes());
    assert!(out == dirty(9000));
}

#[test]
fn three_times_the_result_is_enough_for_any_shape() {
    let lengths = || {
        std::iter::successors(Some(1usize), |len| Some(len + len / 3 + 1))
            .take_while(|&len| len < usize::MAX >> 10)
    };
    for (a_len, b_len) in lengths().flat_map(|a| lengths().map(move |b| (a, b))) {
        let result_bytes = 8 * (a_len + b_len);
        let least = Budget::least_for(a_len, b_len).unwrap().bytes();
        assert!(
            (2 * result_bytes..=3 * result_bytes).contains(&least),
            "{a_len} x {b_len}: {least}"
        );
    }
}

#[test]
fn lengths_that_overflow_are_an_error() {
    for (a_len, b_len) in [
        (usize::MAX, usize::MAX),
        (usize::MAX, 1),
        (usize::MAX / 16, 1),
        (usize::MAX / 32 + 1, usize::MAX / 32),
    ] {
        assert_eq!(
            Budget::least_for(a_len, b_len),
            Err(Error::TooLarge),
            "{a_len} x {b_len}"
        );
    }
}

#[test]
fn a_fixed_scheme_runs_in_the_budget_that_its_error_names() {
    let rng = &mut Rng::with_seed(3);
    let (x, y) = (random_integer(rng, 3000), random_integer(rng, 2500));
    let check = |multiplier: Multiplier, setup: &Setup<'_>| {
        let within = |bytes| mul_on(&multiplier.clone().max_memory(bytes), setup, &x, &y);
        let least = needed(within(0));
        assert_eq!(needed(within(least - 1)), least);
        for bytes in [least, 2 * least, 20 * least] {
            assert!(is_product(&within(bytes).unwrap(), &x, &y));
        }
    };
    let toom3 = Multiplier::from_plan(toomcook::Plan::new(&"toom3".parse().unwrap())).unwrap();
    for_each_setup(|setup| (0..3).for_each(|depth| check(toom3.clone().depth(depth), setup)));
    check(
        toom3.base(10).unwrap().depth(2),
        &Setup::new(Kernels::active()),
    );
}
