//! One step: split, evaluate, multiply, interpolate, recompose.
//!
//! These are the phases of Nanniyur and Jayanti, "Machine-Verifying Toom-Cook Multiplication with
//! Integer Evaluation Points". `multiplier/reference.rs` in `toomcook` has the same five on whole
//! integers, in any base; read that first.

use digits::internal::{Buffer, Context, Fallible};
use digits::kernels::Kernels;

use super::evaluate::Values;
use super::execute::Given;
use super::recompose::recompose;
use super::{Place, Recurse, Routine, mul_trimmed, register};
use crate::pool::{Workers, carve};
use crate::shape::Shape;

/// One step of a routine on operands of one shape.
#[derive(Clone, Copy)]
pub struct ToomStep<'a> {
    routine: &'a Routine,
    /// `i`, the limbs of a chunk.
    chunk_len: usize,
    /// Whether the values of `x` are those of `y` too.
    square: bool,
    parallel: bool,
}

/// One pointwise product, waiting to be made.
struct Subproblem<'a> {
    out: &'a mut [u64],
    a: &'a [u64],
    b: &'a [u64],
    negative: bool,
}

impl Subproblem<'_> {
    #[inline(always)]
    fn solve(self, cx: &Context<'_>, recurse: &impl Recurse) -> Fallible {
        mul_trimmed(self.out, self.a, self.b, |out, a, b| recurse(cx, out, a, b))?;
        if self.negative {
            register::negate(self.out);
        }
        Ok(())
    }
}

#[inline(always)]
fn solve_in_turn<'v>(
    cx: &Context<'_>,
    subproblems: impl Iterator<Item = Subproblem<'v>>,
    recurse: &impl Recurse,
) -> Fallible {
    for subproblem in subproblems {
        subproblem.solve(cx, recurse)?;
    }
    Ok(())
}

impl<'a> ToomStep<'a> {
    /// The step that cuts operands of this shape into the shortest chunks that cover them.
    #[inline]
    pub fn new(routine: &'a Routine, shape: Shape, parallel: bool) -> ToomStep<'a> {
        let (x_parts, y_parts) = routine.split();
        ToomStep {
            routine,
            chunk_len: (shape.x_len.div_ceil(x_parts)).max(shape.y_len.div_ceil(y_parts)),
            square: shape.square && x_parts == y_parts,
            parallel,
        }
    }

    /// The longest operands that a subproblem can have.
    #[inline]
    pub fn subproblem(&self) -> Shape {
        Shape {
            x_len: self.chunk_len + self.routine.x.headroom,
            y_len: self.chunk_len + self.routine.y.headroom,
            square: self.square,
        }
    }

    /// Whether its subproblems are tasks, each with scratch of its own.
    #[inline]
    pub fn is_parallel(&self) -> bool {
        self.parallel
    }

    /// What [`Self::run`] takes from the context if `out` has at least `out_len` limbs, beside what
    /// a subproblem takes. It saturates.
    #[inline]
    pub fn scratch_len(&self, out_len: usize) -> usize {
        let mut spare = if self.parallel { 0 } else { out_len };
        let mut len = self.products_len();
        for values_len in [self.x_values_len(), self.y_values_len()] {
            match spare.checked_sub(values_len) {
                Some(left) => spare = left,
                None => (len, spare) = (len.saturating_add(values_len), 0),
            }
        }
        len.saturating_add(Buffer::SLACK)
    }

    /// The storage that `evaluate_y` takes.
    #[inline]
    pub fn y_values_len(&self) -> usize {
        match self.square {
            true => 0,
            false => Values::storage_len(&self.routine.y, self.chunk_len),
        }
    }

    /// The values of `y`, for any number of calls of [`Self::run_with`].
    #[inline(always)]
    pub(crate) fn evaluate_y<'v>(
        &self,
        kernels: Kernels,
        y: &'v [u64],
        storage: &'v mut [u64],
    ) -> Values<'v>
    where
        'a: 'v,
    {
        Values::new(kernels, &self.routine.y, self.chunks(y), storage)
    }

    /// `out = x * y`, for `out.len() == x.len() + y.len()`.
    #[inline]
    pub fn run(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        x: &[u64],
        y: &[u64],
        recurse: &impl Recurse,
    ) -> Fallible {
        self.run_with(cx, out, x, y, None, recurse)
    }

