//! Schoolbook products by operand scanning on whole limbs, a strip of up to eight columns at a time.
//!
//! A strip multiplies `WIDTH` limbs of one operand by each limb of the other in turn. The `WIDTH`
//! limbs of the running sum that can still change, its window, stay in registers, so each row
//! stores one limb and loads at most one. See Gura, Patel, Wander, Eberle and Shantz, "Comparing
//! elliptic curve cryptography and RSA on 8-bit CPUs" (2004), for keeping such a window.

use super::{Product, Square};
use crate::arch::unroll;

/// The widest strip: x86-64 has no registers for more.
pub const MAX_WIDTH: usize = 8;

/// The open limbs of a strip's sum; a strip uses the first `WIDTH`.
pub type Window = [u64; MAX_WIDTH];

/// What a kernel set supplies.
pub trait Rows {
    /// Starts a sum with `a * factor`. Returns its low limb and leaves the rest in `window`.
    ///
    /// # Safety
    /// The CPU must have the kernel set, `WIDTH` must be 1 to [`MAX_WIDTH`], and `a` must point to
    /// that many limbs.
    unsafe fn first<const WIDTH: usize>(window: &mut Window, a: *const u64, factor: u64) -> u64;

    /// The same for `window + a * factor`, plus `addend` if `ADD`. That is below `2^64` to the
    /// power `WIDTH + 1`, so no carry is lost.
    ///
    /// # Safety
    /// The CPU must have the kernel set, `WIDTH` must be 1 to [`MAX_WIDTH`], and `a` must point to
    /// that many limbs.
    unsafe fn next<const WIDTH: usize, const ADD: bool>(
        window: &mut Window,
        a: *const u64,
        factor: u64,
        addend: u64,
    ) -> u64;

    /// Doubles the `2 * a.len()` limbs at `out`, taking the first and last as zero, and adds the
    /// square of each `a[i]` at limb `2 * i`.
    ///
    /// # Safety
    /// That of [`Square`], and all limbs at `out` but the first and last must be written. `LEN`
    /// must be the length of `a`, at most 16, or else 0.
    unsafe fn add_diagonal<const LEN: usize>(out: *mut u64, a: &[u64]);
}

/// Evaluates to `function::<generics.., WIDTH>` for a `width` in `1..=8`, by one table look-up.
macro_rules! of_width {
    ($width:expr, $function:ident::<$($generic:tt),*> as $pointer:ty) => {{
        let table: &[$pointer; MAX_WIDTH] = const {
            &[
                $function::<$($generic,)* 1>, $function::<$($generic,)* 2>,
                $function::<$($generic,)* 3>, $function::<$($generic,)* 4>,
                $function::<$($generic,)* 5>, $function::<$($generic,)* 6>,
                $function::<$($generic,)* 7>, $function::<$($generic,)* 8>,
            ]
        };
        table[($width - 1) % MAX_WIDTH]
    }};
}

type Strip = unsafe fn(*mut u64, *const u64, &[u64]);

/// The routine for operands of `A` and `B` limbs, at most 16.
pub const fn small<R: Rows, const A: usize, const B: usize>() -> Product {
    match (A, B) {
        (..=MAX_WIDTH, _) if A >= B => unrolled::<R, A, B>,
        (_, ..=MAX_WIDTH) if A < B => swapped::<R, B, A>,
        (..=MAX_WIDTH, _) => one_strip::<R, A, false>,
        (_, ..=MAX_WIDTH) => one_strip::<R, B, true>,
        _ => split::<R, A, 0, false>(),
    }
}

/// [`small`], but a few rows run across the longer operand, in two strips. On MULX, strips of up to
/// four limbs spend more between their rows than on them.
#[cfg(x86_64)]
pub const fn small_in_wide_rows<R: Rows, const A: usize, const B: usize>() -> Product {
    match (A, B) {
        (9.., ..=4) => split::<R, A, B, false>(),
        (..=4, 9..) => split::<R, B, A, true>(),
        _ => small::<R, A, B>(),
    }
}

/// The routine that cuts an operand of 9 to 16 limbs into two strips.
const fn split<R: Rows, const LEN: usize, const ROWS: usize, const SWAP: bool>() -> Product {
    match LEN {
        9 => two_strips::<R, 5, 4, ROWS, SWAP>,
        10 => two_strips::<R, 5, 5, ROWS, SWAP>,
        11 => two_strips::<R, 6, 5, ROWS, SWAP>,
        12 => two_strips::<R, 6, 6, ROWS, SWAP>,
        13 => two_strips::<R, 7, 6, ROWS, SWAP>,
        14 => two_strips::<R, 7, 7, ROWS, SWAP>,
        15 => two_strips::<R, 8, 7, ROWS, SWAP>,
        _ => two_strips::<R, 8, 8, ROWS, SWAP>,
    }
}

