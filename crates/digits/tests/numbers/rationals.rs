//! Rationals against GMP's, and their floats and text against the standard library's.

use std::collections::HashSet;
use std::panic::catch_unwind;

use digits::{Integer, Natural, ParseRationalError, Rational};
use num_traits::{CheckedAdd, CheckedMul, CheckedNeg, CheckedSub, Signed, ToPrimitive};
use rug::ops::Pow;
use rug::{Integer as RugInteger, Rational as Rug};
use testkit::Rng;

use crate::support::{ours, signed};

fn rational(value: &Rug) -> Rational {
    Rational::new(ours(value.numer()), ours(value.denom()))
}

/// Compares the parts, so that a fraction that is not in lowest terms fails.
#[track_caller]
fn same(found: Rational, expected: Rug) {
    let (numerator, denominator) = found.into_parts();
    let expected = [expected.numer(), expected.denom()].map(ours);
    assert_eq!([numerator, denominator.into()], expected);
}

/// Seeded pairs, whose parts often share factors, and which are sometimes all but equal.
fn pairs(seed: u64, count: usize) -> impl Iterator<Item = (Rug, Rug)> {
    let mut rng = Rng::with_seed(seed);
    (0..count).map(move |case| {
        let part = |rng: &mut Rng| match (case % 4, rng.u8(..6)) {
            (_, 0) => RugInteger::from(rng.i8(-3..=3)),
            (0, _) => signed(rng, 1) >> rng.u32(30..64),
            (kind, _) => signed(rng, [1, 2, 14][kind - 1]),
        };
        let shared = part(&mut rng);
        let [a, b, c, d] = [(); 4].map(|()| match rng.u8(..3) {
            0 => part(&mut rng) * &shared,
            _ => part(&mut rng),
        });
        let over = |a, b: RugInteger| Rug::from((a, if b == 0 { 1.into() } else { b }));
        let (x, y) = (over(a, b), over(c, d));
        let y = match rng.u8(..10) {
            0 => x.clone() * [1, -1][rng.usize(..2)],
            1 => y - &x,
            2 => x.clone() + (x.clone() >> rng.u32(56..70)) * rng.i8(-2..=2),
            _ => y,
        };
        (x, y)
    })
}

#[test]
fn arithmetic_and_order_match_gmp() {
    for (x, y) in pairs(1, 6000) {
        let (a, b) = (rational(&x), rational(&y));
        same(&a + &b, x.clone() + &y);
        same(&a - &b, x.clone() - &y);
        same(&a * &b, x.clone() * &y);
        same(&a * &a, x.clone().square());
        same(-&a, -x.clone());
        assert_eq!((a.cmp(&b), a == b), (x.cmp(&y), x == y), "{x} and {y}");
        assert_eq!(a.checked_add(&b), Some(&a + &b));
        assert_eq!(a.checked_sub(&b), Some(&a - &b));
        assert_eq!(a.checked_mul(&b), Some(&a * &b));
        assert_eq!(a.checked_neg(), Some(-&a));
        let quotients = (!b.is_zero()).then(|| (&a / &b, &a % &b));
        assert_eq!(a.checked_div(&b).zip(a.checked_rem(&b)), quotients);
        if let Some((quotient, remainder)) = quotients {
            same(quotient, x.clone() / &y);
            same(remainder, (x / &y).rem_trunc() * &y);
        }
    }
}

/// These reach every entry of the table of gcds, and each kind of exact quotient of two limbs.
#[test]
fn common_factors_of_one_and_two_limbs_are_cancelled() {
    let check = |a: u128, b: u128| {
        same(Rational::new(a, b), Rug::from((a, b)));
        same(
            Rational::from(a).checked_div(&b.into()).unwrap(),
            Rug::from((a, b)),
        );
    };
    for (a, b) in (0..260).flat_map(|a| (1..260).map(move |b| (a, b))) {
        check(a + b, b);
    }
    for common in [
        257,
        6 << 30,
        u64::MAX.into(),
        1 << 64,
        3 << 63,
        0x123 << 70 | 8,
        7 << 100,
    ] {
        for (a, b) in [(1, 1), (0, 5), (3, 1 << 20), (1_000_003, 6), (255, 257)] {
            check(a * common, b * common);
        }
    }
}

#[test]
fn sums_of_the_greatest_words_carry() {
    let words = [
        1,
        2,
        1 << 63,
        u64::MAX - 3,
        u64::MAX - 2,
        u64::MAX - 1,
        u64::MAX,
    ];
    let all = words.map(|a| words.map(|b| Rug::from((a, b)))).concat();
    for (x, y) in all.iter().flat_map(|x| all.iter().map(move |y| (x, y))) {
        same(rational(x) + rational(y), x.clone() + y);
        assert_eq!(rational(x).cmp(&rational(y)), x.cmp(y));
    }
}

