//! The butterflies, and the passes that apply them along the parts of a node.
//!
//! A butterfly of radix `R` takes a coefficient from each of the `R` parts of a node to one in each
//! of its `R` descendants. The inverse one undoes that, times `R`.

use digits::arch::{Vectors, unroll};

use super::complex::{Complex, Stored, vectors_mut};
use crate::transform::fft::roots::Roots;

/// The roots of a butterfly of radix `R`, in the order of [`Roots::of_step`]. The last is unused.
pub type Twiddles<V, const L: usize, const R: usize> = [Complex<V, L>; R];

/// From modulo `X^2 - w^2` to modulo `X - w` and `X + w`.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn forward2<V: Vectors<L>, const L: usize>(
    a: Complex<V, L>,
    b: Complex<V, L>,
    w: Complex<V, L>,
) -> (Complex<V, L>, Complex<V, L>) {
    a.add_sub(b.mul(w))
}

#[cfg_attr(not(unoptimized), inline(always))]
pub fn inverse2<V: Vectors<L>, const L: usize>(
    a: Complex<V, L>,
    b: Complex<V, L>,
    w: Complex<V, L>,
) -> (Complex<V, L>, Complex<V, L>) {
    let (sum, difference) = a.add_sub(b);
    (sum, difference.mul_conjugate(w))
}

/// From modulo `X^4 - t^4` to the values at `t`, `-t`, `it` and `-it`, given `t`, `t^2` and `t^3`.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn forward4<V: Vectors<L>, const L: usize>(x: &mut [Complex<V, L>], t: &[Complex<V, L>]) {
    let (even, odd) = (
        x[0].add_sub(x[2].mul(t[1])),
        x[1].mul(t[0]).add_sub(x[3].mul(t[2])),
    );
    ((x[0], x[1]), (x[2], x[3])) = (even.0.add_sub(odd.0), even.1.add_sub_i(odd.1));
}

#[cfg_attr(not(unoptimized), inline(always))]
pub fn inverse4<V: Vectors<L>, const L: usize>(x: &mut [Complex<V, L>], t: &[Complex<V, L>]) {
    let (real, imaginary) = (x[0].add_sub(x[1]), x[2].add_sub(x[3]));
    let ((a, c), (d, b)) = (real.0.add_sub(imaginary.0), real.1.add_sub_i(imaginary.1));
    (x[0], x[1]) = (a, b.mul_conjugate(t[0]));
    (x[2], x[3]) = (c.mul_conjugate(t[1]), d.mul_conjugate(t[2]));
}

/// The butterfly of radix 1, 2, 4 or 8. That of 8 is one of 2 and then one of 4.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn forward<V: Vectors<L>, const L: usize, const R: usize>(
    x: &mut [Complex<V, L>; R],
    w: &Twiddles<V, L, R>,
) {
    let (x, w) = (x.as_mut_slice(), w.as_slice());
    if const { R == 2 || R == 8 } {
        unroll!(i < const R / 2 => (x[i], x[i + R / 2]) = forward2(x[i], x[i + R / 2], w[0]));
    }
    unroll!(half < const R / 4 => forward4(&mut x[4 * half..], &w[R / 8 + 3 * half..]));
}

#[cfg_attr(not(unoptimized), inline(always))]
pub fn inverse<V: Vectors<L>, const L: usize, const R: usize>(
    x: &mut [Complex<V, L>; R],
    w: &Twiddles<V, L, R>,
) {
    let (x, w) = (x.as_mut_slice(), w.as_slice());
    unroll!(half < const R / 4 => inverse4(&mut x[4 * half..], &w[R / 8 + 3 * half..]));
    if const { R == 2 || R == 8 } {
        unroll!(i < const R / 2 => (x[i], x[i + R / 2]) = inverse2(x[i], x[i + R / 2], w[0]));
    }
}

/// The twiddles of `node`, the same in every lane.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn twiddles<V: Vectors<L>, const L: usize, const R: usize>(
    v: V,
    roots: Roots,
    node: usize,
) -> Twiddles<V, L, R> {
    let mut w = [Complex::splat(v, [0; 2]); R];
    unroll!(i < const R - 1 => w[i % R] = Complex::splat(v, roots.of_step(node, R, i)));
    w
}

/// The `R` parts as vectors, and their common length.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn equal_parts<'a, const L: usize, const R: usize>(
    parts: &'a mut [&mut [u64]],
) -> ([&'a mut [Stored<L>]; R], usize) {
    let len = parts[0].len() / (2 * L);
    let mut parts = parts.iter_mut();
    let mut equal: [&mut [Stored<L>]; R] = core::array::from_fn(|_| Default::default());
    unroll!(i < const R => equal[i % R] = &mut vectors_mut(parts.next().expect("there are `R`"))[..len]);
    (equal, len)
}

/// One butterfly for each vector of the `R` parts of `node`.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn pass<V: Vectors<L>, const L: usize, const R: usize, const FORWARD: bool>(
    v: V,
    roots: Roots,
    node: usize,
    parts: &mut [&mut [u64]],
) {
    let w = twiddles::<V, L, R>(v, roots, node);
    let (parts, len) = equal_parts::<L, R>(parts);
    #[allow(clippy::needless_range_loop, reason = "one index serves all the parts")]
    for j in 0..len {
        let mut x = w;
        unroll!(i < const R => x[i % R] = Complex::load(v, &parts[i % R][j]));
        if FORWARD {
            forward(&mut x, &w);
        } else {
            inverse(&mut x, &w);
        }
        unroll!(i < const R => x[i % R].store(&mut parts[i % R][j]));
    }
}
