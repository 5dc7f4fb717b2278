//! Short factorials, and pairs of Fibonacci numbers, with no number on Rust's heap.

use std::slice::from_raw_parts;

use digits::kernels::slices;
use gmp_shared::{limbs, passes};

use crate::int::{Int, Mpz, Place};
use crate::memory::{Arena, Host};

/// Below this, a limb holds nine factors, and 12 limbs a factorial.
pub const SHORT_FACTORIALS: u64 = 128;

/// The factorials and the double factorials that fit two limbs.
pub static FACTORIALS: [u128; 35] = multifactorials(1);
pub static DOUBLE_FACTORIALS: [u128; 57] = multifactorials(2);

/// The last Fibonacci number that fits two limbs.
pub const LAST_SHORT_FIBONACCI: u32 = 186;

const fn multifactorials<const LEN: usize>(step: usize) -> [u128; LEN] {
    let (mut table, mut n) = ([1; LEN], step);
    while n < LEN {
        table[n] = n as u128 * table[n - step];
        n += 1;
    }
    table
}

/// `r = n (n - step) ...`, for an `n` below [`SHORT_FACTORIALS`] and the table of that step.
///
/// # Safety
/// `r` is writable.
#[inline(always)]
pub unsafe fn short_factorial(r: &Mpz, n: u64, step: u64, table: &[u128]) {
    /// # Safety
    /// That of the function around it.
    #[inline(never)]
    unsafe fn past_table(r: &Mpz, mut n: u64, step: u64, table: &[u128]) {
        let (mut limbs, mut len, end) = ([0; 13], 2, table.len() as u64);
        let last = n - (n + 1 - end).next_multiple_of(step);
        [limbs[0], limbs[1]] = slices::split(table[last as usize]);
        while n > last {
            let (mut factor, mut carry, stop) = (1, 0, last.max(n - 9 * step));
            while n > stop {
                (factor, n) = (factor * n, n - step);
            }
            for limb in &mut limbs[..len] {
                (*limb, carry) = u64::carrying_mul(*limb, factor, carry);
            }
            (limbs[len], len) = (carry, len + usize::from(carry != 0));
        }
        r.set(Int::of(&limbs[..len], false));
    }
    match table.get(n as usize) {
        Some(&value) => _ = r.set_pair(value, false),
        None => past_table(r, n, step, table),
    }
}

/// `F(n)` and `F(n - 1)`. With `f = F(k)` and `e = F(k - 1)`, `F(2k - 1)` is `f^2 + e^2`, and
/// `F(2k + 1)` is `5 f^2 + 2 (-1)^k` less that.
///
/// # Safety
/// `n` is not 0, and the two are not read once the arena has ended.
pub unsafe fn fibonacci_pair(arena: &Arena, n: u32) -> [Int; 2] {
    if n <= LAST_SHORT_FIBONACCI {
        return [n, n - 1]
            .map(|n| arena.set(Int::of(digits::Natural::fibonacci(n).limbs(), false)));
    }
    let halves = fibonacci_pair(arena, n / 2);
    let len = 2 * halves[0].len() + 1;
    let [above, below] = halves.map(|half| {
        let out = arena.limbs(len);
        let (square, top) = out.split_at_mut(2 * half.len());
        limbs::mul(&Host, square, half.limbs(), half.limbs());
        passes::zero(top.as_mut_ptr(), top.len());
        out.as_mut_ptr()
    });
    passes::add_n(below, below, false, above, len);
    passes::mul_limb(above, above, len, 5);
    passes::add_n(above, above, true, below, len);
    passes::add_limb(above, above, len, n / 2 % 2 == 1, 2);
    // Their difference is `F(2k)`, which takes the place of the one that is not wanted.
    let middle = if n % 2 == 1 { below } else { above };
    passes::add_n(middle, above, true, below, len);
    [above, below].map(|start| Int::of(from_raw_parts(start, len), false))
}
