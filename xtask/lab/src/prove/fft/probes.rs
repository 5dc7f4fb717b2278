//! Probes into the FFT: its steps, the roots that it reads, its digits, and whole runs.

use digits::kernels::{KernelSet, Kernels};
use toomcook_core::internal::fft::Fft;
use toomcook_core::internal::fft::geometry::{Geometry, LEAST_LEVELS, radix};
use toomcook_core::internal::fft::kernels::{Source, WINDOW, passes};
use toomcook_core::internal::fft::roots::{ROOT_NODE, Roots};
use toomcook_core::internal::{Other, Second, Transform, Workers};

use super::symbolic::{self, Arithmetic};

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

/// The `2 * points` digits that these kernels make of `limbs`, with `carry` added to the lowest.
pub fn digits(kernels: Kernels, bits: usize, points: usize, limbs: &[u64], carry: i8) -> Vec<f64> {
    let passes = passes(kernels);
    let lanes = passes.lengths().lanes;
    let roots = Roots::new(lanes, LEAST_LEVELS).expect("a table is small");
    let padded = [&[0], limbs, &[0; WINDOW / 8]].concat();
    let bytes = &Vec::from_iter(padded.iter().flat_map(|limb| limb.to_le_bytes()));
    let source = Source {
        bytes,
        bits,
        carry,
        points,
    };
    // A step of radix 1 has no butterfly.
    let mut values = vec![0; 2 * points];
    passes.unpack(roots, &source, 0, &mut [&mut values]);
    let parts = [0, 1].map(|part| values.chunks(lanes).skip(part).step_by(2));
    let words = parts.into_iter().flatten().flatten();
    words.map(|&word| f64::from_bits(word)).collect()
}

/// The coefficients of `a * b` before they are scaled and rounded, in this arithmetic. It squares
/// if they are the same slice.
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
    let passes = symbolic::passes(arithmetic, lanes);
    let (fft, mut out) = (Fft { passes, geometry }, vec![0; geometry.limbs()]);
    let mut scratch = vec![0; fft.scratch_len(1, Second::Distinct)];
    (fft.run(workers, &mut out, a, Other::of(a, b), &mut scratch)).expect("a table is small");
    let at = |k: usize| [0, lanes].map(|part| scratch[k / lanes * 2 * lanes + k % lanes + part]);
    (0..geometry.points()).map(at).collect()
}
