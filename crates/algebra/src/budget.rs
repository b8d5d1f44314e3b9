//! Exact algebra can grow without bound, so every step that can is counted.

use std::cell::Cell;

/// The most terms that a polynomial may have.
pub const MAX_TERMS: usize = 2000;
/// Operations on terms for one task: about a second on a slow phone.
const MAX_WORK: usize = 400_000;
/// The clock is read once in so many.
const WORK_PER_LOOK: usize = 2000;

/// Why a computation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// It passed a limit of size, work or time.
    TooLarge,
    /// It divided by 0.
    Undefined,
}

/// The result of a computation that may stop.
pub type Exact<T> = Result<T, Stop>;

/// What is left for one task.
pub struct Budget<'a> {
    work: Cell<usize>,
    is_late: &'a dyn Fn() -> bool,
}

impl<'a> Budget<'a> {
    /// `is_late` tells whether the time is up.
    pub fn new(is_late: &'a dyn Fn() -> bool) -> Self {
        Self { work: Cell::new(0), is_late }
    }

    /// Begins another task, under the same clock.
    pub fn renew(&self) {
        self.work.set(if (self.is_late)() { MAX_WORK } else { 0 });
    }

    pub(crate) fn spend(&self, work: usize) -> Exact<()> {
        let before = self.work.get();
        let after = before.saturating_add(work);
        let is_late = after / WORK_PER_LOOK > before / WORK_PER_LOOK && (self.is_late)();
        self.work.set(if is_late { MAX_WORK } else { after });
        if self.work.get() < MAX_WORK { Ok(()) } else { Err(Stop::TooLarge) }
    }
}
