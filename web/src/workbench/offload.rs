//! Hands a slow model to the worker for the length of a drag, so that the slider goes on following the finger. All the
//! results then follow the worker together, a frame or so behind. They are the same that the page computes itself.

use std::sync::Arc;

use js_sys::Date;
use leptos::prelude::*;
use limiar_core::analysis::{Equilibria, Equilibrium, R0Error, Threshold};
use limiar_core::solve::Negative;
use limiar_core::{Instance, Options, Solution};
use limiar_jobs::frame::Frame;
use limiar_jobs::{Job, Order, Report, Request};

use super::Bench;
use crate::state::{Router, Scope, worker};

/// Results that take this long leave too little of a frame for drawing them.
const SLOW_MS: f64 = 6.0;
/// In a row. One alone may be the browser's collecting of garbage.
const SLOW_CHANGES: u32 = 3;

pub type Values = (Instance, Options);

/// What the worker has found for some values.
pub struct Results {
    pub solution: Arc<Solution>,
    pub negative: Option<Negative>,
    pub at_rest: Option<(Arc<Equilibria>, Option<Equilibrium>)>,
    pub threshold: Option<Result<Threshold, R0Error>>,
}

#[derive(Clone, Copy, Default)]
pub struct Offload {
    /// While the worker is in charge: the values to show, which are those of its last answer.
    pub shown: RwSignal<Option<Values>>,
    latest: StoredValue<Option<(Values, Results)>>,
    /// Since the values last changed.
    spent_ms: StoredValue<f64>,
}

impl Offload {
    /// A result for these values: the worker's if it has one, or else computed here.
    pub fn result<T>(self, values: &Values, part: fn(&Results) -> Option<T>, compute: &dyn Fn() -> T) -> T {
        let ready = self.latest.read_value().as_ref().filter(|(known, _)| known == values).and_then(|it| part(&it.1));
        ready.unwrap_or_else(|| {
            let start = Date::now();
            let computed = compute();
            *self.spent_ms.write_value() += Date::now() - start;
            computed
        })
    }

    fn follow(self, wanted: Memo<Values>) {
        let drag = Drag {
            offload: self,
            wanted,
            scope: Scope::current(),
            client: worker::new_client(),
            asked: StoredValue::default(),
            serial: StoredValue::default(),
            slow_changes: StoredValue::default(),
        };
        let is_pressed = Router::get().is_pressed;
        Effect::new(move |last: Option<Values>| {
            let (values, is_pressed) = (wanted.get(), is_pressed.get());
            if !is_pressed || Job::frame(&values.1).is_none() {
                drag.end();
            } else if self.shown.read_untracked().is_some() {
                drag.ask();
            } else if last.is_some_and(|last| last != values) {
                drag.note_change();
            }
            values
        });
    }
}

/// A view with nothing to see. It watches how long the results take, and calls on the worker when a drag needs it.
pub fn keeper() -> AnyView {
    let bench = Bench::get();
    bench.offload.follow(bench.wanted);
    ().into_any()
}

#[derive(Clone, Copy)]
struct Drag {
    offload: Offload,
    wanted: Memo<Values>,
    scope: Scope,
    client: u32,
    /// The values of the order that is under way. There is one at a time, so no answer is wasted.
    asked: StoredValue<Option<Values>>,
    serial: StoredValue<u32>,
    slow_changes: StoredValue<u32>,
}

impl Drag {
    fn note_change(self) {
        let is_slow = std::mem::take(&mut *self.offload.spent_ms.write_value()) >= SLOW_MS;
        let in_a_row = if is_slow { self.slow_changes.get_value() + 1 } else { 0 };
        self.slow_changes.set_value(in_a_row);
        if in_a_row >= SLOW_CHANGES && worker::is_up() {
            self.offload.shown.set(Some(self.wanted.get_untracked()));
        } else if in_a_row == SLOW_CHANGES {
            worker::warm_up(self.wanted.get_untracked().0);
        }
    }

    fn ask(self) {
        let values = self.wanted.get_untracked();
        if self.asked.read_value().is_some() || self.offload.shown.read_untracked().as_ref() == Some(&values) {
            return;
        }
        let request = Job::frame(&values.1).map(|job| Request::new(&values.0, &[], job));
        self.asked.set_value(Some(values));
        *self.serial.write_value() += 1;
        let order = Order { client: self.client, serial: self.serial.get_value(), request };
        worker::send(0, &order, self.scope, move |report| self.hear(report));
    }

    fn hear(self, report: Option<Report>) {
        if report.as_ref().is_some_and(|report| report.serial != self.serial.get_value()) {
            return;
        }
        let Some(values) = self.asked.write_value().take() else { return };
        let frame = report.and_then(|report| Frame::of(&report.answer?, values.0.clone()));
        let Some(Frame { solution, negative, found, threshold, .. }) = frame else {
            self.slow_changes.set_value(0);
            return self.end();
        };
        let at_rest = found.map(|found| (Arc::new(found.equilibria), found.destination));
        let results = Results { solution: Arc::new(solution), negative, at_rest, threshold };
        self.offload.latest.set_value(Some((values.clone(), results)));
        self.offload.shown.set(Some(values));
        self.ask();
    }

    fn end(self) {
        self.asked.set_value(None);
        self.offload.shown.maybe_update(|shown| shown.take().is_some());
    }
}
