//! Bit operations and shifts on special operands: their values against GMP, and their costs.

use std::hint::black_box;

use digits::kernels::Kernels;
use digits::{Integer, Natural};
use num_traits::CheckedShr;
use testkit::{Kind, Rng, any_limbs, to_gmp};

use crate::support::{ours, shapes};

#[test]
fn bitwise_operators_match_gmp_on_every_pair_of_shapes() {
    macro_rules! check {
        ($x:ident, $y:ident, $($op:tt)*) => {$(
            let (a, b): (Integer, Integer) = (ours($x), ours($y));
            let expected: Integer = ours(&($x.clone() $op $y));
            let name = stringify!($op);
            assert!(&a $op &b == expected && a $op &b == expected, "{:#x} {name} {:#x}", $x, $y);
        )*};
    }
    let shapes = shapes();
    for x in &shapes {
        assert_eq!(!ours::<digits::generic::Schoolbook>(x), ours(&!x.clone()));
        for y in &shapes {
            check!(x, y, & | ^);
        }
    }
}

#[test]
fn single_bits_and_shifts_match_gmp_on_every_shape() {
    for x in shapes() {
        let a: Integer = ours(&x);
        assert_eq!(
            a.magnitude().is_power_of_two(),
            x.as_abs().is_power_of_two()
        );
        let marks = [
            0,
            64,
            128,
            256,
            x.find_one(0).unwrap_or(0),
            x.significant_bits(),
            2000,
        ];
        for n in marks
            .into_iter()
            .flat_map(|mark| mark.saturating_sub(2)..=mark + 1)
        {
            assert_eq!(a.bit(n.into()), x.get_bit(n), "bit {n} of {x:#x}");
            let shifted: Integer = ours(&(x.clone() >> n));
            assert!(
                &a >> n == shifted && a.clone() >> n == shifted,
                "{x:#x} >> {n}"
            );
            assert_eq!(a.checked_shr(n), Some(shifted));
            assert_eq!(a.checked_shl(n.into()), Some(ours(&(x.clone() << n))));
            for value in [false, true] {
                let mut changed = a.clone();
                changed.set_bit(n.into(), value);
                assert_eq!(
                    changed,
                    ours(x.clone().set_bit(n, value)),
                    "bit {n} of {x:#x}"
                );
            }
        }
    }
}

#[test]
fn a_bit_too_high_to_allocate_panics_and_leaves_the_number() {
    for value in [Natural::ONE, Natural::ONE << 200] {
        let mut number = value.clone();
        let set = std::panic::AssertUnwindSafe(|| number.set_bit(u64::MAX, true));
        assert!(std::panic::catch_unwind(set).is_err());
        assert_eq!(number, value);
    }
}

/// The tests of cost take this many steps on about this many limbs. If each step read them all,
/// that would be a million million reads.
const STEPS: u64 = 1 << 20;

#[test]
fn bits_set_in_rising_order_cost_little_each() {
    let (mut unsigned, mut negative) = (Natural::ZERO, Integer::from(-1));
    for index in (1..STEPS).map(|limb| 64 * limb) {
        unsigned.set_bit(index, true);
        negative.set_bit(index, false);
    }
    assert_eq!(unsigned.count_ones(), STEPS - 1);
    assert!(unsigned.limbs()[1..].iter().all(|&limb| limb == 1));
    assert!(!negative == unsigned);
    for index in (1..STEPS).rev() {
        unsigned.set_bit(64 * index, false);
    }
    assert_eq!(unsigned, Natural::ZERO);
}

#[test]
fn a_short_result_reads_little_of_a_long_operand() {
    let top = 64 * STEPS;
    let (power, odd) = (Integer::ONE << top, (Integer::ONE << top) + 0x1234_5677);
    let (minus_power, minus_odd, minus_three) = (-&power, -&odd, &power * -3);
    let (mask, complement) = (Integer::from(255), Integer::from(-256));
    let mut changed = minus_odd.clone();
    for _ in 0..STEPS / 8 {
        let [odd, minus_odd, minus_power, minus_three] =
            black_box([&odd, &minus_odd, &minus_power, &minus_three]);
        assert!(odd | &complement == -137 && &complement | minus_odd == -119);
        assert!(minus_odd & &mask == 137 && mask.clone() & minus_odd == 137);
        assert!(minus_power & 255 == 0 && complement.clone() | minus_power == -256);
        assert!(!minus_power.bit(5) && minus_power.bit(top + 1) && !minus_odd.bit(top));
        assert!(minus_three >> (top + 1) == -2 && minus_power >> (top + 1) == -1);
        assert!(minus_odd >> top == -2);
        assert!(!minus_three.magnitude().is_power_of_two() && !odd.magnitude().is_power_of_two());
        changed ^= 0x100;
        changed |= 1;
        changed &= -1;
        changed.set_bit(top / 2, !changed.bit(top / 2));
    }
    assert!(changed == minus_odd);
}

#[test]
fn scans_and_low_bits_match_gmp_on_every_shape() {
    let mut rng = Rng::with_seed(2);
    let runs =
        (0..40).map(|len| to_gmp(&Kind::Runs.limbs(&mut rng, len)) * (1 - len as i8 % 2 * 2));
    for x in shapes().into_iter().chain(runs) {
        let a: Integer = ours(&x);
        assert_eq!(a.is_power_of_two(), x.is_power_of_two());
        for start in 0..x.significant_bits() + 130 {
            let expected = [x.find_one(start), x.find_zero(start)].map(|at| at.map(u64::from));
            let (at, low) = (start.into(), ours(&x.clone().keep_bits(start)));
            assert_eq!(
                [a.find_one(at), a.find_zero(at)],
                expected,
                "{x:#x} from {start}"
            );
            assert_eq!(a.low_bits(at), low, "{x:#x} to {start}");
            if let Ok(n) = Natural::try_from(&a) {
                assert_eq!([n.find_one(at), Some(n.find_zero(at))], expected);
            }
        }
        let far = [a.find_one(u64::MAX), a.find_zero(u64::MAX)];
        assert_eq!(far[usize::from(x >= 0)], Some(u64::MAX));
        assert_eq!(far[usize::from(x < 0)], None);
        assert_eq!(a.abs().low_bits(u64::MAX), a.abs());
    }
}

#[test]
fn counts_of_bits_match_gmp_on_every_pair_of_shapes() {
    let shapes = shapes();
    for x in &shapes {
        let a: Integer = ours(x);
        assert_eq!(a.count_ones(), x.count_ones().map(u64::from));
        for y in &shapes {
            let expected = x.hamming_dist(y).map(u64::from);
            assert_eq!(a.hamming_distance(&ours(y)), expected, "{x:#x} and {y:#x}");
        }
    }
}

#[test]
fn every_kernel_set_counts_bits_at_every_length() {
    let mut rng = Rng::with_seed(3);
    for kernels in Kernels::available() {
        for (len, negative) in (1..150).flat_map(|len| [(len, false), (len, true)]) {
            let [a, b] =
                [len, rng.usize(1..150)].map(|len| [any_limbs(&mut rng, len), vec![1]].concat());
            let [x, y] = [&a, &b].map(|limbs| to_gmp(limbs) * if negative { -1i8 } else { 1 });
            let found =
                digits::limbs::bits::hamming_distance(kernels, (negative, &a), (negative, &b));
            assert_eq!(
                found,
                x.hamming_dist(&y).map(u64::from),
                "{x:#x} and {y:#x}"
            );
        }
    }
}
