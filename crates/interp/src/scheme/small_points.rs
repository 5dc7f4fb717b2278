//! The supply of small points, for default schemes and for the search.

use num_integer::Integer as _;

use crate::Point;

/// The powers of two up to this one come before all other points. Past it, their high powers
/// outgrow a limb, which costs more than shifting saves.
const LARGEST_SHIFT: i32 = 8;

/// Every point but 0 and infinity: 1, -1, 2, -2, 1/2, -1/2, 4, ..., -1/8, 3, -3, 1/3, -1/3, 3/2, ...
///
/// Opposites and reciprocals stand together, because a plan can share work between them.
pub(crate) fn cheapest_first() -> impl Iterator<Item = Point> {
    let is_shift = |&(a, c): &(i32, i32)| c == 1 && a.count_ones() == 1 && a <= LARGEST_SHIFT;
    let up_to = |height| (1..=height).flat_map(|a| (1..=a).map(move |c| (a, c)));
    let shifts = up_to(LARGEST_SHIFT).filter(is_shift);
    let others = up_to(i32::MAX).filter(move |pair| !is_shift(pair) && pair.0.gcd(&pair.1) == 1);
    shifts.chain(others).flat_map(|(a, c)| {
        let family = [(a, c), (-a, c), (c, a), (-c, a)];
        let distinct = family.into_iter().take(if a == c { 2 } else { 4 });
        distinct.filter_map(|(a, c)| Point::new(a, c).ok())
    })
}