#[test]
fn integers_and_primitives_mix_in() {
    for (x, y) in pairs(2, 600) {
        let (a, n): (_, Integer) = (rational(&x), ours(y.numer()));
        same(&a - &n, x.clone() - y.numer());
        same(&a * n.magnitude(), x.clone() * y.numer().clone().abs());
        same(7u8 - &a, 7 - x.clone());
        same(&a / i128::MIN, x.clone() / i128::MIN);
        assert_eq!(a.partial_cmp(&n), x.partial_cmp(y.numer()));
        assert_eq!(n.partial_cmp(&a), y.numer().partial_cmp(&x));
        assert_eq!((a < -1, a == 0, a >= 2u64), (x < -1, x == 0, x >= 2));
        let mut b = a.clone();
        b += 1;
        b *= &a;
        b -= n;
        same(b, (x.clone() + 1) * x - y.numer());
    }
}

#[test]
fn types_are_inferred_and_constants_are_static() {
    fn first(all: &[Rational]) -> &Rational {
        all.first().unwrap_or(&Rational::ZERO)
    }
    assert_eq!((first(&[]) + 1).floor(), 1);
    // A second impl of an operator on `Integer` would make this an error.
    let bits = |y| (&Integer::ONE + y).bits();
    assert_eq!(bits(3), 3);
    let halves = [(1, 2), (-3, -6)].map(|(a, b)| Rational::new(a, b));
    assert_eq!(HashSet::from(halves).len(), 1);
}

#[test]
fn a_zero_denominator_panics_or_is_none() {
    let forms: [fn() -> Rational; 6] = [
        || Rational::new(1, 0),
        || Rational::ONE / 0,
        || 1u8 / Rational::ZERO,
        || Rational::ONE % Natural::ZERO,
        || Rational::ZERO.recip(),
        || Rational::ZERO.pow(-1),
    ];
    for form in forms {
        let panic = catch_unwind(form).unwrap_err();
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied());
        assert_eq!(text, Some("attempt to divide by zero"));
    }
    assert_eq!(Rational::checked_new(0, 0), None);
    assert_eq!(Rational::checked_new(4, -2), Some((-2).into()));
    assert_eq!(Rational::ZERO.checked_pow(-1), None);
    assert_eq!(Rational::from(-1).pow(i32::MIN), 1);
}

#[test]
fn rounding_and_powers_match_gmp() {
    for (case, (x, _)) in pairs(3, 1500).enumerate() {
        let a = rational(&x);
        same(a.floor().into(), x.clone().floor());
        same(a.ceil().into(), x.clone().ceil());
        same(a.trunc().into(), x.clone().trunc());
        same(a.round().into(), x.clone().round());
        same(a.abs(), x.clone().abs());
        same(a.signum(), x.clone().signum());
        same(a.abs_sub(&Rational::ONE), (x.clone() - 1u8).max(Rug::new()));
        assert_eq!(a.to_i64(), x.clone().trunc().numer().to_i64());
        assert_eq!(a.is_integer(), x.is_integer());
        if x != 0 {
            let exponent = case as i32 % 7 - 3;
            same(a.pow(exponent), x.clone().pow(exponent));
            same(a.recip(), x.recip());
        }
    }
}

#[test]
fn sums_and_products_of_iterators_match_gmp() {
    let all = Vec::from_iter(pairs(4, 120).map(|(x, _)| x).filter(|x| *x != 0));
    for len in [0, 1, 2, 9, all.len()] {
        let terms = Vec::from_iter(all[..len].iter().map(rational));
        same(terms.iter().sum(), all[..len].iter().sum());
        same(terms.into_iter().product(), all[..len].iter().product());
    }
    assert_eq!((1..=4).sum::<Rational>(), 10);
}

#[test]
fn a_limited_denominator_gives_the_nearest_fraction() {
    let simple = (-24..=24).map(|n| Rug::from((n, 12)));
    for x in pairs(5, 80).map(|(x, _)| x).chain(simple) {
        let a = rational(&x);
        let mut best = Rational::from(a.trunc());
        for bound in 1..20 {
            let scaled = &a * bound;
            for candidate in [scaled.floor(), scaled.ceil()].map(|n| Rational::new(n, bound)) {
                if (&candidate - &a).abs() < (&best - &a).abs() {
                    best = candidate;
                }
            }
            assert_eq!(a.limit_denominator(bound), best, "{a} under {bound}");
        }
    }
    let long = Rational::new(Integer::from(3).pow(200), Integer::from(7).pow(100));
    let near = &long + Rational::new(1, 10).pow(200);
    assert_eq!(near.limit_denominator(Integer::from(10).pow(90)), long);
    assert!(catch_unwind(|| Rational::ONE.limit_denominator(0)).is_err());
}

