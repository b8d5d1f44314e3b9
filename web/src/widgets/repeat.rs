//! Work that is done a little at a time, and that stops when the effect or view that began it is gone.

use std::time::Duration;

use leptos::prelude::untrack;

use crate::state::Scope;

#[derive(Clone, Copy)]
pub enum Pace {
    EveryFrame,
    /// As soon as the page has dealt with whatever else is waiting.
    BetweenEvents,
}

/// Calls `step` at once, and again for as long as it returns `true`.
pub fn repeat(pace: Pace, step: Box<dyn FnMut() -> bool>) {
    go_on(pace, Scope::current(), step);
}

fn go_on(pace: Pace, scope: Scope, mut step: Box<dyn FnMut() -> bool>) {
    if !untrack(&mut step) {
        return;
    }
    let next = move || go_on(pace, scope, step);
    match pace {
        Pace::EveryFrame => scope.next_frame(next),
        Pace::BetweenEvents => scope.after(Duration::ZERO, next),
    }
}
