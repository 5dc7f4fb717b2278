//! Chinese remaindering of a whole product, in shares.

use super::convolve::Convolution;
use super::schedule::SPILL_LEN;
use crate::pool::{carve, shares};

/// The kernels recombine whole groups of this many coefficients.
pub const GROUP_LEN: usize = 32;

/// Where a share of the coefficients ends, and the two limbs that it leaves above that.
type Spill = [u64; SPILL_LEN];

/// The coefficients in the low half of so many.
fn low_half(used: usize) -> usize {
    (used / 2).next_multiple_of(GROUP_LEN)
}

impl Convolution<'_> {
    /// Adds up the coefficients in `out`. What falls past its end goes around to its start, which
    /// for a product that fits is zero.
    pub fn recombine(&self, mut residues: [&mut [u64]; 4], out: &mut [u64], spills: &mut [Spill]) {
        let end = self.geometry.layout.limbs(residues[0].len());
        let (body, top) = out.split_at_mut(end.min(out.len()));
        top.fill(0);
        if self.schedule.tasks() == 1 {
            let [low, high] = self.recombine_share(&mut residues, body);
            return add_around(out, [end as u64, low, high]);
        }
        for &spill in self.recombine_in_shares(0, residues, body, spills) {
            add_around(out, spill);
        }
    }

    /// Copies the first prime's residues to the end of the output, with the low half last.
    pub fn move_to_output(&self, residues: &[u64], end: &mut [u64]) {
        let (low, high) = residues.split_at(low_half(residues.len()));
        let (high_place, low_place) = end.split_at_mut(high.len());
        self.copy(high, high_place);
        self.copy(low, low_place);
    }

    /// [`Self::recombine`] for `used` coefficients, with the other primes' residues in `room`.
    ///
    /// The first prime's high half moves to the spare room first. A chunk is at most 88 bits and at least
    /// 80, so the limbs of the low half then end before its own residues start.
    pub fn recombine_from_output(
        &self,
        room: &mut [u64],
        used: usize,
        out: &mut [u64],
        spills: &mut [Spill],
    ) {
        let (layout, len, low_len) = (self.geometry.layout, self.geometry.len, low_half(used));
        let (mut others, spare) = room.split_at_mut(3 * len);
        let [b, c, d] = [(); 3].map(|()| carve(&mut others, len)[..used].split_at_mut(low_len));
        let high = &mut spare[..used - low_len];
        self.copy(&out[out.len() - used..][..high.len()], high);

        let (middle, end) = (layout.limbs(low_len), layout.limbs(used).min(out.len()));
        let (body, low) = out.split_at_mut(out.len() - low_len);
        let (lower, upper) = spills.split_at_mut(spills.len() / 2);
        let lower = self.recombine_in_shares(0, [low, b.0, c.0, d.0], &mut body[..middle], lower);
        let upper =
            self.recombine_in_shares(low_len, [high, b.1, c.1, d.1], &mut out[middle..end], upper);
        out[end..].fill(0);
        for &spill in lower.iter().chain(upper) {
            add_around(out, spill);
        }
    }

    fn copy(&self, from: &[u64], to: &mut [u64]) {
        let tasks = self.schedule.tasks();
        let share = from.len().div_ceil(tasks).max(1);
        let shares = from.chunks(share).zip(to.chunks_mut(share));
        self.workers
            .for_each(tasks > 1, shares, |(from, to)| to.copy_from_slice(from));
    }

    fn recombine_share(&self, residues: &mut [&mut [u64]; 4], body: &mut [u64]) -> [u64; 2] {
        let (layout, span) = (self.geometry.layout, self.geometry.span);
        self.passes
            .recombine(layout, span, &mut residues[..layout.primes], body)
    }

    /// Writes the limbs of the coefficients from `first` on to `body`, but for the spills.
    fn recombine_in_shares<'s>(
        &self,
        first: usize,
        residues: [&mut [u64]; 4],
        body: &mut [u64],
        spills: &'s mut [Spill],
    ) -> &'s [Spill] {
        let (layout, tasks) = (self.geometry.layout, self.schedule.tasks());
        let count = residues[0].len();
        let share = count
            .div_ceil(tasks)
            .next_multiple_of(GROUP_LEN)
            .max(GROUP_LEN);
        let spills = &mut spills[..count.div_ceil(share)];
        let mut bodies = body.chunks_mut(layout.limbs(share));
        let shares = (shares(residues, share).zip(&mut *spills))
            .map(|(share, spill)| (share, spill, bodies.next().unwrap_or_default()));
        self.workers
            .for_each(tasks > 1, shares, |((start, mut residues), spill, body)| {
                let place = layout.limbs(first + start + residues[0].len());
                let [low, high] = self.recombine_share(&mut residues, body);
                *spill = [place as u64, low, high];
            });
        spills
    }
}

/// Adds a spill to `out`, modulo `2^(64 * out.len()) - 1`.
fn add_around(out: &mut [u64], [at, low, high]: Spill) {
    let (mut at, mut carry) = (at as usize, u128::from(low) | u128::from(high) << 64);
    while carry != 0 {
        at = if at < out.len() { at } else { at - out.len() };
        let overflow;
        (out[at], overflow) = out[at].overflowing_add(carry as u64);
        (carry, at) = ((carry >> 64) + u128::from(overflow), at + 1);
    }
}
