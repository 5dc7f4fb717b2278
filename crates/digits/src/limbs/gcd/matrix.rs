//! The matrix of a long run of steps, and its products.

use alloc::vec::Vec;

use super::lehmer::Steps;
use super::pair::Pair;
use crate::context::Multiply;
use crate::kernels::Kernels;
use crate::limbs::factor::Factor;
use crate::limbs::slices;

/// Two numbers in limbs of one length, whose top limbs are not both zero.
pub(super) struct Row(pub(super) [Vec<u64>; 2]);

impl Row {
    /// The row of two limbs, with room to grow to `capacity`.
    pub(super) fn new(entries: [u64; 2], capacity: usize) -> Row {
        Row(entries.map(|entry| slices::copy_with_capacity(&[entry], capacity)))
    }

    fn trimmed(mut entries: [Vec<u64>; 2]) -> Row {
        let len = longest(entries.each_ref().map(|entry| slices::trim(entry)));
        entries.iter_mut().for_each(|entry| entry.resize(len, 0));
        Row(entries)
    }

    fn entries(&self) -> [&[u64]; 2] {
        self.0.each_ref().map(|entry| slices::trim(entry))
    }

    /// Multiplies by a matrix with these columns, whose entries are below `2^63`.
    #[inline]
    pub(super) fn combine(&mut self, kernels: Kernels, columns: [[u64; 2]; 2]) {
        let [x, y] = &mut self.0;
        let high = kernels.combine(x, y, columns);
        if high != [0, 0] {
            x.push(high[0]);
            y.push(high[1]);
        }
    }

    /// The product with a matrix that has these columns.
    pub(super) fn times<M: Multiply>(&self, columns: [[&[u64]; 2]; 2]) -> Row {
        let [entries] = products::<M, 1>([self.entries()], columns);
        Row::trimmed(entries)
    }
}

pub(super) struct Matrix {
    rows: [Row; 2],
    pub(super) odd: bool,
}

impl Matrix {
    pub(super) fn identity(capacity: usize) -> Matrix {
        Matrix {
            rows: [Row::new([1, 0], capacity), Row::new([0, 1], capacity)],
            odd: false,
        }
    }

    /// The matrix of one step.
    pub(super) fn step(quotient: Vec<u64>) -> Matrix {
        Matrix {
            rows: [Row::trimmed([quotient, [1].into()]), Row::new([1, 0], 1)],
            odd: true,
        }
    }

    pub(super) fn entries(&self) -> [[&[u64]; 2]; 2] {
        self.rows.each_ref().map(Row::entries)
    }

    /// These steps, and then a swap.
    pub(super) fn swapped(mut self) -> Matrix {
        self.rows.iter_mut().for_each(|row| row.0.swap(0, 1));
        self.odd = !self.odd;
        self
    }

    #[inline]
    pub(super) fn append(&mut self, kernels: Kernels, steps: Steps) {
        let [[p, q], [r, s]] = steps.rows;
        for row in &mut self.rows {
            row.combine(kernels, [[p, r], [q, s]]);
        }
        self.odd ^= steps.odd;
    }

    pub(super) fn times<M: Multiply>(&self, next: &Matrix) -> Matrix {
        let [[p, q], [r, s]] = next.entries();
        Matrix {
            rows: products::<M, 2>(self.entries(), [[p, r], [q, s]]).map(Row::trimmed),
            odd: self.odd != next.odd,
        }
    }

    /// The steps of `first` and then those of `second`.
    pub(super) fn join<M: Multiply>(
        first: Option<Matrix>,
        second: Option<Matrix>,
    ) -> Option<Matrix> {
        match (first, second) {
            (Some(first), Some(second)) => Some(first.times::<M>(&second)),
            (first, second) => first.or(second),
        }
    }

    /// Takes the steps, which leave both numbers above zero.
    pub(super) fn reduce<M: Multiply>(&self, pair: &mut Pair<'_>) {
        let [[p, q], [r, s]] = self.entries();
        // A result times an entry of its column is at most the greater number. So the results are
        // known to be short, and are found from that many low limbs.
        let len = pair.len() + 1 - longest([p, r]).min(longest([q, s]));
        // With -b for b, the adjugate has no signs. It gives one result, and minus the other.
        let columns = [[s, q], [r, p]];
        slices::negate(&mut pair.b[..len]);
        let [mut results] = products::<M, 1>([[&pair.a[..len], &pair.b[..len]]], columns);
        slices::negate(&mut results[usize::from(!self.odd)][..len]);
        pair.assign(&results[0][..len], &results[1][..len]);
    }
}

fn longest<'a>(numbers: impl IntoIterator<Item = &'a [u64]>) -> usize {
    numbers.into_iter().map(<[u64]>::len).max().unwrap_or(0)
}

/// The products of `rows` with the matrix that has these `columns`. Each entry of a row is
/// prepared once for its two products.
fn products<M: Multiply, const N: usize>(
    rows: [[&[u64]; 2]; N],
    columns: [[&[u64]; 2]; 2],
) -> [[Vec<u64>; 2]; N] {
    let column_len = longest(columns.into_iter().flatten());
    let len = longest(rows.into_iter().flatten()) + column_len + 1;
    let mut term = slices::buffer(len);
    rows.map(|row| {
        let factors = row.map(|entry| Factor::<M>::whole(entry, column_len, 2));
        columns.map(|column| {
            let mut sum = slices::buffer(len);
            let [first, second] = [0, 1].map(|side| factors[side].product_len(column[side].len()));
            factors[0].mul_into(&mut sum[..first], column[0]);
            sum[first..].fill(0);
            factors[1].mul_into(&mut term[..second], column[1]);
            slices::add(Kernels::active(), &mut sum, &term[..second]);
            sum
        })
    })
}
