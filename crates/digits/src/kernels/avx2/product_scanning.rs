//! Schoolbook products by product scanning on vectors of digits.
//!
//! A vector of result columns is the sum over `j` of a window of `a`, loaded `j` digits down, times
//! `b[j]` in every lane. The order is that of Comba, "Exponentiation cryptosystems on the IBM PC"
//! (1990).

use super::radix48::{
    CHAINS, Chain, Columns, DEPTH, Digits, ROUND, above, add, interleave_zeros, pack, rounds,
    start, step, total,
};
use crate::arch::Vectors;
use crate::arch::avx2::{Avx2, with_features};
use crate::kernels::generic::reduced_radix::{
    Buffer, LANES, ReducedRadix, Spread, in_tiles, spread,
};

/// `chains`, which hold at most a round of products, plus the sum over `j < end` of `b[j]` times the
/// window of `a` at `column - j`. It skips the windows that are wholly above `a`.
///
/// # Safety
/// Both operands must be as [`spread`] left them. `end` must be at most `column + LANES` and the
/// count of digits of `b`.
#[inline(always)]
unsafe fn gather(
    v: Avx2,
    mut chains: [Chain; CHAINS],
    a @ Spread(_, a_len): Spread,
    b: Spread,
    column: usize,
    end: usize,
) -> Columns {
    let first = (column + 1).saturating_sub(a_len);
    let mut left = end.saturating_sub(first).div_ceil(ROUND);
    // SAFETY: the caller keeps `end <= column + LANES`, so windows begin under `LANES` digits
    // below `a`. Whole rounds add under `ROUND` values of `j` below `first`, so windows end under
    // `LANES + ROUND` digits above `a`, and factors come from under `ROUND` digits below `b`.
    unsafe {
        let mut window = a.at(column as isize - end as isize);
        let mut factor = b.at(end as isize);
        let mut drained = None;
        loop {
            let batch = left.min(DEPTH * CHAINS / ROUND - 1);
            if batch > 0 {
                rounds(&mut chains, window, factor, batch);
                (window, factor) = (window.add(ROUND * batch), factor.sub(ROUND * batch));
            }
            let mut columns = total(v, &chains);
            if let Some(earlier) = drained {
                columns = add(v, columns, earlier);
            }
            left -= batch;
            if left == 0 {
                return columns;
            }
            (drained, chains) = (Some(columns), [start(v); CHAINS]);
        }
    }
}

with_features! {
    /// Writes `long * short` to `out`.
    ///
    /// # Safety
    /// That of `Product`, and `short` is no longer than `long` or `TILE`.
    pub unsafe fn mul(out: *mut u64, long: &[u64], short: &[u64]) {
        // SAFETY: the contract is the same, and `pack` stays within the room that is left.
        unsafe {
            let v = Avx2::assume();
            in_tiles(v, out, long, short, #[inline(always)] |to, bytes, a, b| {
                let (mut column, mut done, mut carry) = (0, 0, 0);
                while done < bytes {
                    let end = b.1.min(column + LANES);
                    let columns = gather(v, [start(v); CHAINS], a, b, column, end);
                    pack(columns, &mut carry, to.add(done), bytes - done);
                    (column, done) = (column + LANES, done + Avx2::BYTES);
                }
            });
        }
    }

    /// Writes `a * a` to `out`.
    ///
    /// It sums each `a[i] * a[j]` with `i > j` once, doubles that, and adds the squares.
    ///
    /// # Safety
    /// That of `Square`, and `a` is no longer than `TILE`.
    pub unsafe fn square(out: *mut u64, a: &[u64]) {
        let mut buffer = Buffer::UNWRITTEN;
        let bytes = 2 * size_of_val(a);
        // SAFETY: `middle` is a digit of `a`, and the loads here stay within `LANES` of it.
        unsafe {
            let v = Avx2::assume();
            let a = spread(v, &mut buffer, a);
            let (mut column, mut done, mut carry) = (0, 0, 0);
            while done < bytes {
                let middle = a.at(column as isize / 2);
                // For `j = column / 2 + k`, only the lanes above `2 * k` have `i > j`.
                let mut chains = [start(v); CHAINS];
                for k in 0..ROUND {
                    let window = above(v, middle.sub(k).cast::<Digits>().read_unaligned(), 2 * k);
                    let factor = [v.splat(*middle.add(k)); 2];
                    chains[k % CHAINS] = step(v, chains[k % CHAINS], window, factor);
                }
                let half = gather(v, chains, a, a, column, column / 2);
                let digits = interleave_zeros(v, middle.cast::<Digits>().read_unaligned());
                let squares = total(v, &[step(v, start(v), digits, digits)]);
                let columns = add(v, half, add(v, half, squares));
                pack(columns, &mut carry, out.cast::<u8>().add(done), bytes - done);
                (column, done) = (column + LANES, done + Avx2::BYTES);
            }
        }
    }
}
