//! Arithmetic modulo a number, and powers, against GMP.

use std::cell::Cell;
use std::hint::black_box;

use digits::generic::{Modulus, Schoolbook};
use digits::internal::{Context, Fallible, Multiplier, Multiply, Scratch, Thresholds};
use digits::kernels::{KernelSet, Kernels};
use digits::{Integer, ModulusError, Natural};
use rug::ops::{Pow, RemRounding};
use testkit::{Kind, Rng, any_limbs, to_gmp};

use crate::support::{natural, ours, signed, unsigned, with_each_multiplier};

fn power_of_two(bits: u32) -> rug::Integer {
    rug::Integer::from(1) << bits
}

/// Every operation modulo `m`, with exponents of up to `exponent_len` limbs.
fn check<M: Multiply>(rng: &mut Rng, m: &rug::Integer, exponent_len: usize) {
    let modulus = Modulus::<M>::new(natural(m)).unwrap();
    let len = m.significant_digits::<u64>();
    let pairs = [
        (m.clone() - 1u8, m.clone() - 1u8),
        (rug::Integer::from(2), m.clone()),
        (
            to_gmp(&Kind::Random.limbs(rng, len)) % m,
            unsigned(rng, len),
        ),
        (to_gmp(&any_limbs(rng, len)), to_gmp(&any_limbs(rng, len))),
        (unsigned(rng, 3 * len), unsigned(rng, 2 * len)),
    ];
    for (a, b) in pairs {
        let e = match rng.u8(..4) {
            0 => rng.u8(..10).into(),
            _ => unsigned(rng, exponent_len),
        };
        let (x, y, exponent) = (natural(&a), natural(&b), natural(&e));
        let expect = |what: &str, found, expected: rug::Integer| {
            let expected = natural::<M>(&(expected % m));
            assert!(
                expected == found,
                "{what} of {a:#x}, {b:#x}, {e:#x} modulo {m:#x}"
            );
        };
        expect("reduce", modulus.reduce(&y), b.clone());
        expect("reduce", modulus.reduce(&(&x * &y)), a.clone() * &b);
        expect("mul", modulus.mul(&x, &y), a.clone() * &b);
        expect("square", modulus.square(&x), a.clone() * &a);
        let power = a.clone().pow_mod(&e, m).unwrap();
        expect("pow", modulus.pow(&x, &exponent), power.clone());
        expect(
            "modpow",
            x.modpow(&exponent, modulus.value()),
            power.clone(),
        );

        let (r, s) = (modulus.residue(&x), modulus.residue(ours(&-b.clone())));
        let minus_b = (-b.clone()).rem_euc(m);
        expect("residue", s.value(), minus_b.clone());
        expect("+", (&r + &s).value(), a.clone() + &minus_b);
        expect("-", (&r - &s).value(), a.clone() + &b);
        expect("*", (&r * &s).value(), a.clone() * &minus_b);
        expect("+ itself", (&r + &r).value(), a.clone() * 2);
        expect(
            "in place",
            (r.square() * &s - &s + &r).value(),
            (a.clone() * &a + m - 1) * minus_b + &a,
        );
        expect("Residue::pow", r.pow(&exponent).value(), power);
        let same = &r;
        assert!((&r - same).is_zero() && -&s == modulus.residue(&y) && (-&r + &r).is_zero());
        assert_eq!(r == s, (a.clone() + &b).is_divisible(m));
        if len < 10 {
            let inverse = a.clone().invert(m).ok();
            assert!(modulus.inverse(&x) == inverse.as_ref().map(natural));
            assert!(r.inverse().map(|r| r.value()) == inverse.as_ref().map(natural));
        }
    }
}

#[test]
fn moduli_of_every_kind_match_gmp() {
    let mut rng = Rng::with_seed(1);
    for len in (1..=26).chain([1, 1, 2, 2, 3, 4, 40]) {
        for kind in Kind::ALL {
            let any = to_gmp(&kind.limbs(&mut rng, len));
            for m in [
                any.clone() | 1u8,
                (any.clone() | 2u8) << rng.u32(..200),
                any + 1u8,
            ] {
                with_each_multiplier!(check(&mut rng, &m, 2));
            }
        }
    }
}

#[test]
fn moduli_next_to_a_power_of_two_match_gmp() {
    let mut rng = Rng::with_seed(2);
    let near_limbs = (3..=16).flat_map(|len| 64 * len - 1..=64 * len + 1);
    for bits in (1..=130).chain(near_limbs) {
        for offset in -1..=1 {
            with_each_multiplier!(check(&mut rng, &(power_of_two(bits) + offset), 3));
        }
    }
}

