//! Primitives, floats, bytes and limbs.

use digits::{Integer, Natural};
use num_traits::{FromPrimitive, ToPrimitive};
use rug::integer::Order;
use testkit::Rng;

use crate::support::{Eager, ours, pairs};

#[test]
fn primitives_convert_exactly_when_in_range() {
    macro_rules! check {
        ($a:ident, $x:ident, $($Primitive:ty)*) => {$(
            let narrowed = <$Primitive>::try_from(&$a).ok();
            assert_eq!(narrowed, <$Primitive>::try_from(&$x).ok());
            assert!(narrowed.map(Integer::from).is_none_or(|back| back == $a));
            assert_eq!(<$Primitive>::try_from($a.magnitude()).ok(), <$Primitive>::try_from($x.clone().abs()).ok());
        )*};
    }
    for bits in 0..=130 {
        for (sign, offset) in [(1, -1), (1, 0), (-1, -1), (-1, 0), (-1, 1)] {
            let x = (rug::Integer::from(sign) << bits as u32) + offset;
            let a: Integer = ours(&x);
            check!(a, x, u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
            assert_eq!((a.to_i64(), a.to_u64()), (x.to_i64(), x.to_u64()));
            assert_eq!((a.to_i128(), a.to_u128()), (x.to_i128(), x.to_u128()));
            assert_eq!(Natural::try_from(&a).is_ok(), x >= 0);
        }
    }
    let message = "the number is out of range for u8";
    assert_eq!(
        u8::try_from(Natural::from(256u32)).unwrap_err().to_string(),
        message
    );
    assert!(Natural::try_from(-1).is_err() && Natural::from_i64(-1).is_none());
}

/// The standard library rounds decimal text correctly, where GMP truncates.
#[test]
fn floats_are_rounded_to_nearest_even() {
    let ties = [0u32, 1, 70, 75, 76, 104, 500, 970, 971]
        .into_iter()
        .flat_map(|shift| {
            let mantissas = [
                (1u64 << 53) + 1,
                (1 << 53) + 3,
                (1 << 54) - 1,
                (1 << 24) + 1,
                (1 << 25) - 1,
            ];
            mantissas
                .into_iter()
                .flat_map(move |m| [-1, 0, 1].map(|e| (rug::Integer::from(m) << shift) + e))
        });
    for x in pairs(1, 2000).map(|(x, _)| x).chain(ties) {
        let (a, text): (Integer, _) = (ours(&x), x.to_string());
        assert_eq!(Ok(a.to_f64()), text.parse(), "{x}");
        assert_eq!(Ok(a.to_f32()), text.parse(), "{x}");
        assert_eq!(ToPrimitive::to_f64(&a), Some(a.to_f64()));
    }
}

#[test]
fn floats_convert_by_truncation() {
    let mut rng = Rng::with_seed(2);
    let special = [
        0.0,
        -0.0,
        -0.9,
        1.5,
        -1.5,
        f64::MAX,
        f64::INFINITY,
        f64::NAN,
    ];
    for value in (0..3000)
        .map(|_| f64::from_bits(rng.u64(..)))
        .chain(special)
    {
        let expected: Option<Integer> = rug::Integer::from_f64(value).map(|x| ours(&x));
        assert_eq!(Integer::from_f64(value), expected);
        assert_eq!(
            Natural::from_f64(value),
            expected.and_then(|x| x.try_into().ok())
        );
    }
}

#[test]
fn bytes_match_gmp_in_both_orders() {
    for (x, _) in pairs(3, 2000) {
        let a: Integer = ours(&x);
        let digits = |x: &rug::Integer, len: usize, order| {
            let mut bytes = vec![0u8; len.max(1)];
            x.write_digits(&mut bytes, order);
            bytes
        };
        let [le, be] =
            [Order::Lsf, Order::Msf].map(|order| digits(&x, x.significant_digits::<u8>(), order));
        assert_eq!(
            [&a.magnitude().to_bytes_le(), &a.magnitude().to_bytes_be()],
            [&le, &be]
        );
        assert_eq!(
            [&Natural::from_bytes_le(&le), &Natural::from_bytes_be(&be)],
            [a.magnitude(); 2]
        );

        let len = x.signed_bits().div_ceil(8).max(1);
        let pattern = x.keep_bits(8 * len);
        let [le, be] = [Order::Lsf, Order::Msf].map(|order| digits(&pattern, len as usize, order));
        assert_eq!(
            [&a.to_signed_bytes_le(), &a.to_signed_bytes_be()],
            [&le, &be]
        );
        assert_eq!(
            [
                &Integer::from_signed_bytes_le(&le),
                &Integer::from_signed_bytes_be(&be)
            ],
            [&a; 2]
        );
    }
    assert_eq!(Integer::from_signed_bytes_le(&[]), 0);
    assert_eq!(Integer::from_signed_bytes_be(&[0xFF; 40]), -1);
    assert_eq!(Natural::from_bytes_be(&[0; 40]), 0);
}

#[test]
fn limbs_are_trimmed_and_move_without_a_copy() {
    assert_eq!(Natural::from_limbs(vec![0, 0, 0]).limbs().len(), 0);
    assert_eq!(Natural::from_limbs(vec![0, 5, 0, 0]).into_limbs(), [0, 5]);

    let limbs = vec![1, 2, 3, 0];
    let storage = limbs.as_ptr();
    let converted = Integer::from(Natural::from_limbs(limbs)).convert::<Eager<0>>();
    let limbs = converted.into_parts().1.into_limbs();
    assert_eq!((limbs.as_ptr(), &limbs[..]), (storage, &[1, 2, 3][..]));
}
