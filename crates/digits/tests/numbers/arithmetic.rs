//! Operators, bits, powers, roots and divisors against GMP. Equality of our numbers compares their
//! stored form, so each check also shows that there is no high zero limb and no negative zero.

use digits::generic::Schoolbook;
use digits::internal::Multiply;
use digits::{CapacityError, Integer, Natural};
use rug::Complete;
use rug::ops::Pow;
use testkit::Rng;

use crate::support::{Eager, natural, ours, pairs, signed, unsigned, with_each_multiplier};

/// Checks `a op b` on values and references, and `a op= b`.
macro_rules! check_forms {
    ($a:ident $op:tt $assign:tt $b:ident == $expected:expr) => {{
        let (mut by_value, mut by_reference) = ($a.clone(), $a.clone());
        by_value $assign $b.clone();
        by_reference $assign &$b;
        let results = [&$a $op &$b, &$a $op $b.clone(), $a.clone() $op &$b, $a.clone() $op $b.clone(), by_value, by_reference];
        let expected = $expected;
        for (form, result) in results.iter().enumerate() {
            assert_eq!(*result, expected, "form {form} of {} {} {}", $a, stringify!($op), $b);
        }
    }};
}

#[test]
fn integer_operators_match_gmp_in_every_form() {
    for (x, y) in pairs(1, 6000) {
        let (a, b): (Integer, Integer) = (ours(&x), ours(&y));
        check_forms!(a + += b == ours(&(&x + &y).complete()));
        check_forms!(a - -= b == ours(&(&x - &y).complete()));
        check_forms!(a * *= b == ours(&(&x * &y).complete()));
        check_forms!(a & &= b == ours(&(&x & &y).complete()));
        check_forms!(a | |= b == ours(&(&x | &y).complete()));
        check_forms!(a ^ ^= b == ours(&(&x ^ &y).complete()));
        if y != 0 {
            check_forms!(a / /= b == ours(&(&x / &y).complete()));
            check_forms!(a % %= b == ours(&(&x % &y).complete()));
        }
        assert_eq!(a.try_mul(&b), Ok(&a * &b));
        assert_eq!(a.square(), ours(&x.clone().square()));
        assert_eq!(-&a, ours(&-x.clone()));
        assert_eq!(!&a, ours(&!x.clone()));
        assert_eq!(a.abs(), ours(&x.clone().abs()));
        assert_eq!(a.signum(), ours(&x.clone().signum()));
        assert_eq!(a.cmp(&b), x.cmp(&y));
    }
}

#[test]
fn natural_operators_match_gmp_in_every_form() {
    for (x, y) in pairs(2, 4000) {
        let (x, y) = (x.abs(), y.abs());
        let (a, b): (Natural, Natural) = (natural(&x), natural(&y));
        check_forms!(a + += b == natural(&(&x + &y).complete()));
        check_forms!(a * *= b == natural(&(&x * &y).complete()));
        check_forms!(a & &= b == natural(&(&x & &y).complete()));
        check_forms!(a | |= b == natural(&(&x | &y).complete()));
        check_forms!(a ^ ^= b == natural(&(&x ^ &y).complete()));
        let distance = natural(&(&x - &y).complete());
        if x >= y {
            check_forms!(a - -= b == distance.clone());
        }
        if y != 0 {
            check_forms!(a / /= b == natural(&(&x / &y).complete()));
            check_forms!(a % %= b == natural(&(&x % &y).complete()));
        }
        assert_eq!(a.abs_diff(&b), distance);
        assert_eq!(a.checked_sub(&b), (x >= y).then_some(distance));
    }
}

#[test]
fn primitives_work_on_either_side() {
    macro_rules! check {
        ($a:ident, $x:ident, $($p:expr),*) => {$({
            let p = $p;
            check_forms!($a + += p == ours(&($x.clone() + p)));
            check_forms!($a - -= p == ours(&($x.clone() - p)));
            check_forms!($a * *= p == ours(&($x.clone() * p)));
            check_forms!($a / /= p == ours(&($x.clone() / p)));
            check_forms!($a % %= p == ours(&($x.clone() % p)));
            check_forms!($a ^ ^= p == ours(&($x.clone() ^ p)));
            for difference in [p - &$a, p - $a.clone(), &p - &$a, &p - $a.clone()] {
                assert_eq!(difference, ours(&(p - $x.clone())));
            }
            assert_eq!($a.partial_cmp(&p), $x.partial_cmp(&p));
            assert_eq!($a == p, $x == p);
        })*};
    }
    for (x, _) in pairs(3, 500) {
        let a: Integer = ours(&x);
        check!(
            a,
            x,
            1u8,
            -1i8,
            i64::MIN,
            u64::MAX,
            i128::MIN,
            u128::MAX,
            1000usize
        );
    }
    assert_eq!(7u8 % Natural::from(4u8) * 2u128 + 1u16, 7);
}

