//! Choosing the signs of a solved system's moves.
//!
//! The search ignores signs, since `b - a` costs the same as `a - b`. Here each move is turned so
//! that the coefficients come out positive, with no negation wherever that can be found.

use super::Entry;
use super::system::{Move, PRICE_SCALE, System};
use crate::Cost;

/// Makes every coefficient of a solved system positive, and adds the price of any negations.
pub(super) fn orient<E: Entry>(system: &mut System<E>) {
    let negation = system.model.price(Cost::ADDITION) * PRICE_SCALE + 2;
    let mut least = u64::MAX;
    loop {
        let mut penalty = 0;
        for (register, row) in system.rows.iter_mut().enumerate() {
            let entry = &mut row.entries[row.support.trailing_zeros() as usize];
            penalty = orient_register(&mut system.moves, register, entry.is_negative(), negation);
            *entry = E::one();
        }
        if penalty >= least {
            system.price += penalty;
            return;
        }
        least = penalty;
    }
}

/// What the signs of `keep * target + take * source` add to its price.
fn penalty<E: Entry>([keep, take]: [&E; 2], flips: [bool; 2], negation: u64) -> u64 {
    match (
        keep.is_negative() != flips[0],
        take.is_negative() != flips[1],
    ) {
        (true, true) => negation,
        // Limb kernels subtract a multiple; subtracting from one is awkward.
        (true, false) => u64::from(!take.is_unit()),
        (false, true) => u64::from(!keep.is_unit()),
        (false, false) => 0,
    }
}

/// Whether each factor of a move changes sign when `register` is negated before or after it.
fn flips(register: usize, [target, source]: [usize; 2], before: bool, after: bool) -> [bool; 2] {
    if target == register {
        [before != after, after]
    } else {
        [false, source == register && before]
    }
}

/// Negates `register` over the best stretches of the program, and at the end if `negate_result`.
/// Returns the penalty of the whole program.
///
/// It is a shortest path through the moves, with two states: negated or not.
fn orient_register<E: Entry>(
    moves: &mut [Move<E>],
    register: usize,
    negate_result: bool,
    negation: u64,
) -> u64 {
    const UNREACHABLE: u64 = u64::MAX / 2;
    let mut combines: Vec<_> = (moves.iter_mut())
        .filter_map(|next| match next {
            Move::Combine {
                target,
                keep,
                source,
                take,
            } => Some(([*target, *source], [keep, take])),
            Move::Divide { .. } => None,
        })
        .collect();

    let mut totals = [0, UNREACHABLE];
    let mut came_from = Vec::with_capacity(combines.len());
    for (registers, [keep, take]) in &combines {
        let paths = [false, true].map(|after| {
            let path = |before: bool| {
                let flips = flips(register, *registers, before, after);
                let step = penalty([&**keep, &**take], flips, negation);
                (totals[usize::from(before)] + step, before)
            };
            if registers[0] == register {
                path(false).min(path(true))
            } else {
                path(after)
            }
        });
        totals = paths.map(|(total, _)| total);
        came_from.push(paths.map(|(_, before)| before));
    }

    let mut after = negate_result;
    for ((registers, factors), came_from) in combines.iter_mut().zip(came_from).rev() {
        let before = came_from[usize::from(after)];
        let flips = flips(register, *registers, before, after);
        for (factor, _) in factors.iter_mut().zip(flips).filter(|(_, flip)| *flip) {
            **factor = -factor.clone();
        }
        after = before;
    }
    totals[usize::from(negate_result)]
}