macro_rules! float_test {
    ($name:ident, $Float:ident, $to:ident, $Bits:ident) => {
        #[test]
        fn $name() {
            let mut rng = Rng::with_seed(6);
            let edges = [0.0, 1.0, $Float::MIN_POSITIVE, $Float::MAX];
            let edges = edges.map(|x| [x.next_down().abs(), x]).concat();
            let random = (0..500).map(|_| $Float::from_bits(rng.$Bits(..$Float::MAX.to_bits())));
            for x in random.chain(edges) {
                let a = Rational::try_from(x).unwrap();
                same(Rational::try_from(-x).unwrap(), -Rug::try_from(x).unwrap());
                let up = x.next_up();
                let next = Rational::try_from(up).unwrap_or(Rational::from(2).pow($Float::MAX_EXP));
                let (tie, hair) = ((&a + &next) / 2, (next - &a) / 3u128.pow(70));
                let even = if x.to_bits() % 2 == 0 { x } else { up };
                for (q, nearest) in [(&tie - &hair, x), (&tie + hair, up), (tie, even), (a, x)] {
                    assert_eq!(q.$to().to_bits(), nearest.to_bits(), "{q}");
                    assert_eq!((-q).$to(), -nearest);
                }
            }
            for _ in 0..500 {
                let text = format!("{}e{}", rng.i64(..), rng.i32(-400..400) >> rng.u8(..4));
                let found = text.parse::<Rational>().unwrap().$to();
                assert_eq!(found.to_bits(), text.parse::<$Float>().unwrap().to_bits());
            }
            for x in [$Float::NAN, $Float::INFINITY, $Float::NEG_INFINITY] {
                assert!(Rational::try_from(x).is_err());
            }
        }
    };
}

float_test!(
    doubles_convert_exactly_and_round_to_nearest_even,
    f64,
    to_f64,
    u64
);
float_test!(
    singles_convert_exactly_and_round_to_nearest_even,
    f32,
    to_f32,
    u32
);

#[test]
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
fn the_floating_point_state_changes_no_conversion() {
    use std::hint::black_box;
    fn swap_state(new: u32) -> u32 {
        let mut old = 0;
        // SAFETY: the test does no arithmetic in floating point.
        unsafe { std::arch::asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &mut old, in(reg) &new) };
        old
    }
    let results = || {
        let texts = black_box(["1/3", "-1/10", "1e-320", "1e-42", "1e400"]);
        let floats = texts.map(|text| text.parse::<Rational>().unwrap());
        let floats = floats.map(|q| (q.to_f64().to_bits(), q.to_f32().to_bits()));
        // Subnormal numbers, and signalling NaNs.
        let exact =
            black_box([(1, 1), (0x7FF << 52 | 1, 0xFF << 23 | 1)]).map(|(double, single)| {
                let double = Rational::try_from(f64::from_bits(double));
                (double, Rational::try_from(f32::from_bits(single)))
            });
        black_box((floats, exact))
    };
    // Up, down, and to zero without subnormal numbers; every exception traps.
    for state in [0x4000, 0x2000, 0x6000 | 0x8040] {
        let usual = swap_state(state);
        let found = results();
        swap_state(usual);
        assert_eq!(found, results());
    }
}

#[test]
fn text_matches_gmp_and_precision_matches_floats() {
    let mut rng = Rng::with_seed(7);
    for (x, _) in pairs(7, 400) {
        let (a, radix) = (rational(&x), rng.u32(2..=36));
        let text = x.to_string_radix(radix as i32);
        assert_eq!(a.to_string_radix(radix).as_ref(), Ok(&text));
        assert_eq!(Rational::from_str_radix(&text, radix).as_ref(), Ok(&a));
        assert_eq!(format!("{a:>+9}"), format!("{x:>+9}"));

        let float = f64::from(rng.i16(..) | 1) / f64::from(1 << rng.u8(..20));
        let (a, places) = (Rational::try_from(float).unwrap(), rng.usize(..20));
        assert_eq!(format!("{a:+09.places$}"), format!("{float:+09.places$}"));
    }
}

