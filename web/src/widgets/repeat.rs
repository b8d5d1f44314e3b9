//! Work that is done a little at a time, and that stops when the effect or view that began it is gone.

use std::time::Duration;

use leptos::prelude::*;

#[derive(Clone, Copy)]
pub enum Pace {
    EveryFrame,
    /// As soon as the page has dealt with whatever else is waiting.
    BetweenEvents,
}

/// Calls `step` at once, and again for as long as it returns `true`.
pub fn repeat(pace: Pace, step: Box<dyn FnMut() -> bool>) {
    go_on(pace, StoredValue::new(()), step);
}

fn go_on(pace: Pace, life: StoredValue<()>, mut step: Box<dyn FnMut() -> bool>) {
    if life.is_disposed() || !untrack(&mut step) {
        return;
    }
    let next = move || go_on(pace, life, step);
    match pace {
        Pace::EveryFrame => request_animation_frame(next),
        Pace::BetweenEvents => set_timeout(next, Duration::ZERO),
    }
}
