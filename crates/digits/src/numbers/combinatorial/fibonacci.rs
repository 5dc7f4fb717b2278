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

use crate::context::Multiply;
use crate::kernels::Kernels;
use crate::limbs::slices;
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

    fn long_fibonacci(n: u32) -> Self {
        let (kernels, len) = (Kernels::active(), room(n / 2));
        slices::with_scratch(3 * (len + 2), |scratch| {
            let (f, rest) = scratch.split_at_mut(len + 2);
            let (e, spare) = rest.split_at_mut(len + 2);
            neighbours::<M>(n / 2, f, e, spare);
            let (f, e, sum) = (&mut f[..len], &e[..len], &mut spare[..len]);
            kernels.add(sum, f, e);
            if n % 2 == 1 {
                kernels.add_assign(sum, f);
                kernels.shl_assign(f, 1);
                kernels.sub_assign(f, e);
            } else {
                kernels.add_assign(sum, e);
            }
            let mut product = slices::product::<M>(slices::trim(f), slices::trim(sum));
            if n % 2 == 1 {
                add_sign(&mut product, n / 2);
            }
            Self::from_limbs(product)
        })
    }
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
fn neighbours<M: Multiply>(k: u32, f: &mut [u64], e: &mut [u64], spare: &mut [u64]) {
    let (kernels, len) = (Kernels::active(), room(k));
    if let Some(&[before, value]) = INLINE.get(k as usize - 1..=k as usize) {
        slices::assign(&mut f[..len], &slices::split(value));
        return slices::assign(&mut e[..len], &slices::split(before));
    }
    // Twice `half` is from `len` to `len + 2`. The squares go where their roots are not.
    let half = room(k / 2);
    neighbours::<M>(k / 2, e, spare, f);
    let (root_f, root_e) = (&e[..half], &spare[..half]);
    M::mul(&mut f[..2 * half], root_f, root_f);
    M::mul(&mut e[..2 * half], root_e, root_e);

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
}
