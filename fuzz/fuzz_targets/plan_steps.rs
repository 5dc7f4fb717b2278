//! Any plan that the checker accepts multiplies, however unlike a derived one it is.
//!
//! Mutated text is seldom a right plan, so this inserts detours that leave every value as it was.

#![no_main]

use std::sync::LazyLock;

use arbitrary::Arbitrary;
use fuzz::Constant;
use toomcook::Plan;
use toomcook::interp::internal::{self, Draft};
use toomcook::interp::{Integer, Step, Term};

static PLANS: LazyLock<[Plan; 4]> = LazyLock::new(|| {
    let schemes = ["karatsuba", "toom2.5", "toom3", "2,2:3,1/2,-1"];
    schemes.map(|scheme| Plan::new(&scheme.parse().unwrap()))
});

#[derive(Arbitrary, Debug)]
struct Edit {
    program: u8,
    place: u8,
    /// Three registers, of which each detour takes what it needs.
    registers: [u8; 3],
    constants: [Constant; 2],
    detour: Detour,
}

#[derive(Arbitrary, Debug)]
enum Detour {
    /// `t = a*r + b*s`, which is harmless if `t` is dead.
    Stray,
    /// `t = a*r`, then `r = t/a`.
    ScaleAndDivide,
    /// `t = a*r + b*s`, then `t = -b*s + t` and `r = t/a`.
    AddAndTakeBack,
    /// `t = a*r + b*r`, then `r = t/(a + b)`.
    AddToItself,
    /// `t = r`, and an output that was `r` becomes `t`.
    MoveOutput,
}

libfuzzer_sys::fuzz_target!(|input: (u8, Vec<Edit>)| {
    let (choice, edits) = input;
    let mut plan = PLANS[usize::from(choice) % PLANS.len()].clone();
    for edit in edits.iter().take(12) {
        let mut drafts = internal::drafts(&plan);
        edit.apply(&mut drafts[usize::from(edit.program % 3)]);
        if let Ok(edited) = internal::check(plan.scheme().clone(), drafts) {
            plan = edited;
        }
    }
    fuzz::check_plan(plan);
});

impl Edit {
    fn apply(&self, draft: &mut Draft) {
        // One past the last register is a new one.
        let [t, r, s] = (self.registers).map(|index| usize::from(index) % (draft.registers + 1));
        draft.registers = draft.registers.max(t + 1);
        let [a, b] = self.constants.each_ref().map(Constant::value);
        let term = |factor: &Integer, register| Term::new(factor.clone(), register);
        let scale = |target, source| Step::Scale { target, source };
        let combine = |left, right| Step::Combine {
            target: t,
            left,
            right,
        };
        let restore = |factor: &Integer| {
            let negate = factor.is_negative().then(|| scale(r, Term::new(-1, r)));
            let divide = Step::Divide {
                target: r,
                source: t,
                divisor: factor.abs(),
            };
            [divide].into_iter().chain(negate)
        };

        let mut steps = Vec::new();
        match self.detour {
            Detour::Stray => steps.push(combine(term(&a, r), term(&b, s))),
            Detour::ScaleAndDivide => {
                steps.push(scale(t, term(&a, r)));
                steps.extend(restore(&a));
            }
            Detour::AddAndTakeBack => {
                steps.push(combine(term(&a, r), term(&b, s)));
                steps.push(combine(term(&-&b, s), Term::new(1, t)));
                steps.extend(restore(&a));
            }
            Detour::AddToItself => {
                steps.push(combine(term(&a, r), term(&b, r)));
                steps.extend(restore(&(&a + &b)));
            }
            Detour::MoveOutput => {
                steps.push(scale(t, Term::new(1, r)));
                let moved = draft.outputs.iter_mut().filter(|output| **output == r);
                moved.for_each(|output| *output = t);
            }
        }
        let place = usize::from(self.place) % (draft.steps.len() + 1);
        draft.steps.splice(place..place, steps);
    }
}
