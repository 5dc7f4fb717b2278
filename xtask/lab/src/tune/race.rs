//! Races between ways to multiply, and their operands.

use std::time::{Duration, Instant};

use toomcook::internal::Setup;
use toomcook::internal::measure::{self, Pace, repeat};

/// A turn is long enough for the clock, and short enough to see the same machine as its rivals.
const FINAL: Pace = Pace {
    turn: Duration::from_micros(40),
    total: Duration::from_millis(30),
    least_rounds: 5,
};
const HEAT: Pace = Pace {
    total: Duration::ZERO,
    least_rounds: 3,
    ..FINAL
};

/// A contestant this much slower than the best in the heat stays out of the final.
const HOPELESS: f64 = 1.4;

/// An idle core is deep asleep after this long, and takes longest to wake.
const REST: Duration = Duration::from_millis(3);
const RESTED: Pace = Pace {
    turn: Duration::ZERO,
    total: Duration::ZERO,
    least_rounds: 21,
};

/// The time of `run(contestant)` for each of `count` contestants, relative to the fastest.
pub fn race(count: usize, mut run: impl FnMut(usize)) -> Vec<f64> {
    let mut time = |contestant, calls| repeat(calls, || run(contestant));
    let mut times = measure::race(count, HEAT, &mut time).relative();
    let field = Vec::from_iter((0..count).filter(|&index| times[index] <= HOPELESS));
    if field.len() > 1 {
        let close = measure::race(field.len(), FINAL, |index, calls| time(field[index], calls));
        for (&index, time) in field.iter().zip(close.relative()) {
            times[index] = time;
        }
    }
    times
}

/// How many times faster `run(1)` is than `run(0)`, when each call follows a pause in which the
/// other cores go to sleep.
pub fn gain_after_rest(mut run: impl FnMut(usize)) -> f64 {
    let times = measure::race(2, RESTED, |contestant, calls| {
        let pause = Instant::now();
        while pause.elapsed() < REST {}
        repeat(calls, || run(contestant))
    });
    times.speed(1, 0)
}

/// Random limbs. The same length and `seed` always give the same.
pub fn limbs(len: usize, seed: u64) -> Vec<u64> {
    let mut rng = fastrand::Rng::with_seed(seed);
    Vec::from_iter((0..len).map(|_| rng.u64(..)))
}

/// Operands of one shape, and room for their product.
pub struct Product {
    out: Vec<u64>,
    a: Vec<u64>,
    /// `None` for a square.
    b: Option<Vec<u64>>,
}

impl Product {
    pub fn new(a_len: usize, b_len: Option<usize>) -> Product {
        Product {
            out: vec![0; a_len + b_len.unwrap_or(a_len)],
            a: limbs(a_len, 1),
            b: b_len.map(|len| limbs(len, 2)),
        }
    }

    /// The output and both operands.
    pub fn parts(&mut self) -> (&mut [u64], &[u64], &[u64]) {
        (&mut self.out, &self.a, self.b.as_ref().unwrap_or(&self.a))
    }

    pub fn run(&mut self, setup: &Setup<'_>) {
        let (out, a, b) = self.parts();
        setup.mul(out, a, b).expect("there is memory to tune in");
    }
}
