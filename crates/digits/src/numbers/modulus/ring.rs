//! Residues as slices of one length, in whichever form makes their products cheapest.

use super::barrett::Barrett;
use super::word::{OneLimb, TwoLimbs, limb_pow, power};
use super::{fold, sliding_window};
use crate::context::Multiply;
use crate::kernels::Kernels;
use crate::kernels::montgomery::{VectorMontgomery, to_digits, to_limbs};
use crate::kernels::scratch::{Buffer, Heap};
use crate::limbs::division;
use crate::limbs::slices::{self, join, limb_inverse, split};
use crate::numbers::natural::Natural;

/// A run of fewer products than this is short.
const FEW_PRODUCTS: u64 = 48;

/// The numbers modulo one that is not zero.
pub(crate) struct Ring<M: Multiply> {
    modulus: Natural<M>,
    method: Method<M>,
    /// The length of a residue.
    width: usize,
}

/// How a product is reduced. The first four keep a number times `R`, and the rest as it is.
enum Method<M: Multiply> {
    OneLimb(OneLimb),
    /// With the residue of `R`.
    TwoLimbs(TwoLimbs, u128),
    /// With the negated inverse of the low limb.
    Montgomery(u64),
    Vectors(VectorMontgomery<'static>),
    Barrett(Barrett<M>),
    Mersenne,
    /// `2^n - 1`, where the multiplier wraps at just that length.
    Wrapped,
    Fermat,
    PowerOfTwo,
}

impl<M: Multiply> Ring<M> {
    fn new(modulus: &Natural<M>, method: Method<M>) -> Self {
        let width = match &method {
            Method::Vectors(vectors) => vectors.width(),
            _ => modulus.limbs().len(),
        };
        Ring {
            modulus: modulus.clone(),
            method,
            width,
        }
    }

    /// A ring whose residues are the numbers' own limbs.
    pub(super) fn plain(modulus: &Natural<M>) -> Self {
        let method = Self::folding(modulus);
        let barrett = || Method::Barrett(Barrett::new(modulus));
        Self::new(modulus, method.unwrap_or_else(barrett))
    }

    /// A ring in Montgomery's form, if that beats [`Self::plain`] on about so many `products`.
    pub(super) fn montgomery(modulus: &Natural<M>, products: u64) -> Option<Self> {
        let (limbs, thresholds) = (modulus.limbs(), M::thresholds());
        let method = match *limbs {
            _ if !modulus.bit(0) || *modulus == 1u8 => return None,
            [limb] => Method::OneLimb(OneLimb::new(limb)),
            [low, high] => {
                let mut square = [0; 2];
                M::run(|cx| {
                    division::div_rem(cx, &mut [0; 4], &mut square, &[0, 0, 0, 0, 1], limbs)
                });
                Method::TwoLimbs(TwoLimbs::new(join(low, high)), join(square[0], square[1]))
            }
            _ if limbs.len() >= thresholds.barrett_power => return None,
            _ if limbs.len() >= thresholds.folded_power && Self::folding(modulus).is_some() => {
                return None;
            }
            _ => {
                let inverse = limb_inverse(limbs[0]).wrapping_neg();
                // Near the crossover, a few products do not pay for the table.
                (limbs.len() >> u32::from(products < FEW_PRODUCTS) >= thresholds.vector_power)
                    .then(|| VectorMontgomery::table_len(Kernels::active(), limbs))
                    .flatten()
                    .map(|len| crate::context::expect_memory(Buffer::new(&Heap, len)))
                    .map(|table| VectorMontgomery::new(Kernels::active(), limbs, inverse, table))
                    .map_or(Method::Montgomery(inverse), Method::Vectors)
            }
        };
        Some(Self::new(modulus, method))
    }

    /// The best ring for about so many `products` in a row.
    pub(crate) fn for_powers(modulus: &Natural<M>, products: u64) -> Self {
        Self::montgomery(modulus, products).unwrap_or_else(|| Self::plain(modulus))
    }

    fn folding(modulus: &Natural<M>) -> Option<Method<M>> {
        let (limbs, len) = (modulus.limbs(), modulus.limbs().len());
        if fold::is_mersenne(limbs) {
            let wraps = limbs[len - 1] == u64::MAX
                && M::with_context(|cx| cx.multiplier.wrapped_len(cx, len)) == Some(len);
            Some(match wraps {
                true => Method::Wrapped,
                false => Method::Mersenne,
            })
        } else if fold::is_fermat(limbs) {
            Some(Method::Fermat)
        } else {
            modulus.is_power_of_two().then_some(Method::PowerOfTwo)
        }
    }