    /// [`Self::run`], given the values of `y` if they are known.
    pub(crate) fn run_with(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        x: &[u64],
        y: &[u64],
        y_values: Option<Values<'_>>,
        recurse: &impl Recurse,
    ) -> Fallible {
        let mut scratch = cx.take(self.scratch_len(out.len()) - Buffer::SLACK)?;
        let (products, scratch) = scratch.split_at_mut(self.products_len());

        // 1. Split: the chunks of `x` and `y` are the coefficients of `p` and `q`.
        let (x, y) = (self.chunks(x), self.chunks(y));

        // 2. Evaluate both at the points. A serial step keeps the values in `out`, as far as they
        // fit; a parallel one makes the products at 0 and infinity there, beside the others.
        let (spare, ends) = match self.parallel {
            true => (&mut [][..], Some(&mut *out)),
            false => (&mut *out, None),
        };
        let (p, q) = self.evaluate(cx.kernels, [x, y], y_values, spare, scratch);

        // 3. Multiply the values, `w[j] = p(v[j]) * q(v[j])`.
        let inner = self.inner(&p, &q, products);
        if let Some(ends) = ends {
            let (fork, tasks) = (cx.fork(), inner.chain(self.ends(x, y, ends)));
            Workers::new(cx, self.routine.points())
                .try_for_each(tasks, |task| fork.run(|cx| task.solve(cx, recurse)))?;
        } else {
            solve_in_turn(cx, inner, recurse)?;
            solve_in_turn(cx, self.ends(x, y, out), recurse)?;
        }

        // 4. Interpolate: from the products to the coefficients `r[m]`.
        let (code, width) = (&self.routine.interpolation, self.product_width());
        let ends = Given {
            value_len: 2 * self.chunk_len,
            ..self.chunks(out)
        };
        code.execute(cx.kernels, ends, products, width);

        // 5. Recompose: the sum of `r[m] * B^m`.
        recompose(
            cx.kernels,
            out,
            self.chunk_len,
            &code.outputs,
            products,
            width,
        );
        Ok(())
    }

    /// The values of both operands, kept in `spare` as far as they fit.
    #[inline(always)]
    fn evaluate<'v>(
        &self,
        kernels: Kernels,
        [x, y]: [Given<'v>; 2],
        y_values: Option<Values<'v>>,
        mut spare: &'v mut [u64],
        mut scratch: &'v mut [u64],
    ) -> (Values<'v>, Values<'v>)
    where
        'a: 'v,
    {
        let mut storage = |len| match len <= spare.len() {
            true => carve(&mut spare, len),
            false => carve(&mut scratch, len),
        };
        let x_storage = storage(self.x_values_len());
        let p = Values::new(kernels, &self.routine.x, x, x_storage);
        let q = match y_values {
            Some(known) => known,
            None if self.square => p,
            None => self.evaluate_y(kernels, y.limbs, storage(self.y_values_len())),
        };
        (p, q)
    }

    /// The subproblems whose products go to registers.
    #[inline]
    fn inner<'v>(
        &self,
        p: &'v Values<'v>,
        q: &'v Values<'v>,
        mut products: &'v mut [u64],
    ) -> impl Iterator<Item = Subproblem<'v>> {
        let width = self.product_width();
        let places = self.routine.interpolation.inputs.iter().enumerate();
        let in_registers = places.filter(|(_, place)| matches!(place, Place::Work(_)));
        in_registers.map(
            #[inline(always)]
            move |(point, _)| {
                let ((a, a_negative), (b, b_negative)) = (p.at(point), q.at(point));
                Subproblem {
                    out: carve(&mut products, width),
                    a,
                    b,
                    negative: a_negative != b_negative,
                }
            },
        )
    }

    /// The subproblems at 0 and infinity, whose products go to the two ends of `out`.
    #[inline]
    fn ends<'v>(
        &self,
        x: Given<'v>,
        y: Given<'v>,
        out: &'v mut [u64],
    ) -> impl Iterator<Item = Subproblem<'v>> {
        let (x_parts, y_parts) = self.routine.split();
        let top = out.len().min((x_parts + y_parts - 2) * self.chunk_len);
        let (low, high) = out.split_at_mut(top);
        let low = &mut low[..top.min(2 * self.chunk_len)];
        let end = |place: Option<&Place>, out, a, b| {
            matches!(place, Some(Place::Given(_))).then_some(Subproblem {
                out,
                a,
                b,
                negative: false,
            })
        };
        let places = &self.routine.interpolation.outputs;
        let at_zero = end(places.first(), low, x.get(0), y.get(0));
        let at_infinity = end(places.last(), high, x.get(x_parts - 1), y.get(y_parts - 1));
        at_zero.into_iter().chain(at_infinity)
    }

    #[inline]
    fn chunks<'v>(&self, limbs: &'v [u64]) -> Given<'v> {
        Given {
            limbs,
            chunk_len: self.chunk_len,
            value_len: self.chunk_len,
        }
    }

    #[inline]
    fn x_values_len(&self) -> usize {
        Values::storage_len(&self.routine.x, self.chunk_len)
    }

    #[inline]
    fn product_width(&self) -> usize {
        2 * self.chunk_len + self.routine.interpolation.headroom
    }

    #[inline]
    fn products_len(&self) -> usize {
        (self.routine.interpolation.registers).saturating_mul(self.product_width())
    }
}
