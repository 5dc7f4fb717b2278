//! Plans applied to polynomials.

use interp::{ApplyError, Coefficient, Effort, Integer, Planner};
use testkit::Rng;

use crate::{any_integer, any_scheme, convolution, plan, rationals};

fn widen<T: Copy + Into<Integer>>(values: &[T]) -> Vec<Integer> {
    values.iter().map(|&value| value.into()).collect()
}

/// Two polynomials whose lengths are anything from 1 to enough for a second level.
fn any_pair<T>(rng: &mut Rng, coefficient: impl Fn(&mut Rng) -> T) -> [Vec<T>; 2] {
    [(); 2].map(|()| {
        let longest = [3, 20, 200][rng.usize(..3)];
        (0..rng.usize(1..=longest))
            .map(|_| coefficient(rng))
            .collect()
    })
}

#[test]
fn any_plan_multiplies_integer_polynomials_of_any_lengths() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..100 {
        let plan = Planner::new()
            .effort(Effort::Minimal)
            .plan(&any_scheme(&mut rng, 5));
        let [x, y] = any_pair(&mut rng, |rng| any_integer(rng, 1));
        assert_eq!(plan.mul_polynomials(&x, &y), Ok(convolution(&x, &y)));
    }
}

#[test]
fn machine_integers_give_the_true_product_or_an_overflow() {
    let (plan, mut rng) = (plan("toom3"), Rng::with_seed(9));
    let mut overflows = 0;
    for bits in (1..64).cycle().take(250) {
        let [x, y] = any_pair(&mut rng, |rng| rng.i64(..) >> (64 - bits));
        match plan.mul_polynomials(&x, &y) {
            Ok(product) => assert_eq!(widen(&product), convolution(&widen(&x), &widen(&y))),
            Err(error) => {
                assert!(
                    error == ApplyError::Overflow && bits > 20,
                    "{bits}: {error}"
                );
                overflows += 1;
            }
        }
    }
    assert!(overflows > 0);
}

#[test]
fn rational_polynomials_multiply() {
    let (x, y) = (rationals("1/2 -1/3 1"), rationals("2/5 3"));
    let product = plan("toom4").mul_polynomials(&x, &y);
    assert_eq!(product, Ok(rationals("1/5 41/30 -3/5 3")));
}

#[test]
fn an_empty_polynomial_gives_an_empty_product() {
    assert_eq!(
        plan("toom3").mul_polynomials::<i32>(&[], &[1, 2]),
        Ok(vec![])
    );
}

#[test]
fn products_modulo_a_power_of_two_keep_all_their_bits() {
    let mut rng = Rng::with_seed(10);
    let low_limb = |value: &Integer| value.magnitude().limbs().first().copied().unwrap_or(0);
    // The last two lose so much that they can go only two levels deep, and one.
    for text in [
        "karatsuba",
        "toom3",
        "8,8",
        "2,2:0,3,2^30",
        "2,2:0,inf,2^64",
    ] {
        let plan = plan(text);
        for len in [1, 7, 300] {
            let [x, y] = [(); 2].map(|()| testkit::Kind::Random.limbs(&mut rng, len));
            let expected = convolution(&widen(&x), &widen(&y));
            let expected = expected.iter().map(low_limb).collect();
            assert_eq!(
                plan.mul_polynomials_wrapping(&x, &y),
                Ok(expected),
                "{text}"
            );
        }
    }
}

#[test]
fn a_plan_that_loses_too_many_bits_is_refused() {
    assert_eq!(plan("karatsuba").lost_bits(), 0);
    assert_eq!(plan("toom2.5").lost_bits(), 1);
    let product = plan("2,2:0,inf,2^65").mul_polynomials_wrapping(&[1], &[1]);
    assert_eq!(
        product,
        Err(ApplyError::TooFewSpareBits {
            lost: 65,
            spare: 64
        })
    );
}

#[test]
fn a_program_refuses_inputs_that_do_not_suit_it() {
    let plan = plan("toom2.5");
    let too_few = plan.interpolation().run(&[1i32, 2]);
    assert_eq!(
        too_few,
        Err(ApplyError::WrongInputCount {
            expected: 4,
            found: 2
        })
    );
    // No polynomial over the integers is odd at 1 and even at -1, but one over the rationals is.
    let divisor = "2".to_owned();
    let over_integers = plan.interpolation().run(&[0i32, 1, 0, 0]);
    assert_eq!(over_integers, Err(ApplyError::NotDivisible { divisor }));
    let over_rationals = plan.interpolation().run(&rationals("0 1 0 0"));
    assert_eq!(over_rationals, Ok(rationals("0 1/2 1/2 0")));
}

#[test]
fn division_by_zero_or_by_a_huge_constant_does_not_panic() {
    let (zero, huge) = (Integer::default(), Integer::from(1) << 200u32);
    assert_eq!((5i64.divided(&zero), 0i64.divided(&zero)), (None, None));
    assert_eq!((5i64.divided(&huge), 0i64.divided(&huge)), (None, Some(0)));
    assert_eq!(i128::MIN.divided(&Integer::from(-1)), None);
    assert_eq!(huge.divided(&zero), None);
}
