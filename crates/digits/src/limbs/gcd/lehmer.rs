//! The steps that the top two limbs decide: Lehmer, "Euclid's algorithm for large numbers", 1938.
//!
//! They are found in two runs on single limbs, each of which takes off about half a limb.

use core::hint::select_unpredictable;

use super::Tally;
use crate::kernels::slices::split;

/// The matrix of a run of steps, with entries below `2^63`.
#[derive(Clone, Copy)]
pub(super) struct Steps {
    pub(super) rows: [[u64; 2]; 2],
    pub(super) odd: bool,
}

impl Steps {
    pub(super) const SWAP: Steps = Steps {
        rows: [[0, 1], [1, 0]],
        odd: true,
    };

    /// Steps, if it finds any, that leave `a >= b` at `2^65` or more.
    #[inline(always)]
    pub(super) fn find<T: Tally>(a: u128, b: u128, tally: &mut T) -> Option<Steps> {
        // A run that stays at 2^32 + e has entries below 2^32. So by the lemma, with k bits dropped,
        // it leaves more than 2^k e.
        let first = Steps::on_limbs(split(a)[1], split(b)[1], (1 << 32) + 2, tally)?;
        let [[p, q], [r, s]] = first.rows.map(|row| row.map(u128::from));
        let signed = |x: u128, y: u128| {
            select_unpredictable(first.odd, y.wrapping_sub(x), x.wrapping_sub(y))
        };
        let (a, b) = (
            signed(s.wrapping_mul(a), q.wrapping_mul(b)),
            signed(p.wrapping_mul(b), r.wrapping_mul(a)),
        );
        let zeros = split(a | b)[1].leading_zeros() % 64;
        let floor = (1 << 32) + (2 << zeros);
        let second = Steps::on_limbs(split(a << zeros)[1], split(b << zeros)[1], floor, tally);
        Some(second.map_or(first, |second| first.then(second)))
    }

    /// The steps of Euclid's algorithm that leave at least `floor`, which is at least `2^32`.
    #[inline(always)]
    fn on_limbs<T: Tally>(mut a: u64, mut b: u64, floor: u64, tally: &mut T) -> Option<Steps> {
        if b < floor {
            return None;
        }
        // A column's two entries share a limb.
        let (mut left, mut right, mut odd, mut kept) = (1u64, 1u64 << 32, false, *tally);
        loop {
            let (quotient, remainder) = (a / b, a % b);
            if remainder < floor {
                break;
            }
            (left, right) = (quotient * left + right, left);
            kept = kept.after(quotient);
            // The divisions set the pace, and two in five are spared by taking a next quotient of 1
            // without a branch.
            let (again, rest) = (remainder > b / 2, b - remainder);
            if rest < floor {
                odd = !odd;
                break;
            }
            a = select_unpredictable(again, remainder, b);
            b = select_unpredictable(again, rest, remainder);
            (left, right) = (
                select_unpredictable(again, left + right, left),
                select_unpredictable(again, left, right),
            );
            kept = select_unpredictable(again, kept.after(1), kept);
            odd ^= !again;
        }
        *tally = kept;
        let low = |column: u64| column & u64::from(u32::MAX);
        (left != 1).then_some(Steps {
            rows: [[low(left), low(right)], [left >> 32, right >> 32]],
            odd,
        })
    }

    #[inline]
    fn then(self, next: Steps) -> Steps {
        let [[p, q], [r, s]] = next.rows;
        Steps {
            rows: self.rows.map(|[x, y]| [x * p + y * r, x * q + y * s]),
            odd: self.odd != next.odd,
        }
    }
}
