//! Wrapped products, and the bounds on scratch space, over the committed tables.

use std::prelude::rust_2024::*;

use digits::internal::Prepared;
use digits::kernels::Kernels;
use testkit::{Kind, Rng, any_limbs, dirty, to_gmp};

use super::scratch::*;
use super::*;
use crate::setup::Setup;
use crate::shape::LIMB_BYTES;

/// Runs `test` on each kernel set, with its committed table and one thread.
fn each_set(mut test: impl FnMut(&Dispatcher<'_>, &Context<'_>)) {
    for setup in Kernels::available().map(Setup::new) {
        setup.serial().run(|cx| test(&setup.dispatcher, cx));
    }
}

/// Shapes with the longer operand first, from one limb to `most`, an eighth apart.
fn shapes(most: usize) -> impl Iterator<Item = Shape> {
    let lengths = |last: usize| {
        let all = core::iter::successors(Some(1usize), |len| Some(len + len / 8 + 1));
        all.take_while(move |&len| len <= last)
    };
    lengths(most).flat_map(move |long| lengths(long).map(move |short| Shape::product(long, short)))
}

/// Or else a level below the top would find its scratch too short, and allocate again.
#[test]
fn every_plan_fits_the_scratch_that_the_level_above_leaves() {
    each_set(|dispatcher, cx| {
        for shape in shapes(100_000) {
            if matches!(dispatcher.step(cx, shape), Step::Transform(..)) {
                continue;
            }
            let len = dispatcher.product_scratch_len(cx, shape);
            assert!(len <= SCRATCH_PER_LIMB * shape.x_len, "{len} for {shape:?}");
        }
    });
}

#[test]
fn every_shape_has_a_method_within_six_times_the_result() {
    each_set(|dispatcher, cx| {
        for shape in shapes(1 << 24) {
            let bytes = dispatcher.bytes(cx, shape).unwrap();
            let (per_limb, blocks) = MOST_FFT_SCRATCH;
            assert!(
                bytes <= (per_limb * shape.out_len() + blocks) * LIMB_BYTES,
                "{shape:?}"
            );
            assert!(
                bytes <= dispatcher.most_scratch_len(cx, shape) * LIMB_BYTES,
                "{shape:?}"
            );
            let limbs = dispatcher.without_fft().bytes(cx, shape).unwrap() / LIMB_BYTES;
            assert!(
                limbs <= MOST_SCRATCH_PER_LIMB * shape.out_len(),
                "{limbs} for {shape:?}"
            );
        }
    });
}

/// Pieces of a transform take time in proportion to their limbs.
#[test]
fn a_budget_of_four_times_the_result_at_most_triples_the_work() {
    each_set(|dispatcher, cx| {
        for shape in shapes(1 << 27)
            .filter(|shape| shape.y_len > 10_000)
            .step_by(7)
        {
            let spare = 2 * LIMB_BYTES * shape.out_len();
            let (_, limbs) = low_memory::cheapest(
                &dispatcher.without_fft(),
                cx,
                shape,
                spare,
                low_memory::LOOKAHEAD,
            )
            .unwrap();
            // The parts of an operand are rounded up to whole limbs.
            assert!(
                1000 * limbs <= 3001 * shape.out_len() as u128,
                "{limbs} for {shape:?}"
            );
        }
    });
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_product_past_the_longest_transform_is_split_by_a_plan() {
    each_set(|dispatcher, cx| {
        let mut doubling = (20..60).map(|bits| Shape::product(1 << bits, 1 << bits));
        let shape = doubling
            .find(|&shape| dispatcher.method(cx, shape).is_none())
            .unwrap();
        let (cut, limbs) =
            low_memory::cheapest(dispatcher, cx, shape, usize::MAX, low_memory::LOOKAHEAD).unwrap();
        assert!(matches!(cut, low_memory::Cut::Split(..)));
        assert!(limbs < 2 * shape.out_len() as u128);
    });
}

#[test]
#[cfg(feature = "parallel")]
fn threads_keep_a_long_transform_within_six_times_the_result() {
    for threads in [2, 8, 64] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
        pool.build().unwrap().install(|| {
            for shape in shapes(1 << 24).filter(|shape| shape.y_len > 30_000) {
                let setup = Setup::active();
                let bytes = setup
                    .run(|cx| setup.dispatcher.without_fft().bytes(cx, shape))
                    .unwrap();
                let share = (bytes / LIMB_BYTES) as f64 / shape.out_len() as f64;
                assert!(
                    share <= MOST_SCRATCH_PER_LIMB as f64,
                    "{share} for {shape:?} on {threads}"
                );
            }
        });
    }
}

#[test]
fn wrapped_products_are_exact_on_either_transform() {
    let rng = &mut Rng::with_seed(1);
    each_set(|on, cx| {
        let cx = &Context {
            pool: crate::pool::POOL,
            ..*cx
        };
        let from = on.thresholds.wrapped_from;
        for min_len in [from, from + 1, 3 * from, 2500, 9000, 40_000, 300_000] {
            let len = on.wrapped_len(cx, min_len.max(from)).unwrap();
            assert!((min_len..=2 * min_len.max(from)).contains(&len));
            let modulus = (rug::Integer::from(1) << (64 * len)) - 1;
            for round in 0..(20_000 / len).clamp(1, 20) {
                let a = if round == 1 {
                    Kind::Ones.limbs(rng, len)
                } else {
                    any_limbs(rng, len)
                };
                let b_len = rng.usize(..=len);
                let (b, prepared) = (
                    any_limbs(rng, b_len),
                    Prepared::new(cx, &a[..], Product::Wrapped(len), 2),
                );
                for b in [&b, &a].into_iter().take(if len < 100_000 { 2 } else { 1 }) {
                    let (mut out, mut again) = (dirty(len), dirty(len));
                    on.mul_wrapped(cx, &mut out, &a, b).unwrap();
                    prepared.as_ref().unwrap().mul(cx, &mut again, b).unwrap();
                    let product = to_gmp(&a) * to_gmp(b);
                    for out in [out, again] {
                        assert!(product.is_congruent(&to_gmp(&out), &modulus), "{len} limbs");
                    }
                }
            }
        }
    });
}
