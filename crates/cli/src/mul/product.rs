//! The product of many factors, as a tree whose branches have equal lengths.

use std::mem;

use toomcook::{Budget, Error, Integer, Multiplier, internal};

use crate::failure::Result;
use crate::job::size::Size;
use crate::memory::{Allowance, bytes};

/// The product of `factors`, by `multiplier` or else the automatic one.
pub fn of(
    mut factors: Vec<Integer>,
    multiplier: Option<&Multiplier>,
    allowance: Allowance,
) -> Result<Integer> {
    // No product is longer than its factors, so this bounds what the tree holds at any time.
    let all = factors.iter().map(bytes).sum::<usize>() + size_of_val(&factors[..]);
    let mut multiplier = multiplier.cloned();
    tree(&mut factors, &mut |x, y| {
        let others = all - bytes(x) - bytes(y);
        let budget = allowance.beside(others);
        // The same reference twice makes a square, which is quicker.
        let y = if x == y { x } else { y };
        multiplier = multiplier
            .take()
            .map(|multiplier| multiplier.max_memory(budget));
        let product = match &multiplier {
            Some(multiplier) => multiplier.mul(x, y),
            None => Budget::new(budget).mul(x, y),
        };
        product.map_err(|error| match error {
            Error::BudgetTooSmall { needed, .. } => allowance.refusal(needed.checked_add(others)),
            error => error.into(),
        })
    })
}

/// Refuses at once if the last product, which is the dearest, is out of the scheme's reach.
pub fn admit(multiplier: &Multiplier, sizes: &[Size]) -> Result {
    let (x_limbs, y_limbs) = last_step(sizes);
    if y_limbs > 0 {
        internal::admit(multiplier, x_limbs, y_limbs)?;
    }
    Ok(())
}

/// About the lengths of the two numbers that are multiplied last.
pub fn last_step(sizes: &[Size]) -> (usize, usize) {
    let (left, right) = sizes.split_at(middle(sizes, Size::bits));
    let limbs = |sizes: &[Size]| sizes.iter().map(Size::bits).sum::<u64>().div_ceil(64) as usize;
    (limbs(left), limbs(right))
}

fn tree(
    factors: &mut [Integer],
    mul: &mut impl FnMut(&Integer, &Integer) -> Result<Integer>,
) -> Result<Integer> {
    if let [only] = factors {
        return Ok(mem::take(only));
    }
    let (left, right) = factors.split_at_mut(middle(factors, |factor| factor.bits()));
    let (x, y) = (tree(left, mul)?, tree(right, mul)?);
    mul(&x, &y)
}

/// Where to cut `items` for halves of about equal `bits`. Unless there is only one, neither is empty.
fn middle<T>(items: &[T], bits: impl Fn(&T) -> u64) -> usize {
    // Each counts for something, or a list of zeros would make the tree as deep as it is long.
    let weight = |item| bits(item) + 1;
    let mut rest = items.iter().map(weight).sum::<u64>() / 2;
    let within_half = items.iter().map(weight).take_while(|&weight| {
        let mostly = weight / 2 < rest;
        rest = rest.saturating_sub(weight);
        mostly
    });
    within_half.count().min(items.len() - 1).max(1)
}
