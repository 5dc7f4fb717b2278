//! Radix `2^52` on IFMA: the digits, their way to and from limbs, and addition with carries in masks.
//!
//! See Gueron and Krasnov, "Accelerating big integer arithmetic using Intel IFMA extensions" (2016).

use core::slice;

use crate::arch::{Ifma, ripple};
use crate::kernels::generic::reduced_radix::ReducedRadix;

/// `out = a + b`, or `a - b` if `SUB`; returns the carry or the borrow.
///
/// # Safety
/// That of a pass, in `kernels/linear.rs`.
#[inline]
pub unsafe fn add_or_sub<E: Ifma, const SUB: bool>(
    out: *mut u64,
    a: *const u64,
    b: *const u64,
    len: usize,
) -> u64 {
    // SAFETY: the CPU has `E`, and every index is below `len`.
    unsafe {
        let e = E::assume();
        e.enter(
            #[inline(always)]
            move || {
                let (grouped, ones, mut carry) = (len - len % 8, e.splat(!0), 0);
                for i in (0..grouped).step_by(8) {
                    let (x, y) = (e.vector(*a.add(i).cast()), e.vector(*b.add(i).cast()));
                    *out.add(i).cast() = e.words(if SUB {
                        let lanes = ripple(e.less(x, y), e.equal(x, y), &mut carry);
                        e.select(lanes, e.add(e.sub(x, y), ones), e.sub(x, y))
                    } else {
                        let sum = e.add(x, y);
                        let lanes = ripple(e.less(sum, y), e.equal(sum, ones), &mut carry);
                        e.select(lanes, e.sub(sum, ones), sum)
                    });
                }
                let step = if SUB {
                    u64::borrowing_sub
                } else {
                    u64::carrying_add
                };
                let mut carry = carry != 0;
                for i in grouped..len {
                    (*out.add(i), carry) = step(*a.add(i), *b.add(i), carry);
                }
                carry.into()
            },
        )
    }
}

/// The largest digit.
pub const FULL: u64 = (1 << 52) - 1;

/// Digit `i` starts in byte `13 * i / 2`: at bit 0 when `i` is even, and bit 4 when it is odd.
const BIT_OFFSETS: [u64; 8] = [0, 4, 0, 4, 0, 4, 0, 4];

/// Byte permutations: from a number to its digits, and from the even and the odd digits back.
/// Bytes of the number that a digit has no part in come from byte 7, which is zero.
const ORDERS: [[u64; 8]; 3] = {
    let mut orders = [
        [0; 8],
        [0x0707_0707_0707_0707; 8],
        [0x0707_0707_0707_0707; 8],
    ];
    let mut byte = 0;
    while byte < 64 {
        let (digit, within) = (byte / 8, byte % 8);
        let source = 13 * digit / 2 + within;
        orders[0][digit] |= (source as u64) << (8 * within);
        if within < 7 {
            orders[1 + digit % 2][source / 8] ^= (7 ^ byte as u64) << (8 * (source % 8));
        }
        byte += 1;
    }
    orders
};

/// The multiplier ignores the rest of a lane, so `spread` leaves it dirty.
impl<E: Ifma> ReducedRadix for E {
    const BYTES: usize = 52;

    type Digits = E::Vector;

    #[cfg_attr(not(unoptimized), inline(always))]
    unsafe fn add_assign(self, acc: *mut u64, addend: *const u64, len: usize) -> u64 {
        // SAFETY: the contract is the same.
        unsafe { add_or_sub::<E, false>(acc, acc, addend, len) }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    unsafe fn spread(self, from: *const u8, bytes: usize) -> E::Vector {
        // SAFETY: the caller gives `bytes` bytes.
        let loaded = self.load_bytes(unsafe { slice::from_raw_parts(from, bytes) });
        let spread = self.permute_bytes(self.vector(ORDERS[0]), loaded, loaded);
        self.shr_each(spread, self.vector(BIT_OFFSETS))
    }
}

/// Turns vectors of columns into bytes, from the lowest up.
pub struct Packer<E: Ifma> {
    e: E,
    /// The bits above 52 of the previous columns.
    excess: E::Vector,
    rippling: u32,
}

impl<E: Ifma> Packer<E> {
    #[inline(always)]
    pub fn new(e: E) -> Self {
        Packer {
            e,
            excess: e.splat(0),
            rippling: 0,
        }
    }

    /// Carries along `columns` and writes their 52 bytes to `to`, or only `room` if that is less.
    /// It may overwrite anything within `room`.
    ///
    /// # Safety
    /// `to` must have room for `room` bytes, and they must end where the limbs end.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub unsafe fn pack(&mut self, columns: E::Vector, to: *mut u8, room: usize) {
        let e = self.e;
        let (full, excess) = (e.splat(FULL), e.shr(columns, 52));
        let mut digits = e.add(e.and(columns, full), e.shift_in(excess, self.excess));
        self.excess = excess;

        // A digit overflows again only if it was within 2^12 of full.
        let starts = e.less(full, digits);
        if u32::from(starts) | self.rippling != 0 {
            core::hint::cold_path();
            let lanes = ripple(starts, e.equal(digits, full), &mut self.rippling);
            digits = e.and(e.select(lanes, e.add(digits, e.splat(1)), digits), full);
        }

        let lanes = e.shl_each(digits, e.vector(BIT_OFFSETS));
        let even = e.permute_bytes(e.vector(ORDERS[1]), lanes, lanes);
        let bytes = e.or(even, e.permute_bytes(e.vector(ORDERS[2]), lanes, lanes));
        // SAFETY: either store stays within `room`.
        unsafe {
            match room {
                64.. => to.cast::<E::Vector>().write_unaligned(bytes),
                _ => e.store_bytes(to, room, bytes),
            }
        }
    }
}
