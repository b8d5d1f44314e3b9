//! Keeps the address and the app in step, and decides which changes make one history entry.

use std::time::Duration;

use js_sys::Date;
use leptos::ev;
use leptos::prelude::*;
use leptos_use::{UseEventListenerOptions, use_event_listener, use_event_listener_with_options};
use limiar_scenario::{Address, Complaint, Scenario, keys};

use super::history::{History, REFILL_MS};

/// Changes to one control that come closer together than this, as from a held key, are one gesture.
const GESTURE_GAP_MS: f64 = 600.0;

#[derive(Clone, Copy)]
pub struct Router {
    address: RwSignal<Address>,
    /// Where the last link was followed from.
    pub previous: StoredValue<Address>,
    /// The parts of the address that could not be used.
    pub complaints: RwSignal<Vec<Complaint>>,
    /// Whether a pointer is down, anywhere.
    pub is_pressed: RwSignal<bool>,
    history: StoredValue<History>,
    /// The control that is being moved, and when it last moved.
    gesture: StoredValue<Option<(String, f64)>>,
    is_flush_planned: StoredValue<bool>,
}

impl Router {
    pub fn provide() -> Self {
        let router = Self {
            address: RwSignal::new(Address::Gallery),
            previous: StoredValue::new(Address::Gallery),
            complaints: RwSignal::default(),
            is_pressed: RwSignal::new(false),
            history: StoredValue::default(),
            gesture: StoredValue::default(),
            is_flush_planned: StoredValue::default(),
        };
        router.read_address();
        router.listen();
        provide_context(router);
        router
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn address(self) -> ReadSignal<Address> {
        self.address.read_only()
    }

    /// Changes the open scenario. Changes that name the same `gesture` and follow one another, as in a drag, make one
    /// history entry; any other makes its own.
    pub fn edit(self, gesture: Option<&str>, change: &mut dyn FnMut(&mut Scenario)) {
        let Address::Bench(before) = self.address.get_untracked() else { return };
        let mut scenario = before.clone();
        change(&mut scenario);
        if scenario == before {
            return;
        }
        let now = Date::now();
        let last = std::mem::replace(&mut *self.gesture.write_value(), gesture.map(|name| (name.to_owned(), now)));
        let continues = last.is_some_and(|(name, time)| {
            Some(name.as_str()) == gesture && (self.is_pressed.get_untracked() || now - time < GESTURE_GAP_MS)
        });
        // A frame shares its history with the page around it.
        let is_embedded = scenario.get(keys::EMBED) == Some(true);
        self.history.write_value().hold(scenario.fragment(), !continues && !is_embedded);
        self.address.set(Address::Bench(scenario));
        if continues { self.flush_later() } else { self.flush() }
    }

    /// Dismisses the complaints, and takes what they were about out of the address.
    pub fn tidy(self) {
        self.complaints.set(Vec::new());
        self.history.write_value().hold(self.address.read_untracked().fragment(), false);
        self.flush();
    }

    fn listen(self) {
        _ = use_event_listener(window(), ev::popstate, move |_| self.read_address());
        _ = use_event_listener(window(), ev::hashchange, move |_| self.read_address());
        _ = use_event_listener(window(), ev::keyup, move |_| self.flush());
        _ = use_event_listener(window(), ev::change, move |_| self.flush());
        let press = move |is_pressed: bool| {
            self.is_pressed.set(is_pressed);
            if is_pressed { self.gesture.set_value(None) } else { self.flush() }
        };
        let first = || UseEventListenerOptions::default().capture(true);
        _ = use_event_listener_with_options(window(), ev::pointerdown, move |_| press(true), first());
        _ = use_event_listener_with_options(window(), ev::pointerup, move |_| press(false), first());
        _ = use_event_listener_with_options(window(), ev::pointercancel, move |_| press(false), first());
    }

    fn read_address(self) {
        let Some(fragment) = self.history.write_value().news() else { return };
        let reading = Address::read(&fragment);
        self.gesture.set_value(None);
        self.complaints.set(reading.complaints);
        self.previous.set_value(self.address.get_untracked());
        self.address.set(reading.address);
    }

    fn flush(self) {
        self.history.write_value().flush();
        if self.history.read_value().is_holding() {
            self.flush_later();
        }
    }

    fn flush_later(self) {
        if !std::mem::replace(&mut *self.is_flush_planned.write_value(), true) {
            let flush = move || {
                self.is_flush_planned.set_value(false);
                self.flush();
            };
            set_timeout(flush, Duration::from_millis(REFILL_MS as u64 + 50));
        }
    }
}
