//! Iterated Toom-Cook: a step for each block of a long operand, evaluating the short one once.

use digits::internal::{Buffer, Context, Fallible};

use super::Dispatcher;
use super::scratch::toom_scratch_len;
use crate::pieces;
use crate::shape::Shape;
use crate::toom::{Routine, ToomStep};

impl Dispatcher<'_> {
    /// The step for a block, and that block's shape.
    fn block<'a>(
        &self,
        cx: &Context<'_>,
        routine: &'a Routine,
        shape: Shape,
    ) -> (ToomStep<'a>, Shape) {
        let (x_parts, y_parts) = routine.split();
        let block_len = shape.x_len.min(x_parts * shape.y_len.div_ceil(y_parts));
        let block = Shape::product(block_len, shape.y_len);
        (self.toom_step(cx, routine, block), block)
    }

    pub(super) fn iterated_scratch_len(
        &self,
        cx: &Context<'_>,
        routine: &Routine,
        shape: Shape,
    ) -> usize {
        let (step, block) = self.block(cx, routine, shape);
        let rest = Shape::product(shape.x_len % block.x_len, shape.y_len);
        let each = toom_scratch_len(&step, block).max(self.product_scratch_len(cx, rest));
        shape.y_len + step.y_values_len() + Buffer::SLACK + each
    }

    /// `out = long * short`
    pub(super) fn iterate(
        &self,
        cx: &Context<'_>,
        routine: &Routine,
        out: &mut [u64],
        long: &[u64],
        short: &[u64],
    ) -> Fallible {
        let (step, block) = self.block(cx, routine, Shape::of(long, short));
        let mut held = cx.take(short.len() + step.y_values_len())?;
        let (overlap, storage) = held.split_at_mut(short.len());
        let values = Some(step.evaluate_y(cx.kernels, short, storage));
        let mul = |out: &mut [u64], piece: &[u64]| match piece.len() == block.x_len {
            true => step.run_with(cx, out, piece, short, values, &self.serial_recurse()),
            false => self.product(cx, out, piece, short),
        };
        pieces::in_turn(cx.kernels, out, (long, block.x_len), overlap, mul)
    }
}
