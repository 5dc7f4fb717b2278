//! Sources of random bits. A state points to a table of functions, laid out as in GMP, since rug
//! puts tables of its own there. No seeded stream is GMP's.

use std::cell::Cell;
use std::ptr;
use std::slice::from_raw_parts_mut;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use digits::kernels::slices;

use crate::export::*;
use crate::int::{Int, Mpz, Place};
use crate::memory::{self, Arena};
use crate::mpz::arithmetic::{product, sum_with_limb};
use crate::mpz::division::{Round, nonzero};
use crate::mpz::limbs_for;
use crate::mpz::shifts::low_bits;

pub type Random<'a> = &'a State;

export! { "__gmp_"
    fn randinit_default(state: Random) { Twister::init(state) }
    fn randinit_mt(state: Random) { Twister::init(state) }
    fn randinit_lc_2exp(state: Random, a: Z, c: u64, bits: Bits) {
        Congruence::init(state, a.get(), c, bits)
    }
    fn randinit_lc_2exp_size(state: Random, size: Bits) -> i32 {
        let multiplier = Congruence::MULTIPLIERS.iter().find(|it| 32 * it.len() as u64 >= size);
        multiplier
            .map(|it| Congruence::init(state, Int::of(it, false), 1, 64 * it.len() as u64))
            .is_some()
            .into()
    }
    fn randinit_set(copy: Random, state: *const State) {
        ((*state).functions().copy)(copy, &*state)
    }
    fn randclear(state: Random) { (state.functions().clear)(state) }
    fn randseed(state: Random, seed: Z) { (state.functions().seed)(state, seed) }
    fn randseed_ui(state: Random, seed: u64) {
        (state.functions().seed)(state, &Mpz::borrowing(Int::of_limb(&seed, false)))
    }
}

/// `gmp_randstate_t`.
#[repr(C)]
pub struct State {
    /// Its pointer to limbs is to the generator's own data.
    seed: Mpz,
    algorithm: Cell<i32>,
    functions: Cell<*const Functions>,
}

#[repr(C)]
struct Functions {
    seed: unsafe extern "C" fn(&State, &Mpz),
    /// Fills the limbs that so many bits take, with zeros above them.
    fill: unsafe extern "C" fn(&State, *mut u64, u64),
    clear: unsafe extern "C" fn(&State),
    /// Starts the first as a copy of the second.
    copy: unsafe extern "C" fn(&State, &State),
}

impl State {
    /// # Safety
    /// No other thread uses it, and `functions` take its data for a `T`.
    unsafe fn init<T>(&self, functions: &'static Functions, data: T) {
        let start = memory::allocate::<T>(1);
        start.write(data);
        self.seed.init().start.set(start.cast());
        self.algorithm.set(0);
        self.functions.set(functions);
    }

    /// # Safety
    /// It has been started, and not cleared.
    #[inline]
    unsafe fn functions(&self) -> &Functions {
        &*self.functions.get()
    }

    /// # Safety
    /// Its data is a `T`, and no other reference to that is in use.
    #[inline]
    unsafe fn data<'a, T>(&self) -> &'a mut T {
        &mut *self.seed.start.get().cast()
    }
}

/// What the functions on random numbers draw from.
pub trait Source: Copy {
    /// Fills `out`, which has just the limbs for `bits` bits, with zeros above them.
    ///
    /// # Safety
    /// A state has been started and not cleared, and no other thread uses it.
    unsafe fn fill(self, out: &mut [u64], bits: u64);
}

impl Source for &State {
    #[inline]
    unsafe fn fill(self, out: &mut [u64], bits: u64) {
        if bits != 0 {
            (self.functions().fill)(self, out.as_mut_ptr(), bits);
        }
    }
}

/// The source of the functions that take no state. Any thread may use it.
#[derive(Clone, Copy)]
pub struct Global;

impl Source for Global {
    unsafe fn fill(self, out: &mut [u64], bits: u64) {
        static COUNT: AtomicU64 = AtomicU64::new(1);
        let mut counts = COUNT.fetch_add(out.len() as u64, Relaxed)..;
        fill_by_limbs(out, bits, || counts.next().map_or(0, split_mix));
    }
}

