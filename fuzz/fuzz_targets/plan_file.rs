//! The plan loader refuses a file with a short message, or gives a plan that multiplies.

#![no_main]

use toomcook::Plan;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match Plan::from_json(text) {
        Ok(plan) => fuzz::check_plan(plan),
        Err(error) => assert!(error.to_string().chars().count() < 500),
    }
});