#[test]
fn moduli_next_to_a_short_multiple_of_a_power_of_two_match_gmp() {
    let mut rng = Rng::with_seed(7);
    for len in [1, 2, 3, 7, 8, 9, 16] {
        for bits in [0, 1, 2, 31, 63].map(|extra| 64 * len + extra) {
            for factor in [3, (1 << 33) - 1, (1 << 63) + 1, rng.u64(..), u64::MAX] {
                for offset in [-1, 1] {
                    with_each_multiplier!(check(
                        &mut rng,
                        &(power_of_two(bits) * factor + offset),
                        1
                    ));
                }
            }
        }
    }
}

#[test]
fn residues_go_together_only_if_their_moduli_are_equal() {
    let seven = Modulus::<Schoolbook>::try_from(Integer::from(-7)).unwrap();
    let (same, other) = (seven.clone(), Modulus::new(Natural::from(9u8)).unwrap());
    let x = seven.residue(3) * same.residue(-1i64);
    assert_eq!(format!("{x}, {x:?}"), "4, 4 mod 7");
    let y = other.residue(4);
    let uses: [&dyn Fn(); 4] = [
        &|| _ = &x + &y,
        &|| _ = x.clone() - &y,
        &|| _ = &x * &y,
        &|| _ = x == y,
    ];
    for work in uses {
        let panic = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_err();
        assert!(
            panic
                .downcast_ref::<&str>()
                .unwrap()
                .contains("different moduli")
        );
    }
}

/// Past the longest modulus of the vector kernel, powers fall back on whole limbs.
#[test]
fn moduli_at_the_end_of_the_vector_kernel_are_right() {
    let mut rng = Rng::with_seed(3);
    for len in [640, 641] {
        let m = to_gmp(&Kind::Random.limbs(&mut rng, len)) | 1u8;
        let [x, e]: [Natural; 2] = [natural(&(m.clone() - 5u8)), 11u8.into()];
        assert!(x.modpow(&e, &natural(&m)) == natural(&(m - 5u32.pow(11))));
    }
}

#[test]
fn long_exponents_match_gmp() {
    let mut rng = Rng::with_seed(4);
    for len in [1, 2, 3, 9, 17] {
        for exponent_len in [5, 30, 200] {
            let m = to_gmp(&Kind::Random.limbs(&mut rng, len));
            check::<Schoolbook>(&mut rng, &(m.clone() | 1u8), exponent_len);
            check::<Schoolbook>(&mut rng, &(m << 150u32), exponent_len);
        }
    }
}

/// A multiple of the modulus is where an estimate of the quotient is most likely to fall short.
#[test]
fn a_product_that_is_a_multiple_of_the_modulus_leaves_zero() {
    fn check<M: Multiply>(a: &rug::Integer, b: &rug::Integer) {
        let (a, b) = (natural::<M>(a), natural::<M>(b));
        let modulus = Modulus::new(&a * &b).unwrap();
        assert!(modulus.mul(&a, &b).is_zero());
        let square = Modulus::new(a.square()).unwrap();
        assert!(square.pow(&a, &(b + 1u8)).is_zero());
    }
    let mut rng = Rng::with_seed(5);
    for len in 1..=20 {
        let half = power_of_two(32 * len);
        with_each_multiplier!(check(&(half.clone() - 1u8), &(half.clone() + 1u8)));
        let (a, b) = (unsigned(&mut rng, 12) | 1u8, unsigned(&mut rng, 12) + 1u8);
        with_each_multiplier!(check(&a, &b));
    }
}

#[test]
fn signed_powers_match_gmp_and_take_the_sign_of_the_modulus() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..2000 {
        let [x, e, m] = [4, 2, 3].map(|len| signed(&mut rng, len));
        let expected = (m != 0).then(|| x.clone().pow_mod(&e, &m).ok()).flatten();
        let expected: Option<Integer> = expected.map(|power| ours(&power.rem_floor(&m)));
        let found = ours(&x).checked_modpow(&ours(&e), &ours(&m));
        assert_eq!(found, expected, "{x} to the {e} modulo {m}");
    }
    let [x, e, m] = [-2, 3, 5].map(Integer::from);
    assert_eq!([x.modpow(&e, &m), x.modpow(&e, &-m)], [2, -3]);
}

