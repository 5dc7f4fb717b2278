//! The cheapest transform for a product.

use digits::kernels::Kernels;

use super::convolve::Ntt;
use super::geometry::{Geometry, LONGEST_CACHED, pieces};
use super::kernels::passes;
use super::layout::LAYOUTS;
use super::schedule::Schedule;
use crate::transform::Strategy;

impl Ntt {
    fn new(kernels: Kernels, geometry: Geometry) -> Ntt {
        let passes = passes(kernels);
        Ntt { passes, geometry }
    }

    /// The transform for a whole product on so many threads, unless it is past the longest.
    pub fn cheapest(
        kernels: Kernels,
        long: usize,
        short: usize,
        threads: usize,
    ) -> Option<(Ntt, Strategy)> {
        if let Some((piece_len, geometry)) = pieces(long, short) {
            return Some((Ntt::new(kernels, geometry), Strategy::Pieces(piece_len)));
        }
        let whole = whole(long, short, threads)?;
        Some(match overhung(whole, long, short, threads) {
            Some(cyclic) => (Ntt::new(kernels, cyclic), Strategy::Overhang),
            None => (Ntt::new(kernels, whole), Strategy::Whole),
        })
    }

    /// The transform for a factor of `len` limbs and others of about `other_len`, if there is one,
    /// and the most limbs of another that it takes.
    pub fn for_factor(
        kernels: Kernels,
        len: usize,
        other_len: usize,
        threads: usize,
    ) -> Option<(Ntt, usize)> {
        let (piece_len, geometry) = pieces(other_len, len)
            .or_else(|| Some((other_len, whole(len, other_len, threads)?)))?;
        Some((Ntt::new(kernels, geometry), piece_len))
    }

    /// The cheapest transform modulo `2^(64 * n) - 1` with `n >= min_len`, if there is one.
    pub fn cyclic(kernels: Kernels, min_len: usize) -> Option<Ntt> {
        Geometry::cyclic(min_len).map(|geometry| Ntt::new(kernels, geometry))
    }
}

/// The transform that holds the product of these operands, on this many threads.
fn whole(a_len: usize, b_len: usize, threads: usize) -> Option<Geometry> {
    let geometry = Geometry::product(a_len, b_len, false)?;
    match Schedule::new(geometry, threads).halves {
        true => Geometry::product(a_len, b_len, true),
        false => Some(geometry),
    }
}

/// The cheapest cyclic transform that the product overhangs, if any costs less than `whole`. Just
/// past a power of two, a truncated transform passes over twice the memory for a few more outputs.
fn overhung(whole: Geometry, long: usize, short: usize, threads: usize) -> Option<Geometry> {
    let costs = LAYOUTS.iter().filter_map(|layout| {
        let geometry = Geometry::cyclic_below(layout, long, short)?;
        let limbs = long + short - geometry.limbs();
        // Past this share of the transform, an overhang measures no faster than truncating. That
        // costs a long transform more, as its passes over the whole span go to memory.
        let most_share = if geometry.span < LONGEST_CACHED {
            16
        } else {
            4
        };
        let uneven_halves = layout.primes % 2 == 1 && Schedule::new(geometry, threads).halves;
        if limbs > geometry.limbs() / most_share || uneven_halves {
            return None;
        }
        // The short product, by the base case or by a transform.
        let low = Geometry::product(limbs, limbs, false).map_or(u64::MAX, |low| low.cost(3));
        Some((
            geometry,
            geometry.cost(3) + low.min(2 * (limbs as u64).pow(2)),
        ))
    });
    let (geometry, cost) = costs.min_by_key(|&(_, cost)| cost)?;
    (cost < whole.cost(3)).then_some(geometry)
}
