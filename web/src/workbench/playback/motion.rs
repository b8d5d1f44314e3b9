//! Moves the track with the clock while it is playing.

use js_sys::Date;
use leptos::ev;
use leptos::prelude::*;
use leptos_use::use_event_listener;
use limiar_scenario::{Scenario, keys};
use limiar_views::sweep::Glide;
use wasm_bindgen::JsCast;
use web_sys::Element;

use super::{Playback, Track};
use crate::state::Scope;
use crate::widgets::every_frame;

/// Values are rounded to tell about so many positions apart.
const POSITIONS: f64 = 1000.0;
/// A longer wait between frames means that the page was out of sight, and does not count.
const LONGEST_FRAME_SECONDS: f64 = 2.0;

pub fn drive(playback: Playback, track: Memo<Track>) {
    let Playback { bench, router, .. } = playback;
    // Which track was played last, and whether it was on its way back.
    let heading = StoredValue::new(None::<(String, bool)>);
    Effect::new(move || {
        let (Some(_), track) = (playback.moving.get(), track.get()) else { return };
        let mut last = track.value(&bench.scenario.read_untracked());
        let start = track.range.position_of(last);
        let mut glide = match track.is_time() {
            true => Glide::new(if start < 1.0 { start } else { 0.0 }, false),
            false => match heading.get_value() {
                Some((name, is_returning)) if name == track.name => Glide::new(start, is_returning),
                _ => Glide::new(start, is_threshold_below(&bench.scenario.read_untracked(), &track)),
            },
        };
        let mut then = Date::now();
        let frame = move || {
            // Whoever else has moved the value wants it where they put it.
            if track.value(&bench.scenario.read()) != last {
                playback.pause();
                return false;
            }
            let seconds = (Date::now() - std::mem::replace(&mut then, Date::now())) / 1000.0;
            let speed = bench.scenario.read().get(keys::SPEED).map_or(1.0, |speed| speed.0);
            glide.advance(speed * seconds.clamp(0.0, LONGEST_FRAME_SECONDS));
            // Time does not run backwards.
            let has_ended = track.is_time() && glide.is_returning();
            heading.set_value(Some((track.name.clone(), glide.is_returning() && !has_ended)));
            let position = if has_ended { 1.0 } else { glide.position(playback.is_motion_reduced.get()) };
            router.amend(&mut |scenario| {
                track.put(scenario, track.range.round_value_at(position, POSITIONS));
                last = track.value(scenario);
            });
            if has_ended {
                playback.pause();
            }
            !has_ended
        };
        every_frame(Scope::current(), Box::new(frame));
    });
    // A field that changed at every frame could not be typed in.
    _ = use_event_listener(window(), ev::focusin, move |event| {
        let name = event.target().and_then(|target| target.dyn_into::<Element>().ok()?.get_attribute("name"));
        if name.is_some() && name == playback.moving.get_untracked() {
            playback.pause();
        }
    });
}

/// A sweep sets off towards R₀ = 1, which is what a class is waiting to see.
fn is_threshold_below(scenario: &Scenario, track: &Track) -> bool {
    let critical = scenario.model().quantity(&track.name).and_then(|input| scenario.instance().critical_value(input));
    critical.is_some_and(|critical| (track.range.low..track.value(scenario)).contains(&critical))
}
