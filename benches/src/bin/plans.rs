//! Derived plans against GMP's hand-written Toom variants: `cargo xtask bench --plans`.
//!
//! Those variants make their pointwise products by `mpn_mul_n` and `mpn_mul`. This program defines
//! both as ours, so that only the linear work differs. That is why it stands apart from the
//! comparison, which needs GMP's own.

#![allow(unsafe_code)]

use std::hint::black_box;
use std::slice::{from_raw_parts, from_raw_parts_mut};
use std::time::Duration;

use benches::operand;
use gmp_mpfr_sys as _;
use toomcook::internal::measure::{Pace, race, repeat};
use toomcook::{Integer, Multiplier, Natural};

/// `(out, x, x_len, y, y_len, scratch)`
type Variant = unsafe extern "C" fn(*mut u64, *const u64, usize, *const u64, usize, *mut u64);

macro_rules! variants {
    ($($name:ident $x_parts:literal $y_parts:literal,)*) => {
        unsafe extern "C" {
            $(fn $name(out: *mut u64, x: *const u64, x_len: usize, y: *const u64, y_len: usize, scratch: *mut u64);)*
        }
        const VARIANTS: &[(usize, usize, Variant)] = &[$(($x_parts, $y_parts, $name)),*];
    };
}
variants! {
    __gmpn_toom32_mul 3 2,
    __gmpn_toom42_mul 4 2,
    __gmpn_toom43_mul 4 3,
    __gmpn_toom53_mul 5 3,
    __gmpn_toom54_mul 5 4,
    __gmpn_toom63_mul 6 3,
}

/// The limbs of a chunk, and the target.
const CHUNKS: [(usize, f64); 2] = [(23, 1.0), (90, 1.05)];

const PACE: Pace = Pace {
    turn: Duration::from_micros(500),
    total: Duration::from_millis(100),
    least_rounds: 7,
};

/// # Safety
/// That of `mpn_mul` in GMP's manual.
#[unsafe(export_name = "__gmpn_mul")]
unsafe extern "C" fn mul(
    out: *mut u64,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
) -> u64 {
    // SAFETY: these are the caller's arrays.
    let (out, a, b) = unsafe {
        (
            from_raw_parts_mut(out, a_len + b_len),
            from_raw_parts(a, a_len),
            from_raw_parts(b, b_len),
        )
    };
    toomcook::mul_limbs(out, a, b);
    out[out.len() - 1]
}

/// # Safety
/// That of `mpn_mul_n` in GMP's manual.
#[unsafe(export_name = "__gmpn_mul_n")]
unsafe extern "C" fn mul_n(out: *mut u64, a: *const u64, b: *const u64, len: usize) {
    // SAFETY: the contract is the same.
    unsafe { mul(out, a, len, b, len) };
}

/// Our speed over GMP's, for one step on full chunks. Both allocate the result.
fn speed(
    (x_parts, y_parts, variant): (usize, usize, Variant),
    chunk_len: usize,
) -> anyhow::Result<f64> {
    let (x, y) = (
        operand(x_parts * chunk_len, 1),
        operand(y_parts * chunk_len, 2),
    );
    let mut scratch = vec![0; 16 * (x.len() + y.len())];
    let mut by_hand = || {
        let mut out = Vec::with_capacity(x.len() + y.len());
        // SAFETY: the lengths suit the split, scratch is ample, and the variant writes all of `out`.
        unsafe {
            variant(
                out.as_mut_ptr(),
                x.as_ptr(),
                x.len(),
                y.as_ptr(),
                y.len(),
                scratch.as_mut_ptr(),
            );
            out.set_len(x.len() + y.len());
        }
        out
    };
    let multiplier = Multiplier::new(format!("{x_parts},{y_parts}").parse()?)?.depth(1);
    let [x, y] = [&x, &y].map(|limbs| Integer::from(Natural::from_limbs(limbs.clone())));
    let agree = *multiplier.mul(&x, &y)?.magnitude() == Natural::from_limbs(by_hand());
    anyhow::ensure!(
        agree,
        "split {x_parts},{y_parts} gives another product than GMP"
    );
    let times = race(2, PACE, |contestant, calls| match contestant {
        0 => repeat(calls, || _ = black_box(multiplier.mul(&x, &y))),
        _ => repeat(calls, || _ = black_box(by_hand())),
    });
    Ok(times.speed(0, 1))
}

fn main() -> anyhow::Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1);
    pool.use_current_thread().build_global()?;
    let set = digits::kernels::Kernels::active().set();
    println!("**Derived plans.** Speed over GMP's hand-written variants, on our {set} products.\n");
    let splits = String::from_iter(VARIANTS.iter().map(|(x, y, _)| format!(" {x},{y} |")));
    println!(
        "| limbs in a chunk |{splits} target |\n|--:|{}--:|",
        "--:|".repeat(VARIANTS.len())
    );
    for (chunk_len, target) in CHUNKS {
        print!("| {chunk_len} |");
        for &variant in VARIANTS {
            print!(" {:.2} |", speed(variant, chunk_len)?);
        }
        println!(" {target} |");
    }
    Ok(())
}
