//! Fibonacci and Lucas numbers, by doubling the index with two squares: Takahashi, "A fast algorithm for
//! computing large Fibonacci numbers", 2000.
//!
//! With `f = F(k)`, `e = F(k - 1)` and `s = 2 (-1)^k`:
//!
//! ```text
//! F(2k - 1) = f^2 + e^2
//! F(2k)     = F(2k + 1) - F(2k - 1) = f (f + 2e)
//! F(2k + 1) = 4 f^2 - e^2 + s       = (2f + e) (2f - e) + s
//! ```
//!
//! Lucas numbers follow from those:
//!
//! ```text
//! L(2k)     = L(k)^2 - s
//! L(2k + 1) = L(k) L(k + 1) - s / 2 = (f + 2e) (3f + e) - s / 2
//! ```

use alloc::vec::Vec;

use crate::context::{Context, Fallible, Multiply};
use crate::kernels::slices;
use crate::kernels::vector::Vector;
use crate::numbers::natural::Natural;

/// The Fibonacci numbers that fit in two limbs.
static INLINE: [u128; 187] = {
    let (mut table, mut n) = ([1; 187], 2);
    table[0] = 0;
    while n < table.len() {
        table[n] = table[n - 1] + table[n - 2];
        n += 1;
    }
    table
};

impl<M: Multiply> Natural<M> {
    /// The Fibonacci number `F(n)`, where `F(0)` is 0 and `F(1)` is 1.
    ///
    /// ```
    /// assert_eq!(digits::Natural::fibonacci(50), 12_586_269_025u64);
    /// ```
    #[inline]
    pub fn fibonacci(n: u32) -> Self {
        match INLINE.get(n as usize) {
            Some(&value) => value.into(),
            None => Self::long_fibonacci(n),
        }
    }

    #[inline(never)]
    fn long_fibonacci(n: u32) -> Self {
        Self::from_limbs(M::run(|cx| fibonacci(cx, n)))
    }

    /// The Lucas number `L(n)`, where `L(0)` is 2 and `L(1)` is 1.
    ///
    /// ```
    /// assert_eq!(digits::Natural::lucas(50), 28_143_753_123u64);
    /// ```
    #[inline]
    pub fn lucas(n: u32) -> Self {
        match n as usize {
            // `L(n) = 2 F(n + 1) - F(n)`, and these fit in two limbs.
            n @ ..=184 => (INLINE[n + 1] - INLINE[n] + INLINE[n + 1]).into(),
            _ => Self::long_lucas(n),
        }
    }

    #[inline(never)]
    fn long_lucas(n: u32) -> Self {
        match n % 4 {
            0 => Self::lucas(n / 2).square() - 2u8,
            2 => Self::lucas(n / 2).square() + 2u8,
            _ => Self::from_limbs(M::run(|cx| odd_lucas(cx, n / 2))),
        }
    }
}

fn fibonacci(cx: &Context<'_>, n: u32) -> Fallible<Vec<u64>> {
    let (kernels, k) = (cx.kernels, n / 2);
    product_of_sums(
        cx,
        k,
        if n % 2 == 1 { 2 * sign(k) } else { 0 },
        |f, e, sum| {
            kernels.add(sum, f, e);
            if n % 2 == 1 {
                kernels.add_assign(sum, f);
                kernels.shl_assign(f, 1);
                kernels.sub_assign(f, e);
            } else {
                kernels.add_assign(sum, e);
            }
        },
    )
}

/// `L(2k + 1)`.
fn odd_lucas(cx: &Context<'_>, k: u32) -> Fallible<Vec<u64>> {
    product_of_sums(cx, k, -sign(k), |f, e, sum| {
        cx.kernels.mul_limb(sum, f, 3);
        cx.kernels.add_assign(sum, e);
        cx.kernels.add_mul_limb(f, e, 2);
    })
}

/// `addend` and the product of two factors. `sums` gets `F(k)`, `F(k - 1)` and a third slice, and
/// leaves the factors in the first and the last.
#[inline(always)]
fn product_of_sums(
    cx: &Context<'_>,
    k: u32,
    addend: i64,
    sums: impl FnOnce(&mut [u64], &[u64], &mut [u64]),
) -> Fallible<Vec<u64>> {
    let len = room(k);
    let mut limbs = cx.take(3 * (len + 2))?;
    let (f, rest) = limbs.split_at_mut(len + 2);
    let (e, spare) = rest.split_at_mut(len + 2);
    neighbours(cx, k, f, e, spare)?;
    sums(&mut f[..len], &e[..len], &mut spare[..len]);
    let (f, sum) = (slices::trim(&f[..len]), slices::trim(&spare[..len]));
    let mut product = Vector::new(f.len() + sum.len())?.into_vec();
    cx.mul(&mut product, f, sum)?;
    add_signed(&mut product, addend);
    Ok(product)
}

/// Limbs enough for `F(k + 2)` and `L(k + 1)`, which are below `2^(711 (k + 1) / 1024)` from `k = 10`.
fn room(k: u32) -> usize {
    ((u64::from(k) + 1) * 711 / (1024 * 64) + 1) as usize
}

/// `(-1)^k`.
fn sign(k: u32) -> i64 {
    1 - 2 * i64::from(k % 2)
}

fn add_signed(limbs: &mut [u64], addend: i64) {
    if addend >= 0 {
        slices::add_limb(limbs, addend.unsigned_abs());
    } else {
        slices::sub_limb(limbs, addend.unsigned_abs());
    }
}

/// Writes `F(k)` and `F(k - 1)` to the low `room(k)` limbs of `f` and `e`. Each slice has two more.
fn neighbours(
    cx: &Context<'_>,
    k: u32,
    f: &mut [u64],
    e: &mut [u64],
    spare: &mut [u64],
) -> Fallible {
    let (kernels, len) = (cx.kernels, room(k));
    if let Some(&[before, value]) = INLINE.get(k as usize - 1..=k as usize) {
        slices::assign(&mut f[..len], &slices::split(value));
        slices::assign(&mut e[..len], &slices::split(before));
        return Ok(());
    }
    // Twice `half` is from `len` to `len + 2`. The squares go where their roots are not.
    let half = room(k / 2);
    neighbours(cx, k / 2, e, spare, f)?;
    let (root_f, root_e) = (&e[..half], &spare[..half]);
    cx.mul(&mut f[..2 * half], root_f, root_f)?;
    cx.mul(&mut e[..2 * half], root_e, root_e)?;

    let (f, e, spare) = (&mut f[..len], &mut e[..len], &mut spare[..len]);
    kernels.shl(spare, f, 2);
    kernels.sub_assign(spare, e);
    add_signed(spare, 2 * sign(k / 2));
    kernels.add_assign(e, f);
    if k % 2 == 1 {
        kernels.sub_from(e, spare);
        f.copy_from_slice(spare);
    } else {
        kernels.sub(f, spare, e);
    }
    Ok(())
}
