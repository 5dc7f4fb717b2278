//! From the limbs of an operand to the lifted residues of its chunks.

use digits::arch::unroll;

use super::Quarters;
use super::modular::{Modular, Twiddle};
use crate::transform::ntt::roots::Roots;
use crate::transform::ntt::source::Source;

/// The chunks of an operand from this one on, a multiple of 16.
pub type Chunks<'a> = (&'a Source<'a>, usize);

/// The vectors in flight together.
const GROUP: usize = 2;

#[derive(Clone, Copy)]
struct Splitter<'a, V: Modular<L>, const L: usize> {
    v: V,
    p: V::Modulus,
    cutter: V::Cutter,
    high_weight: Twiddle<V::Vector>,
    source: &'a Source<'a>,
}

impl<'a, V: Modular<L>, const L: usize> Splitter<'a, V, L> {
    #[inline(always)]
    fn new(v: V, roots: &Roots, source: &'a Source<'a>) -> Self {
        let p = v.modulus(roots.prime);
        let high_weight = v.constant(p, roots.prime.deficit());
        Splitter {
            v,
            p,
            cutter: v.cutter(source.bits),
            high_weight,
            source,
        }
    }

    /// The first byte of a vector of chunks, counted from chunk `first`.
    #[inline(always)]
    fn start(&self, first: usize, vector: usize) -> usize {
        (first / 4 + vector * (L / 4)) * (self.source.bits / 2)
    }

    /// The residues of the chunks at byte `start`, plain and within two units.
    #[inline(always)]
    fn residues(&self, start: usize) -> V::Vector {
        let v = self.v;
        let [low, high] = v.cut(self.cutter, self.source.window(start));
        v.plus(
            v.residues(low),
            v.mul(self.p, v.residues(high), self.high_weight),
        )
    }
}

#[inline(always)]
pub fn split<V: Modular<L>, const L: usize>(v: V, roots: &Roots, chunks: Chunks, out: &mut [u64]) {
    let (splitter, first) = (Splitter::new(v, roots, chunks.0), chunks.1);
    for (vector, out) in out.as_chunks_mut().0.iter_mut().enumerate() {
        *out = v.words(v.lift(splitter.p, splitter.residues(splitter.start(first, vector))));
    }
}

/// With the high half of the span zero, the first two levels take `x` from the first quarter and
/// `y` from the second to `x + y`, `x - y`, `x + iy` and `x - iy`.
#[inline(always)]
pub fn split_quarters<V: Modular<L>, const L: usize>(
    v: V,
    roots: &Roots,
    (source, first): Chunks,
    quarter_len: usize,
    quarters: &mut Quarters,
) {
    let splitter = Splitter::new(v, roots, source);
    let (p, i) = (
        splitter.p,
        [v.splat(roots.forward[0][1]), v.splat(roots.forward[1][1])],
    );
    let [a, b, c, d] = quarters
        .each_mut()
        .map(|out| out.as_chunks_mut().0.as_chunks_mut::<GROUP>().0);
    let (step, apart) = (L * source.bits / 8, quarter_len / 8 * source.bits);
    for group in 0..a.len().max(c.len()) {
        let start = splitter.start(first, group * GROUP);
        let mut values = [[v.splat(0); 4]; GROUP];
        unroll!(k < GROUP => values[k % GROUP] = [v.lift(p, splitter.residues(start + k * step)); 4]);
        if start + apart < 8 * source.limbs() {
            unroll!(k < GROUP => {
                let (x, y) = (values[k % GROUP][0], splitter.residues(start + k * step + apart));
                let turned = if c.is_empty() { y } else { v.mul(p, v.lift(p, y), i) };
                values[k % GROUP] = [v.plus(x, y), v.minus(x, y), v.plus(x, turned), v.minus(x, turned)];
            });
        }
        let quarters = [&mut *a, &mut *b, &mut *c, &mut *d];
        unroll!(quarter < 4 => if let Some(out) = quarters[quarter % 4].get_mut(group) {
            unroll!(k < GROUP => out[k % GROUP] = v.words(values[k % GROUP][quarter % 4]));
        });
    }
}
