//! An integer operand, and the places that a result may go to: a variable, or an arena. So each
//! operation is written once, for `mpz` and for the temporaries of the other functions.

use std::cell::Cell;
use std::cmp::Ordering;
use std::mem::MaybeUninit;
use std::ops::Neg;
use std::ptr;
use std::slice::{self, from_raw_parts, from_raw_parts_mut};

use digits::kernels::slices;
use gmp_shared::passes;

use crate::memory::{self, Arena, overflow};

/// Trimmed limbs that belong to something else, and a sign. It fits two registers.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Int {
    pub start: *const u64,
    /// The count of limbs, negated for a negative number.
    pub size: isize,
}

impl Int {
    pub const ZERO: Int = Int::new(&0, 0, false);
    pub const ONE: Int = Int::new(&1, 1, false);

    #[inline(always)]
    pub const fn new(start: *const u64, len: usize, negative: bool) -> Int {
        let size = len.cast_signed();
        let size = if negative { -size } else { size };
        Int { start, size }
    }

    /// The limbs may have high zeros.
    #[inline(always)]
    pub fn of(limbs: &[u64], negative: bool) -> Int {
        Int::new(limbs.as_ptr(), slices::trim(limbs).len(), negative)
    }

    #[inline(always)]
    pub fn of_limb(limb: &u64, negative: bool) -> Int {
        Int::of(slice::from_ref(limb), negative)
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.size.unsigned_abs()
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.size == 0
    }

    #[inline(always)]
    pub fn is_negative(self) -> bool {
        self.size < 0
    }

    #[inline(always)]
    pub fn signs_differ(self, other: Int) -> bool {
        self.size ^ other.size < 0
    }

    #[inline(always)]
    pub fn with_sign(self, negative: bool) -> Int {
        Int::new(self.start, self.len(), negative)
    }

    #[inline(always)]
    pub fn abs(self) -> Int {
        self.with_sign(false)
    }

    #[inline(always)]
    pub fn array(self) -> (*const u64, usize) {
        (self.start, self.len())
    }

    /// # Safety
    /// `self` is live for as long as the slice is used.
    #[inline(always)]
    pub unsafe fn limbs<'a>(self) -> &'a [u64] {
        from_raw_parts(self.start, self.len())
    }

    /// The form that `digits::limbs` takes a signed number in.
    ///
    /// # Safety
    /// That of [`Int::limbs`].
    #[inline(always)]
    pub unsafe fn signed<'a>(self) -> (bool, &'a [u64]) {
        (self.is_negative(), self.limbs())
    }

    /// A limb of the magnitude, with zeros past the end.
    ///
    /// # Safety
    /// `self` is live.
    #[inline(always)]
    pub unsafe fn limb(self, index: usize) -> u64 {
        self.limbs().get(index).copied().unwrap_or(0)
    }

    /// # Safety
    /// `self` is live.
    #[inline(always)]
    pub unsafe fn bits(self) -> u64 {
        slices::bits(self.limbs())
    }

    /// How many times 2 divides a number that is not zero.
    ///
    /// # Safety
    /// `self` is live.
    #[inline(always)]
    pub unsafe fn twos(self) -> u64 {
        let zeros = slices::low_zeros(self.limbs());
        64 * zeros as u64 + u64::from(self.limb(zeros).trailing_zeros())
    }

    /// # Safety
    /// `self` is live.
    #[inline(always)]
    pub unsafe fn is_one(self) -> bool {
        self.size == 1 && *self.start == 1
    }

    /// # Safety
    /// `self` and `other` are live.
    #[inline(always)]
    pub unsafe fn compare(self, other: Int) -> Ordering {
        if self.size != other.size {
            return self.size.cmp(&other.size);
        }
        let order = compare_limbs(self.start, other.start, self.len());
        if self.is_negative() {
            order.reverse()
        } else {
            order
        }
    }
}

/// The order of two arrays of one length.
///
/// # Safety
/// Each pointer is to `len` limbs.
#[inline(always)]
pub unsafe fn compare_limbs(a: *const u64, b: *const u64, len: usize) -> Ordering {
    let difference = (0..len).rfind(|&index| *a.add(index) != *b.add(index));
    difference.map_or(Ordering::Equal, |index| (*a.add(index)).cmp(&*b.add(index)))
}

