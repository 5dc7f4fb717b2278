//! The gcd of numbers of one limb.

use core::hint::select_unpredictable;

/// The gcds of the odd numbers below 256, by their halves.
static ODD_GCDS: [[u8; 128]; 128] = {
    let (mut table, mut divisor) = ([[1; 128]; 128], 3);
    while divisor < 256 {
        let mut row = divisor / 2;
        while row < 128 {
            let mut column = divisor / 2;
            while column < 128 {
                table[row][column] = divisor as u8;
                column += divisor;
            }
            row += divisor;
        }
        divisor += 2;
    }
    table
};

/// The gcd of each pair, whose second is not zero, by one division, then Stein's method, and at last
/// a table. A round waits on the one before, so two pairs take little longer than one.
#[inline(always)]
pub(crate) fn word_gcds<const N: usize>(pairs: [(u64, u64); N]) -> [u64; N] {
    let (mut a, mut b, mut twos) = ([0; N], [0; N], [0; N]);
    let or_else = |x, other| select_unpredictable(x == 0, other, x);
    for (i, (x, y)) in pairs.into_iter().enumerate() {
        let lesser = or_else(x.min(y), y);
        let rest = or_else(x.max(y) % lesser, lesser);
        twos[i] = (lesser | rest).trailing_zeros();
        a[i] = lesser >> lesser.trailing_zeros();
        b[i] = rest >> rest.trailing_zeros();
    }
    // A pair is done once `b` is in the table, or once it has gone from `(g, g)` by `(0, g)` to `(g, 0)`.
    // More rounds keep it done.
    while b.iter().fold(0, |all, b| all | b) > 255 {
        for (a, b) in a.iter_mut().zip(&mut b) {
            // The lowest bit in which they differ is known before their distance is.
            let (twos, swapped) = ((*a ^ *b).trailing_zeros(), *a < *b);
            let distance = select_unpredictable(swapped, b.wrapping_sub(*a), a.wrapping_sub(*b));
            *b = select_unpredictable(swapped, *a, *b);
            *a = distance.wrapping_shr(twos);
        }
    }
    core::array::from_fn(|i| {
        let odd = a[i].checked_rem(b[i]).map_or(a[i], |rest| {
            let rest = or_else(rest, b[i]);
            let [row, column] = [rest >> rest.trailing_zeros(), b[i]].map(|odd| odd as u8 / 2);
            ODD_GCDS[usize::from(row)][usize::from(column)].into()
        });
        odd << twos[i]
    })
}
