//! Arithmetic modulo a number against GMP, on each side of every threshold and on the transforms.

use std::ptr::NonNull;
use std::sync::Mutex;

use digits::internal::{Allocator, Context, Heap, Multiply, Scratch};
use testkit::{Kind, Rng, any_limbs, to_gmp};
use toomcook::{Automatic, Modulus, Natural};

fn check(rng: &mut Rng, m: Natural, exponent: u64) {
    let (len, oracle) = (m.limbs().len(), to_gmp(m.limbs()));
    let modulus = Modulus::new(m.clone()).unwrap();
    let random = Natural::from_limbs(Kind::Random.limbs(rng, len));
    let any = Natural::from_limbs(any_limbs(rng, len));
    let operands = [random, &m - 1u8, &m - 2u8, any, 3u8.into(), Natural::ZERO];
    let is = |found: Natural, expected: rug::Integer| to_gmp(found.limbs()) == expected % &oracle;
    for (a, b) in operands.iter().zip(operands.iter().cycle().skip(1)) {
        let (x, y) = (to_gmp(a.limbs()), to_gmp(b.limbs()));
        assert!(is(modulus.mul(a, b), x.clone() * y), "{len} limbs");
        assert!(is(modulus.square(a), x.square()), "{len} limbs");
    }
    for base in &operands[..2] {
        let power = to_gmp(base.limbs()).pow_mod(&exponent.into(), &oracle);
        let found = modulus.pow(base, &exponent.into());
        assert!(found == base.modpow(&exponent.into(), &m), "{len} limbs");
        assert!(is(found, power.unwrap()), "{len} limbs");
    }
}

/// Odd, even, and next to a power of two with whole limbs and without.
fn check_each_form(rng: &mut Rng, len: usize, exponent: u64) {
    let even = Natural::from_limbs(Kind::Random.limbs(rng, len)) >> 3u8 << 3u8;
    let powers = [64 * len, 64 * len - 5].map(|bits| Natural::ONE << bits);
    let near = powers.iter().flat_map(|power| [power - 1u8, power + 1u8]);
    for m in near.chain([&even + 1u8, even]) {
        check(rng, m, exponent);
    }
}

#[test]
fn moduli_on_each_side_of_the_thresholds_match_gmp() {
    let (mut rng, limits) = (
        Rng::with_seed(1),
        Automatic::with_context(|cx| *cx.thresholds),
    );
    let vectors = limits.vector_power;
    for from in [
        vectors,
        2 * vectors,
        limits.folded_power,
        limits.barrett_power,
    ] {
        for len in [from - 1, from] {
            check_each_form(&mut rng, len, 0x9e37_79b9_7f4a_7c15);
            check_each_form(&mut rng, len, 21);
        }
    }
}

#[test]
fn moduli_round_the_lengths_that_wrap_match_gmp() {
    let mut rng = Rng::with_seed(2);
    for least in [300, 1024, 3000] {
        let wrap =
            Automatic::with_context(|cx| cx.multiplier.wrapped_len(cx, least)).unwrap_or(least);
        for len in [wrap - 1, wrap, wrap + 1] {
            check_each_form(&mut rng, len, 11);
        }
    }
}

/// Minus one is the only residue that needs the top limb.
#[test]
fn a_square_root_of_minus_one_squares_to_it() {
    for bits in (8..=20).map(|log| 1u32 << log) {
        let modulus = Modulus::new((Natural::ONE << bits) + 1u8).unwrap();
        let root = Natural::ONE << (bits / 2);
        assert!(modulus.square(&root) == Natural::ONE << bits, "{bits} bits");
        assert!(modulus.pow(&root, &5u8.into()) == root, "{bits} bits");
    }
}

/// The automatic multiplier on one thread, with scratch from an allocator that keeps a list.
struct Listing;

static LENGTHS: Mutex<Vec<usize>> = Mutex::new(Vec::new());

#[allow(unsafe_code)]
// SAFETY: it hands out what the heap does.
unsafe impl Allocator for Listing {
    fn allocate(&self, len: usize) -> Option<NonNull<u64>> {
        LENGTHS.lock().unwrap().push(len);
        Heap.allocate(len)
    }

    unsafe fn free(&self, start: NonNull<u64>, len: usize) {
        // SAFETY: the contract is the same.
        unsafe { Heap.free(start, len) }
    }
}

impl Multiply for Listing {
    fn context<'a>(scratch: &'a Scratch<'a>) -> Context<'a> {
        Automatic::context(scratch).serial()
    }

    fn with_context<T>(work: impl FnOnce(&Context<'_>) -> T) -> T {
        Scratch::on_stack::<{ Scratch::SHORT }, _>(&Listing, |scratch| {
            work(&Self::context(scratch))
        })
    }
}

#[test]
fn one_block_serves_a_whole_power() {
    let mut rng = Rng::with_seed(3);
    for len in [3, 8, 32, 80, 200, 300, 700] {
        let odd = Natural::from_limbs(Kind::Random.limbs(&mut rng, len)) | 1u8;
        let power = Natural::ONE << (64 * len);
        let moduli = [
            &odd << 1u8,
            &odd << (32 * len),
            odd.clone(),
            &power - 1u8,
            power,
        ];
        for (form, m) in moduli.into_iter().enumerate() {
            for exponent in [3, 21, 0x9e37_79b9_7f4a_7c15u64] {
                let base = (&odd - 2u8).convert::<Listing>();
                base.modpow(&exponent.into(), &m.clone().convert());
                let lengths = std::mem::take(&mut *LENGTHS.lock().unwrap());
                let most = 4096 + 60 * m.limbs().len();
                assert!(
                    lengths.len() <= 1 && lengths.iter().all(|&block| block <= most),
                    "{len} limbs, form {form}, to the {exponent}: {lengths:?}"
                );
            }
        }
    }
}
