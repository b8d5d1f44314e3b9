//! The keys of a presentation. A clicker is a keyboard that sends Page Down and Page Up (or arrows), F5 and Escape in
//! turn, and B or a full stop. Escape leaves the full screen first and F5 returns to it, so that button never reloads.

use leptos::ev::{self, KeyboardEvent};
use leptos::prelude::*;
use leptos_use::{UseEventListenerOptions, use_event_listener_with_options};
use limiar_scenario::keys;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::desk::Desk;
use super::{chooser, fullscreen, predict};
use crate::dom::{find, focus_on};
use crate::state::Preferences;
use crate::workbench::pins::toggle_pin;
use crate::workbench::playback::{Playback, Track};
use crate::workbench::shortcuts::{FIELDS, is_within};

/// So many clicks take a slider from end to end.
const CLICKS: f64 = 20.0;
/// Controls that need the arrow keys, or the space bar, for themselves.
const TAKES_ARROWS: &str = "input, .plot-keys, .scroller";
const TAKES_SPACE: &str = "button, summary, a, input[type=checkbox]";

pub fn listen(desk: Desk) {
    let (playback, has_letter_keys) = (Playback::get(), Preferences::get().has_letter_keys);
    let on_key = move |event: KeyboardEvent| {
        let key = event.key();
        let is_letter = key.chars().count() == 1;
        let is_for_a_field = is_within(&event, FIELDS) && !matches!(key.as_str(), "PageDown" | "PageUp" | "F5");
        // AltGr, which some layouts need for the question mark, reads as Ctrl and Alt.
        let is_chord = (event.ctrl_key() || event.alt_key() || event.meta_key()) && key != "?";
        if is_chord || is_for_a_field || (is_letter && (event.repeat() || !has_letter_keys.get_untracked())) {
            return;
        }
        let key = if is_letter { key.to_ascii_lowercase() } else { key };
        let has_dialog = find("dialog[open]").is_some();
        if untrack(|| open_or_close(desk, &key, has_dialog) || (!has_dialog && act(desk, playback, &key, &event))) {
            event.prevent_default();
        }
    };
    // A dialog keeps its keys to itself, so they are seen on their way in.
    _ = use_event_listener_with_options(
        window(),
        ev::keydown,
        on_key,
        UseEventListenerOptions::default().capture(true),
    );
}

/// The keys that work over a dialog too.
fn open_or_close(desk: Desk, key: &str, has_dialog: bool) -> bool {
    let dialog = match key {
        "c" => desk.is_choosing,
        "q" => desk.shows_qr,
        "?" | "h" => desk.shows_help,
        "F5" | "f" => {
            fullscreen::enter();
            return true;
        }
        _ => return false,
    };
    dialog.set(!has_dialog);
    true
}

fn act(desk: Desk, playback: Playback, key: &str, event: &KeyboardEvent) -> bool {
    let bench = desk.bench;
    match key {
        _ if key.starts_with("Arrow") && is_within(event, TAKES_ARROWS) => return false,
        " " if is_within(event, TAKES_SPACE) => return false,
        "PageDown" | "ArrowRight" if bench.scenario.read().is_in_lesson() => turn_step("on"),
        "PageUp" | "ArrowLeft" if bench.scenario.read().is_in_lesson() => turn_step("back"),
        "PageDown" | "ArrowRight" | "+" | "=" => click(desk, playback, 1.0),
        "PageUp" | "ArrowLeft" | "-" => click(desk, playback, -1.0),
        "ArrowDown" | "ArrowUp" => {
            let (sliders, active) = (desk.sliders.get(), desk.active.get());
            let at = sliders.iter().position(|name| Some(name) == active.as_ref()).unwrap_or(0);
            let next = at + if key == "ArrowDown" { 1 } else { sliders.len().saturating_sub(1) };
            desk.picked.set(sliders.get(next % sliders.len().max(1)).cloned());
        }
        " " | "s" => {
            let is_time = key == " " && bench.scenario.read().get(keys::TIME).is_some();
            let name = if is_time { Some(keys::UNTIL.name.to_owned()) } else { desk.active.get() };
            playback.moving.get().filter(|_| key == " ").or(name).into_iter().for_each(|name| playback.toggle(&name));
        }
        "t" => playback.toggle(keys::UNTIL.name),
        "x" => playback.close(),
        "b" | "." => predict::toggle(bench),
        "e" => predict::toggle_earlier(bench),
        "k" => toggle_pin(bench),
        "r" => bench.reset(),
        "v" => {
            chooser::turn_tab(bench, event.shift_key());
            focus_on(".desk");
        }
        "Escape" if fullscreen::is_on() => fullscreen::leave(),
        "Escape" => super::toggle(bench),
        _ => return false,
    }
    true
}

fn turn_step(way: &str) {
    if let Some(button) = find(&format!("[data-turn={way}]")) {
        button.unchecked_into::<HtmlElement>().click();
    }
}

/// Moves time if that is being played, or else the active slider, to its next notch.
fn click(desk: Desk, playback: Playback, direction: f64) {
    playback.pause();
    let (scenario, active) = (desk.bench.scenario.get(), desk.active.get());
    let track = match scenario.get(keys::TIME) {
        Some(_) => Some(Track::of(&scenario)),
        None => active.and_then(|name| scenario.sweep_of(&name)).map(|sweep| Track::of_sweep(&scenario, sweep)),
    };
    let Some(track) = track else { return };
    let now = track.range.position_of(track.value(&scenario)) * CLICKS;
    // Values are rounded, so one that is near a notch counts as on it.
    let notch = (direction * (direction * now + 1.25).floor()).clamp(0.0, CLICKS);
    if direction * (notch - now) > 0.0 {
        let value = track.range.round_value_at(notch / CLICKS, 10.0 * CLICKS);
        desk.bench.edit(Some(&track.name), |scenario| track.put(scenario, value));
    }
}
