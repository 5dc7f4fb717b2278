//! The choice of layout and length for a product.

use super::layout::{LAYOUTS, Layout};
use super::primes::TWO_ADICITY;

/// Every length is a multiple of this: eight vectors of eight lanes.
pub const GRANULE: usize = 64;

/// Every length is a multiple of this share of its span.
pub const STEPS: usize = 32;

/// The longest transform. It stops at blocks of four or more, so needs roots of a quarter the order.
pub const MAX_LEN: usize = 4 << TWO_ADICITY;

/// Past this span, the residues of one prime are no longer in the cache.
pub const LONGEST_CACHED: usize = 1 << 18;

/// A transform: `len` coefficients for each prime of a layout.
#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    pub layout: &'static Layout,
    /// More than half of `span`.
    pub len: usize,
    /// The length of the cyclic transform that this one is the start of; a power of two.
    pub span: usize,
}

impl Geometry {
    /// The shortest with at least `coefficients`. Past the granule, that is under 1/16 too many.
    #[inline]
    fn new(layout: &'static Layout, coefficients: usize) -> Option<Geometry> {
        // The second limit keeps every count of bytes within a 32-bit `usize`.
        if coefficients > MAX_LEN.min(usize::MAX >> 8) {
            return None;
        }
        let span = coefficients.next_power_of_two().max(GRANULE);
        let step = (span / STEPS).max(GRANULE);
        let len = (coefficients.max(1) + step - 1) & !(step - 1);
        Some(Geometry { layout, len, span })
    }

    /// The transform in this layout for operands of these lengths in limbs, if it is exact.
    #[inline]
    pub fn with_layout(layout: &'static Layout, a_len: usize, b_len: usize) -> Option<Geometry> {
        let (a, b) = (layout.chunks(a_len)?, layout.chunks(b_len)?);
        (a.min(b) <= layout.max_terms).then_some(())?;
        Geometry::new(layout, a.checked_add(b)?.saturating_sub(1))
    }

    /// The cheapest for operands of these lengths. With `halves`, the primes must split evenly
    /// between two threads.
    #[inline]
    pub fn product(a_len: usize, b_len: usize, halves: bool) -> Option<Geometry> {
        let [three, four @ ..] = &LAYOUTS;
        let four = four
            .iter()
            .find_map(|layout| Geometry::with_layout(layout, a_len, b_len));
        let three = Geometry::with_layout(three, a_len, b_len).filter(|_| !halves);
        three
            .into_iter()
            .chain(four)
            .min_by_key(|geometry| geometry.cost(3))
    }

    /// The cheapest whole cyclic transform that holds at least `min_len` limbs.
    pub fn cyclic(min_len: usize) -> Option<Geometry> {
        let exact = |layout: &'static Layout| {
            let span = layout.chunks(min_len)?.checked_next_power_of_two()?;
            Geometry::new(layout, span).filter(|geometry| geometry.len <= layout.max_terms)
        };
        LAYOUTS
            .iter()
            .filter_map(exact)
            .min_by_key(|geometry| geometry.cost(3))
    }

    /// The longest whole cyclic transform in this layout that is too short for the product of
    /// operands of these lengths, if it takes each of them and is exact.
    #[inline]
    pub fn cyclic_below(layout: &'static Layout, long: usize, short: usize) -> Option<Geometry> {
        let chunks = layout.chunks(long.checked_add(short)?)?;
        let geometry = Geometry::new(layout, chunks.checked_next_power_of_two()? / 2)?;
        let fits = (long..long + short).contains(&geometry.limbs());
        (fits && layout.chunks(short)? <= layout.max_terms).then_some(geometry)
    }

    /// The limbs that its coefficients stand for.
    #[inline]
    pub fn limbs(&self) -> usize {
        self.layout.limbs(self.len)
    }

    /// The chunks of an operand of so many limbs, which must fit.
    #[inline]
    pub fn chunks(&self, limbs: usize) -> usize {
        let chunks = (self.layout.chunks(limbs)).filter(|&chunks| chunks <= self.len);
        chunks.expect("the operand fits the transform")
    }

    /// The words of one operand's transforms, the last with room for its whole span.
    #[inline]
    pub fn prepared_len(&self) -> usize {
        (self.layout.primes - 1) * self.len + self.span
    }

    /// The time of a product that runs this many transforms, in levels of butterflies on one
    /// coefficient. Splitting, the pointwise products and remaindering cost about 20 levels, and
    /// truncating about one on the whole span, or two past the cache.
    #[inline]
    pub fn cost(&self, transforms: u64) -> u64 {
        let levels = u64::from(self.span.ilog2()) - 3;
        let primes = self.layout.primes as u64;
        let truncation = if self.len < self.span {
            transforms * self.span as u64 * if self.span > LONGEST_CACHED { 2 } else { 1 }
        } else {
            0
        };
        primes * (self.len as u64 * (transforms * levels + 16 + primes) + truncation)
    }
}

/// The length of the pieces into which to cut `long`, against one transform of `short`, and their
/// transform. `None` if the whole product is cheaper, or if `short` has no transform.
pub fn pieces(long: usize, short: usize) -> Option<(usize, Geometry)> {
    // Two long pieces gain little time on the whole product, and take twice its memory.
    let least_ratio = if short < LONGEST_CACHED / 4 { 2 } else { 3 };
    if long / least_ratio < short {
        return None;
    }
    let mut least = Geometry::product(long, short, false).map_or(u64::MAX, |whole| whole.cost(3));
    let mut best = None;
    // Each candidate fills a cyclic transform; past 32 times `short` they only grow dearer.
    let mut min_len = 2 * short;
    while let Some(full) = Geometry::cyclic(min_len)
        && min_len < long.min(short.saturating_mul(32))
    {
        let count = long.div_ceil(full.limbs() - short - 1);
        let piece_len = long.div_ceil(count);
        if let Some(geometry) = Geometry::product(piece_len, short, false) {
            let first = geometry.cost(3);
            let cost = geometry
                .cost(2)
                .saturating_mul(count as u64 - 1)
                .saturating_add(first);
            if cost < least {
                (least, best) = (cost, Some((piece_len, geometry)));
            }
        }
        min_len = full.limbs() + 1;
    }
    best
}