    pub(crate) fn modulus(&self) -> &Natural<M> {
        &self.modulus
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    /// Runs `work` on room for `count` residues, and on scratch for [`Self::mul`].
    pub(crate) fn with_room<T>(
        &self,
        count: usize,
        work: impl FnOnce(&mut [u64], &mut [u64]) -> T,
    ) -> T {
        let (scratch_len, slack) = match self.method {
            Method::Vectors(_) => (2 * self.width + 8, 7),
            Method::Barrett(_) => (4 * self.width, 0),
            _ => (2 * self.width, 0),
        };
        slices::with_scratch(slack + count * self.width + scratch_len, |room| {
            let skipped = room.as_ptr().align_offset(64).min(slack);
            let (residues, scratch) = room[skipped..].split_at_mut(count * self.width);
            work(residues, &mut scratch[..scratch_len])
        })
    }

    /// Writes the residue of any number.
    pub(crate) fn enter(&self, out: &mut [u64], number: &Natural<M>) {
        match &self.method {
            Method::TwoLimbs(word, square) => {
                let number = number.small().or_else(|| (number % &self.modulus).small());
                let residue = word.mul(number.expect("a remainder fits"), *square);
                out.copy_from_slice(&split(residue));
            }
            Method::OneLimb(_) | Method::Montgomery(_) => {
                let len = number.limbs().len();
                slices::with_scratch(self.width + 2 * len + 1, |scratch| {
                    let (shifted, quotient) = scratch.split_at_mut(self.width + len);
                    shifted[..self.width].fill(0);
                    shifted[self.width..].copy_from_slice(number.limbs());
                    M::run(|cx| {
                        division::div_rem(cx, quotient, out, shifted, self.modulus.limbs())
                    });
                });
            }
            Method::Vectors(vectors) => {
                to_digits(out, ((number << vectors.shift()) % &self.modulus).limbs());
            }
            _ => slices::assign(out, self.reduce(number).limbs()),
        }
    }

    /// The number below the modulus that a residue stands for.
    pub(crate) fn leave(&self, residue: &[u64]) -> Natural<M> {
        match self.method {
            Method::OneLimb(word) => word.mul(residue[0], 1).into(),
            Method::TwoLimbs(word, _) => word.mul(join(residue[0], residue[1]), 1).into(),
            Method::Montgomery(_) => self.reduce_limbs(residue),
            Method::Vectors(_) => self.with_room(1, |acc, scratch| {
                slices::assign(acc, &[1]);
                self.mul(acc, Some(residue), scratch);
                Natural::filled(acc.len() + 1, |limbs| to_limbs(limbs, acc)) % &self.modulus
            }),
            _ => Natural::from_slice(residue),
        }
    }

    /// `acc = acc * factor`, or its square without a factor.
    pub(crate) fn mul(&self, acc: &mut [u64], factor: Option<&[u64]>, scratch: &mut [u64]) {
        let b = factor.unwrap_or(acc);
        match &self.method {
            Method::Vectors(vectors) => vectors.mul(acc, factor, scratch),
            Method::OneLimb(word) => acc[0] = word.mul(acc[0], b[0]),
            Method::TwoLimbs(word, _) => {
                [acc[0], acc[1]] = split(word.mul(join(acc[0], acc[1]), join(b[0], b[1])));
            }
            Method::Wrapped | Method::Fermat if self.wrap(&mut scratch[..self.width], acc, b) => {
                acc.copy_from_slice(&scratch[..self.width]);
            }
            _ => {
                M::mul(&mut scratch[..2 * self.width], acc, b);
                self.reduce_product(acc, scratch);
            }
        }
    }

    /// `out = a * b`, if the multiplier itself works modulo this modulus. Returns whether it does.
    #[inline]
    fn wrap(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
        match self.method {
            Method::Wrapped => {
                M::run(|cx| cx.multiplier.mul_wrapped(cx, out, a, b));
                fold::zero_if_equal(out, self.modulus.limbs());
                true
            }
            Method::Fermat if self.modulus.limbs().last() == Some(&1) => {
                let (a, b, len) = (slices::trim(a), slices::trim(b), self.width - 1);
                let fits = [a, b].iter().all(|x| (1..=len).contains(&x.len()));
                let top = fits
                    .then(|| M::run(|cx| cx.multiplier.mul_negacyclic(cx, &mut out[..len], a, b)));
                top.flatten().map(|top| out[len] = top).is_some()
            }
            _ => false,
        }
    }

    /// Reduces the product at the start of `scratch`, by a method that works on whole products.
    #[inline]
    fn reduce_product(&self, out: &mut [u64], scratch: &mut [u64]) {
        let (kernels, modulus) = (Kernels::active(), self.modulus.limbs());
        let (product, scratch) = scratch.split_at_mut(2 * self.width);
        match &self.method {
            Method::Montgomery(inverse) => {
                kernels.montgomery_reduce(out, product, modulus, *inverse);
            }
            Method::Barrett(barrett) => barrett.reduce(out, product, modulus, scratch),
            Method::Mersenne | Method::Wrapped => fold::mersenne(kernels, out, product, modulus),
            Method::Fermat => fold::fermat(kernels, out, product, modulus),
            Method::PowerOfTwo => {
                out.copy_from_slice(&product[..self.width]);
                out[self.width - 1] &= modulus[self.width - 1] - 1;
            }
            _ => unreachable!("the other methods make their own products"),
        }
    }

    /// `acc += addend`, or twice `acc` without one. Neither term may itself be a sum.
    pub(crate) fn add(&self, acc: &mut [u64], addend: Option<&[u64]>) {
        let (kernels, modulus) = (Kernels::active(), self.modulus.limbs());
        let b = addend.unwrap_or(acc);
        let carry = match (&self.method, addend) {
            (Method::OneLimb(word), _) => return acc[0] = word.add(acc[0], b[0]),
            (Method::TwoLimbs(word, _), _) => {
                let sum = word.add(join(acc[0], acc[1]), join(b[0], b[1]));
                return acc.copy_from_slice(&split(sum));
            }
            (Method::Vectors(vectors), _) => return vectors.add(acc, addend),
            (_, Some(addend)) => kernels.add_assign(acc, addend),
            (_, None) => kernels.shl_assign(acc, 1),
        };
        if carry == 1 || slices::compare(acc, modulus).is_ge() {
            kernels.sub_assign(acc, modulus);
        }
    }

    /// `base^exponent` modulo the modulus.
    pub(crate) fn pow(&self, base: &Natural<M>, exponent: &Natural<M>) -> Natural<M> {
        if let [modulus] = *self.modulus.limbs() {
            return Self::pow_modulo_limb(base, exponent, modulus);
        }
        match self.method {
            Method::TwoLimbs(word, _) => {
                let mut limbs = [0; 2];
                self.enter(&mut limbs, base);
                let residue = join(limbs[0], limbs[1]);
                power(1, residue, exponent.limbs(), |a, b| word.mul(a, b)).into()
            }
            _ if exponent.is_zero() => Natural::ONE % &self.modulus,
            _ => sliding_window::pow(self, base, exponent.limbs()),
        }
    }

    /// [`Self::pow`] for a modulus of one limb, which needs no ring.
    #[inline]
    pub(super) fn pow_modulo_limb(
        base: &Natural<M>,
        exponent: &Natural<M>,
        modulus: u64,
    ) -> Natural<M> {
        let base = match *base.limbs() {
            [limb] => limb,
            _ => slices::window((base % modulus).limbs(), 0),
        };
        limb_pow(base, exponent.limbs(), modulus).into()
    }

    /// `a * b` modulo the modulus, if that is made in registers.
    #[inline]
    pub(super) fn product_of_pairs(&self, a: u128, b: u128) -> Option<u128> {
        match self.method {
            Method::TwoLimbs(word, square) => Some(word.mul(word.mul(a, square), b)),
            _ => None,
        }
    }

    /// `number` modulo the modulus, in a plain ring.
    pub(super) fn reduce(&self, number: &Natural<M>) -> Natural<M> {
        if *number < self.modulus {
            return number.clone();
        }
        if number.bits() > 2 * self.modulus.bits() - 2 {
            return number % &self.modulus;
        }
        self.reduce_limbs(number.limbs())
    }

    /// [`Self::reduce_product`] on limbs that are no more than a product.
    fn reduce_limbs(&self, limbs: &[u64]) -> Natural<M> {
        self.with_result(|out, scratch| {
            slices::assign(&mut scratch[..2 * self.width], limbs);
            self.reduce_product(out, scratch);
        })
    }

    /// `a * b` modulo the modulus, in a plain ring, for numbers that are below it.
    pub(super) fn product(&self, a: &[u64], b: &[u64]) -> Natural<M> {
        self.with_result(|out, scratch| {
            if self.wrap(out, a, b) {
                return;
            }
            let (product, above) = scratch[..2 * self.width].split_at_mut(a.len() + b.len());
            M::mul(product, a, b);
            above.fill(0);
            self.reduce_product(out, scratch);
        })
    }

    /// The number whose limbs `work` writes, with scratch.
    fn with_result(&self, work: impl FnOnce(&mut [u64], &mut [u64])) -> Natural<M> {
        Natural::filled(self.width, |out| {
            self.with_room(0, |_, scratch| work(out, scratch));
        })
    }
}
