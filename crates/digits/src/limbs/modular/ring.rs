//! Residues as slices of one length, in whichever form makes their products cheapest.

use super::barrett::Barrett;
use super::folding::{self, Folding};
use super::word::{OneLimb, TwoLimbs, limb_power, power};
use super::{remainder, sliding_window};
use crate::context::{Context, Fallible};
use crate::kernels::Kernels;
use crate::kernels::montgomery::{VectorMontgomery, to_digits, to_limbs};
use crate::kernels::residues::ShortRing;
use crate::kernels::scratch::{Buffer, Heap};
use crate::kernels::slices::{self, join, limb_inverse, split};
use crate::limbs::division;

/// A run of fewer products than this is short.
const FEW_PRODUCTS: u64 = 48;

/// Where a ring keeps its modulus and its tables.
#[derive(Clone, Copy)]
pub(crate) enum Home<'a> {
    /// For one operation, in the scratch of its context.
    Scratch(&'a Context<'a>),
    Heap,
}

impl<'a> Home<'a> {
    pub(super) fn take(self, len: usize) -> Fallible<Buffer<'a>> {
        match self {
            Home::Scratch(cx) => cx.take(len),
            Home::Heap => Buffer::new(&Heap, len),
        }
    }

    pub(super) fn copy(self, limbs: &[u64]) -> Fallible<Buffer<'a>> {
        let mut copy = self.take(limbs.len())?;
        copy.copy_from_slice(limbs);
        Ok(copy)
    }
}

/// The numbers modulo one that is not zero.
pub(crate) struct Ring<'a> {
    modulus: Buffer<'a>,
    method: Method<'a>,
    /// The length of a residue.
    width: usize,
}

/// How a product is reduced. The first four keep a number times `R`, and the rest as it is.
enum Method<'a> {
    OneLimb(OneLimb),
    /// With the residue of `R`.
    TwoLimbs(TwoLimbs, u128),
    /// With the negated inverse of the low limb.
    Montgomery(u64),
    Vectors(VectorMontgomery<'a>),
    Barrett(Barrett<'a>),
    Folding(Folding),
    /// `2^n - 1`, where the multiplier wraps at just that length.
    Wrapped(Folding),
    PowerOfTwo,
}

impl Method<'_> {
    /// The method for a modulus that is next to a short multiple of a power of two, or is one.
    fn folding(cx: &Context<'_>, modulus: &[u64]) -> Option<Self> {
        let Some(form) = Folding::of(modulus) else {
            return folding::is_power_of_two(modulus).then_some(Method::PowerOfTwo);
        };
        let len = modulus.len();
        let wraps = form.bits == 64 * len as u64 && cx.multiplier.wrapped_len(cx, len) == Some(len);
        Some(if wraps {
            Method::Wrapped(form)
        } else {
            Method::Folding(form)
        })
    }
}

/// Whether Montgomery's method is the best for runs of products, if the modulus is odd.
fn suits_montgomery(cx: &Context<'_>, modulus: &[u64]) -> bool {
    let (len, least) = (modulus.len(), cx.thresholds.folded_power);
    // A factor above 1 adds a division by one limb.
    let pays = |form: Folding| form.factor == 1 || len >= 2 * least;
    let folds = || len >= least && Folding::of(modulus).is_some_and(pays);
    len <= 2 || len < cx.thresholds.barrett_power && !folds()
}

/// The length of the table for Montgomery's method on vectors, if that beats whole limbs.
fn table_len(cx: &Context<'_>, modulus: &[u64], products: u64) -> Option<usize> {
    // Near the threshold, a few products do not pay for the table.
    let pays = modulus.len() >> u32::from(products < FEW_PRODUCTS) >= cx.thresholds.vector_power;
    pays.then(|| VectorMontgomery::table_len(cx.kernels, modulus))?
}

impl<'a> Ring<'a> {
    #[inline]
    fn new(home: Home<'a>, modulus: &[u64], method: Method<'a>) -> Fallible<Self> {
        let width = match &method {
            Method::Vectors(vectors) => vectors.width(),
            _ => modulus.len(),
        };
        Ok(Ring {
            modulus: home.copy(modulus)?,
            method,
            width,
        })
    }

    /// A ring whose residues are the numbers' own limbs.
    pub(super) fn plain(cx: &Context<'_>, home: Home<'a>, modulus: &[u64]) -> Fallible<Self> {
        let method = match Method::folding(cx, modulus) {
            Some(method) => method,
            None => Method::Barrett(Barrett::new(cx, home, modulus)?),
        };
        Self::new(home, modulus, method)
    }

