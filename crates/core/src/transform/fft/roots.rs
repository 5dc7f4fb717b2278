//! The roots of unity, made in integer arithmetic, and their tables.
//!
//! Node 1 of the tree is the ring modulo `X^N - i`. If node `k` is modulo `X^n - r`, its children
//! `2k` and `2k + 1` are modulo `X^(n/2) - sqrt(r)` and `X^(n/2) + sqrt(r)`.
//!
//! A table is built on first use and kept. It takes at most 17 bytes for each leaf, so all those of
//! a kernel set come to 2.2 MiB, and those for products of up to 1,000 limbs to 34 KiB.

use digits::internal::Fallible;
use digits::kernels::to_nearest;

use super::geometry::{LEAST_LEVELS, MOST_LEVELS};
use crate::transform::Kept;

pub const ROOT_NODE: usize = 1;

/// Angles are in units of `2^-ANGLE_BITS` of a turn: fine enough for the leaves' roots.
pub const ANGLE_BITS: u32 = MOST_LEVELS + 2;

/// `pi / 4 * 2^64`, rounded down.
const QUARTER_PI: u64 = 0xC90F_DAA2_2168_C234;

/// `2^64 / n!`, rounded down, for `n` from 2 to 20.
const INVERSE_FACTORIALS: [u64; 21] = {
    let (mut inverses, mut factorial, mut n) = ([0; 21], 1, 2);
    while n < inverses.len() {
        factorial *= n as u128;
        inverses[n] = ((1 << 64) / factorial) as u64;
        n += 1;
    }
    inverses
};

/// The cosine and sine of an angle of at most an eighth of a turn, by their Taylor series in units
/// of `2^-64`. The angle is off by under 2 units, and a step of Horner's rule adds under 3 and
/// shrinks the error so far, so each is within `2^-60` before it is rounded to a double.
fn first_octant(angle: usize) -> [f64; 2] {
    if angle == 0 {
        return [1.0, 0.0];
    }
    let mul = |a: u64, b: u64| ((u128::from(a) * u128::from(b)) >> 64) as u64;
    let x = ((u128::from(QUARTER_PI) * angle as u128) >> (ANGLE_BITS - 3)) as u64;
    let square = mul(x, x);
    let tail = |first: usize| {
        let terms = INVERSE_FACTORIALS[first..].iter().step_by(2).rev();
        mul(square, terms.fold(0, |sum, term| term - mul(square, sum)))
    };
    [tail(2).wrapping_neg(), x - mul(x, tail(3))].map(|units| units as f64 / (1u128 << 64) as f64)
}

/// The root of unity at `angle`, as the bits of two doubles. It must run with rounding to nearest.
pub fn root(angle: usize) -> [u64; 2] {
    let quarter = 1 << (ANGLE_BITS - 2);
    let [cos, sin] = match angle % quarter {
        within if 2 * within <= quarter => first_octant(within),
        within => {
            let [sin, cos] = first_octant(quarter - within);
            [cos, sin]
        }
    };
    let turned = [[cos, sin], [-sin, cos], [-cos, -sin], [sin, -cos]];
    turned[angle / quarter % 4].map(f64::to_bits)
}

/// `t^power`, where `t` is the root of the first grandchild of `node`, and `t^4` its own.
fn power_at(node: usize, power: usize) -> [u64; 2] {
    let depth = node.ilog2();
    let path = (node.reverse_bits() >> (usize::BITS - 1 - depth)) >> 1;
    root((power * (1 + 4 * path)) << (ANGLE_BITS - 4 - depth))
}

/// The node and the power whose root is number `index` of a step of `radix` at `node`.
#[inline(always)]
fn place_in_step(node: usize, radix: usize, index: usize) -> (usize, usize) {
    match (radix, index) {
        (4, _) => (node, index + 1),
        (_, 0) => (node, 2),
        _ => (2 * node + (index - 1) / 3, (index - 1) % 3 + 1),
    }
}

/// The roots for one count of leaves and of lanes.
#[derive(Clone, Copy)]
pub struct Roots<'a>(
    /// `t`, `t^2` and `t^3` for each node down to the children of the blocks. Then for each block,
    /// the roots of its second step as vectors.
    &'a [u64],
);

/// The words of the nodes' roots.
#[inline(always)]
fn nodes_len(blocks: usize, lanes: usize) -> usize {
    (3 * blocks * lanes).next_multiple_of(8)
}

impl<'a> Roots<'a> {
    /// The kept table.
    #[inline]
    pub fn new(lanes: usize, levels: u32) -> Fallible<Roots<'static>> {
        const COUNT: usize = (MOST_LEVELS - LEAST_LEVELS + 1) as usize;
        static KEPT: [[Kept; COUNT]; 2] = [const { [const { Kept::new() }; COUNT] }; 2];
        let blocks = 1 << (levels - 2 * lanes.ilog2());
        let len = nodes_len(blocks, lanes) + blocks * (lanes - 1) * 2 * lanes;
        let words = KEPT[lanes / 8][(levels - LEAST_LEVELS) as usize]
            .get(len, |words| to_nearest(|| fill(words, blocks, lanes)))?;
        Ok(Roots(words))
    }

    /// Root `index` of a step of `radix` at `node`: `t^2` for radix 2; `t`, `t^2` and `t^3` for 4;
    /// and for 8, that of radix 2 and then those of radix 4 at each child.
    #[inline(always)]
    pub fn of_step(self, node: usize, radix: usize, index: usize) -> [u64; 2] {
        let (node, power) = place_in_step(node, radix, index);
        self.0.as_chunks::<2>().0.as_chunks::<3>().0[node][power - 1]
    }

    /// The same for a step of radix `lanes`, at the `lanes` descendants of the block `node`.
    #[inline(always)]
    pub fn of_lanes(self, node: usize, lanes: usize) -> &'a [u64] {
        let len = (lanes - 1) * 2 * lanes;
        // The count of blocks is also the first block's node.
        let blocks = 1 << node.ilog2();
        &self.0[nodes_len(blocks, lanes) + (node - blocks) * len..][..len]
    }
}

#[cold]
fn fill(words: &mut [u64], blocks: usize, lanes: usize) {
    let (nodes, vectors) = words.split_at_mut(nodes_len(blocks, lanes));
    for (index, entry) in nodes[..3 * blocks * lanes]
        .as_chunks_mut()
        .0
        .iter_mut()
        .enumerate()
        .skip(3)
    {
        *entry = power_at(index / 3, index % 3 + 1);
    }
    for (index, vector) in vectors.chunks_mut(2 * lanes).enumerate() {
        let first = (blocks + index / (lanes - 1)) * lanes;
        for lane in 0..lanes {
            let (node, power) = place_in_step(first + lane, lanes, index % (lanes - 1));
            [vector[lane], vector[lanes + lane]] = power_at(node, power);
        }
    }
}
