//! The checker refuses every plan that is not right.

use interp::internal::{self, Draft};
use interp::{CheckError, Flaw, Integer, Plan, Step, Term};

use crate::{plan, scheme};

fn combine(target: usize, left: (i32, usize), right: (i32, usize)) -> Step {
    let [left, right] = [left, right].map(|(factor, register)| Term::new(factor, register));
    Step::Combine {
        target,
        left,
        right,
    }
}

fn scale(target: usize, factor: impl Into<Integer>, register: usize) -> Step {
    let source = Term::new(factor, register);
    Step::Scale { target, source }
}

fn divide(target: usize, divisor: i32) -> Step {
    let (source, divisor) = (target, divisor.into());
    Step::Divide {
        target,
        source,
        divisor,
    }
}

/// Karatsuba on 0, 1 and infinity, written out, and then changed by `edit`.
fn karatsuba(edit: impl FnOnce(&mut [Draft; 3])) -> Result<Plan, CheckError> {
    let evaluation = Draft {
        registers: 4,
        steps: vec![combine(2, (1, 0), (1, 1))],
        outputs: vec![0, 2, 1],
    };
    let interpolation = Draft {
        registers: 3,
        steps: vec![combine(1, (1, 1), (-1, 0)), combine(1, (1, 1), (-1, 2))],
        outputs: vec![0, 1, 2],
    };
    let mut drafts = [evaluation.clone(), evaluation, interpolation];
    edit(&mut drafts);
    internal::check(scheme("2,2:0,1,inf"), drafts)
}

fn flaw(edit: impl FnOnce(&mut [Draft; 3])) -> Flaw {
    karatsuba(edit).unwrap_err().flaw().clone()
}

#[test]
fn a_right_plan_is_accepted_with_its_headroom() {
    let plan = karatsuba(|_| {}).unwrap();
    assert_eq!(plan.evaluate_x().headroom_bits(), 1);
    // The values are sums of 4, then 3, then 2 products of chunks.
    assert_eq!(plan.interpolation().headroom_bits(), 2);
    assert_eq!(plan.interpolation().step_headroom_bits(), [2, 1]);
}

#[test]
fn each_kind_of_flaw_is_named() {
    for (program, step, expected) in [
        (0, scale(4, 1, 0), Flaw::NoSuchRegister(4)),
        (0, scale(3, 1, usize::MAX), Flaw::NoSuchRegister(usize::MAX)),
        (1, scale(2, 1, 3), Flaw::Unwritten(3)),
        (1, scale(1, 1, 1), Flaw::InputOverwritten(1)),
        (1, scale(3, 0, 1), Flaw::ZeroFactor),
        (2, divide(1, 0), Flaw::DivisorNotPositive),
        (2, divide(1, -1), Flaw::DivisorNotPositive),
        (2, divide(1, 2), Flaw::InexactDivision),
        (2, scale(1, -1, 1), Flaw::WrongOutput(1)),
    ] {
        assert_eq!(flaw(|drafts| drafts[program].steps.push(step)), expected);
    }
    assert_eq!(
        flaw(|d| d[0].outputs.truncate(2)),
        Flaw::WrongOutputCount(2)
    );
    assert_eq!(flaw(|d| d[0].outputs[1] = 3), Flaw::Unwritten(3));
    assert_eq!(flaw(|d| d[2].outputs.swap(0, 2)), Flaw::WrongOutput(0));
    assert_eq!(flaw(|d| d[2].registers = 2), Flaw::NoSuchRegister(2));
}

#[test]
fn an_inexact_division_is_refused_even_if_it_is_undone() {
    let error = karatsuba(|d| d[2].steps.extend([divide(1, 3), scale(1, 3, 1)])).unwrap_err();
    let message = "the interpolation, step 3: the division is not exact";
    assert_eq!((error.step(), &*error.to_string()), (Some(2), message));
}

#[test]
fn a_program_that_would_exhaust_memory_or_time_is_refused() {
    assert_eq!(flaw(|d| d[0].registers = usize::MAX), Flaw::TooLarge);
    let endless = vec![scale(1, 1, 1); 40_000];
    assert_eq!(flaw(|d| d[2].steps.extend(endless)), Flaw::TooLarge);
    let growing = vec![scale(1, Integer::from(1) << 100_000u32, 1); 1000];
    assert_eq!(flaw(|d| d[2].steps.extend(growing)), Flaw::TooLarge);
}

#[test]
fn no_step_of_a_derived_plan_can_be_changed_or_dropped() {
    let plan = plan("toom4");
    let accepts = |drafts| internal::check(plan.scheme().clone(), drafts).is_ok();
    let drafts = internal::drafts(&plan);
    assert!(accepts(drafts.clone()));
    for program in 0..3 {
        for index in 0..drafts[program].steps.len() {
            let (mut changed, mut dropped) = (drafts.clone(), drafts.clone());
            match &mut changed[program].steps[index] {
                Step::Combine { right: term, .. } | Step::Scale { source: term, .. } => {
                    term.factor += 2;
                }
                Step::Divide { divisor, .. } => *divisor += 1,
            }
            dropped[program].steps.remove(index);
            assert!(!accepts(changed) && !accepts(dropped), "{program}, {index}");
        }
    }
}

#[test]
fn costs_count_each_part_of_a_fused_step() {
    let detour = [
        scale(1, -12, 1),
        combine(1, (-4, 1), (-6, 0)),
        combine(1, (1, 1), (6, 0)),
        divide(1, 24),
        divide(1, 2),
    ];
    let plan = karatsuba(|d| d[2].steps.extend(detour)).unwrap();
    let expected = "6 additions, 3 shifts, 3 multiplications, 1 division";
    assert_eq!(plan.interpolation().cost().to_string(), expected);
}
