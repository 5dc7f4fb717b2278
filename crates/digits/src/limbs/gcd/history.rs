//! The runs of steps that were taken, as a stack in scratch.
//!
//! An item is some limbs, and above them one that holds their count and a tag. A long run is an item
//! for each entry of its matrix, and any other run is one item.

use super::euclid::Run;
use super::lehmer::Steps;
use crate::context::{Context, Fallible};
use crate::kernels::scratch::Buffer;

// A tag is one of these, plus 1 if the steps are odd in number.
const SHORT: u64 = 0;
const DIVISION: u64 = 2;
const LONG: u64 = 4;
const TAG_BITS: u32 = 3;

pub(super) struct History<'a> {
    limbs: Buffer<'a>,
    len: usize,
}

impl<'a> History<'a> {
    /// Room for the runs that random numbers of `len` limbs take. It grows if others take more.
    #[inline]
    pub(super) fn new(cx: &Context<'a>, len: usize) -> Fallible<Self> {
        // The entries of all runs have about `4 len` limbs, and a short run takes off under a limb.
        let limbs = cx.take(4 * len + len / 16 + 2 * len.min(cx.thresholds.recursive_gcd) + 8)?;
        Ok(History { limbs, len: 0 })
    }

    #[inline(always)]
    pub(super) fn push(&mut self, cx: &Context<'a>, run: Run<'_>) -> Fallible {
        match run {
            Run::Short(Steps { rows, odd }) => {
                self.push_item(cx, rows.as_flattened(), SHORT + u64::from(odd))
            }
            Run::Division(quotient) => self.push_item(cx, quotient, DIVISION),
            Run::Long(rows, odd) => (rows.as_flattened().iter())
                .try_for_each(|entry| self.push_item(cx, entry, LONG + u64::from(odd))),
        }
    }

    #[inline(always)]
    fn push_item(&mut self, cx: &Context<'a>, item: &[u64], tag: u64) -> Fallible {
        let end = self.len + item.len();
        if end >= self.limbs.len() {
            self.grow(cx, end + end / 2 + 1)?;
        }
        self.limbs[self.len..end].copy_from_slice(item);
        (self.limbs[end], self.len) = ((item.len() as u64) << TAG_BITS | tag, end + 1);
        Ok(())
    }

    #[cold]
    fn grow(&mut self, cx: &Context<'a>, capacity: usize) -> Fallible {
        let mut limbs = cx.take(capacity)?;
        limbs[..self.len].copy_from_slice(&self.limbs[..self.len]);
        self.limbs = limbs;
        Ok(())
    }

    pub(super) fn last(&self) -> Option<Run<'_>> {
        take_run(&mut &self.limbs[..self.len])
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<Run<'_>> {
        let mut limbs = &self.limbs[..self.len];
        let run = take_run(&mut limbs);
        self.len = limbs.len();
        run
    }
}

/// Takes the last run off the end of `limbs`.
#[inline(always)]
fn take_run<'a>(limbs: &mut &'a [u64]) -> Option<Run<'a>> {
    let mut take_item = || {
        let &header = limbs.split_off_last()?;
        let item = limbs.split_off(limbs.len() - (header >> TAG_BITS) as usize..)?;
        Some((item, header % (1 << TAG_BITS)))
    };
    let (item, tag) = take_item()?;
    let odd = tag % 2 == 1;
    Some(match (tag & !1, item) {
        (SHORT, &[p, q, r, s]) => Run::Short(Steps {
            rows: [[p, q], [r, s]],
            odd,
        }),
        (DIVISION, quotient) => Run::Division(quotient),
        (_, s) => {
            let (r, q, p) = (take_item()?.0, take_item()?.0, take_item()?.0);
            Run::Long([[p, q], [r, s]], odd)
        }
    })
}
