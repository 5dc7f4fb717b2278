//! The matrix of a long run of steps, and its products.

use super::lehmer::Steps;
use super::pair::Pair;
use crate::context::{Context, Fallible, Product};
use crate::kernels::scratch::Buffer;
use crate::kernels::{Kernels, slices};
use crate::limbs::prepared::Prepared;

/// The rows or the columns of a matrix, trimmed.
pub(super) type Entries<'a> = [[&'a [u64]; 2]; 2];

/// Two numbers that grow in place. The caller knows that they fit.
pub(super) struct Row<'a> {
    limbs: [&'a mut [u64]; 2],
    /// Both are zero from here up.
    len: usize,
}

impl<'a> Row<'a> {
    #[inline]
    pub(super) fn new([x, y]: [&'a mut [u64]; 2], values: [u64; 2]) -> Row<'a> {
        slices::assign(x, &values[..1]);
        slices::assign(y, &values[1..]);
        Row {
            limbs: [x, y],
            len: 1,
        }
    }

    fn entries(&self) -> [&[u64]; 2] {
        (self.limbs.each_ref()).map(|entry| slices::trim(&entry[..self.len]))
    }

    fn assign(&mut self, values: [&[u64]; 2]) {
        self.len = self.len.max(longest(values));
        for (entry, value) in self.limbs.iter_mut().zip(values) {
            slices::assign(&mut entry[..self.len], value);
        }
    }

    /// `(x, y) = (y, x)`.
    pub(super) fn swap(&mut self) {
        let [x, y] = &mut self.limbs;
        x[..self.len].swap_with_slice(&mut y[..self.len]);
    }

    /// `y += factor * x`.
    pub(super) fn add_multiple(&mut self, cx: &Context<'_>, factor: &[u64]) -> Fallible {
        let (product, y) = (cx.product(self.entries()[0], factor)?, &mut self.limbs[1]);
        slices::add(cx.kernels, y, slices::trim(&product));
        let most = y.len().min(self.len.max(product.len()) + 1);
        self.len = self.len.max(slices::trim(&y[..most]).len());
        Ok(())
    }

    /// Multiplies by a matrix with these columns, whose entries are below `2^63`.
    #[inline]
    pub(super) fn combine(&mut self, kernels: Kernels, columns: [[u64; 2]; 2]) {
        let ([x, y], len) = (&mut self.limbs, self.len);
        let high = kernels.combine(&mut x[..len], &mut y[..len], columns);
        if high != [0, 0] {
            ([x[len], y[len]], self.len) = (high, len + 1);
        }
    }

    /// Multiplies by a matrix with these columns.
    pub(super) fn times(&mut self, cx: &Context<'_>, columns: Entries<'_>) -> Fallible {
        let results = products(cx, self.entries(), columns)?;
        self.assign(results.each_ref().map(|result| slices::trim(result)));
        Ok(())
    }
}

pub(super) struct Matrix<'a> {
    rows: [Row<'a>; 2],
    pub(super) odd: bool,
}

impl<'a> Matrix<'a> {
    /// The limbs that hold the half-gcd of `len` limbs, whose entries have at most half the bits.
    pub(super) fn room(len: usize) -> usize {
        4 * (len / 2 + 1)
    }

    pub(super) fn identity(room: &'a mut [u64]) -> Matrix<'a> {
        let halves = |limbs: &'a mut [u64]| limbs.split_at_mut(limbs.len() / 2).into();
        let [top, bottom]: [&mut [u64]; 2] = halves(room);
        Matrix {
            rows: [
                Row::new(halves(top), [1, 0]),
                Row::new(halves(bottom), [0, 1]),
            ],
            odd: false,
        }
    }

    pub(super) fn is_identity(&self) -> bool {
        matches!(self.entries(), [[_, []], [[], _]])
    }

    pub(super) fn entries(&self) -> Entries<'_> {
        self.rows.each_ref().map(Row::entries)
    }

    #[inline]
    pub(super) fn append(&mut self, kernels: Kernels, steps: Steps) {
        let [[p, q], [r, s]] = steps.rows;
        for row in &mut self.rows {
            row.combine(kernels, [[p, r], [q, s]]);
        }
        self.odd ^= steps.odd;
    }

    pub(super) fn append_swap(&mut self) {
        self.rows.iter_mut().for_each(Row::swap);
        self.odd = !self.odd;
    }

    pub(super) fn append_step(&mut self, cx: &Context<'_>, quotient: &[u64]) -> Fallible {
        (self.rows.iter_mut()).try_for_each(|row| row.add_multiple(cx, quotient))?;
        self.append_swap();
        Ok(())
    }

    pub(super) fn append_run(&mut self, cx: &Context<'_>, run: &Matrix<'_>) -> Fallible {
        let [[p, q], [r, s]] = run.entries();
        if self.is_identity() {
            self.rows[0].assign([p, q]);
            self.rows[1].assign([r, s]);
        } else if !run.is_identity() {
            (self.rows.iter_mut()).try_for_each(|row| row.times(cx, [[p, r], [q, s]]))?;
        }
        self.odd ^= run.odd;
        Ok(())
    }

    /// Takes the steps, which leave both numbers above zero.
    pub(super) fn reduce(&self, cx: &Context<'_>, pair: &mut Pair<'_>) -> Fallible {
        let [[p, q], [r, s]] = self.entries();
        // A result times an entry of its column is at most the greater number. So the results are
        // known to be short, and are found from that many low limbs.
        let len = pair.len() + 1 - longest([p, r]).min(longest([q, s]));
        // With -b for b, the adjugate has no signs. It gives one result, and minus the other.
        slices::negate(&mut pair.b[..len]);
        let mut results = products(cx, [&pair.a[..len], &pair.b[..len]], [[s, q], [r, p]])?;
        slices::negate(&mut results[usize::from(!self.odd)][..len]);
        pair.assign(&results[0][..len], &results[1][..len]);
        Ok(())
    }
}

fn longest<'a>(numbers: impl IntoIterator<Item = &'a [u64]>) -> usize {
    numbers.into_iter().map(<[u64]>::len).max().unwrap_or(0)
}

/// About the scratch of [`products`], for entries of these lengths.
pub(super) fn scratch_len(cx: &Context<'_>, row_len: usize, column_len: usize) -> usize {
    let (prepared, term) = Product::Whole(column_len).scratch_len(cx, row_len, 2);
    2 * (row_len + column_len + 2 * Buffer::SLACK) + prepared + term
}

/// The product of `row` with the matrix that has these `columns`. Each entry of the row is prepared
/// in turn, for its two products.
fn products<'s>(
    cx: &Context<'s>,
    row: [&[u64]; 2],
    columns: Entries<'_>,
) -> Fallible<[Buffer<'s>; 2]> {
    let column_len = longest(columns.into_iter().flatten());
    let len = longest(row) + column_len + 1;
    let mut sums = [cx.take(len)?, cx.take(len)?];
    for (side, entry) in row.into_iter().enumerate() {
        let factor = Prepared::new(cx, entry, Product::Whole(column_len), 2)?;
        for (sum, column) in sums.iter_mut().zip(columns) {
            if side == 0 {
                let (product, above) = sum.split_at_mut(entry.len() + column[0].len());
                factor.mul(cx, product, column[0])?;
                above.fill(0);
            } else {
                slices::add(cx.kernels, sum, &factor.product(cx, column[1])?);
            }
        }
    }
    Ok(sums)
}