impl Neg for Int {
    type Output = Int;

    #[inline(always)]
    fn neg(self) -> Int {
        let size = -self.size;
        Int { size, ..self }
    }
}

/// Where a result goes.
pub trait Place: Copy {
    /// Room for `len` limbs, for a pass that can work in place. It keeps the limbs that are there,
    /// and hands the operands back, since they may have moved with them.
    ///
    /// # Safety
    /// It is writable. Afterwards, only the operands that it hands back are sure to be live.
    unsafe fn room<const N: usize>(self, len: usize, operands: [Int; N]) -> (*mut u64, [Int; N]);

    /// Takes a value that has been written to its room.
    fn keep(self, value: Int) -> Int;

    /// Lends `work` `len` limbs that are apart from the operands, and takes the value that it
    /// leaves at their start. The operands stay as they are until then.
    ///
    /// # Safety
    /// It is writable, and `operands` has all that `work` reads and that may lie in it. `work`
    /// returns no more than `len` limbs, and does not write to this place by another way.
    unsafe fn fill<const N: usize>(
        self,
        len: usize,
        operands: [Int; N],
        work: impl FnOnce(&mut [u64]) -> Int,
    ) -> Int;

    /// Takes a copy.
    ///
    /// # Safety
    /// It is writable, and `value` is live.
    #[inline(always)]
    unsafe fn set(self, value: Int) -> Int {
        let (start, [value]) = self.room(value.len(), [value]);
        if !ptr::eq(start, value.start) {
            passes::copy(start, value.start, value.len());
        }
        self.keep(Int { start, ..value })
    }

    /// # Safety
    /// It is writable.
    #[inline(always)]
    unsafe fn set_limb(self, limb: u64, negative: bool) -> Int {
        let (start, []) = self.room(1, []);
        *start = limb;
        self.keep(Int::new(start, (limb != 0).into(), negative))
    }

    /// # Safety
    /// It is writable.
    #[inline(always)]
    unsafe fn set_pair(self, value: u128, negative: bool) -> Int {
        let [low, high @ 1..=u64::MAX] = slices::split(value) else {
            return self.set_limb(value as u64, negative);
        };
        let (start, []) = self.room(2, []);
        *start.cast() = [low, high];
        self.keep(Int::new(start, 2, negative))
    }
}

impl Place for &Arena {
    #[inline(always)]
    unsafe fn room<const N: usize>(self, len: usize, operands: [Int; N]) -> (*mut u64, [Int; N]) {
        (self.limbs(len).as_mut_ptr(), operands)
    }

    #[inline(always)]
    fn keep(self, value: Int) -> Int {
        value
    }

    #[inline(always)]
    unsafe fn fill<const N: usize>(
        self,
        len: usize,
        _: [Int; N],
        work: impl FnOnce(&mut [u64]) -> Int,
    ) -> Int {
        work(self.limbs(len))
    }
}

/// `mpz_t`. With no capacity, it does not own its limbs.
#[repr(C)]
pub struct Mpz {
    pub capacity: Cell<i32>,
    pub size: Cell<i32>,
    pub start: Cell<*mut u64>,
}

impl Mpz {
    /// The most limbs of a result that waits on the stack for its operands to be done with.
    const SPARE: usize = 128;

    /// A variable that only reads the value's limbs. Of zero, it is a new variable.
    #[inline(always)]
    pub const fn borrowing(value: Int) -> Mpz {
        Mpz {
            capacity: Cell::new(0),
            size: Cell::new(value.size as i32),
            start: Cell::new(value.start.cast_mut()),
        }
    }

    /// Makes it a new variable, whatever it held.
    #[inline(always)]
    pub fn init(&self) -> &Mpz {
        self.view(Int::ZERO)
    }

    /// Makes it only read the value's limbs. What it held may be uninitialised, and is not read.
    #[inline(always)]
    pub fn view(&self, value: Int) -> &Mpz {
        self.capacity.set(0);
        self.size.set(value.size as i32);
        self.start.set(value.start.cast_mut());
        self
    }

    #[inline(always)]
    pub fn get(&self) -> Int {
        let (start, size) = (self.start.get(), self.size.get() as isize);
        Int { start, size }
    }

