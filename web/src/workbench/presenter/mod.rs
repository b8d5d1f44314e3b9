//! Presenting to a class. Here is what turns it on; the rest is needed only from then on.

mod chooser;
mod desk;
mod fullscreen;
mod help;
mod predict;
mod remote;

pub use desk::desk;
use leptos::prelude::*;
use limiar_scenario::keys;
pub use predict::question;

use super::Bench;
use crate::state::memo;

/// Call it from a key or a click: browsers grant the full screen to nothing else.
pub fn toggle(bench: Bench) {
    let starts = bench.scenario.read_untracked().get(keys::PRESENT) != Some(true);
    bench.edit(None, |scenario| {
        scenario.set(keys::PRESENT, starts.then_some(true));
        scenario.set(keys::PREDICT, scenario.get(keys::PREDICT).filter(|_| starts));
    });
    if starts {
        fullscreen::enter();
    }
}

/// Whether the panel of this name is left out of the presentation under way.
pub fn leaves_out(panel: &'static str) -> Memo<bool> {
    let bench = Bench::get();
    memo(move |_| {
        let scenario = bench.scenario.read();
        scenario.get(keys::PRESENT) == Some(true)
            && scenario.get(keys::HIDDEN_PLOTS).is_some_and(|hidden| hidden.iter().any(|name| name == panel))
    })
}
