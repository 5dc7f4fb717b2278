//! Complex arithmetic in each lane. `bound.rs` has the error of each operation.

use digits::arch::Vectors;

/// `L` complex numbers in memory: their real parts, and then their imaginary ones.
pub type Stored<const L: usize> = [[u64; L]; 2];

/// Whole vectors of complex numbers.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn vectors<const L: usize>(words: &[u64]) -> &[Stored<L>] {
    words.as_chunks().0.as_chunks().0
}

#[cfg_attr(not(unoptimized), inline(always))]
pub fn vectors_mut<const L: usize>(words: &mut [u64]) -> &mut [Stored<L>] {
    words.as_chunks_mut().0.as_chunks_mut().0
}

/// `L` complex numbers in registers.
#[derive(Clone, Copy)]
pub struct Complex<V: Vectors<L>, const L: usize> {
    pub v: V,
    pub re: V::Vector,
    pub im: V::Vector,
}

impl<V: Vectors<L>, const L: usize> Complex<V, L> {
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn new(v: V, re: V::Vector, im: V::Vector) -> Self {
        Complex { v, re, im }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn splat(v: V, [re, im]: [u64; 2]) -> Self {
        Self::new(v, v.splat(re), v.splat(im))
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn load(v: V, [re, im]: &Stored<L>) -> Self {
        Self::new(v, v.vector(*re), v.vector(*im))
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn store(self, [re, im]: &mut Stored<L>) {
        (*re, *im) = (self.v.words(self.re), self.v.words(self.im));
    }

    /// `self + other` and `self - other`
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn add_sub(self, other: Self) -> (Self, Self) {
        let Complex { v, re, im } = self;
        (
            Self::new(v, v.add_f64(re, other.re), v.add_f64(im, other.im)),
            Self::new(v, v.sub_f64(re, other.re), v.sub_f64(im, other.im)),
        )
    }

    /// `self + i * other` and `self - i * other`
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn add_sub_i(self, other: Self) -> (Self, Self) {
        let Complex { v, re, im } = self;
        (
            Self::new(v, v.sub_f64(re, other.im), v.add_f64(im, other.re)),
            Self::new(v, v.add_f64(re, other.im), v.sub_f64(im, other.re)),
        )
    }

    /// `self * other`
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn mul(self, other: Self) -> Self {
        let Complex { v, re, im } = self;
        let (real, imaginary) = (v.mul_f64(re, other.re), v.mul_f64(re, other.im));
        Self::new(
            v,
            v.sub_mul(real, im, other.im),
            v.add_mul(imaginary, im, other.re),
        )
    }

    /// `self` times the conjugate of `other`.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn mul_conjugate(self, other: Self) -> Self {
        let Complex { v, re, im } = self;
        let (real, imaginary) = (v.mul_f64(re, other.re), v.mul_f64(im, other.re));
        Self::new(
            v,
            v.add_mul(real, im, other.im),
            v.sub_mul(imaginary, re, other.im),
        )
    }

    /// `self + a * b`, as two steps: by the real part of `a`, and by its imaginary part.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn add_mul(self, a: Self, b: Self) -> Self {
        let Complex { v, re, im } = self;
        let (re, im) = (v.add_mul(re, a.re, b.re), v.add_mul(im, a.re, b.im));
        Self::new(v, v.sub_mul(re, a.im, b.im), v.add_mul(im, a.im, b.re))
    }

    /// `i * self`, exactly.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn mul_i(self) -> Self {
        Self::new(self.v, self.v.sub_f64(self.v.splat(0), self.im), self.re)
    }
}
