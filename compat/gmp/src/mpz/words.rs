//! To and from arrays of words, in any order, width and endianness.

use std::ffi::c_void;
use std::slice::{from_raw_parts, from_raw_parts_mut};

use digits::kernels::slices;
use gmp_shared::passes;

use crate::export::*;
use crate::int::{Int, Mpz, Place};
use crate::memory::{self, overflow};

export! { "__gmpz_"
    fn import(
        r: ZOut,
        count: usize,
        order: i32,
        size: usize,
        endian: i32,
        nails: usize,
        data: *const c_void,
    ) {
        let format = Format::new(order, size, endian, nails);
        // With no words, `data` may be null, which no slice may be.
        if count != 0 && format.is_array(data, count) {
            r.set(Int::of(Int::new(data.cast(), count, false).limbs(), false));
        } else {
            let len = count.checked_mul(size).unwrap_or_else(|| overflow());
            format.read(r, if len == 0 { &[] } else { from_raw_parts(data.cast(), len) });
        }
    }
    fn export(
        out: *mut c_void,
        count: *mut usize,
        order: i32,
        size: usize,
        endian: i32,
        nails: usize,
        a: Z,
    ) -> *mut c_void {
        let (format, a) = (Format::new(order, size, endian, nails), a.get());
        let words =
            if format.bits == 64 { a.len() } else { a.bits().div_ceil(format.bits) as usize };
        memory::store(count, words);
        if words == 0 {
            return out;
        }
        let out = if out.is_null() { memory::allocate::<u8>(words * size).cast() } else { out };
        match format.is_array(out, words) {
            true => passes::copy(out.cast(), a.start, words),
            false => format.write(from_raw_parts_mut(out.cast(), words * size), a.limbs()),
        }
        out
    }
}

#[derive(Clone, Copy)]
pub struct Format {
    highest_first: bool,
    big_endian: bool,
    /// The bytes of a word.
    size: usize,
    /// The bits of a word that are not nails.
    bits: u64,
}

impl Format {
    pub const BIG_ENDIAN_BYTES: Format = Format::new(1, 1, 1, 0);

    #[inline(always)]
    const fn new(order: i32, size: usize, endian: i32, nails: usize) -> Format {
        let big_endian = endian > 0 || endian == 0 && cfg!(target_endian = "big");
        Format {
            highest_first: order > 0,
            big_endian: if size == 1 { order > 0 } else { big_endian },
            size,
            bits: (8 * size - nails) as u64,
        }
    }

    /// Whether so many words at `start` are just an array of limbs.
    #[inline(always)]
    fn is_array(self, start: *const c_void, count: usize) -> bool {
        (self.size, self.bits, self.big_endian) == (8, 64, cfg!(target_endian = "big"))
            && (!self.highest_first || count == 1)
            && start.cast::<u64>().is_aligned()
    }

    /// Whether the data are groups of eight bytes, each a limb, but for a short one at the top.
    #[inline(always)]
    fn is_limbs(self) -> bool {
        self.bits == 8 * self.size as u64
            && (self.size == 8 || self.highest_first == self.big_endian)
    }

    /// For each byte that is not all nails: its index, the place of its lowest bit, and its mask.
    fn bytes(self, len: usize) -> impl Iterator<Item = (usize, u64, u8)> {
        let count = len / self.size;
        let turned = |index, count, turn| if turn { count - 1 - index } else { index };
        (0..count).flat_map(move |word| {
            let start = turned(word, count, self.highest_first) * self.size;
            (0..self.bits.div_ceil(8)).map(move |byte| {
                let index = start + turned(byte as usize, self.size, self.big_endian);
                let mask = u8::MAX >> (8 * byte + 8).saturating_sub(self.bits);
                (index, word as u64 * self.bits + 8 * byte, mask)
            })
        })
    }

    #[inline(always)]
    fn convert(self, limb: u64) -> u64 {
        if self.big_endian {
            limb.to_be()
        } else {
            limb.to_le()
        }
    }

    /// # Safety
    /// `r` is writable.
    pub unsafe fn read(self, r: &Mpz, bytes: &[u8]) -> Int {
        let len = match self.is_limbs() {
            true => bytes.len().div_ceil(8),
            false => ((bytes.len() / self.size) as u64 * self.bits).div_ceil(64) as usize,
        };
        let data = Int::new(bytes.as_ptr().cast(), 0, false);
        r.fill(
            len,
            [data],
            #[inline(always)]
            |out| {
                let limb = |(out, group): (&mut u64, &[u8; 8])| {
                    *out = self.convert(u64::from_ne_bytes(*group));
                };
                let push = |high: u64, &byte: &u8| high << 8 | u64::from(byte);
                if !self.is_limbs() {
                    out.fill(0);
                    for (index, start, mask) in self.bytes(bytes.len()) {
                        let parts = slices::split(u128::from(bytes[index] & mask) << (start % 64));
                        let limbs = out[(start / 64) as usize..].iter_mut();
                        limbs.zip(parts).for_each(|(limb, part)| *limb |= part);
                    }
                } else if self.highest_first {
                    let (top, groups) = bytes.as_rchunks();
                    (out.last_mut().into_iter()).for_each(|it| *it = top.iter().fold(0, push));
                    out.iter_mut().zip(groups.iter().rev()).for_each(limb);
                } else {
                    let (groups, top) = bytes.as_chunks();
                    (out.last_mut().into_iter()).for_each(|it| *it = top.iter().rfold(0, push));
                    out.iter_mut().zip(groups).for_each(limb);
                }
                Int::of(out, false)
            },
        )
    }

    #[inline(never)]
    pub fn write(self, out: &mut [u8], limbs: &[u64]) {
        let limb = |index: usize| limbs.get(index).copied().unwrap_or(0);
        let group = |(index, out): (usize, &mut [u8; 8])| {
            *out = self.convert(limb(index)).to_ne_bytes();
        };
        let top = limb(out.len() / 8);
        let byte = |(index, out): (usize, &mut u8)| *out = (top >> (8 * index)) as u8;
        if !self.is_limbs() {
            out.fill(0);
            for (index, start, mask) in self.bytes(out.len()) {
                out[index] = slices::window(limbs, start) as u8 & mask;
            }
        } else if self.highest_first {
            let (top, groups) = out.as_rchunks_mut();
            groups.iter_mut().rev().enumerate().for_each(group);
            top.iter_mut().rev().enumerate().for_each(byte);
        } else {
            let (groups, top) = out.as_chunks_mut();
            groups.iter_mut().enumerate().for_each(group);
            top.iter_mut().enumerate().for_each(byte);
        }
    }
}
