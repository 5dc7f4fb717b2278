//! The FFT on every kernel set against GMP, on the operands that are worst for it.

use std::prelude::rust_2024::*;
use std::sync::atomic::{AtomicU64, Ordering};
use std::vec;

use digits::kernels::Kernels;
use rug::Integer;
use testkit::{Kind, Rng, any_limbs, from_gmp, gmp_product, to_gmp};

use super::geometry::{Geometry, Lengths};
use super::kernels::{Half, On, Passes, Source, passes};
use super::roots::{ANGLE_BITS, Roots, root};
use super::*;
use crate::transform::{Convolver, Other, Strategy};

/// Every set that the CPU has, and then the twin of eight lanes.
fn each_set() -> impl Iterator<Item = (Kernels, &'static dyn Passes)> {
    let sets = Kernels::available().map(|kernels| (kernels, passes(kernels)));
    sets.chain([(Kernels::active(), &On::<_, 8>(digits::arch::Twin) as _)])
}

/// Checks the cheapest strategy, and returns it.
fn check(
    (kernels, passes): (Kernels, &'static dyn Passes),
    threads: usize,
    long: &[u64],
    short: &[u64],
) -> Strategy {
    let (geometry, strategy) = choice::cheapest(passes.lengths(), long.len(), short.len()).unwrap();
    let transform = &Fft { passes, geometry };
    let product = Convolver { transform, threads }.product(kernels, strategy, long, short);
    assert!(
        product == gmp_product(long, short),
        "{geometry:?}, {strategy:?}"
    );
    strategy
}

/// `a * b` by one transform that holds it.
fn whole(kernels: Kernels, transform: &Fft, a: &[u64], b: &[u64]) -> Vec<u64> {
    Convolver {
        transform,
        threads: 1,
    }
    .product(kernels, Strategy::Whole, a, b)
}

#[test]
fn products_of_every_strategy_are_exact() {
    let (rng, mut counts) = (&mut Rng::with_seed(1), [0; 3]);
    for set in each_set() {
        for round in 0..600 {
            let threads = if round % 5 == 0 { 2 } else { 1 };
            let most = [60, 400, 3000][round % 3];
            let (one, other) = (rng.usize(1..most), rng.usize(1..most));
            let (long, short) = (
                any_limbs(rng, one.max(other)),
                any_limbs(rng, one.min(other)),
            );
            let short = if round % 7 == 0 { &long } else { &short };
            counts[match check(set, threads, &long, short) {
                Strategy::Whole => 0,
                Strategy::Overhang => 1,
                Strategy::Pieces(_) => 2,
            }] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

#[test]
fn each_side_of_every_short_length_is_exact() {
    let rng = &mut Rng::with_seed(2);
    for (kernels, passes) in each_set() {
        for geometry in &passes.lengths().all[..16] {
            for (len, kind) in
                (geometry.limbs() - 1..).zip([Kind::Ones; 3].into_iter().chain(Kind::ALL))
            {
                let (a, b) = (kind.limbs(rng, len.div_ceil(2)), kind.limbs(rng, len / 2));
                check((kernels, passes), 1, &a, &b);
            }
        }
    }
}

#[test]
fn residues_modulo_a_power_plus_one_are_exact() {
    let rng = &mut Rng::with_seed(3);
    for (kernels, passes) in each_set() {
        for min_len in [1, 70, 81, 130, 333, 1000] {
            let geometry = passes.lengths().negacyclic(min_len).unwrap();
            let (len, transform, threads) =
                (geometry.limbs(), &Fft { passes, geometry }, 1 + min_len % 2);
            assert_eq!(passes.lengths().negacyclic_of(len), Some(geometry));
            let on = Convolver { transform, threads };
            let power = Integer::from(1) << (64 * len);
            // With these the residue is 0, 1, or -1, which is the power itself.
            let edges = [
                0.into(),
                1.into(),
                power.clone() - 1,
                power.clone(),
                power.clone() + 1,
                power.clone() >> 1,
            ];
            let mut operands = Vec::from(edges.map(|edge: Integer| from_gmp(&edge, len + 1)));
            operands.extend([1, len - 1, len, len + 1, 2 * len].map(|len| any_limbs(rng, len)));
            operands.extend([vec![], vec![2], Kind::Ones.limbs(rng, 2 * len)]);
            for a in &operands {
                let prepared = on.prepared(kernels, a);
                for b in &operands {
                    let expected = to_gmp(a) * to_gmp(b) % (power.clone() + 1);
                    let residue = on.residue(kernels, a, Other::of(a, b));
                    assert!(to_gmp(&residue) == expected, "{geometry:?}");
                    assert!(on.residue(kernels, b, Other::Prepared(&prepared, a.len())) == residue);
                }
            }
        }
    }
}

/// Another set's passes, noting how far from an integer the coefficients come out.
struct Watched {
    passes: &'static dyn Passes,
    /// The bits of the greatest distance.
    error: AtomicU64,
}

impl Passes for Watched {
    fn lengths(&self) -> &'static Lengths {
        self.passes.lengths()
    }
    fn unpack(&self, roots: Roots, source: &Source, first: usize, parts: &mut [&mut [u64]]) {
        self.passes.unpack(roots, source, first, parts);
    }
    fn forward(&self, roots: Roots, node: usize, parts: &mut [&mut [u64]]) {
        self.passes.forward(roots, node, parts);
    }
    fn inverse(&self, roots: Roots, node: usize, parts: &mut [&mut [u64]]) {
        self.passes.inverse(roots, node, parts);
    }
    fn forward_block(&self, roots: Roots, node: usize, block: &[u64], leaves: &mut [u64]) {
        self.passes.forward_block(roots, node, block, leaves);
    }
    fn multiply(&self, roots: Roots, node: usize, leaves: &mut [u64], others: Option<&[u64]>) {
        self.passes.multiply(roots, node, leaves, others);
    }
    fn inverse_block(&self, roots: Roots, node: usize, leaves: &mut [u64], block: &mut [u64]) {
        self.passes.inverse_block(roots, node, leaves, block);
    }
    fn pack(
        &self,
        values: &[u64],
        half: Half,
        levels: u32,
        bits: usize,
        carry: i64,
        out: &mut [u8],
    ) -> i64 {
        let scaled = values
            .iter()
            .map(|&word| f64::from_bits(word) / f64::from(1 << levels));
        let error = scaled
            .map(|value| (value - value.round()).abs())
            .fold(0.0, f64::max);
        self.error.fetch_max(error.to_bits(), Ordering::Relaxed);
        self.passes.pack(values, half, levels, bits, carry, out)
    }
}

/// `len` limbs whose digit `j` is as near `level(j) * 2^(bits - 1)` as the bit under it allows.
fn with_digits(len: usize, bits: usize, level: impl Fn(usize) -> f64) -> Vec<u64> {
    let (mut limbs, half) = (vec![0; len + 1], 1i64 << (bits - 1));
    for j in 0..(64 * len).div_ceil(bits) {
        let digit = ((level(j) * half as f64) as i64).clamp(-half, half - 1);
        let field = ((digit & (2 * half - 1)) as u128) << (j * bits % 64);
        limbs[j * bits / 64] |= field as u64;
        limbs[j * bits / 64 + 1] |= (field >> 64) as u64;
    }
    limbs.truncate(len);
    limbs
}

#[test]
fn the_worst_operands_stay_under_the_bound_at_every_length() {
    for (kernels, passes) in each_set() {
        let watched = &*Box::leak(Box::new(Watched {
            passes,
            error: 0.into(),
        }));
        for (index, &geometry) in passes.lengths().all.iter().enumerate() {
            let Geometry { bits, error, .. } = geometry;
            // A tone at a root of the modulus puts all its weight in one leaf.
            let tone = |j| {
                (core::f64::consts::FRAC_PI_2 * 21.0 * j as f64 / geometry.points() as f64).cos()
            };
            let levels: [&dyn Fn(usize) -> f64; 5] =
                [&|_| 1.0, &|_| -1.0, &|j| [1.0, -1.0][j % 2], &tone, &|j| {
                    tone(j).signum()
                }];
            // The long transforms take the kinds in turn.
            let kinds = if geometry.levels < 12 {
                0..5
            } else {
                index % 5..index % 5 + 1
            };
            for level in &levels[kinds] {
                let a = with_digits(geometry.limbs() / 2, bits, level);
                let (b, fft) = (
                    a.clone(),
                    Fft {
                        passes: watched,
                        geometry,
                    },
                );
                let expected = gmp_product(&a, &a);
                for b in [&a, &b] {
                    assert!(whole(kernels, &fft, &a, b) == expected, "{geometry:?}");
                }
                let norms = (geometry.points() + 1) as f64 * 4f64.powi(bits as i32 - 1);
                let bound = norms * f64::from(error) / 100.0 / 2f64.powi(53);
                let seen = f64::from_bits(watched.error.swap(0, Ordering::Relaxed));
                assert!(
                    0.0 < seen && seen < bound && bound < 0.5,
                    "{seen} for {geometry:?}"
                );
            }
        }
    }
}

#[test]
#[should_panic(expected = "rounding could go wrong")]
fn digits_that_the_bound_does_not_cover_are_refused() {
    let passes = passes(Kernels::active());
    let mut geometry = passes.lengths().all[20];
    geometry.bits += 1;
    let a = vec![1; geometry.limbs() / 2];
    whole(Kernels::active(), &Fft { passes, geometry }, &a, &a);
}

/// The true roots come from square roots and products in units of `2^-200`, and not from pi.
#[test]
fn every_root_is_as_accurate_as_the_bound_assumes() {
    let one = Integer::from(1) << 200u32;
    let (mut cos, mut sin) = (Integer::new(), one.clone());
    for _ in 2..ANGLE_BITS {
        sin = (Integer::from(&one - &cos) << 199u32).sqrt();
        cos = (Integer::from(&one + &cos) << 199u32).sqrt();
    }
    let (mut exact, allowed) = (
        [one.clone(), Integer::new()],
        (one.clone() >> 54u32) + (one >> 60u32),
    );
    for angle in 0..1 << ANGLE_BITS {
        for (bits, exact) in root(angle).into_iter().zip(&exact) {
            let value = Integer::from_f64(f64::from_bits(bits) * 2f64.powi(200)).unwrap();
            assert!((value - exact).abs() < allowed, "angle {angle}");
        }
        let [re, im] = exact;
        exact = [
            (re.clone() * &cos - &im * &sin) >> 200u32,
            (re * &sin + im * &cos) >> 200u32,
        ];
    }
}
