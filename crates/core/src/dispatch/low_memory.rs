//! A product too large for the memory to spare, or for the longest transform, as pieces in turn.
//!
//! A step of a plan makes fewer pieces than a grid does, but holds its pointwise products until it
//! interpolates. So plans come first while they fit, and a grid is the last resort.

use digits::internal::{Buffer, Context, Fallible};

use super::Dispatcher;
use crate::shape::{LIMB_BYTES, Shape};
use crate::toom::generated::routines::{SPLIT_2_2, SPLIT_3_2, SPLIT_3_3, SPLIT_4_2};
use crate::toom::{Routine, ToomStep, mul_trimmed, register};

/// The plans that may cut a product. Higher orders hold more, and save little on a transform.
pub static CUTS: [&Routine; 4] = [&SPLIT_2_2, &SPLIT_3_2, &SPLIT_3_3, &SPLIT_4_2];

/// How many levels of plans a choice looks ahead. Each level chooses afresh.
pub(super) const LOOKAHEAD: u32 = 3;

/// The least memory is that of a grid which cuts the shorter operand into this many parts. It takes
/// as many times longer than the whole product; a finer one would save under a tenth of the total.
const FINEST_GRID: usize = 16;

#[derive(Clone, Copy)]
pub(super) enum Cut {
    /// The dispatcher's own method.
    Whole,
    /// A step of a plan, with this much scratch.
    Split(&'static Routine, usize),
    /// Each part of one operand times each part of the other, in pieces of this shape.
    Grid(Shape),
}

/// `out = a * b`, allocating at most `spare` bytes.
pub fn mul(
    dispatcher: &Dispatcher<'_>,
    cx: &Context<'_>,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    spare: usize,
) -> Fallible {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let shape = Shape::of(long, short);
    // The NTT in place of the FFT is the first thing to give, and the cheapest.
    let fits = |dispatcher: &Dispatcher<'_>, cx: &Context<'_>| {
        (dispatcher.bytes(cx, shape)).is_some_and(|bytes| bytes <= spare)
    };
    let serial = &cx.serial();
    let dispatcher = &match fits(dispatcher, serial) {
        true => *dispatcher,
        false => dispatcher.without_fft(),
    };
    let beside = |held: usize| {
        move |cx: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]| {
            mul(dispatcher, cx, out, a, b, spare - held * LIMB_BYTES)
        }
    };
    match cheapest(dispatcher, serial, shape, spare, LOOKAHEAD).map(|(cut, _)| cut) {
        Some(Cut::Whole) => {
            // Threads take more memory.
            let cx = if fits(dispatcher, cx) { cx } else { serial };
            dispatcher.product(cx, out, long, short)
        }
        Some(Cut::Split(routine, scratch_len)) => {
            let step = ToomStep::new(routine, shape, false);
            step.run(cx, out, long, short, &beside(scratch_len))
        }
        Some(Cut::Grid(piece)) => {
            let mut product = cx.take(piece.out_len())?;
            let mul = beside(piece.out_len() + Buffer::SLACK);
            out.fill(0);
            for (column, x) in long.chunks(piece.x_len).enumerate() {
                for (row, y) in short.chunks(piece.y_len).enumerate() {
                    let product = &mut product[..x.len() + y.len()];
                    mul_trimmed(product, x, y, |out, x, y| mul(cx, out, x, y))?;
                    let offset = column * piece.x_len + row * piece.y_len;
                    register::add_mul(cx.kernels, &mut out[offset..], product, 1);
                }
            }
            Ok(())
        }
        None => {
            cx.kernels.mul_or_square(out, long, short);
            Ok(())
        }
    }
}

/// The least `spare` with which [`mul`] still runs at a bearable speed.
pub fn least_spare(dispatcher: &Dispatcher<'_>, cx: &Context<'_>, shape: Shape) -> Option<usize> {
    let (dispatcher, cx, shape) = (
        &dispatcher.without_fft(),
        &cx.serial(),
        shape.longer_first(),
    );
    if shape.y_len == 0 {
        return Some(0);
    }
    let mut fine_enough = grids(shape).skip_while(|piece| {
        piece.longer_first().x_len > shape.y_len.div_ceil(FINEST_GRID)
            || grid_bytes(dispatcher, cx, *piece).is_none()
    });
    let grid = fine_enough
        .next()
        .and_then(|piece| grid_bytes(dispatcher, cx, piece));
    grid.into_iter().chain(dispatcher.bytes(cx, shape)).min()
}

/// The cut that fits `spare` bytes at the least cost, which is the limbs of all pieces together:
/// near enough, that is what transforms take. The context is serial.
pub(super) fn cheapest(
    dispatcher: &Dispatcher<'_>,
    cx: &Context<'_>,
    shape: Shape,
    spare: usize,
    levels: u32,
) -> Option<(Cut, u128)> {
    let fits = |bytes: Option<usize>| bytes.is_some_and(|bytes| bytes <= spare);
    let limbs = shape.out_len() as u128;
    if fits(dispatcher.bytes(cx, shape)) {
        return Some((Cut::Whole, limbs));
    }
    // A finer grid may be the cheaper for having fewer rows, so the first to fit has rivals.
    let fitting = grids(shape).filter(|&piece| fits(grid_bytes(dispatcher, cx, piece)));
    let grids = fitting.take(4).map(|piece| {
        let columns = shape.x_len.div_ceil(piece.x_len) as u128;
        let rows = shape.y_len.div_ceil(piece.y_len) as u128;
        (Cut::Grid(piece), columns * rows * piece.out_len() as u128)
    });
    let splits = CUTS.into_iter().filter_map(|routine| {
        let step = ToomStep::new(routine, shape, false);
        let scratch_len = step.scratch_len(shape.out_len());
        let left = spare.checked_sub(scratch_len.checked_mul(LIMB_BYTES)?)?;
        let (_, each) = cheapest(
            dispatcher,
            cx,
            step.subproblem(),
            left,
            levels.checked_sub(1)?,
        )?;
        Some((
            Cut::Split(routine, scratch_len),
            routine.points() as u128 * each,
        ))
    });
    grids.chain(splits).min_by_key(|&(_, cost)| cost)
}

/// The pieces of ever finer grids, down to single limbs. The parts of an operand are about equal.
fn grids(shape: Shape) -> impl Iterator<Item = Shape> {
    let finer = move |&columns: &usize| (columns < shape.x_len).then(|| columns + columns / 8 + 1);
    core::iter::successors(Some(2), finer).flat_map(move |columns| {
        let x_len = shape.x_len.div_ceil(columns);
        let rows = [(shape.y_len / x_len).max(1), shape.y_len.div_ceil(x_len)];
        rows.map(|rows| Shape::product(x_len, shape.y_len.div_ceil(rows)))
    })
}

/// The memory of a grid: one piece's product, and what it takes to make it.
fn grid_bytes(dispatcher: &Dispatcher<'_>, cx: &Context<'_>, piece: Shape) -> Option<usize> {
    let product = piece
        .out_len()
        .checked_add(Buffer::SLACK)?
        .checked_mul(LIMB_BYTES)?;
    product.checked_add(dispatcher.bytes(cx, piece)?)
}
