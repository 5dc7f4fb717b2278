//! A scheme that parses prints back to itself, and has a plan that multiplies.

#![no_main]

use toomcook::{Plan, Point, Scheme};

/// Schemes with more points than this, or longer ones, take too long to plan at every input.
const MOST_POINTS: usize = 5;
const MOST_BITS: u64 = 200;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let scheme: Scheme = match text.parse() {
        Ok(scheme) => scheme,
        Err(error) => return assert!(error.to_string().chars().count() < 400),
    };
    assert_eq!(scheme.points().len(), scheme.kx() + scheme.ky() - 1);
    assert_eq!(scheme.to_string().parse().as_ref(), Ok(&scheme));

    let short = |point: &Point| point.numerator().bits() + point.denominator().bits() <= MOST_BITS;
    if scheme.points().len() <= MOST_POINTS && scheme.points().iter().all(short) {
        fuzz::check_plan(Plan::new(&scheme));
    }
});
