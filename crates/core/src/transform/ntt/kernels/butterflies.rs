//! The butterflies and their twiddles.
//!
//! Forward values are lifted, and inverse values are plain. `modular.rs` bounds both.

use super::modular::{Modular, Twiddle};
use crate::transform::ntt::primes::Prime;
use crate::transform::ntt::roots::{Roots, Table};

/// What to do to each pair `x, y` from the halves of a block with root `w`.
#[derive(Clone, Copy)]
pub enum Butterfly {
    /// `x + wy, x - wy`: a unit larger than `x`, which is first cut to one unit if `reduce`.
    Forward { reduce: bool },
    /// `x, x`: the same where `y` is zero, whatever is stored there.
    Copy,
    /// `x + y, (x - y) / w`.
    Inverse,
    /// `2x - wy, x - wy`: from the left child and the high half, the low half and the right child.
    Peel,
    /// The same where the high half is zero, whatever is stored there.
    PeelZero,
    /// `(x + wy) / 2, y`: from both halves, the left child.
    Merge,
}

/// Two levels at once.
#[derive(Clone, Copy)]
pub enum Radix4 {
    /// Each value grows by two units, from one if `reduce`.
    Forward { reduce: bool },
    /// The inverse, times four.
    Inverse,
}

/// The same range of each quarter of one block.
pub type Quarters<'a> = [&'a mut [u64]; 4];

/// What a radix-4 pass works on.
pub enum Blocks<'a> {
    /// Consecutive blocks of this length.
    Whole(&'a mut [u64], usize),
    Part(Quarters<'a>),
}

#[inline(always)]
pub fn twiddles<V: Modular<L>, const L: usize>(
    v: V,
    prime: &Prime,
    seeds: &[u64],
    factor: u64,
    [values, quotients]: [&mut [u64]; 2],
) {
    let p = v.modulus(prime);
    let factor = v.constant(p, factor);
    let out = values
        .as_chunks_mut()
        .0
        .iter_mut()
        .zip(quotients.as_chunks_mut().0);
    for ((value, quotient), &seeds) in out.zip(seeds.as_chunks().0) {
        let root = v.mul_factor(p, v.residues(v.vector(seeds)), factor);
        let w = v.twiddle(p, v.canonical(p, root));
        (*value, *quotient) = (v.words(w[0]), v.words(w[1]));
    }
}

#[inline(always)]
fn root<V: Modular<L>, const L: usize>(
    v: V,
    [values, quotients]: Table,
    j: usize,
) -> Twiddle<V::Vector> {
    [v.splat(values[j]), v.splat(quotients[j])]
}

#[inline(always)]
pub fn radix2<V: Modular<L>, const L: usize>(
    v: V,
    roots: &Roots,
    kind: Butterfly,
    block: usize,
    [low, high]: [&mut [u64]; 2],
) {
    let p = v.modulus(roots.prime);
    let table = if let Butterfly::Inverse = kind {
        roots.inverse
    } else {
        roots.forward
    };
    let w = root(v, table, block);
    macro_rules! each_pair {
        (|$x:ident, $y:pat_param| $new:expr) => {
            for (low, high) in low.as_chunks_mut().0.iter_mut().zip(high.as_chunks_mut().0) {
                let ($x, $y) = (v.vector(*low), v.vector(*high));
                let (x, y) = $new;
                (*low, *high) = (v.words(x), v.words(y));
            }
        };
    }
    match kind {
        Butterfly::Forward { reduce: false } => each_pair!(|x, y| forward(v, p, x, y, w)),
        Butterfly::Forward { reduce: true } => {
            each_pair!(|x, y| forward(v, p, v.lift(p, v.reduce(p, x)), y, w));
        }
        Butterfly::Copy => high.copy_from_slice(low),
        Butterfly::Inverse => each_pair!(|x, y| {
            let x = v.lift(p, x);
            (v.reduce(p, v.plus(x, y)), v.mul(p, v.minus(x, y), w))
        }),
        Butterfly::Peel => each_pair!(|x, y| {
            let right = v.minus(v.lift(p, x), v.mul(p, v.lift(p, y), w));
            (v.reduce(p, v.plus(right, x)), v.reduce(p, right))
        }),
        Butterfly::PeelZero => each_pair!(|x, _| (v.reduce(p, v.plus(v.lift(p, x), x)), x)),
        Butterfly::Merge => {
            let half = v.constant(p, roots.prime.modulus / 2 + 1);
            each_pair!(|x, y| (
                v.mul(p, v.plus(v.lift(p, x), v.mul(p, v.lift(p, y), w)), half),
                y
            ));
        }
    }
}

#[inline(always)]
fn forward<V: Modular<L>, const L: usize>(
    v: V,
    p: V::Modulus,
    x: V::Vector,
    y: V::Vector,
    w: Twiddle<V::Vector>,
) -> (V::Vector, V::Vector) {
    let product = v.mul(p, y, w);
    (v.plus(x, product), v.minus(x, product))
}

/// Applies `butterfly` to each four vectors, one from each quarter of a block, with the roots of
/// that block and of its two children. The blocks are numbered from `first`.
#[inline(always)]
fn each_four<V: Modular<L>, const L: usize>(
    v: V,
    table: Table,
    first: usize,
    blocks: &mut Blocks,
    butterfly: impl Fn([V::Vector; 4], [Twiddle<V::Vector>; 3]) -> [V::Vector; 4],
) {
    let count = match blocks {
        Blocks::Whole(data, block_len) => data.len() >> block_len.ilog2(),
        Blocks::Part(_) => 1,
    };
    let own = [&table[0][first..][..count], &table[1][first..][..count]];
    let pairs = |part: usize| &table[part].as_chunks::<2>().0[first..][..count];
    let children = [pairs(0), pairs(1)];
    macro_rules! roots_of {
        ($j:expr) => {{
            let pairs: Table = [&children[0][$j], &children[1][$j]];
            [root(v, own, $j), root(v, pairs, 0), root(v, pairs, 1)]
        }};
    }
    macro_rules! apply {
        ($roots:expr, $($x:ident)*) => {{
            let new = butterfly([$(v.vector(*$x)),*], $roots);
            [$(*$x),*] = [v.words(new[0]), v.words(new[1]), v.words(new[2]), v.words(new[3])];
        }};
    }
    macro_rules! apply_along {
        ($j:expr, $a:expr, $b:expr, $c:expr, $d:expr) => {{
            let roots = roots_of!($j);
            for (((a, b), c), d) in $a.iter_mut().zip($b).zip($c).zip($d) {
                apply!(roots, a b c d);
            }
        }};
    }
    match blocks {
        Blocks::Part(quarters) => {
            let [a, b, c, d] = quarters
                .each_mut()
                .map(|quarter| quarter.as_chunks_mut::<L>().0);
            apply_along!(0, a, b, c, d);
        }
        // The last pass has one butterfly to a block, too little for an inner loop.
        Blocks::Whole(data, block_len) if *block_len == 4 * L => {
            for (j, [a, b, c, d]) in (0..count).zip(data.as_chunks_mut::<L>().0.as_chunks_mut().0) {
                apply!(roots_of!(j), a b c d);
            }
        }
        Blocks::Whole(data, block_len) => {
            let (mut rest, quarter) = (data.as_chunks_mut::<L>().0, *block_len / (4 * L));
            #[expect(
                clippy::needless_range_loop,
                reason = "one index serves all four tables"
            )]
            for j in 0..count {
                let (a, b, c, d);
                (a, rest) = rest.split_at_mut(quarter);
                (b, rest) = rest.split_at_mut(quarter);
                (c, rest) = rest.split_at_mut(quarter);
                (d, rest) = rest.split_at_mut(quarter);
                apply_along!(j, a, b, c, d);
            }
        }
    }
}

