//! What the operators and the fused forms take on their right.

use alloc::borrow::Cow;

/// The right-hand side of an operator on `N`: an `N` or a primitive integer, or a reference to one.
/// An `Integer` also takes a `Natural`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an operand for `{N}`",
    note = "a `Natural` takes naturals and unsigned primitives, so write `x + 1u32` for `x + 1`",
    note = "an `Integer` takes integers, naturals and all primitives, so write `x * n` for `n * x`"
)]
pub trait Operand<N: Clone> {
    /// The operand as a number. That of a primitive does not allocate.
    fn number<'a>(self) -> Cow<'a, N>
    where
        Self: 'a;
}