#[test]
fn decimals_are_read_exactly_and_bad_text_is_refused_with_its_place() {
    for (text, expected) in [
        ("+6/8", "3/4"),
        ("-0/5", "0"),
        ("-1.25", "-5/4"),
        ("-.5", "-1/2"),
        ("7.", "7"),
        ("1e-9", "1/1000000000"),
        ("2.50E+3", "2500"),
        ("0.125e0001", "5/4"),
        ("", "the number has no digits"),
        ("-.", "the number has no digits"),
        ("1/", "the number has no digits"),
        ("e5", "the number has no digits"),
        ("1e-", "the number has no digits"),
        ("1/00", "the denominator is zero"),
        ("1/-2", "'-' at byte 2 is not a digit in radix 10"),
        ("1/+2", "'+' at byte 2 is not a digit in radix 10"),
        ("1.5/2", "'.' at byte 1 is not a digit in radix 10"),
        ("1/2e3", "'e' at byte 3 is not a digit in radix 10"),
        ("1e3/2", "'/' at byte 3 is not a digit in radix 10"),
        ("-+1.5", "'+' at byte 1 is not a digit in radix 10"),
        ("1.2.3", "'.' at byte 3 is not a digit in radix 10"),
        ("1.5e-é", "'é' at byte 5 is not a digit in radix 10"),
    ] {
        let parsed = text.parse::<Rational>();
        assert_eq!(
            parsed.map_or_else(|e| e.to_string(), |q| q.to_string()),
            expected
        );
    }
    for text in ["1e999999999999", "1e1000001", "0e-1000001"] {
        assert_eq!(
            text.parse::<Rational>(),
            Err(ParseRationalError::ExponentOutOfRange)
        );
    }
    assert_eq!(
        Rational::from_str_radix("1e.8", 16),
        Ok(Rational::new(61, 2))
    );
    for text in ["1", ".5", "1.", "1/2"] {
        assert!(
            [0, 1, 37]
                .iter()
                .all(|&radix| Rational::from_str_radix(text, radix).is_err())
        );
    }
}

#[cfg(feature = "serde")]
mod serde {
    use digits::{Integer, Rational};
    use serde_test::{
        Compact, Configure, Readable, Token, assert_de_tokens, assert_de_tokens_error,
        assert_tokens,
    };

    /// Version 1 of the stored form. These must open for ever.
    const FIXTURES: [(&str, &[u8]); 4] = [
        ("0", &[0, 0, 1]),
        ("5", &[0, 1, 5, 1]),
        ("-258/7", &[1, 2, 2, 1, 7]),
        (
            "1/18446744073709551616",
            &[0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1],
        ),
    ];

    #[test]
    fn the_stored_form_is_stable() {
        for (text, bytes) in FIXTURES {
            let q: Rational = text.parse().unwrap();
            assert_tokens(&q.clone().readable(), &[Token::Str(text)]);
            assert_tokens(&q.compact(), &[Token::Bytes(bytes)]);
        }
        // 300 bytes of numerator, whose length takes two.
        let long = Rational::new((Integer::ONE << 2400) - 1, 2);
        let bytes = [&[0, 0xAC, 2][..], &[0xFF; 300], &[2]].concat();
        assert_tokens(&long.compact(), &[Token::Bytes(bytes.leak())]);
    }

    #[test]
    fn other_forms_are_reduced_or_refused() {
        let bytes = [1, 1, 6, 8].map(Token::U8);
        let sequence = [&[Token::Seq { len: None }][..], &bytes, &[Token::SeqEnd]].concat();
        assert_de_tokens(&Rational::new(-3, 4).compact(), &sequence);
        let exponent = "'e' at byte 1 is not a digit in radix 10";
        assert_de_tokens_error::<Readable<Rational>>(&[Token::Str("1e9")], exponent);
        let refuses = |bytes, error: &str| {
            assert_de_tokens_error::<Compact<Rational>>(&[Token::Bytes(bytes)], error)
        };
        refuses(&[0, 1, 5], "the denominator is zero");
        let newer = "the fraction is stored in version 2 of its form, and only version 1 is known";
        refuses(&[2, 1, 5, 1], newer);
        let endless = &[0, 128, 128, 128, 128, 128, 128, 128, 128, 128, 2, 1];
        for bytes in [&[][..], &[0], &[0, 128], &[0, 3, 1, 1], endless] {
            let expected = "expected a rational number, as a string or as tagged bytes";
            refuses(
                bytes,
                &format!("invalid length {}, {expected}", bytes.len()),
            );
        }
    }
}