#[test]
fn special_bases_and_short_powers_match_gmp() {
    fn check<M: Multiply>(m: &rug::Integer, bases: &[rug::Integer]) {
        let modulus = Modulus::<M>::new(natural(m)).unwrap();
        let bits = m.significant_bits();
        let round_the_modulus = [2, 64]
            .map(|size| bits / size)
            .into_iter()
            .flat_map(|e| [e, e + 1, 2 * e + 1, 8 * e]);
        for e in (0..=7)
            .chain(round_the_modulus)
            .map(rug::Integer::from)
            .chain([power_of_two(64)])
        {
            for a in bases {
                let (x, exponent) = (natural(a), natural(&e));
                let expected = natural(&a.clone().pow_mod(&e, m).unwrap());
                assert!(
                    modulus.pow(&x, &exponent) == expected,
                    "{a:#x}^{e} modulo {m:#x}"
                );
                assert!(
                    x.modpow(&exponent, modulus.value()) == expected,
                    "{a:#x}^{e} modulo {m:#x}"
                );
            }
        }
    }
    let mut rng = Rng::with_seed(8);
    for len in [1, 2, 3, 7] {
        let odd = to_gmp(&Kind::Random.limbs(&mut rng, len)) | 1u8;
        let power = power_of_two(64 * len as u32);
        for m in [
            odd.clone() << 1u32,
            odd.clone() << 192u32,
            odd,
            power.clone() - 1u8,
            power,
            1.into(),
        ] {
            let near = [-1, 0, 1].map(|offset| m.clone() + offset);
            let short = [0, 1, 2, 3, 12, u64::MAX].map(rug::Integer::from);
            let bases = [&near[..], &short, &[m.clone() * &m - 1u8, power_of_two(64)]].concat();
            with_each_multiplier!(check(&m, &bases));
        }
    }
}

#[test]
fn operands_of_every_length_match_gmp() {
    fn check<M: Multiply>(rng: &mut Rng, m: &rug::Integer) {
        let (modulus, len) = (
            Modulus::<M>::new(natural(m)).unwrap(),
            m.significant_digits::<u64>(),
        );
        for (short_len, kind) in (0..=len).flat_map(|len| Kind::ALL.map(|kind| (len, kind))) {
            let short = to_gmp(&kind.limbs(rng, short_len)) >> rng.u32(..64);
            for a in [m.clone() - 1u8, unsigned(rng, len)] {
                let found = modulus.mul(&natural(&a), &natural(&short));
                assert!(
                    found == natural(&(a.clone() * &short % m)),
                    "{a:#x} {short:#x} {m:#x}"
                );
                for x in [m.clone() * &short + &a, m.clone() * &short] {
                    assert!(
                        modulus.reduce(&natural(&x)) == natural(&(x.clone() % m)),
                        "{x:#x} {m:#x}"
                    );
                }
            }
        }
    }
    let mut rng = Rng::with_seed(9);
    for len in [2, 3, 4, 9, 20] {
        let any = to_gmp(&Kind::Random.limbs(&mut rng, len));
        let near = [0, 7].map(|less| power_of_two(64 * len as u32 - less));
        let near = near
            .iter()
            .flat_map(|power| [-3, -1, 0, 1, 3].map(|offset| power.clone() + offset));
        for m in near.chain([any.clone() >> 62u32, any]) {
            with_each_multiplier!(check(&mut rng, &m));
        }
    }
}

/// A multiplier that counts its products of limbs. Powers make all their long products with it.
pub struct Counting;

thread_local!(static WORK: Cell<usize> = const { Cell::new(0) });

impl Counting {
    pub fn work<T>(operation: impl FnOnce() -> T) -> (T, usize) {
        WORK.set(0);
        (operation(), WORK.get())
    }
}

impl Multiplier for Counting {
    fn mul(&self, cx: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        WORK.set(WORK.get() + a.len() * b.len());
        Schoolbook::context(cx.scratch)
            .multiplier
            .mul(cx, out, a, b)
    }
}

impl Multiply for Counting {
    fn context<'a>(scratch: &'a Scratch<'a>) -> Context<'a> {
        static THRESHOLDS: Thresholds = Thresholds {
            vector_power: usize::MAX,
            ..*Thresholds::schoolbook(KernelSet::Portable)
        };
        Context {
            multiplier: &Counting,
            thresholds: &THRESHOLDS,
            ..Schoolbook::context(scratch)
        }
    }
}

