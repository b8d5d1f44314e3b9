//! Writes the address to the browser's history. Safari refuses more than 100 writes in 30 seconds, so they are
//! rationed: a write that must wait is held, and only the latest is made.

use js_sys::Date;
use leptos::prelude::window;
use wasm_bindgen::JsValue;

/// At most `BURST` + 30 000 / `REFILL_MS` = 95 writes in any 30 seconds.
const BURST: f64 = 20.0;
pub const REFILL_MS: f64 = 400.0;

struct Held {
    fragment: String,
    is_new_entry: bool,
}

#[derive(Default)]
pub struct History {
    held: Option<Held>,
    /// When the ration will be whole again.
    recovers_at: f64,
    /// The fragment that the app last wrote or read.
    known: Option<String>,
}

impl History {
    pub fn hold(&mut self, fragment: String, is_new_entry: bool) {
        let is_new_entry = is_new_entry || self.held.as_ref().is_some_and(|held| held.is_new_entry);
        self.held = Some(Held { fragment, is_new_entry });
    }

    pub fn is_holding(&self) -> bool {
        self.held.is_some()
    }

    /// Writes what is held, if the ration allows.
    pub fn flush(&mut self) {
        let now = Date::now();
        // The upper bound keeps a clock that is set back from blocking writes.
        self.recovers_at = self.recovers_at.clamp(now, now + BURST * REFILL_MS);
        let is_allowed = self.recovers_at - now <= (BURST - 1.0) * REFILL_MS;
        let (Some(held), Ok(history)) = (self.held.take_if(|_| is_allowed), window().history()) else { return };
        self.recovers_at += REFILL_MS;
        _ = match held.is_new_entry {
            true => history.push_state_with_url(&JsValue::NULL, "", Some(&held.fragment)),
            false => history.replace_state_with_url(&JsValue::NULL, "", Some(&held.fragment)),
        };
        self.known = window().location().hash().ok();
    }

    /// The fragment, if something other than this app has changed it. What was held is then out of date.
    pub fn news(&mut self) -> Option<String> {
        let fragment = window().location().hash().unwrap_or_default();
        let is_news = self.known.replace(fragment.clone()).as_ref() != Some(&fragment);
        self.held.take_if(|_| is_news);
        is_news.then_some(fragment)
    }
}
