//! Playing a slider over its range, or the run along time. Here are the buttons that start it; the rest is needed only
//! once the transport bar is open.

mod motion;
mod track;
mod trails;
mod transport;

use leptos::prelude::*;
use leptos_use::use_media_query;
use limiar_core::locale::Phrase;
use limiar_scenario::{Scenario, keys};
pub use track::{Swept, Track, shown_sweep};

use super::Bench;
use crate::lazy::lazy;
use crate::state::{Router, language, memo};
use crate::widgets::Icon;

/// The name under which all of one sweep is one step in history.
const STEP: &str = keys::SWEEP.name;
/// The id of the tab that always has the transport bar, since it shows the bar's range.
pub const SWEEP_TAB: &str = "sweep";

limiar_core::phrases! {
    SWEEP: "Sweep {name}", "Varrer {name}";
    ALONG_TIME: "Play along time", "Percorrer o tempo";
}

#[derive(Clone, Copy)]
pub struct Playback {
    bench: Bench,
    router: Router,
    is_motion_reduced: Signal<bool>,
    /// With reduced motion, only a press starts anything: a link does not.
    was_pressed: RwSignal<bool>,
    /// The name of the slider in motion. Time goes by the name of the time span's.
    pub moving: Memo<Option<String>>,
}

fn loaded(scenario: &Scenario) -> Option<String> {
    scenario.get(keys::TIME).map(|_| keys::UNTIL.name.to_owned()).or_else(|| Some(scenario.sweep()?.name))
}

impl Playback {
    pub fn provide(bench: Bench) {
        let is_motion_reduced = use_media_query("(prefers-reduced-motion: reduce)");
        let was_pressed = RwSignal::new(false);
        let moving = bench.of_settings(move |scenario| {
            let may_move = was_pressed.get() || !is_motion_reduced.get();
            (scenario.get(keys::PLAY) == Some(true) && may_move).then(|| loaded(scenario)).flatten()
        });
        provide_context(Self { bench, router: Router::get(), is_motion_reduced, was_pressed, moving });
    }

    pub fn get() -> Self {
        expect_context()
    }

    /// Starts the slider of this name, or pauses it.
    pub fn toggle(self, name: &str) {
        if self.moving.read_untracked().as_deref() == Some(name) {
            return self.pause();
        }
        self.was_pressed.set(true);
        let start = &mut |scenario: &mut Scenario| {
            if name == keys::UNTIL.name {
                scenario.set(keys::TIME, scenario.get(keys::TIME).or(Some(0.0)));
            } else {
                scenario.set(keys::TIME, None);
                scenario.set(keys::SWEEP, scenario.sweep_of(name));
            }
            scenario.set(keys::PLAY, Some(true));
        };
        let resumes = loaded(&self.bench.scenario.read_untracked()).as_deref() == Some(name);
        if resumes { self.router.prolong(STEP, start) } else { self.router.begin(STEP, start) }
    }

    pub fn pause(self) {
        self.was_pressed.set(false);
        self.router.amend(&mut |scenario| scenario.set(keys::PLAY, None));
    }
}

/// The button of the slider with this `name`, which is called `spoken` aloud.
pub fn play_button(name: &str, spoken: Signal<String>) -> AnyView {
    let (playback, name) = (Playback::get(), StoredValue::new(name.to_owned()));
    let is_moving = memo(move |_| playback.moving.read().as_ref() == Some(&*name.read_value()));
    let phrase: Phrase = if *name.read_value() == keys::UNTIL.name { ALONG_TIME } else { SWEEP };
    let label = move || phrase.fill(language(), &[("name", &spoken.get())]);
    view! {
        <button
            type="button"
            class="icon-button play"
            aria-label=label
            title=label
            aria-pressed=move || is_moving.get().to_string()
            on:click=move |_| playback.toggle(&name.get_value())
        >
            {move || if is_moving.get() { Icon::PAUSE } else { Icon::PLAY }.view()}
        </button>
    }
    .into_any()
}

pub fn time_button() -> AnyView {
    play_button(keys::UNTIL.name, Signal::stored(String::new()))
}

/// The transport bar, while there is something for it to play.
pub fn bar() -> AnyView {
    let bench = Bench::get();
    let is_open = bench
        .of_settings(|scenario| loaded(scenario).is_some() || scenario.get(keys::VIEW).as_deref() == Some(SWEEP_TAB));
    (move || is_open.get().then(|| untrack(|| lazy!(later, transport::transport)))).into_any()
}