    /// A ring in Montgomery's form, if that beats [`Self::plain`] on about so many `products`.
    #[inline]
    pub(super) fn montgomery(
        cx: &Context<'_>,
        home: Home<'a>,
        modulus: &[u64],
        products: u64,
    ) -> Fallible<Option<Self>> {
        if modulus[0].is_multiple_of(2) || !suits_montgomery(cx, modulus) {
            return Ok(None);
        }
        let table = table_len(cx, modulus, products).filter(|_| modulus.len() > 2);
        let Some(table) = table.map(|len| home.take(len)).transpose()? else {
            return Self::on_limbs(cx, home, modulus).map(Some);
        };
        let inverse = limb_inverse(modulus[0]).wrapping_neg();
        let vectors = VectorMontgomery::new(cx.kernels, modulus, inverse, table);
        Self::new(home, modulus, Method::Vectors(vectors)).map(Some)
    }

    /// A ring whose residues are the numbers times `B^modulus.len()`, for an odd modulus.
    #[inline]
    fn on_limbs(cx: &Context<'_>, home: Home<'a>, modulus: &[u64]) -> Fallible<Self> {
        let method = match *modulus {
            [limb] => Method::OneLimb(OneLimb::new(limb)),
            [low, high] => {
                let mut square = [0; 2];
                division::remainder(cx, &mut square, &[0, 0, 0, 0, 1], modulus)?;
                Method::TwoLimbs(TwoLimbs::new(join(low, high)), join(square[0], square[1]))
            }
            _ => Method::Montgomery(limb_inverse(modulus[0]).wrapping_neg()),
        };
        Self::new(home, modulus, method)
    }

    /// [`Self::on_limbs`], if that beats [`Self::plain`] or the modulus has a [`ShortRing`]. In both
    /// of those a number has just one residue, which the vectors do not promise.
    pub(super) fn for_residues(cx: &Context<'_>, modulus: &[u64]) -> Fallible<Option<Self>> {
        let suits = modulus.len() <= ShortRing::LONGEST || suits_montgomery(cx, modulus);
        let ring = || Self::on_limbs(cx, Home::Heap, modulus);
        (modulus[0] % 2 == 1 && suits).then(ring).transpose()
    }

    /// The best ring for about so many `products` in a row.
    pub(crate) fn for_powers(
        cx: &Context<'_>,
        home: Home<'a>,
        modulus: &[u64],
        products: u64,
    ) -> Fallible<Self> {
        Self::montgomery(cx, home, modulus, products)?
            .map_or_else(|| Self::plain(cx, home, modulus), Ok)
    }

    /// About the scratch of [`Self::for_powers`] at home there, and of work on so many `residues`.
    pub(crate) fn scratch_len(
        cx: &Context<'_>,
        modulus: &[u64],
        products: u64,
        residues: usize,
    ) -> usize {
        let len = modulus.len();
        let room = |width: usize| len + (residues + 4) * width + 8 * Buffer::SLACK;
        if len <= 2 {
            room(len)
        } else if suits_montgomery(cx, modulus) {
            let table = table_len(cx, modulus, products);
            let held = table.map_or(room(len), |table| {
                table + room((len * 5 / 4 + 2).next_multiple_of(8))
            });
            held + Self::entry_len(cx, len).max(cx.mul_scratch(len, len))
        } else if Method::folding(cx, modulus).is_some() {
            room(len) + cx.mul_scratch(len, len)
        } else {
            let work = room(len) + cx.mul_scratch(len, len);
            (Barrett::held_len(cx, len) + work).max(len + Self::entry_len(cx, len))
        }
    }

    /// About the scratch for a division of two lengths by one, with the dividend.
    pub(super) fn entry_len(cx: &Context<'_>, len: usize) -> usize {
        7 * len + 6 * Buffer::SLACK + division::scratch_len(cx, len + 2, len)
    }