#[inline(always)]
pub fn forward4<V: Modular<L>, const L: usize, const REDUCE: bool>(
    v: V,
    roots: &Roots,
    first: usize,
    blocks: &mut Blocks,
) {
    let p = v.modulus(roots.prime);
    each_four(
        v,
        roots.forward,
        first,
        blocks,
        #[inline(always)]
        |[mut a, mut b, c, d], w| {
            // `c` and `d` are multiplied at once, which reduces them.
            if REDUCE {
                (a, b) = (v.lift(p, v.reduce(p, a)), v.lift(p, v.reduce(p, b)));
            }
            let ((b, d), (a, c)) = (forward(v, p, b, d, w[0]), forward(v, p, a, c, w[0]));
            let ((a, b), (c, d)) = (forward(v, p, a, b, w[1]), forward(v, p, c, d, w[2]));
            [a, b, c, d]
        },
    );
}

#[inline(always)]
pub fn inverse4<V: Modular<L>, const L: usize>(
    v: V,
    roots: &Roots,
    first: usize,
    blocks: &mut Blocks,
) {
    let p = v.modulus(roots.prime);
    each_four(
        v,
        roots.inverse,
        first,
        blocks,
        #[inline(always)]
        |[a, b, c, d], w| {
            // No sum has more than four terms, so each is within `[-8p, 8p)`.
            let a = v.lift(p, a);
            let (a, b) = (v.plus(a, b), v.mul(p, v.minus(a, b), w[1]));
            let (c, d) = (v.plus(c, d), v.mul(p, v.minus(v.lift(p, c), d), w[2]));
            let (a, c) = (v.reduce(p, v.plus(a, c)), v.mul(p, v.minus(a, c), w[0]));
            [a, v.plus(b, d), c, v.mul(p, v.minus(v.lift(p, b), d), w[0])]
        },
    );
}