/// # Safety
/// That of [`Product`]; `a` has `A` limbs and `b` has `B`, and neither is above [`MAX_WIDTH`].
#[inline(never)]
unsafe fn unrolled<R: Rows, const A: usize, const B: usize>(out: *mut u64, a: &[u64], b: &[u64]) {
    let (mut window, a, b) = ([0; MAX_WIDTH], a.as_ptr(), b.as_ptr());
    // SAFETY: `a` has `A` limbs, `b` has `B`, and `out` as many as both.
    unsafe {
        unroll!(row < B => *out.add(row) = match row {
            0 => R::first::<A>(&mut window, a, *b),
            _ => R::next::<A, false>(&mut window, a, *b.add(row), 0),
        });
        rows::<R, false, A>(out.add(B), &mut window, a, &[]);
    }
}

/// # Safety
/// That of [`Product`]; `a` has `A` limbs and `b` has `B`, and neither is above [`MAX_WIDTH`].
unsafe fn swapped<R: Rows, const B: usize, const A: usize>(out: *mut u64, a: &[u64], b: &[u64]) {
    // SAFETY: `b` has `B` limbs and `a` has `A`.
    unsafe { unrolled::<R, B, A>(out, b, a) }
}

/// # Safety
/// That of [`Product`]; `a`, or `b` if `SWAP`, has `WIDTH` limbs, at most [`MAX_WIDTH`].
unsafe fn one_strip<R: Rows, const WIDTH: usize, const SWAP: bool>(
    out: *mut u64,
    a: &[u64],
    b: &[u64],
) {
    let (across, down) = if SWAP { (b, a) } else { (a, b) };
    // SAFETY: `across` has `WIDTH` limbs.
    unsafe { strip::<R, false, WIDTH>(out, across.as_ptr(), down) }
}

/// # Safety
/// That of [`Product`]; `a`, or `b` if `SWAP`, has `LOW + HIGH` limbs, and each part is 1 to
/// [`MAX_WIDTH`]. `ROWS` is the length of the other operand, or else 0.
#[inline(never)]
unsafe fn two_strips<
    R: Rows,
    const LOW: usize,
    const HIGH: usize,
    const ROWS: usize,
    const SWAP: bool,
>(
    out: *mut u64,
    a: &[u64],
    b: &[u64],
) {
    // SAFETY: `a` has `LOW + HIGH` limbs once swapped, and the first strip writes what the second
    // adds to.
    unsafe {
        if SWAP {
            return two_strips::<R, LOW, HIGH, ROWS, false>(out, b, a);
        }
        let b = if ROWS > 0 { b.get_unchecked(..ROWS) } else { b };
        strip::<R, false, LOW>(out, a.as_ptr(), b);
        strip::<R, true, HIGH>(out.add(LOW), a.as_ptr().add(LOW), b);
    }
}

/// Writes `across * down` to `out`. The strips are of nearly equal widths, since a narrow one
/// wastes time between its rows.
///
/// # Safety
/// That of [`Product`].
pub unsafe fn mul<R: Rows>(out: *mut u64, down: &[u64], across: &[u64]) {
    let mut done = 0;
    while done < across.len() {
        let width = match across.len() - done {
            rest @ ..=8 => rest,
            rest @ ..16 => rest / 2,
            _ => MAX_WIDTH,
        };
        let strip = match done {
            0 => of_width!(width, strip::<R, false> as Strip),
            _ => of_width!(width, strip::<R, true> as Strip),
        };
        // SAFETY: `done + width <= across.len()`, and the strips so far have written the
        // `down.len()` limbs from `done` on.
        unsafe { strip(out.add(done), across.as_ptr().add(done), down) };
        done += width;
    }
}

/// `out = a * down`, plus the first `down.len()` limbs of `out` if `ADD`.
///
/// # Safety
/// That of [`Product`], for `down` and the `WIDTH` limbs at `a`, at most [`MAX_WIDTH`]. If `ADD`,
/// the limbs that it adds must be written.
#[inline(always)]
unsafe fn strip<R: Rows, const ADD: bool, const WIDTH: usize>(
    out: *mut u64,
    a: *const u64,
    down: &[u64],
) {
    let mut window = [0; MAX_WIDTH];
    // SAFETY: `a` has `WIDTH` limbs, `down` at least one, and `out` as many as both.
    unsafe {
        if ADD {
            rows::<R, ADD, WIDTH>(out, &mut window, a, down);
        } else {
            *out = R::first::<WIDTH>(&mut window, a, *down.get_unchecked(0));
            rows::<R, ADD, WIDTH>(out.add(1), &mut window, a, down.get_unchecked(1..));
        }
    }
}

