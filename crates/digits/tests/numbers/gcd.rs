//! The gcd family against GMP, and against Euclid's algorithm as it is taught.

use digits::generic::{Integer, Natural, Schoolbook};
use digits::internal::Multiply;
use num_integer::Integer as _;
use rug::Complete;
use testkit::{Rng, any_limbs, to_gmp};

use crate::counting::{Counted, product_limbs};
use crate::support::{natural, ours, pairs, unsigned, with_each_multiplier};

type Case = (rug::Integer, rug::Integer);

/// The gcd and cofactors of num-integer's provided `extended_gcd`.
fn euclid(a: &rug::Integer, b: &rug::Integer) -> [rug::Integer; 3] {
    let (mut row, mut next) = (
        [a.clone(), 1.into(), 0.into()],
        [b.clone(), 0.into(), 1.into()],
    );
    while next[0] != 0 {
        let quotient = (&row[0] / &next[0]).complete();
        (0..3).for_each(|column| row[column] -= &quotient * &next[column]);
        (row, next) = (next, row);
    }
    if row[0] < 0 {
        row.map(|entry| -entry)
    } else {
        row
    }
}

fn check<M: Multiply>((x, y): &Case, [gcd, s, t]: &[rug::Integer; 3]) {
    let (a, b): (Integer<M>, Integer<M>) = (ours(x), ours(y));
    assert_eq!(a.gcd(&b), ours(&x.gcd_ref(y).complete()), "{x}, {y}");
    assert_eq!(a.kronecker(&b), x.kronecker(y), "{x}, {y}");
    let (extended, lcm) = a.extended_gcd_lcm(&b);
    assert_eq!(
        [extended.gcd, extended.x, extended.y],
        [gcd, s, t].map(ours),
        "{x}, {y}"
    );
    assert_eq!(lcm, a.lcm(&b), "{x}, {y}");
    assert_eq!(lcm, ours(&x.lcm_ref(y).complete()), "{x}, {y}");
    let inverse = x.clone().abs().invert(y).ok();
    assert_eq!(
        a.magnitude().modinv(b.magnitude()),
        inverse.as_ref().map(natural),
        "{x}, {y}"
    );
}

fn check_all(cases: impl IntoIterator<Item = Case>) {
    for case in cases {
        let expected = euclid(&case.0, &case.1);
        with_each_multiplier!(check(&case, &expected));
    }
}

#[test]
fn small_and_signed_numbers_match() {
    check_all((-20..20).flat_map(|x| (-20..20).map(move |y| (x.into(), y.into()))));
    check_all(pairs(14, 2000));
}

#[test]
fn common_factors_of_every_length_are_found() {
    let mut rng = Rng::with_seed(15);
    check_all(pairs(15, 1000).map(|(x, y)| {
        let common = unsigned(&mut rng, 12);
        (x * &common, y * &common)
    }));
}

#[test]
fn neighbouring_fibonacci_numbers_match() {
    let indices = (1..400).chain((400..9000).step_by(397));
    check_all(indices.map(|n| rug::Integer::fibonacci_2(n).complete()));
}

#[test]
fn very_different_lengths_match() {
    let mut rng = Rng::with_seed(16);
    check_all((0..200).flat_map(|_| {
        let (long, short) = (unsigned(&mut rng, 200), unsigned(&mut rng, 8));
        [(long.clone(), short.clone()), (short, long)]
    }));
}

/// The top bits decide no step where a quotient is long, and mislead where it is next to a 1.
#[test]
fn quotients_of_every_size_match() {
    let mut rng = Rng::with_seed(17);
    check_all((0..300).map(|case| {
        let (mut a, mut b) = (unsigned(&mut rng, case % 4) + 1u8, rug::Integer::ZERO);
        let (most_bits, rarity) = ([34, 70, 200, 2000][case / 4 % 4], rng.u32(1..60));
        while a.significant_bits() < 16 * case as u32 {
            let power = rug::Integer::from(1) << rng.u32(1..most_bits);
            let quotient = if rng.u32(..rarity) == 0 {
                power + rng.i8(-1..=1)
            } else {
                rng.u8(1..4).into()
            };
            (a, b) = (quotient * &a + b, a);
        }
        (a, b)
    }));
}

/// Quotients of a third of a limb make the most runs, more than there is room for at first. A last
/// quotient that ends in many ones is found one short, which leaves two equal numbers.
#[test]
fn repeated_quotients_over_a_long_gcd_match() {
    let mut rng = Rng::with_seed(22);
    check_all(
        (1..70)
            .flat_map(|bits| [0, 1, 3, 20].map(|len| (bits, len)))
            .map(|(bits, len)| {
                let (mut a, mut b) = (unsigned(&mut rng, len) + 1u8, rug::Integer::ZERO);
                for _ in 0..rng.u32(1..=2000 / bits) {
                    (a, b) = ((a.clone() << bits) + b, a);
                }
                (a, b)
            }),
    );
}

