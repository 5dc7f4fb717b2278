//! One product modulo `2^(64 * n) + 1`: unpack, descend the tree, multiply, ascend, pack.
//!
//! The recursion is depth first, so a node stays in the smallest cache that holds it until it is
//! done. The scratch is
//!
//! ```text
//! | x: 2N words | y: 2N, unless known | two blocks of leaves for each task | an operand, padded |
//! ```

use digits::internal::Fallible;
use digits::internal::slices::{add_limb, sub, sub_limb};
use digits::kernels::to_nearest;

use super::geometry::{Geometry, radix};
use super::kernels::{Half, Passes, Source, WINDOW};
use super::roots::{ROOT_NODE, Roots};
use crate::pool::{Workers, carve};
use crate::transform::kernels::{as_bytes, as_bytes_mut};
use crate::transform::{Other, Second, Transform};

/// The most parts that a step has.
const MOST_PARTS: usize = 8;

/// The zero limbs around an operand: one below, and a window above.
const PADDING: usize = 1 + WINDOW / 8;

/// An FFT of one length. An operand may have twice its limbs.
#[derive(Clone, Copy)]
pub struct Fft {
    pub passes: &'static dyn Passes,
    pub geometry: Geometry,
}

impl Fft {
    /// The words of a block of leaves.
    #[inline]
    fn block_len(&self) -> usize {
        2 * self.geometry.leaf_len * self.passes.lengths().lanes.pow(2)
    }
}

impl Transform for Fft {
    fn limbs(&self) -> usize {
        self.geometry.limbs()
    }

    fn is_negacyclic(&self) -> bool {
        true
    }

    fn scratch_len(&self, threads: usize, second: Second) -> usize {
        let operands = 1 + usize::from(second == Second::Distinct);
        let leaves = 2 * self.block_len() * if threads > 1 { MOST_PARTS } else { 1 };
        2 * self.geometry.points() * operands + leaves + self.limbs() + PADDING
    }

    fn run(
        &self,
        workers: Workers,
        out: &mut [u64],
        a: &[u64],
        b: Other,
        scratch: &mut [u64],
    ) -> Fallible<bool> {
        Ok(Convolution::new(self, workers)?.run(out, a, b, scratch))
    }

    fn prepared_len(&self) -> usize {
        2 * self.geometry.points() + self.block_len()
    }

    fn prepare(
        &self,
        workers: Workers,
        out: &mut [u64],
        a: &[u64],
        scratch: &mut [u64],
    ) -> Fallible {
        let on = Convolution::new(self, workers)?;
        // Each block's leaves go one block down, over values that are no longer needed.
        to_nearest(|| {
            on.unpack(a, &mut out[self.block_len()..], scratch);
            on.forward_below(ROOT_NODE, on.height, out);
        });
        Ok(())
    }
}

/// The second factor at one node.
enum OtherNode<'a> {
    Same,
    Values(&'a mut [u64]),
    Prepared(&'a [u64]),
}

impl<'a> OtherNode<'a> {
    /// Takes the first `len` words off.
    #[inline]
    fn carve(&mut self, len: usize) -> OtherNode<'a> {
        match self {
            OtherNode::Same => OtherNode::Same,
            OtherNode::Values(values) => OtherNode::Values(carve(values, len)),
            OtherNode::Prepared(leaves) => {
                OtherNode::Prepared(leaves.split_off(..len).expect("a whole node"))
            }
        }
    }
}

/// A transform with its workers and its roots.
struct Convolution<'a> {
    workers: Workers<'a>,
    passes: &'static dyn Passes,
    geometry: Geometry,
    roots: Roots<'static>,
    /// The levels above the blocks.
    height: u32,
}

impl<'a> Convolution<'a> {
    #[inline]
    fn new(&Fft { passes, geometry }: &Fft, workers: Workers<'a>) -> Fallible<Self> {
        let lanes = passes.lengths().lanes;
        Ok(Convolution {
            workers,
            passes,
            geometry,
            roots: Roots::new(lanes, geometry.levels)?,
            height: geometry.levels - 2 * lanes.ilog2(),
        })
    }

