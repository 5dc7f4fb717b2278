//! Products on GMP's terms: on the calling thread unless asked, and fatal when memory runs out.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{env, process};

use toomcook_core::internal::{ALWAYS_BASE_BELOW, Fallible, Setup};

static THREADS_ASKED_FOR: AtomicBool = AtomicBool::new(false);

/// The environment is read once, before the program has a thread that could change it.
#[used]
#[unsafe(link_section = ".init_array")]
static AT_LOAD: extern "C" fn() = {
    extern "C" fn read_environment() {
        let count = env::var("RAYON_NUM_THREADS");
        let asked = count.is_ok_and(|count| count.parse::<usize>().is_ok_and(|count| count != 1));
        THREADS_ASKED_FOR.store(asked, Relaxed);
        // This reads `TOOMCOOK_KERNEL`.
        Setup::active();
    }
    read_environment
};

#[inline(always)]
pub fn mul(out: &mut [u64], a: &[u64], b: &[u64]) {
    #[inline(never)]
    fn large(out: &mut [u64], a: &[u64], b: &[u64]) {
        or_abort(setup().mul(out, a, b));
    }
    match out.len() < ALWAYS_BASE_BELOW {
        true => toomcook_core::mul_limbs(out, a, b),
        false => large(out, a, b),
    }
}

/// `out = a * b` modulo `B^out.len() - 1`. Only a zero operand gives zero; any other multiple of
/// the modulus comes out as the modulus itself.
pub fn mul_wrapped(out: &mut [u64], a: &[u64], b: &[u64]) {
    if out.len() == a.len() + b.len() {
        return mul(out, a, b);
    }
    let is_zero = |limbs: &[u64]| limbs.iter().all(|&limb| limb == 0);
    if is_zero(a) || is_zero(b) {
        return out.fill(0);
    }
    or_abort(setup().run(|cx| cx.multiplier.mul_wrapped(cx, out, a, b)));
    if is_zero(out) {
        out.fill(u64::MAX);
    }
}

fn setup() -> Setup<'static> {
    match THREADS_ASKED_FOR.load(Relaxed) {
        true => Setup::active(),
        false => Setup::active().serial(),
    }
}

/// GMP's functions cannot report an error, and its own allocator aborts too.
#[inline(always)]
fn or_abort(outcome: Fallible) {
    #[cold]
    fn abort() -> ! {
        let _ = io::stderr().write_all(b"libtoomcook_gmp: not enough memory for a product\n");
        process::abort()
    }
    if outcome.is_err() {
        abort();
    }
}
