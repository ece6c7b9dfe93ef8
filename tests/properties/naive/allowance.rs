//! Bounds the time of a computation without a clock. Each node of syntax that is visited is a step.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

thread_local! {
    static LEFT: Cell<usize> = const { Cell::new(usize::MAX) };
}

struct Abandoned;

/// The result of `work`, unless it takes more than `steps` or is abandoned.
pub fn within<T>(steps: usize, work: impl FnOnce() -> T) -> Option<T> {
    let outer = LEFT.replace(steps);
    let outcome = catch_unwind(AssertUnwindSafe(work));
    LEFT.set(outer);
    match outcome {
        Err(panic) if !panic.is::<Abandoned>() => resume_unwind(panic),
        outcome => outcome.ok(),
    }
}

pub(super) fn left() -> usize {
    LEFT.get()
}

pub(super) fn spend(steps: usize) {
    LEFT.set(left().checked_sub(steps).unwrap_or_else(|| abandon()));
}

/// Unwinds to [`within`], so that no half-computed result can be taken for a whole one.
pub(super) fn abandon() -> ! {
    resume_unwind(Box::new(Abandoned))
}
