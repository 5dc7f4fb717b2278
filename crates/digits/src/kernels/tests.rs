//! Every kernel against GMP, with each slice flush against an inaccessible page, since no
//! sanitizer sees into assembly or masked vector loads.

use std::vec::Vec;

use rug::Integer;
use testkit::{Kind, Rng, any_limbs, dirty, from_gmp, gmp_product, to_gmp};

use super::avx512::{product_scanning, radix52, unrolled};
use super::generic::Product;
use super::generic::reduced_radix::TILE;
use super::{Kernels, mul_if_small};
use crate::arch::Twin;

/// Limbs between two inaccessible pages.
struct Guarded {
    pages: region::Allocation,
}

/// Where a slice lies: against either guard, or some limbs in, for every alignment.
#[derive(Clone, Copy, Debug)]
enum Placement {
    Low(usize),
    High,
}

impl Guarded {
    const LIMBS: usize = 1 << 13;

    fn new() -> Guarded {
        let (page, bytes) = (region::page::size(), Self::LIMBS * 8);
        let pages = region::alloc(bytes + 2 * page, region::Protection::NONE).unwrap();
        // SAFETY: the range is inside the allocation, which nothing else uses.
        unsafe {
            region::protect(
                pages.as_ptr::<u8>().add(page),
                bytes,
                region::Protection::READ_WRITE,
            )
        }
        .unwrap();
        Guarded { pages }
    }

    fn all(&mut self) -> &mut [u64] {
        // SAFETY: these limbs were made accessible, are zero at first, and are borrowed with `self`.
        unsafe {
            let start = self.pages.as_mut_ptr::<u8>().add(region::page::size());
            core::slice::from_raw_parts_mut(start.cast(), Self::LIMBS)
        }
    }

    /// Runs `work` on a copy of `limbs`, checks that their neighbours are intact, and returns them.
    fn with(&mut self, place: Placement, limbs: &[u64], work: impl FnOnce(&mut [u64])) -> Vec<u64> {
        let start = match place {
            Placement::Low(offset) => offset,
            Placement::High => Self::LIMBS - limbs.len(),
        };
        let (all, end) = (self.all(), start + limbs.len());
        let margins = (start.saturating_sub(16)..start).chain(end..Self::LIMBS.min(end + 16));
        margins.clone().for_each(|i| all[i] = i as u64);
        all[start..end].copy_from_slice(limbs);
        work(&mut all[start..end]);
        assert!(
            margins.into_iter().all(|i| all[i] == i as u64),
            "a kernel wrote past its slice"
        );
        all[start..end].to_vec()
    }
}

/// Guarded room for an output and two inputs.
struct Bench([Guarded; 3], Rng);

impl Bench {
    fn new() -> Bench {
        Bench(
            [Guarded::new(), Guarded::new(), Guarded::new()],
            Rng::with_seed(1),
        )
    }

    /// Asserts that `kernel` turns `out` into `expected`, wherever the slices lie.
    #[track_caller]
    fn check(
        &mut self,
        [out, a, b]: [&[u64]; 3],
        expected: &[u64],
        kernel: impl Fn(&mut [u64], &[u64], &[u64]),
    ) {
        let inside = [(); 3].map(|()| Placement::Low(self.1.usize(..8)));
        let [for_out, for_a, for_b] = &mut self.0;
        for places in [[Placement::Low(0); 3], [Placement::High; 3], inside] {
            let found = for_out.with(places[0], out, |out| {
                for_a.with(places[1], a, |a| {
                    drop(for_b.with(places[2], b, |b| kernel(out, a, b)))
                });
            });
            assert!(
                found == expected,
                "lengths {} and {} at {places:?}",
                a.len(),
                b.len()
            );
        }
    }

    /// The same for a pass whose limbs and returned limb together are `value`, or `value` plus
    /// that many borrows.
    #[track_caller]
    fn check_pass(
        &mut self,
        slices: [&[u64]; 3],
        value: Integer,
        pass: impl Fn(&mut [u64], &[u64], &[u64]) -> u64,
    ) {
        let len = slices[0].len();
        let carry = Integer::from(&value >> (64 * len)).abs();
        let expected = from_gmp(&value.keep_bits(64 * len as u32), len);
        self.check(slices, &expected, |out, a, b| {
            assert_eq!(pass(out, a, b), carry)
        });
    }
}

