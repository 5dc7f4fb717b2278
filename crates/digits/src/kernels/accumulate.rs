//! `acc = |acc ± b|` for a short `b`, or a short multiple of one. Each length has a routine of its
//! own, with no loop to set up.

use super::vector::Vector;

/// Adds or subtracts `N` limbs: those at `b`, or in [`MULTIPLES`] one fewer times `factor`. Returns
/// the trimmed length, and whether the sign has flipped.
///
/// # Safety
/// `b` must have those limbs. `acc` must have `len` trimmed limbs, and room for more than both `len`
/// and `N`, unless `len` is above `N` and its top limb can take a carry.
type Routine = unsafe fn(acc: *mut u64, len: usize, b: *const u64, factor: u64) -> (usize, bool);

macro_rules! table {
    ($routine:ident: $($len:literal)*) => { [$([$routine::<$len, false>, $routine::<$len, true>]),*] };
}
static SUMS: [[Routine; 2]; Vector::ACCUMULATED] =
    table!(sum: 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17);
static MULTIPLES: [[Routine; 2]; 8] = table!(multiple: 2 3 4 5 6 7 8 9);

impl Vector {
    /// The longest `b` of [`Self::accumulate`].
    pub(crate) const ACCUMULATED: usize = 17;

    /// `self = |self + b|` or `|self - b|`, if `b` is short and there is room for a carry. Tells
    /// whether that was below zero. `self` is trimmed, before and after.
    #[inline(always)]
    pub(crate) fn accumulate(&mut self, subtract: bool, b: &[u64]) -> Option<bool> {
        let routine = SUMS.get(b.len().wrapping_sub(1))?[usize::from(subtract)];
        // SAFETY: the routine is for this length.
        unsafe { self.run(routine, b.len(), b, 0) }
    }

    /// [`Self::accumulate`] for `b * factor`.
    #[inline(always)]
    pub(crate) fn accumulate_multiple(
        &mut self,
        subtract: bool,
        b: &[u64],
        factor: u64,
    ) -> Option<bool> {
        let routine = MULTIPLES.get(b.len().wrapping_sub(1))?[usize::from(subtract)];
        // SAFETY: the routine is for one limb more.
        unsafe { self.run(routine, b.len() + 1, b, factor) }
    }

    /// # Safety
    /// The routine must be for `len` limbs, and for the length of `b`.
    #[inline(always)]
    unsafe fn run(&mut self, routine: Routine, len: usize, b: &[u64], factor: u64) -> Option<bool> {
        let cannot_carry = || self.len() > len && self.last() != Some(&u64::MAX);
        if self.len().max(len) >= self.capacity() && !cannot_carry() {
            return None;
        }
        // SAFETY: there is room, and the routine writes all the limbs that it counts.
        unsafe {
            let (len, flips) = routine(self.as_mut_ptr(), self.len(), b.as_ptr(), factor);
            self.set_len(len);
            Some(flips)
        }
    }
}

/// # Safety
/// That of [`Routine`].
unsafe fn multiple<const N: usize, const SUBTRACT: bool>(
    acc: *mut u64,
    len: usize,
    b: *const u64,
    factor: u64,
) -> (usize, bool) {
    let (mut product, mut carry) = ([0; N], 0);
    // SAFETY: `b` has one limb fewer than the product.
    unsafe {
        for (index, limb) in product[..N - 1].iter_mut().enumerate() {
            (*limb, carry) = (*b.add(index)).carrying_mul(factor, carry);
        }
        product[N - 1] = carry;
        sum::<N, SUBTRACT>(acc, len, product.as_ptr(), 0)
    }
}

/// # Safety
/// That of [`Routine`].
#[inline(always)]
unsafe fn sum<const N: usize, const SUBTRACT: bool>(
    acc: *mut u64,
    mut len: usize,
    b: *const u64,
    _: u64,
) -> (usize, bool) {
    let step = |a: u64, b, carry| {
        if SUBTRACT {
            a.borrowing_sub(b, carry)
        } else {
            a.carrying_add(b, carry)
        }
    };
    // SAFETY: the first `N` limbs are written before they are read, and no index is above `len`.
    unsafe {
        while len < N {
            // Volatile, or the compiler calls `memset` for one limb.
            acc.add(len).write_volatile(0);
            len += 1;
        }
        let mut carry = false;
        for index in 0..N {
            (*acc.add(index), carry) = step(*acc.add(index), *b.add(index), carry);
        }
        let mut index = N;
        while index < len {
            (*acc.add(index), carry) = step(*acc.add(index), carry.into(), false);
            if !carry {
                break;
            }
            index += 1;
        }
        if carry && !SUBTRACT {
            *acc.add(len) = 1;
            return (len + 1, false);
        }
        if carry {
            // Then `acc` was no longer than `b`.
            let mut borrow = false;
            for index in 0..N {
                (*acc.add(index), borrow) = 0u64.borrowing_sub(*acc.add(index), borrow);
            }
        }
        while len > 0 && *acc.add(len - 1) == 0 {
            len -= 1;
        }
        (len, carry)
    }
}
