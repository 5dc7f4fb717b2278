//! The cheapest way to a whole product.

use super::geometry::{Geometry, Lengths};

/// The cost of a product of two limbs in the base case, in the units of [`Geometry::cost`].
const BASECASE_COST: u64 = 3;

/// How a product is made of transforms.
#[derive(Clone, Copy, Debug)]
pub enum Way {
    /// One that holds the product.
    Whole(Geometry),
    /// One that is a little too short, and a product of the low limbs to undo the wraparound. That
    /// fills the steps between lengths.
    Overhang(Geometry),
    /// The short operand's, once, against that of each piece of the long one.
    Pieces(Geometry),
}

impl Way {
    /// The transform that it runs.
    #[inline]
    pub fn geometry(self) -> Geometry {
        let (Way::Whole(geometry) | Way::Overhang(geometry) | Way::Pieces(geometry)) = self;
        geometry
    }

    /// `None` if `short` leaves no room in the longest transform.
    #[inline]
    pub fn cheapest(lengths: &Lengths, long: usize, short: usize) -> Option<Way> {
        let len = long.checked_add(short)?;
        let holding = lengths.holding(len);
        let mut best = holding
            .first()
            .map(|&whole| (Way::Whole(whole), whole.cost(3)));
        let mut offer = |way, cost| {
            if best.is_none_or(|(_, least)| cost < least) {
                best = Some((way, cost));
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
                offer(Way::Overhang(below), below.cost(3) + low);
            }
        }
        if long / 2 >= short
            && let Some((geometry, cost)) = for_pieces(lengths, long, short, 1)
        {
            offer(Way::Pieces(geometry), cost);
        }
        best.map(|(way, _)| way)
    }
}

/// The cheapest transform for multiplying `fixed` limbs by the pieces of `other`, and that cost,
/// with `preparations` transforms of the fixed operand.
pub fn for_pieces(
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
