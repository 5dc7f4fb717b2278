//! The speed that we ask of ourselves, by size and kernel set.

use std::fmt;

use digits::kernels::KernelSet::{self, Avx2, Avx512, Portable};
use serde::Serialize;

use crate::entrant::OURS;
use crate::peers::NUM_BIGINT;
use crate::race::Times;
use crate::slices::GMP;

/// A bound on a figure, and whether the figure keeps it.
#[derive(Serialize)]
pub struct Target {
    pub wanted: String,
    pub measured: f64,
    pub met: bool,
}

impl Target {
    pub fn at_least(bound: f64, unit: &str, measured: f64) -> Target {
        let (wanted, met) = (format!("≥ {bound} {unit}"), measured >= bound);
        Target {
            wanted,
            measured,
            met,
        }
    }

    pub fn at_most(bound: f64, unit: &str, measured: f64) -> Target {
        let (wanted, met) = (format!("≤ {bound} {unit}"), measured <= bound);
        Target {
            wanted,
            measured,
            met,
        }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = if self.met { "met" } else { "MISSED" };
        write!(f, "{}: {verdict}", self.wanted)
    }
}

/// Our speed relative to whichever other entrant comes nearest, GMP included.
pub fn over_fastest_peer(times: &Times) -> f64 {
    let peers = times.names().filter(|&name| name != OURS);
    peers
        .map(|peer| times.speed(OURS, peer))
        .fold(f64::INFINITY, f64::min)
}

/// The targets of a product whose shorter operand has `len` limbs.
pub fn product(set: KernelSet, len: usize, times: &Times) -> Vec<Target> {
    let over =
        |peer: &str, bound| Target::at_least(bound, &format!("x {peer}"), times.speed(OURS, peer));
    if set == Portable {
        let raced = times.names().find(|&name| name == NUM_BIGINT);
        return Vec::from_iter(raced.map(|peer| over(peer, 1.0)));
    }
    let over_gmp = match (set, len) {
        (Avx512, 32..=2048) => Some(1.5),
        (Avx512, 4096..) => Some(4.0),
        (Avx2, 32..=2048) => Some(0.9),
        (Avx2, 4096..) => Some(2.0),
        _ => None,
    };
    let goal = if set == Avx512 && len >= 32 { 2.0 } else { 1.0 };
    let mut targets = Vec::from_iter(over_gmp.map(|bound| over(GMP, bound)));
    targets.push(Target::at_least(
        goal,
        "x fastest peer",
        over_fastest_peer(times),
    ));
    targets
}

/// The least speed, relative to rug's, of a workload on `len` limbs.
pub fn workload(set: KernelSet, len: usize) -> Option<f64> {
    match (set, len) {
        (Portable, _) | (_, ..10) => None,
        (Avx512, ..10_000) => Some(1.0),
        (Avx512, _) => Some(2.5),
        (Avx2, ..10_000) => Some(0.9),
        (Avx2, _) => Some(1.5),
    }
}

/// The least speed of `&a * &b`, relative to rug's.
pub fn operator(set: KernelSet, _len: usize) -> Option<f64> {
    (set != Portable).then_some(1.0)
}
