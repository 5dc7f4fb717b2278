//! The automatic multiplier, and each transform on its own.

use digits::kernels::Kernels;
use testkit::{Kind, Rng, any_limbs};
use toomcook_core::internal::{Method, MethodThresholds, Setup};

use crate::{big, kernel_sets, written};

/// Past a short length the oracle is too slow under an emulator, and residues take its place.
#[track_caller]
fn check(setup: Setup, a: &[u64], b: &[u64]) {
    let product = written(a.len() + b.len(), |out| setup.mul(out, a, b).unwrap());
    let (product, x, y) = (big(&product), big(a), big(b));
    let exact = match a.len().min(b.len()) {
        ..500 => product == x * y,
        _ => [u64::MAX - 58, u64::MAX - 82]
            .iter()
            .all(|prime| &product % prime == (&x % prime) * (&y % prime) % prime),
    };
    assert!(exact, "{:?}: {} by {}", setup.kernels, a.len(), b.len());
}

/// `len` limbs whose balanced digits of `bits` bits are all nearly the most negative. Their
/// products have the largest sums, and so the largest rounding errors.
fn extreme_digits(len: usize, bits: usize) -> Vec<u64> {
    let mut limbs = vec![0; len];
    for bit in (bits - 1..64 * len).step_by(bits) {
        limbs[bit / 64] |= 1 << (bit % 64);
    }
    limbs
}

/// Runs `test` with `method` for every product from 16 limbs on.
fn forcing(kernels: Kernels, method: Method, test: impl FnOnce(Setup)) {
    let row = [(16, method)];
    let thresholds = MethodThresholds {
        squares: &row,
        products: [&row; _],
        ..*MethodThresholds::of(kernels.set())
    };
    test(Setup::with_thresholds(kernels, &thresholds));
}

/// Lengths from 16 to `most`, each `1 / step` above the last.
fn ladder(step: usize, most: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(16), move |len| Some(len + len / step))
        .take_while(move |&len| len <= most)
}

fn check_ladder(setup: Setup, lens: impl Iterator<Item = usize>) {
    let mut rng = Rng::with_seed(3);
    for len in lens {
        let other_len = rng.usize(len..if len < 500 { 10 * len } else { 2 * len });
        let (a, b) = (Kind::Random.limbs(&mut rng, len), vec![u64::MAX; len]);
        check(setup, &a, &a);
        check(setup, &b, &b.clone());
        check(setup, &a, &Kind::Random.limbs(&mut rng, other_len));
        check(setup, &a, &any_limbs(&mut rng, len));
    }
}

#[test]
fn automatic_products_are_exact() {
    for kernels in kernel_sets() {
        check_ladder(Setup::new(kernels), ladder(12, 1500));
    }
}

#[test]
fn both_transforms_are_exact() {
    for kernels in kernel_sets() {
        for method in [Method::Fft, Method::Ntt] {
            forcing(kernels, method, |on| check_ladder(on, ladder(4, 2500)));
        }
    }
}

#[test]
fn the_fft_is_exact_on_the_largest_digits() {
    for kernels in kernel_sets() {
        forcing(kernels, Method::Fft, |on| {
            let short = ladder(3, 2000).flat_map(|len| (16..=20).map(move |bits| (len, bits)));
            for (len, bits) in short.chain([(15_000, 15), (70_000, 14)]) {
                let a = extreme_digits(len, bits);
                check(on, &a, &a);
            }
        });
    }
}

#[test]
fn a_product_past_the_longest_fft_is_exact() {
    let mut rng = Rng::with_seed(4);
    let [a, b] = [90_000, 80_000].map(|len| Kind::Random.limbs(&mut rng, len));
    check(Setup::active(), &a, &b);
}

#[test]
#[cfg(target_os = "linux")]
#[cfg(any(target_arch = "x86", target_arch = "aarch64"))]
#[allow(unsafe_code)]
fn the_rounding_mode_changes_no_product() {
    unsafe extern "C" {
        fn fesetround(mode: i32) -> i32;
    }
    let shift = if cfg!(target_arch = "x86") { 10 } else { 22 };
    let a = Kind::Random.limbs(&mut Rng::with_seed(5), 600);
    // The last is the default.
    for mode in [1, 2, 3, 0] {
        // SAFETY: this thread does no arithmetic on floats but the library's, which is guarded.
        assert_eq!(unsafe { fesetround(mode << shift) }, 0);
        for method in [Method::Fft, Method::Ntt] {
            forcing(Kernels::active(), method, |on| check(on, &a, &a));
        }
    }
}