#[test]
fn shifts_and_bits_act_as_in_twos_complement() {
    let mut rng = Rng::with_seed(4);
    for (x, _) in pairs(4, 4000) {
        let a: Integer = ours(&x);
        let bits = x.significant_bits();
        let n = [rng.u32(..bits + 70), 64 * rng.u32(..6), rng.u32(..1000)][rng.usize(..3)];
        check_forms!(a << <<= n == ours(&(&x << n).complete()));
        check_forms!(a >> >>= n == ours(&(&x >> n).complete()));
        let magnitude = a.magnitude().clone();
        check_forms!(magnitude >> >>= n == natural(&(x.clone().abs() >> n)));

        assert_eq!(a.bits(), u64::from(bits));
        assert_eq!(a.bit(n.into()), x.get_bit(n));
        assert_eq!(a.trailing_zeros(), x.find_one(0).map(u64::from));
        assert_eq!(
            Some(magnitude.count_ones()),
            x.as_abs().count_ones().map(u64::from)
        );
        assert_eq!(magnitude.is_power_of_two(), x.as_abs().is_power_of_two());
        for value in [false, true] {
            let mut changed = a.clone();
            changed.set_bit(n.into(), value);
            assert_eq!(changed, ours(x.clone().set_bit(n, value)));
        }
    }
}

#[test]
fn shifts_past_every_bit_leave_the_sign() {
    assert_eq!(Integer::from(5) >> u128::MAX, 0);
    assert_eq!(Integer::from(-5) >> u64::MAX, -1);
    assert_eq!(&Integer::from(-5) >> u64::MAX, -1);
    assert_eq!(Integer::ZERO << u128::MAX, 0);
    assert!(Integer::from(-5).bit(u64::MAX));
}

#[test]
fn assigning_operators_keep_the_storage() {
    let mut a = (Natural::ONE << 1000) + 12345u32;
    let (b, storage) = (Natural::ONE << 500, a.limbs().as_ptr());
    a += &b;
    a -= 77u8;
    a *= 3u8;
    a /= 5u8;
    a <<= 3;
    a >>= 70;
    a ^= &b;
    let a = &b + a;
    assert_eq!(a.limbs().as_ptr(), storage);
}

/// One sum goes on through every length and sign, so that it meets each amount of spare room.
#[test]
fn sums_and_fused_products_follow_gmp_through_every_length() {
    let mut rng = Rng::with_seed(7);
    let (mut sum, mut expected) = (Integer::ZERO, rug::Integer::new());
    for case in 0..30_000 {
        let max_len = [1, 2, 4, 9, 20][case / 50 % 5];
        let (x, y, word) = (
            signed(&mut rng, max_len),
            signed(&mut rng, max_len),
            rng.i64(..) >> rng.u32(..64),
        );
        let (a, b): (Integer, Integer) = (ours(&x), ours(&y));
        match rng.u8(..8) {
            0 => (sum += &a, expected += &x),
            1 => (sum -= &a * &b, expected -= &x * &y),
            2 => (sum.add_mul(&a, &b), expected += &x * &y),
            3 => (sum.sub_mul(&a, &a), expected -= &x * &x),
            4 => (sum.add_mul(&a, word), expected += &x * word),
            5 => (sum.sub_mul(&a, word), expected -= &x * word),
            // These two cancel all of it but `x`.
            6 => (sum.sub_mul(&(&sum - &a), 1), expected = x),
            _ => (sum -= &sum - &a, expected = x),
        };
        assert_eq!(sum, ours(&expected), "case {case}");
    }
}

#[test]
fn a_sum_in_a_full_buffer_keeps_its_carry() {
    for len in 3..20 {
        for top in [u64::MAX - 1, u64::MAX] {
            let mut limbs = vec![u64::MAX; len];
            limbs[len - 1] = top;
            let expected = testkit::to_gmp(&limbs) + 3u8;
            assert_eq!(Natural::from_limbs(limbs) + 3u8, natural(&expected));
        }
    }
}

#[test]
fn a_fused_difference_below_zero_panics_and_loses_nothing() {
    for (len, factor) in [(1u32, 3u128), (3, 3), (3, 1 << 100), (40, 3)] {
        let a = (Natural::ONE << (64 * len - 1)) + 5u8;
        let mut x = &a * factor - 1u8;
        let attempt = std::panic::AssertUnwindSafe(|| x.sub_mul(&a, factor));
        assert!(std::panic::catch_unwind(attempt).is_err());
        assert_eq!(x + 1u8, a * factor);
    }
}

#[test]
fn long_powers_of_even_and_odd_bases_match_gmp() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..200 {
        let (x, n) = (
            unsigned(&mut rng, 3) >> rng.u32(..64) << rng.u32(..3).pow(7),
            rng.u32(..300),
        );
        assert_eq!(natural::<Eager<1>>(&x).pow(n), natural(&x.pow(n)));
    }
}

#[test]
fn powers_match_gmp() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..600 {
        let (x, n) = (signed(&mut rng, 3) >> rng.u32(..64), rng.u32(..40));
        assert_eq!(ours::<Schoolbook>(&x).pow(n), ours(&x.pow(n)));
    }
    assert_eq!(Integer::from(-1).pow(u32::MAX), -1);
    assert_eq!(Natural::ZERO.pow(u32::MAX), 0);
}

