//! What `cargo xtask prove` needs of the FFT: its lengths, its roots, its terms, and whole runs.
//!
//! What leads to the tracing lanes is `#[inline]`, so that only that task compiles the FFT on them.

use alloc::vec;
use alloc::vec::Vec;

use digits::kernels::{KernelSet, Kernels};

pub use super::bound::{NARROWEST, WIDEST, is_exact};
pub use super::geometry::{Geometry, Lengths};
pub use super::kernels::traced::{Arithmetic, equations};
pub use super::roots::{ANGLE_BITS, root};

use super::Fft;
use super::geometry::radix;
use super::kernels::traced;
use super::roots::{ROOT_NODE, Roots};
use crate::pool::Workers;
use crate::transform::{Other, Second, Transform};

/// The radix of each step, from the root to the leaves.
pub fn radices(lanes: usize, levels: u32) -> Vec<usize> {
    let (mut radices, mut height) = (Vec::new(), levels - 2 * lanes.ilog2());
    while height > 0 {
        radices.push(radix(height));
        height -= radix(height).ilog2();
    }
    radices.extend([lanes; 2]);
    radices
}

/// Every root that a transform reads, after the node, radix and index for which it does.
pub fn roots_read(lanes: usize, levels: u32) -> Vec<([usize; 3], [u64; 2])> {
    let roots = Roots::new(lanes, levels).expect("a table is small");
    let (radices, mut first, mut all) = (radices(lanes, levels), ROOT_NODE, Vec::new());
    for (step, &radix) in radices.iter().enumerate() {
        for (node, index) in
            (first..2 * first).flat_map(|node| (0..radix - 1).map(move |i| (node, i)))
        {
            let value = if step + 1 < radices.len() {
                roots.of_step(node, radix, index)
            } else {
                let vectors = &roots.of_lanes(node / lanes, lanes)[2 * lanes * index..];
                [vectors[node % lanes], vectors[lanes + node % lanes]]
            };
            all.push(([node, radix, index], value));
        }
        first *= radix;
    }
    all
}

/// The coefficients of `a * b` before they are scaled and rounded, in this arithmetic. It squares
/// if they are the same slice.
#[inline]
pub fn coefficients(
    arithmetic: Arithmetic,
    lanes: usize,
    geometry: Geometry,
    a: &[u64],
    b: &[u64],
) -> Vec<[u64; 2]> {
    let workers = Workers {
        kernels: Kernels::new(KernelSet::Portable).expect("every CPU has it"),
        pool: None,
        threads: 1,
    };
    let passes = traced::passes(arithmetic, lanes);
    let (fft, mut out) = (Fft { passes, geometry }, vec![0; geometry.limbs()]);
    let mut scratch = vec![0; fft.scratch_len(1, Second::Distinct)];
    (fft.run(workers, &mut out, a, Other::of(a, b), &mut scratch)).expect("a table is small");
    let at = |k: usize| [0, lanes].map(|part| scratch[k / lanes * 2 * lanes + k % lanes + part]);
    (0..geometry.points()).map(at).collect()
}
