//! Keeps the address and the app in step, and decides which changes make one history entry.

use std::time::Duration;

use js_sys::Date;
use leptos::ev;
use leptos::prelude::*;
use leptos_use::{UseEventListenerOptions, use_event_listener, use_event_listener_with_options};
use limiar_scenario::{Address, Complaint, Direction, Scenario, Steps, keys};

use super::Scope;
use super::history::{History, REFILL_MS};

/// Changes to one control that come closer together than this, as from a held key, are one gesture.
const GESTURE_GAP_MS: f64 = 600.0;
const PAUSE_MS: f64 = 250.0;

#[derive(Clone, Copy)]
pub struct Router {
    address: RwSignal<Address>,
    /// Notified of every change to the address but one of a scenario's values alone.
    pub settings: Trigger,
    /// Where the last link was followed from.
    pub previous: StoredValue<Address>,
    /// The parts of the address that could not be used.
    pub complaints: RwSignal<Vec<Complaint>>,
    /// Whether a pointer is down, anywhere.
    pub is_pressed: RwSignal<bool>,
    /// An address whose model needs code that has not arrived.
    pub waiting: RwSignal<Option<String>>,
    /// When the address last changed, in milliseconds.
    pub changed_at: StoredValue<f64>,
    history: StoredValue<History>,
    /// The control that is being moved, and when it last moved.
    gesture: StoredValue<Option<(String, f64)>>,
    is_flush_planned: StoredValue<bool>,
    steps: StoredValue<Steps>,
    /// The name under which the last step was begun, if it may be prolonged.
    open_step: StoredValue<Option<&'static str>>,
}

impl Router {
    pub fn provide() -> Self {
        let router = Self {
            address: RwSignal::new(Address::Gallery),
            settings: Trigger::new(),
            previous: StoredValue::new(Address::Gallery),
            complaints: RwSignal::default(),
            is_pressed: RwSignal::new(false),
            waiting: RwSignal::default(),
            changed_at: StoredValue::default(),
            history: StoredValue::default(),
            gesture: StoredValue::default(),
            is_flush_planned: StoredValue::default(),
            steps: StoredValue::default(),
            open_step: StoredValue::default(),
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
        let Some([before, scenario]) = self.changed_by(change) else { return };
        let now = Date::now();
        let last = std::mem::replace(&mut *self.gesture.write_value(), gesture.map(|name| (name.to_owned(), now)));
        let continues = last.is_some_and(|(name, time)| {
            Some(name.as_str()) == gesture && (self.is_pressed.get_untracked() || now - time < GESTURE_GAP_MS)
        });
        if self.open_step.get_value().is_some() && !before.differs_in_outlook_only(&scenario) {
            self.open_step.set_value(None);
        }
        self.commit([before, scenario], continues);
    }

    /// Begins a step that [`Self::prolong`] can add to, however much later.
    pub fn begin(self, name: &'static str, change: &mut dyn FnMut(&mut Scenario)) {
        self.open_step.set_value(None);
        self.prolong(name, change);
    }

    /// Adds to the last step if that has the same name, and else begins one.
    pub fn prolong(self, name: &'static str, change: &mut dyn FnMut(&mut Scenario)) {
        let Some(change) = self.changed_by(change) else { return };
        let continues = self.open_step.write_value().replace(name) == Some(name);
        if !continues {
            self.steps.write_value().end_step();
        }
        self.gesture.set_value(None);
        self.commit(change, continues);
    }

    /// Adds to the last step, whichever it is: for a change that the user did not make, such as an animation's frame.
    pub fn amend(self, change: &mut dyn FnMut(&mut Scenario)) {
        if let Some(change) = self.changed_by(change) {
            self.commit(change, true);
        }
    }

    pub fn can_go(self, direction: Direction) -> bool {
        matches!(&*self.address.read(), Address::Bench(present) if self.steps.read_value().can_go(direction, present))
    }

    /// Undoes or redoes one step.
    pub fn go(self, direction: Direction) {
        let Address::Bench(present) = self.address.get_untracked() else { return };
        let Some(reached) = self.steps.write_value().go(direction, &present) else { return };
        self.end_step();
        self.show(Box::new(reached), false);
    }

    /// The scenario before and after, if they differ.
    fn changed_by(self, change: &mut dyn FnMut(&mut Scenario)) -> Option<[Box<Scenario>; 2]> {
        let Address::Bench(before) = self.address.get_untracked() else { return None };
        let mut after = before.clone();
        change(&mut after);
        (after != before).then_some([before, after])
    }

    fn commit(self, [before, after]: [Box<Scenario>; 2], continues: bool) {
        self.steps.write_value().record(&before, &after, continues);
        self.show(after, continues);
    }

    fn show(self, scenario: Box<Scenario>, continues: bool) {
        // A frame shares its history with the page around it.
        let is_embedded = scenario.get(keys::EMBED) == Some(true);
        self.history.write_value().hold(scenario.fragment(), !continues && !is_embedded);
        self.go_to(Address::Bench(scenario));
        if continues { self.flush_later() } else { self.flush() }
    }

    fn go_to(self, address: Address) {
        let keeps_settings = match (&*self.address.read_untracked(), &address) {
            (Address::Bench(before), Address::Bench(after)) => before.differs_in_values_only(after),
            _ => false,
        };
        self.changed_at.set_value(Date::now());
        self.address.set(address);
        if !keeps_settings {
            self.settings.notify();
        }
    }

    fn end_step(self) {
        self.gesture.set_value(None);
        self.open_step.set_value(None);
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
        // A context menu swallows the release of the button that opened it.
        _ = use_event_listener_with_options(
            window(),
            ev::pointerdown,
            move |event| press(event.button() == 0),
            first(),
        );
        _ = use_event_listener_with_options(window(), ev::pointerup, move |_| press(false), first());
        _ = use_event_listener_with_options(window(), ev::pointercancel, move |_| press(false), first());
    }

    fn read_address(self) {
        let Some(fragment) = self.history.write_value().news() else { return };
        if Address::is_ready(&fragment) {
            self.open(&fragment);
        } else {
            self.waiting.set(Some(fragment));
        }
    }

    pub fn open(self, fragment: &str) {
        let reading = Address::read(fragment);
        self.waiting.maybe_update(|waiting| waiting.take().is_some());
        self.end_step();
        match (&*self.address.read_untracked(), &reading.address) {
            (Address::Bench(before), Address::Bench(after)) if before.origin() == after.origin() => {
                self.steps.write_value().record(before, after, false)
            }
            _ => self.steps.set_value(Steps::default()),
        }
        self.complaints.set(reading.complaints);
        self.previous.set_value(self.address.get_untracked());
        self.go_to(reading.address);
    }

    fn flush(self) {
        self.history.write_value().flush();
        if self.history.read_value().is_holding() {
            self.flush_later();
        }
    }

    /// Each write costs the browser a frame or so, so a drag is written when it pauses or ends.
    fn flush_later(self) {
        if !std::mem::replace(&mut *self.is_flush_planned.write_value(), true) {
            let flush = move || {
                self.is_flush_planned.set_value(false);
                let has_just_moved = self.gesture.read_value().iter().any(|(_, time)| Date::now() - time < PAUSE_MS);
                if has_just_moved && self.is_pressed.get_untracked() { self.flush_later() } else { self.flush() }
            };
            Scope::APP.after(Duration::from_millis(REFILL_MS as u64 + 50), flush);
        }
    }
}
