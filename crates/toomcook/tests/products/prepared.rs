//! A prepared factor.

use digits::kernels::Kernels;
use testkit::Rng;
use toomcook::Prepared;
use toomcook::internal::MethodThresholds;

use crate::support::*;

#[test]
fn a_prepared_factor_is_exact_with_others_of_any_length() {
    let from = MethodThresholds::of(Kernels::active().set()).prepared_from;
    for threads in [1, 2, 8] {
        in_pool(threads, || {
            let rng = &mut Rng::with_seed(1);
            for (len, planned) in [
                (0, from),
                (3, 0),
                (from - 1, from),
                (from, from),
                (3 * from, from),
                (from, 9 * from),
                (9 * from, from),
                (9000, 8000),
                (from, usize::MAX),
            ] {
                let factor = random_integer(rng, len);
                let prepared = Prepared::new(factor.clone(), planned).unwrap();
                assert_eq!(*prepared.factor(), factor);
                let near = planned.min(10_000);
                for other_len in [0, 1, near / 2, near, near + 1, 3 * near + 5] {
                    for other in [random_integer(rng, other_len), any_integer(rng, other_len)] {
                        assert!(is_product(&prepared.mul(&other).unwrap(), &factor, &other));
                    }
                }
            }
        });
    }
}
