//! Numbers on the automatic multiplier, with thresholds that change at run time.

use std::cell::Cell;

use digits::internal::{Context, Multiply, Scratch, Thresholds};
use digits::kernels::Kernels;
use toomcook::Automatic;

pub type Natural = digits::generic::Natural<Trial>;

thread_local! {
    static ON_TRIAL: Cell<&'static Thresholds> = Cell::new(Thresholds::tuned(Kernels::active().set()));
}

pub fn committed() -> Thresholds {
    *Thresholds::tuned(Kernels::active().set())
}

/// Puts `thresholds` on trial in the caller's pool.
pub fn set(thresholds: Thresholds) {
    // A few thousand trials leak less than a megabyte.
    let thresholds = &*Box::leak(Box::new(thresholds));
    rayon::broadcast(|_| ON_TRIAL.set(thresholds));
}

/// The automatic multiplier, with the thresholds that are on trial.
pub struct Trial;

impl Multiply for Trial {
    fn context<'a>(scratch: &'a Scratch<'a>) -> Context<'a> {
        Context {
            thresholds: ON_TRIAL.get(),
            ..Automatic::context(scratch)
        }
    }
}
