//! Parsing and formatting, against GMP for values and the built-in integers for syntax.

use digits::internal::Multiply;
use digits::{Integer, Natural, ParseError, generic};
use rug::Complete;
use testkit::Rng;

use crate::counting::{Counted, product_limbs};
use crate::support::{ours, signed, with_each_multiplier};

fn check<M: Multiply>(x: &rug::Integer, radix: u32) {
    let (value, text) = (ours::<M>(x), x.to_string_radix(radix as i32));
    assert_eq!(value.to_string_radix(radix).unwrap(), text, "radix {radix}");
    for text in [text.to_uppercase(), text] {
        let parsed = generic::Integer::<M>::from_str_radix(&text, radix);
        assert!(parsed.as_ref() == Ok(&value), "{text} in radix {radix}");
    }
}

#[test]
fn every_radix_reads_and_writes_as_gmp_does() {
    let mut rng = Rng::with_seed(1);
    for radix in 2..=36 {
        for max_len in [1, 2, 3, 10, 40, 300].repeat(6) {
            let x = signed(&mut rng, max_len);
            with_each_multiplier!(check(&x, radix));
        }
    }
}

#[test]
fn powers_of_the_radix_and_their_neighbours_are_exact() {
    for (radix, step) in [(10, 1), (3, 7), (36, 5), (31, 11), (8, 13)] {
        for n in (0..700).step_by(step).chain((700..7000).step_by(331)) {
            let power = rug::Integer::u_pow_u(radix, n).complete();
            for offset in -1..=1 {
                with_each_multiplier!(check(&(power.clone() + offset), radix));
            }
        }
    }
}

/// A half that is all zeros or all nines puts the fraction above it as near its ends as can be.
#[test]
fn long_runs_of_zeros_and_nines_are_exact() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..1000 {
        let runs = (0..rng.usize(1..12)).map(|_| {
            ["0", "9", "0", "9", "4", "5", "1"][rng.usize(..7)].repeat(1 << rng.u32(..10))
        });
        let x: rug::Integer = runs.collect::<String>().parse().unwrap();
        with_each_multiplier!(check(&x, 10));
    }
}

#[test]
fn runs_of_zeros_take_few_products() {
    let costs = |text: String| {
        let (number, parsing) = product_limbs(|| text.parse::<generic::Natural<Counted>>());
        let (printed, printing) = product_limbs(|| number.unwrap().to_string());
        assert!(printed == text);
        [parsing, printing]
    };
    let dense = costs("7".repeat(100_000));
    let sparse = costs(format!("7{}", "0".repeat(99_999)));
    for (dense, sparse) in dense.into_iter().zip(sparse) {
        assert!(3 * sparse < 2 * dense, "{sparse} limbs against {dense}");
    }
}

#[test]
fn every_group_of_four_digits_is_exact_in_each_lane() {
    for group in 0..10_000u64 {
        let value = group * 1_0001_0001_0001;
        assert_eq!(Natural::from(value).to_string(), value.to_string());
        assert_eq!(value.to_string().parse(), Ok(Natural::from(value)));
    }
}

#[test]
fn the_syntax_is_that_of_the_built_in_integers() {
    let pieces = [
        "", "+", "-", "0", "7", "9", "f", "G", "z", "_", " ", "\n", ".", "x", "٣", "−",
    ];
    let triples = (0..pieces.len().pow(3))
        .map(|i| [i % 16, i / 16 % 16, i / 256].map(|i| pieces[i]).concat());
    let ascii = (0..128).map(|byte| format!("1{}", char::from(byte)));
    for text in triples.chain(ascii) {
        for radix in [2, 8, 10, 11, 16, 35, 36] {
            let (integer, natural) = (
                Integer::from_str_radix(&text, radix),
                Natural::from_str_radix(&text, radix),
            );
            assert_eq!(
                integer.ok(),
                i128::from_str_radix(&text, radix).ok().map(Integer::from),
                "{text:?}"
            );
            assert_eq!(
                natural.ok(),
                u128::from_str_radix(&text, radix).ok().map(Natural::from),
                "{text:?}"
            );
        }
    }
}

#[test]
fn any_number_of_leading_zeros_is_fine() {
    let zeros = "0".repeat(100_000);
    assert_eq!(format!("-{zeros}").parse(), Ok(Integer::ZERO));
    assert_eq!(format!("+{zeros}7").parse(), Ok(Natural::from(7u8)));
}

#[test]
fn errors_name_the_cause_and_the_place() {
    let error = |text: &str| text.parse::<Integer>().unwrap_err();
    assert_eq!(
        [error(""), error("-")],
        [ParseError::Empty, ParseError::Empty]
    );
    assert_eq!(error("-+10").offset(), Some(1));
    assert_eq!(
        error(&format!("+{}a_", "1".repeat(5000))).offset(),
        Some(5001)
    );
    assert_eq!(
        error("12½").to_string(),
        "'½' at byte 2 is not a digit in radix 10"
    );
    for radix in [0, 1, 37, u32::MAX] {
        let message = format!("radix {radix} is not one from 2 to 36");
        assert_eq!(
            Integer::from_str_radix("0", radix).unwrap_err().to_string(),
            message
        );
        assert_eq!(
            Natural::ONE.to_string_radix(radix).unwrap_err().to_string(),
            message
        );
    }
}

#[test]
fn format_flags_act_as_on_i128() {
    macro_rules! check {
        ($value:expr, $($format:literal)*) => {$(
            assert_eq!(format!($format, Integer::from($value)), format!($format, $value), "{}", $format);
        )*};
    }
    let mut rng = Rng::with_seed(3);
    let random = (0..300).map(|_| rng.i128(0..) >> rng.u32(..127));
    for value in [
        0,
        1,
        10,
        15,
        25,
        95,
        999,
        1250,
        1251,
        1350,
        99_950,
        i128::MAX,
    ]
    .into_iter()
    .chain(random)
    {
        check!(value, "{:x}" "{:#X}" "{:#012b}" "{:+#o}" "{:*^#40x}" "{:x?}" "{:#06X?}");
        assert_eq!(
            format!("{:+#9x}", Natural::from(value as u128)),
            format!("{value:+#9x}")
        );
        for value in [value, -value] {
            check!(value, "{}" "{:?}" "{:#?}" "{:+}" "{:8}" "{:<8}" "{:é^+45}" "{:+08}" "{:.2}");
            check!(value, "{:e}" "{:E}" "{:.0e}" "{:.1e}" "{:.2e}" "{:+.50e}" "{:012.3e}" "{:_<12e}");
        }
    }
    assert_eq!(format!("{:#06x}", Integer::from(-255)), "-0x0ff");
}

/// Digits are checked eight at a time, so each character is tried in each lane.
#[test]
fn each_character_in_each_place_is_taken_or_refused_as_by_u128() {
    for radix in 2..=36 {
        for character in ('\0'..='\u{7f}').chain(['\u{80}', '°', 'ÿ', '٣']) {
            for (before, after) in (0..18)
                .map(|place| (place, 17 - place))
                .chain([(3, 1), (8, 0)])
            {
                let text = format!("{}{character}{}", "1".repeat(before), "1".repeat(after));
                let ours = digits::Natural::from_str_radix(&text, radix).ok();
                let expected = u128::from_str_radix(&text, radix).ok();
                assert_eq!(ours, expected.map(Into::into), "{text:?} in radix {radix}");
            }
        }
    }
}