    pub(crate) fn modulus(&self) -> &[u64] {
        &self.modulus
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    /// Runs `work` on room for `count` residues, and on the spare limbs that [`Self::mul`] takes.
    #[inline]
    pub(crate) fn with_room<T>(
        &self,
        cx: &Context<'_>,
        count: usize,
        work: impl FnOnce(&Context<'_>, &mut [u64], &mut [u64]) -> Fallible<T>,
    ) -> Fallible<T> {
        self.with_room_for(cx, count, self.width, work)
    }

    /// [`Self::with_room`] for products of which one factor has at most `factor_len` limbs.
    #[inline]
    fn with_room_for<T>(
        &self,
        cx: &Context<'_>,
        count: usize,
        factor_len: usize,
        work: impl FnOnce(&Context<'_>, &mut [u64], &mut [u64]) -> Fallible<T>,
    ) -> Fallible<T> {
        let width = self.width;
        let (spare_len, products) = match self.method {
            Method::Vectors(_) => (2 * width + 8, 0),
            Method::Barrett(_) | Method::Folding(_) | Method::Wrapped(_) => {
                (4 * width, cx.mul_scratch(factor_len, width))
            }
            _ => (2 * width, cx.mul_scratch(factor_len, width)),
        };
        let len = count * width + spare_len;
        cx.reserve(len + Buffer::SLACK + products, |cx| {
            let mut room = cx.take(len)?;
            let (residues, spare) = room.split_at_mut(count * width);
            work(cx, residues, spare)
        })
    }

    /// Writes the residue of any number.
    pub(crate) fn enter(&self, cx: &Context<'_>, out: &mut [u64], number: &[u64]) -> Fallible {
        let times_radix = |out: &mut [u64], shift: u64| {
            let (zeros, len) = ((shift / 64) as usize, number.len());
            let mut shifted = cx.zeros(zeros + len + 1)?;
            let high = &mut shifted[zeros..];
            high[len] = slices::shl(cx.kernels, &mut high[..len], number, (shift % 64) as u32);
            remainder(cx, out, &shifted, &self.modulus)
        };
        match (&self.method, slices::to_u128(number)) {
            (Method::TwoLimbs(word, square), Some(number)) => {
                out.copy_from_slice(&split(word.mul(number, *square)));
            }
            (Method::OneLimb(_) | Method::TwoLimbs(..) | Method::Montgomery(_), _) => {
                times_radix(out, 64 * self.width as u64)?;
            }
            (Method::Vectors(vectors), _) => {
                let mut limbs = cx.take(self.modulus.len())?;
                times_radix(&mut limbs, vectors.shift())?;
                to_digits(out, &limbs);
            }
            _ => self.reduce(cx, out, number)?,
        }
        Ok(())
    }

    /// Writes the number that a residue stands for. `spare` is as for [`Self::mul`].
    pub(crate) fn leave(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        residue: &[u64],
        spare: &mut [u64],
    ) -> Fallible {
        match &self.method {
            Method::OneLimb(word) => out[0] = word.mul(residue[0], 1),
            Method::TwoLimbs(word, _) => {
                out.copy_from_slice(&split(word.mul(join(residue[0], residue[1]), 1)));
            }
            Method::Montgomery(inverse) => {
                slices::assign(spare, residue);
                cx.kernels
                    .montgomery_reduce(out, spare, &self.modulus, *inverse);
            }
            Method::Vectors(vectors) => {
                let mut digits = cx.take(self.width)?;
                slices::assign(&mut digits, &[1]);
                vectors.mul(&mut digits, Some(residue), spare);
                to_limbs(&mut spare[..=self.width], &digits);
                remainder(cx, out, &spare[..=self.width], &self.modulus)?;
            }
            _ => out.copy_from_slice(residue),
        }
        Ok(())
    }

    /// `acc = acc * factor`, or its square without a factor. `spare` is from [`Self::with_room`].
    pub(crate) fn mul(
        &self,
        cx: &Context<'_>,
        acc: &mut [u64],
        factor: Option<&[u64]>,
        spare: &mut [u64],
    ) -> Fallible {
        let (b, width) = (factor.unwrap_or(acc), self.width);
        match &self.method {
            Method::Vectors(vectors) => vectors.mul(acc, factor, spare),
            Method::OneLimb(word) => acc[0] = word.mul(acc[0], b[0]),
            Method::TwoLimbs(word, _) => {
                [acc[0], acc[1]] = split(word.mul(join(acc[0], acc[1]), join(b[0], b[1])));
            }
            Method::Montgomery(inverse) => {
                cx.mul(spare, acc, b)?;
                cx.kernels
                    .montgomery_reduce(acc, spare, &self.modulus, *inverse);
            }
            _ if self.wrap(cx, &mut spare[..width], acc, b)? => {
                acc.copy_from_slice(&spare[..width])
            }
            _ => {
                let (product, spare) = spare.split_at_mut(2 * width);
                cx.mul(product, acc, b)?;
                self.reduce_product(cx, acc, product, spare)?;
            }
        }
        Ok(())
    }

    /// `acc += addend`, or twice `acc` without one. Neither term may itself be a sum.
    pub(crate) fn add(&self, kernels: Kernels, acc: &mut [u64], addend: Option<&[u64]>) {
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
        if carry == 1 || slices::compare(acc, &self.modulus).is_ge() {
            kernels.sub_assign(acc, &self.modulus);
        }
    }

    /// `acc -= subtrahend`, in a ring that is not on vectors.
    pub(crate) fn sub(&self, kernels: Kernels, acc: &mut [u64], subtrahend: &[u64]) {
        if kernels.sub_assign(acc, subtrahend) == 1 {
            kernels.add_assign(acc, &self.modulus);
        }
    }

    /// `out = base^exponent` modulo the modulus, for any numbers.
    pub(crate) fn power(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        base: &[u64],
        exponent: &[u64],
    ) -> Fallible {
        match (&self.method, self.modulus()) {
            (_, &[modulus]) => out[0] = limb_power(base, exponent, modulus),
            (Method::TwoLimbs(word, _), _) => {
                self.enter(cx, out, base)?;
                let residue = join(out[0], out[1]);
                [out[0], out[1]] = split(power(1, residue, exponent, |a, b| word.mul(a, b)));
            }
            _ if exponent.is_empty() => slices::assign(out, &[1]),
            _ => sliding_window::power(cx, self, out, base, exponent)?,
        }
        Ok(())
    }

    /// `base^exponent` modulo the modulus, if that is made in registers.
    #[inline]
    pub(super) fn power_of_pair(&self, base: u128, exponent: &[u64]) -> Option<u128> {
        let Method::TwoLimbs(word, square) = self.method else {
            return None;
        };
        Some(power(1, word.mul(base, square), exponent, |a, b| {
            word.mul(a, b)
        }))
    }

    /// `a * b` modulo the modulus, if that is made in registers.
    #[inline]
    pub(super) fn product_of_pairs(&self, a: u128, b: u128) -> Option<u128> {
        match self.method {
            Method::TwoLimbs(word, square) => Some(word.mul(word.mul(a, square), b)),
            _ => None,
        }
    }
}

/// What only a plain ring does. Its costs follow the lengths of the operands.
impl Ring<'_> {
    /// `out = number` modulo the modulus.
    pub(crate) fn reduce(&self, cx: &Context<'_>, out: &mut [u64], number: &[u64]) -> Fallible {
        let is_long = slices::bits(number) > 2 * slices::bits(&self.modulus) - 2;
        if is_long || number.len() <= self.width {
            return remainder(cx, out, number, &self.modulus);
        }
        self.with_room_for(cx, 0, number.len() - self.width, |cx, _, spare| {
            self.reduce_product(cx, out, number, spare)
        })
    }

    /// `out = a * b` modulo the modulus, for numbers that are below it.
    pub(crate) fn product(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
    ) -> Fallible {
        let (len, shorter) = (a.len() + b.len(), a.len().min(b.len()));
        self.with_room_for(cx, 0, shorter, |cx, _, spare| {
            // A very uneven product costs less than a wrapped one.
            if 4 * shorter >= self.width && len > self.width && self.wrap(cx, out, a, b)? {
                return Ok(());
            }
            let (product, spare) = spare.split_at_mut(len);
            cx.mul(product, a, b)?;
            match len <= self.width {
                true => remainder(cx, out, product, &self.modulus),
                false => self.reduce_product(cx, out, product, spare),
            }
        })
    }

    /// `out = a * b`, if the multiplier itself works modulo this modulus. Returns whether it does.
    #[inline]
    fn wrap(&self, cx: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible<bool> {
        match self.method {
            Method::Wrapped(_) => {
                cx.multiplier.mul_wrapped(cx, out, a, b)?;
                folding::zero_if_equal(out, &self.modulus);
                Ok(true)
            }
            Method::Folding(Folding {
                factor: 1,
                bits,
                plus: true,
            }) if bits.is_multiple_of(64) => {
                let (a, b, len) = (slices::trim(a), slices::trim(b), self.width - 1);
                if ![a, b].iter().all(|x| (1..=len).contains(&x.len())) {
                    return Ok(false);
                }
                let top = cx.multiplier.mul_negacyclic(cx, &mut out[..len], a, b)?;
                Ok(top.map(|top| out[len] = top).is_some())
            }
            _ => Ok(false),
        }
    }

    /// Reduces `x`, which is no more than a product of residues and has at least the limbs of one.
    #[inline]
    fn reduce_product(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        x: &[u64],
        spare: &mut [u64],
    ) -> Fallible {
        let (kernels, modulus, width) = (cx.kernels, self.modulus(), self.width);
        match &self.method {
            Method::Barrett(barrett) => barrett.reduce(cx, out, x, modulus, spare)?,
            Method::Folding(form) | Method::Wrapped(form) => {
                form.reduce(kernels, out, x, modulus, spare)
            }
            Method::PowerOfTwo => {
                out.copy_from_slice(&x[..width]);
                out[width - 1] &= modulus[width - 1] - 1;
            }
            _ => unreachable!("the ring is plain"),
        }
        Ok(())
    }
}