    /// As [`Transform::run`].
    #[inline]
    fn run(&self, out: &mut [u64], a: &[u64], b: Other, mut scratch: &mut [u64]) -> bool {
        let b_len = b.len(a);
        // The bound of `bound.rs`, on which exactness rests.
        assert!(
            self.geometry.is_exact(a.len(), b_len),
            "rounding could go wrong"
        );
        let (limbs, words) = (self.geometry.limbs(), 2 * self.geometry.points());
        assert!(out.len() == limbs || (a.len() + b_len..limbs).contains(&out.len()));

        self.workers.within(|| {
            let x = carve(&mut scratch, words);
            let (scratch, padded) = scratch.split_at_mut(scratch.len() - limbs - PADDING);
            self.unpack(a, x, padded);
            let (y, leaves) = match b {
                Other::Same => (OtherNode::Same, scratch),
                Other::Prepared(leaves, _) => (OtherNode::Prepared(leaves), scratch),
                Other::Limbs(b) => {
                    let (y, leaves) = scratch.split_at_mut(words);
                    self.unpack(b, y, padded);
                    (OtherNode::Values(y), leaves)
                }
            };
            self.multiply_below_root(x, y, leaves);
            if self.height > 0 {
                self.each_share(x, |_, parts| {
                    self.passes.inverse(self.roots, ROOT_NODE, parts)
                });
            }
            self.pack(x, out)
        })
    }

    /// The words of a node that is `height` levels above the blocks.
    #[inline]
    fn node_len(&self, height: u32) -> usize {
        (2 * self.geometry.points()) >> (self.height - height)
    }

    /// The first step, from `a` modulo `2^(64 * n) + 1`.
    #[inline]
    fn unpack(&self, a: &[u64], values: &mut [u64], padded: &mut [u64]) {
        let (low, high) = a.split_at(a.len().min(self.geometry.limbs()));
        let padded = &mut padded[..low.len() + PADDING];
        padded[0] = 0;
        let (folded, above) = padded[1..].split_at_mut(low.len());
        folded.copy_from_slice(low);
        above.copy_from_slice(&[0; PADDING - 1]);
        // `2^(64 * n)` is -1. That goes for the high limbs, for their borrow, and for the top bit,
        // which the top digit reads as a sign and no further digit makes up for.
        let mut carry = 0;
        if low.len() == self.geometry.limbs() {
            carry =
                sub(self.workers.kernels, folded, high) as i8 - (folded[low.len() - 1] >> 63) as i8;
        }
        let source = Source {
            bytes: &as_bytes(padded),
            bits: self.geometry.bits,
            carry,
            points: self.geometry.points(),
        };
        self.each_share(values, |first, parts| {
            self.passes.unpack(self.roots, &source, first, parts);
        });
    }

    /// Calls `work(first coefficient, parts)` for ranges that cover the parts of the root.
    #[inline]
    fn each_share(&self, values: &mut [u64], work: impl Fn(usize, &mut [&mut [u64]]) + Sync) {
        let radix = radix(self.height);
        let parts = parts(values, radix);
        // A share is whole vectors, of any set.
        let share = match self.workers.threads {
            1 => usize::MAX,
            _ => (parts[0].len() / MOST_PARTS).next_multiple_of(16),
        };
        self.workers.each_share(parts, share, |(start, mut parts)| {
            work(start / 2, &mut parts[..radix])
        });
    }

    /// [`Self::multiply`] at each descendant of the root.
    #[inline]
    fn multiply_below_root(&self, x: &mut [u64], mut y: OtherNode, leaves: &mut [u64]) {
        if self.workers.threads == 1 {
            return self.multiply_below(ROOT_NODE, self.height, x, y, leaves);
        }
        let radix = radix(self.height);
        let height = self.height - radix.ilog2();
        let len = self.node_len(height);
        let children = x.chunks_mut(len).map(|x| (x, y.carve(len)));
        let tasks = children
            .zip(leaves.chunks_mut(2 * self.node_len(0)))
            .enumerate();
        self.workers
            .for_each(true, tasks, |(index, ((x, y), leaves))| {
                self.multiply(radix * ROOT_NODE + index, height, x, y, leaves);
            });
    }

    /// [`Self::multiply`] at each descendant of `node`.
    #[inline]
    fn multiply_below(
        &self,
        node: usize,
        height: u32,
        mut x: &mut [u64],
        mut y: OtherNode,
        leaves: &mut [u64],
    ) {
        let radix = radix(height);
        let height = height - radix.ilog2();
        let len = self.node_len(height);
        for child in radix * node..radix * (node + 1) {
            self.multiply(child, height, carve(&mut x, len), y.carve(len), leaves);
        }
    }

