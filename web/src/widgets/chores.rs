//! Long work on the main thread, done in slices so that the page answers in between.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::time::Duration;

use js_sys::Date;

use crate::state::Scope;

/// Half a frame.
const SLICE_MS: f64 = 8.0;

type Chore = Box<dyn FnMut() -> Option<()>>;

thread_local! {
    /// `None` while no slice is planned.
    static CHORES: RefCell<Option<VecDeque<Chore>>> = RefCell::default();
}

/// Calls `step` until it gives `None` or the scope ends, after the chores that were asked for before it.
pub fn add_chore(scope: Scope, mut step: Chore) {
    let step = Box::new(move || if scope.has_ended() { None } else { step() });
    CHORES.with_borrow_mut(|chores| {
        if chores.is_none() {
            Scope::APP.after(Duration::ZERO, work);
        }
        chores.get_or_insert_default().push_back(step);
    });
}

fn work() {
    let start = Date::now();
    // The clock may be set back.
    while (Date::now() - start).abs() < SLICE_MS {
        let Some(mut step) = CHORES.with_borrow_mut(|chores| chores.as_mut()?.pop_front()) else {
            return CHORES.set(None);
        };
        if step().is_some() {
            CHORES.with_borrow_mut(|chores| chores.get_or_insert_default().push_front(step));
        }
    }
    Scope::APP.after(Duration::ZERO, work);
}
