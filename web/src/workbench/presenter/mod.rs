//! Presenting to a class. Here is what turns it on; the rest is needed only from then on.

mod chooser;
mod desk;
mod fullscreen;
mod help;
mod predict;
mod remote;

pub use chooser::{panels, slider_name};
pub use desk::{all_sliders, desk};
use leptos::prelude::*;
use limiar_scenario::keys;
pub use predict::question;

use super::Bench;

/// Call it from a key or a click: browsers grant the full screen to nothing else.
pub fn toggle(bench: Bench) {
    let starts = bench.scenario.read_untracked().get(keys::PRESENT) != Some(true);
    bench.edit(None, |scenario| {
        scenario.set(keys::PRESENT, starts.then_some(true));
        if !starts {
            scenario.set_predicting(false);
        }
    });
    if starts {
        fullscreen::enter();
    }
}

/// Whether the panel of this name is left out of the presentation under way, or of a lesson's step.
pub fn leaves_out(panel: &'static str) -> Memo<bool> {
    let bench = Bench::get();
    bench.of_settings(move |scenario| {
        let is_hidden = scenario.get(keys::HIDDEN_PLOTS).is_some_and(|hidden| hidden.iter().any(|name| name == panel));
        let is_other = scenario.get(keys::ONLY).is_some_and(|only| only != panel);
        (is_hidden && scenario.get(keys::PRESENT) == Some(true)) || (is_other && scenario.is_in_lesson())
    })
}
