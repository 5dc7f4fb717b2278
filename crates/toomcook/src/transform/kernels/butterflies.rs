//! The butterflies. Forward values are lifted; inverse values are plain and within `[-2p, 2p)`.

use super::lanes::{Lanes, Twiddle};
use crate::transform::roots::{Roots, Table};

/// What to do to each pair `x, y` from the halves of a block with root `w`.
#[derive(Clone, Copy)]
pub enum Butterfly {
    /// `x + wy, x - wy`: a unit larger than `x`, which is first cut to one unit if `reduce`.
    Forward { reduce: bool },
    /// `x + y, (x - y) / w`.
    Inverse,
    /// `2x - wy, x - wy`: from the left child and the high half, the low half and the right child.
    Peel,
    /// The same where the high half is zero, whatever is stored there.
    PeelZero,
    /// `(x + wy) / 2, y`: from both halves, the left child.
    Merge,
}

#[inline(always)]
fn root<V: Lanes<L>, const L: usize>(
    v: V,
    [values, quotients]: Table,
    j: usize,
) -> Twiddle<V::Vector> {
    [v.splat(values[j]), v.splat(quotients[j])]
}

#[inline(always)]
pub fn radix2<V: Lanes<L>, const L: usize>(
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
        Butterfly::Inverse => each_pair!(|x, y| {
            let x = v.lift(p, x);
            (v.reduce(p, v.add(x, y)), v.mul(p, v.sub(x, y), w))
        }),
        Butterfly::Peel => each_pair!(|x, y| {
            let right = v.sub(v.lift(p, x), v.mul(p, v.lift(p, y), w));
            (v.reduce(p, v.add(right, x)), v.reduce(p, right))
        }),
        Butterfly::PeelZero => each_pair!(|x, _| (v.reduce(p, v.add(v.lift(p, x), x)), x)),
        Butterfly::Merge => {
            let half = v.constant(p, roots.prime.modulus / 2 + 1);
            each_pair!(|x, y| (
                v.mul(p, v.add(v.lift(p, x), v.mul(p, v.lift(p, y), w)), half),
                y
            ));
        }
    }
}

#[inline(always)]
fn forward<V: Lanes<L>, const L: usize>(
    v: V,
    p: V::Modulus,
    x: V::Vector,
    y: V::Vector,
    w: Twiddle<V::Vector>,
) -> (V::Vector, V::Vector) {
    let product = v.mul(p, y, w);
    (v.add(x, product), v.sub(x, product))
}

/// Replaces each four vectors, one from each quarter of a block, given the roots of that block and
/// of its two children.
macro_rules! each_four {
    ($v:ident, $table:expr, $data:ident, $block_len:ident, $first:ident,
     |$x:ident, $w:ident| $new:expr) => {{
        let (vectors, quarter) = ($data.as_chunks_mut::<L>().0, $block_len / (4 * L));
        let blocks = vectors.len() >> (4 * quarter).ilog2();
        let own = $table.map(|part| &part[$first..][..blocks]);
        let children = $table.map(|part| &part.as_chunks::<2>().0[$first..][..blocks]);
        macro_rules! replace {
            ($a:ident, $b:ident, $c:ident, $d:ident, $roots:expr) => {
                let $w = $roots;
                let $x = [
                    $v.vector(*$a),
                    $v.vector(*$b),
                    $v.vector(*$c),
                    $v.vector(*$d),
                ];
                let [a, b, c, d] = $new;
                (*$a, *$b, *$c, *$d) = ($v.words(a), $v.words(b), $v.words(c), $v.words(d));
            };
        }
        macro_rules! roots_of {
            ($j:ident) => {{
                let pairs: Table = [&children[0][$j], &children[1][$j]];
                [root($v, own, $j), root($v, pairs, 0), root($v, pairs, 1)]
            }};
        }
        if quarter == 1 {
            // The last pass has one butterfly to a block, too little for an inner loop.
            for (j, [a, b, c, d]) in (0..blocks).zip(vectors.as_chunks_mut().0) {
                replace!(a, b, c, d, roots_of!(j));
            }
        } else {
            let mut rest = vectors;
            for j in 0..blocks {
                let roots = roots_of!(j);
                let (a, b, c, d);
                (a, rest) = rest.split_at_mut(quarter);
                (b, rest) = rest.split_at_mut(quarter);
                (c, rest) = rest.split_at_mut(quarter);
                (d, rest) = rest.split_at_mut(quarter);
                for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                    replace!(a, b, c, d, roots);
                }
            }
        }
    }};
}

#[inline(always)]
pub fn forward4<V: Lanes<L>, const L: usize, const REDUCE: bool>(
    v: V,
    roots: &Roots,
    data: &mut [u64],
    block_len: usize,
    first: usize,
) {
    let p = v.modulus(roots.prime);
    each_four!(v, roots.forward, data, block_len, first, |x, w| {
        let [mut a, mut b, c, d] = x;
        // `c` and `d` are multiplied at once, which reduces them.
        if REDUCE {
            (a, b) = (v.lift(p, v.reduce(p, a)), v.lift(p, v.reduce(p, b)));
        }
        let ((b, d), (a, c)) = (forward(v, p, b, d, w[0]), forward(v, p, a, c, w[0]));
        let ((a, b), (c, d)) = (forward(v, p, a, b, w[1]), forward(v, p, c, d, w[2]));
        [a, b, c, d]
    });
}

#[inline(always)]
pub fn inverse4<V: Lanes<L>, const L: usize>(
    v: V,
    roots: &Roots,
    data: &mut [u64],
    block_len: usize,
    first: usize,
) {
    let p = v.modulus(roots.prime);
    each_four!(v, roots.inverse, data, block_len, first, |x, w| {
        // No sum has more than four terms, so each is within `[-8p, 8p)`.
        let [a, b, c, d] = x;
        let a = v.lift(p, a);
        let (a, b) = (v.add(a, b), v.mul(p, v.sub(a, b), w[1]));
        let (c, d) = (v.add(c, d), v.mul(p, v.sub(v.lift(p, c), d), w[2]));
        let (a, c) = (v.reduce(p, v.add(a, c)), v.mul(p, v.sub(a, c), w[0]));
        [a, v.add(b, d), c, v.mul(p, v.sub(v.lift(p, b), d), w[0])]
    });
}
