//! Schoolbook products on whole limbs, a strip of up to eight columns at a time.
//!
//! A strip multiplies `WIDTH` limbs of one operand by each limb of the other in turn. The `WIDTH`
//! limbs of the running sum that can still change, its window, stay in registers, so each row
//! stores one limb and loads at most one.

/// The widest strip: x86-64 has no registers for more.
pub const MAX_WIDTH: usize = 8;

/// The open limbs of a strip's sum; a strip uses the first `WIDTH`.
pub type Window = [u64; MAX_WIDTH];

/// What a kernel set supplies. Each function needs that set, and `WIDTH` limbs at `a`.
pub trait Rows {
    /// Starts a sum with `a * factor`. Returns its low limb and leaves the rest in `window`.
    unsafe fn first<const WIDTH: usize>(window: &mut Window, a: *const u64, factor: u64) -> u64;

    /// The same for `window + a * factor`, plus `addend` if `ADD`. That is below `2^64` to the
    /// power `WIDTH + 1`, so no carry is lost.
    unsafe fn next<const WIDTH: usize, const ADD: bool>(
        window: &mut Window,
        a: *const u64,
        factor: u64,
        addend: u64,
    ) -> u64;

    /// Doubles the `2 * a.len()` limbs at `out` and adds the square of each `a[i]` at limb `2 * i`.
    /// `a` is not empty.
    unsafe fn add_diagonal(out: *mut u64, a: &[u64]);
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

/// Writes `long * short` to `out`, which has room for it; `1 <= short.len() <= long.len()`.
#[inline(always)]
pub unsafe fn mul<R: Rows>(out: *mut u64, long: &[u64], short: &[u64]) {
    let (across, down) = if long.len() <= MAX_WIDTH {
        (long, short)
    } else {
        (short, long)
    };
    // SAFETY: the strip is as wide as `across`, and the contract is otherwise the caller's.
    unsafe {
        if across.len() <= MAX_WIDTH {
            of_width!(across.len(), strip::<R, false> as Strip)(out, across.as_ptr(), down);
        } else {
            mul_wide::<R>(out, across, down);
        }
    }
}

/// Strips of nearly equal widths, since a narrow one wastes time between its rows.
#[inline(never)]
unsafe fn mul_wide<R: Rows>(out: *mut u64, across: &[u64], down: &[u64]) {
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

/// Writes `a * a` to `out`, which has room for it; `a` is not empty.
///
/// It sums each `a[i] * a[j]` with `i < j` once, doubles that, and adds the squares.
#[inline(always)]
pub unsafe fn square<R: Rows>(out: *mut u64, a: &[u64]) {
    // SAFETY: the contract is the caller's.
    unsafe {
        if a.len() <= MAX_WIDTH {
            let square = of_width!(
                a.len(),
                square_fixed::<R> as unsafe fn(*mut u64, *const u64)
            );
            square(out, a.as_ptr());
        } else {
            square_wide::<R>(out, a);
        }
    }
}

unsafe fn square_fixed<R: Rows, const LEN: usize>(out: *mut u64, a: *const u64) {
    // SAFETY: `a` has `LEN` limbs and `out` twice that.
    unsafe {
        let a = core::slice::from_raw_parts(a, LEN);
        (*out, *out.add(2 * LEN - 1)) = (0, 0);
        wedge::<R, false>(out, a);
        R::add_diagonal(out, a);
    }
}

#[inline(never)]
unsafe fn square_wide<R: Rows>(out: *mut u64, a: &[u64]) {
    // SAFETY: a wedge from limb `done` on starts at limb `2 * done` of the square, and adds to
    // limbs below `done + a.len()`, which the wedge before it has written.
    unsafe {
        (*out, *out.add(2 * a.len() - 1)) = (0, 0);
        wedge::<R, false>(out, a);
        for done in (MAX_WIDTH..a.len()).step_by(MAX_WIDTH) {
            wedge::<R, true>(out.add(2 * done), &a[done..]);
        }
        R::add_diagonal(out, a);
    }
}

/// The products `a[i] * a[j]` with `i < j` and `i < 8`, from limb 1 of `out` on: a strip that
/// widens by a column each row until it is full. If `ADD`, it adds limbs `1..a.len()` of `out`.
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
