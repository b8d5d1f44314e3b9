//! An animation, which stops when the effect or view that began it is gone.

use leptos::prelude::untrack;

use crate::state::Scope;

/// Calls `step` at once, and again in each frame for as long as it returns `true`.
pub fn every_frame(scope: Scope, mut step: Box<dyn FnMut() -> bool>) {
    if untrack(&mut step) {
        scope.next_frame(move || every_frame(scope, step));
    }
}