    /// `x = x * y` at `node`, times its count of leaves.
    fn multiply(
        &self,
        node: usize,
        height: u32,
        x: &mut [u64],
        mut y: OtherNode,
        leaves: &mut [u64],
    ) {
        let (passes, roots, radix) = (self.passes, self.roots, radix(height));
        if height > 0 {
            if let OtherNode::Values(y) = &mut y {
                passes.forward(roots, node, &mut parts(y, radix)[..radix]);
            }
            passes.forward(roots, node, &mut parts(x, radix)[..radix]);
            self.multiply_below(node, height, x, y, leaves);
            return passes.inverse(roots, node, &mut parts(x, radix)[..radix]);
        }
        let (own, others) = leaves[..2 * x.len()].split_at_mut(x.len());
        let others = match y {
            OtherNode::Same => None,
            OtherNode::Prepared(leaves) => Some(leaves),
            OtherNode::Values(y) => {
                passes.forward_block(roots, node, y, others);
                Some(&*others)
            }
        };
        passes.forward_block(roots, node, x, own);
        passes.multiply(roots, node, own, others);
        passes.inverse_block(roots, node, own, x);
    }

    /// Transforms the descendants of `node`, whose values follow one spare block, into leaves from
    /// the start of `room`.
    fn forward_below(&self, node: usize, height: u32, room: &mut [u64]) {
        let (passes, block_len, count) = (self.passes, self.node_len(0), radix(height));
        let height = height - count.ilog2();
        let (len, radix) = (self.node_len(height), radix(height));
        for index in 0..count {
            let (child, room) = (
                count * node + index,
                &mut room[index * len..][..block_len + len],
            );
            let (spare, values) = room.split_at_mut(block_len);
            if height == 0 {
                passes.forward_block(self.roots, child, values, spare);
            } else {
                passes.forward(self.roots, child, &mut parts(values, radix)[..radix]);
                self.forward_below(child, height, room);
            }
        }
    }

    /// Rounds the coefficients and adds them up, as [`Self::run`] says.
    #[inline]
    fn pack(&self, values: &[u64], out: &mut [u64]) -> bool {
        let Geometry { levels, bits, .. } = self.geometry;
        let pack = |half, carry, out: &mut [u64]| {
            let carry = self
                .passes
                .pack(values, half, levels, bits, carry, as_bytes_mut(out));
            out.iter_mut().for_each(|limb| *limb = u64::from_le(*limb));
            carry
        };
        let (low, high) = out.split_at_mut(out.len().min(self.geometry.limbs() / 2));
        let carry = if self.workers.threads > 1 {
            let carries = self.workers.join(
                || pack(Half::Real, 0, low),
                || pack(Half::Imaginary, 0, high),
            );
            carries.1.wrapping_add(add_signed(high, carries.0))
        } else {
            pack(Half::Imaginary, pack(Half::Real, 0, low), high)
        };
        if out.len() < self.geometry.limbs() {
            return false;
        }
        // The carry comes round with its sign changed, and so may the one that this makes. After
        // that only `2^(64 * n)` and -1, which are the same residue, still carry.
        let again = add_signed(out, -carry);
        match add_signed(out, -again) {
            0 => false,
            _ => {
                out.fill(0);
                true
            }
        }
    }
}

/// `acc += addend`; returns the carry out.
#[inline]
fn add_signed(acc: &mut [u64], addend: i64) -> i64 {
    match addend {
        0.. => add_limb(acc, addend.unsigned_abs()).cast_signed(),
        _ => sub_limb(acc, addend.unsigned_abs())
            .cast_signed()
            .wrapping_neg(),
    }
}

/// The `radix` parts of a node, and then empty ones.
#[inline(always)]
fn parts(mut values: &mut [u64], radix: usize) -> [&mut [u64]; MOST_PARTS] {
    let (len, mut parts) = (
        values.len() >> radix.ilog2(),
        <[&mut [u64]; MOST_PARTS]>::default(),
    );
    parts[..radix].fill_with(|| carve(&mut values, len));
    parts
}
