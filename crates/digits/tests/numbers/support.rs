//! Multipliers that reach every method on short numbers, and conversions to the oracle.

use digits::generic::{Integer, Natural, Schoolbook};
use digits::internal::{
    Context, Fallible, Multiplier, Multiply, Pool, Product, Scratch, Thresholds,
};
use testkit::{Kind, Rng, any_limbs, from_gmp, gmp_product, to_gmp};

/// GMP's products, with each threshold at its least plus `STEP`. From a `STEP` of 1 it also
/// prepares and wraps, and holds its callers to the terms of both.
pub struct Eager<const STEP: usize>;

impl<const STEP: usize> Multiply for Eager<STEP> {
    fn context<'a>(scratch: &'a Scratch<'a>) -> Context<'a> {
        Context {
            multiplier: &Eager::<STEP>,
            thresholds: &Self::THRESHOLDS,
            pool: Some(&InReverse),
            ..Schoolbook::context(scratch)
        }
    }
}

impl<const STEP: usize> Eager<STEP> {
    const THRESHOLDS: Thresholds = Thresholds {
        recursive_division: 4 + STEP,
        newton_division: 2 + 4 * STEP,
        newton_reciprocal: 3 + STEP,
        exact_division: 1 + 4 * STEP,
        parse_whole: 1 + STEP,
        parse_leaf: 1 + STEP,
        print_whole: 1 + STEP,
        print_leaf: 1 + STEP,
        print_fractions: 6 * STEP,
        fraction_leaf: 1 + STEP,
        vector_power: 3 + 3 * STEP,
        folded_power: 3 + STEP,
        barrett_power: 3 + 4 * STEP,
        recursive_gcd: 2 + 3 * STEP,
        half_gcd: 3 * STEP,
        product_tree: 2 + STEP,
        factorial_primes: 40 * STEP,
        binomial_primes: 4 * STEP,
        binomial_window: 4 * STEP,
        parallel: 8,
    };
}

impl<const STEP: usize> Multiplier for Eager<STEP> {
    fn mul(&self, _: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        out.copy_from_slice(&gmp_product(a, b));
        Ok(())
    }

    fn wrapped_len(&self, _: &Context<'_>, min_len: usize) -> Option<usize> {
        (STEP > 0).then(|| min_len.next_multiple_of(STEP))
    }

    fn mul_wrapped(&self, _: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        assert!(a.len().max(b.len()) <= out.len());
        let modulus = (rug::Integer::from(1) << (64 * out.len())) - 1;
        let residue = to_gmp(a) * to_gmp(b) % &modulus;
        // Zero has two forms, and callers must take both.
        let residue = if residue == 0 && a.len().is_multiple_of(2) {
            modulus
        } else {
            residue
        };
        out.copy_from_slice(&from_gmp(&residue, out.len()));
        Ok(())
    }

    fn prepared_len(&self, _: &Context<'_>, len: usize, _: Product) -> Option<usize> {
        (STEP > 0).then_some(len)
    }

    fn prepare(&self, _: &Context<'_>, out: &mut [u64], a: &[u64], _: Product) -> Fallible {
        out.copy_from_slice(a);
        Ok(())
    }

    fn mul_prepared(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        (a, prepared): (&[u64], &[u64]),
        b: &[u64],
        product: Product,
    ) -> Fallible {
        assert_eq!(a, prepared);
        let Product::Wrapped(len) = product else {
            return Multiplier::mul(self, cx, out, a, b);
        };
        assert_eq!(len, out.len());
        self.mul_wrapped(cx, out, a, b)
    }
}

/// A pool that runs the second task first.
struct InReverse;

impl Pool for InReverse {
    fn threads(&self) -> usize {
        2
    }

    fn join(&self, left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send)) {
        right();
        left();
    }
}

/// Calls a function that is generic over the multiplier with each of them.
macro_rules! with_each_multiplier {
    ($check:ident($($argument:expr),*)) => {{
        $check::<digits::generic::Schoolbook>($($argument),*);
        $check::<crate::support::Eager<0>>($($argument),*);
        $check::<crate::support::Eager<1>>($($argument),*);
        $check::<crate::support::Eager<5>>($($argument),*);
    }};
}
pub(crate) use with_each_multiplier;

/// Our number with the oracle's value.
pub fn ours<M>(value: &rug::Integer) -> Integer<M> {
    Integer::from_parts(*value < 0, natural(value))
}

/// Our number with the oracle's magnitude.
pub fn natural<M>(value: &rug::Integer) -> Natural<M> {
    Natural::from_limbs(from_gmp(value, value.significant_digits::<u64>()))
}

/// A number of any kind, of up to `max_len` limbs.
pub fn unsigned(rng: &mut Rng, max_len: usize) -> rug::Integer {
    let len = rng.usize(..=max_len);
    to_gmp(&any_limbs(rng, len))
}

/// [`unsigned`] with either sign.
pub fn signed(rng: &mut Rng, max_len: usize) -> rug::Integer {
    unsigned(rng, max_len) * if rng.bool() { -1 } else { 1 }
}

/// Seeded pairs, most of them near the two limbs that are held inline, and some all but equal.
pub fn pairs(seed: u64, count: usize) -> impl Iterator<Item = (rug::Integer, rug::Integer)> {
    let mut rng = Rng::with_seed(seed);
    (0..count).map(move |case| {
        let max_len = [2, 3, 5, 30][case % 4];
        let a = signed(&mut rng, max_len);
        let b = match rng.u8(..8) {
            0 => a.clone() + rng.i8(-1..=1),
            1 => rng.i8(-1..=1) - a.clone(),
            _ => signed(&mut rng, max_len),
        };
        (a, b)
    })
}

/// Zero, and of each sign: powers of two and their neighbours, low zero limbs, and random limbs.
pub fn shapes() -> Vec<rug::Integer> {
    let (mut rng, mut shapes) = (Rng::with_seed(1), vec![rug::Integer::new()]);
    for bits in [1u32, 8, 63, 64, 127, 128, 129, 192, 320, 700] {
        let power = rug::Integer::from(1) << bits;
        let random = to_gmp(&Kind::Random.limbs(&mut rng, bits.div_ceil(64) as usize));
        let (ones, sparse) = (power.clone() - 1u8, power.clone() + 1u8);
        for x in [
            ones.clone() << 128u32,
            random.clone() << bits,
            random,
            ones,
            sparse,
            power,
        ] {
            shapes.extend([-x.clone(), x]);
        }
    }
    shapes
}
