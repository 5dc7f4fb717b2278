//! Logarithms and counts of digits, at whole powers and next to them.

use digits::Integer;
use digits::generic::Natural;
use rug::Complete;
use rug::ops::Pow;

use crate::counting::{Counted, product_limbs};
use crate::support::{ours, shapes};

#[test]
fn counts_of_digits_are_the_lengths_of_gmps_text() {
    for radix in 2..=36u32 {
        let powers = (0..150)
            .chain([1000, 4097])
            .map(|exponent| rug::Integer::u_pow_u(radix, exponent).complete());
        let near = powers.flat_map(|power| [power.clone() - 1u8, power.clone() + 1u8, power]);
        for x in near.chain(shapes()) {
            let (a, text): (Integer, _) = (ours(&x), x.abs().to_string_radix(radix as i32));
            assert_eq!(
                a.digit_count(radix),
                Ok(text.len() as u64),
                "{text} in radix {radix}"
            );
        }
    }
    assert!(Integer::ONE.digit_count(1).is_err() && Integer::ONE.digit_count(37).is_err());
}

#[test]
fn the_logarithm_steps_at_each_power_of_the_base() {
    for base in shapes().into_iter().filter(|base| *base > 1) {
        for exponent in [1u32, 2, 3, 7, 8, 31, 100] {
            let (power, b): (_, Integer) = ((&base).pow(exponent).complete(), ours(&base));
            // The distances reach from within the error of the cut power to well beyond it.
            for shift in (40..70).chain([1, u32::MAX]) {
                let distance = (power.clone() >> shift)
                    .max(1.into())
                    .min(power.clone() / 2u8);
                let sides = [
                    power.clone() - &distance,
                    power.clone(),
                    power.clone() + distance - 1u8,
                ];
                let logs = sides.map(|x| ours(&x).ilog(&b) as u32);
                assert_eq!(
                    logs,
                    [exponent - 1, exponent, exponent],
                    "{base}^{exponent}, {shift}"
                );
            }
        }
    }
}

#[test]
fn the_checked_logarithm_is_that_of_the_primitives() {
    for (a, base) in (-3..300i32).flat_map(|a| (-3..20).map(move |base| (a, base))) {
        let expected = a.checked_ilog(base).map(u64::from);
        assert_eq!(Integer::from(a).checked_ilog(&base.into()), expected);
    }
}

#[test]
fn only_a_number_next_to_a_power_costs_products() {
    let power = Natural::<Counted>::from(10u8).pow(20_000);
    let apart = &power - (&power >> 40);
    assert_eq!(product_limbs(|| apart.digit_count(10)), (Ok(20_000), 0));
    assert!(matches!(
        product_limbs(|| power.digit_count(10)),
        (Ok(20_001), 1..)
    ));
}

#[test]
#[should_panic = "a base of at least 2"]
fn one_is_no_base() {
    Integer::from(5).ilog(&Integer::ONE);
}
