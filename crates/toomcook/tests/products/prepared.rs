//! A prepared factor.

use digits::kernels::Kernels;
use testkit::Rng;
use toomcook::internal::MethodThresholds;
use toomcook::{Budget, Error, Integer, Prepared};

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

#[test]
fn naturals_are_prepared_and_budgeted_as_integers_are() -> Result<(), Error> {
    let rng = &mut Rng::with_seed(2);
    let from = MethodThresholds::of(Kernels::active().set()).prepared_from;
    for len in [0, 3, from] {
        let [x, y] = [len, from].map(|len| random_integer(rng, len).into_parts().1);
        let (prepared, budget) = (
            Prepared::natural(x.clone(), from)?,
            Budget::least_for(len, from)?,
        );
        for product in [
            prepared.mul(&y)?,
            budget.mul_natural(prepared.factor(), &y)?,
        ] {
            assert!(is_product(
                &product.into(),
                &x.clone().into(),
                &y.clone().into()
            ));
        }
        let refusal = Budget::new(budget.bytes() - 1).mul_natural(&x, &y);
        assert!(matches!(refusal, Err(Error::BudgetTooSmall { .. })));
    }
    Ok(())
}

#[test]
fn the_types_of_released_programs_are_still_inferred() -> Result<(), Error> {
    let (budget, prepared) = (Budget::new(1 << 20), Prepared::new(6.into(), 1)?);
    assert_eq!(budget.mul(&6.into(), &"-7".parse().unwrap())?, -42);
    assert_eq!(prepared.mul(&(-7).into())?, -42);
    assert_eq!(
        Prepared::mul(&Box::new(prepared), &Box::new(Integer::ONE))?,
        6
    );

    let (new, mul) = (Prepared::new, Prepared::mul);
    let kept: Vec<Prepared> = vec![new(Default::default(), 0)?];
    let factor: fn(&Prepared) -> &Integer = Prepared::factor;
    assert_eq!(mul(&kept[0], &5.into())?, *factor(&kept[0]));
    Ok(())
}