#[test]
fn the_work_follows_the_lengths_of_the_operands() {
    let len = 200;
    let odd = to_gmp(&Kind::Random.limbs(&mut Rng::with_seed(10), len)) | 1u8;
    for m in [odd.clone() << 1u32, odd] {
        let modulus = Modulus::<Counting>::new(natural(&m)).unwrap();
        let (m, large) = (modulus.value(), modulus.value() - 2u8);
        let whole = Counting::work(|| modulus.square(&large)).1;
        assert!(whole >= 3 * len * len);
        let below_twice = m + &large;
        assert!(Counting::work(|| modulus.reduce(&below_twice)).1 <= 3 * len);
        assert!(Counting::work(|| modulus.mul(&large, &12345u32.into())).1 <= 4 * len);

        let work = |base: &_, exponent: &_| {
            let once = Counting::work(|| digits::generic::Natural::modpow(base, exponent, m));
            once.1.max(Counting::work(|| modulus.pow(base, exponent)).1)
        };
        for base in [0u8.into(), 1u8.into(), m - 1u8, m.clone(), m + 1u8] {
            assert_eq!(work(&base, &large), 0);
        }
        assert_eq!(work(&3u8.into(), &20u8.into()), 0);
        // Of its 13 squarings, only the last two are as long as the modulus.
        assert!(work(&3u8.into(), &16_000u32.into()) <= 3 * whole);
    }
}

/// If each of these read its long operand, there would be a million million reads.
#[test]
fn a_trivial_result_reads_little_of_a_long_operand() {
    let long = (Natural::ONE << (1u32 << 26)) - 12345u32;
    let [zero, one, three, twenty] = [0u8, 1, 3, 20].map(Natural::from);
    let short = digits::Modulus::new((Natural::ONE << 200) - 3u8).unwrap();
    for _ in 0..1 << 17 {
        let long = black_box(&long);
        assert!(long.modpow(&zero, long) == 1 && long.modpow(&zero, &three) == 1);
        assert!(zero.modpow(long, long) == 0 && zero.modpow(long, &three) == 0);
        assert!(one.modpow(long, long) == 1 && three.modpow(long, &one) == 0);
        assert!(three.modpow(&twenty, long) == 3u32.pow(20));
        assert!(short.pow(long, &zero) == 1 && short.mul(long, &zero) == 0);
    }
}

#[test]
fn a_zero_modulus_is_refused() {
    let error: ModulusError = digits::Modulus::new(Natural::ZERO).unwrap_err();
    assert_eq!(error.to_string(), "the modulus is zero");
    assert_eq!(
        Natural::ONE.checked_modpow(&Natural::ZERO, &Natural::ZERO),
        None
    );
}

#[test]
#[should_panic(expected = "shares a factor with the modulus")]
fn a_negative_power_without_an_inverse_panics() {
    let [x, e, m] = [6, -1, 9].map(Integer::from);
    x.modpow(&e, &m);
}

#[test]
fn powers_of_short_bases_match_gmp() {
    let edges = [31, 32, 42, 43, 63, 64, 65, 127, 128, 129].map(power_of_two);
    let near_edges = edges
        .iter()
        .flat_map(|edge| [edge.clone() - 1u8, edge.clone() + 1u8]);
    for base in (0..=17).map(rug::Integer::from).chain(near_edges) {
        let longest = (1 << 18) / base.significant_bits().max(1);
        for exponent in (0..=131).chain([1000, longest - 1, longest + 1]) {
            let power: Natural = natural(&base).pow(exponent);
            assert!(
                power == natural(&base.clone().pow(exponent)),
                "{base}^{exponent}"
            );
        }
    }
}

#[test]
fn a_modulus_can_be_shared_between_threads() {
    fn has_auto_traits<T: Send + Sync + Unpin + 'static>() {}
    has_auto_traits::<digits::Modulus>();
    let modulus = digits::Modulus::new((Natural::ONE << 1000) + 297u32).unwrap();
    let power = || modulus.pow(&Natural::from(3u8), &(modulus.value() - 1u8));
    std::thread::scope(|scope| {
        for thread in [scope.spawn(power), scope.spawn(power)] {
            assert_eq!(thread.join().unwrap(), 1);
        }
    });
}

/// A process has one kernel set, so the others each get a run of their own.
#[test]
fn the_other_kernel_sets_agree() {
    for kernels in Kernels::available().filter(|&kernels| kernels != Kernels::active()) {
        let run = std::process::Command::new(std::env::current_exe().unwrap())
            .args(["modulus::moduli_", "modulus::operands_", "primes::long_"])
            .env("TOOMCOOK_KERNEL", kernels.set().name())
            .output()
            .unwrap();
        let report = String::from_utf8_lossy(&run.stdout);
        assert!(
            run.status.success() && report.contains("... ok"),
            "{}: {report}",
            kernels.set()
        );
    }
}
