//! The least memory in which a product can be made, from the lengths of its operands alone.

use toomcook::{Budget, Error};

use super::product;
use crate::job::convert;
use crate::job::size::{self, BYTES_PER_OPERAND, Size};

/// The most that any phase holds, when each takes as little as it can.
pub fn least(sizes: &[Size], output_radix: u32) -> Result<usize, Error> {
    let loading = size::least_to_load(sizes)?;
    let (x_limbs, y_limbs) = product::last_step(sizes);
    let limbs = x_limbs + y_limbs;
    let multiplying = Budget::least_for(x_limbs, y_limbs)?.bytes();
    let multiplying = multiplying.saturating_add(sizes.len() * BYTES_PER_OPERAND);
    Ok(loading
        .max(multiplying)
        .max(convert::least_to_print(limbs, output_radix)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::size::MOST_DIGITS;

    /// On a 32-bit target the first of these sizes is 67 million digits in all.
    #[test]
    fn a_job_is_too_large_only_near_the_end_of_the_address_space() {
        let need = |digits, radix| least(&[Size::at_most(digits, radix); 2], 2);
        assert!(need(usize::MAX / 128, 10).is_ok_and(|bytes| bytes < usize::MAX / 2));
        for digits in [MOST_DIGITS / 2, MOST_DIGITS, usize::MAX] {
            assert!(need(digits, 36).ok().is_none_or(|bytes| bytes > 5 * digits));
        }
    }
}