/// SplitMix64, of Steele, Lea and Flood (2014), at a place in its stream.
pub fn split_mix(count: u64) -> u64 {
    let x = count.wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let x = (x ^ x >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let x = (x ^ x >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    x ^ x >> 31
}

#[inline(always)]
fn fill_by_limbs(out: &mut [u64], bits: u64, next: impl FnMut() -> u64) {
    out.fill_with(next);
    if let Some(top) = out.last_mut() {
        *top >>= bits.wrapping_neg() % 64;
    }
}

/// The Mersenne Twister on 64 bits: Nishimura, "Tables of 64-bit Mersenne Twisters" (2000).
#[derive(Clone)]
struct Twister {
    words: [u64; Twister::LEN],
    used: usize,
}

impl Twister {
    const LEN: usize = 312;

    const FUNCTIONS: &Functions = {
        /// # Safety
        /// `state` was started by [`Twister::init`], and no other thread uses it. `seed` is
        /// initialised.
        unsafe extern "C" fn seed(state: &State, seed: &Mpz) {
            *state.data() = Twister::seeded(seed.get().limbs());
        }
        /// # Safety
        /// `state` was started by [`Twister::init`], and no other thread uses it. `out` has room
        /// for `bits` bits.
        unsafe extern "C" fn fill(state: &State, out: *mut u64, bits: u64) {
            let twister = state.data::<Twister>();
            fill_by_limbs(from_raw_parts_mut(out, limbs_for(bits)), bits, || {
                twister.next()
            });
        }
        /// # Safety
        /// `state` was started by [`Twister::init`], and no other thread uses it. It is not used
        /// again.
        unsafe extern "C" fn clear(state: &State) {
            memory::free::<Twister>(state.data(), 1);
        }
        /// # Safety
        /// `state` was started by [`Twister::init`], and no other thread uses it. `copy` is
        /// another.
        unsafe extern "C" fn copy(copy: &State, state: &State) {
            copy.init(
                state.functions.get().as_ref_unchecked(),
                state.data::<Twister>().clone(),
            );
        }
        &Functions {
            seed,
            fill,
            clear,
            copy,
        }
    };

    /// # Safety
    /// No other thread uses `state`, which may hold anything.
    unsafe fn init(state: &State) {
        state.init(Twister::FUNCTIONS, Twister::seeded(&[]));
    }

    /// Each word depends on all of the seed, and a long seed reaches every word.
    fn seeded(seed: &[u64]) -> Twister {
        let hash = seed
            .iter()
            .fold(1, |hash, limb| split_mix(hash ^ limb).wrapping_add(1));
        let mut words = std::array::from_fn(|index| split_mix(hash.wrapping_add(index as u64)));
        for (index, limb) in seed.iter().enumerate() {
            words[index % Twister::LEN] = split_mix(words[index % Twister::LEN] ^ limb);
        }
        // The state must not be zero.
        words[0] |= 1 << 63;
        let used = Twister::LEN;
        Twister { words, used }
    }

    #[inline(always)]
    fn next(&mut self) -> u64 {
        if self.used >= Twister::LEN {
            self.twist();
        }
        let x = self.words[self.used];
        self.used += 1;
        let x = x ^ x >> 29 & 0x5555_5555_5555_5555;
        let x = x ^ x << 17 & 0x71D6_7FFF_EDA6_0000;
        let x = x ^ x << 37 & 0xFFF7_EEE0_0000_0000;
        x ^ x >> 43
    }

    #[inline(never)]
    fn twist(&mut self) {
        const LOW: u64 = (1 << 31) - 1;
        let (words, half) = (&mut self.words, Twister::LEN / 2);
        let mut step = |index: usize, next: usize, far: usize| {
            let x = words[index] & !LOW | words[next] & LOW;
            words[index] = words[far] ^ x >> 1 ^ (x & 1).wrapping_neg() & 0xB502_6F5A_A966_19E9;
        };
        (0..half).for_each(|index| step(index, index + 1, index + half));
        (half..Twister::LEN - 1).for_each(|index| step(index, index + 1, index - half));
        step(Twister::LEN - 1, 0, half - 1);
        self.used = 0;
    }
}

/// `x = a x + c` modulo `2^bits`. Each step gives the high half of `x`.
struct Congruence {
    x: Mpz,
    a: Mpz,
    c: u64,
    bits: u64,
}

impl Congruence {
    /// Those of Knuth's MMIX and of O'Neill's PCG, and one made of both. Each is 5 modulo 8, so the
    /// period is whole.
    const MULTIPLIERS: [&[u64]; 3] = {
        let (knuth, low, high) = (
            0x5851_F42D_4C95_7F2D,
            0x4385_DF64_9FCC_F645,
            0x2360_ED05_1FC6_5DA4,
        );
        [&[knuth], &[low, high], &[low, high, knuth, high ^ knuth]]
    };

    const FUNCTIONS: &Functions = {
        /// # Safety
        /// `state` was started by [`Congruence::init`], and no other thread uses it. `seed` is
        /// initialised.
        unsafe extern "C" fn seed(state: &State, seed: &Mpz) {
            let it = state.data::<Congruence>();
            low_bits(&it.x, seed.get(), it.bits, Round::Floor);
        }
        /// # Safety
        /// `state` was started by [`Congruence::init`], and no other thread uses it. `out` has room
        /// for `bits` bits.
        unsafe extern "C" fn fill(state: &State, out: *mut u64, bits: u64) {
            (state.data::<Congruence>()).fill(from_raw_parts_mut(out, limbs_for(bits)), bits);
        }
        /// # Safety
        /// `state` was started by [`Congruence::init`], and no other thread uses it. It is not used
        /// again.
        unsafe extern "C" fn clear(state: &State) {
            let it = state.data::<Congruence>();
            it.x.clear();
            it.a.clear();
            memory::free(ptr::from_mut(it), 1);
        }
        /// # Safety
        /// `state` was started by [`Congruence::init`], and no other thread uses it. `copy` is
        /// another.
        unsafe extern "C" fn copy(copy: &State, state: &State) {
            let it = state.data::<Congruence>();
            Congruence::init(copy, it.a.get(), it.c, it.bits);
            seed(copy, &it.x);
        }
        &Functions {
            seed,
            fill,
            clear,
            copy,
        }
    };

    /// # Safety
    /// No other thread uses `state`, which may hold anything, and `multiplier` is live.
    unsafe fn init(state: &State, multiplier: Int, c: u64, bits: u64) {
        let [x, a] = [Int::ZERO; 2].map(Mpz::borrowing);
        x.set_limb(1, false);
        low_bits(&a, multiplier, nonzero(bits), Round::Floor);
        state.init(Congruence::FUNCTIONS, Congruence { x, a, c, bits });
    }

    /// # Safety
    /// `x` and `a` have not been cleared.
    unsafe fn fill(&self, out: &mut [u64], bits: u64) {
        out.fill(0);
        let (low, step) = (self.bits / 2, self.bits.div_ceil(2));
        for start in (0..bits).step_by(step as usize) {
            let x = Arena::with(|arena| {
                let next = sum_with_limb(
                    arena,
                    product(arena, self.a.get(), self.x.get()),
                    self.c,
                    false,
                );
                low_bits(&self.x, next, self.bits, Round::Floor)
            });
            for offset in (0..step.min(bits - start)).step_by(64) {
                let (piece, place) = (slices::window(x.limbs(), low + offset), start + offset);
                let parts = slices::split(u128::from(piece) << (place % 64));
                (out[(place / 64) as usize..].iter_mut().zip(parts))
                    .for_each(|(limb, part)| *limb |= part);
            }
        }
        if let Some(top) = out.last_mut() {
            *top &= u64::MAX >> (bits.wrapping_neg() % 64);
        }
    }
}
