//! The cheapest transform for a product.

use digits::kernels::Kernels;

use super::convolve::Fft;
use super::geometry::{Geometry, Lengths};
use super::kernels::passes;
use crate::transform::Strategy;

/// The cost of a product of two limbs in the base case, in the units of [`Geometry::cost`].
const BASECASE_COST: u64 = 3;

impl Fft {
    /// The transform for a whole product, unless `short` leaves no room in the longest.
    #[inline]
    pub fn cheapest(kernels: Kernels, long: usize, short: usize) -> Option<(Fft, Strategy)> {
        let passes = passes(kernels);
        let (geometry, strategy) = cheapest(passes.lengths(), long, short)?;
        Some((Fft { passes, geometry }, strategy))
    }

    /// The transform modulo `2^(64 * n) + 1` for the least `n >= min_len` that is cheapest, if any.
    #[inline]
    pub fn negacyclic(kernels: Kernels, min_len: usize) -> Option<Fft> {
        Fft::find(kernels, |lengths| lengths.negacyclic(min_len))
    }

    /// The transform modulo `2^(64 * len) + 1`, if there is one.
    #[inline]
    pub fn negacyclic_of(kernels: Kernels, len: usize) -> Option<Fft> {
        Fft::find(kernels, |lengths| lengths.negacyclic_of(len))
    }

    /// The transform for a factor of `len` limbs and others of about `other_len`, if there is one.
    #[inline]
    pub fn for_factor(kernels: Kernels, len: usize, other_len: usize) -> Option<Fft> {
        Fft::find(kernels, |lengths| {
            Some(for_pieces(lengths, other_len, len, 0)?.0)
        })
    }

    /// The limbs of the longest transform.
    #[inline]
    pub fn longest(kernels: Kernels) -> usize {
        let [.., longest] = &passes(kernels).lengths().all;
        longest.limbs()
    }

    #[inline]
    fn find(kernels: Kernels, among: impl FnOnce(&Lengths) -> Option<Geometry>) -> Option<Fft> {
        let passes = passes(kernels);
        among(passes.lengths()).map(|geometry| Fft { passes, geometry })
    }
}

#[inline]
pub fn cheapest(lengths: &Lengths, long: usize, short: usize) -> Option<(Geometry, Strategy)> {
    let len = long.checked_add(short)?;
    let holding = lengths.holding(len);
    let mut best = holding
        .first()
        .map(|&whole| ((whole, Strategy::Whole), whole.cost(3)));
    let mut offer = |choice, cost| {
        if best.is_none_or(|(_, least)| cost < least) {
            best = Some((choice, cost));
        }
    };
    if let Some(&below) = lengths.all[..lengths.all.len() - holding.len()].last()
        && let overhang = len - below.limbs()
        && overhang <= short.min(below.limbs() / 4)
    {
        let basecase = BASECASE_COST * (overhang as u64 + 8).pow(2);
        let low = match basecase < lengths.all[0].cost(3) {
            true => basecase,
            false => basecase.min(lengths.holding(2 * overhang)[0].cost(3)),
        };
        if below.is_exact(long, short) {
            offer((below, Strategy::Overhang), below.cost(3) + low);
        }
    }
    if long / 2 >= short
        && let Some((geometry, cost)) = for_pieces(lengths, long, short, 1)
    {
        offer((geometry, Strategy::Pieces(geometry.limbs() - short)), cost);
    }
    best.map(|(choice, _)| choice)
}

/// The cheapest transform for multiplying `fixed` limbs by the pieces of `other`, and that cost,
/// with `preparations` transforms of the fixed operand.
fn for_pieces(
    lengths: &Lengths,
    other: usize,
    fixed: usize,
    preparations: u64,
) -> Option<(Geometry, u64)> {
    // A piece is no shorter than the fixed operand, unless it is all there is. Past four doublings
    // of that length the transforms only grow dearer.
    let mut best: Option<(Geometry, u64)> = None;
    for &geometry in lengths
        .holding(fixed.saturating_add(fixed.min(other).max(1)))
        .iter()
        .take(16)
    {
        let pieces = other.div_ceil(geometry.limbs() - fixed).max(1) as u64;
        let cost = geometry.cost(2).saturating_mul(pieces);
        let cost = cost.saturating_add(preparations * (geometry.cost(1) - geometry.cost(0)));
        if best.is_none_or(|(_, least)| cost < least) {
            best = Some((geometry, cost));
        }
        if pieces == 1 {
            break;
        }
    }
    best
}