#[test]
fn linear_passes_match_gmp() {
    let (mut bench, rng) = (Bench::new(), &mut Rng::with_seed(2));
    for k in Kernels::available() {
        for len in (0..=80).flat_map(|len| [len; 8]) {
            let (a, b, out) = (&any_limbs(rng, len), &any_limbs(rng, len), &dirty(len));
            let (x, y, f, bits) = (
                || to_gmp(a),
                || to_gmp(b),
                any_limbs(rng, 1)[0],
                rng.u32(1..64),
            );
            bench.check_pass([out, a, b], x() + y(), |out, a, b| k.add(out, a, b));
            bench.check_pass([a, b, b], x() + y(), |acc, b, _| k.add_assign(acc, b));
            bench.check_pass([out, a, b], x() - y(), |out, a, b| k.sub(out, a, b));
            bench.check_pass([a, b, b], x() - y(), |acc, b, _| k.sub_assign(acc, b));
            bench.check_pass([a, b, b], y() - x(), |acc, b, _| k.sub_from(acc, b));
            bench.check_pass([out, a, b], x() * f, |out, a, _| k.mul_limb(out, a, f));
            bench.check_pass([a, b, b], x() * f + !f, |acc, _, _| {
                k.mul_limb_assign(acc, f, !f)
            });
            bench.check_pass([a, b, b], x() + y() * f, |acc, b, _| {
                k.add_mul_limb(acc, b, f)
            });
            bench.check_pass([a, b, b], x() - y() * f, |acc, b, _| {
                k.sub_mul_limb(acc, b, f)
            });
            bench.check_pass([out, a, b], x() << bits, |out, a, _| k.shl(out, a, bits));
            bench.check_pass([a, b, b], x() << bits, |acc, _, _| k.shl_assign(acc, bits));

            let shifted = from_gmp(&(x() << (64 - bits)), len + 1);
            let (lost, kept) = (shifted[0], &shifted[1..]);
            bench.check([out, a, b], kept, |out, a, _| {
                assert_eq!(k.shr(out, a, bits), lost)
            });
            bench.check([a, b, b], kept, |acc, _, _| {
                assert_eq!(k.shr_assign(acc, bits), lost)
            });

            for divisor in [1, 3, 7, 15, 255, u64::MAX, f | 1] {
                let multiple = &gmp_product(a, &[divisor])[..len];
                bench.check([multiple, b, b], a, |acc, _, _| {
                    k.div_exact_assign(acc, divisor)
                });
            }
        }
    }
}

/// Every pair of lengths up to `dense`, and the edges of a tile.
fn check_products(
    dense: usize,
    mul: impl Fn(&mut [u64], &[u64], &[u64]),
    square: impl Fn(&mut [u64], &[u64]),
) {
    let (mut bench, rng) = (Bench::new(), &mut Rng::with_seed(3));
    let pairs = (1..=dense).flat_map(|long| (1..=long).map(move |short| (long, short)));
    let edges = [
        (TILE, TILE),
        (TILE, 32),
        (TILE + 1, 9),
        (2 * TILE, 3),
        (2 * TILE + 1, 100),
        (190, 189),
    ];
    for (long, short) in pairs.chain(edges) {
        let kinds = [
            Kind::Random,
            Kind::Ones,
            Kind::ALL[rng.usize(2..Kind::ALL.len())],
        ];
        for kind in kinds {
            let (a, b) = (&kind.limbs(rng, long), &kind.limbs(rng, short));
            bench.check([&dirty(long + short), a, b], &gmp_product(a, b), &mul);
            if long == short {
                bench.check([&dirty(2 * long), a, a], &gmp_product(a, a), |out, a, _| {
                    square(out, a)
                });
            }
        }
    }
}

#[test]
fn base_case_matches_gmp() {
    for k in Kernels::available() {
        check_products(80, |out, a, b| k.mul(out, b, a), |out, a| k.square(out, a));
    }
}

/// Random limbs hardly ever send a carry far. These do, in every combination.
/// Neighbouring 48-bit digits multiply to an odd multiple of `2^47`, so every rounding is a tie.
#[test]
fn rounding_ties_match_gmp() {
    let number = |digits: [u64; 2], len: usize| {
        let digit = |index: usize| Integer::from(digits[index % 2]) << (48 * index);
        from_gmp(&(0..len * 4 / 3).map(digit).sum(), len)
    };
    let digits = [1 << 23, 3 << 23, 1 << 24, (1 << 48) - (1 << 24)];
    let pairs = digits
        .into_iter()
        .flat_map(|even| digits.map(|odd| [even, odd]));
    for (k, [even, odd]) in Kernels::available().flat_map(|k| pairs.clone().map(move |p| (k, p))) {
        for len in [32, 48, 51, 96, 201] {
            let (a, mut out) = (number([even, odd], len), dirty(2 * len));
            k.square(&mut out, &a);
            assert!(out == gmp_product(&a, &a), "{even} and {odd} in {len}");
            for b in [a.clone(), number([odd, even], len), number([odd; 2], len)] {
                k.mul(&mut out, &a, &b);
                assert!(out == gmp_product(&a, &b), "{even} and {odd} in {len}");
            }
        }
    }
}