    #[inline(always)]
    pub fn capacity(&self) -> usize {
        self.capacity.get() as usize
    }

    #[inline(always)]
    pub fn swap(&self, other: &Mpz) {
        (self.capacity).set(other.capacity.replace(self.capacity.get()));
        self.size.set(other.size.replace(self.size.get()));
        self.start.set(other.start.replace(self.start.get()));
    }

    /// # Safety
    /// It is initialised. Neither it nor a value in it is used again, until it is initialised anew.
    #[inline(always)]
    pub unsafe fn clear(&self) {
        if self.capacity() != 0 {
            memory::free(self.start.get(), self.capacity());
        }
    }

    /// Whether the operand lies in this variable's block, as a view of it may too.
    #[inline(always)]
    fn holds(&self, operand: Int) -> bool {
        operand.start.addr().wrapping_sub(self.start.get().addr()) < 8 * self.capacity()
    }

    /// Changes the capacity to `len`, which is not 0.
    ///
    /// # Safety
    /// It is writable, and its value has at most `len` limbs or is not read again. No value in it
    /// stays live.
    #[inline(never)]
    pub unsafe fn resize(&self, len: usize) -> *mut u64 {
        let capacity = checked(len);
        let start = match self.capacity() {
            0 => memory::allocate(len),
            old_len => memory::reallocate(self.start.get(), old_len, len),
        };
        self.start.set(start);
        self.capacity.set(capacity);
        start
    }

    /// Takes a value that is at the start of `len` limbs: on the stack, or in a block of their own.
    /// It keeps its block if the value fits, as some hosts lend one that cannot be freed.
    ///
    /// # Safety
    /// It is writable, and `value` is live and apart from it. With `is_block`, the `len` limbs are
    /// a block from the memory functions, which the caller gives up; and `len` fits an `i32`.
    #[inline(never)]
    unsafe fn adopt(&self, value: Int, len: usize, is_block: bool) -> Int {
        if value.len() > self.capacity() {
            if is_block {
                let old = Mpz::borrowing(value);
                old.capacity.set(len as i32);
                self.swap(&old);
                old.clear();
                return value;
            }
            self.resize(len);
        }
        let start = self.start.get();
        passes::copy(start, value.start, value.len());
        if is_block {
            memory::free(value.start.cast_mut(), len);
        }
        self.keep(Int { start, ..value })
    }
}

/// A count of limbs, as a variable stores it.
#[inline(always)]
pub fn checked(len: usize) -> i32 {
    len.try_into().unwrap_or_else(|_| overflow())
}

impl Place for &Mpz {
    #[inline(always)]
    unsafe fn room<const N: usize>(self, len: usize, operands: [Int; N]) -> (*mut u64, [Int; N]) {
        let old = self.start.get();
        if len <= self.capacity() {
            return (old, operands);
        }
        std::hint::cold_path();
        let bytes = 8 * self.capacity();
        let new = self.resize(len);
        let moved = |operand: Int| match operand.start.addr().wrapping_sub(old.addr()) {
            offset if offset < bytes => Int {
                start: new.byte_add(offset),
                ..operand
            },
            _ => operand,
        };
        (new, operands.map(moved))
    }

    #[inline(always)]
    fn keep(self, value: Int) -> Int {
        self.size.set(value.size as i32);
        value
    }

    #[inline(always)]
    unsafe fn fill<const N: usize>(
        self,
        len: usize,
        operands: [Int; N],
        work: impl FnOnce(&mut [u64]) -> Int,
    ) -> Int {
        let mut spare = MaybeUninit::<[u64; Mpz::SPARE]>::uninit();
        let spare = spare.as_mut_ptr().cast();
        let out = if len <= self.capacity() && !operands.iter().any(|&it| self.holds(it)) {
            self.start.get()
        } else if len <= Mpz::SPARE && self.capacity() != 0 {
            spare
        } else {
            memory::allocate(checked(len) as usize)
        };
        let size = work(from_raw_parts_mut(out, len)).size;
        let value = Int { start: out, size };
        match out == self.start.get() {
            true => self.keep(value),
            false => self.adopt(value, len, out != spare),
        }
    }
}