#[test]
fn modular_powers_match_gmp() {
    let mut rng = Rng::with_seed(6);
    for case in 0..300 {
        let [x, e, m] = [6, if case < 20 { 20 } else { 2 }, 4].map(|len| unsigned(&mut rng, len));
        let m = m + 1u8;
        let power: Natural = natural(&x).modpow(&natural(&e), &natural(&m));
        assert_eq!(power, natural(&x.pow_mod(&e, &m).unwrap()));
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn results_too_large_to_allocate_are_errors() {
    let long = (Natural::ONE << 10_000_000) + 1u8;
    assert!(matches!(long.try_pow(u32::MAX), Err(CapacityError { .. })));
    assert_eq!((long.clone() - 1u8).checked_pow(u32::MAX), None);
    assert_eq!(Integer::from_parts(true, long).checked_pow(u32::MAX), None);
    assert_eq!(Natural::ONE.checked_shl(u64::MAX), None);
    assert_eq!(Integer::ONE.checked_shl(1 << 60), None);
}

#[test]
fn roots_match_gmp_on_each_side_of_a_perfect_power() {
    fn check<M: Multiply>(x: &rug::Integer, n: u32) {
        let (root, remainder) = x.sqrt_rem_ref().complete();
        assert_eq!(
            natural::<M>(x).sqrt_rem(),
            (natural(&root), natural(&remainder)),
            "{x}"
        );
        let x = if n % 2 == 1 { -x.clone() } else { x.clone() };
        assert_eq!(
            ours::<M>(&x).nth_root(n),
            ours(&x.clone().root(n)),
            "root {n} of {x}"
        );
    }
    let mut rng = Rng::with_seed(7);
    for case in 0..500 {
        let n = [1, 2, 2, 2, 3, 4, 7, 50, 201][case % 9];
        let base = unsigned(&mut rng, 1 + 24 / n as usize) >> rng.u32(..64);
        let power = (base + 1u8).pow(n);
        for x in [
            power.clone() - 1u8,
            power.clone() + 1u8,
            power,
            unsigned(&mut rng, 12),
        ] {
            with_each_multiplier!(check(&x, n));
        }
    }
    assert_eq!((Natural::ONE << 1000u32).nth_root(u32::MAX), 1);
    assert_eq!(Integer::from(-1).checked_sqrt(), None);
}

#[test]
fn sums_and_products_of_iterators_match_gmp() {
    let mut rng = Rng::with_seed(9);
    for count in (0..60).chain([500]) {
        let mut xs: Vec<_> = (0..count)
            .map(|i| signed(&mut rng, [1, 1, 3, 60][i % 4]) | 1)
            .collect();
        if count % 7 == 6 {
            xs[count / 2] = 0.into();
        }
        let numbers: Vec<Integer> = xs.iter().map(ours).collect();
        assert_eq!(numbers.iter().sum::<Integer>(), ours(&xs.iter().sum()));
        assert_eq!(
            numbers.iter().product::<Integer>(),
            ours(&xs.iter().product())
        );
        assert_eq!(
            numbers.into_iter().product::<Integer>(),
            ours(&xs.iter().product())
        );
    }
    let factorial = rug::Integer::factorial(3000).complete();
    assert_eq!((1..=3000u32).product::<Natural>(), natural(&factorial));
}

#[test]
fn operators_panic_where_the_built_in_ones_do() {
    type Case = (fn() -> Integer, &'static str);
    let cases: [Case; 7] = [
        (|| (Natural::ONE - 2u8).into(), "subtract"),
        (|| Integer::ONE / 0, "divide by zero"),
        (|| (Integer::ONE << 500) % 0, "divide by zero"),
        (|| Integer::ONE << -1, "negative"),
        (|| Integer::ONE << u128::MAX, "overflow"),
        (|| Integer::from(-4).sqrt(), "even root"),
        (|| Integer::ONE.nth_root(0), "degree zero"),
    ];
    for (case, expected) in cases {
        let panic = std::panic::catch_unwind(case).unwrap_err();
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let message = text.or(panic.downcast_ref::<&str>().copied()).unwrap();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_short_result_keeps_no_long_buffer() {
    let long = || digits::Natural::from_limbs(vec![u64::MAX; 1000]);
    let short = || long() >> (64 * 996u32);
    let mut overwritten = long();
    overwritten.clone_from(&short());
    let results = [
        short(),
        long() & short(),
        long() ^ (long() - short()),
        long() - (long() - short()),
        long() / (long() >> 256u32),
        (long() - 1u32) % short(),
        long().abs_diff(&(long() - short())),
        (-digits::Integer::from(long()) + digits::Integer::from(long() - short()))
            .into_parts()
            .1,
        ("0".repeat(9000) + &short().to_string()).parse().unwrap(),
        overwritten,
    ];
    for (index, result) in results.into_iter().enumerate() {
        let limbs = result.into_limbs();
        assert!(limbs.len() >= 4 && limbs.capacity() <= 20, "result {index}");
    }
}