#[test]
fn short_squares_of_extreme_limbs_match_gmp() {
    const HALF: u64 = 1 << 63;
    const LIMBS: [u64; 8] = [0, 1, 2, HALF - 1, HALF, HALF + 1, u64::MAX - 1, u64::MAX];
    for kernels in Kernels::available() {
        for len in 1..=5 {
            for choice in 0..1usize << (3 * len) {
                let a: Vec<u64> = (0..len).map(|i| LIMBS[choice >> (3 * i) & 7]).collect();
                let mut out = dirty(2 * len);
                kernels.square(&mut out, &a);
                assert_eq!(out, gmp_product(&a, &a), "{}: {a:x?}", kernels.set());
            }
        }
    }
}

#[test]
fn only_short_operands_with_an_output_to_fit_count_as_small() {
    let rng = &mut Rng::with_seed(6);
    for (a_len, b_len) in (0..=18).flat_map(|a_len| (0..=18).map(move |b_len| (a_len, b_len))) {
        // One operand starts the other, so that equal lengths make a square, and only they do.
        let limbs = Kind::Random.limbs(rng, 18);
        let (a, b) = (&limbs[..a_len], &limbs[..b_len]);
        for out_len in (a_len + b_len).saturating_sub(1)..=a_len + b_len + 1 {
            let mut out = dirty(out_len);
            let short = [a_len, b_len].iter().all(|len| (1..=16).contains(len));
            let done = mul_if_small(&mut out, a, b);
            assert_eq!(done, short && out_len == a_len + b_len);
            assert!(
                out == if done {
                    gmp_product(a, b)
                } else {
                    dirty(out_len)
                }
            );
        }
    }
}

#[test]
fn base_case_takes_empty_operands_and_those_past_a_tile() {
    let (mut bench, rng) = (Bench::new(), &mut Rng::with_seed(4));
    for k in Kernels::available() {
        for (a_len, b_len) in [(0, 0), (0, 5), (5, 0), (TILE + 1, TILE + 1)] {
            let (a, b) = (
                &Kind::Random.limbs(rng, a_len),
                &Kind::Random.limbs(rng, b_len),
            );
            let out = &dirty(a_len + b_len);
            bench.check([out, a, b], &gmp_product(a, b), |out, a, b| {
                k.mul(out, a, b)
            });
            bench.check(
                [&dirty(2 * a_len), a, a],
                &gmp_product(a, a),
                |out, a, _| k.square(out, a),
            );
        }
    }
}

#[test]
fn avx512_logic_holds_on_the_plain_twin() {
    check_products(
        30,
        // SAFETY: the twin needs no feature, and the lengths are as the kernel wants them.
        |out, a, b| unsafe { product_scanning::mul::<Twin>(out.as_mut_ptr(), a, b) },
        // SAFETY: likewise.
        |out, a| unsafe { product_scanning::square::<Twin>(out.as_mut_ptr(), a) },
    );
    let (mut bench, rng) = (Bench::new(), &mut Rng::with_seed(5));
    let in_registers = [
        (8, 8, unrolled::mul::<Twin, 2, 12> as Product),
        (13, 6, unrolled::mul::<Twin, 2, 8>),
        (16, 16, unrolled::mul::<Twin, 3, 20>),
    ];
    for (long, short, product) in in_registers {
        for kind in Kind::ALL {
            let (a, b) = (&kind.limbs(rng, long), &kind.limbs(rng, short));
            // SAFETY: the routine is for these lengths, and `out` fits.
            bench.check(
                [&dirty(long + short), a, b],
                &gmp_product(a, b),
                |out, a, b| unsafe { product(out.as_mut_ptr(), a, b) },
            );
        }
    }
    for (len, kind) in (14..=19).flat_map(|len| Kind::ALL.map(|kind| (len, kind))) {
        let a = &kind.limbs(rng, len);
        // SAFETY: these lengths take three vectors, and `out` fits.
        bench.check(
            [&dirty(2 * len), a, a],
            &gmp_product(a, a),
            |out, a, _| unsafe { unrolled::square::<Twin, 3>(out.as_mut_ptr(), a) },
        );
    }
    for len in (0..40).flat_map(|len| [len; 8]) {
        let slices = [&dirty(len)[..], &any_limbs(rng, len), &any_limbs(rng, len)];
        let (x, y) = (|| to_gmp(slices[1]), || to_gmp(slices[2]));
        let passes = [
            radix52::add_or_sub::<Twin, false>,
            radix52::add_or_sub::<Twin, true>,
        ];
        for (pass, value) in passes.into_iter().zip([x() + y(), x() - y()]) {
            // SAFETY: each slice has `len` limbs.
            bench.check_pass(slices, value, |out, a, b| unsafe {
                pass(out.as_mut_ptr(), a.as_ptr(), b.as_ptr(), len)
            });
        }
    }
}

#[test]
#[should_panic = "differ in length"]
fn slices_of_unequal_length_are_refused() {
    Kernels::active().add_assign(&mut [0; 3], &[0; 4]);
}
