//! The automatic multiplier.

use testkit::{Kind, Rng, any_limbs, dirty, gmp_product, vectors};
use toomcook::internal::{
    BUILTIN_ROUTINES, Method, MethodThresholds, RATIOS_IN_EIGHTHS, Setup, Shape, Threshold, rows,
};
use toomcook::{Integer, mul_limbs, try_mul_limbs};

use crate::support::*;

/// The table that takes `row` for every shape.
fn everywhere<'a>(
    row: &'a [Threshold],
    plan_grain: usize,
    thresholds: &MethodThresholds<'a>,
) -> MethodThresholds<'a> {
    MethodThresholds {
        squares: row,
        products: [row; RATIOS_IN_EIGHTHS.len()],
        plan_grain,
        ..*thresholds
    }
}

#[test]
fn every_pair_of_lengths_up_to_64_is_exact() {
    for_each_setup(|setup| {
        let rng = &mut Rng::with_seed(1);
        for a_len in 0..=64 {
            check_shape(setup, rng, a_len, None);
            (0..=64).for_each(|b_len| check_shape(setup, rng, a_len, Some(b_len)));
        }
    });
}

#[test]
fn mul_limbs_takes_any_order_padding_and_dirty_output() {
    let rng = &mut Rng::with_seed(2);
    let lengths = || (0..=64).chain([100, 300, 1000]);
    for (a_len, b_len) in lengths().flat_map(|a| lengths().map(move |b| (a, b))) {
        let (a, b) = (any_limbs(rng, a_len), any_limbs(rng, b_len));
        let (mut out, mut square) = (dirty(a_len + b_len), dirty(2 * a_len));
        mul_limbs(&mut out, &a, &b);
        try_mul_limbs(&mut square, &a, &a).unwrap();
        assert!(out == gmp_product(&a, &b), "{a_len} x {b_len}");
        assert!(square == gmp_product(&a, &a), "{a_len} squared");
    }
}

#[test]
#[should_panic(expected = "as long as both operands together")]
fn an_output_of_the_wrong_length_panics() {
    mul_limbs(&mut [0; 4], &[1, 2], &[3]);
}

#[test]
fn a_prefix_of_an_operand_is_not_taken_for_its_square() {
    let a = Kind::Random.limbs(&mut Rng::with_seed(3), 2000);
    for_each_setup(|setup| {
        for (long, short) in [(9, 8), (200, 199), (200, 100), (2000, 1999), (2000, 100)] {
            check_limbs(setup, &a[..long], &a[..short]);
        }
    });
}

/// The method that runs, on one thread, for these operands; `None` squares.
fn method(setup: &Setup<'_>, long: Option<usize>, short: usize) -> Option<Method> {
    let shape = Shape {
        square: long.is_none(),
        ..Shape::product(long.unwrap_or(short), short)
    };
    setup.run(|cx| setup.dispatcher.method(cx, shape))
}

/// Or else the table, and `toomcook info` with it, names a length at which nothing changes.
#[test]
fn every_threshold_changes_the_method_for_some_shape_of_its_class() {
    for_each_kernel_set(|kernels, thresholds| {
        let setup = Setup::new(kernels);
        for (class, (name, row)) in rows(thresholds).enumerate() {
            // The most even shape of the class, and the least.
            let longs = |short: usize| {
                let start =
                    |class| (short * RATIOS_IN_EIGHTHS.get(class).unwrap_or(&128)).div_ceil(8);
                [0, 1].map(|end| Some(start(class.checked_sub(1)? + end) - end))
            };
            let mut below = Method::Basecase;
            for &(from, above) in row {
                let at = |short, end: usize| method(&setup, longs(short)[end], short);
                let changes = |end| [at(from - 1, end), at(from, end)] == [below, above].map(Some);
                assert!(changes(0) || changes(1), "{kernels:?}, {name}, {from}");
                below = above;
            }
        }
    });
}

#[test]
fn each_side_of_every_change_of_method_and_class_is_exact() {
    for_each_kernel_set(|kernels, thresholds| {
        let (setup, rng) = (Setup::new(kernels), &mut Rng::with_seed(4));
        for &(from, _) in thresholds.squares {
            (from - 1..=from).for_each(|len| check_shape(&setup, rng, len, None));
        }
        for (row, eighths) in thresholds.products.into_iter().zip(RATIOS_IN_EIGHTHS) {
            let first = |short: usize| (short * eighths).div_ceil(8);
            let at = |short| method(&setup, Some(first(short)), short);
            // A shape may outgrow the longest FFT before the last threshold.
            let changes = (2..=row[row.len() - 1].0).filter(|&short| at(short - 1) != at(short));
            let changes = Vec::from_iter(changes);
            assert_eq!(changes.len(), row.len(), "{changes:?} on {kernels:?}");
            for short in changes.into_iter().flat_map(|from| [from - 1, from]) {
                let first = first(short);
                (first - 1..=first).for_each(|long| check_shape(&setup, rng, long, Some(short)));
            }
        }
    });
}

#[test]
fn each_side_of_every_grain_is_exact_on_any_threads() {
    for_each_kernel_set(|kernels, thresholds| {
        let MethodThresholds {
            plan_grain,
            uneven_grain,
            fft_grain,
            ntt_grain,
            ..
        } = *thresholds;
        let two_grains_by_16 = (2 * uneven_grain).div_ceil(16);
        for threads in [1, 2, 8] {
            in_pool(threads, || {
                let (setup, rng) = (Setup::new(kernels), &mut Rng::with_seed(5));
                for below in [0, 1] {
                    for len in [plan_grain - below, fft_grain - below, ntt_grain - below] {
                        check_shape(&setup, rng, len, Some(len));
                    }
                    check_shape(&setup, rng, two_grains_by_16 - below, Some(16));
                }
            });
        }
    });
}

