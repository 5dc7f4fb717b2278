//! The optional features.

#[cfg(feature = "serde")]
mod serde {
    use digits::{Integer, Natural};
    use serde_test::{
        Compact, Configure, Readable, Token, assert_de_tokens, assert_de_tokens_error,
        assert_tokens,
    };

    /// Version 1 of the stored form. These must open for ever.
    const FIXTURES: [(&str, &[u8]); 5] = [
        ("0", &[0]),
        ("1", &[0, 1]),
        ("-258", &[1, 2, 1]),
        ("18446744073709551616", &[0, 0, 0, 0, 0, 0, 0, 0, 0, 1]),
        (
            "-340282366920938463463374607431768211457",
            &[1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1],
        ),
    ];

    #[test]
    fn the_stored_form_is_stable() {
        for (text, bytes) in FIXTURES {
            let integer: Integer = text.parse().unwrap();
            assert_tokens(&integer.clone().readable(), &[Token::Str(text)]);
            assert_tokens(&integer.clone().compact(), &[Token::Bytes(bytes)]);
            if let Ok(natural) = Natural::try_from(integer) {
                assert_tokens(&natural.clone().readable(), &[Token::Str(text)]);
                assert_tokens(&natural.compact(), &[Token::Bytes(bytes)]);
            }
        }
    }

    #[test]
    fn bytes_may_come_as_a_sequence_or_padded() {
        let sequence = [
            Token::Seq { len: None },
            Token::U8(1),
            Token::U8(7),
            Token::SeqEnd,
        ];
        assert_de_tokens(&Integer::from(-7).compact(), &sequence);
        assert_de_tokens(&Integer::ZERO.compact(), &[Token::Bytes(&[1, 0, 0])]);
    }

    #[test]
    fn bad_forms_are_refused_with_their_cause() {
        let negative = "the number is out of range for a natural number";
        assert_de_tokens_error::<Readable<Natural>>(&[Token::Str("-1")], negative);
        let bad_digit = "'.' at byte 1 is not a digit in radix 10";
        assert_de_tokens_error::<Readable<Integer>>(&[Token::Str("1.5")], bad_digit);
        let newer = "the number is stored in version 2 of its form, and only version 1 is known";
        assert_de_tokens_error::<Compact<Integer>>(&[Token::Bytes(&[3, 1])], newer);
        let empty =
            "invalid length 0, expected a big integer, as a decimal string or as tagged bytes";
        assert_de_tokens_error::<Compact<Integer>>(&[Token::Bytes(&[])], empty);
    }
}

#[cfg(feature = "rand")]
mod rand {
    use std::collections::BTreeMap;

    use digits::{Integer, Natural};
    use rand::distr::Uniform;
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    #[test]
    fn ranges_are_covered_evenly_and_not_left() {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        let low = -(Integer::ONE << 200u32) - 2u8;
        let mut counts = BTreeMap::new();
        for _ in 0..5000 {
            *counts
                .entry(rng.random_range(low.clone()..&low + 5u8) - &low)
                .or_insert(0) += 1;
        }
        assert_eq!(Vec::from_iter(counts.keys().cloned()), [0, 1, 2, 3, 4]);
        assert!(
            counts.values().all(|count| (850..1150).contains(count)),
            "{counts:?}"
        );
        assert_eq!(rng.random_range(Natural::ONE..=Natural::ONE), 1);
        assert!(Uniform::new(Natural::ZERO, Natural::ZERO).is_err());
    }

    #[test]
    fn random_bits_reach_every_bit_and_no_more() {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(2);
        for bits in [0, 1, 63, 64, 65, 128, 129, 1000] {
            let seen = (0..40).fold(Natural::ZERO, |seen, _| {
                seen | Natural::random_bits(&mut rng, bits)
            });
            assert_eq!(seen, (Natural::ONE << bits) - 1u8);
        }
    }
}

#[cfg(feature = "quickcheck")]
mod quickcheck {
    use digits::Integer;
    use quickcheck::{Arbitrary, Gen};

    #[test]
    fn shrinking_finds_the_least_failing_number() {
        let mut generator = Gen::from_size_and_seed(20, 1);
        let bound = Integer::from(10).pow(45);
        let fails = |x: &Integer| x.abs() >= bound;
        let samples = Vec::from_iter((0..100).map(|_| Integer::arbitrary(&mut generator)));
        assert!(samples.iter().any(Integer::is_zero));
        let mut x = samples
            .into_iter()
            .find(|x| x.is_negative() && fails(x))
            .unwrap();
        while let Some(smaller) = x.shrink().find(fails) {
            x = smaller;
        }
        assert_eq!(x, bound);
    }
}

macro_rules! num_bigint_tests {
    ($feature:literal, $version:ident) => {
        #[cfg(feature = $feature)]
        mod $version {
            use ::$version::{BigInt, BigUint};
            use digits::{Integer, Natural};

            use crate::support::{ours, pairs};

            #[test]
            fn numbers_convert_both_ways_and_multiply_in_place() {
                for (x, y) in pairs(1, 500) {
                    let [a, b] = [&x, &y].map(|value| value.to_string().parse::<BigInt>().unwrap());
                    let own: Integer = ours(&x);
                    assert_eq!((Integer::from(&a), BigInt::from(&own)), (own, a.clone()));
                    assert_eq!(Integer::mul_bigint(&a, &b), &a * &b);
                    assert_eq!(Integer::mul_bigint(&a, &a), &a * &a);
                    let (a, b): (&BigUint, _) = (a.magnitude(), b.magnitude());
                    assert_eq!(Natural::mul_biguint(a, b), a * b);
                }
            }
        }
    };
}

num_bigint_tests!("num-bigint", num_bigint);
num_bigint_tests!("num-bigint-04", num_bigint_04);
