//! Fibonacci numbers, by doubling the index with two squares: Takahashi, "A fast algorithm for
//! computing large Fibonacci numbers", 2000.
//!
//! With `f = F(k)`, `e = F(k - 1)` and `s = 2 (-1)^k`:
//!
//! ```text
//! F(2k - 1) = f^2 + e^2
//! F(2k)     = F(2k + 1) - F(2k - 1) = f (f + 2e)
//! F(2k + 1) = 4 f^2 - e^2 + s       = (2f + e) (2f - e) + s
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
}

fn fibonacci(cx: &Context<'_>, n: u32) -> Fallible<Vec<u64>> {
    let (kernels, len) = (cx.kernels, room(n / 2));
    let mut limbs = cx.take(3 * (len + 2))?;
    let (f, rest) = limbs.split_at_mut(len + 2);
    let (e, spare) = rest.split_at_mut(len + 2);
    neighbours(cx, n / 2, f, e, spare)?;
    let (f, e, sum) = (&mut f[..len], &e[..len], &mut spare[..len]);
    kernels.add(sum, f, e);
    if n % 2 == 1 {
        kernels.add_assign(sum, f);
        kernels.shl_assign(f, 1);
        kernels.sub_assign(f, e);
    } else {
        kernels.add_assign(sum, e);
    }
    let (f, sum) = (slices::trim(f), slices::trim(sum));
    let mut product = Vector::new(f.len() + sum.len())?.into_vec();
    cx.mul(&mut product, f, sum)?;
    if n % 2 == 1 {
        add_sign(&mut product, n / 2);
    }
    Ok(product)
}

/// Limbs enough for `F(k + 2)`, which is at most `phi^(k + 1)`, where `phi < 2^(711 / 1024)`.
fn room(k: u32) -> usize {
    ((u64::from(k) + 1) * 711 / (1024 * 64) + 1) as usize
}

/// Adds `2 (-1)^k`.
fn add_sign(limbs: &mut [u64], k: u32) {
    if k.is_multiple_of(2) {
        slices::add_limb(limbs, 2);
    } else {
        slices::sub_limb(limbs, 2);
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
    add_sign(spare, k / 2);
    kernels.add_assign(e, f);
    if k % 2 == 1 {
        kernels.sub_from(e, spare);
        f.copy_from_slice(spare);
    } else {
        kernels.sub(f, spare, e);
    }
    Ok(())
}
