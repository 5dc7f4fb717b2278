//! Entrants that multiply limb slices into a buffer: ours and GMP's.

use std::hint::black_box;
use std::time::Duration;

use benches::gmp;

use crate::entrant::{Answer, Entrant, Work, timed};
use crate::shape::Shape;

/// GMP's name in the tables.
pub const GMP: &str = "GMP";

/// `toomcook::mul_limbs`, on the threads of whichever pool times it.
pub fn ours(name: &str, shape: Shape) -> Entrant {
    multiplying(name, shape, toomcook::mul_limbs)
}

/// Any function with the signature of `mul_limbs`.
pub fn multiplying(
    name: &str,
    shape: Shape,
    mul: impl Fn(&mut [u64], &[u64], &[u64]) + Send + 'static,
) -> Entrant {
    repeating(name, shape, move |out, a, b, times| {
        // As in the peers' loops, each call finds the lengths anew, and so pays for its dispatch.
        let mut slices = (out, a, b.unwrap_or(a));
        for _ in 0..times {
            let (out, a, b) = black_box(&mut slices);
            mul(out, a, b);
        }
    })
}

/// `mpn_mul` or `mpn_sqr`.
pub fn gmp(shape: Shape) -> Entrant {
    repeating(GMP, shape, |out, a, b, times| match b {
        Some(b) => gmp::repeat_mul(out, a, b, times),
        None => gmp::repeat_square(out, a, times),
    })
}

fn repeating(
    name: &str,
    shape: Shape,
    repeat: impl Fn(&mut [u64], &[u64], Option<&[u64]>, u64) + Send + 'static,
) -> Entrant {
    let ((a, b), (long, short)) = (shape.operands(), shape.lens());
    let out = testkit::dirty(long + short);
    Entrant::new(name, Slices { out, a, b, repeat })
}

struct Slices<F> {
    out: Vec<u64>,
    a: Vec<u64>,
    b: Option<Vec<u64>>,
    repeat: F,
}

impl<F: Fn(&mut [u64], &[u64], Option<&[u64]>, u64) + Send> Work for Slices<F> {
    fn time(&mut self, times: u64) -> Duration {
        timed(|| (self.repeat)(&mut self.out, &self.a, self.b.as_deref(), times)).0
    }

    fn answer(&mut self) -> (Duration, Answer) {
        (self.time(1), Answer::limbs(&self.out))
    }
}
