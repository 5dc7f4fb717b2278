//! What the kernel sets share: algorithms that are written once, over a set's primitives.

pub mod carry;
pub(super) mod limb_product;
pub(super) mod montgomery;
pub(super) mod operand_scanning;
pub(super) mod reduced_radix;

/// Writes `a * b` to the pointer.
///
/// # Safety
/// The CPU must have the routine's kernel set, and neither operand may be empty. The pointer must
/// have room for as many limbs as both, and overlap neither. A routine that was made for one shape
/// takes no other.
pub type Product = unsafe fn(*mut u64, &[u64], &[u64]);

/// Writes `a * a` to the pointer.
///
/// # Safety
/// That of [`Product`], for the operand and itself.
pub type Square = unsafe fn(*mut u64, &[u64]);