/// Runs a row for each of `down`, and then stores the window above them.
///
/// # Safety
/// That of [`Rows::next`], unless `down` is empty. `out` must have room for `down.len() + WIDTH`
/// limbs, and if `ADD` the first `down.len()` must be written.
#[inline(always)]
unsafe fn rows<R: Rows, const ADD: bool, const WIDTH: usize>(
    mut out: *mut u64,
    window: &mut Window,
    a: *const u64,
    down: &[u64],
) {
    // SAFETY: `a` has `WIDTH` limbs, and `out` has `down.len() + WIDTH`.
    unsafe {
        for &factor in down {
            *out = R::next::<WIDTH, ADD>(window, a, factor, if ADD { *out } else { 0 });
            out = out.add(1);
        }
        for (i, &limb) in window[..WIDTH].iter().enumerate() {
            // Volatile, or the compiler gathers the limbs into vectors first, which is slower.
            out.add(i).write_volatile(limb);
        }
    }
}

/// The routine for the square of `LEN` limbs.
pub const fn small_square<R: Rows, const LEN: usize>() -> Square {
    match LEN {
        ..=4 => square_as_product::<R, LEN>,
        _ => square_of::<R, LEN>,
    }
}

/// Doubling goes through memory, which at a few limbs costs more than the products that it saves.
///
/// # Safety
/// That of [`Square`]; `a` has `LEN` limbs, at most [`MAX_WIDTH`].
unsafe fn square_as_product<R: Rows, const LEN: usize>(out: *mut u64, a: &[u64]) {
    // SAFETY: `a` has `LEN` limbs, which is no more than a strip.
    unsafe { unrolled::<R, LEN, LEN>(out, a, a) }
}

/// Writes `a * a` to `out`.
///
/// # Safety
/// That of [`Square`].
pub unsafe fn square<R: Rows>(out: *mut u64, a: &[u64]) {
    // SAFETY: the contract is the same.
    unsafe { square_of::<R, 0>(out, a) }
}

/// Sums each `a[i] * a[j]` with `i < j` once, doubles that, and adds the squares.
///
/// # Safety
/// That of [`Square`]; `LEN` is the length of `a`, at most 16, or else 0.
#[inline]
unsafe fn square_of<R: Rows, const LEN: usize>(out: *mut u64, a: &[u64]) {
    // SAFETY: a wedge from limb `done` on starts at limb `2 * done` of the square, and adds to
    // limbs below `done + a.len()`, which the wedge before it has written.
    unsafe {
        let a = if LEN > 0 { a.get_unchecked(..LEN) } else { a };
        wedge::<R, false>(out, a);
        let mut done = MAX_WIDTH;
        while done < a.len() {
            wedge::<R, true>(out.add(2 * done), &a[done..]);
            done += MAX_WIDTH;
        }
        R::add_diagonal::<LEN>(out, a);
    }
}

/// The products `a[i] * a[j]` with `i < j` and `i < 8`, from limb 1 of `out` on: a strip that
/// widens by a column each row until it is full. If `ADD`, it adds limbs `1..a.len()` of `out`.
///
/// # Safety
/// That of [`Square`]. If `ADD`, the limbs that it adds must be written.
#[inline(always)]
unsafe fn wedge<R: Rows, const ADD: bool>(out: *mut u64, a: &[u64]) {
    let mut window = [0; MAX_WIDTH];
    macro_rules! widening_rows {
        ($($row:literal)*) => {$(
            let slot = out.add($row);
            if a.len() <= $row {
                return rows::<R, ADD, { $row - 1 }>(slot, &mut window, a.as_ptr(), &[]);
            }
            *slot = match ($row, ADD) {
                (1, false) => R::first::<$row>(&mut window, a.as_ptr(), a[$row]),
                (_, false) => R::next::<$row, ADD>(&mut window, a.as_ptr(), a[$row], 0),
                (_, true) => R::next::<$row, ADD>(&mut window, a.as_ptr(), a[$row], *slot),
            };
        )*};
    }
    // SAFETY: row `j` reads `a[..=j]` and writes limb `j`, and its window ends at limb `2 * j`.
    unsafe {
        widening_rows!(1 2 3 4 5 6 7 8);
        let rest = a.get_unchecked(MAX_WIDTH + 1..);
        rows::<R, ADD, MAX_WIDTH>(out.add(MAX_WIDTH + 1), &mut window, a.as_ptr(), rest);
    }
}

/// The whole base case of a set that has only its [`Rows`].
macro_rules! basecase {
    ($rows:ty) => {
        use crate::kernels::generic::{Product, Square, operand_scanning};

        pub const fn small<const A: usize, const B: usize>() -> Product {
            operand_scanning::small::<$rows, A, B>()
        }

        pub const fn small_square<const LEN: usize>() -> Square {
            operand_scanning::small_square::<$rows, LEN>()
        }

        /// # Safety
        /// That of [`Product`].
        pub unsafe fn mul(out: *mut u64, long: &[u64], short: &[u64]) {
            // SAFETY: the contract is the same.
            unsafe { operand_scanning::mul::<$rows>(out, long, short) }
        }

        /// # Safety
        /// That of [`Square`].
        pub unsafe fn square(out: *mut u64, a: &[u64]) {
            // SAFETY: the contract is the same.
            unsafe { operand_scanning::square::<$rows>(out, a) }
        }
    };
}
pub(crate) use basecase;