/// Each remainder is odd and a limb shorter, so each step could be taken as a first one.
#[test]
fn thousands_of_long_quotients_take_little_stack() {
    let (mut x, mut y) = (rug::Integer::from(3), rug::Integer::from(1));
    for _ in 0..3000 {
        (x, y) = ((x.clone() << 66) + y, x);
    }
    let (a, b): (Integer<Schoolbook>, _) = (ours(&x), ours(&y));
    let work = move || (a.kronecker(&b), a.extended_gcd(&b).gcd);
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    let found = thread.spawn(work).unwrap().join().unwrap();
    assert_eq!(found, (x.kronecker(&y), Integer::ONE));
}

#[test]
fn every_pair_of_special_shapes_matches() {
    let mut rng = Rng::with_seed(23);
    let mut shapes = Vec::from([0, 1, 2, 3, u64::MAX].map(rug::Integer::from));
    for bits in [63u32, 64, 127, 128, 129, 192, 333] {
        let power = rug::Integer::from(1) << bits;
        let odd = unsigned(&mut rng, 4) * 2u8 + 1u8;
        shapes.extend([power.clone() - 1u8, power.clone() + 1u8]);
        shapes.extend([power.clone() * u64::MAX, power.clone() * odd, power]);
    }
    shapes.extend(shapes.clone().into_iter().map(|shape| -shape));
    let with = |x: &rug::Integer| Vec::from_iter(shapes.iter().map(|y| (x.clone(), y.clone())));
    check_all(shapes.iter().flat_map(with));
}

#[test]
fn factors_of_two_take_one_pass_at_most() {
    let random = to_gmp(&testkit::Kind::Random.limbs(&mut Rng::with_seed(24), 300));
    let odd = random * 2u8 + 1u8;
    let costs = |x: &rug::Integer, y: &rug::Integer| {
        let (a, b): (Integer<Counted>, _) = (ours(x), ours(y));
        let (gcd, symbol) = (
            product_limbs(|| a.gcd(&b)),
            product_limbs(|| a.kronecker(&b)),
        );
        assert_eq!(gcd.0, ours(&x.gcd_ref(y).complete()));
        assert_eq!(symbol.0, x.kronecker(y));
        // A remainder by two limbs folds the long number once.
        [gcd.1, symbol.1].map(|limbs| limbs / 400)
    };
    for short in [1, 3, u64::MAX] {
        let even = rug::Integer::from(short) << 19_001;
        assert_eq!(costs(&odd, &even), [0, 0]);
        assert_eq!(costs(&even, &odd), [0, 0]);
        assert_eq!(costs(&(odd.clone() << 70), &even), [0, 0]);
        assert!(!costs(&odd, &(even + 1u8)).contains(&0));
    }
}

/// This would take hours if each call made one pass over the long number.
#[test]
fn trivial_operands_do_not_read_a_long_one() {
    let long = (Integer::<Schoolbook>::ONE << (1u32 << 27)) + 3u8;
    let even = long.magnitude() + 1u8;
    let [zero, one, two, minus_256] = [0, 1, 2, -256].map(Integer::from);
    for _ in 0..1_000_000 {
        let long = std::hint::black_box(&long);
        let over_long = [&zero, &one, &two, &minus_256].map(|short| short.kronecker(long));
        assert_eq!(over_long, [0, 1, -1, -1]);
        assert_eq!([&zero, &one, &two].map(|b| long.kronecker(b)), [0, 1, -1]);
        assert_eq!(long.gcd(&minus_256), 1);
        assert_eq!(long.lcm(&zero), 0);
        assert_eq!(even.modinv(two.magnitude()), None);
    }
}

#[test]
fn each_side_of_the_tuned_thresholds_matches() {
    let (mut rng, tuned) = (
        Rng::with_seed(18),
        Schoolbook::with_context(|cx| *cx.thresholds),
    );
    for len in [tuned.half_gcd, tuned.recursive_gcd, 3 * tuned.half_gcd] {
        for len in len - 1..=len + 1 {
            let case = (
                to_gmp(&any_limbs(&mut rng, len)),
                to_gmp(&testkit::Kind::Random.limbs(&mut rng, len)),
            );
            check::<Schoolbook>(&case, &euclid(&case.0, &case.1));
        }
    }
}

#[test]
fn cofactors_of_naturals_are_those_of_integers_raised_above_zero() {
    let small = (0..30).flat_map(|x| (0..30).map(move |y| (x.into(), y.into())));
    for (x, y) in pairs(19, 1000).chain(small) {
        let (x, y) = (x.abs(), y.abs());
        let [gcd, s, t] = euclid(&x, &y);
        let raised = |cofactor: rug::Integer, other: &rug::Integer| {
            if cofactor < 0 {
                cofactor + other.clone() / &gcd
            } else {
                cofactor
            }
        };
        let (a, b): (Natural<Schoolbook>, _) = (natural(&x), natural(&y));
        let extended = a.extended_gcd(&b);
        let expected = [&gcd, &raised(s, &y), &raised(t, &x)].map(natural);
        assert_eq!([extended.gcd, extended.x, extended.y], expected, "{x}, {y}");
        assert_eq!(a.gcd_lcm(&b), (natural(&gcd), natural(&x.lcm(&y))));
    }
}