#[test]
fn every_pair_of_operand_kinds_is_exact() {
    let shapes = [
        (40, 37),
        (161, 160),
        (250, 170),
        (410, 200),
        (700, 697),
        (1500, 90),
    ];
    for_each_setup(|setup| {
        let rng = &mut Rng::with_seed(6);
        for ((a_len, b_len), a_kind) in shapes
            .into_iter()
            .flat_map(|shape| Kind::ALL.map(|kind| (shape, kind)))
        {
            let a = a_kind.limbs(rng, a_len);
            check_limbs(setup, &a, &a);
            for b_kind in Kind::ALL {
                check_limbs(setup, &a, &b_kind.limbs(rng, b_len));
            }
        }
    });
}

#[test]
fn random_shapes_are_exact() {
    fn property(Seed(seed): Seed) {
        for_each_setup(|setup| {
            let rng = &mut Rng::with_seed(seed);
            let mut len = || 2f64.powf(rng.f64() * 13.0) as usize;
            let (a_len, b_len) = (len(), len());
            check_shape(setup, rng, a_len, Some(b_len));
            check_shape(setup, rng, b_len, Some(b_len + 3));
        });
    }
    check_property(30, property as fn(Seed));
}

/// The committed tables use only the winners on one CPU; another may pick any of these.
#[test]
fn every_candidate_plan_is_exact_once_and_iterated() {
    let mut routines = BUILTIN_ROUTINES.to_vec();
    for split in [
        "4,3", "4,4", "5,2", "5,3", "5,4", "5,5", "6,3", "6,6", "8,8",
    ] {
        let scheme: toomcook::Scheme = split.parse().unwrap();
        if routines
            .iter()
            .all(|routine| routine.split() != (scheme.kx(), scheme.ky()))
        {
            let routine = toomcook::internal::lower(&toomcook::Plan::new(&scheme));
            routines.push(Box::leak(Box::new(routine)));
        }
    }
    for_each_kernel_set(|kernels, thresholds| {
        for (threads, &routine) in [1, 2, 8].into_iter().cycle().zip(&routines) {
            in_pool(threads, || {
                let rng = &mut Rng::with_seed(7);
                for method in [Method::Split(routine), Method::Iterate(routine)] {
                    let row = [(10, method)];
                    let thresholds = everywhere(&row, 70, thresholds);
                    let setup = Setup::with_thresholds(kernels, &thresholds);
                    for short in (10..30).chain([59, 60, 61, 97]) {
                        check_shape(&setup, rng, short, None);
                        for long in [short, short + 1, 3 * short / 2, 2 * short - 1, 7 * short] {
                            check_shape(&setup, rng, long, Some(short));
                        }
                    }
                }
            });
        }
    });
}

#[test]
fn a_long_operand_dealt_out_among_threads_is_exact() {
    for_each_setup(|setup| {
        let rng = &mut Rng::with_seed(8);
        for (long, short) in [(7200, 1), (20_001, 2), (5003, 17), (480, 60), (9999, 101)] {
            check_shape(setup, rng, long, Some(short));
        }
    });
}

#[test]
fn all_sign_pairs_are_right_and_zero_is_never_negative() {
    let rng = &mut Rng::with_seed(9);
    let lengths = [0, 1, 2, 3, 70, 400];
    for (x_len, y_len) in lengths.into_iter().flat_map(|x| lengths.map(|y| (x, y))) {
        let (x, y) = (random_integer(rng, x_len), random_integer(rng, y_len));
        for (x, y) in [(&x, &y), (&-&x, &y), (&x, &-&y), (&-&x, &-&y)] {
            assert!(is_product(&(x * y), x, y));
            assert!(is_product(&x.try_mul(y).unwrap(), x, y));
        }
    }
}

#[test]
fn the_public_product_vectors_hold_for_every_multiplier() {
    let schemes = [
        multiplier("toom3"),
        multiplier("toom2.5").base(10).unwrap().depth(2),
    ];
    for record in vectors::read("product_tests.txt") {
        let number = |name| Integer::from_str_radix(record.hex(name), 16).unwrap();
        let (x, y, expected) = match record.has("Square") {
            true => (number("A"), None, number("Square")),
            false => (number("A"), Some(number("B")), number("Product")),
        };
        let y = y.as_ref().unwrap_or(&x);
        assert_eq!(&x * y, expected, "line {}", record.line);
        for multiplier in &schemes {
            assert_eq!(
                multiplier.mul(&x, y).unwrap(),
                expected,
                "line {}",
                record.line
            );
        }
        for_each_kernel_set(|kernels, _| {
            check_limbs(
                &Setup::new(kernels),
                x.magnitude().limbs(),
                y.magnitude().limbs(),
            );
        });
    }
}

#[test]
fn every_table_ascends_and_ends_in_the_transform() {
    for (name, row) in MethodThresholds::ALL.into_iter().flat_map(rows) {
        assert!(row.is_sorted_by(|a, b| a.0 < b.0), "{name}: {row:?}");
        assert!(row.last().unwrap().1 == Method::Ntt, "{name}: {row:?}");
    }
}
